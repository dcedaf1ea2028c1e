"""Checked, frozen settings for one batch."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from sim.engine.ops import Value
from sim.errors import InputError, listed

MOST_RUNS = 10_000_000
MOST_STEPS = 100_000
MOST_BYTES = 2_000_000_000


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

    @property
    def steps_per_year(self) -> int:
        return round(1 / float(self.settings["time_step"]))

    @property
    def steps(self) -> int:
        """How many there are from the start to `end_year`, both included."""
        return int(self.settings["end_year"] - self.start_year) * self.steps_per_year + 1

    @cached_property
    def years(self) -> Value:
        return self.start_year + np.arange(self.steps, dtype=np.float64) / self.steps_per_year

    def in_force(self, year: float) -> dict[str, Any]:
        values = dict(self.values)
        for name, earlier in self.before_policy.items():
            values[name] = np.where(year >= values["policy_start"], values[name], earlier)
        return values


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
