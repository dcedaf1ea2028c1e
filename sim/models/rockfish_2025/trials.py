"""A run repeated with one lever moved, for the levers whose effect thresholds make hard to tell."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from sim.engine.ir.ops import Flag, Value
from sim.engine.result import Result
from sim.engine.settings.kinds import Number
from sim.models.rockfish_2025.species import SPECIES
from sim.spec.model import BASELINE, Model

# These are tried at every stop of their sliders, and `closed_area` one stop further on.
SWEPT = ("bmsy", "abc_interval", "rebuilding_strictness")
_CATCHES = [f"{one.name}_catch" for one in SPECIES]
_KEPT = [*_CATCHES, "canary_status", "widow_rebuilding"]


@dataclass(frozen=True)
class Trial:
    values: Value
    # A row for each value.
    series: dict[str, Value]
    # Which values give the same catches as the run itself.
    same: Flag


class Trials:
    """Keeps those of the latest run, as several remarks ask for them."""

    def __init__(self, model: Callable[[], Model]) -> None:
        self._model = model
        self._latest: tuple[Result | None, dict[str, Trial]] = None, {}

    def of(self, run: Result, lever: str) -> Trial:
        owner, trials = self._latest
        if owner is not run:
            trials = self._tried(run)
            self._latest = run, trials
        return trials[lever]

    def departure(self, run: Result, lever: str) -> float:
        """How far a lever is from the baseline's value."""
        usual = run.baseline.get(lever, self._model().settings[lever].default)
        return float(run.settings[lever] - usual)

    @cached_property
    def _stops(self) -> dict[str, Value]:
        levers = (self._model().settings[name] for name in SWEPT)
        return {
            one.name: np.array(one.positions(), float) for one in levers if isinstance(one, Number)
        }

    def _tried(self, run: Result) -> dict[str, Trial]:
        """All in one batch, as this is done whenever a slider moves."""
        model, further = self._model(), min(1, run.settings["closed_area"] + 0.01)
        tried = {**self._stops, "closed_area": np.array([further])}
        moved = np.repeat(list(tried), [len(values) for values in tried.values()])
        values = np.concatenate(list(tried.values()))
        settings = {n: v for n, v in run.settings.items() if v != model.settings[n].default}
        settings |= {name: np.where(moved == name, values, run.settings[name]) for name in tried}
        runs = model.run({**settings, BASELINE: run.baseline}, _KEPT)
        same = np.all([np.abs(runs[one] - run[one]).max(axis=1) < 1e-6 for one in _CATCHES], axis=0)
        rows = {name: moved == name for name in tried}
        return {
            name: Trial(tried[name], {one: runs[one][own] for one in _KEPT}, same[own])
            for name, own in rows.items()
        }
