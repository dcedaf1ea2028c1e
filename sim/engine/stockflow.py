"""A model made of declared stocks and flows, stepped by Euler's method."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from graphlib import CycleError, TopologicalSorter
from typing import Any

import numpy as np

from sim.engine.declare import Sector, Stock, Variable
from sim.engine.inputs import Inputs
from sim.engine.model import About, Model, State
from sim.engine.settings import Setting


class StockFlowModel(Model):
    def __init__(self, about: About, sectors: Sequence[Sector], clock: Iterable[Setting]) -> None:
        settings = [*(setting for sector in sectors for setting in sector.settings), *clock]
        variables = [variable for sector in sectors for variable in sector.variables]
        constants = [constant for sector in sectors for constant in sector.constants]
        super().__init__(about, settings, variables)
        self.variables = {variable.name: variable for variable in variables}
        self.constants = {constant.name: constant for constant in constants}
        self.stocks = [variable for variable in variables if isinstance(variable, Stock)]
        self._check_names(
            ["year", *(s.name for s in settings), *(v.name for v in (*variables, *constants))]
        )
        self.start_order = self._ordered(variables)
        self.step_order = self._ordered(v for v in variables if not isinstance(v, Stock))
        self._fixed = {constant.name: np.float64(constant.value) for constant in constants}

    def start(self, inputs: Inputs) -> State:
        values = self._given(0, inputs)
        _evaluate(self.start_order, values)
        return State(0, {stock.name: values[stock.name] for stock in self.stocks})

    def step(self, state: State, inputs: Inputs) -> tuple[Mapping[str, Any], State]:
        values = self._given(state.step, inputs)
        values.update(state.stocks)
        _evaluate(self.step_order, values)
        return values, State(state.step + 1, {s.name: _advance(s, values) for s in self.stocks})

    def _given(self, step: int, inputs: Inputs) -> dict[str, Any]:
        year = np.float64(inputs.start_year + step / inputs.steps_per_year)
        return inputs.in_force(year) | self._fixed | {"year": year}

    def _check_names(self, names: list[str]) -> None:
        for name, count in Counter(names).items():
            if count > 1:
                raise ValueError(f"{self.id} declares {name} more than once.")
        for variable in self.variables.values():
            flows = (*variable.inflows, *variable.outflows) if isinstance(variable, Stock) else ()
            for name in (*variable.inputs, *flows):
                if name not in names:
                    raise ValueError(f"{variable.name} uses {name}, which {self.id} lacks.")

    def _ordered(self, variables: Iterable[Variable]) -> list[Variable]:
        """The variables, each after those that it is computed from."""
        chosen = {variable.name: variable for variable in variables}
        graph = {name: [i for i in one.inputs if i in chosen] for name, one in chosen.items()}
        try:
            return [chosen[name] for name in TopologicalSorter(graph).static_order()]
        except CycleError as error:
            circle = " -> ".join(error.args[1])
            raise ValueError(f"{self.id} has a loop with no stock in it: {circle}.") from None


def _evaluate(order: list[Variable], values: dict[str, Any]) -> None:
    for variable in order:
        values[variable.name] = variable.equation(*[values[name] for name in variable.inputs])


def _advance(stock: Stock, values: dict[str, Any]) -> Any:
    change = 0.0
    for name in stock.inflows:
        change = change + values[name]
    for name in stock.outflows:
        change = change - values[name]
    level = values[stock.name] + values["time_step"] * change
    if stock.floor is None:
        return level
    return np.maximum(level, values[stock.floor] if isinstance(stock.floor, str) else stock.floor)
