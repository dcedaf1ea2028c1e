"""How far a run is from what really happened."""

import numpy as np

from sim.engine.ir.ops import Value
from sim.engine.result import Result
from sim.spec.display import Chart


def history_errors(result: Result, chart: Chart) -> dict[tuple[int, int], Value]:
    """Mean absolute relative error on each 1 January, for each scored span that the run reaches.

    Keyed by the first and last year scored, with one value a run.
    """
    if chart.record is None:
        return {}
    errors = {}
    for first, last in chart.record.periods:
        years = [y for y in chart.record.values if first <= y <= min(last, result.years[-1])]
        if years:
            observed = np.array([chart.record.values[year] for year in years])
            simulated = result[chart.series][:, result.years.searchsorted(years)]
            errors[years[0], years[-1]] = np.abs(simulated / observed - 1).mean(axis=1)
    return errors
