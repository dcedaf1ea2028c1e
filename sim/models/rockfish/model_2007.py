"""Model II: boats follow profit, lobby for a higher limit and only partly keep to it."""

from sim.engine.declare import Sector
from sim.engine.ir.ops import (
    Flag,
    Value,
    at_least,
    at_most,
    divide,
    exp,
    maximum,
    minimum,
    sqrt,
    where,
)
from sim.engine.settings.kinds import OURS, Number
from sim.models.additions import harvest_rule
from sim.models.additions.luck import has_luck
from sim.models.rockfish import analysis, display, loops, remarks, shared
from sim.models.rockfish.game import GAME
from sim.models.rockfish.shared import GUARDED, PAPER_2007
from sim.spec.about import About
from sim.spec.stockflow import StockFlowModel
from sim.spec.uncertainty import Uncertainty

NORMAL_RATE = 0.18
UNFISHED = 70e6

fish = Sector("Fish", PAPER_2007)
ocean = Sector("Ocean", PAPER_2007)
fleet = Sector("Fleet", PAPER_2007)
rule = Sector("Management", PAPER_2007)
money = Sector("Money", PAPER_2007)

# fmt: off
fish.constant("spawner_share", "Share that spawn", 0.3857, "share",
              "The share of mature fish that are spawning females.")
fish.constant("unfished_mature", "Unfished adults", UNFISHED, "fish",
              "How many mature fish there would be with no fishing.")
fish.add(
    shared.natural_mortality(0.09),
    Number("juvenile_mortality", "Juvenile mortality", 0.23,
           unit="a year", slider=(0.1, 0.3, 0.005), valid=(0.01, 1), percent=True,
           published_range=True,
           help="Share of young fish that die, before crowding and the ocean's state count."),
    Number("survivors_per_spawner", "Survivors per spawner", 3.5,
           unit="a year", slider=(1, 5, 0.1), valid=(0, 10), published_range=True,
           help="Young fish that survive from each spawner in a perfect ocean."),
    shared.first_mature(27e6, published_range=True),
)
ocean.add(
    Number("initial_habitat", "Habitat in 1980", 0.85,
           unit="of intact", slider=(0.5, 1, 0.01), valid=(0.1, 1), percent=True,
           help="The state of the seabed when the run starts."),
    shared.yearly_share("habitat_recovery", "Habitat recovery", 0.025, 0.1,
                        help="Share of the whole seabed that can heal in a year."),
    shared.yearly_share("habitat_damage", "Habitat damage by 300 vessels", 0.07, 0.2,
                        help="Share of the whole seabed that 300 boats harm in a year."),
)
fleet.add(
    shared.response_time(3, help="Despite its name, how slowly the fleet follows profit."),
    Number("trip_limit_effectiveness", "Trip-limit effectiveness", 1,
           unit="of full", slider=(0.5, 1, 0.01), valid=(0.1, 2), percent=True,
           lever=True, policy=True,
           help="How fully the limit is enforced, from 1984 on."),
    Number("early_enforcement", "Enforcement before 1984", 0.7,
           unit="of full", slider=(0.5, 0.8, 0.01), valid=(0.1, 2), percent=True,
           published_range=True,
           help="How fully the limit was enforced before there were trip limits."),
    Number("compliance_divisor", "Fish a boat needs to comply", 250_000,
           unit="fish", slider=(200_000, 300_000, 5_000), valid=(10_000, 5e6),
           published_range=True,
           help="With fewer adult fish per boat than about this, the limit is often broken."),
)
money.add(
    Number("break_even_revenue", "Break-even revenue", 30_000,
           unit="$ a year", slider=(15_000, 60_000, 1_000), valid=(1_000, 1e6),
           help="What a boat must earn to cover its costs, in 2003 dollars."),
    Number("required_profit", "Required profit", 0.5,
           unit="of costs", slider=(0, 1, 0.05), valid=(0, 2), percent=True,
           help="Boats join when profit is above this, and leave when it is below."),
)
# fmt: on


@fish.stock(
    "Mature fish",
    "fish",
    inflows=("maturing", "adult_correction"),
    outflows=("natural_deaths", "fishing_deaths"),
)
def mature(initial_mature: Value) -> Value:
    """Adult fish, which spawn and can be caught."""
    return initial_mature


@fish.variable("Spawners", "fish")
def spawners(spawner_share: Value, mature: Value) -> Value:
    """Adult females that spawn."""
    return spawner_share * mature


