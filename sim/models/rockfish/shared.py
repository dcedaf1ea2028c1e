"""What both rockfish models have in common: assessments, the levers and the money."""

from dataclasses import replace

from sim.engine.declare import Sector
from sim.engine.ir.ops import Flag, Lookup, Value, at_most, divide, is_set, minimum, where
from sim.engine.settings.curves import Curve
from sim.engine.settings.kinds import OURS, Choice, Number, clock_settings
from sim.models.additions import harvest_rule, luck
from sim.models.additions.imposed import imposed_sector
from sim.models.rockfish.restart import restart

PAPER_2003 = "Wakeland and others (2003)"
PAPER_2007 = "Wakeland (2007)"
BOTH_PAPERS = "Wakeland and others (2003); Wakeland (2007)"
GUARDED = "; the cap is our guard"

START_YEAR = 1980
LATEST_YEAR = 2200
CLOCK = clock_settings(START_YEAR, end_year=2050, latest=LATEST_YEAR, time_step=0.5)

# The order in which the levers are offered.
LEVERS = (
    "mrt", "bmsy", "trip_limit_effectiveness", "abc_interval", "quota", "effort",
    "policy_start", "end_year",
)  # fmt: skip

fish = Sector("Fish", BOTH_PAPERS)
ocean = Sector("Ocean", BOTH_PAPERS)
fleet = Sector("Fleet", BOTH_PAPERS)
rule = Sector("Management", BOTH_PAPERS)
money = Sector("Money", BOTH_PAPERS)
lower_rates = Sector(harvest_rule.GROUP, BOTH_PAPERS)


def response_time(default: float, help: str) -> Number:
    return Number(
        "mrt", "Management response time (MRT)", default,
        unit="years", slider=(1, 10, 0.5), valid=(0.5, 50), lever=True, policy=True, help=help,
    )  # fmt: skip


def yearly_share(name: str, label: str, default: float, highest: float, help: str) -> Number:
    return Number(
        name, label, default,
        unit="a year", slider=(0, highest, 0.005), valid=(0, 1), percent=True, help=help,
    )  # fmt: skip


def harvest_rate(name: str, label: str, default: float, help: str) -> Number:
    return replace(yearly_share(name, label, default, 0.4, help), lever=True, policy=True)


def sectors(normal_rate: float, paper: str) -> tuple[Sector, ...]:
    """Those that a model shares, with its own normal rate."""
    own_rule = Sector(harvest_rule.GROUP, paper)
    own_rule.add(
        harvest_rule.choice("steps", harvest_rule.RULES),
        harvest_rate(
            "normal_rate", "Normal harvest rate", normal_rate,
            "Share of the mature fish that the rule allows when the stock is above target.",
        ),
    )  # fmt: skip
    names = {"fishable": "mature_biomass", "wanted": "rule_abc", "given": "abc"}
    return (
        *(fish, ocean, fleet, rule, money, own_rule, lower_rates),
        harvest_rule.rule.adapted(names, catch="t a year"),
        luck.luck,
        imposed_sector(START_YEAR, LATEST_YEAR, "t a year"),
        restart,
    )


def natural_mortality(default: float) -> Number:
    return Number(
        "natural_mortality", "Natural mortality", default,
        unit="a year", slider=(0.02, 0.2, 0.005), valid=(0.01, 1), percent=True,
        help="Share of mature fish that die of natural causes, before the ocean's state counts.",
    )  # fmt: skip


def first_mature(default: float, *, published_range: bool = False) -> Number:
    return Number(
        "initial_mature", "Mature fish in 1980", default,
        unit="fish", slider=(20e6, 30e6, 0.5e6), valid=(0, 100e6), published_range=published_range,
        help="How many adult fish there are when the run starts.",
    )  # fmt: skip


# fmt: off
fish.constant("fish_weight", "Weight of a mature fish", 0.00113, "t a fish",
              "Turns numbers of mature fish into tonnes.")
