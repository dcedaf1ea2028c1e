"""The main feedback loops of the rockfish models."""

from sim.spec.display import Loop

_ASSESSMENT = ("advised_catch", "reassessment", "assessed_abc")
_TO_THE_FISH = ("harvest", "fishing_deaths")

_BREEDING = Loop(
    "Fish make fish",
    "reinforcing",
    "More adults spawn more young, which grow into more adults.",
    ("mature", "spawners", "births", "juveniles", "maturing"),
)
_RULE = "A smaller stock gets a lower limit at its next assessment, which lets it recover."

LOOPS_2003 = (
    _BREEDING,
    Loop(
        "Crowding",
        "balancing",
        "The fuller the sea, the fewer young survive from each spawner.",
        ("mature", "spawners", "stock_status", "births", "juveniles", "maturing"),
    ),
    Loop(
        "Harder to find",
        "balancing",
        "As fish get scarce the same fleet catches less, which slows their decline.",
        ("mature", "density", *_TO_THE_FISH),
    ),
    Loop(
        "The harvest rule",
        "balancing",
        _RULE,
        (
            "mature",
            "mature_biomass",
            *_ASSESSMENT,
            "rule_abc",
            "capped_limit",
            "abc",
            "excess",
            *_TO_THE_FISH,
        ),
    ),
    Loop(
        "Buy-backs",
        "balancing",
        "The more the fleet's capacity exceeds the limit, the more boats are bought out.",
        ("vessels", "capacity", "excess", "buyback"),
    ),
)

_YEARLY_LIMIT = ("yearly_revision", "annual_abc", "rule_abc", "capped_limit", "abc")
_EARNINGS = ("harvest", "revenue", "revenue_per_vessel", "profit")

LOOPS_2007 = (
    _BREEDING,
    Loop(
        "Crowding",
        "balancing",
        "The fuller the sea, the greater the stress and the more fish die.",
        ("mature", "stock_status", "stress", "natural_deaths"),
    ),
    Loop(
        "The harvest rule",
        "balancing",
        _RULE,
        ("mature", "mature_biomass", *_ASSESSMENT, *_YEARLY_LIMIT, *_TO_THE_FISH),
    ),
    Loop(
        "Bending the limit",
        "reinforcing",
        "With fewer fish for each boat the limit is broken more, which leaves fewer fish still.",
        ("mature", "compliance", *_TO_THE_FISH),
    ),
    Loop(
        "Boats follow profit",
        "balancing",
        "Profit draws in boats, which share the same catch and so lower the profit.",
        ("vessels", "revenue_per_vessel", "profit", "net_entry"),
    ),
    Loop(
        "Lobbying",
        "balancing",
        "Poor profits bring pressure for a higher limit, which relieves them for a while.",
        ("pressure", *_YEARLY_LIMIT, *_EARNINGS),
    ),
)
