"""A report's figure as a plotly figure, and what its key should show."""

import textwrap
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from layouts.render import palette, plotly_parts
from layouts.render.plotly_parts import PlotlyFigure, Trace
from sim.engine.ir.ops import Value
from sim.report.parts import (
    Band,
    Bars,
    Dots,
    Figure,
    Heat,
    HorizontalBars,
    Layer,
    Line,
    Quadrants,
    Stack,
    States,
    Tone,
    Upright,
)
from sim.text.messages import msg
from sim.text.translation import translated

_TONES = {
    "policy": palette.POLICY,
    "baseline": palette.BASELINE,
    "history": palette.INK,
    "loss": palette.LOSS,
}


@dataclass(frozen=True)
class KeyEntry:
    label: str
    # A class in assets/reports.css.
    shape: str
    colour: str


def colour_of(tone: Tone) -> str:
    if isinstance(tone, float):
        return palette.ramp(101)[30 + round(70 * tone)]
    return palette.EQUALS[tone % len(palette.EQUALS)] if isinstance(tone, int) else _TONES[tone]


def draw(figure: Figure) -> PlotlyFigure:
    traces = [trace for layer in figure.layers for trace in _traces(layer)]
    drawn = plotly_parts.figure([], [0, 1], figure.y_title, figure.x_title)
    drawn["data"], layout = traces, drawn["layout"]
    kinds = {type(layer) for layer in figure.layers}
    for axis in (layout["xaxis"], layout["yaxis"]):
        del axis["range"]
        axis["automargin"] = True
    if figure.x_range:
        layout["xaxis"]["range"] = list(figure.x_range)
    if HorizontalBars in kinds:
        layout["yaxis"] |= {
            "type": "category",
            "autorange": "reversed",
            "showgrid": False,
            "dtick": 1,
        }
        layout["xaxis"] |= {"showgrid": True, "zeroline": True}
    elif States in kinds:
        _name_strips(layout, next(one for one in figure.layers if isinstance(one, States)))
    elif Heat not in kinds and figure.from_zero:
        layout["yaxis"]["rangemode"] = "tozero"
    if kinds & {Heat, Dots, HorizontalBars, States}:
        layout["hovermode"] = "closest"
    # With no title, the bottom axis is years.
    layout["xaxis"] |= {"tickformat": ",~r", "hoverformat": ",.4~r"} if figure.x_title else {}
    if not figure.x_title and kinds <= {Line, Dots, Band, Bars, States} and _is_brief(figure):
        layout["xaxis"] |= {"dtick": 1, "tickformat": "d"}
    layout |= {"barmode": "stack", "bargap": 0.08, "meta": {"title": figure.title}}
    if HorizontalBars in kinds:
        layout |= {"barmode": "group", "bargap": 0.25}
    if States in kinds:
        layout |= {"barmode": "overlay"}
    if any("customdata" in trace for trace in traces):
        # What cannot be opened must not take the click from what can.
        drawn["data"] = [t if "customdata" in t else t | {"hoverinfo": "skip"} for t in traces]
    if Quadrants in kinds:
        _quadrants(layout, traces)
    for upright in (layer for layer in figure.layers if isinstance(layer, Upright)):
        colour = colour_of(upright.tone)
        layout["shapes"].append(plotly_parts.upright(float(upright.x), colour))
    return drawn


def _is_brief(figure: Figure) -> bool:
    """Whether it has so few years that plotly would mark parts of one, as 1,976.2."""
    years = np.hstack([[], *(np.ravel(getattr(layer, "x", [])) for layer in figure.layers)])
    return bool(years.size and years.dtype.kind == "f" and np.ptp(years) < 6 and years.min() > 999)


def _quadrants(layout: dict[str, Any], traces: list[Trace]) -> None:
    right, top = (max(2.0, plotly_parts.span(traces, axis)[1]) for axis in "xy")
    layout["xaxis"]["range"], layout["yaxis"]["range"] = [0, right], [0, top]
    fields = (
        (0, top, palette.ZONES["danger"], msg("Small stock, too much fishing")),
        (right, top, palette.ZONES["warning"], msg("Too much fishing")),
        (0, 0, palette.ZONES["caution"], msg("Small stock")),
        (right, 0, palette.SAFE, msg("Safe")),
    )
    for x, y, colour, words in fields:
        corners = {"x0": 1, "y0": 1, "x1": x, "y1": y, "line": {"width": 0}}
        layout["shapes"].append({"type": "rect", "layer": "below", "fillcolor": colour, **corners})
        label = plotly_parts.note(words, x, bool(y), "right" if x else "left")
        layout["annotations"].append(
            label | {"y": int(bool(y)), "yanchor": "top" if y else "bottom"}
        )


def key(figure: Figure) -> list[KeyEntry]:
    entries: list[KeyEntry] = []
    bands = 0
    for layer in figure.layers:
        if isinstance(layer, Stack):
            shades = palette.ramp(len(layer.labels))
            entries += map(KeyEntry, layer.labels, ["area"] * len(shades), shades)
        elif isinstance(layer, States):
            entries += [
                KeyEntry(label, "area", _state_colour(state))
                for state, label in enumerate(layer.labels)
            ]
        elif not isinstance(layer, Heat | Quadrants) and layer.label:
            colour = colour_of(layer.tone)
            if isinstance(layer, Band):
                # Bands lie on top of one another.
                bands += 1
                colour = palette.faded(colour, bands * palette.BAND)
            entries.append(KeyEntry(layer.label, _shape(layer), colour))
    return entries


