"""What each option yields against the status quo, term by term, and when a loss is made up."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from sim.analysis.measure import Measure
from sim.analysis.standings import Standing
from sim.analysis.terms import Term
from sim.briefing.amounts import in_percent
from sim.briefing.study import Study
from sim.engine.ir.ops import Value
from sim.text.messages import joined


@dataclass(frozen=True)
class Balance:
    """How an option's running total ends, after a term of loss."""

    # "covered" is by gains that came first; "even" is a gap within the noise.
    kind: Literal["made_up", "covered", "even", "behind"]
    # The first year from which the total is never behind again.
    year: int | None = None


def parts_of(study: Study) -> list[Term]:
    """The short, medium and long terms, as far as the run reaches."""
    return [term for term in study.terms.values() if term.name != "whole"]


class Losses:
    def __init__(self, study: Study) -> None:
        self._study, self.reference = study, study.reference
        self.measure = _yield_of(study)
        self.by_term = {
            term: study.standing_in(self.measure.name, term) for term in parts_of(study)
        }

    def share(self, option: int, term: Term) -> float | None:
        """The change from the reference. None where a share of it would mean nothing."""
        return change_of(self.by_term[term], option, self.reference)

    def terms_lost(self, option: int) -> list[Term]:
        return [term for term, one in self.by_term.items() if is_ahead(one, self.reference, option)]

    @cached_property
    def yearly(self) -> Value | None:
        """As (options, years). None unless the measure is a yearly flow that can be added up."""
        cards = self._study.scored
        series = {
            "mean_catch": [one.roles.catch for one in cards],
            "mean_revenue": [one.roles.revenue for one in cards],
            "mean_profit": [one.roles.profit for one in cards],
        }.get(self.measure.name)
        if series is None or not all(series):
            return None
        return np.array([one.yearly_means[name] for one, name in zip(cards, series, strict=True)])

    def balance(self, option: int) -> Balance | None:
        lost, whole = self.terms_lost(option), self._study.terms["whole"]
        if not lost or self.yearly is None:
            return None
        if self._study.standing_in(self.measure.name, whole).level(option, self.reference):
            return Balance("even")
        total = np.cumsum(self.yearly[option] - self.yearly[self.reference])
        if total[-1] < 0:
            return Balance("behind")
        year = whole.first + int(max(np.flatnonzero(total < 0), default=-1)) + 1
        return Balance("made_up", year) if year > lost[0].first else Balance("covered")


def is_ahead(standing: Standing, one: int, other: int) -> bool:
    """On average. A large loss in half of the futures is a cost, though it is no clear lead."""
    return (one, other) in standing.wins and not standing.is_tiny(one, other)


def change_of(standing: Standing, option: int, reference: int) -> float | None:
    measure, value, usual = standing.measure, standing.values[option], standing.values[reference]
    # Beside next to nothing, a change runs to thousands of per cent.
    if measure.is_share or measure.better == "less" or not 0 <= value < 10 * usual:
        return None
    return float(value / usual - 1)


def signed_percent(share: float) -> str:
    return joined("", ("\N{MINUS SIGN}" if share < 0 else "+", in_percent(abs(share))))


def _yield_of(study: Study) -> Measure:
    """Among several stocks the catch may be one stock's, and only the money is the fleet's. With
    costs, a smaller catch may be no loss."""
    usual = ("mean_catch", study.money)
    by_money = study.roles.has_several_stocks or study.money == "mean_profit"
    names = usual[::-1] if by_money else usual
    return next((study.measures[name] for name in names if name in study.measures), study.goal)
