"""`schaefer-managed`: an agency sets the fleet, late."""

from dataclasses import replace

from sim.engine.declare import Sector
from sim.engine.ir.ops import Lookup, Value, at_most
from sim.engine.settings.curves import Curve
from sim.engine.settings.kinds import Number
from sim.models.schaefer import display, fixed_effort, rule, shared
from sim.spec.display import Loop, Remark
from sim.spec.stockflow import StockFlowModel
from sim.text.messages import msg

LARGEST_FLEET = 1e6

fleet = Sector("Fleet", shared.PAPER)
agency = Sector("Management", shared.PAPER)

# fmt: off
fleet.add(shared.initial_effort())
fleet.constant("largest_fleet", "Largest fleet", LARGEST_FLEET, "units",
               "Our guard: a stock that a quota keeps high would have the fleet grow for ever.")
agency.add(
    Number("perception_time", "Time to notice", 2,
           unit="years", slider=(0.1, 10, 0.1), valid=(0.02, 100), time_constant=1, lever=True,
           help="How long the agency takes to change its view of the stock."),
    Number("implementation_time", "Time to act", 1,
           unit="years", slider=(0.1, 10, 0.1), valid=(0.02, 100), time_constant=1, lever=True,
           help="How long it takes to bring the fleet to the size it wants."),
    Curve("status_curve", "Status curve", shared.STATUS_POINTS,
          x_label="Stock ÷ unfished", y_label="Verdict (0 is on target)", valid=(-10, 10),
          help="How the agency judges a stock of each size."),
    Curve("decision_curve", "Decision curve",
          ((-10, 0.1), (-8.54985, 0.482456), (-6.85801, 0.745614), (-4.98489, 0.868421), (0, 1),
           (5, 1.1), (7, 1.15), (10, 1.25)),
          x_label="The agency's view", y_label="Fleet wanted ÷ fleet now", valid=(0, 3),
          help="How much the agency wants to change the fleet, for each view of the stock."),
)
# fmt: on


@fleet.stock("Fleet (effort)", "units", inflows=("fleet_change",))
def effort(initial_effort: Value) -> Value:
    """Units of fishing effort that the agency allows."""
    return initial_effort


@fleet.flow("Licences added or cut", "units a year", shared.GUARDED)
def fleet_change(
    effort: Value,
    decision: Value,
    implementation_time: Value,
    largest_fleet: Value,
    time_step: Value,
) -> Value:
    """The agency moves the fleet towards the size that it wants."""
    planned = effort * (decision - 1) / implementation_time
    return at_most(planned, (largest_fleet - effort) / time_step)


@agency.variable("Verdict on the stock", "index")
def verdict(status_curve: Lookup, stock_status: Value, misreading: Value) -> Value:
    """What the agency would think if it saw the stock at once: -10 is dire, 10 plentiful."""
    return status_curve(stock_status * misreading)


@agency.memory("The agency's view", "index", follows="verdict", over="perception_time")
def perception() -> float:
    """What the agency believes about the stock. It lags behind the truth."""
    return 0


@agency.variable("Decision", "index")
def decision(decision_curve: Lookup, perception: Value) -> Value:
    """The fleet that the agency wants, as a multiple of today's."""
    return decision_curve(perception)


RUNAWAY = Remark(
    ("quota",),
    lambda run: (
        msg("The quota keeps the stock above target, so the agency goes on adding idle boats.")
        if run.settings["quota"] is not None and run["perception"][0, -1] > 0.1
        else None
    ),
)
MANAGEMENT = Loop(
    "The agency steers",
    "balancing",
    "When the agency comes to see a small stock it cuts the fleet, and the stock recovers.",
    (
        "biomass", "stock_status", "verdict", "perception", "decision", "fleet_change", "effort",
        "harvest",
    ),
)  # fmt: skip

MODEL = StockFlowModel(
    replace(
        fixed_effort.ABOUT,
        id="schaefer-managed",
        title="Schaefer 3: a slow agency",
        question="Can an agency that learns and acts late keep a stock on target?",
        levers=(
            "perception_time", "implementation_time", "initial_effort", "quota", "gear_gain",
            "end_year",
        ),
        charts=(*display.CHARTS, display.PERCEPTION),
        remarks=(*display.REMARKS, RUNAWAY),
        loops=(*display.LOOPS, MANAGEMENT),
        uncertainty=replace(
            fixed_effort.ABOUT.uncertainty,
            studied=(*shared.BIOLOGY, "perception_time", "implementation_time", "initial_effort"),
            searched=("initial_effort", "quota"),
        ),
        grows_from="schaefer",
    ),
    (shared.fish, fleet, shared.fleet, agency, shared.money, *rule.SECTORS),
    shared.CLOCK,
    compiled=True,
)  # fmt: skip
