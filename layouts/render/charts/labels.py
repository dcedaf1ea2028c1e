"""The words within a plot and beside it, kept clear of one another."""

from collections.abc import Iterator, Sequence

import numpy as np

from layouts.render import fonts, palette
from layouts.render.charts.axes import LINE, TYPE, array
from layouts.render.charts.plots import HEAT_SHADES, Plot, heat_scale
from layouts.render.figures import colour_of
from layouts.render.marks import Anchor, Box, Mark, Points, Stroke, Words
from sim.report.parts import Dots, Heat, Line, Quadrants
from sim.text.messages import msg
from sim.text.translation import translated

# At the right of the plot.
LETTER_ROOM = 20.0
_SIDES: Sequence[tuple[float, float, Anchor]] = (
    (4, -7, "start"), (-4, -7, "end"), (4, 7, "start"), (-4, 7, "end"),
    (6, 0, "start"), (-6, 0, "end"), (0, -16, "middle"), (0, 16, "middle"),
)  # fmt: skip


def end_letters(plot: Plot) -> Iterator[Mark]:
    """Each option's letter, level with the end of its line or joined to it."""
    ends = {}
    for line in plot.figure.layers:
        if isinstance(line, Line) and line.label in plot.letters:
            known = array(line.y)[np.isfinite(array(line.y) + plot.shows(line.x))]
            if known.size:
                ends[line.label] = (plot.y.at(known[-1]), colour_of(line.tone))
    ordered = sorted(ends, key=lambda letter: ends[letter][0])
    heights = _kept_apart([ends[letter][0] for letter in ordered], plot.y.end, plot.y.start)
    right = plot.x.end
    for letter, y in zip(ordered, heights, strict=True):
        end, colour = ends[letter]
        yield Stroke([(right + 1, end), (right + 7, y)], colour, 0.5)
        yield Stroke([(right + 7, y), (right + 11, y)], colour, 2.5)
        yield Words(right + 12.5, y, letter, TYPE, palette.INK, bold=True)


def _kept_apart(heights: Sequence[float], top: float, bottom: float) -> list[float]:
    step, moved = TYPE + 0.5, list(heights)
    for place in range(len(moved)):
        moved[place] = max(moved[place], moved[place - 1] + step if place else top)
    for place in reversed(range(len(moved))):
        moved[place] = min(moved[place], moved[place + 1] - step if moved[place + 1 :] else bottom)
    return moved


def names(plot: Plot, width: float) -> list[Words]:
    """Those of a Kobe plot's fields and of dots. One with no clear place is left out."""
    placed = list(_fields(plot))
    layers = [layer for layer in plot.figure.layers if isinstance(layer, Dots)]
    large = [spot for dots in layers if dots.large for spot in plot.points(dots.x, dots.y).tolist()]
    for dots in layers:
        # A dot that has a colour to itself is named too, for a reader who has only grey.
        own = [dots.label] if dots.large and np.size(dots.x) == 1 and len(large) > 1 else []
        for name, (x, y) in zip(
            dots.names or own, plot.points(dots.x, dots.y).tolist(), strict=False
        ):
            (text,) = fonts.shortened(translated(name), width / 3, TYPE)
            places = (Words(x + dx, y + dy, text, TYPE, palette.INK, to) for dx, dy, to in _SIDES)
            clear = [
                one
                for one in places
                if plot.x.start <= one.left <= width - one.width
                and plot.y.end <= one.y <= plot.y.start - TYPE / 2
                and not any(map(one.overlaps, placed))
            ]
            if text and clear:
                placed.append(min(clear, key=lambda one: _covered(one, large)))
    return placed


def _covered(words: Words, spots: Points) -> int:
    left, right = words.left - 3, words.left + words.width + 3
    return sum(left < x < right and abs(y - words.y) < 6.5 for x, y in spots)


def _fields(plot: Plot) -> Iterator[Words]:
    if not any(isinstance(layer, Quadrants) for layer in plot.figure.layers):
        return
    left, right, middle = plot.x.start + 3, plot.x.end - 3, plot.x.at(1)
    fields: Sequence[tuple[str, float, bool]] = (
        (msg("Small stock, too much fishing"), left, True),
        (msg("Too much fishing"), right, True),
        (msg("Small stock"), left, False),
        (msg("Safe"), right, False),
    )
    for words, x, is_high in fields:
        room, text = abs(x - middle) - 2, translated(words)
        lines = fonts.wrapped(text, room, TYPE) if room >= fonts.widest_word(text, TYPE) else []
        depth = abs(plot.y.at(1) - (plot.y.end if is_high else plot.y.start))
        top = plot.y.end + 1 if is_high else plot.y.start - 1 - len(lines) * LINE
        # A name that spilt out of its field would name the wrong one.
        for place, line in enumerate(lines if len(lines) * LINE <= depth else []):
            y = top + (place + 0.5) * LINE
            yield Words(x, y, line, TYPE, anchor="start" if x == left else "end")


def scale_room(heat: Heat) -> float:
    return 24 + max((fonts.width_of(one, TYPE) for one in heat_scale(heat).words), default=0)


def colour_scale(heat: Heat, plot: Plot, width: float) -> Iterator[Mark]:
    left, bottom, top = plot.x.end + 10, plot.y.start, plot.y.end
    step = (bottom - top) / len(HEAT_SHADES)
    for place, shade in enumerate(HEAT_SHADES):
        yield Box(left, bottom - (place + 1) * step, 9, step + 0.3, shade)
    for y, words in heat_scale(heat).between(bottom, top).ticks:
        yield Words(left + 12, y, words, TYPE)
    (unit,) = fonts.shortened(translated(heat.unit), width, TYPE)
    yield Words(width, top - LINE, unit, TYPE, anchor="end")
