"""What is on the charts, as one table for a spreadsheet."""

from typing import Any

from layouts.explore.runs import Runs
from layouts.explore.spread import EDGES
from layouts.grids import as_csv


def data_csv(runs: Runs) -> str:
    """A row for each run and step, then the history. Charted series come first."""
    model = runs.scenario.model
    charts = model.about.charts
    names = list(dict.fromkeys([*(chart.series for chart in charts), *model.series]))
    rows: list[list[Any]] = [["run", "year", *(f"{n} ({model.series[n].unit})" for n in names)]]
    for run in runs.all:
        blank = [""] * len(run.result.years)
        columns = [run.result[n][0].tolist() if n in run.result else blank for n in names]
        rows += [[run.label, *row] for row in zip(run.result.years.tolist(), *columns, strict=True)]
    if futures := runs.current.futures:
        edges = futures.edges
        for share, place in sorted(zip(EDGES, range(edges.runs), strict=True)):
            blank = [""] * len(edges.years)
            columns = [edges[n][place].tolist() if n in edges else blank for n in names]
            label = f"{share:.0%} of futures are below"
            rows += [[label, *row] for row in zip(edges.years.tolist(), *columns, strict=True)]
    history: dict[tuple[str, int], dict[str, float]] = {}
    for chart in charts:
        for observed in chart.history:
            for year, value in observed.values.items():
                history.setdefault((observed.label, year), {})[chart.series] = value
    for (label, year), values in history.items():
        rows.append([label, year, *(values.get(name, "") for name in names)])
    return as_csv(rows)
