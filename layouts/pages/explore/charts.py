"""A model's declared charts, drawn over history."""

from itertools import dropwhile
from typing import Any

import numpy as np

from layouts.pages.explore import states
from layouts.pages.explore.runs import Run, Runs
from layouts.pages.explore.spread import BANDS, band_label
from layouts.pages.explore.zone_labels import label_zones
from layouts.render import palette, plotly_parts
from layouts.render.plotly_parts import PlotlyFigure, Trace
from sim.engine.result import Result
from sim.scenarios import timing
from sim.scenarios.question import rewriting_the_past
from sim.scenarios.scenario import Scenario
from sim.spec.about import About
from sim.spec.display import Against, Chart, Observed
from sim.spec.history_error import history_errors
from sim.text.messages import filled, joined, lower, msg

_COMPANION_DASHES = {"dash": msg("Dashed: {label}"), "dot": msg("Dotted: {label}")}
_MARKERS = {
    "published": {"symbol": "circle", "size": 5.5, "color": palette.INK},
    "projected": {"symbol": "circle-open", "size": 5, "color": palette.INK},
    "later": {"symbol": "diamond-open", "size": 4.5, "color": palette.INK},
    "yours": {"symbol": "square", "size": 5, "color": palette.YOURS},
    "superseded": {"symbol": "x-thin-open", "size": 4, "color": palette.LOSS},
}
_BAND_POINTS = 160
_MANY_DOTS = 40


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


def draw(chart: Chart, runs: Runs) -> PlotlyFigure:
    if chart.against:
        figure = _against_series(chart, chart.against, runs)
    else:
        figure = _band_of_states(chart, runs) if chart.states else _over_time(chart, runs)
    illustration = chart.series in runs.scenario.model.about.roles.illustrations
    figure["layout"]["meta"] = {
        "title": msg("{title} (illustration)", title=chart.title) if illustration else chart.title,
        "source": credit(runs.scenario, chart.history),
    }
    # A sweep holds single runs, so it cannot move a median.
    for trace in figure["data"] if runs.many else ():
        trace.pop("meta", None)
    return figure


def sketch(runs: Runs) -> PlotlyFigure | None:
    declared = runs.scenario.model.about.sketch
    if declared is None:
        return None
    x, y = declared.curve(runs.single)
    usual = declared.curve(runs.scenario.baseline().ending(0).run(()))
    traces = [
        plotly_parts.line(msg("Baseline"), *usual, palette.BASELINE, 2),
        plotly_parts.line(msg("This rule"), x, y, palette.POLICY, 2.6),
    ]
    figure = plotly_parts.figure(traces, [0, 100], declared.y_title, declared.x_title)
    if not len(x):
        figure["layout"]["annotations"].append(
            plotly_parts.note(msg("No rule is chosen"), 50, 0.6, "center")
        )
    return figure


def _years_shown(runs: Runs) -> tuple[float, float]:
    years, charts = runs.current.result.years, runs.scenario.model.about.charts
    earlier = (min(one.values) for chart in charts for one in chart.history)
    first, _ = timing.shown_years(runs.scenario) or (min([years[0], *earlier]), None)
    return float(first), float(years[-1])


def _over_time(chart: Chart, runs: Runs) -> PlotlyFigure:
    result, about = runs.current.result, runs.scenario.model.about
    first, last = _years_shown(runs)
    traces = [*_zones(chart, result), *_bands(chart, runs), *_lines(chart, runs)]
    solid = sum(len(one.values) for one in chart.history if one.kind == "published")
    traces += [_dots(observed, chart.scale, last, solid > _MANY_DOTS) for observed in chart.history]
    left = first - (last - first) / 70
    figure = plotly_parts.figure(
        traces, [left, last], chart.unit, "" if about.start_year else msg("year")
    )
    if runs.scenario.starts_now:
        in_view = [{"y": np.compress(np.array(one["x"]) >= left, one["y"])} for one in traces]
        figure["layout"]["yaxis"]["range"] = plotly_parts.span(in_view, "y")
    if _is_narrow(chart, about) and figure["layout"]["yaxis"]["range"][1] < 500:
        figure["layout"]["margin"]["l"] = 46
    _mark_years(figure["layout"], chart, runs, first)
    label_zones(figure["layout"], chart, traces, first, last)
    return figure


