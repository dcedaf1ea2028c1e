"""The look that every chart shares, as plain plotly dictionaries: they are far quicker to build."""

import html
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from layouts.render import palette
from sim.engine.ir.ops import Value
from sim.text.messages import Digits
from sim.text.translation import translated

PlotlyFigure: TypeAlias = dict[str, Any]
Trace: TypeAlias = dict[str, Any]

# More points than a chart has pixels only slow the page.
MOST_POINTS = 450


def thinned(steps: int, most: int = MOST_POINTS) -> list[int]:
    """Which steps to draw: evenly spaced, and always the last. Thinning twice changes nothing."""
    if steps <= most + 1:
        return list(range(steps))
    return [*range(0, steps - 1, -(-steps // most)), steps - 1]


def numbers(values: ArrayLike) -> list[float]:
    """To seven significant figures, which are short to send."""
    exact = np.asarray(values, dtype=np.float64)
    decimals = 6 - np.floor(np.log10(np.clip(np.abs(exact), 1e-15, 1e6)))
    rounded: list[float] = (np.rint(exact * 10**decimals) / 10**decimals).tolist()
    return rounded


def plain(text: str) -> str:
    """Plotly reads tags in names, and a name may be a user's text.

    The result is in the current language, so a cache of traces needs that in its key.
    """
    return html.escape(translated(text), quote=False)


def line(label: str, x: Value, y: Value, colour: str, width: float, dash: str = "solid") -> Trace:
    kept = np.array(thinned(len(x)), dtype=np.intp)
    return {
        "type": "scatter",
        "mode": "markers" if len(kept) == 1 else "lines",
        "name": plain(label),
        "x": numbers(x[kept]),
        "y": numbers(y[kept]),
        "line": {"color": colour, "width": width, "dash": dash, "simplify": False},
    }


def band(label: str, x: Value, low: Value, high: Value, colour: str) -> Trace:
    upper, lower = line(label, x, high, colour, 0), line(label, x, low, colour, 0)
    outline = {axis: upper[axis] + lower[axis][::-1] for axis in "xy"}
    shading = {"fill": "toself", "fillcolor": palette.faded(colour, palette.BAND)}
    return upper | outline | shading | {"hoverinfo": "skip"}


def note(text: str, x: float, y: float, anchor: str, colour: str = palette.MUTED) -> dict[str, Any]:
    """Small words at a value of x, and a share `y` of the chart's height."""
    return {
        "text": text, "x": x, "y": y, "yref": "paper", "xanchor": anchor, "yanchor": "top",
        "showarrow": False, "font": {"size": 11, "color": colour}, "borderpad": 2,
    }  # fmt: skip


def upright(x: float, colour: str) -> dict[str, Any]:
    return {
        "type": "line", "x0": x, "x1": x, "y0": 0, "y1": 1, "yref": "paper",
        "line": {"color": colour, "width": 1, "dash": "dot"},
    }  # fmt: skip


def span(traces: list[Trace], axis: str) -> list[float]:
    """From zero, with room for a dragged line to move before the axis has to."""
    values = np.concatenate([[0.0], *(trace[axis] for trace in traces)])
    low, high = float(values.min()), float(values.max())
    room = 0.15 * (high - low) if high - low > 1e-6 else 1
    return [low - (room if low < -1e-6 else room / 12), high + room]


def figure(
    traces: list[Trace], x_range: list[float], y_title: str, x_title: str = ""
) -> PlotlyFigure:
    def axis(title: str, extent: list[float]) -> dict[str, Any]:
        return {
            "title": {"text": title, "font": {"size": 11}, "standoff": 6},
            "range": extent, "fixedrange": True, "gridcolor": palette.GRID,
            "zerolinecolor": palette.BASELINE, "nticks": 6,
        }  # fmt: skip

    y_range = span(traces, "y")
    y_format = {"tickformat": ",~r" if y_range[1] < 1e6 else "~s", "hoverformat": ",.4~r"}
    x_format = {"showgrid": False, "zeroline": False, "ticks": "outside", "ticklen": 3}
    # The decimal mark, then the thousands mark.
    marks = translated(Digits(".,"))
    return {
        "data": traces,
        "layout": {
            "margin": {"l": 66, "r": 16, "t": 8, "b": 40 if x_title else 24},
            "font": {"family": palette.FONT, "size": 12, "color": palette.MUTED},
            "paper_bgcolor": "white",
            "plot_bgcolor": "white",
            "showlegend": False,
            "dragmode": False,
            "hovermode": "x unified",
            "hoverlabel": {"namelength": 30, "bordercolor": palette.GRID},
            "xaxis": axis(x_title, x_range) | x_format,
            "yaxis": axis(y_title, y_range) | y_format,
            "shapes": [],
            "annotations": [],
            **({} if marks == ".," else {"separators": marks}),
        },
    }
