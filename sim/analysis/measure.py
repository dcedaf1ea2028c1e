"""What a measure is, and the batch of runs that it reads by whole years."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from typing import Any, Literal

import numpy as np

from sim.analysis.terms import Term
from sim.engine.ir.ops import Value, divide
from sim.engine.result import Result
from sim.spec.model import Model
from sim.spec.roles import FishStock, Roles
from sim.text.messages import msg, sentences
from sim.text.numbers import amount, formatted
from sim.text.units import unit_of

# For the models that have no discount rate of their own.
DISCOUNT_RATE = 0.05
ILLUSTRATION = msg("An illustration has not been checked against real figures.")


class YearlyRuns:
    """A batch of runs, read by whole years."""

    def __init__(self, model: Model, result: Result) -> None:
        self.result, self.roles = result, model.about.roles
        self.start, self._whole_years = model.about.start_year, model.about.whole_years
        self.per_year = round(1 / result.settings.get("time_step", 1))
        self._yearly: dict[tuple[str, int, int], Value] = {}

    def status(self, stock: FishStock) -> Value:
        """After each step that was lived."""
        status = self.result[stock.status]
        return status if self._whole_years else status[:, 1:]

    def steps(self, term: Term) -> slice:
        return slice(*((y - self.start) * self.per_year for y in (term.first, term.last + 1)))

    def yearly(self, series: str, term: Term) -> Value:
        """Several measures read the same years, so they are kept. Do not write to them."""
        if (key := (series, term.first, term.last)) not in self._yearly:
            values = self.result[series][:, self.steps(term)]
            # Several times faster than a mean along so short an axis.
            total = np.einsum("ryk->ry", values.reshape(len(values), -1, self.per_year))
            self._yearly[key] = total / self.per_year
        return self._yearly[key]

    def mean(self, series: str, term: Term) -> Value:
        return np.asarray(self.result[series][:, self.steps(term)].mean(axis=1))

    def final_status(self, stock: FishStock, term: Term) -> Value:
        return self.status(stock)[:, self.steps(term).stop - 1]

    def stays_above_limit(self, stock: FishStock, term: Term) -> Value:
        lowest = self.status(stock)[:, self.steps(term)].min(axis=1)
        return np.asarray(lowest >= stock.points.limit, float)

    def has_collapsed(self, stock: FishStock, term: Term) -> Value:
        return np.asarray(self.final_status(stock, term) < stock.points.collapse, float)

    def years_to_rebuild(self, stock: FishStock, term: Term) -> Value:
        """Infinite where the run ends first."""
        steps = self.steps(term)
        # A stock that settles on the target from below has reached it, for any purpose.
        below = self.status(stock)[:, steps.start :] < 0.99 * stock.points.target
        fell = below.argmax(axis=1)
        back = ~below & (np.arange(below.shape[1]) > fell[:, None])
        years = np.where(back.any(axis=1), (back.argmax(axis=1) - fell) / self.per_year, np.inf)
        return np.where(below[:, : steps.stop - steps.start].any(axis=1), years, 0.0)

    def catch_swing(self, term: Term) -> Value:
        from_year_before = Term(term.name, max(term.first - 1, self.start), term.last, term.origin)
        catch = self.yearly(self.roles.catch, from_year_before)
        total = (catch[:, 1:] + catch[:, :-1]).sum(axis=1) / 2
        return divide(np.abs(np.diff(catch)).sum(axis=1), total, 0)

    def revenue_value(self, term: Term) -> Value:
        rate = np.reshape(self.result.settings.get("discount_rate", DISCOUNT_RATE), (-1, 1))
        waited = np.arange(term.first, term.last + 1.0) - term.origin
        revenue = self.yearly(self.roles.revenue, term)
        return np.asarray((revenue / (1.0 + rate) ** waited).sum(axis=1))

    def pressure(self, stock: FishStock, term: Term) -> Value:
        """Each year's harvest rate, as a multiple of the proper one."""
        rate = divide(self.yearly(stock.catch, term), self.yearly(stock.exploited, term), 0)
        declared = stock.points.proper_rate
        proper: Any = declared(self.result.settings) if callable(declared) else declared
        return divide(rate, np.reshape(proper, (-1, 1)), 0)


@dataclass(frozen=True)
class Measure:
    name: str
    label: str
    unit: str
    better: Literal["more", "less"] | None
    definition: str
    needs: tuple[str, ...]
    of_each: Callable[[YearlyRuns, Term], Value]
    # From (..., futures) to (...).
    combine: Callable[[Value], Value] = lambda values: np.asarray(values.mean(axis=-1))
    # The value that stands for "not within the run".
    never: float = np.inf
    is_illustration: bool = False
    # Whether each future gives 0 or 1.
    is_chance: bool = False
    # For a chance of collapse: the level, in words, that a stock ends the term below.
    ends_below: str = ""
    # Where its label ends in a stock or a term: the label without that, and the stock's own.
    untitled: str = ""
    stock: str = ""

    def __post_init__(self) -> None:
        object.__setattr__(self, "unit", unit_of(self.unit))

    @property
    def is_share(self) -> bool:
        return unit_of(self.unit).is_share

    def marked(self, roles: Roles) -> "Measure":
        """Its label says so if it rests on an illustration, so that no page can leave that out."""
        if self.is_illustration or set(self.needs).isdisjoint(roles.illustrations):
            return self
        return replace(
            self,
            label=msg("{measure} (illustration)", measure=self.label),
            untitled=self.untitled and msg("{measure} (illustration)", measure=self.untitled),
            definition=sentences(self.definition, ILLUSTRATION),
            is_illustration=True,
        )

    def shown(self, value: float) -> str:
        if value >= self.never:
            return msg("not by the end")
        return share_in_words(value) if self.is_share else amount(self.coarse(value), self.unit)

    def span(self, values: Iterable[float]) -> str:
        """From the lowest to the highest, or one figure if they read the same."""
        ordered = sorted(values)
        low, high = self.shown(ordered[0]), self.shown(ordered[-1])
        return low if low == high else msg("{low} to {high}", low=low, high=high)

    def coarse(self, value: float) -> float:
        """Years to rebuild go to a tenth, but not to 0, which means that none were needed."""
        if 0 < value < self.never < np.inf:
            return max(0.1, round(value, 1))
        return value


def share_in_words(share: float) -> str:
    """With a decimal near either end, so that a small chance does not read as none."""
    return formatted(share, ".1%" if 0 < min(share, 1 - share) < 0.095 else ".0%")


def middle(values: Value) -> Value:
    """A median that is always one of the values, so that it never blends in a "never"."""
    return np.asarray(np.quantile(values, 0.5, axis=-1, method="higher"))
