"""A chart over time, cut to the years that the author chose."""

from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from sim.briefing.choices import Years
from sim.report.parts import Band, Bars, Dots, Figure, Layer, Line, Stack, States, Upright

_ALONG_YEARS = Line | Dots | Band | Bars | Stack | States


def span_of(figure: Figure) -> tuple[float, float] | None:
    """All the years that it has figures for."""
    years = [np.ravel(one.x) for one in figure.layers if isinstance(one, _ALONG_YEARS)]
    known = np.concatenate([[], *years])
    return (float(known.min()), float(known.max())) if known.size else None


def window(figure: Figure, years: Years) -> tuple[float, float] | None:
    """The years to show. None if that would leave nothing."""
    span = span_of(figure)
    if span is None:
        return None
    usual = figure.x_range or span
    first = usual[0] if years[0] is None else max(years[0], span[0])
    last = usual[1] if years[1] is None else min(years[1], span[1])
    if first >= last:  # The end that was not chosen gives way.
        first, last = span[0] if years[0] is None else first, span[1] if years[1] is None else last
    return (first, last) if first < last else None


def cut(figure: Figure, years: Years) -> Figure:
    """What lies outside is taken away, so that it does not set the chart's height."""
    shown = window(figure, years) or figure.x_range
    if shown is None or (shown == span_of(figure) and figure.x_range is None):
        return figure
    layers = (_cut(layer, *shown) for layer in figure.layers)
    return replace(figure, layers=[one for one in layers if one is not None], x_range=shown)


def _cut(layer: Layer, first: float, last: float) -> Layer | None:
    if isinstance(layer, Upright):
        return layer if first <= layer.x <= last else None
    if not isinstance(layer, _ALONG_YEARS):
        return layer
    x = np.asarray(layer.x, float)
    inside = (first <= x) & (x <= last)
    if isinstance(layer, Line | Band):
        return _cut_at_the_edges(layer, inside, first, last)
    if not inside.any():
        return None
    if isinstance(layer, Stack):
        return replace(layer, x=x[inside], parts=np.asarray(layer.parts)[:, inside])
    if isinstance(layer, States):
        return replace(layer, x=x[inside], values=np.asarray(layer.values)[:, inside])
    if isinstance(layer, Dots):
        names = [name for name, kept in zip(layer.names, inside, strict=False) if kept]
        layer = replace(layer, names=names, links=())
    return replace(layer, x=x[inside], y=np.asarray(layer.y)[inside])


def _cut_at_the_edges(
    layer: Line | Band, inside: np.ndarray, first: float, last: float
) -> Layer | None:
    """A level such as the limit has only its two ends, and both may lie outside."""
    x = np.asarray(layer.x, float)
    before, after = (
        [edge] if x.size and x[0] < edge < x[-1] and edge not in x else [] for edge in (first, last)
    )

    def kept(values: ArrayLike) -> np.ndarray:
        y = np.asarray(values, float)
        return np.concatenate([np.interp(before, x, y), y[inside], np.interp(after, x, y)])

    if not (before or after or inside.any()):
        return None
    years = np.concatenate([before, x[inside], after])
    if isinstance(layer, Line):
        return replace(layer, x=years, y=kept(layer.y))
    return replace(layer, x=years, low=kept(layer.low), high=kept(layer.high))
