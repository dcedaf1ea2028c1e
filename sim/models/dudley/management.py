"""Managers' advice, and the politics that decide how much of it is followed."""

from sim.engine.declare import Sector
from sim.engine.ir.ops import Flag, Lookup, Value, divide, minimum, where
from sim.engine.settings.curves import Curve
from sim.engine.settings.kinds import Number, Switch
from sim.models.dudley.provenance import NOTES, PINNED, PUBLISHED, RECONSTRUCTED, adjustment_time
from sim.models.schaefer.shared import STATUS_POINTS

management = Sector("Management", RECONSTRUCTED)

# fmt: off
management.add(
    Number("mandate", "Managers' mandate", 0,
           unit="of full", slider=(0, 1, 0.05), valid=(0, 1), percent=True, lever=True,
           source=PINNED,
           help="The weight of their advice on new boats; 0 is open access."),
    Switch("lobbying", "Lobbying", True, lever=True,
           help="The more entry managers refuse, the more they are overruled."),
    Number("assessment_bias", "Assessment bias", 1,
           unit="× normal", slider=(0.5, 2, 0.05), valid=(0.1, 10), percent=True, lever=True,
           source=NOTES,
           help="The assessed stock as a multiple of the true one."),
    Switch("managers_see_habitat", "Managers allow for damage", False, source=NOTES,
           help="They aim for half of today's capacity, not half of the undamaged one."),
    adjustment_time("perception_time", "Time to notice", 2, (0.25, 10, 0.25),
                    "How long managers take to change their view of the stock.", PUBLISHED),
    adjustment_time("implementation_time", "Time to act", 1, (0.25, 10, 0.25),
                    "The time over which they plan a change in the fleet.", PUBLISHED),
    Switch("political_will", "Falling catches stiffen politics", False,
           help="Managers are heeded more after a crash, and less in a boom."),
    adjustment_time("recent_catch_time", "Span of recent catches", 2, (0.5, 10, 0.5),
                    "The years that politicians think of as now."),
    adjustment_time("historical_catch_time", "Span of historical catches", 20, (5, 50, 1),
                    "The years that they think of as normal."),
    Curve("status_curve", "Status curve", STATUS_POINTS,
          x_label="Assessed stock ÷ unfished", y_label="Verdict (0 is on target)", valid=(-10, 10),
          source=PUBLISHED, help="How managers judge a stock of each size."),
    Curve("advice_curve", "Advice curve",
          ((-10, 0.1), (-8.54985, 0.482456), (-6.85801, 0.745614), (-4.98489, 0.868421),
           (-1, 0.97), (0, 1), (1, 1.03), (5, 1.15), (10, 1.25)),
          x_label="Managers' view", y_label="Fleet advised ÷ fleet now", valid=(0, 3),
          source=PINNED + "; the first four points are published",
          help="The change in the fleet that managers advise, for each view of the stock."),
    Curve("lobby_curve", "Lobbying curve",
          ((0, 1), (0.08, 0.98), (0.14, 0.94), (0.2, 0.9), (0.26, 0.86), (0.33, 0.79),
           (0.39, 0.67), (0.5, 0.52), (0.6, 0.37), (0.71, 0.29), (0.83, 0.24), (1, 0.2)),
          x_label="Entry refused ÷ fleet, a year", y_label="Share of mandate left", valid=(0, 1),
          source=PINNED, help="How lobbying wears the mandate down."),
    Curve("will_curve", "Political will curve",
          ((0, 1.5), (0.5, 1.2), (0.75, 1.1), (1, 1), (1.48, 0.85), (2, 0.75)),
          x_label="Recent catch ÷ historical", y_label="Mandate ÷ normal", valid=(0, 3),
          help="How the catch sways support for managers."),
)
# fmt: on


@management.variable("Assessed status", "share")
def assessed_status(
    assessment_bias: Value,
    biomass: Value,
    managers_see_habitat: Flag,
    capacity: Value,
    carrying_capacity: Value,
) -> Value:
    """The stock as managers measure it, as a share of unfished. They aim for a half."""
    return assessment_bias * biomass / where(managers_see_habitat, capacity, carrying_capacity)


@management.variable("Verdict on the stock", "index", PUBLISHED)
def verdict(status_curve: Lookup, assessed_status: Value) -> Value:
    """What managers would think if they believed it at once: -10 is dire, 10 plentiful."""
    return status_curve(assessed_status)


@management.memory("Managers' view", "index", follows="verdict", over="perception_time")
def perception() -> float:
    """What managers believe about the stock. It lags behind the assessments."""
    return 0


@management.variable("Entry managers advise", "units a year")
def advised_entry(
    replacements: Value,
    effort: Value,
    advice_curve: Lookup,
    perception: Value,
    implementation_time: Value,
) -> Value:
    """Replacements, plus or minus the change in the fleet that they want. It may be negative."""
    return replacements + effort * (advice_curve(perception) - 1) / implementation_time


@management.variable("Entry refused", "a year")
def entry_gap(wanted_entry: Value, advised_entry: Value, effort: Value) -> Value:
    """How much more entry the industry wants than managers advise, for the fleet's size."""
    return divide(wanted_entry - advised_entry, effort, 0)


@management.memory("Recent catch", "t a year", follows="harvest", over="recent_catch_time")
def recent_catch(harvest: Value) -> Value:
    """The catch of the last few years, as politics recalls it."""
    return harvest


@management.memory("Historical catch", "t a year", follows="harvest", over="historical_catch_time")
def historical_catch(harvest: Value) -> Value:
    """The catch that politics takes as normal."""
    return harvest


@management.variable("Mandate on paper", "share")
def formal_mandate(mandate: Value) -> Value:
    """The weight that managers' advice is meant to have."""
    return mandate


@management.variable("Managers' real strength", "share")
def strength(
    formal_mandate: Value,
    lobbying: Flag,
    lobby_curve: Lookup,
    entry_gap: Value,
    political_will: Flag,
    will_curve: Lookup,
    recent_catch: Value,
    historical_catch: Value,
) -> Value:
    """The weight that their advice has, after lobbying and political will."""
    lobbied = where(lobbying, lobby_curve(entry_gap), 1)
    will = where(political_will, will_curve(divide(recent_catch, historical_catch, 1)), 1)
    return minimum(1, formal_mandate * lobbied * will)
