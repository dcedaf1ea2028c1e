"""A figure laid out for plain SVG, which needs no script and no browser on the server.

Places are percentages of the plot, so that it stretches to any page while its text keeps its size.
"""

from dataclasses import dataclass, field, replace
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from layouts.render import plotly_parts
from layouts.render.figures import colour_of
from sim.engine.ir.ops import Value
from sim.report.parts import Band, Dots, Figure, HorizontalBars, Line, Upright
from sim.text.messages import Digits, msg
from sim.text.numbers import exact

_MOST_POINTS = 300
# The height of a letter at the end of a line, in percent of the lowest plot.
_LETTER = 8.5


@dataclass(frozen=True)
class Axis:
    low: float
    high: float
    marks: Value
    plain: bool = False
    # Whether it counts years from 0, and so has to say that they are years.
    undated: bool = False

    def place(self, values: ArrayLike) -> Value:
        share = (np.asarray(values, np.float64) - self.low) / (self.high - self.low)
        return np.asarray(np.round(100 * share, 2))

    @property
    def ticks(self) -> list[tuple[float, str]]:
        words = [self._in_words(mark) for mark in self.marks]
        if self.undated:
            words[0] = msg("year {year}", year=words[0])
        return list(zip(self.place(self.marks).tolist(), words, strict=True))

    def _in_words(self, mark: float) -> str:
        largest = np.abs(self.marks).max()
        if mark and largest >= 2e9:
            # Translators: billions, beside a chart's axis.
            return msg("{number} bn", number=exact(mark / 1e9))
        if mark and largest >= 2e6:
            # Translators: millions, beside a chart's axis.
            return msg("{number} m", number=exact(mark / 1e6))
        digits = exact(mark + 0.0)  # Adding 0 turns -0 into 0.
        return Digits(digits.replace(",", "")) if self.plain else digits


@dataclass
class Drawing:
    x: Axis
    y: Axis | None = None
    # Points and colour, and then how each is drawn.
    bands: list[tuple[str, str]] = field(default_factory=list)
    lines: list[tuple[str, str, Line]] = field(default_factory=list)
    dots: list[tuple[float, float, bool]] = field(default_factory=list)
    # Height, text and colour of the letters at the ends of lines.
    letters: list[tuple[float, str, str]] = field(default_factory=list)
    # Left, top, width, height and colour.
    bars: list[tuple[float, float, float, float, str]] = field(default_factory=list)
    names: list[tuple[float, str]] = field(default_factory=list)
    uprights: list[float] = field(default_factory=list)


def _axis(values: Value, *, years: bool = False) -> Axis:
    """Round marks. Any but an axis of years reaches out to them."""
    low, high = float(values.min()), float(values.max())
    if high - low < 1e-6 * max(1, abs(high)):
        high = low + max(1, abs(low) / 10)
    size = 10 ** np.floor(np.log10((high - low) / 6))
    step = next(size * times for times in (1, 2, 5, 10) if (high - low) / (size * times) <= 6)
    if years:
        step = max(1, step)
    else:
        low, high = step * np.floor(low / step), step * np.ceil(high / step)
    marks = step * np.arange(np.ceil(low / step - 1e-9), np.floor(high / step + 1e-9) + 1)
    return Axis(low, high, marks, plain=years)


def lay_out(figure: Figure, letters: str) -> Drawing:
    """Lines that are named by one of `letters` have it written at their end."""
    if any(isinstance(layer, HorizontalBars) for layer in figure.layers):
        return _sideways(figure)
    layers = [one for one in figure.layers if isinstance(one, Line | Dots | Band)]
    heights = [
        v for one in layers for v in ((one.low, one.high) if isinstance(one, Band) else (one.y,))
    ]
    x = _axis(np.hstack([one.x for one in layers]), years=True)
    x = replace(x, undated=bool(figure.x_title))
    y = _axis(np.hstack([0, *heights]))
    drawing = Drawing(x, y)

    def points(along: ArrayLike, up: ArrayLike) -> list[str]:
        places = np.column_stack([x.place(along), 100 - y.place(up)])
        return [
            f"{a:g},{b:.4g}" for a, b in places[plotly_parts.thinned(len(places), _MOST_POINTS)]
        ]

    for layer in layers:
        colour = colour_of(layer.tone)
        if isinstance(layer, Band):
            outline = [*points(layer.x, layer.high), *reversed(points(layer.x, layer.low))]
            drawing.bands.append((" ".join(outline), colour))
        elif isinstance(layer, Dots):
            places = zip(x.place(layer.x), (100 - y.place(layer.y)).round(2), strict=True)
            drawing.dots += [(along, up, layer.hollow) for along, up in places]
        else:
            drawing.lines.append((" ".join(points(layer.x, layer.y)), colour, layer))
            if layer.label in set(letters):
                drawing.letters.append((100 - y.place(layer.y)[-1], layer.label, colour))
    drawing.letters = _kept_apart(drawing.letters)
    return drawing


def _kept_apart(letters: list[tuple[float, str, str]]) -> list[tuple[float, str, str]]:
    ordered = sorted(letters)
    heights = [0.0 - _LETTER, *(height for height, *_ in ordered), 100 + _LETTER]
    inner = range(len(heights) - 1)
    for above, below in pairwise(inner):
        heights[below] = max(heights[below], heights[above] + _LETTER)
    for place in reversed(inner):
        heights[place] = min(heights[place], heights[place + 1] - _LETTER)
    return [(round(h, 2), *one[1:]) for h, one in zip(heights[1:], ordered, strict=False)]


def _sideways(figure: Figure) -> Drawing:
    bars = [layer for layer in figure.layers if isinstance(layer, HorizontalBars)]
    x = _axis(np.hstack([[one.start, *np.asarray(one.ends)] for one in bars]))
    row = 100 / len(bars[0].names)
    drawing, thickness = Drawing(x), 0.76 * row / len(bars)
    drawing.names = [(row * (place + 0.5), name) for place, name in enumerate(bars[0].names)]
    drawing.uprights = [float(x.place(one.x)) for one in figure.layers if isinstance(one, Upright)]
    for which, layer in enumerate(bars):
        start = float(x.place(layer.start))
        for place, end in enumerate(x.place(layer.ends)):
            top = row * (place + 0.12) + which * thickness
            drawing.bars.append(
                (min(start, end), top, abs(end - start), thickness, colour_of(layer.tone))
            )
    return drawing
