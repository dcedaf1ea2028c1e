"""What a batch of runs produced."""

import copy
from collections.abc import Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from sim.engine.inputs import Inputs
from sim.engine.ir.ops import Value
from sim.engine.outcomes import Outcome
from sim.text.errors import unknown_name
from sim.text.messages import msg

if TYPE_CHECKING:
    import pandas as pd


def quantiles(series: Value, shares: Sequence[float]) -> Value:
    """Across runs, as (shares, steps). The same as numpy's, and several times quicker."""
    ordered, places = np.array(series.T, order="C"), np.multiply(shares, len(series) - 1)
    ordered.sort()
    below, above = (ordered[:, side(places).astype(int)] for side in (np.floor, np.ceil))
    return np.asarray((below + (above - below) * (places % 1)).T)


class Result(Mapping[str, Value]):
    """Series by name, each a read-only array of shape (runs, steps)."""

    def __init__(
        self, model: str, inputs: Inputs, series: dict[str, Value], outcomes: tuple[Outcome, ...]
    ) -> None:
        self.model = model
        self.runs = inputs.runs
        self.years = inputs.years
        self.settings: dict[str, Any] = dict(inputs.settings)
        # Where the baseline differs from the defaults. With `settings`, it repeats the run.
        self.baseline = inputs.baseline
        self.notes = list(inputs.notes)
        self._outcomes = outcomes
        self._time_step = inputs.clock.spacing
        shape = (self.runs, len(self.years))
        self._series = {
            name: np.broadcast_to(values, shape)
            for name, values in {"year": self.years, **series}.items()
        }

    def __getitem__(self, name: str) -> Value:
        if name not in self._series:
            raise KeyError(
                str(unknown_name(msg("There is no series called {name}"), name, self._series))
            )
        return self._series[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._series)

    def __len__(self) -> int:
        return len(self._series)

    def __repr__(self) -> str:
        span = f"{self.years[0]:g} to {self.years[-1]:g}"
        return f"<Result of {self.model}: {self.runs} run(s), {span}, {len(self)} series>"

    @property
    def summary(self) -> dict[str, Value]:
        """Each outcome whose series was kept, one value a run."""
        return {
            outcome.name: outcome.reduce(self[outcome.series], self._time_step)
            for outcome in self._outcomes
            if outcome.series in self._series
        }

    def holding(self, series: Mapping[str, Value], years: Value | None = None) -> "Result":
        """The same settings with other series, which may be of fewer runs or years."""
        other = copy.copy(self)
        other.years = self.years if years is None else years
        shape = next(iter(series.values())).shape
        other._series = {"year": np.broadcast_to(other.years, shape), **series}
        other.runs = shape[0]
        return other

    def to_frame(self) -> "pd.DataFrame":
        """A row for each run and step: `run`, `year`, the settings that vary, then the series."""
        import pandas as pd  # Slow to import, and the dashboard starts without it.

        steps = len(self.years)
        columns = {"run": np.repeat(np.arange(self.runs), steps), "year": self["year"].ravel()}
        for name, value in self.settings.items():
            if isinstance(value, np.ndarray):
                columns[name] = np.repeat(value, steps)
        return pd.DataFrame(columns | {name: values.ravel() for name, values in self.items()})
