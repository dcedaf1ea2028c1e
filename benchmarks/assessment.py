"""The assessments against the least-squares fit with its 500 refits, in CPU time, once compiled.

The cases are read from the folder that YELLOWTAIL_SOURCE_DATA names. Without it, simulated stocks
of the same sizes stand in.
"""

import csv
import os
import time
import timeit
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import numpy as np

from benchmarks.report import Measurement
from benchmarks.simulated_stocks import simulate
from sim.data.dataset import DataSeries, Dataset
from sim.stats.assessment import loading
from sim.stats.assessment.choices import CATCH_ONLY, STATE_SPACE, Choices, choose
from sim.stats.assessment.diagnostics import diagnose
from sim.stats.assessment.sampling import sample
from sim.stats.fit import fit

_ALBACORE, _TURBOT = "south_atlantic_albacore.csv", "assessment_turbot.csv"
_SWORDFISH = "r=0.2:0.87 k=40000:1000000 stock_first=0.6:1.6 catch=1:1"
_MEYER_MILLAR = (
    "r=0.093:0.68 k=56:426 stock_first=1:1 catch=1:1 process_sd=0.035:0.102 index_sd=0.041:0.233"
)
_TURBOT_RANGES = "r=0.328:0.745 stock_first=0.5:0.6 stock_2010=0.14:0.476 stock_last=0.168:0.536"
_COD = "r=0.343:0.779 stock_first=0.2:0.3 stock_2014=0.071:0.33 stock_last=0.048:0.281"
# As docs/assessment.md numbers them.
CASES = {
    1: (_ALBACORE, choose(STATE_SPACE)),
    2: ("assessment_swordfish.csv", choose(STATE_SPACE, 1.188, _SWORDFISH.split())),
    3: (_ALBACORE, choose(STATE_SPACE, priors=_MEYER_MILLAR.split())),
    4: (_TURBOT, choose(CATCH_ONLY, priors=["r=0.328:0.745"])),
    5: (_TURBOT, choose(CATCH_ONLY, priors=_TURBOT_RANGES.split())),
    6: ("assessment_baltic_cod.csv", choose(CATCH_ONLY, priors=_COD.split())),
}
# The years and indices of those that are timed.
_SIZES = {1: (23, 1), 2: (66, 7), 4: (39, 1)}
_REPEATS = 5


def read(folder: Path, file: str) -> Dataset:
    """Columns of the year, the catch and any indices."""
    with (folder / "data" / file).open(encoding="utf-8") as lines:
        years, *columns = zip(*csv.reader(lines), strict=True)
    series = (
        DataSeries(
            "index" if place else "catch", name, "", tuple(float(v) if v else None for v in cells)
        )
        for place, (name, *cells) in enumerate(columns)
    )
    return Dataset(file, int(years[1]), tuple(series))


def _case(number: int) -> tuple[str, Dataset, Choices]:
    file, choices = CASES[number]
    if folder := os.environ.get("YELLOWTAIL_SOURCE_DATA"):
        return f"Case {number}", read(Path(folder), file), choices
    data = simulate(number, *_SIZES[number]).data
    return f"Like case {number}", data, choose(choices.method, choices.shape, resilience="low")


def _least_squares(data: Dataset) -> object:
    return fit(data, "unfished", 0, {}, 0)[0].replicates


def _with_diagnostics(data: Dataset, choices: Choices) -> object:
    return diagnose(sample(data, choices))


def measure() -> Iterator[Measurement]:
    loading.compiled()
    for number in _SIZES:
        title, data, choices = _case(number)
        # Least squares cannot fit catch alone, so there it gets the smallest case.
        works = (
            partial(sample, data, choices),
            partial(_with_diagnostics, data, choices),
            partial(_least_squares, _case(1)[1] if choices.is_catch_only else data),
        )
        times = [
            [timeit.timeit(work, timer=time.process_time, number=1) for work in works]
            for _ in range(_REPEATS)
        ]
        alone, checked, theirs = np.median(times, axis=0)
        yield Measurement(f"{title}, against least squares", alone, theirs, "s", times_at_most=1)
        yield Measurement(f"{title}, with diagnostics", checked, theirs, "s", times_at_most=5)
