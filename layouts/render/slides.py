"""A slide as assets/js/pages/projector.js draws it: large enough for the back of a room."""

import math
from dataclasses import asdict, replace
from typing import Any

import numpy as np

from layouts.render import figures, palette, plotly_parts, tables
from layouts.render.plotly_parts import Trace
from sim.engine.ir.ops import Value
from sim.report.parts import Band, Dots, Figure, HorizontalBars, States, Table
from sim.text.translation import translated
from sim.workshop.slides import Slide

_TEXT, _SMALLEST_DOT = 22, 18
# A projector washes out pale greys.
_DARKER = {palette.BASELINE: "#737f8b"}
_GRID = "#d3d9df"
_BAND = 0.26
_MOST_TICKS, _MOST_SHORT_TICKS = 8, 12
_FEW_LINES = 8
_LONGEST_BAR_NAME = 40
# An axis that lies within these is taken to be of calendar years, which have no thousands mark.
_FIRST_YEAR, _LAST_YEAR = 1800, 2400


def drawn(slide: Slide) -> dict[str, Any]:
    picture = slide.picture
    notes = [picture.caption if picture else "", slide.footnote]
    return {
        "name": slide.name,
        "title": slide.title,
        "sentence": slide.sentence,
        "invites": slide.invites,
        "notes": [note for note in notes if note],
        "chart": _chart(picture) if isinstance(picture, Figure) else None,
        "table": _table(picture) if isinstance(picture, Table) else None,
    }


def _table(table: Table) -> dict[str, Any]:
    return {
        "title": table.title,
        "columns": tables.headings(table),
        "wordy": tables.wordy(table),
        "rows": tables.readable(table),
        "shades": tables.visible(table, table.shades),
    }


def _chart(figure: Figure) -> dict[str, Any]:
    # The browser writes the dots' names, as only it knows where there is room.
    bare = [
        replace(one, names=(), links=()) if isinstance(one, Dots) else one for one in figure.layers
    ]
    plot = figures.draw(replace(figure, layers=bare))
    crowd = [one for one in plot["data"] if _is_thin_and_grey(one)]
    for trace in plot["data"]:
        # Many grey lines stay thin and pale, so that the coloured ones stand out.
        if len(crowd) > _FEW_LINES and _is_thin_and_grey(trace):
            trace["line"]["width"] = 2
        else:
            _thicken(trace)
    _enlarge(plot["layout"])
    if any(isinstance(one, Dots) and one.names for one in figure.layers):
        # Named dots are there to be told apart, and an axis from zero would heap them together.
        plot["layout"]["yaxis"]["rangemode"] = "normal"
    if any(isinstance(layer, HorizontalBars) for layer in bare):
        _name_bars(plot, [one for one in bare if isinstance(one, HorizontalBars)])
    elif strips := [layer for layer in bare if isinstance(layer, States)]:
        plot["layout"]["yaxis"]["ticktext"] = [*map(_shortened, strips[0].names)]
        plot["layout"]["xaxis"]["tickformat"] = "d"
    else:
        _mark_across(plot["layout"]["xaxis"], _values(plot["data"], "x"), years=not figure.x_title)
        heights = _values(plot["data"], "y")
        if heights.size and _are_whole(heights) and 1 <= np.abs(heights).max() <= _MOST_TICKS:
            plot["layout"]["yaxis"]["dtick"] = 1 if np.abs(heights).max() <= 5 else 2
    return {
        "name": figure.name,
        "title": figure.title,
        "unit": figure.y_title,
        "entries": _key(figure),
        "figure": plot,
        "dots": _dots(figure),
    }


def _key(figure: Figure) -> list[dict[str, str]]:
    bands = {one.label: one.tone for one in figure.layers if isinstance(one, Band)}
    entries, depth = [], 0
    for entry in dict.fromkeys(figures.key(figure)):
        colour = _DARKER.get(entry.colour, entry.colour)
        if entry.shape == "area" and entry.label in bands:
            depth += 1
            colour = palette.faded(figures.colour_of(bands[entry.label]), 1 - (1 - _BAND) ** depth)
        entries.append(asdict(entry) | {"colour": colour})
    return entries


def _dots(figure: Figure) -> list[dict[str, Any]]:
    """In the order in which they choose a place for their names: large, filled, then hollow."""
    layers = [one for one in figure.layers if isinstance(one, Dots)]
    return [
        {
            "x": x,
            "y": y,
            "name": one.names[place] if one.names else "",
            "large": one.large,
            "hollow": one.hollow,
        }
        for one in sorted(layers, key=lambda one: (not one.large, one.hollow))
        for place, (x, y) in enumerate(
            zip(plotly_parts.numbers(one.x), plotly_parts.numbers(one.y), strict=True)
        )
    ]


def _is_thin_and_grey(trace: Trace) -> bool:
    line = trace.get("line", {})
    return (line.get("width"), line.get("color")) == (1, palette.BASELINE)


