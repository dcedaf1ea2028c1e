"""The numpy backend. It is ready at once, and each value is a scalar or an array over runs."""

from functools import cached_property
from typing import Any

import numpy as np

from sim.engine.backends.numpy_program import Program, program_of
from sim.engine.backends.values import fixed_values, lags_of
from sim.engine.inputs import Inputs
from sim.engine.ir.definition import POLICY_START, YEAR, Definition
from sim.engine.ir.ops import Value
from sim.engine.settings.curves import lookup_through
from sim.engine.state import State


class Stepper:
    def __init__(self, definition: Definition) -> None:
        self._definition = definition
        self._stocks = [stock.name for stock in definition.stocks]
        self._delays = [delay.name for delay in definition.delays]
        self._computed = [variable.name for variable in definition.step_order]

    @cached_property
    def _program(self) -> Program:
        return program_of(self._definition)

    def start(self, inputs: Inputs) -> State:
        values = self._given(0, inputs)
        levels, firsts = self._program.start(*[values[name] for name in self._program.given])
        pipelines = {name: (first, ()) for name, first in zip(self._delays, firsts, strict=True)}
        return State(0, dict(zip(self._stocks, levels, strict=True)), pipelines)

    def step(self, state: State, inputs: Inputs) -> tuple[dict[str, Any], State]:
        """Every value at `state`, and the state a step later."""
        values, lags = self._given(state.step, inputs), inputs.once(self._fixed)[1]
        computed, levels, pipelines = self._program.step(
            *[values[name] for name in self._program.given],
            *[state.stocks[name] for name in self._stocks],
            *[(lag, *state.pipelines[name]) for name, lag in zip(self._delays, lags, strict=True)],
        )
        values.update(state.stocks)
        values.update(zip(self._computed, computed, strict=True))
        stocks = dict(zip(self._stocks, levels, strict=True))
        waiting = dict(zip(self._delays, pipelines, strict=True))
        return values, State(state.step + 1, stocks, waiting)

    def record(self, inputs: Inputs, names: list[str], out: Value) -> None:
        """Whole runs, into `out`, which is (names, runs, steps)."""
        state = self.start(inputs)
        for index in range(inputs.steps):
            values, state = self.step(state, inputs)
            for name, series in zip(names, out, strict=True):
                series[:, index] = values[name]

    def _fixed(self, inputs: Inputs) -> tuple[dict[str, Any], list[Any]]:
        values = fixed_values(self._definition, inputs)
        values |= {name: lookup_through(inputs.curves[name]) for name in self._definition.curves}
        return values, lags_of(self._definition, values)

    def _given(self, step: int, inputs: Inputs) -> dict[str, Any]:
        year = np.float64(inputs.clock.time(step))
        values = inputs.once(self._fixed)[0] | {YEAR: year}
        for name in self._definition.policies:
            if name in inputs.before_policy:
                begun = year >= values[POLICY_START]
                values[name] = np.where(begun, values[name], inputs.before_policy[name])
        for one in self._definition.chances:
            draws = inputs.draws(one.name, yearly_normal=one.yearly_normal)[:, step]
            values[one.name] = draws[0] if len(draws) == 1 else draws[inputs.seeds[1]]
        return values
