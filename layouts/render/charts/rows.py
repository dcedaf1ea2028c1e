"""Charts with a row for each name: bars that lie on their sides, and strips of states."""

from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import ArrayLike

from layouts.render import fonts, palette
from layouts.render.charts.axes import LINE, TYPE, Axis, array
from layouts.render.charts.key import bar, state_colour
from layouts.render.figures import colour_of
from layouts.render.marks import Box, Mark, Stroke, Words
from sim.engine.ir.ops import Value
from sim.report.parts import Figure, HorizontalBars, States, Upright
from sim.text.translation import translated

# The most of the width that the names may take.
_NAMES = 0.38


def names_of(figure: Figure) -> Sequence[str]:
    """Empty for any other kind of chart."""
    named = [one.names for one in figure.layers if isinstance(one, HorizontalBars | States)]
    # Two rows may have one name, so layers that list the same names share rows by their order.
    if all(list(names) == list(named[0]) for names in named):
        return named[0] if named else []
    return [*dict.fromkeys(name for names in named for name in names)]


def _bars(figure: Figure) -> list[HorizontalBars]:
    return [layer for layer in figure.layers if isinstance(layer, HorizontalBars)]


def name_lines(figure: Figure, width: float, row: float = 2 * LINE) -> list[list[str]]:
    lines = 2 if row >= 2 * LINE else 1
    return [
        fonts.shortened(translated(one), _NAMES * width, TYPE, lines) for one in names_of(figure)
    ]


def _shares_rows(figure: Figure) -> bool:
    names = [name for bars in _bars(figure) for name in set(bars.names)]
    return len(names) > len(set(names))


def row_height(figure: Figure, width: float) -> float:
    bars = _bars(figure)
    thickness = 12 if any(one.written for one in bars) else 7
    lines = max(map(len, name_lines(figure, width)))
    return max(lines * LINE + 4, (len(bars) if _shares_rows(figure) else 1) * thickness + 3)


def _edges(states: States) -> Value:
    x = array(states.x)
    return np.append(x, x[-1:] + (x[-1] - x[-2] if len(x) > 1 else 1))


def extent(figure: Figure) -> Value:
    values: list[ArrayLike] = [[]]
    for layer in figure.layers:
        if isinstance(layer, HorizontalBars):
            values += [layer.start, layer.ends]
            values += [] if layer.interval is None else [np.ravel(layer.interval)]
        elif isinstance(layer, States):
            values.append(_edges(layer))
        elif isinstance(layer, Upright):
            values.append(layer.x)
    return array(figure.x_range or np.hstack(values))


def written_room(figure: Figure) -> float:
    """At the right, for the words after the longest bar."""
    words = (translated(one) for bars in _bars(figure) for one in bars.written)
    return min(110, max((fonts.width_of(one, TYPE) + 5 for one in words), default=0))


def marks(figure: Figure, x: Axis, top: float, row: float, width: float) -> Iterator[Mark]:
    size = min(TYPE, int(2 * row) / 2)
    for place, lines in enumerate(name_lines(figure, width, row)):
        first = top + (place + 0.5) * row - (len(lines) - 1) * LINE / 2
        for n, line in enumerate(lines):
            yield Words(x.start - 6, first + n * LINE, line, max(1, size), palette.INK, "end")
    names, bars = list(names_of(figure)), _bars(figure)

    def tops(layer: HorizontalBars | States) -> list[float]:
        own = list(layer.names)
        places = range(len(own)) if own == names else map(names.index, own)
        return [top + (place + 0.12) * row for place in places]

    abreast = len(bars) if _shares_rows(figure) else 1
    thickness = 0.76 * row / abreast
    for which, layer in enumerate(bars):
        heights = [y + which % abreast * thickness for y in tops(layer)]
        yield from _lying(figure, layer, x, heights, thickness, width)
    for states in (layer for layer in figure.layers if isinstance(layer, States)):
        edges = x.place(_edges(states))
        for y, values in zip(tops(states), np.rint(array(states.values)), strict=True):
            starts = np.flatnonzero(np.diff(values, prepend=np.nan) != 0)
            for start, end in zip(starts, [*starts[1:], len(values)], strict=False):
                if np.isfinite(values[start]):
                    colour = state_colour(int(values[start]))
                    yield Box(edges[start], y, edges[end] - edges[start], 0.76 * row, colour)


def _lying(
    figure: Figure,
    bars: HorizontalBars,
    x: Axis,
    tops: Sequence[float],
    thickness: float,
    width: float,
) -> Iterator[Mark]:
    start = x.at(bars.start)
    for place, (top, end) in enumerate(zip(tops, x.place(bars.ends).tolist(), strict=True)):
        middle, reach = top + thickness / 2, start
        if np.isfinite(end) and end != start:
            box = Box(min(start, end), top, abs(end - start), thickness, colour_of(bars.tone))
            yield from bar(bars, box, figure)
            reach = max(start, end)
        if bars.interval is not None and np.isfinite(array(bars.interval)[:, place]).all():
            low, high = x.place(array(bars.interval)[:, place]).tolist()
            yield Stroke([(low, middle), (high, middle)], palette.INK, 0.8)
            for side in (low, high):
                yield Stroke([(side, middle - 2), (side, middle + 2)], palette.INK, 0.8)
            reach = max(reach, high)
        if bars.written[place:]:
            (words,) = fonts.shortened(translated(bars.written[place]), width - reach - 3, TYPE)
            yield Words(reach + 3, middle, words, min(TYPE, thickness), palette.INK)
