"""A model whose history is its imposed catch, which gives way to a policy that starts earlier."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from sim.engine.inputs import Inputs
from sim.engine.settings.yearly import Yearly
from sim.models.custom.assembled import Assembled
from sim.spec.stockflow import StockFlowModel
from sim.text.errors import InputError
from sim.text.messages import msg


class Replayed(StockFlowModel):
    def prepare(self, given: Mapping[str, object], series_kept: int = 1) -> Inputs:
        inputs, present = super().prepare(given, series_kept), self.about.present
        start, table = inputs.settings["policy_start"], self.settings["imposed_catch"]
        if present is None or np.min(start) >= present.year:
            return inputs
        if np.ptp(start):
            raise InputError(
                msg("Runs of one batch cannot start in different past years; run each by itself.")
            )
        assert isinstance(table, Yearly)
        rewritten = range(int(np.min(start)), present.year)
        kept = tuple(row for row in inputs.settings[table.name] if int(row[0]) not in rewritten)
        return replace(
            inputs,
            values={**inputs.values, table.name: table.computable(kept)},
            curves={**inputs.curves, table.name: table.points(kept)},
        )


class ReplayedCopy(Replayed):
    def __init__(self, base: StockFlowModel) -> None:
        """It shares the equations and their kernel."""
        vars(self).update(vars(base))


class ReplayedAssembled(Replayed, Assembled):
    """Of a least-squares fit with its user's money, or none."""
