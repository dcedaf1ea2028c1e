"""Numbers that sum up a run, and the usual ways to work them out."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal, TypeAlias

import numpy as np

from sim.engine.ir.ops import Value
from sim.text.units import Measured

# From a series (runs, steps) and the time step to one number a run.
Reducer: TypeAlias = Callable[[Value, float], Value]


@dataclass(frozen=True)
class Outcome(Measured):
    """One number that sums up some years of a run. `{end_year}` in the label is filled in."""

    text_fields = ("label", "help")

    name: str
    label: str
    unit: str
    series: str
    reduce: Reducer
    better: Literal["more", "less"] | None
    help: str

    @property
    def of_any_years(self) -> Reducer:
        return self.reduce.then if isinstance(self.reduce, After) else self.reduce


@dataclass(frozen=True)
class After:
    """Sums up a whole run without its first years, which are history."""

    years: int
    then: Reducer

    def __call__(self, series: Value, time_step: float) -> Value:
        return self.then(series[:, round(self.years / time_step) :], time_step)


def final(series: Value, _time_step: float) -> Value:
    return series[:, -1]


def accumulated(series: Value, time_step: float) -> Value:
    """For a running total. Over part of a run, what was there before is taken off."""
    return final(series, time_step)


def yearly_mean(series: Value, _time_step: float) -> Value:
    # The last value is a rate that is never applied.
    mean: Value = series[:, :-1].mean(axis=1)
    return mean


def lowest(series: Value, _time_step: float) -> Value:
    least: Value = series.min(axis=1)
    return least


def years_below(level: float) -> Reducer:
    def count(series: Value, time_step: float) -> Value:
        return np.asarray((series[:, :-1] < level).sum(axis=1) * time_step, dtype=np.float64)

    return count
