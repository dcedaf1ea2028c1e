"""A chart's axes: round marks, their words, and where a value lies."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from sim.engine.ir.ops import Value
from sim.text.messages import Digits, msg
from sim.text.numbers import exact
from sim.text.translation import translated

# The size of a chart's type, and the height of a line of it.
TYPE = 8.0
LINE = 10.0


def array(values: ArrayLike) -> Value:
    return np.asarray(values, dtype=np.float64)


@dataclass(frozen=True)
class Axis:
    low: float
    high: float
    marks: Value
    # Without thousands marks, as for years.
    plain: bool = False
    # Where `low` and `high` lie in the drawing.
    start: float = 0
    end: float = 1

    def between(self, start: float, end: float) -> "Axis":
        return replace(self, start=start, end=end)

    def place(self, values: ArrayLike) -> Value:
        """What lies beyond the axis is put at its end."""
        share = ((array(values) - self.low) / (self.high - self.low)).clip(0, 1)
        return array(self.start + share * (self.end - self.start))

    def at(self, value: float) -> float:
        return float(self.place(value))

    @cached_property
    def words(self) -> list[str]:
        return [translated(self._in_words(mark)) for mark in self.marks]

    @property
    def ticks(self) -> list[tuple[float, str]]:
        return list(zip(self.place(self.marks).tolist(), self.words, strict=True))

    def _in_words(self, mark: float) -> str:
        largest = np.abs(self.marks).max()
        if largest >= 1e15:
            return Digits(f"{mark:.4g}")
        if mark and largest >= 2e9:
            # Translators: billions, beside a chart's axis.
            return msg("{number} bn", number=exact(mark / 1e9))
        if mark and largest >= 2e6:
            # Translators: millions, beside a chart's axis.
            return msg("{number} m", number=exact(mark / 1e6))
        digits = exact(round(mark, 10) + 0.0)  # Adding 0 turns -0 into 0.
        return Digits(digits.replace(",", "")) if self.plain else digits


def axis_for(
    values: ArrayLike, most: int, *, tight: bool = False, years: bool = False, whole: bool = False
) -> Axis:
    """With about `most` steps at most. Unless `tight`, it reaches out to round marks."""
    known = array(values)[np.isfinite(array(values))]
    low, high = (float(known.min()), float(known.max())) if known.size else (0.0, 1.0)
    if high - low < 1e-8 * max(1, abs(high)):
        high = low + (1 if years else max(1, abs(low) / 10))
    least = (high - low) / max(1 if tight else 2, most)
    size = 10 ** np.floor(np.log10(least))
    step = next(size * times for times in (1, 2, 5, 10) if size * times >= least * (1 - 1e-9))
    if (years or whole) and high - low >= 1:
        step = max(1, step)
    if not tight:
        low, high = step * np.floor(low / step + 1e-9), step * np.ceil(high / step - 1e-9)
    marks = step * np.arange(np.ceil(low / step - 1e-9), np.floor(high / step + 1e-9) + 1)
    return Axis(low, high, marks, plain=years)


def are_whole(values: ArrayLike) -> bool:
    """Counts have no marks between them."""
    known = array(values)[np.isfinite(array(values))]
    return bool(known.size and (known % 1 == 0).all() and np.abs(known).max() > 1)


def cell_edges(centres: ArrayLike) -> Value:
    """Halfway between each and the next, and as far again at both ends."""
    middles = array(centres)
    if len(middles) < 2:
        return array([*(middles - 0.5), *(middles + 0.5)])
    inner = (middles[1:] + middles[:-1]) / 2
    return np.hstack([2 * middles[0] - inner[0], inner, 2 * middles[-1] - inner[-1]])
