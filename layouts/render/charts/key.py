"""A chart's key, and the look of each line, which has to be told from the others in grey."""

from collections.abc import Collection, Iterator, Sequence

import numpy as np

from layouts.render import fonts, palette
from layouts.render.charts.axes import LINE, TYPE
from layouts.render.figures import colour_of
from layouts.render.marks import Area, Box, Disc, Mark, Points, Stroke, Words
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
from sim.text.translation import translated

# Stronger than on a screen, to outlast a photocopier.
BAND = 0.22
THIN = 0.6
UPRIGHT_DASHES = (3, 2)
_DASHES = (
    (),
    (7, 2),
    (1.5, 1.5),
    (7, 2, 1.5, 2),
    (11, 3),
    (3, 3),
    (7, 2, 1.5, 2, 1.5, 2),
    (1.5, 4),
)
_SAMPLE = 18
_GAP = 11
# A key of more entries than this has short ones.
_MANY = 16


def stroke(line: Line, points: Points, figure: Figure, letters: Collection[str]) -> Stroke:
    """A line with no letter at its end differs from the others by its dashes."""
    dashes: Sequence[float] = (4, 3) if line.dashed else ()
    if _needs_dashes(line, letters):
        others = (one for one in figure.layers if isinstance(one, Line))
        tones = [*dict.fromkeys(one.tone for one in others if _needs_dashes(one, letters))]
        dashes = _DASHES[tones.index(line.tone) % len(_DASHES)]
    return Stroke(points, colour_of(line.tone), THIN if line.thin else 1.7, dashes)


def _needs_dashes(line: Line, letters: Collection[str]) -> bool:
    return not (line.dashed or line.thin or line.label in letters or _is_clear_in_grey(line.tone))


def _is_clear_in_grey(tone: Tone) -> bool:
    return isinstance(tone, float) or tone in ("baseline", "history")


def bar(bars: Bars | HorizontalBars, box: Box, figure: Figure) -> Iterator[Mark]:
    """Colours that the key has to tell apart are hatched, all but the first."""
    yield box
    keyed = (one for one in figure.layers if isinstance(one, Bars | HorizontalBars) and one.label)
    tones = [*dict.fromkeys(one.tone for one in keyed if not _is_clear_in_grey(one.tone))]
    if bars.tone not in tones[1:]:
        return
    place = tones.index(bars.tone) - 1
    for rising in ((True,), (False,), (True, False))[place % 3]:
        for reach in np.arange(2, box.width + box.height, 4 + 3 * (place // 3)).tolist():
            across = (max(0, reach - box.height), min(reach, box.width))
            ends = [(box.x + (x if rising else box.width - x), box.y + reach - x) for x in across]
            yield Stroke(ends, "#ffffff", 0.5)


def disc(dots: Dots, x: float, y: float, *, crowded: bool = False) -> Disc:
    colour = colour_of(dots.tone)
    if dots.large:
        return (
            Disc(x, y, 3, "#ffffff", colour) if dots.hollow else Disc(x, y, 3.6, colour, "#ffffff")
        )
    radius = (1.6 if dots.hollow else 1.4) * (0.6 if crowded else 1)
    return Disc(x, y, radius, "#ffffff" if dots.hollow else colour, colour)


def state_colour(state: int) -> str:
    return palette.STATES[state % len(palette.STATES)]


def _entries(figure: Figure) -> Iterator[tuple[str, Layer | str]]:
    """Each label, with its layer or just its colour."""
    for layer in figure.layers:
        if isinstance(layer, Stack):
            yield from zip(layer.labels, palette.ramp(len(layer.labels)), strict=True)
        elif isinstance(layer, States):
            yield from ((label, state_colour(n)) for n, label in enumerate(layer.labels))
        elif not isinstance(layer, Heat | Quadrants) and layer.label:
            yield layer.label, layer


def _sample(of: Layer | str, x: float, y: float, bands: int) -> Mark:
    left, right = x, x + 9
    if isinstance(of, Dots):
        return disc(of, right - 4, y)
    if isinstance(of, Upright):
        return Stroke(
            [(right - 3, y - 4), (right - 3, y + 4)], colour_of(of.tone), 0.8, UPRIGHT_DASHES
        )
    if isinstance(of, Band):
        corners = [(left, y - 3.5), (right, y - 3.5), (right, y + 3.5), (left, y + 3.5)]
        # Bands of one colour lie on top of one another.
        return Area(corners, colour_of(of.tone), 1 - (1 - BAND) ** bands)
    return Box(left, y - 3.5, 9, 7, str(of))


def key(figure: Figure, letters: Collection[str], width: float) -> tuple[list[Mark], float]:
    """The upright axis's title and then the key, in rows from the top; and their height."""
    title = fonts.shortened(translated(figure.y_title), width, TYPE, 2) if figure.y_title else []
    marks: list[Mark] = [Words(0, (n + 0.5) * LINE, line, TYPE) for n, line in enumerate(title)]
    x = fonts.width_of(title[-1], TYPE) + 2 * _GAP if title else 0.0
    y, seen, bands = (max(1, len(title)) - 0.5) * LINE, set(), []
    entries = list(_entries(figure))
    room, most_lines = (width / 3 - _GAP, 1) if len(entries) > _MANY else (width, 2)
    for label, of in entries:
        bands += [of.tone] if isinstance(of, Band) else []
        if label in seen or (isinstance(of, Line | Band) and label in letters):
            continue
        seen.add(label)
        lines = fonts.shortened(translated(label), room - _SAMPLE - 4, TYPE, most_lines)
        sample = _SAMPLE if isinstance(of, Line) else 9
        wide = sample + 4 + max(fonts.width_of(line, TYPE) for line in lines)
        if x and x + wide > width:
            x, y = 0.0, y + LINE
        depth = bands.count(of.tone) if isinstance(of, Band) else 0
        if isinstance(of, Line):
            marks.append(stroke(of, [(x, y), (x + sample, y)], figure, letters))
        elif isinstance(of, Bars | HorizontalBars):
            marks += bar(of, Box(x, y - 3.5, 9, 7, colour_of(of.tone)), figure)
        else:
            marks.append(_sample(of, x, y, depth))
        marks += [Words(x + sample + 4, y + n * LINE, one, TYPE) for n, one in enumerate(lines)]
        x, y = x + wide + _GAP, y + (len(lines) - 1) * LINE
    return marks, y + LINE / 2 if marks else 0
