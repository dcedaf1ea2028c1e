"""A slider's whole sweep, run and packed for the browser: the compiled path against numpy."""

import os
import statistics
import timeit
from collections.abc import Callable, Iterator
from functools import partial
from unittest.mock import patch

from app import server
from benchmarks.report import Measurement
from layouts.pages.explore.sweep import packed_sweep
from sim.engine.settings.kinds import Number
from sim.models import STOCK_FLOW
from sim.scenarios.links import to_link
from sim.scenarios.timing import opening
from sim.spec.stockflow import StockFlowModel

ROUNDS = 15


def _series(model: StockFlowModel) -> list[str]:
    shown = model.about.charts[: model.about.charts_shown]
    return [*{one for chart in shown for one in chart.needs} - {"year"}]


def _sliders(model: StockFlowModel) -> list[str]:
    return [n for n, one in model.settings.items() if isinstance(one, Number) and one.slider]


def _packing(model: StockFlowModel, name: str) -> Callable[[], object]:
    return partial(packed_sweep, opening(model), name, _series(model))


def _answering(model: StockFlowModel, name: str) -> Callable[[], object]:
    """The whole request, which is what a person waits for: it is also written and compressed."""
    fields = {"link": to_link(opening(model)), "name": name, "series": _series(model)}
    post = partial(server.test_client().post, headers={"Accept-Encoding": "gzip"})
    return partial(post, "/_yellowtail/sweep", data=fields)


def _seconds(work: Callable[[], object], repeats: int) -> float:
    return statistics.median(timeit.repeat(work, number=1, repeat=repeats))


def _slowest_of_each(
    task: Callable[[StockFlowModel, str], Callable[[], object]], *model_ids: str
) -> list[float]:
    """The models take turns, so that a busy spell slows them alike."""
    models = [STOCK_FLOW[one] for one in model_ids]
    works = {(model, name): task(model, name) for model in models for name in _sliders(model)}
    rounds = [{key: _seconds(work, 1) for key, work in works.items()} for _ in range(ROUNDS)]
    usual = {key: statistics.median(one[key] for one in rounds) for key in works}
    return [max(usual[model, name] for name in _sliders(model)) for model in models]


def measure() -> Iterator[Measurement]:
    for model in STOCK_FLOW.values():
        compiled, name = max((_seconds(_packing(model, name), 5), name) for name in _sliders(model))
        with patch.dict(os.environ, YELLOWTAIL_COMPILE="off"):
            plain = _seconds(_packing(model, name), 3)
        yield Measurement(
            f"Slowest sweep, {model.id}, against numpy", compiled, plain, "s", at_most=0.1
        )
    for what, task in (("run and packed", _packing), ("the whole request", _answering)):
        newer, older = _slowest_of_each(task, "rockfish-2025", "rockfish-2007")
        title = f"Slowest sweep, {what}: rockfish-2025 against 2007"
        yield Measurement(title, newer, older, "s", times_at_most=1)
