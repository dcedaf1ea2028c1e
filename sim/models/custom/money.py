"""A fishery's money, as its user gave it. What was not given is not shown."""

import copy
from dataclasses import asdict, dataclass, replace
from typing import Any

from sim.data.dataset import LARGEST, tidy
from sim.engine.declare import Sector
from sim.engine.ir.ops import Value, divide
from sim.engine.settings.kinds import OURS, Number
from sim.spec.display import Chart
from sim.spec.roles import Roles
from sim.text import units
from sim.text.errors import InputError, quoted
from sim.text.messages import msg, verbatim
from sim.text.units import Unit

LONGEST_CURRENCY = 20
_YOURS = msg("Given with your data")

sector = Sector("Money", OURS)
# fmt: off
sector.add(
    Number("price", "Price of fish", 1, unit="", slider=None, valid=(0, 1000 * LARGEST),
           source=_YOURS, help="The same in every year. It changes no catch and no stock."),
    Number("boats", "Boats", 1, unit="boats", slider=None, valid=(1, 10_000_000), source=_YOURS,
           recorded=True, help="How many share the catch. Effort, not this, sets the fishing."),
    Number("boat_cost", "Cost of a boat", 0, unit="", slider=None, valid=(0, LARGEST),
           source=_YOURS,
           help="What one boat costs to run for a year. It rises and falls with the effort used."),
)
# fmt: on
sector.constant(
    "costed_effort",
    "Effort that the cost is for",
    1,
    "units",
    "The effort at which a boat costs what was given.",
)  # fmt: skip


@sector.variable("Revenue", "$ a year")
def revenue(harvest: Value, price: Value) -> Value:
    """What the catch sells for."""
    return harvest * price


@sector.variable("Costs", "$ a year")
def costs(
    harvest: Value, cpue: Value, costed_effort: Value, boats: Value, boat_cost: Value
) -> Value:
    """In proportion to the effort that it takes to land the catch."""
    return boats * boat_cost * divide(harvest, cpue, 0) / costed_effort


@sector.variable("Profit", "$ a year")
def profit(revenue: Value, costs: Value) -> Value:
    """Revenue less costs. It feeds back to nothing."""
    return revenue - costs


@dataclass(frozen=True)
class Money:
    """Made by `money_of`, which checks it."""

    # For one unit of the catch.
    price: float
    currency: str
    # Of one boat for a year, at the recent effort.
    cost: float | None = None
    boats: float | None = None

    @property
    def unit(self) -> Unit:
        return units.currency(self.currency)

    def to_document(self) -> dict[str, Any]:
        return {name: value for name, value in asdict(self).items() if value is not None}

    def sector(self, catch_unit: Unit) -> Sector:
        """With only what can be worked out from the figures given."""
        changes: dict[str, dict[str, Any]] = {
            "price": {"default": self.price, "unit": self.unit.per(catch_unit)},
            "boats": {"default": self.boats},
            "boat_cost": {"default": self.cost, "unit": self.unit.a_year},
        }
        own, kept = copy.copy(sector), None if self.cost is not None else 1
        own.settings = [
            replace(one, **changes[one.name])
            for one in sector.settings
            if changes[one.name]["default"] is not None
        ]
        own.variables = [replace(one, unit=self.unit.a_year) for one in sector.variables[:kept]]
        own.constants = [] if self.cost is None else sector.constants
        return own

    def in_roles(self, roles: Roles) -> Roles:
        after_costs = "" if self.cost is None else "profit"
        return replace(
            roles,
            revenue="revenue",
            gain=after_costs,
            profit=after_costs,
            fleet="boats" if self.boats else "",
            dollars=verbatim(self.currency),
            currency=self.unit,
        )

    def chart(self) -> Chart:
        unit = self.unit.a_year
        if self.cost is None:
            help = msg("At a price that you can set under Assumptions.")
            return Chart("revenue", msg("Revenue"), unit, help, caption=msg("At your price"))
        help = msg("At a price and costs that you can set under Assumptions.")
        beside, caption = (("revenue", msg("Revenue")),), msg("At your price and costs")
        return Chart("profit", msg("Profit"), unit, help, companions=beside, caption=caption)


def money_of(
    price: object = None, currency: object = None, cost: object = None, boats: object = None
) -> Money | None:
    """From numbers or typed text. None if nothing was given."""
    settings = {one.name: one for one in sector.settings}

    def number(name: str, typed: object, setting: str) -> Any:
        is_blank = typed is None or (isinstance(typed, str) and not typed.strip())
        return None if is_blank else replace(settings[setting], name=name).check(typed)

    each, running = number("price", price, "price"), number("cost", cost, "boat_cost")
    count, name = number("boats", boats, "boats"), "" if currency is None else tidy(currency)
    if not name and (each, running, count) == (None, None, None):
        return None
    if not (each and name):
        raise InputError(
            msg("To show money, give a price above zero and a currency; or leave all money out.")
        )
    if len(name) > LONGEST_CURRENCY or name[0].isdigit():
        raise InputError(
            msg(
                "The currency must be a name or a sign of up to {most} letters, such as EUR, not "
                "{value}.",
                most=LONGEST_CURRENCY,
                value=quoted(name),
            )
        )
    if running is not None and count is None:
        raise InputError(msg("The cost is that of one boat, so give the number of boats too."))
    return Money(each, name, running, count)
