"""A briefing's figures, and the numbers behind them."""

from collections import Counter
from dataclasses import replace

import numpy as np

from sim.analysis.overlays import first_shown, overlay
from sim.analysis.scorecard import charts_of, widest
from sim.analysis.weakest import weakest_of
from sim.briefing.study import Study
from sim.report.parts import Cell, Column, Dots, Figure, Line, Table
from sim.spec.display import Chart
from sim.text.messages import msg


def charted(study: Study) -> list[Chart]:
    """The stock comes first: among several, the one that is most often the weakest."""
    shared = [
        chart
        for chart in charts_of(widest(study.scenarios))
        if all(chart.series in scored.paths for scored in study.scored)
    ]
    several = (one for one in study.scored if one.roles.has_several_stocks)
    weakest = Counter(weakest_of(one, study.term).status for one in several)
    return sorted(shared, key=lambda chart: -weakest[chart.series])


def over_time(study: Study, chart: Chart) -> Figure:
    figure = overlay(chart, study.scored, uncertain=True)
    stock = next((one for one in study.roles.stocks if one.status == chart.series), None)
    if stock is None:
        return figure
    years = np.maximum(study.scored[0].years[[0, -1]], first_shown(study.scored))
    level = stock.points.limit / chart.scale
    limit = Line(msg("The limit"), years, [level] * 2, "history", dashed=True, thin=True)
    return replace(figure, layers=[limit, *figure.layers])


def paths(study: Study) -> Table:
    rows: list[list[Cell]] = [
        [chart.title, chart.unit, scored.name, int(year), *(points / chart.scale).tolist()]
        for chart in charted(study)
        for scored in study.scored
        for year, points in zip(scored.years, scored.paths[chart.series].T, strict=True)
        if year % 1 == 0
    ]
    columns = [
        *map(Column, (msg("Chart"), msg("Unit"), msg("Option"))),
        Column(msg("Year"), plain=True),
        *map(Column, (msg("5% of futures below"), msg("Median"), msg("95% of futures below"))),
    ]
    return Table("paths", msg("Over time"), columns, rows)


def history(study: Study) -> Table:
    rows: list[list[Cell]] = [
        [chart.title, chart.unit, layer.label, *map(float, point)]
        for chart in charted(study)
        for layer in over_time(study, chart).layers
        if isinstance(layer, Dots)
        for point in zip(np.asarray(layer.x), np.asarray(layer.y), strict=True)
    ]
    columns = [
        *map(Column, (msg("Chart"), msg("Unit"), msg("Series"))),
        Column(msg("Year"), plain=True),
        Column(msg("Value")),
    ]
    return Table("history", msg("History"), columns, rows)
