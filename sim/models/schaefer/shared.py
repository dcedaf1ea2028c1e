"""What all three Schaefer models have: the stock, its catch, and our money."""

from sim.engine.declare import Sector
from sim.engine.ir.ops import Value, at_most, divide, maximum, minimum, where
from sim.engine.settings.kinds import OURS, Number, clock_settings
from sim.models.schaefer.rule import LATEST_YEAR

PAPER = "Dudley and Soderquist (1999)"
GUARDED = PAPER + "; the cap is our guard"
CITATION = (
    f"{PAPER}, A Simple Example of How System Dynamics Modeling Can Clarify, and Improve "
    "Discussion and Modification, of Model Structure"
)
CLOCK = clock_settings(0, end_year=50, latest=LATEST_YEAR, time_step=0.125)
BIOLOGY = ("growth_rate", "carrying_capacity", "catchability")

# Dudley's later model uses this curve too.
STATUS_POINTS = (
    (0, -10), (0.0996979, -5), (0.247734, -2.19298), (0.338369, -0.789474),
    (0.425982, -0.263158), (0.5, 0), (0.58006, 0.263158), (0.655589, 0.789474),
    (0.752266, 1.92982), (0.897281, 4.91228), (1, 10),
)  # fmt: skip

fish = Sector("Fish", PAPER)
fleet = Sector("Fleet", PAPER)
money = Sector("Money", OURS)

# fmt: off
fish.add(
    Number("growth_rate", "Growth rate (r)", 0.2,
           unit="a year", slider=(0.05, 1, 0.01), valid=(0, 2), percent=True,
           help="How fast a small stock grows."),
    Number("carrying_capacity", "Carrying capacity (k)", 100_000,
           unit="kg", slider=(50_000, 200_000, 5_000), valid=(0.001, 1e12),
           help="The size at which the unfished stock settles."),
    Number("initial_biomass", "Starting stock", 100_000,
           unit="kg", slider=(5_000, 200_000, 5_000), valid=(0, 1e12),
           help="The stock in year 0."),
)
fleet.add(
    Number("quota", "Quota", None,
           unit="kg a year", slider=(0, 10_000, 250), valid=(0, 1e12), optional=True,
           lever=True, source=OURS,
           help="A ceiling on the catch; far right is no quota."),
    Number("gear_gain", "Gear improvement", 0,
           unit="of today", slider=(0, 1, 0.05), valid=(-0.9, 10), percent=True, lever=True,
           help="How much more each unit catches once gear has improved; 0.5 is half again."),
    Number("gear_start", "Gear starts to improve", 10,
           unit="year", slider=(0, 50, 1), valid=(0, 2000),
           help="The year in which the improvement begins."),
    Number("gear_end", "Gear stops improving", 15,
           unit="year", slider=(0, 50, 1), valid=(0, 2000),
           help="The paper's prose says year 15, and its listing year 30."),
    Number("catchability", "Catchability (q)", 0.001,
           unit="a unit a year", slider=(0.0002, 0.003, 0.0001), valid=(0, 10),
           help="The share of the stock that one unit of effort takes in a year."),
)
money.add(
    Number("price", "Price of fish", 2,
           unit="$ a kg", slider=(0.5, 5, 0.1), valid=(0, 1e6),
           help="In constant dollars of no real year. It changes revenue and profit only."),
    Number("effort_cost", "Cost of effort", 80,
           unit="$ a unit a year", slider=(0, 200, 5), valid=(0, 1e9),
           help="What one unit costs to run, in the same dollars. It changes profit only."),
)
# fmt: on


@fish.stock("Fish stock", "kg", inflows=("additions",), outflows=("deaths", "harvest"))
def biomass(initial_biomass: Value) -> Value:
    """The weight of all the fish."""
    return initial_biomass


@fish.flow("Additions", "kg a year")
def additions(growth_rate: Value, biomass: Value, imposed: Value, good_year: Value) -> Value:
    """Growth and new fish, in proportion to the stock. A year whose catch is imposed is history,
    and has no luck."""
    return growth_rate * biomass * where(imposed >= 0, 1, good_year)


@fish.variable("Stock status", "share")
def stock_status(biomass: Value, carrying_capacity: Value) -> Value:
    """The stock as a share of its unfished size."""
    return biomass / carrying_capacity


@fish.flow("Natural deaths", "kg a year", GUARDED)
def deaths(
    growth_rate: Value,
    biomass: Value,
    stock_status: Value,
    additions: Value,
    harvest: Value,
    time_step: Value,
) -> Value:
    """Losses that rise with crowding, until they equal additions in a full sea."""
    return at_most(growth_rate * biomass * stock_status, biomass / time_step + additions - harvest)


@fleet.variable("Gear efficiency", "a unit a year")
def efficiency(
    catchability: Value, gear_gain: Value, gear_start: Value, gear_end: Value, year: Value
) -> Value:
    """The share of the stock that one unit takes, as gear improves steadily between two years."""
    gradual = minimum(1, maximum(0, divide(year - gear_start, gear_end - gear_start, 0)))
    progress = where(gear_end > gear_start, gradual, where(year >= gear_start, 1, 0))
    return catchability * (1 + gear_gain * progress)


@fleet.variable("Catch rate (cpue)", "kg a unit a year")
def cpue(efficiency: Value, biomass: Value) -> Value:
    """Catch per unit of effort: what one unit can catch in a year."""
    return efficiency * biomass


@fleet.flow("Catch (harvest)", "kg a year", PAPER + "; the limits on it are ours")
def harvest(
    cpue: Value,
    effort: Value,
    quota: Value,
    allowed: Value,
    imposed: Value,
    biomass: Value,
    time_step: Value,
) -> Value:
    """What the whole fleet lands."""
    chosen = minimum(minimum(cpue * effort, quota), allowed)
    return at_most(where(imposed >= 0, imposed, chosen), biomass / time_step)


@fleet.variable("Season open", "share", OURS)
def season(
    cpue: Value,
    effort: Value,
    quota: Value,
    allowed: Value,
    imposed: Value,
    biomass: Value,
    time_step: Value,
) -> Value:
    """We take it as the part of the year that the fleet needs to land its quota or limit."""
    limit = minimum(quota, allowed)
    share = at_most(divide(limit, cpue * effort, where(limit > 0, 1, 0)), 1)
    # With no rule, every fish there is counts as allowed, which is no limit.
    is_limited = (imposed < 0) & ((limit < biomass / time_step) | (quota <= 0))
    return where(is_limited, share, 1)


@money.variable("Revenue", "$ a year")
def revenue(harvest: Value, price: Value) -> Value:
    """What the catch sells for, in constant dollars of no real year."""
    return harvest * price


@money.variable("Profit", "$ a year")
def profit(revenue: Value, effort: Value, effort_cost: Value) -> Value:
    """Revenue less the cost of effort. It feeds back to nothing."""
    return revenue - effort * effort_cost


def initial_effort() -> Number:
    return Number(
        "initial_effort", "Starting fleet", 1,
        unit="units", slider=(0, 200, 1), valid=(0, 1e6), lever=True,
        help="Units of effort in year 0.",
    )  # fmt: skip
