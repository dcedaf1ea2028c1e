"""Every position of one slider, run as a batch and packed small for the browser."""

import base64
from dataclasses import replace
from functools import cache
from typing import Any

import numpy as np

from layouts.render import plotly_parts
from sim.engine.ir.ops import UNSET, Value
from sim.engine.settings.kinds import Number
from sim.scenarios.scenario import Scenario
from sim.spec.model import Model
from sim.text.errors import InputError
from sim.text.messages import msg

# Past this a sweep is slower than waiting for the slider's release.
MOST_VALUES = 5_000_000
# About one for each pixel of a chart.
MOST_POINTS = 230
_LEVELS = 2**16 - 1


def past_years(model: Model) -> Number:
    """When the policy starts, with a slider over the years of "What if we had"."""
    start, present = model.settings["policy_start"], model.about.present
    assert present and isinstance(start, Number)
    first = max(model.about.start_year, start.valid[0])
    return replace(start, slider=(first, present.year - 1, 1) if first < present.year - 1 else None)


def packed_sweep(scenario: Scenario, name: str, series: list[str]) -> dict[str, Any]:
    model, setting = scenario.model, scenario.model.setting(name)
    if name == "policy_start" and model.about.present:
        setting = past_years(model)
    if not isinstance(setting, Number) or not setting.slider:
        raise InputError(msg("{name} has no slider to sweep; type a value instead.", name=name))

    @cache
    def steps(position: float | None) -> int:
        return model.prepare({**scenario.given, name: position}).steps

    # The quickest adjustment times need a finer step, which must not change the other positions.
    positions, batches = setting.positions(), []
    while setting.time_constant and steps(positions[0]) != steps(positions[-1]):
        batches.append([positions.pop(0)])
    batches += [positions] if setting.per_run else [[one] for one in positions]
    values = sum(steps(batch[0]) * len(batch) for batch in batches) * max(1, len(series))
    if values > MOST_VALUES:
        raise InputError(
            msg("This run is too long to follow a drag; release the slider to see it.")
        )
    given = (_as_array(batch) if setting.per_run else batch[0] for batch in batches)
    results = [model.run({**scenario.given, name: value}, series) for value in given]
    years = results[-1].years[plotly_parts.thinned(len(results[-1].years), MOST_POINTS)]

    def lines(one: str) -> Value:
        if len(results) == 1 and len(years) == len(results[0].years):
            return results[0][one]
        return np.vstack([run[one][:, run.years.searchsorted(years)] for run in results])

    return {"years": years.tolist(), "series": {one: _packed(lines(one)) for one in series}}


def _as_array(positions: list[float | None]) -> Value:
    """An array is checked all at once, and a list value by value."""
    return np.array([UNSET if one is None else one for one in positions], np.float64)


def _packed(values: Value) -> dict[str, Any]:
    """Two bytes a point, scaled to each position's own range: far finer than a pixel.

    Each is the change from the point before, which compresses well.
    """
    low = values.min(axis=1, keepdims=True)
    step = (values.max(axis=1, keepdims=True) - low) / _LEVELS
    levels = np.rint((values - low) / np.where(step > 0, step, 1)).astype("<u2")
    changes = levels.copy()
    changes[:, 1:] -= levels[:, :-1]  # A fall wraps round, and the browser's sum wraps back.
    return {
        "low": low.ravel().tolist(),
        "step": step.ravel().tolist(),
        "changes": base64.b64encode(changes.tobytes()).decode(),
    }
