"""A briefing's pictures, and the numbers behind them."""

from dataclasses import replace

import numpy as np

from sim.analysis.overlays import overlay
from sim.analysis.scorecard import charts_of
from sim.analysis.sensitivity import in_display_units
from sim.briefing.study import NUDGE, Study
from sim.report.parts import Beams, Cell, Column, Dots, Grid, Layer, Line, Picture, Upright
from sim.spec.display import Chart
from sim.text.errors import lower


def charted(study: Study) -> list[Chart]:
    """The stock comes first."""
    shared = charts_of(study.scenarios[0])
    return [one for one in shared if all(one.series in tried.paths for tried in study.tried)]


def over_time(study: Study, chart: Chart) -> Picture:
    picture = overlay(chart, study.tried, uncertain=True)
    if chart.series != "stock_status":
        return picture
    gauges, years = study.models[0].about.gauges, study.tried[0].years[[0, -1]]
    assert gauges
    limit = Line(
        "The limit", years, [gauges.limit / chart.scale] * 2, "history", dashed=True, thin=True
    )
    return replace(picture, layers=[limit, *picture.layers])


def tornado(study: Study) -> Picture:
    outcomes = np.array([one.outcomes for one in study.effects])
    shown, unit = in_display_units(study.goal, np.append(outcomes, study.as_set))
    ends, centre = shown[:-1].reshape(-1, 2), shown[-1]
    labels = [one.setting.label for one in study.effects]
    layers: list[Layer] = [
        Beams(f"{NUDGE:.0%} lower", labels, ends[:, 0], "baseline", start=centre),
        Beams(f"{NUDGE:.0%} higher", labels, ends[:, 1], "history", start=centre),
        Upright("As assumed", centre),
    ]
    title = f"Option {study.letters[study.contenders[0]]}: {lower(study.goal.label)}"
    return Picture("tornado", title, unit, "", layers)


def paths(study: Study) -> Grid:
    rows: list[list[Cell]] = [
        [chart.title, chart.unit, tried.name, int(year), *(points / chart.scale).tolist()]
        for chart in charted(study)
        for tried in study.tried
        for year, points in zip(tried.years, tried.paths[chart.series].T, strict=True)
        if year % 1 == 0
    ]
    labels = (
        "Chart",
        "Unit",
        "Option",
        "Year",
        "5% of futures below",
        "Median",
        "95% of futures below",
    )
    return Grid("paths", "Over time", [Column(one, plain=one == "Year") for one in labels], rows)


def history(study: Study) -> Grid:
    rows: list[list[Cell]] = [
        [chart.title, chart.unit, layer.label, *map(float, point)]
        for chart in charted(study)
        for layer in over_time(study, chart).layers
        if isinstance(layer, Dots)
        for point in zip(np.asarray(layer.x), np.asarray(layer.y), strict=True)
    ]
    labels = ("Chart", "Unit", "Series", "Year", "Value")
    return Grid("history", "History", [Column(one, plain=one == "Year") for one in labels], rows)
