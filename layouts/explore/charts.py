"""A model's declared charts, drawn over history."""

from typing import Any

import numpy as np

from layouts import figures, palette
from layouts.explore.runs import Run, Runs
from layouts.figures import Figure, Trace
from sim.analysis.history_error import history_errors
from sim.engine.display import Chart, Observed
from sim.engine.result import Result

_MARKERS = {
    "published": {"symbol": "circle", "size": 5.5, "color": palette.INK},
    "projected": {"symbol": "circle-open", "size": 5, "color": palette.INK},
    "later": {"symbol": "diamond-open", "size": 4.5, "color": palette.INK},
}


def style_of(run: Run) -> tuple[str, float, str]:
    """A run's colour, width and dash."""
    if run.role == "pinned":
        colour, dash = palette.PINNED[run.place]
        return colour, 1.8, dash
    if run.role == "varied":
        return palette.VARIED[run.place], 1.4, "solid"
    return (
        (palette.POLICY, 2.6, "solid") if run.role == "current" else (palette.BASELINE, 2, "solid")
    )


def draw(chart: Chart, runs: Runs) -> Figure:
    result = runs.current.result
    first, last = float(result.years[0]), float(result.years[-1])
    traces = _zones(chart, result)
    for run in (runs.baseline, *runs.others):
        if chart.series in run.result:
            values = run.result[chart.series][0] / chart.scale
            traces.append(figures.line(run.label, run.result.years, values, *style_of(run)))
    for name, label in chart.companions:
        traces.append(_live(chart, result, name, label, (palette.POLICY, 1.4, "dash")))
    traces.append(_live(chart, result, chart.series, runs.current.label, style_of(runs.current)))
    traces += [_dots(observed, chart.scale, last) for observed in chart.history]
    figure = figures.figure(traces, [first - (last - first) / 70, last], chart.unit)
    _mark_years(figure["layout"], chart, result, chart is runs.scenario.model.about.charts[0])
    _label_zones(figure["layout"], chart, traces, last)
    figure["layout"]["meta"] = {"title": chart.title, "source": _credit(chart, runs)}
    return figure


def caption(chart: Chart, result: Result) -> str:
    errors = [
        f"{error[0]:.0%} ({first}–{last % 100:02d})"
        for (first, last), error in history_errors(result, chart).items()
    ]
    return f"Error vs history: {', '.join(errors)}" if errors else chart.caption


def _live(chart: Chart, result: Result, name: str, label: str, style: tuple[Any, ...]) -> Trace:
    """A line that follows a slider. `meta` tells assets/js/plots.js what it shows."""
    trace = figures.line(label, result.years, result[name][0] / chart.scale, *style)
    return trace | {"uid": f"live-{name}", "meta": {"y": name, "scale": chart.scale}}


def _zones(chart: Chart, result: Result) -> list[Trace]:
    """Filled from zero, the highest first, so that each lower zone paints over it."""
    traces = []
    ceiling = np.full(len(result.years), np.inf)
    for zone in reversed(chart.zones):
        if isinstance(zone.upper, str):
            ceiling = result[zone.upper][0]
            trace = _live(chart, result, zone.upper, zone.label, (palette.MUTED, 1, "dash"))
        else:
            ceiling = np.minimum(ceiling, zone.upper)
            trace = figures.line(zone.label, result.years, ceiling / chart.scale, palette.MUTED, 0)
        shading = {"fill": "tozeroy", "fillcolor": palette.ZONES[zone.tone], "hoverinfo": "skip"}
        traces.append(trace | shading | {"showlegend": False})
    return traces


def _label_zones(layout: dict[str, Any], chart: Chart, traces: list[Trace], last: float) -> None:
    below, height = 0.0, layout["yaxis"]["range"][1]
    for zone, trace in zip(chart.zones, reversed(traces[: len(chart.zones)]), strict=True):
        top = trace["y"][-1]
        if top - below > 0.055 * height:
            middle = {"y": (top + below) / 2, "yref": "y", "yanchor": "middle"}
            layout["annotations"].append(figures.note(zone.label, last, 0, "right") | middle)
        below = top


def _dots(observed: Observed, scale: float, last: float) -> Trace:
    shown = {year: value for year, value in observed.values.items() if year <= last}
    return {
        "type": "scatter",
        "mode": "markers",
        "name": observed.label,
        "x": list(shown),
        "y": figures.numbers(value / scale for value in shown.values()),
        "marker": _MARKERS[observed.kind],
    }


def _mark_years(layout: dict[str, Any], chart: Chart, result: Result, first_chart: bool) -> None:
    first, last = result.years[0], result.years[-1]
    for period in (period for period in chart.periods if period.first < last):
        end = min(period.last, last)
        band = {"type": "rect", "x1": end, "fillcolor": palette.PERIOD, "line": {"width": 0}}
        layout["shapes"].append(figures.upright(period.first, "") | band | {"layer": "below"})
        layout["annotations"].append(
            figures.note(period.label, (period.first + end) / 2, 1, "center")
        )
    data_end = max((max(observed.values) for observed in chart.history), default=last)
    if data_end < last:
        layout["shapes"].append(figures.upright(data_end, palette.MUTED))
        side = "left" if (data_end - first) / (last - first) < 0.8 else "right"
        layout["annotations"].append(figures.note("Data end", data_end, 1, side))
    start = result.settings.get("policy_start", first)
    if first < start < last:
        layout["shapes"].append(figures.upright(start, palette.POLICY))
        if first_chart:
            label = figures.note("Policy starts", start, 0.14, "left", palette.POLICY)
            layout["annotations"].append(label)


def _credit(chart: Chart, runs: Runs) -> str:
    """The line under a downloaded picture."""
    sources = dict.fromkeys(observed.source for observed in chart.history)
    history = "".join(f"<br>History: {source}." for source in sources)
    return f"Yellowtail, model {runs.scenario.model.id}.{history}"