@fish.variable("Stock status", "share")
def stock_status(mature: Value, unfished_mature: Value) -> Value:
    """Adults, and so spawners, as a share of the number with no fishing."""
    return mature / unfished_mature


@fish.variable("Stress", "index", PAPER_2007 + GUARDED)
def stress(stock_status: Value, ocean_health: Value) -> Value:
    """How much crowding and a poor ocean multiply natural deaths."""
    return exp(at_most(stock_status**2, 25)) / ocean_health


@fish.flow("Births", "fish a year")
def births(
    survivors_per_spawner: Value, spawners: Value, ocean_health: Value, good_year: Value
) -> Value:
    """New young fish, fewer in a poor ocean."""
    return survivors_per_spawner * spawners * ocean_health * good_year


@fish.flow("Juvenile deaths", "fish a year", PAPER_2007 + GUARDED)
def juvenile_deaths(
    juvenile_mortality: Value, stress: Value, juveniles: Value, time_step: Value
) -> Value:
    """Young fish that die, more of them under stress."""
    return at_most(juvenile_mortality * stress * juveniles, juveniles / time_step)


@fish.flow("Natural deaths", "fish a year", PAPER_2007 + GUARDED)
def natural_deaths(
    natural_mortality: Value, stress: Value, mature: Value, time_step: Value
) -> Value:
    """Adults that die of natural causes, more of them under stress."""
    return at_most(natural_mortality * stress * mature, mature / time_step)


@fish.flow("Killed by fishing", "fish a year")
def fishing_deaths(harvest: Value, fish_weight: Value) -> Value:
    """Adults that are landed."""
    return harvest / fish_weight


@ocean.variable("Lowest habitat", "share", OURS)
def lowest_habitat() -> float:
    """Some of the seabed is always out of the trawls' reach."""
    return 0.05


@ocean.stock(
    "Habitat", "share", inflows=("healing",), outflows=("trawl_damage",), floor="lowest_habitat"
)
def habitat(initial_habitat: Value) -> Value:
    """The state of the seabed; 1 is intact."""
    return initial_habitat


@ocean.flow("Healing", "share a year")
def healing(habitat: Value, habitat_recovery: Value) -> Value:
    """The seabed recovers at a steady pace until it is nearly whole."""
    return minimum(1 - habitat, habitat_recovery)


@ocean.flow("Trawl damage", "share a year")
def trawl_damage(vessels: Value, habitat_damage: Value, fleet_of_1980: Value) -> Value:
    """Every boat in the fleet harms the seabed, however much it catches."""
    return vessels * habitat_damage / fleet_of_1980


@ocean.variable("Ocean health", "index")
def ocean_health(habitat: Value, el_nino: Value) -> Value:
    """How kind the ocean is to fish."""
    return habitat * el_nino


@fleet.stock("Fleet", "vessels", inflows=("net_entry",))
def vessels(fleet_of_1980: Value) -> Value:
    """Trawlers in the fishery."""
    return fleet_of_1980


@fleet.flow("Boats joining or leaving", "vessels a year", PAPER_2007 + GUARDED)
def net_entry(
    vessels: Value, required_profit: Value, profit: Value, mrt: Value, time_step: Value
) -> Value:
    """Boats join when profit beats what their owners require, and leave when it does not."""
    return at_least(vessels * (profit - required_profit) / mrt, -vessels / time_step)


@fleet.variable("Enforcement", "share")
def enforcement(year: Value, early_enforcement: Value, trip_limit_effectiveness: Value) -> Value:
    """How fully the limit is enforced. Trip limits came in 1984."""
    return where(year < 1984, early_enforcement, trip_limit_effectiveness)


@fleet.variable("Compliance", "share")
def compliance(
    mature: Value, vessels: Value, compliance_divisor: Value, enforcement: Value
) -> Value:
    """How well the limit is kept: worse when there are few fish for each boat."""
    return (1 - 0.5 * exp(-divide(mature, vessels, 1e12) / compliance_divisor)) * enforcement


@fleet.variable("Catch (harvest)", "t a year", PAPER_2007 + GUARDED)
def harvest(
    effort: Value, abc: Value, compliance: Value, catchable: Value, vessels: Value, imposed: Value
) -> Value:
    """Fish landed: the limit, and more as compliance falls."""
    chosen = where(vessels > 0, effort * abc / compliance, 0)
    return at_most(where(imposed >= 0, imposed, chosen), catchable)


