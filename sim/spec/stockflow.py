"""A model made of declared stocks and flows, stepped by Euler's method."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from graphlib import CycleError, TopologicalSorter
from typing import Any

import numpy as np

from sim.engine.backends.compiled.kernel import Kernel
from sim.engine.declare import Delayed, Sector, Stock, Variable, lags_of
from sim.engine.inputs import Inputs
from sim.engine.ir.ops import Value
from sim.engine.series import Series
from sim.engine.settings.kinds import Number, Setting
from sim.engine.state import State
from sim.spec.about import About
from sim.spec.model import Model


class StockFlowModel(Model):
    """With `compiled`, runs go through a numba kernel once that is ready."""

    def __init__(
        self,
        about: About,
        sectors: Sequence[Sector],
        clock: Iterable[Setting],
        *,
        compiled: bool = False,
    ) -> None:
        settings = [*(setting for sector in sectors for setting in sector.settings), *clock]
        variables = [variable for sector in sectors for variable in sector.variables]
        constants = [constant for sector in sectors for constant in sector.constants]
        chances = [chance for sector in sectors for chance in sector.chances]
        recorded = [
            Series(name=s.name, label=s.label, unit=s.unit, meaning=s.help, source=s.source)
            for s in settings
            if isinstance(s, Number) and s.recorded
        ]
        super().__init__(about, settings, [*variables, *chances, *recorded])
        self.sectors = list(dict.fromkeys(sector.name for sector in sectors))
        self.asides = {sector.name for sector in sectors if sector.aside}
        self.variables = {variable.name: variable for variable in variables}
        self.constants = {constant.name: constant for constant in constants}
        self.chances = {chance.name: chance for chance in chances}
        self.stocks = [variable for variable in variables if isinstance(variable, Stock)]
        self.delays = [variable for variable in variables if isinstance(variable, Delayed)]
        declared = (*variables, *constants, *chances)
        self._check_names(["year", *(s.name for s in settings), *(one.name for one in declared)])
        self.start_order = self._ordered(variables, lambda variable: variable.inputs)
        self.step_order = self._ordered((v for v in variables if not isinstance(v, Stock)), causes)
        self.kernel = Kernel(self) if compiled else None
        self._fixed = {constant.name: np.float64(constant.value) for constant in constants}

    def start(self, inputs: Inputs) -> State:
        values = self._given(0, inputs)
        for variable in self.start_order:
            values[variable.name] = variable.equation(*[values[name] for name in variable.inputs])
        stocks = {stock.name: values[stock.name] for stock in self.stocks}
        return State(0, stocks, {delay.name: (values[delay.name], ()) for delay in self.delays})

    def step(self, state: State, inputs: Inputs) -> tuple[Mapping[str, Any], State]:
        values = self._given(state.step, inputs)
        values.update(state.stocks)
        pipelines = dict(state.pipelines)
        for variable in self.step_order:
            name = variable.name
            if isinstance(variable, Delayed):
                values[name], pipelines[name] = _delay(variable, pipelines[name], values)
            else:
                values[name] = variable.equation(*[values[one] for one in variable.inputs])
        stocks = {stock.name: _advance(stock, values) for stock in self.stocks}
        return values, State(state.step + 1, stocks, pipelines)

    def advance(
        self, state: State, inputs: Inputs, steps: int, names: list[str]
    ) -> tuple[dict[str, Value], State]:
        if self.kernel and self.kernel.serves(inputs):
            return self.kernel.advance(state, inputs, steps, names)
        return super().advance(state, inputs, steps, names)

    def record(self, inputs: Inputs, names: list[str], out: Value) -> None:
        if self.kernel and self.kernel.serves(inputs):
            self.kernel.record(inputs, names, out)
        else:
            super().record(inputs, names, out)

    def draws(self, name: str, inputs: Inputs) -> Value:
        return inputs.draws(name, yearly_normal=self.chances[name].yearly_normal)

    def _given(self, step: int, inputs: Inputs) -> dict[str, Any]:
        year = np.float64(inputs.start_year + step / inputs.steps_per_year)
        values = inputs.in_force(year) | self._fixed | {"year": year}
        for name in self.chances:
            draws = self.draws(name, inputs)[:, step]
            values[name] = draws[0] if len(draws) == 1 else draws[inputs.seeds[1]]
        return values

    def _check_names(self, names: list[str]) -> None:
        for name, count in Counter(names).items():
            if count > 1:
                raise ValueError(f"{self.id} declares {name} more than once.")
        for variable in self.variables.values():
            for name in (*variable.inputs, *causes(variable)):
                if name not in names:
                    raise ValueError(f"{variable.name} uses {name}, which {self.id} lacks.")

    def _ordered(
        self, variables: Iterable[Variable], needs: Callable[[Variable], Iterable[str]]
    ) -> list[Variable]:
        """The variables, each after those that it needs."""
        chosen = {variable.name: variable for variable in variables}
        graph = {name: [n for n in needs(one) if n in chosen] for name, one in chosen.items()}
        try:
            return [chosen[name] for name in TopologicalSorter(graph).static_order()]
        except CycleError as error:
            circle = " -> ".join(error.args[1])
            raise ValueError(f"{self.id} has a loop with no stock in it: {circle}.") from None


def causes(variable: Variable) -> tuple[str, ...]:
    """What moves a variable during a run, as against what gives it its first value."""
    if isinstance(variable, Stock):
        floor = (variable.floor,) if isinstance(variable.floor, str) else ()
        return (*variable.inflows, *variable.outflows, *floor)
    return (variable.of, variable.by) if isinstance(variable, Delayed) else variable.inputs


def _delay(
    delay: Delayed, pipeline: tuple[Any, tuple[Any, ...]], values: dict[str, Any]
) -> tuple[Any, tuple[Any, tuple[Any, ...]]]:
    first, waiting = pipeline[0], (values[delay.of], *pipeline[1])
    lags = lags_of(delay, values)
    if lags.ndim == 0:
        return waiting[lags] if lags < len(waiting) else first, (first, waiting[:lags])
    value = first
    for lag in np.unique(lags[lags < len(waiting)]):
        value = np.where(lags == lag, waiting[lag], value)
    return value, (first, waiting[: lags.max()])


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
