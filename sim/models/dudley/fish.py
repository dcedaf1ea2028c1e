"""The fishable stock, its growth and its age."""

from sim.engine.declare import Sector
from sim.engine.ir.ops import Flag, Value, at_most, divide, maximum, where
from sim.engine.settings.kinds import Number, Switch
from sim.models.dudley.provenance import GUARDED, NOTES, PUBLISHED, RECONSTRUCTED

fish = Sector("Fish", RECONSTRUCTED)

# fmt: off
fish.add(
    Number("growth_rate", "Growth rate (r)", 0.2,
           unit="a year", slider=(0.05, 1, 0.01), valid=(0.01, 2), percent=True, source=PUBLISHED,
           help="How fast the stock can increase."),
    Number("initial_biomass", "Starting stock", 95_000,
           unit="t", slider=(1_000, 200_000, 1_000), valid=(0, 1e8),
           help="The stock in year 0."),
    Switch("saturating_growth", "Growth has a ceiling", True,
           help="Fish grow faster when they are few, and total growth levels off."),
    Number("growth_ceiling", "Ceiling of growth", 1,
           unit="× normal", slider=(0.5, 1.5, 0.05), valid=(0, 3), percent=True,
           help="The most that growth can add, as a multiple of growth rate times capacity."),
    Number("growth_half_point", "Stock at half that growth", 0.5,
           unit="of capacity", slider=(0.1, 1, 0.05), valid=(0.05, 5), percent=True,
           help="The stock at which growth reaches half its ceiling."),
    Switch("alt_growth", "Other form of growth", False, source=NOTES,
           help="Growth speeds up in a straight line as the stock falls. It replaces the ceiling."),
    Number("alt_growth_strength", "Strength of that form", 0.3,
           unit="of normal", slider=(0, 0.5, 0.05), valid=(0, 1), percent=True,
           help="The extra growth rate of a nearly empty stock; the notes suggest 0.1 to 0.5."),
)
# fmt: on


@fish.stock("Fish stock", "t", inflows=("growth", "recruits"), outflows=("deaths", "harvest"))
def biomass(initial_biomass: Value) -> Value:
    """The weight of the fish that can be caught."""
    return initial_biomass


@fish.variable("Crowding", "share")
def crowding(biomass: Value, capacity: Value) -> Value:
    """The stock as a share of what the ecosystem can now support."""
    return biomass / capacity


@fish.variable("Stock status", "share")
def stock_status(biomass: Value, carrying_capacity: Value) -> Value:
    """The stock as a share of what the undamaged ecosystem supports."""
    return biomass / carrying_capacity


@fish.variable("Room to grow", "index")
def growth_factor(
    alt_growth: Flag,
    alt_growth_strength: Value,
    saturating_growth: Flag,
    growth_ceiling: Value,
    growth_half_point: Value,
    crowding: Value,
) -> Value:
    """How much faster or slower than normal fish grow at this crowding."""
    straight = maximum(0, 1 + alt_growth_strength * (1 - 2 * crowding))
    saturating = growth_ceiling / (crowding + growth_half_point)
    return where(alt_growth, straight, where(saturating_growth, saturating, 1))


@fish.flow("Growth", "t a year")
def growth(
    recruit_share: Value,
    growth_rate: Value,
    growth_factor: Value,
    biomass: Value,
    habitat_factor: Value,
) -> Value:
    """Weight put on by the fish that are already in the stock."""
    return (1 - recruit_share) * growth_rate * growth_factor * biomass * habitat_factor


@fish.flow("Natural deaths", "t a year", GUARDED)
def deaths(
    growth_rate: Value,
    recruit_share: Value,
    growth_factor: Value,
    saturating_recruits: Flag,
    recruit_ceiling: Value,
    recruit_half_point: Value,
    biomass: Value,
    crowding: Value,
    harvest: Value,
    time_step: Value,
) -> Value:
    """Losses that rise with crowding, until they equal additions in a full sea."""
    survival = where(saturating_recruits, recruit_ceiling / (crowding + recruit_half_point), 1)
    turnover = growth_rate * ((1 - recruit_share) * growth_factor + recruit_share * survival)
    return at_most(turnover * biomass * crowding, biomass / time_step - harvest)


@fish.stock("Weight times age", "t × years", inflows=("ageing",), outflows=("age_lost",))
def biomass_years(initial_biomass: Value, growth_rate: Value) -> Value:
    """A tally from which the stock's mean age is worked out."""
    return initial_biomass / growth_rate


@fish.flow("Ageing", "t")
def ageing(biomass: Value) -> Value:
    """Every tonne gets a year older each year."""
    return biomass


@fish.flow("Age lost", "t")
def age_lost(mean_age: Value, harvest: Value, deaths: Value) -> Value:
    """Fish that die take their age with them."""
    return mean_age * (harvest + deaths)


@fish.variable("Mean age", "years", GUARDED)
def mean_age(biomass_years: Value, biomass: Value) -> Value:
    """How long the average tonne has been in the stock."""
    return at_most(divide(biomass_years, biomass, 0), 100)