@fleet.variable("Fishing power", "t a year", OURS)
def fishing_power(vessels: Value, stock_status: Value) -> Value:
    """What the fleet could land with no limits. The paper gives none, so we borrow the first
    paper's 80 t a boat at 40% of the unfished stock. It changes the season only."""
    return 80 * vessels * stock_status / 0.4


@money.variable("Profit", "share")
def profit(revenue_per_vessel: Value, break_even_revenue: Value) -> Value:
    """What the average boat earns beyond its costs, as a share of them."""
    return revenue_per_vessel / break_even_revenue - 1


@money.variable("Net income per vessel", "$ a year", OURS)
def net_income_per_vessel(
    revenue_per_vessel: Value, break_even_revenue: Value, vessels: Value
) -> Value:
    """What the average boat keeps after its costs."""
    return where(vessels > 0, revenue_per_vessel - break_even_revenue, 0)


@rule.variable("Pressure on managers", "index")
def pressure(profit: Value) -> Value:
    """Lobbying for a higher limit, which grows as profit falls below 50%."""
    return maximum(1, 1.5 - profit)


@rule.stock("This year's catch limit", "t a year", inflows=("yearly_revision",))
def annual_abc(first_abc: Value) -> Value:
    """The limit as set each January: the assessment's advice, raised by pressure."""
    return first_abc


@rule.flow("Yearly revision", "t a year, each year")
def yearly_revision(
    new_year: Flag, assessed_abc: Value, pressure: Value, annual_abc: Value, time_step: Value
) -> Value:
    """Each January the old limit is replaced with the new in one step."""
    return where(new_year, (assessed_abc * sqrt(pressure) - annual_abc) / time_step, 0)


@rule.variable("Limit by the rule", "t a year")
def rule_abc(annual_abc: Value) -> Value:
    """The catch limit before any quota."""
    return annual_abc


MODEL = StockFlowModel(
    About(
        id="rockfish-2007",
        title="Rockfish 2007: compliance",
        short_title="2007 paper",
        question="What happens when boats follow profit, lobby for more and bend the limit?",
        citation="Wakeland (2007), the follow-up study of regulation and compliance",
        family="rockfish",
        start_year=shared.START_YEAR,
        levers=shared.LEVERS,
        charts=(*display.CHARTS, display.INCOME_PER_VESSEL, display.COMPLIANCE, display.HABITAT),
        outcomes=display.OUTCOMES,
        same_as_indicators=("mean_harvest",),
        remarks=(*remarks.SHARED, *remarks.ONLY_2007),
        loops=loops.LOOPS_2007,
        kept_by_baseline=analysis.KEPT_BY_BASELINE,
        has_luck=has_luck,
        sketch=harvest_rule.sketch("t a year", lambda _run: 0.00113 * UNFISHED),
        # Its season rests on a fishing power that is borrowed from the other paper.
        roles=analysis.roles(NORMAL_RATE, illustrations=("season",)),
        game=GAME,
        later_record=analysis.LATER_RECORD,
        present=analysis.PRESENT,
        uncertainty=Uncertainty(
            luck=analysis.LUCK,
            assumptions={
                "natural_mortality": 0.15, "survivors_per_spawner": 0.15, "maturation_time": 0.1,
                "juvenile_mortality": 0.15, "compliance_divisor": 0.1, "habitat_damage": 0.2,
                **analysis.STATUS_DOUBT,
            },
            studied=(
                "natural_mortality", "juvenile_mortality", "survivors_per_spawner",
                "maturation_time", "compliance_divisor", "habitat_damage", "normal_rate",
                "trip_limit_effectiveness",
            ),
            searched=analysis.SEARCHED,
        ),
        # The six numbers that the author calibrated by hand, within his ranges.
        calibration=analysis.calibration({
            "survivors_per_spawner": (1, 5), "juvenile_mortality": (0.1, 0.3),
            "initial_mature": (20e6, 30e6), "early_enforcement": (0.5, 0.8), "mrt": (2, 5),
            "compliance_divisor": (200_000, 300_000),
        }),
        limits=(
            *display.LIMITS,
            "The catch follows the limit however small the fleet, and every boat harms the "
            "seabed however little it fishes.",
        ),
    ),
    (fish, ocean, fleet, rule, money, *shared.sectors(NORMAL_RATE, PAPER_2007)),
    shared.CLOCK,
    compiled=True,
)  # fmt: skip
