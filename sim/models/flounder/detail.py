"""One run with every month kept."""

from dataclasses import dataclass

import numpy as np

from sim.engine.inputs import Inputs
from sim.engine.ir.ops import Value
from sim.models.flounder.fishing import Month
from sim.models.flounder.provenance import MONTHS
from sim.models.flounder.stock import stock_of
from sim.models.flounder.year import Year, first_state, live


@dataclass(frozen=True)
class Detail:
    inputs: Inputs
    years: list[Year]
    months: list[Month]

    @property
    def weight(self) -> Value:
        return self.inputs.once(stock_of).weight[:, 0]

    def yearly(self, series: str) -> Value:
        return np.hstack([year.series[series] for year in self.years])

    def monthly(self, field: str) -> Value:
        return np.hstack([getattr(month, field) for month in self.months])

    def fish(self, field: str) -> Value:
        """`opening`, `caught` or `closing`, as (years, months, ages)."""
        return self.monthly(field).T.reshape(len(self.years), MONTHS, -1)


def in_detail(inputs: Inputs) -> Detail:
    detail, state = Detail(inputs, [], []), first_state(inputs)
    for _ in inputs.years:
        detail.years.append(live(state, inputs, detail.months.append))
        state = detail.years[-1].then
    return detail
