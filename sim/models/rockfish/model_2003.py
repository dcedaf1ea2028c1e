"""Model I: trip limits hold back an oversized fleet while buy-backs shrink it."""

from sim.engine.declare import Sector
from sim.engine.ir.ops import (
    Flag,
    Lookup,
    Value,
    at_most,
    divide,
    exp,
    floor,
    maximum,
    where,
    whole_part,
)
from sim.engine.settings.curves import Curve
from sim.engine.settings.kinds import OURS, Choice, Number, Switch
from sim.models.additions import harvest_rule
from sim.models.additions.luck import has_luck
from sim.models.rockfish import analysis, display, loops, remarks, shared
from sim.models.rockfish.shared import GUARDED, PAPER_2003
from sim.spec.about import About
from sim.spec.stockflow import StockFlowModel
from sim.spec.uncertainty import Uncertainty

NORMAL_RATE = 0.21

fish = Sector("Fish", PAPER_2003)
ocean = Sector("Ocean", PAPER_2003)
fleet = Sector("Fleet", PAPER_2003)
rule = Sector("Management", PAPER_2003)
money = Sector("Money", PAPER_2003)

# fmt: off
fish.constant("juvenile_weight", "Weight of a juvenile", 0.00093, "t a fish",
              "Turns numbers of young fish into tonnes.")
fish.constant("unfished_spawners", "Unfished spawners", 32.5e6 / 1.13, "fish",
              "How many spawners there would be with no fishing.")
