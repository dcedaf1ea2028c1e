"""A model made of declared stocks and flows, stepped by Euler's method."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from sim.engine.backends.compiled.kernel import Kernel
from sim.engine.backends.stepper import Stepper
from sim.engine.declare import Sector, Stock, definition_of
from sim.engine.inputs import Inputs
from sim.engine.ir.definition import StockDef
from sim.engine.ir.ops import Value
from sim.engine.ir.structure import Structure
from sim.engine.series import Series
from sim.engine.settings.kinds import Number, Setting
from sim.engine.state import State
from sim.spec.about import About
from sim.spec.checks import check_equations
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
        try:
            self.definition = definition_of(sectors, settings)
        except ValueError as error:
            raise ValueError(f"{about.id}: {error}") from None
        super().__init__(about, settings, [*variables, *chances, *recorded])
        self.sectors = list(dict.fromkeys(sector.name for sector in sectors))
        self.asides = {sector.name for sector in sectors if sector.aside}
        self.variables = {variable.name: variable for variable in variables}
        self.constants = {constant.name: constant for constant in constants}
        self.chances = {chance.name: chance for chance in chances}
        self.stocks = [variable for variable in variables if isinstance(variable, Stock)]
        self.structure = Structure(self.definition, {v.name: v.inputs for v in variables})
        self.kernel = Kernel(self.definition, self.id) if compiled else None
        self._stepper = Stepper(self.definition)
        check_equations(about, self.definition, self._first_statuses())

    def _first_statuses(self) -> dict[str, float]:
        """From only the equations that they need, as this is done for every model at import."""
        statuses = [stock.status for stock in self.about.roles.stocks]
        if not statuses:
            return {}
        needed, waiting = {}, list(statuses)
        variables = {one.name: one for one in self.definition.variables}
        while waiting:
            if variable := variables.pop(waiting.pop(), None):
                # As a stock with no flows, each is worked out in the first state.
                needed[variable.name] = StockDef(variable.name, variable.equation)
                waiting += variable.reads
        stepper = Stepper(replace(self.definition, variables=tuple(needed.values())))
        inputs = self.prepare({})
        with np.errstate(all="ignore"):
            first = {**inputs.values, **stepper.start(inputs).stocks}
        return {name: float(np.max(first.get(name, 1))) for name in statuses}

    def start(self, inputs: Inputs) -> State:
        return self._stepper.start(inputs)

    def step(self, state: State, inputs: Inputs) -> tuple[Mapping[str, Any], State]:
        return self._stepper.step(state, inputs)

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
            self._stepper.record(inputs, names, out)
