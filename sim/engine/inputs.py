"""Checked, frozen settings for one batch."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from typing import Any, TypeVar, cast

import numpy as np
from numpy.typing import ArrayLike, NDArray

from sim.engine import chance
from sim.engine.ir.ops import Value
from sim.engine.settings.kinds import Number, Setting
from sim.text.errors import InputError
from sim.text.messages import listed

MOST_RUNS = 10_000_000
MOST_STEPS = 100_000
MOST_BYTES = 2_000_000_000

T = TypeVar("T")


@dataclass(frozen=True)
class Inputs:
    # Every setting in plain form; an array where runs differ.
    settings: Mapping[str, Any]
    # The same, as equations receive them.
    values: Mapping[str, Any]
    # What policy settings are before `policy_start`, where that differs.
    before_policy: Mapping[str, Any]
    runs: int
    start_year: int
    # Anything that the engine changed on the user's behalf.
    notes: tuple[str, ...] = ()
    # Where the baseline differs from the defaults, as after a calibration.
    baseline: Mapping[str, Any] = field(default_factory=dict)
    _draws: dict[str, Value] = field(default_factory=dict, repr=False, compare=False)
    _derived: dict[object, object] = field(default_factory=dict, repr=False, compare=False)

    @property
    def steps_per_year(self) -> int:
        return round(1 / float(self.settings.get("time_step", 1)))

    @property
    def steps(self) -> int:
        """How many there are from the start to `end_year`, both included."""
        return int(self.settings["end_year"] - self.start_year) * self.steps_per_year + 1

    @cached_property
    def years(self) -> Value:
        return self.start_year + np.arange(self.steps, dtype=np.float64) / self.steps_per_year

    @cached_property
    def seeds(self) -> tuple[Value, NDArray[np.intp]]:
        """The distinct seeds, and which of them each run has."""
        seeds = np.atleast_1d(self.values["seed"])
        if len(seeds) == 1:
            return seeds, np.zeros(1, np.intp)
        distinct, index = np.unique(seeds, return_inverse=True)
        return distinct, index

    def draws(self, stream: str, *, yearly_normal: bool = False) -> Value:
        """As (distinct seeds, steps): uniform between -0.5 and 0.5 at every step, or else one
        standard normal for each year, which is then the same whatever the time step."""
        if stream not in self._draws:
            seeds, shape = self.seeds[0], (stream, self.steps, self.steps_per_year, yearly_normal)
            lone = len(seeds) == 1
            self._draws[stream] = _drawn_alone(seeds[0], *shape) if lone else _drawn(seeds, *shape)
        return self._draws[stream]

    def part(self, runs: slice) -> "Inputs":
        def cut(values: Mapping[str, Any]) -> dict[str, Any]:
            return {n: v[runs] if n in batched else v for n, v in values.items()}

        batched = {name for name, value in self.settings.items() if isinstance(value, np.ndarray)}
        return replace(
            self, settings=cut(self.settings), values=cut(self.values),
            runs=len(range(self.runs)[runs]), _draws={}, _derived={},
        )  # fmt: skip

    def once(self, derive: Callable[["Inputs"], T]) -> T:
        """`derive(self)`, worked out at the first step that needs it."""
        if derive not in self._derived:
            self._derived[derive] = derive(self)
        return cast(T, self._derived[derive])

    def in_force(self, year: float) -> dict[str, Any]:
        values = dict(self.values)
        for name, earlier in self.before_policy.items():
            values[name] = np.where(year >= values["policy_start"], values[name], earlier)
        return values


def _drawn(
    seeds: ArrayLike, stream: str, steps: int, steps_per_year: int, yearly_normal: bool
) -> Value:
    if yearly_normal:
        years = np.arange(steps) // steps_per_year
        rows = chance.normal(seeds, stream, int(years[-1]) + 1)[:, years]
    else:
        rows = chance.uniform(seeds, stream, steps) - 0.5
    # Short decimals survive an export, whatever precision its reader keeps.
    rows = np.ascontiguousarray(rows.round(6, out=rows))
    rows.flags.writeable = False
    return rows


# The seed stays the same while a lever moves, and its draws cost more than a compiled run.
_drawn_alone = lru_cache(maxsize=16)(_drawn)


def chunk_size(steps: int) -> int:
    """How many runs to make at once: enough to pay for Python's loop, in about 10 MB a series."""
    return max(16, min(5000, 1_400_000 // steps))


def count_runs(batches: Mapping[str, Any]) -> int:
    """How many runs some array settings make, found without reading the arrays."""
    lengths = {}
    for name, values in batches.items():
        if getattr(values, "ndim", 1) != 1:
            raise InputError(f"{name} must be a flat list with a value for each run; flatten it.")
        if len(values[: MOST_RUNS + 1]) > MOST_RUNS:
            raise InputError(
                f"A batch of over {MOST_RUNS:,} runs is too large for memory; "
                f"split {name} into smaller batches."
            )
        if len(values) == 0:
            raise InputError(f"{name} is an empty list; give it at least one value.")
        lengths[name] = len(values)
    if len(set(lengths.values()) - {1}) > 1:
        found = listed((f"{name} has {count}" for name, count in lengths.items()), "and")
        raise InputError(f"Lists of settings must be equally long, but {found}.")
    return max(lengths.values(), default=1)


def stable_step(declared: Iterable[Setting], values: Mapping[str, Any]) -> tuple[float, str | None]:
    """The time step to use, with a note if it had to be finer than the one asked for.

    Euler's method overshoots when a step outlasts an adjustment time.
    """
    asked = step = float(values.get("time_step", 1))
    times = [
        (float(np.min(values[setting.name])) * setting.time_constant, setting.label)
        for setting in declared
        if isinstance(setting, Number) and setting.time_constant
    ]
    shortest, label = min(times, default=(asked, ""))
    if shortest >= asked:
        return asked, None
    while step > shortest / 2:
        step /= 2
    return step, (
        f"{label} is too quick for a time step of {asked:g} year, so a finer step of "
        f"1/{round(1 / step)} year was used to keep the calculation stable."
    )


def refuse_if_too_large(runs: int, steps: int, series: int) -> None:
    if steps > MOST_STEPS + 1:
        raise InputError(
            f"This run would take {steps - 1:,} steps and the limit is {MOST_STEPS:,}; "
            "choose an earlier end_year or a longer time_step."
        )
    bytes_a_run = 8 * steps * series
    if runs * bytes_a_run > MOST_BYTES:
        raise InputError(
            f"A batch of {runs:,} runs is too large: it needs {runs * bytes_a_run / 1e9:,.1f} GB "
            f"of memory and the limit is {MOST_BYTES / 1e9:g} GB, so run at most "
            f"{MOST_BYTES // bytes_a_run:,} at a time, or keep fewer series."
        )
