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
    """One number that sums up a run. `{end_year}` in the label is filled in."""

    text_fields = ("label", "help")

    name: str
    label: str
    unit: str
    series: str
    reduce: Reducer
    better: Literal["more", "less"] | None
    help: str


def final(series: Value, _time_step: float) -> Value:
    return series[:, -1]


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