def _is_narrow(chart: Chart, about: About) -> bool:
    """Those after a band of states share one row; see assets/explore.css."""
    after_band = dropwhile(lambda one: not one.states, about.charts[: about.charts_shown])
    return any(one is chart for one in after_band)


def _band_of_states(chart: Chart, runs: Runs) -> PlotlyFigure:
    first, last = _years_shown(runs)
    figure = states.band(chart, runs, [first - 0.5, last + 0.5])
    start = runs.single.settings.get("policy_start", first)
    if first < start < last:
        figure["layout"]["shapes"].append(plotly_parts.upright(start - 0.5, palette.POLICY))
    return figure


def _against_series(chart: Chart, against: Against, runs: Runs) -> PlotlyFigure:
    paths = _lines(chart, runs)
    traces = [*paths, *map(_end_dot, paths)]
    if against.guide:
        label, curve = against.guide
        traces.insert(0, plotly_parts.line(label, *curve(runs.single), palette.INK, 1.2, "dot"))
    figure = plotly_parts.figure(traces, plotly_parts.span(traces, "x"), chart.unit, against.unit)
    figure["layout"]["hovermode"] = "closest"
    return figure


def _lines(chart: Chart, runs: Runs) -> list[Trace]:
    """Every run, with the user's own on top."""
    result, along = runs.current.result, chart.along
    traces = [
        plotly_parts.line(
            run.label,
            run.result[along][0],
            run.result[chart.series][0] / chart.scale,
            *style_of(run),
        )
        for run in (runs.baseline, *runs.others)
        if chart.series in run.result
    ]
    for (name, label), dash in zip(chart.companions, _COMPANION_DASHES, strict=False):
        traces.append(_live(chart, result, name, label, (palette.POLICY, 1.3, dash)))
    return [*traces, _live(chart, result, chart.series, runs.current.label, style_of(runs.current))]


def _bands(chart: Chart, runs: Runs) -> list[Trace]:
    futures = runs.current.futures
    if futures is None or chart.series not in futures.edges:
        return []
    kept = plotly_parts.thinned(len(futures.edges.years), _BAND_POINTS)
    years = futures.edges.years[kept]
    edges, values = (
        part[chart.series][:, kept] / chart.scale for part in (futures.edges, futures.singles)
    )
    pale = palette.faded(palette.POLICY, 0.45)
    singles = [
        plotly_parts.line(msg("One future"), years, one, pale, 0.8)
        | {"hoverinfo": "skip", "showlegend": not place}
        for place, one in enumerate(values if runs.many else ())
    ]
    bands = [
        plotly_parts.band(band_label(share), years, low, high, palette.POLICY)
        for share, low, high in zip(BANDS, edges[::2], edges[1::2], strict=True)
    ]
    return [*bands, *singles]


def _end_dot(path: Trace) -> Trace:
    dot = {
        "type": "scatter",
        "mode": "markers",
        "name": msg("{run}, at the end", run=path["name"]),
        "x": path["x"][-1:],
        "y": path["y"][-1:],
        "marker": {"size": 8, "color": path["line"]["color"]},
        "showlegend": False,
    }
    return dot | (
        {"uid": "live-end", "meta": path["meta"] | {"end": True}} if "meta" in path else {}
    )


def caption(chart: Chart, runs: Runs) -> str:
    if chart.states and runs.many:
        return msg("Height is the share of futures")
    scored = history_errors(runs.current.result, chart)
    if scored and chart.record and chart.record.fitted:
        return _fitted_error(chart, runs, float(np.mean([*scored.values()])))
    errors = [
        msg("{error:.0%} ({first}–{last:02d})", error=error[0], first=first, last=last % 100)
        for (first, last), error in scored.items()
    ]
    if errors and runs.many:
        return msg("Median's gap to history: {errors}", errors=joined(", ", errors))
    if errors and _is_another_past(runs):
        return msg("Gap to history: {errors}", errors=joined(", ", errors))
    if errors:
        return msg("Error vs history: {errors}", errors=joined(", ", errors))
    dashes = zip(_COMPANION_DASHES.values(), chart.companions, strict=False)
    keys = [filled(dash, label=lower(label)) for dash, (_, label) in dashes]
    return joined(". ", [*keys, chart.caption])


def _is_another_past(runs: Runs) -> bool:
    """A different past is meant to leave the record, so its gap is no error of the model's."""
    scenario = runs.scenario
    if scenario.starts_now:
        return bool(rewriting_the_past(scenario))
    return bool(runs.many or scenario.policy)