fish.add(
    Number("initial_juveniles", "Juveniles in 1980", 37e6,
           unit="fish", slider=(20e6, 60e6, 1e6), valid=(0, 200e6),
           help="How many young fish there are when the run starts."),
    Number("maturation_time", "Time to mature", 4,
           unit="years", slider=(2, 8, 0.25), valid=(1, 30),
           help="How long a young fish takes, on average, to join the adults."),
)
ocean.add(
    Curve("el_nino_curve", "El Niño index",
          tuple(zip(range(1980, 2001, 2),
                    (.95, .855, .96, .975, .96, .9, .88, .8, .95, .95, .905), strict=True)),
          x_label="Year", y_label="Ocean conditions (1 is best)", valid=(0.1, 1.5),
          help="Warm years are poor years for the fish. The last value holds from then on."),
)
fleet.constant("fleet_of_1980", "The fleet of 1980", 300, "vessels",
               "The starting fleet, against which harm to the ocean is measured.")
fleet.add(
    Number("effort", "Fishing effort", 1,
           unit="× normal", slider=(0, 1.5, 0.05), valid=(0, 5), percent=True,
           lever=True, policy=True, source=OURS,
           help="Days fished, against the papers; scales the catch."),
)
rule.constant("first_abc", "Catch limit of 1980", 3200, "t a year",
              "The limit in force before the first assessment takes effect.")
rule.add(
    Number("bmsy", "Biomass target (BMSY)", 0.4,
           unit="of unfished", slider=(0.2, 0.6, 0.01), valid=(0, 1), percent=True,
           lever=True, policy=True,
           help="Normal fishing is allowed while the stock is above this."),
    Number("abc_interval", "ABC interval", 3,
           unit="years", slider=(1, 10, 1), valid=(0.5, 50), lever=True, policy=True,
           help="Years between the assessments that set the limit."),
    Number("quota", "Quota", None,
           unit="t a year", slider=(0, 12_000, 250), valid=(0, 100_000), optional=True,
           lever=True, policy=True, source=OURS,
           help="A ceiling on the catch limit; far right is no quota."),
    Number("policy_start", "Policy starts", START_YEAR,
           unit="", slider=None, valid=(START_YEAR, LATEST_YEAR), whole=True, plain=True,
           lever=True, source=OURS,
           help="Until this year the levers and the harvest rule stay at the baseline."),
    Choice("quota_mode", "What a quota does", "cap",
           options={"cap": "Caps the rule's limit", "fixed": "Replaces the rule"}, source=OURS,
           help="A quota can hold the assessed limit down, or be the limit whatever the stock."),
)
lower_rates.add(
    harvest_rate("precautionary_rate", "Precautionary harvest rate", 0.12,
                 "Share of the mature fish allowed between 25% of unfished and the target."),
    harvest_rate("protection_rate", "Protection harvest rate", 0.06,
                 "Share of the mature fish allowed between 10% and 25% of unfished."),
    harvest_rule.constant_catch(4000, "t a year", (0, 12_000, 250)),
)
money.constant("pounds_per_tonne", "Pounds in a tonne", 2200, "lb a tonne",
               "The papers' round figure.")
money.add(
    Number("price", "Price of fish", 0.34,
           unit="$ a pound", slider=(0.1, 1, 0.01), valid=(0, 10),
           help="Fixed for the whole run. We read it as 2003 dollars, the first paper's year."),
)
# fmt: on


@fish.stock(
    "Juveniles",
    "fish",
    inflows=("births", "young_correction"),
    outflows=("maturing", "juvenile_deaths"),
)
def juveniles(initial_juveniles: Value) -> Value:
    """Young fish, too small to catch or to spawn."""
    return initial_juveniles


@fish.flow("Maturing", "fish a year", BOTH_PAPERS + GUARDED)
def maturing(
    juveniles: Value, maturation_time: Value, juvenile_deaths: Value, time_step: Value
) -> Value:
    """Young fish that join the adults."""
    return at_most(juveniles / maturation_time, juveniles / time_step - juvenile_deaths)


