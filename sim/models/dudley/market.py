"""Prices, incomes, and how they move the catch rate that fishers accept."""

from sim.engine.declare import Sector
from sim.engine.ir.ops import Flag, Lookup, Value, divide, minimum, where
from sim.engine.settings.curves import Curve
from sim.engine.settings.kinds import Number, Switch
from sim.models.dudley.provenance import NOTES, PINNED, RECONSTRUCTED, adjustment_time

market = Sector("Market", RECONSTRUCTED)

# fmt: off
market.add(
    Number("acceptable_cpue", "Acceptable catch rate", 40,
           unit="t a unit a year", slider=(5, 100, 1), valid=(0.1, 1e5), lever=True,
           help="The lowest catch rate worth fishing for. Subsidies lower it."),
    Number("initial_price", "Starting price", 1000,
           unit="$ a t", slider=(100, 3000, 50), valid=(0, 1e6), source=PINNED,
           help="The price in year 0, in constant dollars of no real year."),
    Number("max_price", "Highest price", 3000,
           unit="$ a t", slider=(500, 5000, 50), valid=(0, 1e6), source=PINNED,
           help="The price at which buyers turn to other food."),
    adjustment_time("market_memory", "The market's memory of landings", 1, (0.25, 5, 0.25),
                    "The span against which buyers judge today's supply."),
    adjustment_time("price_time", "Time for a price to feel normal", 5, (1, 10, 0.5),
                    "How long buyers take to get used to a new price."),
    Switch("income_effect", "Hard times lower the bar", True, source=NOTES,
           help="When incomes fall, fishers put up with a lower catch rate."),
    adjustment_time("income_time", "Time for an income to feel normal", 5, (1, 10, 0.5),
                    "How long fishers take to get used to a new income."),
    Curve("price_curve", "Price curve",
          ((0, 2.5), (0.56, 1.6), (1, 1), (1.4, 0.73), (1.96, 0.53), (2.66, 0.38), (3.56, 0.29),
           (5.5, 0.18), (8, 0.1)),
          x_label="Landings ÷ usual", y_label="Price ÷ usual", valid=(0.01, 5),
          help="Scarce fish are dear, and a glut is cheap."),
    Curve("income_curve", "Income curve",
          ((0, 0.4), (0.21, 0.52), (0.46, 0.69), (0.72, 0.865), (1, 1), (1.49, 1.15), (2, 1.25)),
          x_label="Income ÷ usual", y_label="Accepted catch rate ÷ normal", valid=(0.05, 3),
          source=PINNED, help="How income moves the catch rate that fishers accept."),
)
# fmt: on


@market.memory("Usual landings", "t a year", follows="harvest", over="market_memory")
def usual_landings(harvest: Value) -> Value:
    """The supply that buyers are used to."""
    return harvest


@market.variable("Price", "$ a t")
def price(
    max_price: Value, usual_price: Value, price_curve: Lookup, harvest: Value, usual_landings: Value
) -> Value:
    """Higher when landings fall short of the usual, in constant dollars of no real year."""
    return minimum(max_price, usual_price * price_curve(divide(harvest, usual_landings, 1)))


@market.memory("Usual price", "$ a t", follows="price", over="price_time")
def usual_price(initial_price: Value) -> Value:
    """The price that buyers are used to."""
    return initial_price


@market.flow("Income per unit", "$ a unit a year")
def income(cpue: Value, price: Value) -> Value:
    """What one working unit earns, before costs."""
    return cpue * price


@market.memory("Usual income", "$ a unit a year", follows="income", over="income_time")
def usual_income(income: Value) -> Value:
    """The income that fishers are used to."""
    return income


@market.variable("Catch rate accepted now", "t a unit a year")
def accepted_cpue(
    acceptable_cpue: Value,
    income_effect: Flag,
    income_curve: Lookup,
    income: Value,
    usual_income: Value,
) -> Value:
    """The lowest catch rate that fishers will put up with. Hard times lower it."""
    return acceptable_cpue * where(income_effect, income_curve(divide(income, usual_income, 1)), 1)


@market.flow("Revenue", "$ a year")
def revenue(harvest: Value, price: Value) -> Value:
    """What the catch sells for."""
    return harvest * price


@market.stock("Total revenue", "$", inflows=("revenue",))
def total_revenue() -> float:
    """All revenue since year 0, not discounted."""
    return 0


@market.stock("Total income per unit", "$ a unit", inflows=("income",))
def total_income() -> float:
    """What a unit that had fished since year 0 would have earned."""
    return 0
