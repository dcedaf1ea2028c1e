"""A slider's whole sweep, run and packed for the browser: the compiled path against numpy."""

import os
import statistics
import timeit
from collections.abc import Iterator
from unittest.mock import patch

from benchmarks.report import Measurement
from layouts.pages.explore.sweep import packed_sweep
from sim.engine.settings.kinds import Number
from sim.models import STOCK_FLOW
from sim.scenarios.timing import opening
from sim.spec.stockflow import StockFlowModel


def _seconds(model: StockFlowModel, name: str, repeats: int) -> float:
    series = [
        *{one for chart in model.about.charts[: model.about.charts_shown] for one in chart.needs}
        - {"year"}
    ]
    times = timeit.repeat(
        lambda: packed_sweep(opening(model), name, series), number=1, repeat=repeats
    )
    return statistics.median(times)


def measure() -> Iterator[Measurement]:
    slowest = {}
    for model in STOCK_FLOW.values():
        sliders = (n for n, one in model.settings.items() if isinstance(one, Number) and one.slider)
        compiled, name = max((_seconds(model, name, 5), name) for name in sliders)
        slowest[model.id] = compiled
        with patch.dict(os.environ, YELLOWTAIL_COMPILE="off"):
            plain = _seconds(model, name, 3)
        yield Measurement(
            f"Slowest sweep, {model.id}, against numpy", compiled, plain, "s", at_most=0.1
        )
    yield Measurement(
        "Slowest sweep, rockfish-2025, against rockfish-2007",
        slowest["rockfish-2025"],
        slowest["rockfish-2007"],
        "s",
        times_at_most=1,
    )
