"""The times at which a run is worked out."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from sim.engine.ir.ops import Value

# The share of a step that is put down to rounding: 0.3 * 3 is not quite 0.9.
_ROUNDING = 1e-6


@dataclass(frozen=True)
class Clock:
    """From `start` in equal steps, to the last time that is not after `stop`.

    Time is called years, whatever a model counts it in.
    """

    start: float
    stop: float
    step: float = 1

    def __post_init__(self) -> None:
        if not all(map(math.isfinite, (self.start, self.stop, self.step))):
            raise ValueError(f"{self} must have a finite start, stop and step.")
        if self.step <= 0 or self.stop < self.start:
            raise ValueError(f"{self} must run forwards.")

    @cached_property
    def steps_per_year(self) -> int | None:
        """None unless the step divides 1. A typed 0.3333333 counts as a third."""
        count = round(1 / self.step)
        return count if abs(count * self.step - 1) < _ROUNDING else None

    @property
    def spacing(self) -> float:
        """The time between steps: `step`, or the exact fraction that it stands for."""
        return 1 / self.steps_per_year if self.steps_per_year else self.step

    @cached_property
    def steps(self) -> int:
        """How many times there are, with the first and the last."""
        return math.floor((self.stop - self.start) / self.spacing + _ROUNDING) + 1

    @property
    def last(self) -> float:
        """`stop`, or the last time before it if no step lands there."""
        time = self.time(self.steps - 1)
        return self.stop if self.stop - time < _ROUNDING * self.step else time

    def time(self, index: int) -> float:
        return float(self._after(index))

    def times(self) -> Value:
        return np.asarray(self._after(np.arange(self.steps, dtype=np.float64)))

    def calendar_years(self) -> Value:
        """The whole year that each step falls in, counted from that of the start."""
        years: Value = np.floor(self.times() + _ROUNDING * min(1, self.step))
        return np.asarray(years - years[0])

    def _after(self, steps: int | Value) -> float | Value:
        # Dividing lands exactly on every whole year, which multiplying by 0.1 does not.
        per_year = self.steps_per_year
        return self.start + (steps / per_year if per_year else steps * self.step)