def _fitted_error(chart: Chart, runs: Runs, error: float) -> str:
    """The error on catch is the one that gets quoted, so the held-back figure leads there."""
    about, is_other_past = runs.scenario.model.about, _is_another_past(runs)
    refit = about.later_record and about.later_record.refit
    if refit and chart.series == about.roles.catch and is_other_past:
        return msg(
            "Forecast error about {forecast:.0%}; this line is {error:.0%} off",
            forecast=refit.errors[chart.series],
            error=error,
        )
    if is_other_past:
        return msg("This line is {error:.0%} off the record", error=error)
    if refit and chart.series == about.roles.catch:
        return msg(
            "Forecast error about {forecast:.0%}; in fitted years {error:.0%}",
            forecast=refit.errors[chart.series],
            error=error,
        )
    return msg("Error in fitted years: {error:.0%}", error=error)


def _live(chart: Chart, result: Result, name: str, label: str, style: tuple[Any, ...]) -> Trace:
    """A line that follows a slider. `meta` tells assets/js/widgets/plots.js what it shows."""
    trace = plotly_parts.line(label, result[chart.along][0], result[name][0] / chart.scale, *style)
    meta = {"x": chart.along, "y": name, "scale": chart.scale}
    return trace | {"uid": f"live-{name}", "meta": meta}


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
            trace = plotly_parts.line(
                zone.label, result.years, ceiling / chart.scale, palette.MUTED, 0
            )
        shading = {"fill": "tozeroy", "fillcolor": palette.ZONES[zone.tone], "hoverinfo": "skip"}
        traces.append(trace | shading | {"showlegend": False})
    return traces


def _dots(observed: Observed, scale: float, last: float, long_record: bool) -> Trace:
    shown = {year: value for year, value in observed.values.items() if year <= last}
    # Large solid dots would run together and hide the line.
    crowded = observed.kind == "published" and long_record
    return {
        "type": "scatter",
        "mode": "markers",
        "name": plotly_parts.plain(observed.label),
        "x": list(shown),
        "y": plotly_parts.numbers([value / scale for value in shown.values()]),
        "marker": _MARKERS[observed.kind] | ({"size": 3.5} if crowded else {}),
    }


def _mark_years(layout: dict[str, Any], chart: Chart, runs: Runs, shown_from: float) -> None:
    result, about = runs.current.result, runs.scenario.model.about
    first, last = max(shown_from, result.years[0]), result.years[-1]
    for period in (period for period in chart.periods if first <= period.first < last):
        end = min(period.last, last)
        band = {"type": "rect", "x1": end, "fillcolor": palette.PERIOD, "line": {"width": 0}}
        layout["shapes"].append(plotly_parts.upright(period.first, "") | band | {"layer": "below"})
        layout["annotations"].append(
            plotly_parts.note(period.label, (period.first + end) / 2, 1, "center")
        )
    data_end = max((max(observed.values) for observed in chart.history), default=last)
    start = result.settings.get("policy_start", first)
    # Where the policy starts as the data end, one line says both.
    as_one = runs.scenario.starts_now or data_end <= start <= data_end + 1
    if first <= data_end < last and not as_one:
        layout["shapes"].append(plotly_parts.upright(data_end, palette.MUTED))
        side = "left" if data_end - first < 0.8 * (last - first) else "right"
        if not _is_narrow(chart, about):
            layout["annotations"].append(plotly_parts.note(msg("Data end"), data_end, 1, side))
    if first < start < last:
        layout["shapes"].append(plotly_parts.upright(start, palette.POLICY))
        if chart is about.charts[0]:
            label = plotly_parts.note(msg("Policy starts"), start, 0.08, "left", palette.POLICY)
            layout["annotations"].append(label | {"yanchor": "bottom"})


def credit(scenario: Scenario, observations: tuple[Observed, ...] = ()) -> str:
    """The line under a downloaded figure."""
    model = scenario.model
    caveat = model.caveat_on(scenario.settings)
    ours = msg("Yellowtail, model {model}. {caveat}", model=model.shown_id, caveat=caveat)
    return joined("<br>", [ours, *sources_of(observations)])


def sources_of(observations: tuple[Observed, ...]) -> list[str]:
    sources = dict.fromkeys(observed.source for observed in observations)
    return [msg("History: {source}.", source=source) for source in sources]