@fish.variable("Spawning biomass", "t")
def spawning_biomass(spawners: Value, fish_weight: Value) -> Value:
    """The weight of the spawning females."""
    return fish_weight * spawners


@fish.variable("Mature biomass", "t")
def mature_biomass(mature: Value, fish_weight: Value) -> Value:
    """The weight of all adult fish."""
    return fish_weight * mature


@fish.variable("Fish left to catch", "t a year", OURS)
def catchable(mature: Value, natural_deaths: Value, fish_weight: Value, time_step: Value) -> Value:
    """The rate of fishing that would take, in one step, every adult that nature leaves."""
    return (mature / time_step - natural_deaths) * fish_weight


@ocean.variable("El Niño", "index")
def el_nino(el_nino_curve: Lookup, year: Value) -> Value:
    """Ocean conditions this year; lower in warm El Niño years."""
    return el_nino_curve(year)


@rule.stock("Years since assessment", "years", inflows=("time_passing",), outflows=("clock_reset",))
def assessment_age() -> float:
    """How old the latest assessment is."""
    return 0


@rule.flow("Time passing", "years a year")
def time_passing() -> float:
    """The assessment ages by a year each year."""
    return 1


@rule.variable("Assessment due", "yes or no")
def assessment_due(assessment_age: Value, abc_interval: Value) -> Flag:
    """There is an assessment at the start, and again whenever the interval has passed."""
    return (assessment_age <= 0) | (assessment_age > abc_interval - 1e-6)


@rule.flow("Clock reset", "years a year")
def clock_reset(assessment_due: Flag, assessment_age: Value, time_step: Value) -> Value:
    """A new assessment starts the count again."""
    return where(assessment_due, assessment_age / time_step, 0)


@rule.stock("Assessed catch limit", "t a year", inflows=("reassessment",))
def assessed_abc(first_abc: Value) -> Value:
    """The latest assessment's advice, which stands until the next."""
    return first_abc


@rule.flow("Reassessment", "t a year, each year")
def reassessment(
    assessment_due: Flag, advised_catch: Value, assessed_abc: Value, time_step: Value
) -> Value:
    """An assessment replaces the old advice with the new in one step."""
    return where(assessment_due, (advised_catch - assessed_abc) / time_step, 0)


@rule.variable("Catch limit (ABC)", "t a year", BOTH_PAPERS + "; the quota is ours")
def abc(capped_limit: Value, quota: Value, quota_mode: str) -> Value:
    """The limit that the fleet is given: the rule's, unless a quota overrides it."""
    return where(is_set(quota) & (quota_mode == "fixed"), quota, minimum(capped_limit, quota))


@money.flow("Revenue", "$ a year")
def revenue(harvest: Value, pounds_per_tonne: Value, price: Value) -> Value:
    """What the catch sells for, in 2003 dollars."""
    return harvest * pounds_per_tonne * price


@money.stock("Total revenue", "$", inflows=("revenue",))
def total_revenue() -> float:
    """All revenue since 1980, in 2003 dollars and not discounted."""
    return 0


@money.variable("Revenue per vessel", "$ a year")
def revenue_per_vessel(revenue: Value, vessels: Value) -> Value:
    """What the average boat earns before costs."""
    return divide(revenue, vessels, 0)


@money.variable("Net income of the fleet", "$ a year", OURS)
def net_income(net_income_per_vessel: Value, vessels: Value) -> Value:
    """What all the boats keep after their costs."""
    return net_income_per_vessel * vessels


@fleet.variable("Season open", "share", OURS)
def season(harvest: Value, fishing_power: Value, abc: Value, effort: Value) -> Value:
    """We take it as the catch over what the fleet could land with no limits."""
    return at_most(divide(harvest, fishing_power, where(abc * effort > 0, 1, 0)), 1)
