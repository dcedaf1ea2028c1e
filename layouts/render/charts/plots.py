"""The layers that are drawn between two axes of numbers."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from layouts.render import palette
from layouts.render.charts import key
from layouts.render.charts.axes import Axis, array, axis_for, cell_edges
from layouts.render.figures import colour_of
from layouts.render.marks import Area, Box, Disc, Mark, Stroke
from sim.engine.ir.ops import Value
from sim.report.parts import Band, Bars, Dots, Figure, Heat, Line, Quadrants, Stack, Upright

HEAT_SHADES = palette.ramp(48)


def extents(figure: Figure) -> tuple[Value, Value]:
    """The values that each axis has to reach."""
    along: list[ArrayLike] = [[]]
    up: list[ArrayLike] = [[]]
    for layer in figure.layers:
        if isinstance(layer, Heat):
            along.append(cell_edges(layer.x))
            up.append(cell_edges(layer.y))
        elif isinstance(layer, Quadrants):
            along.append([0, 2])
            up.append([0, 2])
        elif isinstance(layer, Upright):
            along.append(layer.x)
        elif isinstance(layer, Line | Dots):
            along.append(layer.x)
            up.append(layer.y)
        elif isinstance(layer, Band):
            along.append(layer.x)
            up += [layer.low, layer.high]
        elif isinstance(layer, Stack):
            along.append(layer.x)
            up.append(_levels(layer).ravel())
    for bars, _, tops in _piled(figure):
        half = _spacing(figure) / 2
        along += [array(bars.x) - half, array(bars.x) + half]
        up.append(tops)
    return array(figure.x_range or np.hstack(along)), array(np.hstack(up))


def _levels(stack: Stack) -> Value:
    parts = np.nan_to_num(array(stack.parts), posinf=0, neginf=0)
    return np.vstack([np.zeros(len(array(stack.x))), parts.cumsum(axis=0)])


def _spacing(figure: Figure) -> float:
    places = np.unique(np.hstack([one.x for one in figure.layers if isinstance(one, Bars)]))
    return float(np.nanmin(np.diff(places))) if np.isfinite(places).sum() > 1 else 1.0


def _piled(figure: Figure) -> Iterator[tuple[Bars, Value, Value]]:
    """Bars at the same place stand on one another: each layer, with its feet and tops."""
    reached: dict[tuple[float, bool], float] = {}
    for bars in (layer for layer in figure.layers if isinstance(layer, Bars)):
        heights = np.nan_to_num(array(bars.y), posinf=0, neginf=0)
        places = list(zip(array(bars.x).tolist(), (heights < 0).tolist(), strict=True))
        feet = array([reached.get(place, 0.0) for place in places])
        reached |= zip(places, (feet + heights).tolist(), strict=True)
        yield bars, feet, feet + heights


def heat_scale(heat: Heat) -> Axis:
    return axis_for(heat.z, 5, tight=True)


def _unbroken(most: int, *columns: ArrayLike) -> Iterator[Value]:
    """The rows between gaps."""
    rows = array([array(one) for one in columns]).T
    known = np.isfinite(rows).all(axis=1)
    turns = np.flatnonzero(np.diff(np.concatenate([[False], known, [False]])))
    for start, end in turns.reshape(-1, 2).tolist():
        yield _thinned(rows[start:end], most)


def _thinned(rows: Value, most: int) -> Value:
    """Keeps the peak and the trough of each stretch, which even steps would miss."""
    if len(rows) <= most:
        return rows
    step = -(-2 * len(rows) // most)
    padded = np.concatenate([rows, *[rows[-1:]] * (-len(rows) % step)])[:, 1:]
    stretches = padded.reshape(-1, step, padded.shape[1])
    starts = step * np.arange(len(stretches))[:, None]
    kept = np.hstack([starts + stretches.argmin(axis=1), starts + stretches.argmax(axis=1)])
    return array(rows[np.unique(np.append(kept, [0, len(rows) - 1]))])


@dataclass(frozen=True)
class Plot:
    figure: Figure
    letters: Collection[str]
    x: Axis
    y: Axis

    @property
    def most_points(self) -> int:
        """More than one to each point of its width could not be seen."""
        return max(40, round(self.x.end - self.x.start))

    def points(self, along: ArrayLike, up: ArrayLike) -> Value:
        return array([self.x.place(along), self.y.place(up)]).T

    def shows(self, along: ArrayLike) -> Value:
        """The same values, with a gap for each that lies beyond the axis."""
        values = array(along)
        return np.where(
            (values >= self.x.low - 1e-9) & (values <= self.x.high + 1e-9), values, np.nan
        )

    def box(self, left: float, right: float, low: float, high: float, colour: str) -> Box:
        (x, other_x), (y, other_y) = np.sort(self.points([left, right], [low, high]), axis=0).T
        return Box(x, y, other_x - x, other_y - y, colour)

    def ground(self) -> Iterator[Mark]:
        """What lies behind the grid."""
        if any(isinstance(layer, Quadrants) for layer in self.figure.layers):
            yield self.box(0, 1, 1, np.inf, palette.ZONES["danger"])
            yield self.box(1, np.inf, 1, np.inf, palette.ZONES["warning"])
            yield self.box(0, 1, 0, 1, palette.ZONES["caution"])
            yield self.box(1, np.inf, 0, 1, palette.SAFE)
            # In grey the four fields look alike.
            yield Stroke(self.points([1, 1], [0, np.inf]), palette.MUTED)
            yield Stroke(self.points([0, np.inf], [1, 1]), palette.MUTED)

    def marks(self) -> Iterator[Mark]:
        """Areas first, so that none hides a line."""
        layers = self.figure.layers
        for layer in layers:
            if isinstance(layer, Heat):
                yield from self._cells(layer)
            elif isinstance(layer, Stack):
                yield from self._stack(layer)
        yield from self._bars()
        for layer in layers:
            if isinstance(layer, Band):
                yield from self.band(layer)
        for layer in layers:
            if isinstance(layer, Line):
                yield from self.line(layer)
            elif isinstance(layer, Dots):
                points = self.points(self.shows(layer.x), layer.y)
                for x, y in points[np.isfinite(points[:, 0] + array(layer.y))].tolist():
                    yield key.disc(layer, x, y, crowded=len(points) > self.most_points / 4)

    def line(self, line: Line) -> Iterator[Mark]:
        for rows in _unbroken(self.most_points, self.shows(line.x), line.y):
            points = self.points(*rows.T)
            if len(points) > 1:
                yield key.stroke(line, points, self.figure, self.letters)
            else:
                colour = colour_of(line.tone)
                yield Disc(points[0][0], points[0][1], 1, colour, colour)

    def band(self, band: Band) -> Iterator[Mark]:
        colour = colour_of(band.tone)
        tones = {one.tone for one in self.figure.layers if isinstance(one, Band)}
        for rows in _unbroken(self.most_points, self.shows(band.x), band.low, band.high):
            low, high = self.points(rows[:, 0], rows[:, 1]), self.points(rows[:, 0], rows[:, 2])
            if len(rows) < 2:
                continue
            # Where several overlap they are paler, and an edge shows whose each is.
            yield Area(np.vstack([high, low[::-1]]), colour, key.BAND if len(tones) < 3 else 0.09)
            if len(tones) > 1:
                yield from (Stroke(edge, colour, 0.3) for edge in (low, high))

    def _stack(self, stack: Stack) -> Iterator[Mark]:
        shades = palette.ramp(len(stack.labels))
        for shade, levels in zip(shades, pairwise(_levels(stack)), strict=True):
            for rows in _unbroken(self.most_points, self.shows(stack.x), *levels):
                low, high = (self.points(rows[:, 0], rows[:, n]) for n in (1, 2))
                if len(rows) > 1:
                    yield Area(np.vstack([high, low[::-1]]), shade)
                    yield Stroke(low, "#ffffff", 0.3)
                else:
                    yield Stroke(np.vstack([low, high]), shade, 6)

    def _bars(self) -> Iterator[Mark]:
        for bars, feet, tops in _piled(self.figure):
            half, colour = 0.46 * _spacing(self.figure), colour_of(bars.tone)
            for x, foot, top in zip(self.shows(bars.x), feet, tops, strict=True):
                if np.isfinite(x) and foot != top:
                    box = self.box(x - half, x + half, foot, top, colour)
                    yield from key.bar(bars, box, self.figure)

    def _cells(self, heat: Heat) -> Iterator[Mark]:
        shades = heat_scale(heat).between(0, len(HEAT_SHADES) - 1).place(heat.z)
        columns = [sorted(pair) for pair in pairwise(self.x.place(cell_edges(heat.x)).tolist())]
        rows = [sorted(pair) for pair in pairwise(self.y.place(cell_edges(heat.y)).tolist())]
        for (top, bottom), row in zip(rows, shades.tolist(), strict=True):
            for (left, right), shade in zip(columns, row, strict=True):
                if not np.isnan(shade):
                    # Each overlaps the next, or a viewer shows a hairline between them.
                    wide, tall = right - left + 0.3, bottom - top + 0.3
                    yield Box(left, top, wide, tall, HEAT_SHADES[round(shade)])
