"""The catch, how hard the fleet is worked, and how its gear improves."""

from sim.engine.declare import Sector
from sim.engine.ir.ops import Flag, Lookup, Value, at_most, divide, minimum, where
from sim.engine.settings.curves import Curve
from sim.engine.settings.kinds import OURS, Number, Switch
from sim.models.dudley.provenance import (
    GUARDED,
    NOTES,
    PINNED,
    PUBLISHED,
    RECONSTRUCTED,
    adjustment_time,
)

fishing = Sector("Catch and gear", RECONSTRUCTED)

# fmt: off
fishing.add(
    Number("quota", "Quota", None,
           unit="t a year", slider=(0, 12_000, 250), valid=(0, 1e8), optional=True,
           lever=True, source=OURS,
           help="A ceiling on the catch; far right is no quota."),
    Number("catchability", "Starting catchability (q)", 0.001,
           unit="a unit a year", slider=(0.0002, 0.003, 0.0001), valid=(0, 0.1), source=PUBLISHED,
           help="The share of the stock that one unit takes in a year, at first."),
    Switch("gear_response", "Poor catches spur better gear", True, source=NOTES,
           help="Fishers take up improvements when the catch rate disappoints."),
    Number("gear_potential", "Improvement within reach", 0.1,
           unit="of today", slider=(0, 0.3, 0.01), valid=(0, 1), percent=True,
           help="How much better gear could be made at any time."),
    Number("background_uptake", "Steady technology creep", 0,
           unit="of that", slider=(0, 1, 0.05), valid=(0, 1), percent=True, source=NOTES,
           help="The share of that improvement taken up whatever the catch rate."),
    adjustment_time("gear_time", "Time for gear to become habit", 5, (1, 10, 0.5),
                    "How long an improvement takes to become the new normal."),
    adjustment_time("gear_cpue_time", "Memory behind gear change", 1, (0.25, 5, 0.25),
                    "How far back fishers look when they decide on gear."),
    Switch("utilisation", "Boats tie up in poor times", True, source=PUBLISHED,
           help="Boats fish less when the catch rate is poor, and more when it is good."),
    Number("base_utilisation", "Normal use of the fleet", 1,
           unit="of fleet", slider=(0.75, 1.25, 0.01), valid=(0, 2), percent=True,
           published_range=True, source=PUBLISHED,
           help="The share of the fleet that fishes in ordinary times."),
    adjustment_time("utilisation_time", "Memory behind fleet use", 0.25, (0.125, 2, 0.125),
                    "How far back fishers look when they decide to go out."),
    Curve("utilisation_curve", "Fleet use curve",
          ((0, 0.015), (0.2, 0.5), (0.29106, 0.674157), (0.4, 0.8), (0.515593, 0.870786), (1, 1),
           (1.19335, 1.05056), (1.49272, 1.11236), (1.98337, 1.2)),
          x_label="Catch rate ÷ acceptable", y_label="Use ÷ normal", valid=(0, 2),
          source=PUBLISHED, help="How hard the fleet is worked at each catch rate."),
    Curve("gear_curve", "Gear curve",
          ((0, 1), (0.14, 0.97), (0.25, 0.92), (0.36, 0.84), (0.44, 0.75), (0.56, 0.49),
           (0.63, 0.33), (0.71, 0.21), (0.79, 0.12), (0.875, 0.06), (1, 0)),
          x_label="Catch rate ÷ acceptable", y_label="Share of improvement taken up", valid=(0, 1),
          source=PINNED, help="The worse the fishing, the more is spent on gear."),
)
# fmt: on


@fishing.memory("Fishing as felt for gear", "index", follows="cpue_ratio", over="gear_cpue_time")
def gear_cpue_ratio() -> float:
    """The recent catch rate against the acceptable one, as it bears on gear."""
    return 1


@fishing.variable("Uptake of new gear", "share")
def gear_uptake(
    background_uptake: Value,
    gear_response: Flag,
    gear_curve: Lookup,
    gear_cpue_ratio: Value,
    effort: Value,
) -> Value:
    """The share of the improvement within reach that is taken up."""
    spurred = where(gear_response, gear_curve(gear_cpue_ratio), 0)
    return at_most(minimum(1, background_uptake + spurred), where(effort > 0, 1, 0))


@fishing.variable("Gear efficiency", "a unit a year", GUARDED)
def efficiency(
    habitual_efficiency: Value, gear_potential: Value, gear_uptake: Value, catchability: Value
) -> Value:
    """The share of the stock that one unit takes in a year."""
    return at_most(habitual_efficiency * (1 + gear_potential * gear_uptake), 20 * catchability)


@fishing.memory("Usual gear", "a unit a year", follows="efficiency", over="gear_time")
def habitual_efficiency(catchability: Value) -> Value:
    """The efficiency that has become normal. Improvements are never given up."""
    return catchability


@fishing.memory(
    "Fishing as felt for going out", "index", follows="cpue_ratio", over="utilisation_time"
)
def use_cpue_ratio() -> float:
    """The recent catch rate against the acceptable one, as it bears on going to sea."""
    return 1


@fishing.variable("Units fishing", "units", PUBLISHED)
def active_effort(
    effort: Value,
    base_utilisation: Value,
    utilisation: Flag,
    utilisation_curve: Lookup,
    use_cpue_ratio: Value,
) -> Value:
    """The part of the fleet that is really at work."""
    return effort * base_utilisation * where(utilisation, utilisation_curve(use_cpue_ratio), 1)


@fishing.flow("Catch (harvest)", "t a year", RECONSTRUCTED + "; the quota and the cap are ours")
def harvest(
    efficiency: Value, active_effort: Value, biomass: Value, quota: Value, time_step: Value
) -> Value:
    """What the whole fleet lands."""
    return at_most(minimum(efficiency * active_effort * biomass, quota), biomass / time_step)


@fishing.variable("Season open", "share", OURS)
def season(efficiency: Value, active_effort: Value, biomass: Value, quota: Value) -> Value:
    """We take it as the part of the year that the fleet needs to land its quota."""
    power = efficiency * active_effort * biomass
    return divide(minimum(power, quota), power, where(quota > 0, 1, 0))


@fishing.stock("Total catch", "t", inflows=("harvest",))
def total_catch() -> float:
    """Everything landed since year 0."""
    return 0


@fishing.variable("Catch rate (cpue)", "t a unit a year", NOTES)
def cpue(harvest: Value, active_effort: Value) -> Value:
    """Catch per unit of effort. With no fleet it is 0, so nobody is drawn in."""
    return divide(harvest, active_effort, 0)


@fishing.variable("How good the fishing is", "index")
def cpue_ratio(cpue: Value, accepted_cpue: Value) -> Value:
    """The catch rate as a multiple of what fishers will accept."""
    return cpue / accepted_cpue
