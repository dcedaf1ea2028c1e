"""A batch's inputs as the numbers that both backends work with."""

from typing import Any

import numpy as np

from sim.engine.inputs import Inputs
from sim.engine.ir.definition import TIME_STEP, Definition


def fixed_values(definition: Definition, inputs: Inputs) -> dict[str, Any]:
    """The inputs, with a number for each choice, and the constants and the time step."""
    values = {**inputs.values, TIME_STEP: np.float64(inputs.clock.step)}
    for constant in definition.constants:
        values[constant.name] = np.float64(constant.value)
    for name in definition.choices:
        values[name] = np.float64(definition.place_of(name, values[name]))
    return values


def lags_of(definition: Definition, values: dict[str, Any]) -> list[Any]:
    """Each delay's length in steps. Never below 0, as compiled code would read out of bounds."""
    lengths = (np.floor(values[delay.by] / values[TIME_STEP] + 0.5) for delay in definition.delays)
    return [np.fmin(np.fmax(length, 0), 2**31 - 1).astype(int) for length in lengths]
