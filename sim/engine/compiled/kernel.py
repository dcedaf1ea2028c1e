"""Decides when a model's kernel serves, and hands it its inputs."""

import logging
import os
import threading
from collections.abc import Callable
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from sim.engine.compiled import source
from sim.engine.compiled.cache import CachedKernel
from sim.engine.inputs import Inputs
from sim.engine.ops import Value
from sim.engine.settings import Choice

if TYPE_CHECKING:
    from sim.engine.stockflow import StockFlowModel


class Kernel:
    def __init__(self, model: "StockFlowModel") -> None:
        self._model = model
        self._function: Callable[..., Any] | None = None
        self._asked_before = False
        self._broken = False
        self._loading = threading.Lock()

    @cached_property
    def _cached(self) -> CachedKernel:
        return CachedKernel(source.kernel_source(self._model))

    def serves(self, inputs: Inputs) -> bool:
        """Whether the kernel can run this now. If not, it is on its way and numpy should."""
        if self._broken or os.environ.get("YELLOWTAIL_COMPILE") == "off":
            return False
        # For a process that makes one run, as the command line does, numba takes longer to load.
        worthwhile, self._asked_before = self._asked_before or inputs.runs > 1, True
        if self._function is None and worthwhile:
            try:
                if self._cached.is_ready:
                    self.load()
                else:
                    self._cached.compile_in_background()
            except Exception as error:  # A full disk or a damaged cache must only cost speed.
                self._broken = True
                logging.getLogger(__name__).warning(
                    "%s will run more slowly, as its compiled form is unavailable (%s). "
                    "Restart, or set YELLOWTAIL_CACHE_DIR to a folder that can be written.",
                    self._model.id,
                    error,
                )
        return self._function is not None

    def load(self) -> Callable[..., Any]:
        """Waits for the kernel, compiling it if need be."""
        with self._loading:
            if self._function is None:
                self._function = self._cached.load()
            return self._function

    def record(self, inputs: Inputs, names: list[str]) -> dict[str, Value]:
        model = self._model
        draws = np.zeros((0, 0, 0))
        if model.chances:
            draws = np.stack([model.draws(name, inputs) for name in model.chances])
        seeds = np.broadcast_to(inputs.seeds[1], inputs.runs).astype(np.int64)
        rows = np.array([names.index(n) if n in names else -1 for n in model.series], np.int64)
        out = np.empty((len(names), inputs.runs, inputs.steps))
        points, ends = self._curves(inputs)
        self.load()(self._table(inputs), points, ends, draws, seeds, inputs.years, rows, out)
        return dict(zip(names, out, strict=True))

    def _table(self, inputs: Inputs) -> Value:
        columns = []
        for name in source.table_columns(self._model):
            setting, value = self._model.settings[name], inputs.values[name]
            columns.append(
                list(setting.options).index(value) if isinstance(setting, Choice) else value
            )
        for name in source.policies(self._model):
            columns.append(inputs.before_policy.get(name, inputs.values[name]))
        table = np.empty((inputs.runs, len(columns)))
        for place, column in enumerate(columns):
            table[:, place] = column
        return table

    def _curves(self, inputs: Inputs) -> tuple[Value, Any]:
        """All curves' points end to end as (x, y, slope to the next), and where each curve ends."""
        tables = [np.zeros((0, 3))]
        for name, curve in source.curves(self._model).items():
            xs, ys = np.array(curve.points(inputs.settings[name])).T
            tables.append(np.column_stack([xs, ys, np.append(np.diff(ys) / np.diff(xs), 0)]))
        return np.concatenate(tables), np.cumsum([len(table) for table in tables], dtype=np.int64)
