"""How each species breeds, matures and dies."""

from sim.engine.declare import Sector
from sim.engine.ir.ops import Value
from sim.engine.settings.kinds import Number
from sim.models.rockfish_2025.species import (
    ASSESSMENTS,
    FITTED,
    OUR_MODEL,
    SPECIES,
    Species,
    stops_through,
)

each = Sector("{Fish} rockfish", OUR_MODEL)
breeding = Sector("Breeding", OUR_MODEL)
each_breeding = Sector("Breeding", OUR_MODEL)
headline = Sector("Yellowtail rockfish", OUR_MODEL)

breeding.add(
    Number(
        "steepness", "Steepness", 0.72,
        unit="of unfished", slider=(0.3, 0.95, 0.01), valid=(0.21, 0.99), percent=True,
        source=ASSESSMENTS,
        help="The young that a stock still breeds when it is down to a fifth of its adults.",
    )
)  # fmt: skip


@each.variable("Unfished {fish} adults", "t")
def fish_virgin(fish_unfished: Value, fish_maturation: Value, fish_turnover: Value) -> Value:
    """The weight of adult {fish} that there would be with no fishing."""
    return fish_unfished / (1 + fish_maturation * fish_turnover)


@each.stock("Young {fish}", "t", inflows=("fish_recruits",), outflows=("fish_maturing",))
def fish_young(
    fish_virgin: Value, fish_turnover: Value, fish_maturation: Value, fish_first_young: Value
) -> Value:
    """{Fish} of age 4 and over that do not yet spawn, and are not fished."""
    return fish_virgin * fish_turnover * fish_maturation * fish_first_young


@each.stock("Adult {fish}", "t", inflows=("fish_maturing",), outflows=("fish_losses", "fish_catch"))
def fish_adults(fish_virgin: Value, fish_first_adults: Value) -> Value:
    """{Fish} that spawn and can be caught."""
    return fish_virgin * fish_first_adults


@each.variable("{Fish} status", "share")
def fish_status(fish_adults: Value, fish_virgin: Value) -> Value:
    """Adult {fish}, as a share of their weight with no fishing."""
    return fish_adults / fish_virgin


@each.variable("{Fish} biomass", "t")
def fish_biomass(fish_young: Value, fish_adults: Value) -> Value:
    """The weight of all {fish} of age 4 and over."""
    return fish_young + fish_adults


@each_breeding.variable("{Fish} breeding", "share")
def fish_breeding(steepness: Value, fish_status: Value) -> Value:
    """The young in an average year, as a share of an unfished stock's: a Beverton-Holt curve."""
    return 4 * steepness * fish_status / (1 - steepness + (5 * steepness - 1) * fish_status)


@each.flow("{Fish} recruits", "t a year")
def fish_recruits(
    fish_year_class: Value, fish_breeding: Value, fish_turnover: Value, fish_virgin: Value
) -> Value:
    """{Fish} that reach age 4."""
    return fish_year_class * fish_breeding * fish_turnover * fish_virgin


@each.flow("{Fish} maturing", "t a year")
def fish_maturing(fish_young: Value, fish_maturation: Value) -> Value:
    """Young {fish} that join the adults."""
    return fish_young / fish_maturation


@each.flow("{Fish} natural losses", "t a year")
def fish_losses(fish_turnover: Value, fish_adults: Value) -> Value:
    """The weight of adults that die of natural causes, less the growth of the rest."""
    return fish_turnover * fish_adults


@headline.variable("Stock status", "share")
def stock_status(yellowtail_status: Value) -> Value:
    """Yellowtail's status, under the name that the papers' models give it."""
    return yellowtail_status


@headline.variable("Biomass", "t")
def biomass(yellowtail_biomass: Value) -> Value:
    """Yellowtail's biomass, which is compared with its assessment."""
    return yellowtail_biomass


def _sector(one: Species) -> Sector:
    sector, name, source = one.own(each), one.name, one.sources.get
    sizes = stops_through(one.unfished, one.unfished / 2, 1.5 * one.unfished, 2500)
    rates = stops_through(one.turnover, 0.02, 0.2, 0.004)
    # fmt: off
    sector.add(
        Number(f"{name}_unfished", f"Unfished {name} biomass", one.unfished,
               unit="t", slider=sizes, valid=(1000, 1e6),
               source=source("unfished", ASSESSMENTS),
               help=f"The weight of {name} of age 4 and over that there would be with no fishing."),
        Number(f"{name}_maturation", f"{one.title} time to mature", one.maturation,
               unit="years", slider=(1, 12, 0.5), valid=(1, 30),
               source=source("maturation", "The assessment's age at maturity"),
               help=f"How long a {name} of age 4 takes, on average, to join the adults."),
        Number(f"{name}_turnover", f"{one.title} turnover", one.turnover,
               unit="a year", slider=rates, valid=(0.005, 0.5), percent=True,
               source=source("turnover", FITTED),
               help="Natural deaths less growth. It is also the share that the rule lets be "
                    "caught from a healthy stock."),
    )
    sector.constant(f"{name}_first_adults", f"Adult {name} in 1980", one.first_adults, "share",
                    "As a share of their weight with no fishing.", ASSESSMENTS)
    sector.constant(f"{name}_first_young", f"Young {name} in 1980", one.first_young, "share",
                    "As a share of their weight with no fishing.",
                    source("first_young", ASSESSMENTS))
    # fmt: on
    return sector


SECTORS = (*map(_sector, SPECIES), headline, breeding, *(one.own(each_breeding) for one in SPECIES))
