"""Lays a figure out in a box: its key, its axes and its layers. Its title is left to the page."""

from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from layouts.render import fonts, palette
from layouts.render.charts import key, labels, panels, plots, rows
from layouts.render.charts.axes import LINE, TYPE, Axis, are_whole, axis_for
from layouts.render.figures import colour_of
from layouts.render.marks import Drawing, Mark, Stroke, Words, moved
from sim.engine.ir.ops import Value
from sim.report.parts import Bars, Dots, Figure, Heat, HorizontalBars, Line, Quadrants, Upright
from sim.text.messages import msg
from sim.text.translation import translated

_GRID = "#e1e6eb"
# Between the key and the plot, and for the numbers under the plot.
_ABOVE = 7
_BELOW = 15
_LEAST_PLOT = 62
# What any page has room for.
_TALLEST = 520
# For a key that is measured before the options are known.
_ANY_LETTERS = frozenset("ABCDEFGH")


def height_for(figure: Figure, width: float, wanted: float) -> float:
    """As wanted, unless the key needs more. A chart of rows is as tall as its rows."""
    has_panels = panels.options_of(figure, _ANY_LETTERS, width)
    around = (
        key.key(panels.with_key(figure) if has_panels else figure, _ANY_LETTERS, width)[1]
        + _ABOVE
        + _foot(figure, width)
    )
    if names := rows.names_of(figure):
        return min(_TALLEST, around + len(names) * rows.row_height(figure, width))
    plot = max(_LEAST_PLOT, (TYPE + 1) * len(_lettered(figure, _ANY_LETTERS)))
    return min(_TALLEST, max(wanted, around + plot))


def draw(figure: Figure, letters: Collection[str], width: float, height: float) -> Drawing:
    """A line that is named by one of `letters` has it at its end, and stays out of the key."""
    options = panels.options_of(figure, letters, width)
    marks, top = key.key(panels.with_key(figure) if options else figure, letters, width)
    top, bottom = top + _ABOVE, height - _foot(figure, width)
    if rows.names_of(figure):
        marks += _rows(figure, width, top, bottom)
    elif options:
        marks += _panels(figure, options, width, top, bottom)
    elif np.isfinite(plots.extents(figure)[1]).any():
        marks += _plot(figure, letters, width, top, bottom)
    else:
        nothing = translated(msg("There is nothing to draw."))
        marks.append(Words(width / 2, (top + bottom) / 2, nothing, TYPE, anchor="middle"))
    for place, line in enumerate(_x_title(figure, width)):
        y = bottom + _BELOW + (place + 0.5) * LINE
        marks.append(Words(width / 2, y, line, TYPE, anchor="middle"))
    return Drawing(width, height, marks)


def _x_title(figure: Figure, width: float) -> list[str]:
    return fonts.shortened(translated(figure.x_title), width, TYPE, 2) if figure.x_title else []


def _foot(figure: Figure, width: float) -> float:
    return _BELOW + LINE * len(_x_title(figure, width))


def _lettered(figure: Figure, letters: Collection[str]) -> set[str]:
    return {one.label for one in figure.layers if isinstance(one, Line) and one.label in letters}


def _plot(
    figure: Figure, letters: Collection[str], width: float, top: float, bottom: float
) -> Iterator[Mark]:
    heat = next((layer for layer in figure.layers if isinstance(layer, Heat)), None)
    kinds = {type(layer) for layer in figure.layers}
    along, up = plots.extents(figure)
    up, top = (up, top + LINE) if heat else (np.append(up, 0), top)
    y, left = _side_axis(up, top, bottom, tight=bool(heat))
    right = labels.LETTER_ROOM if _lettered(figure, letters) else 5
    right = labels.scale_room(heat) if heat else right
    # Scattered dots would sit on the edge of an axis that ended with them.
    scattered = bool(figure.x_title) and (Quadrants in kinds or kinds <= {Dots, Upright})
    x = _bottom_axis(_marked(figure, along, tight=not scattered), left, width - right, width)
    plot = plots.Plot(figure, letters, x, y)
    yield from _side_words(y, x.start)
    yield from _frame(plot, ruled=not kinds & {Heat, Quadrants})
    yield from plot.marks()
    yield from _uprights(figure, x, top, bottom)
    yield from labels.names(plot, x.end if heat or right > 5 else width)
    yield from labels.colour_scale(heat, plot, width) if heat else labels.end_letters(plot)


