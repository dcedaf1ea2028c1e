"""A model put together for one fishery, which runs on a kernel that all of its kind share."""

import copy
from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from sim.engine.backends.compiled.kernel import Kernel
from sim.engine.declare import Sector, definition_of
from sim.engine.inputs import Inputs
from sim.engine.ir.definition import InputDef
from sim.engine.settings.kinds import Setting
from sim.models.custom import money
from sim.models.schaefer import display
from sim.models.schaefer.fixed_effort import ABOUT
from sim.spec.about import About
from sim.spec.stockflow import StockFlowModel
from sim.text.errors import InputError
from sim.text.messages import msg

# Stands in until the fishery's own is made, which needs the model's settings.
_PLAIN = About(
    id=ABOUT.id, title=ABOUT.title, question=ABOUT.question, citation=ABOUT.citation,
    levers=(), charts=display.CHARTS[:1], outcomes=display.OUTCOMES[:1],
)  # fmt: skip
_NO_MONEY = {one.name: one.default for one in money.sector.settings} | {"costed_effort": 1}


def shared_kernel(sectors: Sequence[Sector], clock: Sequence[Setting], name: str) -> Kernel:
    """It has all the money, and takes constants as inputs, so no fishery needs one compiled."""
    every = (*sectors, money.sector)
    definition = definition_of(every, [*(one for s in every for one in s.settings), *clock])
    inputs = (*definition.inputs, *(InputDef(one.name) for one in definition.constants))
    return Kernel(replace(definition, inputs=inputs, constants=()), name)


class Assembled(StockFlowModel):
    def __init__(
        self,
        sectors: Sequence[Sector],
        clock: Sequence[Setting],
        kernel: Kernel,
        constants: Mapping[str, float],
    ) -> None:
        sectors = [copy.copy(one) for one in sectors]
        for one in sectors:
            one.constants = [
                replace(c, value=constants.get(c.name, c.value)) for c in one.constants
            ]
        fixed = _NO_MONEY | {c.name: c.value for one in sectors for c in one.constants}
        self._for_the_kernel = {name: np.float64(value) for name, value in fixed.items()}
        super().__init__(_PLAIN, sectors, clock)
        self.kernel = kernel

    def setting(self, name: object) -> Setting:
        if name in ("price", "boats", "boat_cost") and name not in self.settings:
            raise InputError(
                msg(
                    "This fishery was fitted without {name}; give its money and fit it again.",
                    name=name,
                )
            )
        return super().setting(name)

    def prepare(self, given: Mapping[str, object], series_kept: int = 1) -> Inputs:
        inputs = super().prepare(given, series_kept)
        return replace(inputs, values={**self._for_the_kernel, **inputs.values})