fish.add(
    shared.natural_mortality(0.10),
    shared.yearly_share("juvenile_mortality", "Juvenile mortality", 0.2, 0.4,
                        help="Share of young fish that die, before the ocean's state counts."),
    Number("spawner_share", "Share that spawn", 0.41,
           unit="of adults", slider=(0.2, 0.62, 0.01), valid=(0, 1), percent=True,
           help="The share of mature fish that are spawning females."),
    Number("spawning_constant", "Spawning success", 0.24,
           unit="a month", slider=(0.12, 0.36, 0.01), valid=(0, 2),
           help="Young fish that survive from each spawner when there is no crowding."),
    shared.first_mature(23.5e6),
)
ocean.add(
    Choice("ocean_form", "Form of ocean health", "text",
           options={"text": "As in the paper's text", "listing": "As in its appendix listing"},
           help="The paper gives two forms. The text's reproduces its tables, but in it more "
                "trawlers make the ocean healthier, against the authors' intent. Its scale of "
                "1/9 is not printed: we reconstructed it."),
    Curve("disposal_curve", "Disposal index",
          tuple(zip(range(1980, 2001),
                    (.982, .961, .968, .963, .912, .931, .936, .948, .949, .948, .9, .969, 1,
                     .956, .974, .965, .999, .948, .904, .938, .999), strict=True)),
          x_label="Year", y_label="Water quality (1 is best)", valid=(0.1, 1.5),
          help="Lower when more waste goes into the sea. The last value holds from then on."),
)
fleet.add(
    shared.response_time(4, help="How slowly buy-backs fit the fleet to the catch limit."),
    Number("trip_limit_effectiveness", "Trip-limit effectiveness", 0.73,
           unit="of excess", slider=(0, 1.1, 0.01), valid=(0, 2), percent=True,
           lever=True, policy=True,
           help="Share of the fleet's excess capacity that is held back."),
    Number("vessel_capacity", "Vessel capacity", 80,
           unit="t a year", slider=(40, 120, 2), valid=(5, 1000),
           help="What one boat could land with no limits, at a normal density of fish."),
    Number("bycatch", "Discarded bycatch", 0.12,
           unit="of landings", slider=(0, 0.4, 0.01), valid=(0, 2), percent=True,
           help="Fish that are killed but not landed, on top of the catch."),
    Switch("fishing", "Fishing", True,
           help="Off: nothing is caught, from 1980 on."),
    Switch("fleet_reduction", "Fleet reduction", True,
           help="Off: there are no buy-backs, and the fleet stays at 300 vessels."),
)
money.add(
    Number("operating_cost_share", "Operating costs", 0.85,
           unit="of revenue", slider=(0.5, 1, 0.01), valid=(0, 2), percent=True,
           help="The share of revenue spent on fishing. It changes net income only."),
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
def stock_status(spawners: Value, unfished_spawners: Value) -> Value:
    """Spawners as a share of the number with no fishing."""
    return spawners / unfished_spawners


@fish.variable("Unfished adults", "fish", OURS)
def unfished_mature(unfished_spawners: Value, spawner_share: Value) -> Value:
    """How many mature fish there would be with no fishing."""
    return divide(unfished_spawners, spawner_share, 0)


@fish.variable("Total biomass", "t")
def total_biomass(mature_biomass: Value, juveniles: Value, juvenile_weight: Value) -> Value:
    """The weight of all fish, young and adult."""
    return mature_biomass + juvenile_weight * juveniles


@fish.flow("Births", "fish a year")
def births(
    spawning_constant: Value, spawners: Value, stock_status: Value, good_year: Value
) -> Value:
    """New young fish. Each spawner leaves fewer as the stock gets crowded."""
    return 12 * spawning_constant * spawners * exp(-1.73 * stock_status) * good_year


@fish.flow("Juvenile deaths", "fish a year", PAPER_2003 + GUARDED)
def juvenile_deaths(
    juvenile_mortality: Value,
    juveniles: Value,
    ocean_health: Value,
    time_step: Value,
) -> Value:
    """Young fish that die, more of them in a poor ocean."""
    return at_most(juvenile_mortality * juveniles / ocean_health, juveniles / time_step)


@fish.flow("Natural deaths", "fish a year", PAPER_2003 + GUARDED)
def natural_deaths(
    natural_mortality: Value, mature: Value, ocean_health: Value, time_step: Value
) -> Value:
    """Adults that die of natural causes, more of them in a poor ocean."""
    return at_most(natural_mortality * mature / ocean_health, mature / time_step)


@fish.flow("Killed by fishing", "fish a year")
def fishing_deaths(harvest: Value, bycatch: Value, fish_weight: Value) -> Value:
    """Adults that are landed or discarded."""
    return harvest * (1 + bycatch) / fish_weight


@ocean.variable("Disposal", "index")
def disposal(disposal_curve: Lookup, year: Value) -> Value:
    """Water quality this year; lower when more waste goes into the sea."""
    return disposal_curve(year)


@ocean.variable("Ocean health", "index", PAPER_2003 + "; the scale of 1/9 is reconstructed")
def ocean_health(
    ocean_form: str, disposal: Value, el_nino: Value, vessels: Value, fleet_of_1980: Value
) -> Value:
    """How kind the ocean is to fish. As the paper has it, more trawlers make it healthier,
    which is against the authors' intent."""
    as_text = 0.8324 + (disposal + el_nino + vessels / fleet_of_1980) / 9
    as_listing = 1 - 0.125 * disposal * el_nino * (1 - vessels / fleet_of_1980)
    return where(ocean_form == "text", as_text, as_listing)


@fleet.stock("Fleet", "vessels", outflows=("buyback",))
def vessels(fleet_of_1980: Value) -> Value:
    """Trawlers in the fishery."""
    return fleet_of_1980


@fleet.variable("Fleet capacity", "t a year")
def capacity(vessel_capacity: Value, vessels: Value) -> Value:
    """What the fleet could land with no limits."""
    return vessel_capacity * vessels


@fleet.variable("Excess capacity", "t a year")
def excess(capacity: Value, abc: Value) -> Value:
    """How far the fleet's capacity exceeds the catch limit."""
    return capacity - abc


@fleet.variable("Density of fish", "index")
def density(mature: Value) -> Value:
    """How easy fish are to find; 1 at 40% of 74 million adults."""
    return mature / 74e6 / 0.4


@fleet.variable("Fishing power", "t a year", OURS)
def fishing_power(capacity: Value, density: Value) -> Value:
    """What the fleet could land with no limits, at this density of fish."""
    return capacity * density


@fleet.variable("Catch (harvest)", "t a year", PAPER_2003 + GUARDED)
def harvest(
    fishing: Flag,
    effort: Value,
    capacity: Value,
    trip_limit_effectiveness: Value,
    excess: Value,
    density: Value,
    catchable: Value,
    bycatch: Value,
    imposed: Value,
) -> Value:
    """Fish landed: the capacity that trip limits leave in use, scaled by the density of fish."""
    attempted = maximum(0, effort * (capacity - trip_limit_effectiveness * excess) * density)
    chosen = where(fishing & (capacity > 0), attempted, 0)
    return at_most(where(imposed >= 0, imposed, chosen), catchable / (1 + bycatch))


@fleet.variable("Fleet review due", "yes or no")
def review_due(fleet_reduction: Flag, new_year: Flag, year: Value, time_step: Value) -> Flag:
    """The fleet is reviewed on 1 January of 1983, 1986 and every third year after."""
    elapsed = whole_part(year + time_step / 2) - 1980
    return fleet_reduction & new_year & (elapsed > 0) & (elapsed - 3 * whole_part(elapsed / 3) < 1)


@fleet.flow("Buy-back", "vessels a year", PAPER_2003 + GUARDED)
def buyback(
    review_due: Flag,
    excess: Value,
    vessel_capacity: Value,
    mrt: Value,
    vessels: Value,
    time_step: Value,
) -> Value:
    """Boats removed at a review, or added if the fleet is too small for the limit."""
    planned = floor(excess / vessel_capacity / mrt / time_step)
    return where(review_due, at_most(planned, vessels / time_step), 0)


@rule.variable("Limit by the rule", "t a year")
def rule_abc(assessed_abc: Value) -> Value:
    """The catch limit before any quota. Here it is the assessment's advice, unchanged."""
    return assessed_abc


@money.variable("Net income per vessel", "$ a year")
def net_income_per_vessel(revenue_per_vessel: Value, operating_cost_share: Value) -> Value:
    """What the average boat keeps after operating costs."""
    return revenue_per_vessel * (1 - operating_cost_share)


MODEL = StockFlowModel(
    About(
        id="rockfish-2003",
        title="Rockfish 2003: trip limits",
        short_title="2003 paper",
        question="Can trip limits and buy-backs hold an oversized fleet to a safe catch?",
        citation=(
            "Wakeland, Cangur, Rueda and Scholz (2003), "
            "A System Dynamics Model of the Pacific Coast Rockfish Fishery"
        ),
        family="rockfish",
        start_year=shared.START_YEAR,
        levers=shared.LEVERS,
        charts=(*display.CHARTS, display.INCOME_PER_VESSEL, display.OCEAN_HEALTH_2003),
        outcomes=display.OUTCOMES,
        same_as_indicators=("mean_harvest",),
        remarks=(*remarks.SHARED, *remarks.ONLY_2003),
        loops=loops.LOOPS_2003,
        kept_by_baseline=analysis.KEPT_BY_BASELINE,
        has_luck=has_luck,
        sketch=harvest_rule.sketch(
            "t a year", lambda run: 32_500 / (run.settings["spawner_share"] or 1)
        ),
        roles=analysis.roles(NORMAL_RATE),
        later_record=analysis.LATER_RECORD,
        present=analysis.PRESENT,
        uncertainty=Uncertainty(
            luck=analysis.LUCK,
            assumptions={
                "natural_mortality": 0.15,
                "spawning_constant": 0.15,
                "maturation_time": 0.1,
                "vessel_capacity": 0.1,
                "bycatch": 0.2,
                **analysis.STATUS_DOUBT,
            },
            # The eight numbers of the paper's own study.
            studied=(
                "natural_mortality",
                "bycatch",
                "vessel_capacity",
                "spawner_share",
                "maturation_time",
                "spawning_constant",
                "normal_rate",
                "trip_limit_effectiveness",
            ),
            searched=analysis.SEARCHED,
        ),
        calibration=analysis.calibration(
            {
                "natural_mortality": (0.05, 0.15),
                "spawning_constant": (0.12, 0.36),
                "initial_mature": (20e6, 30e6),
                "trip_limit_effectiveness": (0.5, 1),
                "normal_rate": (0.1, 0.3),
            }
        ),
        limits=(
            *display.LIMITS,
            "More trawlers make this model's ocean healthier, against its authors' intent.",
        ),
    ),
    (fish, ocean, fleet, rule, money, *shared.sectors(NORMAL_RATE, PAPER_2003)),
    shared.CLOCK,
    compiled=True,
)