def _thicken(trace: Trace) -> None:
    for part in (trace.get("line", {}), trace.get("marker", {})):
        if "color" in part:
            part["color"] = _DARKER.get(part["color"], part["color"])
    if trace.get("fill") == "toself":
        trace["fillcolor"] = palette.faded(trace["line"]["color"], _BAND)
        if len(set(trace["x"])) == 1:
            # A band of one year has no width of its own.
            trace |= {"mode": "lines", "line": {"color": trace["fillcolor"], "width": 28}}
    elif "line" in trace:
        trace["line"]["width"] *= 2.2
        # A line of one point is drawn as a dot.
        trace["marker"] = {"size": 16, "color": trace["line"]["color"]}
    elif "size" in trace.get("marker", {}):
        marker = trace["marker"]
        marker |= {
            "size": max(_SMALLEST_DOT, 2.6 * marker["size"]),
            "line": marker["line"] | {"width": 3 if "symbol" in marker else 2},
        }
        trace["cliponaxis"] = False
    if "error_x" in trace:
        trace["error_x"] |= {"thickness": 3, "width": 6}
    if "colorbar" in trace:
        trace["colorbar"]["title"]["font"]["size"] = _TEXT


def _enlarge(layout: dict[str, Any]) -> None:
    layout["font"] |= {"size": _TEXT, "color": palette.INK}
    layout["margin"] = {"l": 40, "r": 40, "t": 16, "b": 40, "pad": 6}
    # The unit is written level, above the chart.
    layout["yaxis"]["title"]["text"] = ""
    layout["xaxis"]["title"] |= {"font": {"size": _TEXT}, "standoff": 12}
    layout["xaxis"] |= {"tickangle": 0, "nticks": _MOST_TICKS}
    for axis in (layout["xaxis"], layout["yaxis"]):
        axis |= {"gridcolor": _GRID, "zerolinecolor": palette.MUTED, "zerolinewidth": 2}
    for shape in layout["shapes"]:
        if shape["type"] == "line":
            colour = shape["line"]["color"]
            shape["line"] |= {"width": 3, "color": _DARKER.get(colour, colour)}
    for note in layout["annotations"]:
        note["font"] = {"size": _TEXT, "color": palette.INK}


def _name_bars(plot: dict[str, Any], layers: list[HorizontalBars]) -> None:
    """Each name takes one line, and two names that are cut short alike keep a bar each."""
    names = list(dict.fromkeys(translated(name) for one in layers for name in one.names))
    bars = [trace for trace in plot["data"] if trace.get("orientation") == "h"]
    for trace, layer in zip(bars, layers, strict=True):
        trace["y"] = [names.index(translated(name)) for name in layer.names]
    axis = plot["layout"]["yaxis"]
    del axis["autorange"], axis["dtick"]
    spare = max(0, 4 - len(names)) / 2
    axis |= {
        "type": "linear",
        "zeroline": False,
        "range": [len(names) - 0.5 + spare, -0.5 - spare],
        "tickvals": list(range(len(names))),
        "ticktext": [*map(_shortened, names)],
    }
    # Bars of different colours that share no name each take the full width.
    if sum(len(layer.names) for layer in layers) == len(names):
        plot["layout"]["barmode"] = "overlay"
    ends = np.concatenate([np.asarray(one.ends, dtype=float) for one in layers])
    _mark_across(plot["layout"]["xaxis"], np.append(ends, 0), years=False)
    # A count can be written exactly. Other amounts would be rounded unlike the sentence's.
    if _are_whole(ends) and np.abs(ends).max(initial=0) < 1000:
        for trace, layer in zip(bars, layers, strict=True):
            counts = [f" {end:.0f}" for end in np.asarray(layer.ends, dtype=float)]
            trace |= {"text": counts, "textposition": "outside", "cliponaxis": False}
            trace |= {"constraintext": "none"}


def _shortened(name: str) -> str:
    name = translated(name)
    fits = len(name) <= _LONGEST_BAR_NAME
    return plotly_parts.plain(name if fits else f"{name[: _LONGEST_BAR_NAME - 1]}…")


def _values(traces: list[Trace], axis: str) -> Value:
    values = np.array([one for trace in traces for one in trace[axis]], dtype=np.float64)
    return values[np.isfinite(values)]


def _are_whole(values: Value) -> bool:
    return bool((values == np.rint(values)).all())


def _mark_across(axis: dict[str, Any], values: Value, *, years: bool) -> None:
    """Years and counts have no marks between whole numbers, and long numbers have fewer."""
    if not values.size:
        return
    low, high = axis.get("range") or (values.min(), values.max())
    years = years or (low >= _FIRST_YEAR and high <= _LAST_YEAR)
    if years:
        axis["tickformat"] = "d"
    elif (largest := np.abs(values).max()) >= 1e4:
        axis |= {"nticks": 5} | ({"tickformat": "~s"} if largest >= 1e6 else {})
    most = _MOST_TICKS if high >= 100 else _MOST_SHORT_TICKS
    if (years or _are_whole(values)) and high - low <= most:
        axis["tickvals"] = list(range(math.floor(low), math.ceil(high) + 1))
