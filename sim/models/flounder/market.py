"""The dockside price, and what fish buyers gain from it."""

from dataclasses import dataclass

import numpy as np

from sim.engine.inputs import Inputs
from sim.engine.ir.ops import UNSET, Value, divide
from sim.engine.settings.kinds import Choice, Number
from sim.engine.settings.tables import TableSetting, column
from sim.models.flounder.provenance import ASSUMED, INFERRED, MONTHS, REPORTED
from sim.models.flounder.stock import AGE, AGES, FORMS
from sim.text.errors import InputError
from sim.text.messages import msg
from sim.text.numbers import exact
from sim.text.units import dollars

MONTH = column("Month", 1, (1, MONTHS), whole=True)

_GROUP = "The market"
# fmt: off
_DEMAND = (
    Number("price_ceiling", "Price ceiling", 1600,
           unit="$ a tonne", slider=(1000, 2500, 25), valid=(0, 100_000), group=_GROUP,
           source=REPORTED, help="The price when little is landed. All money is 1976 dollars."),
    Number("price_floor", "Price floor", 330,
           unit="$ a tonne", slider=(100, 800, 10), valid=(0, 100_000), group=_GROUP,
           source=REPORTED, help="The price in a glut, set by imported frozen fish."),
    Number("scarce_landings", "Ceiling holds up to", 450,
           unit="t a month", slider=(200, 900, 10), valid=(1, 100_000), group=_GROUP,
           source=REPORTED, help="Above these landings the price drops onto the demand curve."),
    Number("glut_landings", "Floor holds from", 2000,
           unit="t a month", slider=(1000, 4000, 50), valid=(1, 100_000), group=_GROUP,
           source=REPORTED, help="At these landings the price drops to the floor."),
    Number("demand_base", "Demand curve: base price", 219,
           unit="$ a tonne", slider=(0, 500, 1), valid=(0, 100_000), group=_GROUP,
           source=REPORTED, help="In between, price is this plus the next number over landings."),
    Number("demand_spending", "Demand curve: spending", 512_580,
           unit="$ a month", slider=(250_000, 800_000, 5000), valid=(1, 1e9), group=_GROUP,
           source=INFERRED, help="What buyers spend beyond the base price, whatever is landed."),
)
SETTINGS = (
    Choice("surplus_form", "Buyers' gain", "as_run", options=FORMS, source=INFERRED,
           help="As it ran, it is about twice the area under the demand curve."),
    *_DEMAND,
    TableSetting("demand_by_month", "Demand by month", (),
          columns=(MONTH,
                   *(column(s.label, None, s.valid, s.unit, optional=True) for s in _DEMAND)),
          spare=len(_DEMAND) - 1, group=_GROUP, source=REPORTED,
          help="Months whose demand differs. A cell of none keeps the value above."),
    TableSetting("premium_by_age", "Price premium by age", tuple((age, 0) for age in AGES),
          columns=(AGE, column("Premium", 0, (-1, 10), percent=True)), complete=True,
          group=_GROUP, source=ASSUMED, help="0.2 sells that age at 20% above the market price."),
    Number("discount_rate", "Discount rate", 0.05,
           unit="per year", slider=(0, 0.15, 0.005), valid=(0, 1), percent=True, group=_GROUP,
           source=REPORTED, help="How much less a dollar counts for each year of waiting."),
)
# fmt: on


@dataclass(frozen=True)
class Demand:
    """One month's. The price jumps at both ends of the curve, as the published results need."""

    ceiling: Value
    floor: Value
    scarce: Value
    glut: Value
    base: Value
    spending: Value
    as_run: bool

    def price(self, landings: Value) -> Value:
        between = self.base + self.spending / np.maximum(landings, self.scarce)
        between = np.minimum(np.maximum(between, self.floor), self.ceiling)
        lower = np.where(landings >= self.glut, self.floor, between)
        return np.where(landings <= self.scarce, self.ceiling, lower)

    def consumer_surplus(self, landings: Value, price_paid: Value) -> Value:
        if self.as_run:
            return np.maximum((self.ceiling - price_paid) * (self.scarce + self.glut) / 2, 0)
        gain = np.maximum(self._area_under(landings) - price_paid * landings, 0)
        return np.where(landings > self.scarce, gain, 0.0)

    def _area_under(self, landings: Value) -> Value:
        left, right = self._curve_falls_to(self.ceiling), self._curve_falls_to(self.floor)
        along = np.minimum(np.maximum(landings, left), right)
        curved = self.base * (along - left) + self.spending * np.log(along / left)
        level = self.ceiling * np.minimum(landings, left)
        return np.asarray(level + curved + self.floor * np.maximum(landings - right, 0))

    def _curve_falls_to(self, price: Value) -> Value:
        """With the report's numbers, this is one end of the curve or the other."""
        landings = divide(self.spending, np.maximum(price - self.base, 0), UNSET)
        return np.minimum(np.maximum(landings, self.scarce), self.glut)


def demand_of(inputs: Inputs) -> list[Demand]:
    """For each month."""
    usual = [inputs.values[setting.name] for setting in _DEMAND]
    months = [usual] * MONTHS
    for month, *cells in inputs.values["demand_by_month"]:
        months[int(month) - 1] = [u if c == UNSET else c for u, c in zip(usual, cells, strict=True)]
    as_run = inputs.values["surplus_form"] == "as_run"
    return [Demand(*numbers, as_run=as_run) for numbers in months]  # type: ignore[misc]


def check(inputs: Inputs) -> None:
    special = set(inputs.values["demand_by_month"][:, 0])
    for month, demand in enumerate(inputs.once(demand_of), 1):
        own_month = month if month in special else None
        if found := _first(demand.floor > demand.ceiling, demand.floor, demand.ceiling):
            raise InputError(_floor_too_high(found[0], found[1], own_month))
        if found := _first(demand.scarce >= demand.glut, demand.scarce, demand.glut):
            raise InputError(_glut_too_small(found[0], found[1], own_month))


def _floor_too_high(floor: str, ceiling: str, month: int | None) -> str:
    prices = {"floor": dollars(floor), "ceiling": dollars(ceiling)}
    if month is None:
        return msg(
            "The price floor [price_floor] of {floor} is above the price ceiling "
            "[price_ceiling] of {ceiling}; lower the floor or raise the ceiling.",
            **prices,
        )
    return msg(
        "The price floor [price_floor] of {floor} is above the price ceiling "
        "[price_ceiling] of {ceiling} in month {month}; lower the floor or raise the ceiling.",
        month=month,
        **prices,
    )


def _glut_too_small(scarce: str, glut: str, month: int | None) -> str:
    if month is None:
        return msg(
            "The ceiling holds up to {scarce} t [scarce_landings] but the floor from "
            "{glut} t [glut_landings]; make the first smaller than the second.",
            scarce=scarce,
            glut=glut,
        )
    return msg(
        "The ceiling holds up to {scarce} t [scarce_landings] but the floor from "
        "{glut} t [glut_landings] in month {month}; make the first smaller than the second.",
        scarce=scarce,
        glut=glut,
        month=month,
    )


def _first(wrong: object, *values: Value) -> list[str]:
    """The values of the first run that is wrong, if any is."""
    if not np.any(np.asarray(wrong)):
        return []
    flags, *arrays = np.broadcast_arrays(np.atleast_1d(np.asarray(wrong)), *values)
    return [exact(array[flags][0]) for array in arrays]