def _panels(
    figure: Figure, options: Sequence[Line], width: float, top: float, bottom: float
) -> Iterator[Mark]:
    along, up = plots.extents(figure)
    y, left = _side_axis(np.append(up, 0), top + panels.HEAD, bottom, tight=False)
    step, letters = (width - 1 - left + panels.GAP) / len(options), [one.label for one in options]
    wide = step - panels.GAP
    x = _bottom_axis(_marked(figure, along, tight=True), 0, wide, None)
    yield from _side_words(y, left)
    first = plots.Plot(figure, letters, x, y)
    common = replace(first, figure=panels.shared(figure, options))
    # A year at the edge is drawn in, clear of the next panel's.
    frame = [
        replace(one, x=min(max(one.x, one.width / 2 - 2), wide - one.width / 2))
        if isinstance(one, Words)
        else one
        for one in _frame(common, ruled=True)
    ]
    front = [*common.marks(), *_uprights(figure, x, y.end, bottom)]
    for place, lines in enumerate(panels.lines_of(first, options)):
        own = options[place]
        whole = (*panels.head(own, wide, top), *panels.band_of(first, own), *frame, *lines, *front)
        yield from (moved(mark, left + place * step) for mark in whole)


def _frame(plot: plots.Plot, *, ruled: bool) -> Iterator[Mark]:
    x, bottom = plot.x, plot.y.start
    yield from plot.ground()
    for height, words in plot.y.ticks if ruled else ():
        yield Stroke([(x.start, height), (x.end, height)], _grid_colour(words))
    for place, words in x.ticks:
        yield Stroke([(place, bottom), (place, bottom + 3)], palette.BASELINE)
        yield Words(place, bottom + 9.5, words, TYPE, anchor="middle")


def _grid_colour(mark: str) -> str:
    return palette.BASELINE if mark == "0" else _GRID


def _side_axis(values: Value, top: float, bottom: float, *, tight: bool) -> tuple[Axis, float]:
    """With the room that its words take."""
    most = min(7, int((bottom - top) / 14))
    axis = axis_for(values, most, tight=tight, whole=are_whole(values)).between(bottom, top)
    return axis, max((fonts.width_of(words, TYPE) for words in axis.words), default=0) + 6


def _side_words(y: Axis, left: float) -> list[Words]:
    return [Words(left - 5, height, words, TYPE, anchor="end") for height, words in y.ticks]


def _marked(figure: Figure, along: Value, *, tight: bool) -> Callable[[int], Axis]:
    """With no title, the bottom axis is years."""
    places = (one.x for one in figure.layers if isinstance(one, Line | Dots | Bars | Heat))
    whole = are_whole(np.hstack([[], *places]))
    return partial(axis_for, along, tight=tight, years=not figure.x_title, whole=whole)


def _rows(figure: Figure, width: float, top: float, bottom: float) -> Iterator[Mark]:
    row = (bottom - top) / len(rows.names_of(figure))
    names = (line for lines in rows.name_lines(figure, width, row) for line in lines)
    left = max(fonts.width_of(line, TYPE) for line in names) + 7
    has_bars = any(isinstance(layer, HorizontalBars) for layer in figure.layers)
    extent = rows.extent(figure)
    marked = partial(
        axis_for, extent, tight=not has_bars, years=not has_bars, whole=are_whole(extent)
    )
    x = _bottom_axis(marked, left, width - max(2, rows.written_room(figure)), width)
    for place, words in x.ticks:
        yield Stroke([(place, top), (place, bottom + 3)], _grid_colour(words))
        yield Words(place, bottom + 9.5, words, TYPE, anchor="middle")
    yield from rows.marks(figure, x, top, row, width)
    yield from _uprights(figure, x, top, bottom)


def _bottom_axis(
    marked: Callable[[int], Axis], left: float, right: float, width: float | None
) -> Axis:
    """With as many marks as have room for their words, none of which goes beyond `width`."""
    for most in range(max(4, min(10, int((right - left) / 40))), 0, -1):
        axis = marked(most).between(left, right)
        half = max((fonts.width_of(words, TYPE) for words in axis.words), default=0) / 2
        if width is not None:
            axis = axis.between(max(left, half), min(right, width - half))
        places = axis.place(axis.marks)
        if len(places) < 2 or places[1] - places[0] > 3 * half + 5:
            break
    return axis


def _uprights(figure: Figure, x: Axis, top: float, bottom: float) -> Iterator[Mark]:
    for one in figure.layers:
        if isinstance(one, Upright) and x.low <= one.x <= x.high:
            ends = [(x.at(one.x), top), (x.at(one.x), bottom)]
            yield Stroke(ends, colour_of(one.tone), 0.8, key.UPRIGHT_DASHES)
