"""The ecosystem's capacity, which fishing damages and time restores."""

from sim.engine.declare import Sector
from sim.engine.ir.ops import Flag, Lookup, Value, where
from sim.engine.settings.curves import Curve
from sim.engine.settings.kinds import OURS, Number, Switch
from sim.models.dudley.provenance import NOTES, PINNED, PUBLISHED, RECONSTRUCTED, adjustment_time

habitat = Sector("Habitat", RECONSTRUCTED)

# fmt: off
habitat.add(
    Number("habitat_damage", "Habitat damage", 0.0001,
           unit="a unit a year", slider=(0, 0.001, 0.00002), valid=(0, 0.01), percent=True,
           lever=True, source=NOTES,
           help="The share of the ecosystem's capacity that one unit destroys."),
    Number("carrying_capacity", "Undamaged capacity", 100_000,
           unit="t", slider=(50_000, 200_000, 5_000), valid=(1, 1e8), source=PUBLISHED,
           help="The stock that the undamaged ecosystem supports."),
    adjustment_time("recovery_time", "Habitat recovery time", 10, (1, 50, 1),
                    "How long a lightly damaged ecosystem takes to recover.", PINNED, 0.5),
    Switch("habitat_effect", "Damage also slows growth", True,
           help="A damaged habitat gives less growth and fewer young, as well as less room."),
    Curve("recovery_curve", "Recovery curve",
          ((0, 10), (0.07, 8.5), (0.16, 6.4), (0.27, 4.5), (0.41, 3), (0.52, 2.2), (0.69, 1.35),
           (0.9, 1), (1, 1)),
          x_label="Share of habitat left", y_label="Recovery time ÷ normal", valid=(0.5, 20),
          source=PINNED, help="A badly damaged ecosystem recovers far more slowly."),
    Curve("habitat_curve", "Habitat curve",
          ((0, 0), (0.13, 0.04), (0.22, 0.1), (0.33, 0.17), (0.41, 0.3), (0.51, 0.44),
           (0.59, 0.59), (0.665, 0.73), (0.72, 0.82), (0.79, 0.9), (0.92, 0.98), (1, 1)),
          x_label="Share of habitat left", y_label="Additions ÷ normal", valid=(0, 1),
          source=PINNED, help="How damage cuts growth and young fish."),
)
# fmt: on


@habitat.stock(
    "Ecosystem capacity",
    "t",
    inflows=("recovery",),
    outflows=("damage",),
    floor="lowest_capacity",
)
def capacity(carrying_capacity: Value) -> Value:
    """The stock that the ecosystem can support in its present state."""
    return carrying_capacity


@habitat.variable("Lowest capacity", "t", OURS)
def lowest_capacity(carrying_capacity: Value) -> Value:
    """A hundredth of the ecosystem is always out of reach."""
    return 0.01 * carrying_capacity


@habitat.variable("Habitat left", "share")
def habitat_share(capacity: Value, carrying_capacity: Value) -> Value:
    """Present capacity as a share of the undamaged one."""
    return capacity / carrying_capacity


@habitat.flow("Recovery", "t a year")
def recovery(
    carrying_capacity: Value,
    capacity: Value,
    recovery_time: Value,
    recovery_curve: Lookup,
    habitat_share: Value,
) -> Value:
    """The ecosystem heals, and more slowly the worse it is."""
    return (carrying_capacity - capacity) / (recovery_time * recovery_curve(habitat_share))


@habitat.flow("Damage", "t a year")
def damage(habitat_damage: Value, active_effort: Value, capacity: Value) -> Value:
    """Capacity destroyed by fishing gear."""
    return habitat_damage * active_effort * capacity


@habitat.variable("Habitat's effect on fish", "index")
def habitat_factor(habitat_effect: Flag, habitat_curve: Lookup, habitat_share: Value) -> Value:
    """How much of the normal growth and young a damaged habitat allows."""
    return where(habitat_effect, habitat_curve(habitat_share), 1)
