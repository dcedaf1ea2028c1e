"""Checked, frozen settings for one batch."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from typing import Any, TypeVar, cast

import numpy as np
from numpy.typing import ArrayLike, NDArray

from sim.engine import chance
from sim.engine.clock import Clock
from sim.engine.ir.ops import Value
from sim.engine.settings.curves import Points
from sim.engine.settings.kinds import Number
from sim.text.errors import InputError
from sim.text.messages import listed, msg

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
    clock: Clock
    # The points of each setting that equations look up.
    curves: Mapping[str, Points]
    # Anything that the engine changed on the user's behalf.
    notes: tuple[str, ...] = ()
    # Where the baseline differs from the defaults, as after a calibration.
    baseline: Mapping[str, Any] = field(default_factory=dict)
    _draws: dict[str, Value] = field(default_factory=dict, repr=False, compare=False)
    _derived: dict[object, object] = field(default_factory=dict, repr=False, compare=False)

    @classmethod
    def of(cls, clock: Clock, values: Mapping[str, Any]) -> "Inputs":
        """For a definition that has no declared settings to check its values.

        A value is a number, a bool, an array of either over runs, an option, or a curve's points.
        """
        settings = {"seed": 0, **values}
        curves = {name: value for name, value in values.items() if isinstance(value, tuple)}
        arrays = {n: np.asarray(v) for n, v in settings.items() if not isinstance(v, str | tuple)}
        numbers = {n: (v if v.dtype == bool else v.astype(float))[()] for n, v in arrays.items()}
        runs = count_runs({name: value for name, value in arrays.items() if value.ndim})
        return cls(settings, settings | numbers, {}, runs, clock, curves)

    @property
    def steps_per_year(self) -> int:
        """For work that goes a year at a time."""
        if self.clock.steps_per_year is None:
            raise ValueError(f"A step of {self.clock.step} does not divide a year.")
        return self.clock.steps_per_year

    @property
    def steps(self) -> int:
        return self.clock.steps

    @cached_property
    def years(self) -> Value:
        return self.clock.times()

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
            seeds, shape = self.seeds[0], (stream, self.clock, yearly_normal)
            few = len(seeds) == 1 or len(seeds) * self.clock.steps <= _MOST_DRAWS_KEPT
            self._draws[stream] = (
                _drawn_again(tuple(seeds.tolist()), *shape) if few else _drawn(seeds, *shape)
            )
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


def _drawn(seeds: ArrayLike, stream: str, clock: Clock, yearly_normal: bool) -> Value:
    if yearly_normal:
        years = clock.calendar_years().astype(np.intp)
        rows = chance.normal(seeds, stream, int(years[-1]) + 1)[:, years]
    else:
        rows = chance.uniform(seeds, stream, clock.steps) - 0.5
    # Short decimals survive an export, whatever precision its reader keeps.
    rows = np.ascontiguousarray(rows.round(6, out=rows))
    rows.flags.writeable = False
    return rows


# Seeds stay the same while a lever moves, and from one option to the next, and their draws cost
# more than compiled runs.
_MOST_DRAWS_KEPT = 125_000
_drawn_again = lru_cache(maxsize=16)(_drawn)


def chunk_size(steps: int) -> int:
    """How many runs to make at once: enough to pay for Python's loop, in about 10 MB a series."""
    return max(16, min(5000, 1_400_000 // steps))


def count_runs(batches: Mapping[str, Any]) -> int:
    """How many runs some array settings make, found without reading the arrays."""
    lengths = {}
    for name, values in batches.items():
        if getattr(values, "ndim", 1) != 1:
            raise InputError(
                msg("{name} must be a flat list with a value for each run; flatten it.", name=name)
            )
        if len(values[: MOST_RUNS + 1]) > MOST_RUNS:
            raise InputError(
                msg(
                    "A batch of over {most:,} runs is too large for memory; "
                    "split {name} into smaller batches.",
                    most=MOST_RUNS,
                    name=name,
                )
            )
        if len(values) == 0:
            raise InputError(msg("{name} is an empty list; give it at least one value.", name=name))
        lengths[name] = len(values)
    if len(set(lengths.values()) - {1}) > 1:
        # Translators: a setting, and how many values it was given.
        each = (msg("{name} has {count}", name=name, count=n) for name, n in lengths.items())
        found = listed(each, "and")
        raise InputError(msg("Lists of settings must be equally long, but {found}.", found=found))
    return max(lengths.values(), default=1)


def stable_step(declared: Iterable[Number], values: Mapping[str, Any]) -> tuple[float, str | None]:
    """The time step to use, with a note if it had to be finer than the one asked for.

    Euler's method overshoots when a step outlasts one of the `declared` adjustment times.
    """
    asked = step = float(values.get("time_step", 1))
    times = [
        (float(values[setting.name].min()) * setting.time_constant, setting.label)
        for setting in declared
    ]
    shortest, label = min(times, default=(asked, ""))
    if shortest >= asked:
        return asked, None
    while step > shortest / 2:
        step /= 2
    return step, msg(
        "{label} is too quick for a time step of {asked:g} year, so a finer step of "
        "1/{parts} year was used to keep the calculation stable.",
        label=label,
        asked=asked,
        parts=round(1 / step),
    )


def refuse_if_too_large(runs: int, steps: int, series: int) -> None:
    if steps > MOST_STEPS + 1:
        raise InputError(
            msg(
                "This run would take {steps:,} steps and the limit is {most:,}; "
                "choose an earlier end_year or a longer time_step.",
                steps=steps - 1,
                most=MOST_STEPS,
            )
        )
    bytes_a_run = 8 * steps * series
    if runs * bytes_a_run > MOST_BYTES:
        raise InputError(
            msg(
                "A batch of {runs:,} runs is too large: it needs {needed:,.1f} GB of memory and "
                "the limit is {limit:g} GB, so run at most {most:,} at a time, or keep fewer "
                "series.",
                runs=runs,
                needed=runs * bytes_a_run / 1e9,
                limit=MOST_BYTES / 1e9,
                most=MOST_BYTES // bytes_a_run,
            )
        )
