"""Young fish: their share of additions, their season, their luck and their delay."""

from sim.engine.declare import Sector
from sim.engine.ir.ops import Flag, Lookup, Value, maximum, minimum, sqrt, where, whole_part
from sim.engine.settings.curves import Curve
from sim.engine.settings.kinds import Number, Switch
from sim.models.dudley.provenance import NOTES, PINNED, RECONSTRUCTED, adjustment_time

young = Sector("Young fish", RECONSTRUCTED)

# fmt: off
young.add(
    Number("noise_sd", "Good and bad years", 0,
           unit="of normal", slider=(0, 1, 0.05), valid=(0, 2), percent=True, source=NOTES,
           help="How much the number of young varies by chance (its standard deviation)."),
    adjustment_time("noise_time", "Length of good and bad spells", 1, (0.25, 10, 0.25),
                    "How long a run of luck lasts."),
    Number("recruit_delay", "Time to grow up", 1,
           unit="years", slider=(0, 8, 0.25), valid=(0, 30),
           help="How long young fish take to reach the fishable stock."),
    Switch("use_fixed_share", "Fix the young's share", False,
           help="Off: the younger the stock, the more of its additions are young fish."),
    Number("fixed_share", "The young's fixed share", 0,
           unit="of additions", slider=(0, 1, 0.05), valid=(0, 1), percent=True, source=PINNED,
           help="The share of additions that are young fish; the rest is growth."),
    Switch("saturating_recruits", "Young fish have a ceiling", True,
           help="More of the young survive when the stock is small (Beverton-Holt)."),
    Number("recruit_ceiling", "Ceiling of young fish", 1,
           unit="× normal", slider=(0.5, 1.5, 0.05), valid=(0, 3), percent=True,
           help="The most that the young can add, as a multiple of growth rate times capacity."),
    Number("recruit_half_point", "Stock at half those young", 0.5,
           unit="of capacity", slider=(0.1, 1, 0.05), valid=(0.05, 5), percent=True,
           help="The stock at which the young reach half their ceiling."),
    Switch("constant_recruits", "Young stop rising", False,
           help="Above a certain stock, more parents give no more young."),
    Number("recruit_cutoff", "Stock at which they stop", 0.5,
           unit="of unfished", slider=(0.05, 1, 0.05), valid=(0, 2), percent=True,
           help="Above this stock the number of young stays the same."),
    Switch("seasonal", "Spawning season", False, source=NOTES,
           help="A year's young arrive in one season, not evenly."),
    Number("spawn_months", "Length of the season", 4,
           unit="months", slider=(1, 12, 1), valid=(0.5, 12), time_constant=1 / 12,
           help="The months at the start of each year in which fish spawn."),
    Curve("recruit_share_curve", "Young's share curve",
          ((0, 0.95), (1.64, 0.82), (3.36, 0.69), (5, 0.57), (6.9, 0.43), (8.36, 0.33), (10, 0.25)),
          x_label="Mean age, years", y_label="Young's share of additions", valid=(0, 1),
          source=PINNED, help="A young stock depends more on its next young."),
)
young.chance("luck", "Luck", "A fresh random draw at every step, between -0.5 and 0.5.")
# fmt: on


@young.variable("Young's share", "share")
def recruit_share(
    use_fixed_share: Flag, fixed_share: Value, recruit_share_curve: Lookup, mean_age: Value
) -> Value:
    """The share of additions to the stock that are young fish, not growth."""
    return where(use_fixed_share, fixed_share, recruit_share_curve(mean_age))


@young.variable("Parents", "t")
def parents(
    constant_recruits: Flag, biomass: Value, recruit_cutoff: Value, carrying_capacity: Value
) -> Value:
    """The part of the stock that counts towards the next young."""
    return where(constant_recruits, minimum(biomass, recruit_cutoff * carrying_capacity), biomass)


@young.flow("Expected young", "t a year")
def expected_recruits(
    recruit_share: Value,
    growth_rate: Value,
    saturating_recruits: Flag,
    recruit_ceiling: Value,
    recruit_half_point: Value,
    parents: Value,
    capacity: Value,
) -> Value:
    """The young that an ordinary year would bring."""
    saturating = recruit_ceiling / (parents / capacity + recruit_half_point)
    return recruit_share * growth_rate * where(saturating_recruits, saturating, 1) * parents


@young.stock("Waiting for the season", "t", inflows=("expected_recruits",), outflows=("released",))
def unspawned(expected_recruits: Value) -> Value:
    """Young that have built up and are not yet spawned; a year's worth at first."""
    return expected_recruits


@young.flow("Released", "t a year")
def released(
    seasonal: Flag, unspawned: Value, spawn_months: Value, expected_recruits: Value, year: Value
) -> Value:
    """Young that are spawned: evenly, or in the season only."""
    in_season = 12 * (year - whole_part(year)) < spawn_months - 1e-9
    return where(seasonal, where(in_season, unspawned / (spawn_months / 12), 0), expected_recruits)


@young.variable("Shocks", "index")
def white_noise(noise_sd: Value, noise_time: Value, luck: Value, time_step: Value) -> Value:
    """The draws, scaled so that the spells they make have the chosen size."""
    return noise_sd * sqrt(24 * noise_time / time_step) * luck


@young.memory("Good or bad spell", "index", follows="white_noise", over="noise_time")
def pink_noise() -> float:
    """How far above or below normal the young are at present; 0 is normal."""
    return 0


@young.variable("Young that survive", "t a year")
def spawned(released: Value, habitat_factor: Value, pink_noise: Value) -> Value:
    """This moment's young, after habitat and luck have had their say."""
    return maximum(0, released * habitat_factor * (1 + pink_noise))


@young.delayed("Young joining (recruits)", "t a year", of="spawned", by="recruit_delay")
def recruits(expected_recruits: Value, habitat_factor: Value) -> Value:
    """Young fish that reach the fishable stock, some time after they were spawned."""
    return expected_recruits * habitat_factor
