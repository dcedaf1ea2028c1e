"""Every position of one slider, run as a batch and packed small for the browser."""

import base64
from typing import Any

import numpy as np

from layouts import figures
from sim.engine.ops import Value
from sim.engine.settings import Number
from sim.errors import InputError
from sim.scenarios.scenario import Scenario

# Past this a sweep is slower than waiting for the slider's release.
MOST_VALUES = 5_000_000
_LEVELS = 2**16 - 1


def packed_sweep(scenario: Scenario, name: str, series: list[str]) -> dict[str, Any]:
    setting = scenario.model.setting(name)
    positions = setting.positions() if isinstance(setting, Number) else []
    if not positions:
        raise InputError(f"{name} has no slider to sweep; type a value instead.")
    batch = {**scenario.settings, name: positions}
    if scenario.model.prepare(batch).steps * len(positions) * len(series) > MOST_VALUES:
        raise InputError("This run is too long to follow a drag; release the slider to see it.")
    result = scenario.model.run(batch, series)
    kept = figures.thinned(len(result.years))
    return {
        "years": result.years[kept].tolist(),
        "series": {one: _packed(result[one][:, kept]) for one in series},
    }


def _packed(values: Value) -> dict[str, Any]:
    """Two bytes a point, scaled to each position's own range: far finer than a pixel."""
    low = values.min(axis=1, keepdims=True)
    step = (values.max(axis=1, keepdims=True) - low) / _LEVELS
    levels = np.rint(np.divide(values - low, step, out=np.zeros(values.shape), where=step > 0))
    return {
        "low": low.ravel().tolist(),
        "step": step.ravel().tolist(),
        "levels": base64.b64encode(levels.astype("<u2").tobytes()).decode(),
    }
