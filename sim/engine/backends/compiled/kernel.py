"""Decides when a model's kernel serves, and hands it its inputs."""

import os
import threading
import time
from collections.abc import Callable
from enum import StrEnum
from functools import cached_property, lru_cache
from typing import TYPE_CHECKING, Any

import numpy as np

from sim.engine.backends.compiled.cache import files_for
from sim.engine.backends.compiled.compiler import MOST_TRIES, Compiler
from sim.engine.backends.compiled.files import KernelFiles
from sim.engine.backends.compiled.source import Source
from sim.engine.declare import lags_of
from sim.engine.inputs import Inputs
from sim.engine.ir.ops import Value
from sim.engine.settings.curves import Points
from sim.engine.settings.kinds import Choice
from sim.engine.state import State

if TYPE_CHECKING:
    from sim.spec.stockflow import StockFlowModel


# numpy does work up to this size sooner than numba loads.
_BRIEF_STEPS, _BRIEF_RUNS = 500, 500
_PATIENCE_SECONDS = 120


class Status(StrEnum):
    OFF = "off"
    NOT_LOADED = "not loaded"
    COMPILING = "compiling"
    RETRYING = "retrying"
    FAILED = "failed"
    COMPILED = "compiled"


class Kernel:
    def __init__(self, model: "StockFlowModel") -> None:
        self._model = model
        self._function: Callable[..., Any] | None = None
        self._asked_before = False
        self._compiler = Compiler(model.id)
        self._errors = 0
        # Whether a thread is going to call `load_when_ready`, so that brief work need not wait.
        self.is_coming = False
        self._loading = threading.Lock()

    @cached_property
    def _source(self) -> Source:
        return Source(self._model)

    @cached_property
    def _files(self) -> KernelFiles:
        return files_for(self._source.text)

    @property
    def status(self) -> Status:
        if _is_off():
            return Status.OFF
        if self._function is not None:
            return Status.COMPILED
        if self._compiler.has_given_up:
            return Status.FAILED
        if self._compiler.is_failing:
            return Status.RETRYING
        return Status.COMPILING if self._compiler.is_running else Status.NOT_LOADED

    def serves(self, inputs: Inputs) -> bool:
        """Whether the kernel can run this now. If not, it is on its way and numpy should."""
        if _is_off():
            return False
        # For a process that makes one run, as the command line does, numba takes longer to load.
        worthwhile, self._asked_before = self._asked_before or inputs.runs > 1, True
        is_brief = inputs.steps <= _BRIEF_STEPS and inputs.runs <= _BRIEF_RUNS
        if self._function is None and worthwhile and not (self.is_coming and is_brief):
            self._fetch()
        return self._function is not None

    def load_when_ready(self) -> None:
        """Waits while another process compiles it, and then loads it."""
        deadline = time.monotonic() + _PATIENCE_SECONDS
        settled = (Status.OFF, Status.COMPILED, Status.FAILED)
        while self.status not in settled and time.monotonic() < deadline:
            self._fetch()
            time.sleep(0 if self._function else 0.3)
        self.is_coming = False

    def _fetch(self) -> None:
        try:
            if not self._files.is_ready:
                self._compiler.start(self._files)
            elif self._errors < MOST_TRIES:
                # Even if our own compiler gave up: another worker's may have done better.
                self.load()
        except Exception as error:  # A full disk or a damaged cache must only cost speed.
            self._errors += 1
            self._compiler.note_failure(error)

    def load(self) -> Callable[..., Any]:
        """Waits for the kernel, compiling it if need be."""
        with self._loading:
            if self._function is None:
                self._function = self._files.load()
            return self._function

    def record(self, inputs: Inputs, names: list[str], out: Value) -> None:
        """Whole runs, into `out`, which is (names, runs, steps)."""
        self._call(inputs, 0, np.empty((0, 0)), np.empty((0, 0, 0)), names, out)

    def advance(
        self, state: State, inputs: Inputs, steps: int, names: list[str]
    ) -> tuple[dict[str, Value], State]:
        stocks, delays = (
            [one.name for one in some] for some in (self._model.stocks, self._model.delays)
        )
        held = [*(state.stocks[n] for n in stocks), *(state.pipelines[n][0] for n in delays)]
        runs = inputs.runs
        depth = max((len(state.pipelines[name][1]) for name in delays), default=0)
        levels, pasts = _stacked(held, runs), np.empty((len(delays), depth + steps, runs))
        for past, name in zip(pasts, delays, strict=True):
            first, waiting = state.pipelines[name]
            past[:depth] = _stacked([*[first] * (depth - len(waiting)), *waiting[::-1]], runs)
        out = np.empty((len(names), runs, steps))
        self._call(inputs, state.step, levels, pasts, names, out)
        pipelines = {
            delay.name: (first, tuple(past[::-1][: lags_of(delay, inputs.values).max()]))
            for delay, first, past in zip(
                self._model.delays, levels[len(stocks) :], pasts, strict=True
            )
        }
        after = State(state.step + steps, dict(zip(stocks, levels, strict=False)), pipelines)
        return dict(zip(names, out, strict=True)), after

    def _call(
        self, inputs: Inputs, begin: int, levels: Value, pasts: Value, names: list[str], out: Value
    ) -> None:
        model, runs = self._model, out.shape[1]
        # Compiled code checks no index.
        assert begin + out.shape[2] <= inputs.steps
        draws = np.zeros((0, 0, 0))
        if model.chances:
            draws = np.stack([model.draws(name, inputs) for name in model.chances])
        seeds = np.broadcast_to(inputs.seeds[1], runs).astype(np.int64)
        rows = np.array([self._source.rows[name] for name in names], np.int64)
        shapes = tuple(
            (curve.points(inputs.settings[name])) for name, curve in self._source.curves.items()
        )
        given = (self._table(inputs, runs), *_packed(shapes), draws, seeds, inputs.years)
        self.load()(*given, begin, levels, pasts, rows, out)

    def _table(self, inputs: Inputs, runs: int) -> Value:
        columns = []
        for name in self._source.columns:
            setting, value = self._model.settings[name], inputs.values[name]
            columns.append(
                list(setting.options).index(value) if isinstance(setting, Choice) else value
            )
        for name in self._source.policies:
            columns.append(inputs.before_policy.get(name, inputs.values[name]))
        return _stacked(columns, runs)


def _is_off() -> bool:
    return os.environ.get("YELLOWTAIL_COMPILE") == "off"


def _stacked(rows: list[Any], runs: int) -> Value:
    table = np.empty((len(rows), runs))
    for place, row in enumerate(rows):
        table[place] = row
    return table


@lru_cache(maxsize=64)
def _packed(curves: tuple[Points, ...]) -> tuple[Value, Any]:
    """All curves' points end to end as (x, y, slope to the next), and where each curve starts.

    Each gains a point far to the left and one far to the right, between which it is level.
    """
    tables = [np.zeros((0, 3))]
    for points in curves:
        xs, ys = np.array(points).T
        inner = np.column_stack([xs, ys, np.append(np.diff(ys) / np.diff(xs), 0)])
        tables.append(np.vstack([(-1e301, ys[0], 0), inner, (np.inf, ys[-1], 0)]))
    return np.concatenate(tables), np.cumsum([len(table) for table in tables], dtype=np.int64)
