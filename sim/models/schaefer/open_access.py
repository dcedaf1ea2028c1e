"""`schaefer-open`: boats follow the catch rate."""

from dataclasses import replace

from sim.engine.declare import Sector
from sim.engine.ir.ops import Lookup, Value, at_least
from sim.engine.settings.curves import Curve
from sim.engine.settings.kinds import Number
from sim.models.schaefer import display, fixed_effort, rule, shared
from sim.spec.display import Loop, Remark
from sim.spec.game import NO_CEILING, GameDesign, Rule, Signs
from sim.spec.stockflow import StockFlowModel
from sim.text.messages import msg

fleet = Sector("Fleet", shared.PAPER)

# fmt: off
fleet.add(
    shared.initial_effort(),
    Number("normal_entry", "Normal entry", 10,
           unit="units a year", slider=(0, 30, 1), valid=(0, 1000), lever=True,
           help="Units that join each year while the catch rate is normal."),
    Number("normal_cpue", "Normal catch rate", 50,
           unit="kg a unit a year", slider=(10, 100, 1), valid=(0.001, 1e9), lever=True,
           help="The catch rate that fishers think ordinary."),
    Number("vessel_life", "Life of a vessel", 10,
           unit="years", slider=(2, 30, 1), valid=(0.05, 100), time_constant=1,
           help="How long a unit stays in the fleet, on average."),
    Curve("entry_curve", "Entry curve",
          ((0, -10), (0.108761, -4.91228), (0.265861, -1.84211), (0.44713, -0.0877193),
           (0.700906, 0.614035), (1, 1), (1.32931, 1.57895), (1.90937, 2.7193), (2.67069, 5),
           (3.28701, 6.92982), (4, 10)),
          x_label="Catch rate ÷ normal", y_label="Entry ÷ normal", valid=(-20, 20),
          help="Good catches draw boats in; below zero, poor catches drive them out."),
)
# fmt: on


@fleet.stock("Fleet (effort)", "units", inflows=("entering",), outflows=("retiring",))
def effort(initial_effort: Value) -> Value:
    """Units of fishing effort, such as boats."""
    return initial_effort


@fleet.variable("Lure of the fishery", "index")
def attraction(entry_curve: Lookup, cpue: Value, normal_cpue: Value) -> Value:
    """How strongly the catch rate draws boats in; 1 is normal, and below 0 they leave."""
    return entry_curve(cpue / normal_cpue)


@fleet.flow("Joining or leaving", "units a year", shared.GUARDED)
def entering(
    normal_entry: Value, attraction: Value, retiring: Value, effort: Value, time_step: Value
) -> Value:
    """Units that join, or that leave when catches are poor."""
    return at_least(normal_entry * attraction, retiring - effort / time_step)


@fleet.flow("Retiring", "units a year")
def retiring(effort: Value, vessel_life: Value) -> Value:
    """Units that wear out."""
    return effort / vessel_life


QUOTA_UNSEEN = Remark(
    ("quota",),
    lambda run: (
        msg(
            "Boats follow what they could catch, not what the quota allows, so the fleet still "
            "grows."
        )
        if run.settings["quota"] is not None
        else None
    ),
)
ENTRY = Loop(
    "Boats follow the fish",
    "balancing",
    "Good catches draw in boats, which thin the stock until catches are ordinary; they come late, "
    "so the fleet overshoots.",
    ("biomass", "cpue", "attraction", "entering", "effort", "harvest"),
)
GAME = GameDesign(
    title="An open fishery",
    brief=(
        "Word has got out about a new fishery, and anyone may join. Gear is getting better, "
        "too. You cannot stop boats from coming, but you can set a quota."
    ),
    decision="quota",
    opening=6000,
    is_quota=True,
    years_before=6,
    years_a_round=3,
    usual_income=10_000,
    highest_assessment=1,
    format_1=NO_CEILING,
    standard=Rule(5000),
    # With its first gear this fleet happens to settle at the best catch, and needs no manager.
    world={"gear_gain": 2, "gear_start": 6, "gear_end": 30},
    otherwise_is="No quota at all",
    signs=Signs(young_fish="good_year"),
)

MODEL = StockFlowModel(
    replace(
        fixed_effort.ABOUT,
        id="schaefer-open",
        title="Schaefer 2: open access",
        question="What happens when anyone may join while the fishing is good?",
        levers=("normal_entry", "normal_cpue", "initial_effort", "quota", "gear_gain", "end_year"),
        remarks=(*fixed_effort.ABOUT.remarks, QUOTA_UNSEEN),
        loops=(*display.LOOPS, ENTRY),
        uncertainty=replace(
            fixed_effort.ABOUT.uncertainty,
            studied=(*shared.BIOLOGY, "normal_entry", "normal_cpue", "vessel_life"),
            searched=("normal_entry", "quota"),
        ),
        grows_from="schaefer",
        game=GAME,
    ),
    (shared.fish, fleet, shared.fleet, shared.money, *rule.SECTORS),
    shared.CLOCK,
    compiled=True,
)
