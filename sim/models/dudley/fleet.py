"""Boats that join and retire."""

from sim.engine.declare import Sector
from sim.engine.ir.ops import Flag, Lookup, Value, at_most, maximum, minimum, where
from sim.engine.settings.curves import Curve
from sim.engine.settings.kinds import OURS, Number, Switch
from sim.models.dudley.provenance import GUARDED, PINNED, PUBLISHED, RECONSTRUCTED, adjustment_time

fleet = Sector("Fleet", RECONSTRUCTED)

# fmt: off
fleet.constant("largest_fleet", "Largest fleet", 1e6, "units",
               "Our guard: edited curves could otherwise have the fleet grow for ever.")
fleet.add(
    Number("initial_effort", "Starting fleet", 20,
           unit="units", slider=(0, 400, 5), valid=(0, 1e5),
           help="Units, such as boats, in year 0."),
    Switch("fixed_fleet", "Freeze the fleet", False, source=OURS,
           help="Nobody joins or leaves, as in the textbook model."),
    adjustment_time("vessel_life", "Life of a vessel", 10, (2, 30, 1),
                    "How long a unit normally stays in the fleet.", PUBLISHED),
    Number("max_entry", "Most that can join", 300,
           unit="units a year", slider=(0, 1000, 10), valid=(0, 1e5),
           help="The most units that could be built or brought in."),
    adjustment_time("cpue_time", "Memory behind entry and exit", 3, (0.5, 10, 0.5),
                    "How far back owners look when they decide to join or leave.", PINNED),
    adjustment_time("replace_time", "Memory behind replacements", 2, (0.5, 10, 0.5),
                    "How far back owners look to judge how many boats need replacing.",
                    time_constant=1 / 3),
    Curve("entry_curve", "Entry curve",
          ((0, 0), (1, 0), (2.4, 0.096), (3.41, 0.163), (4.35, 0.244), (5.5, 0.343), (6.38, 0.45),
           (7.09, 0.567), (8.2, 0.795), (8.8, 0.916), (9.3, 0.97), (10, 1)),
          x_label="Catch rate ÷ acceptable", y_label="Share of the most that can join",
          valid=(0, 1), source=PINNED, help="How many newcomers good fishing draws in."),
    Curve("replace_curve", "Replacement curve",
          ((0, 0), (0.25, 0), (0.56, 0.49), (0.78, 0.835), (1, 1)),
          x_label="Catch rate ÷ acceptable", y_label="Share of old boats replaced",
          valid=(0, 1.5), source=PINNED, help="In poor times old boats are not replaced."),
    Curve("retire_curve", "Retirement curve",
          ((0, 10), (0.04, 7), (0.08, 5.6), (0.17, 4.2), (0.26, 3.23), (0.4, 2.46), (1, 1)),
          x_label="Catch rate ÷ acceptable", y_label="Retirement ÷ normal",
          valid=(0, 20), source=PINNED, help="In poor times boats leave early."),
)
# fmt: on


@fleet.stock("Fleet (effort)", "units", inflows=("entering",), outflows=("retiring",))
def effort(initial_effort: Value) -> Value:
    """Units, such as boats, that belong to the fishery, whether or not they go out."""
    return initial_effort


@fleet.memory("Fishing as felt by owners", "index", follows="cpue_ratio", over="cpue_time")
def fleet_cpue_ratio(cpue_ratio: Value) -> Value:
    """The catch rate of recent years against the acceptable one. Owners invest on this."""
    return cpue_ratio


@fleet.variable("Wearing out", "units a year")
def wear(effort: Value, vessel_life: Value) -> Value:
    """Units that reach the end of their normal life."""
    return effort / vessel_life


@fleet.variable("Time of each stage", "years")
def replace_stage_time(replace_time: Value) -> Value:
    """Expected replacements follow wear through three equal stages."""
    return replace_time / 3


@fleet.memory("Wear noticed", "units a year", follows="wear", over="replace_stage_time")
def wear_noticed(wear: Value) -> Value:
    """The first of three stages by which wear becomes expected replacements."""
    return wear


@fleet.memory("Wear planned for", "units a year", follows="wear_noticed", over="replace_stage_time")
def wear_planned(wear: Value) -> Value:
    """The second of those stages."""
    return wear


@fleet.memory(
    "Expected replacements", "units a year", follows="wear_planned", over="replace_stage_time"
)
def replacements(wear: Value) -> Value:
    """The new units that would keep the fleet as it is."""
    return wear


@fleet.variable("Entry the industry wants", "units a year")
def wanted_entry(
    max_entry: Value,
    entry_curve: Lookup,
    replacements: Value,
    replace_curve: Lookup,
    fleet_cpue_ratio: Value,
) -> Value:
    """Newcomers drawn by good fishing, and replacements for old boats."""
    newcomers = max_entry * entry_curve(fleet_cpue_ratio)
    return newcomers + replacements * replace_curve(fleet_cpue_ratio)


@fleet.flow("Joining", "units a year", GUARDED)
def entering(
    fixed_fleet: Flag,
    wanted_entry: Value,
    advised_entry: Value,
    strength: Value,
    largest_fleet: Value,
    effort: Value,
    time_step: Value,
) -> Value:
    """A compromise between industry and managers, who can neither force nor remove boats."""
    compromise = strength * advised_entry + (1 - strength) * wanted_entry
    allowed = maximum(0, minimum(wanted_entry, compromise))
    return where(fixed_fleet, 0, at_most(allowed, maximum(0, largest_fleet - effort) / time_step))


@fleet.flow("Retiring", "units a year", GUARDED)
def retiring(
    fixed_fleet: Flag,
    wear: Value,
    retire_curve: Lookup,
    fleet_cpue_ratio: Value,
    effort: Value,
    time_step: Value,
) -> Value:
    """Units that wear out, or leave early when the fishing is poor."""
    return where(fixed_fleet, 0, at_most(wear * retire_curve(fleet_cpue_ratio), effort / time_step))
