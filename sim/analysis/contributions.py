"""Why a stock is where it is: what each flow added or took, against the baseline."""

from dataclasses import dataclass

from sim.engine.declare import Stock
from sim.engine.result import Result
from sim.spec.stockflow import StockFlowModel
from sim.text.messages import msg


@dataclass(frozen=True)
class Contribution:
    """What one thing added to the stock in each run. An outflow's is negative."""

    label: str
    role: str  # start, inflow, outflow or guard
    ours: float
    baseline: float

    @property
    def gap(self) -> float:
        return self.ours - self.baseline


def contributions(
    model: StockFlowModel, stock: Stock, first: int, last: int, ours: Result, baseline: Result
) -> list[Contribution]:
    """From 1 January of `first` to that of `last`. They add up to the stock's level then."""

    def ledger(run: Result) -> list[float]:
        begin, end = run.years.searchsorted([first, last])
        step = run.settings.get("time_step", 1)
        entries = [
            run[stock.name][0, begin],
            *(run[name][0, begin:end].sum() * step for name in stock.inflows),
            *(-run[name][0, begin:end].sum() * step for name in stock.outflows),
        ]
        held_up = run[stock.name][0, end] - sum(entries)
        rounding = 1e-9 * max(map(abs, entries))
        return [*map(float, entries), float(held_up) if abs(held_up) > rounding else 0.0]

    parts = [
        (msg("Level at the start"), "start"),
        *((model.variables[name].label, "inflow") for name in stock.inflows),
        *((model.variables[name].label, "outflow") for name in stock.outflows),
        (msg("Held at its floor"), "guard"),
    ]
    found = [
        Contribution(label, role, our, their)
        for (label, role), our, their in zip(parts, ledger(ours), ledger(baseline), strict=True)
    ]
    return [one for one in found if one.role != "guard" or one.ours or one.baseline]
