"""What Explore shows of a scenario's many futures, which are too large to keep whole."""

import threading
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from sim.analysis.futures import in_futures, seeds_after
from sim.engine.ops import Value
from sim.engine.result import Result, quantiles
from sim.scenarios.scenario import Scenario

FUTURES = 200
# The shares of futures that the bands hold, and the quantiles at their edges.
BANDS = (0.9, 0.5)
EDGES = tuple(0.5 + side * share / 2 for share in BANDS for side in (-1, 1))
_SINGLES = 3
# Long futures take tens of megabytes, so a worker holds one set at a time.
_in_memory = threading.Lock()


@dataclass(frozen=True)
class Spread:
    median: Result
    # A run for each of `EDGES`.
    edges: Result
    singles: Result
    # Each outcome, and the last stock status, in every future.
    summary: Mapping[str, Value]
    final_status: Value


def spread(scenario: Scenario, kind: str, seed: int, series: Sequence[str]) -> Spread:
    given = in_futures(scenario.model, scenario.given, kind, seeds_after(seed, FUTURES))
    with _in_memory:
        return _reduced(scenario.model.run(given, series))


def _reduced(futures: Result) -> Spread:
    levels = futures.reduced(lambda values: quantiles(values, (0.5, *EDGES)))
    # Copies, as a view would keep every future alive.
    return Spread(
        levels.reduced(lambda values: values[:1]),
        levels.reduced(lambda values: values[1:]),
        futures.reduced(lambda values: np.array(values[:_SINGLES])),
        {name: values.copy() for name, values in futures.summary.items()},
        futures["stock_status"][:, -1].copy(),
    )
