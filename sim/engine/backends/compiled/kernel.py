"""Decides when a model's kernel serves, and hands it its inputs."""

import os
import threading
import time
from collections.abc import Callable
from enum import StrEnum
from functools import cached_property, lru_cache
from typing import Any

import numpy as np

from sim.engine.backends.compiled import cache
from sim.engine.backends.compiled.compiler import MOST_TRIES, Compiler
from sim.engine.backends.compiled.files import KernelFiles
from sim.engine.backends.compiled.source import Source, source_of
from sim.engine.backends.values import fixed_values, lags_of
from sim.engine.inputs import Inputs
from sim.engine.ir.definition import Definition
from sim.engine.ir.ops import Value
from sim.engine.settings.curves import Points
from sim.engine.state import State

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
    """`name` is for the log alone."""

    def __init__(self, definition: Definition, name: str) -> None:
        self._definition = definition
        self._function: Callable[..., Any] | None = None
        self._asked_before = False
        self._compiler = Compiler(name)
        self._errors = 0
        # Whether a thread is going to call `load_when_ready`, so that brief work need not wait.
        self.is_coming = False
        self._loading = threading.Lock()

    @cached_property
    def _source(self) -> Source:
        return source_of(self._definition)

    @cached_property
    def _files(self) -> KernelFiles:
        files = cache.files_for(self._source.text)
        cache.make_room(files)
        return files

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
        stocks = [stock.name for stock in self._definition.stocks]
        delays = [delay.name for delay in self._definition.delays]
        held = [*(state.stocks[n] for n in stocks), *(state.pipelines[n][0] for n in delays)]
        runs = inputs.runs
        depth = max((len(state.pipelines[name][1]) for name in delays), default=0)
        levels, pasts = _stacked(held, runs), np.empty((len(delays), depth + steps, runs))
        for past, name in zip(pasts, delays, strict=True):
            first, waiting = state.pipelines[name]
            past[:depth] = _stacked([*[first] * (depth - len(waiting)), *waiting[::-1]], runs)
        out = np.empty((len(names), runs, steps))
        self._call(inputs, state.step, levels, pasts, names, out)
        lags = lags_of(self._definition, fixed_values(self._definition, inputs))
        pipelines = {
            name: (first, tuple(past[::-1][: lag.max()]))
            for name, lag, first, past in zip(
                delays, lags, levels[len(stocks) :], pasts, strict=True
            )
        }
        after = State(state.step + steps, dict(zip(stocks, levels, strict=False)), pipelines)
        return dict(zip(names, out, strict=True)), after

    def _call(
        self, inputs: Inputs, begin: int, levels: Value, pasts: Value, names: list[str], out: Value
    ) -> None:
        definition, runs = self._definition, out.shape[1]
        # Compiled code checks no index.
        assert begin + out.shape[2] <= inputs.steps
        draws = np.zeros((0, 0, 0))
        if chances := definition.chances:
            draws = np.stack([inputs.draws(c.name, yearly_normal=c.yearly_normal) for c in chances])
        seeds = np.broadcast_to(inputs.seeds[1], runs).astype(np.int64)
        rows = np.array([self._source.row_of(name) for name in names], np.int64)
        shapes = tuple(inputs.curves[name] for name in definition.curves)
        given = (self._table(inputs, runs), *_packed(shapes), draws, seeds, inputs.years)
        self.load()(*given, begin, levels, pasts, rows, out)

    def _table(self, inputs: Inputs, runs: int) -> Value:
        definition = self._definition
        values = fixed_values(definition, inputs)
        columns = [values[name] for name in self._source.columns]
        columns += [inputs.before_policy.get(name, values[name]) for name in definition.policies]
        return _stacked([*columns, *lags_of(definition, values)], runs)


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