def _shape(layer: Layer) -> str:
    if isinstance(layer, Line):
        return "dashed" if layer.dashed else "line"
    if isinstance(layer, Dots):
        return "dot hollow" if layer.hollow else "dot"
    return "upright" if isinstance(layer, Upright) else "area"


def _array(values: ArrayLike) -> Value:
    return np.asarray(values, dtype=np.float64)


def _traces(layer: Layer) -> list[Trace]:
    if isinstance(layer, Upright | Quadrants):
        return []
    if isinstance(layer, HorizontalBars):
        return [_bars(layer)]
    if isinstance(layer, States):
        return _strips(layer)
    x = _array(layer.x)
    if isinstance(layer, Stack):
        shades = palette.ramp(len(layer.labels))
        return [
            plotly_parts.line(label, x, part, "white", 0.5)
            | {"stackgroup": "all", "fillcolor": shade}
            for label, part, shade in zip(layer.labels, _array(layer.parts), shades, strict=True)
        ]
    if isinstance(layer, Heat):
        return [_heat(layer)]
    colour = colour_of(layer.tone)
    if isinstance(layer, Band):
        return [plotly_parts.band(layer.label, x, _array(layer.low), _array(layer.high), colour)]
    y = _array(layer.y)
    named = {"name": plotly_parts.plain(layer.label), "showlegend": bool(layer.label)}
    if isinstance(layer, Line):
        style = (1 if layer.thin else 2.4, "dash" if layer.dashed else "solid")
        return [plotly_parts.line(layer.label, x, y, colour, *style) | named]
    trace: dict[str, Any] = named | {"x": plotly_parts.numbers(x), "y": plotly_parts.numbers(y)}
    if isinstance(layer, Bars):
        return [trace | {"type": "bar", "marker": {"color": colour}}]
    marker = {
        "color": colour,
        "size": 10 if layer.large else 6,
        "line": {"color": "white", "width": 1},
    }
    marker |= {"symbol": "circle-open", "size": 5} if layer.hollow else {}
    trace |= {"type": "scatter", "mode": "markers", "marker": marker}
    trace |= {"customdata": list(layer.links), "cliponaxis": False} if layer.links else {}
    if layer.names:
        sides = ["top left" if place == 0 else "top right" for place in np.argsort(np.argsort(x))]
        trace |= {"mode": "markers+text", "text": [*map(plotly_parts.plain, layer.names)]}
        trace |= {"textposition": sides, "textfont": {"color": palette.INK}, "cliponaxis": False}
    return [trace]


def _bars(bars: HorizontalBars) -> Trace:
    ends = _array(bars.ends)
    trace = {
        "type": "bar",
        "orientation": "h",
        "name": bars.label,
        "y": [*map(_wrapped, bars.names)],
        "x": plotly_parts.numbers(ends - bars.start),
        "base": float(bars.start),
        "marker": {"color": colour_of(bars.tone)},
    }
    if bars.written:
        trace |= {"text": [*map(plotly_parts.plain, bars.written)], "textposition": "auto"}
    if bars.interval is None:
        return trace
    low, high = _array(bars.interval)
    whiskers = {
        "array": plotly_parts.numbers(high - ends),
        "arrayminus": plotly_parts.numbers(ends - low),
    }
    return trace | {"error_x": whiskers | {"color": palette.INK, "thickness": 1.2, "width": 3}}


def _state_colour(state: int) -> str:
    return palette.STATES[state % len(palette.STATES)]


def _strips(states: States) -> list[Trace]:
    """A trace for each state, with a bar for each unbroken spell of it."""
    x, values = _array(states.x), np.rint(_array(states.values))
    edges = np.append(x, x[-1] + (x[-1] - x[-2] if len(x) > 1 else 1))
    traces = []
    for state, label in enumerate(states.labels):
        turns = np.diff((values == state).astype(int), prepend=0, append=0)
        (rows, starts), ends = np.nonzero(turns == 1), np.nonzero(turns == -1)[1]
        bars = {
            "y": rows.tolist(),
            "width": 0.75,
            "base": plotly_parts.numbers(edges[starts]),
            "x": plotly_parts.numbers(edges[ends] - edges[starts]),
            "marker": {"color": _state_colour(state)},
        }
        named = {"name": plotly_parts.plain(label), "hoverinfo": "name"}
        traces.append({"type": "bar", "orientation": "h", **named, **bars})
    return traces


def _name_strips(layout: dict[str, Any], states: States) -> None:
    layout["yaxis"] |= {
        "tickvals": list(range(len(states.names))),
        "ticktext": [*map(_wrapped, states.names)],
        "range": [len(states.names) - 0.5, -0.5],
        "showgrid": False,
        "zeroline": False,
    }


def _wrapped(name: str) -> str:
    return "<br>".join(map(plotly_parts.plain, textwrap.wrap(translated(name), 24)))


def _heat(heat: Heat) -> Trace:
    shades = palette.ramp(9)
    links = {"customdata": np.reshape(heat.links, np.shape(heat.z)).tolist()} if heat.links else {}
    return links | {
        "type": "heatmap",
        "x": plotly_parts.numbers(_array(heat.x)),
        "y": plotly_parts.numbers(_array(heat.y)),
        "z": [plotly_parts.numbers(row) for row in _array(heat.z)],
        "colorscale": [[place / 8, shade] for place, shade in enumerate(shades)],
        "colorbar": {
            "title": {"text": heat.unit, "side": "right", "font": {"size": 11}},
            "thickness": 12,
            "outlinewidth": 0,
        },
        "hovertemplate": f"%{{x}}, %{{y}}: %{{z:,.3~r}} {translated(heat.unit)}<extra></extra>",
    }
