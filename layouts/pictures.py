"""A sheet's picture as a plotly figure, and what its key should show."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from layouts import figures, palette
from layouts.figures import Figure, Trace
from sim.engine.ops import Value
from sim.engine.sheets import Band, Bars, Dots, Heat, Layer, Line, Picture, Stack, Tone, Upright

_TONES = {
    "policy": palette.POLICY,
    "baseline": palette.BASELINE,
    "history": palette.INK,
    "loss": palette.LOSS,
}


@dataclass(frozen=True)
class KeyEntry:
    label: str
    # A class in assets/sheets.css.
    shape: str
    colour: str


def colour_of(tone: Tone) -> str:
    return palette.EQUALS[tone % len(palette.EQUALS)] if isinstance(tone, int) else _TONES[tone]


def draw(picture: Picture) -> Figure:
    traces = [trace for layer in picture.layers for trace in _traces(layer)]
    figure = figures.figure([], [0, 1], picture.y_title, picture.x_title)
    figure["data"], layout = traces, figure["layout"]
    kinds = {type(layer) for layer in picture.layers}
    for axis in (layout["xaxis"], layout["yaxis"]):
        del axis["range"]
        axis["automargin"] = True
    if Heat not in kinds:
        layout["yaxis"]["rangemode"] = "tozero"
    if kinds & {Heat, Dots}:
        layout["hovermode"] = "closest"
    # With no title, the bottom axis is years.
    layout["xaxis"] |= {"tickformat": ",~r", "hoverformat": ",.4~r"} if picture.x_title else {}
    layout |= {"barmode": "stack", "bargap": 0.08, "meta": {"title": picture.title}}
    for upright in (layer for layer in picture.layers if isinstance(layer, Upright)):
        colour = colour_of(upright.tone)
        layout["shapes"].append(figures.upright(upright.x, colour))
    return figure


def key(picture: Picture) -> list[KeyEntry]:
    entries: list[KeyEntry] = []
    bands = 0
    for layer in picture.layers:
        if isinstance(layer, Stack):
            shades = palette.ramp(len(layer.labels))
            entries += map(KeyEntry, layer.labels, ["area"] * len(shades), shades)
        elif not isinstance(layer, Heat) and layer.label:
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
    return {Dots: "dot", Upright: "upright"}.get(type(layer), "area")


def _array(values: ArrayLike) -> Value:
    return np.asarray(values, dtype=np.float64)


def _traces(layer: Layer) -> list[Trace]:
    if isinstance(layer, Upright):
        return []
    x = _array(layer.x)
    if isinstance(layer, Stack):
        shades = palette.ramp(len(layer.labels))
        return [
            figures.line(label, x, part, "white", 0.5) | {"stackgroup": "all", "fillcolor": shade}
            for label, part, shade in zip(layer.labels, _array(layer.parts), shades, strict=True)
        ]
    if isinstance(layer, Heat):
        return [_heat(layer)]
    colour = colour_of(layer.tone)
    if isinstance(layer, Band):
        return [figures.band(layer.label, x, _array(layer.low), _array(layer.high), colour)]
    y = _array(layer.y)
    named = {"name": figures.plain(layer.label), "showlegend": bool(layer.label)}
    if isinstance(layer, Line):
        style = (1 if layer.thin else 2.4, "dash" if layer.dashed else "solid")
        return [figures.line(layer.label, x, y, colour, *style) | named]
    trace: dict[str, Any] = named | {"x": figures.numbers(x), "y": figures.numbers(y)}
    if isinstance(layer, Bars):
        return [trace | {"type": "bar", "marker": {"color": colour}}]
    marker = {
        "color": colour,
        "size": 10 if layer.large else 6,
        "line": {"color": "white", "width": 1},
    }
    trace |= {"type": "scatter", "mode": "markers", "marker": marker}
    if layer.names:
        sides = ["top left" if place == 0 else "top right" for place in np.argsort(np.argsort(x))]
        trace |= {"mode": "markers+text", "text": [*map(figures.plain, layer.names)]}
        trace |= {"textposition": sides, "textfont": {"color": palette.INK}, "cliponaxis": False}
    return [trace]


def _heat(heat: Heat) -> Trace:
    shades = palette.ramp(9)
    return {
        "type": "heatmap",
        "x": figures.numbers(_array(heat.x)),
        "y": figures.numbers(_array(heat.y)),
        "z": [figures.numbers(row) for row in _array(heat.z)],
        "colorscale": [[place / 8, shade] for place, shade in enumerate(shades)],
        "colorbar": {
            "title": {"text": heat.unit, "side": "right", "font": {"size": 11}},
            "thickness": 12,
            "outlinewidth": 0,
        },
        "hovertemplate": f"%{{x}}, %{{y}}: %{{z:,.3~r}} {heat.unit}<extra></extra>",
    }
