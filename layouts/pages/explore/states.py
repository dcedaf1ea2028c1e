"""A series that counts 0, 1, 2 and so on, drawn as a band with a labelled lane for each state."""

import numpy as np

from layouts.pages.explore.runs import Runs
from layouts.render import palette, plotly_parts
from layouts.render.plotly_parts import PlotlyFigure, Trace
from sim.engine.ir.ops import Value
from sim.spec.display import Chart
from sim.spec.futures import FUTURES, in_futures, seeds_after
from sim.text.messages import joined, msg

# How much of its lane a state fills when it holds in every future.
_FULL = 0.86


def shares(chart: Chart, runs: Runs) -> Value:
    """A row for each state: the share of futures in it at each step. For one run, 0 or 1."""
    scenario, model = runs.scenario, runs.scenario.model
    codes = runs.single[chart.series]
    if runs.many:
        seeds = seeds_after(scenario.value("seed"), FUTURES)
        given = in_futures(model, scenario.given, scenario.uncertainty, seeds)
        codes = model.run(given, [chart.series])[chart.series]
    return np.array([(np.rint(codes) == state).mean(axis=0) for state in range(len(chart.states))])


def band(chart: Chart, runs: Runs, x_range: list[float]) -> PlotlyFigure:
    kept = plotly_parts.thinned(len(runs.single.years))
    years, each = runs.single.years[kept], shares(chart, runs)[:, kept]
    lanes = [_lane(chart, state, years, share) for state, share in enumerate(each)]
    figure = plotly_parts.figure([*lanes, _readout(chart, years, each, runs.many)], x_range, "")
    layout, count = figure["layout"], len(chart.states)
    layout["yaxis"] |= {
        "range": [0, count],
        "tickvals": [state + _FULL / 2 for state in range(count)],
        "ticktext": [plotly_parts.plain(label) for label in chart.states],
        "tickfont": {"size": 11, "color": palette.INK},
        "ticklabelstandoff": 4,
        "automargin": True,
        "showgrid": False,
        "zeroline": False,
    }
    layout["xaxis"]["nticks"] = 10
    layout["margin"] |= {"t": 2, "b": 20}
    layout["hovermode"] = "x"
    layout["shapes"] += [
        {
            "type": "rect", "xref": "paper", "x0": 0, "x1": 1, "y0": state, "y1": state + _FULL,
            "fillcolor": palette.faded(palette.MUTED, 0.04), "line": {"width": 0}, "layer": "below",
        }
        for state in range(count)
    ]  # fmt: skip
    return figure


def _lane(chart: Chart, state: int, years: Value, share: Value) -> Trace:
    """Each step is a block around its year. assets/js/widgets/plots.js draws the same outline."""
    half = (years[1] - years[0]) / 2 if len(years) > 1 else 0.5
    edges = np.append(years - half, years[-1] + half)
    return {
        "type": "scatter",
        "mode": "lines",
        "name": plotly_parts.plain(chart.states[state]),
        "x": plotly_parts.numbers(np.repeat(edges, 2)),
        "y": plotly_parts.numbers(state + _FULL * np.pad(np.repeat(share, 2), 1)),
        "line": {"width": 0, "simplify": False},
        "fill": "toself",
        "fillcolor": palette.STATES[state % len(palette.STATES)],
        "hoverinfo": "skip",
        "uid": f"live-{chart.series}-{state}",
        "meta": {"x": "year", "y": chart.series, "state": state, "full": _FULL},
    }


def _readout(chart: Chart, years: Value, each: Value, many: bool) -> Trace:
    """Unseen, but for what it says when a year is pointed at."""

    def words(step: Value) -> str:
        if not many:
            return chart.states[step.argmax()]
        found = zip(chart.states, step, strict=True)
        parts = (msg("{state}: {share:.1%} of futures", state=s, share=x) for s, x in found if x)
        return joined("; ", list(parts))

    return {
        "type": "scatter",
        "mode": "none",
        "name": "",
        "x": plotly_parts.numbers(years),
        "y": (each.argmax(axis=0) + _FULL / 2).tolist(),
        "text": [plotly_parts.plain(words(step)) for step in each.T],
        "hoverinfo": "x+text",
        "hoverlabel": {"bgcolor": "white", "font": {"color": palette.INK}},
        "showlegend": False,
    }
