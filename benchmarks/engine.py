"""The engine against PySD on our own XMILE export, and against a loop written by hand.

All three record the same three series, on one core. Loading and compiling are not timed.
"""

import tempfile
import timeit
import warnings
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import pysd

import sim
from benchmarks import by_hand
from benchmarks.report import Measurement
from sim.models import STOCK_FLOW
from sim.scenarios.scenario import Scenario

RUNS = 10_000
# The lever that the batch moves, its range, the series, the loop, and the batch's target.
CASES = {
    "rockfish-2007": (
        "bmsy",
        (0.2, 0.6),
        ["harvest", "spawning_biomass", "vessels"],
        by_hand.rockfish,
        20_000,
    ),
    "dudley": ("mandate", (0, 1), ["harvest", "biomass", "effort"], by_hand.dudley, 5000),
}


def _best(*works: Callable[[], object], repeats: int) -> list[float]:
    """Taken in turns, so that a busy moment falls on all alike."""
    times = [[timeit.timeit(work, number=1) for work in works] for _ in range(repeats)]
    return list(np.min(times, axis=0))


def _in_pysd(model: str, folder: Path) -> Any:
    file = folder / f"{model.replace('-', '_')}.xmile"
    file.write_text(Scenario(STOCK_FLOW[model]).to_xmile(), encoding="utf-8")
    return pysd.read_xmile(file)


def _figures(model: str, folder: Path) -> Iterator[Measurement]:
    lever, ends, series, loop, target = CASES[model]
    values = np.linspace(*ends, RUNS)

    def batch() -> sim.Result:
        return sim.run(model, series=series, **{lever: values})

    np.testing.assert_allclose(loop(values[::50]), [batch()[name][::50] for name in series], 1e-6)
    exported = _in_pysd(model, folder)
    in_pysd = partial(exported.run, return_columns=series)
    # One run of dudley takes PySD over half a minute.
    slow = _best(in_pysd, repeats=1) if model == "dudley" else []
    works: list[Callable[[], object]] = [batch, lambda: loop(values)]
    works += [] if slow else [in_pysd]
    ours, hand, theirs = *_best(*works, repeats=3 if slow else 15), *slow
    ours, hand = ours / RUNS, hand / RUNS
    (alone,) = _best(lambda: sim.run(model, series=series), repeats=50)
    yield Measurement(f"One run of {model}, against PySD", alone, theirs, "s", times_less=200)
    yield Measurement(
        f"A batch of {model}, a run, against PySD", ours, theirs, "s", times_less=target
    )
    yield Measurement(
        f"A batch of {model}, a run, against by hand", ours, hand, "s", times_at_most=1.5
    )


def measure() -> Iterator[Measurement]:
    with tempfile.TemporaryDirectory() as folder, warnings.catch_warnings():
        warnings.simplefilter("ignore")  # PySD warns whenever a curve is read beyond its ends.
        for model in CASES:
            yield from _figures(model, Path(folder))
