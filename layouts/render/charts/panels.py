"""Bands of many options hide one another, so each option gets a panel, all on the same scale."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from itertools import chain

from layouts.render import fonts, palette
from layouts.render.charts.axes import TYPE
from layouts.render.charts.key import BAND, THIN
from layouts.render.charts.plots import Plot
from layouts.render.figures import colour_of
from layouts.render.marks import Area, Box, Mark, Stroke, Words
from sim.report.parts import Band, Figure, Line
from sim.text.messages import msg
from sim.text.translation import translated

GAP = 9
# For the letter over each.
HEAD = 11
_FEWEST = 3
_LEAST_WIDTH = 60


def options_of(figure: Figure, letters: Collection[str], width: float) -> list[Line]:
    """The line that has each panel. Empty if the figure is better in one piece."""
    lines = [one for one in figure.layers if isinstance(one, Line) and one.label in letters]
    banded = {one.tone for one in figure.layers if isinstance(one, Band)}
    # A band is known by its colour, so that has to be one option's alone.
    is_paired = banded == {one.tone for one in lines} and len(banded) == len(lines)
    return lines if is_paired and _FEWEST <= len(lines) <= width / _LEAST_WIDTH else []


def shared(figure: Figure, options: Collection[Line]) -> Figure:
    """What every panel has."""
    layers = [one for one in figure.layers if not isinstance(one, Band)]
    return replace(figure, layers=[one for one in layers if all(one is not o for o in options)])


def band_of(first: Plot, own: Line) -> list[Mark]:
    """As if in the first panel. A lone one is solid, which is far quicker to paint."""
    bands = [one for one in first.figure.layers if isinstance(one, Band) and one.tone == own.tone]
    alone = replace(first, figure=replace(first.figure, layers=bands))
    areas = [mark for band in bands for mark in alone.band(band)]
    if len(bands) > 1:
        return areas
    parts = bytes.fromhex(colour_of(own.tone)[1:])
    tint = f"#{bytes(round(255 - BAND * (255 - part)) for part in parts).hex()}"
    return [Area(one.points, tint) for one in areas if isinstance(one, Area)]


def lines_of(first: Plot, options: Sequence[Line]) -> Iterator[list[Mark]]:
    """For each option, the others' lines and then its own, as if in the first panel."""
    lines = [list(first.line(one)) for one in options]
    thin = [[replace(one, width=THIN) for one in its if isinstance(one, Stroke)] for its in lines]
    for place, own in enumerate(lines):
        yield list(chain(*thin[:place], *thin[place + 1 :], own))


def with_key(figure: Figure) -> Figure:
    others = Line(msg("The other options"), [], [], "baseline", thin=True)
    return replace(figure, layers=[*figure.layers, others])


def head(own: Line, width: float, top: float) -> list[Mark]:
    y = top + HEAD / 2 - 3
    name: str = translated(msg("Option {letter}", letter=own.label))
    if fonts.width_of(name, TYPE, True) > width - 8:
        name = own.label
    swatch = Box(0, y - 2.8, 5.6, 5.6, colour_of(own.tone))
    return [swatch, Words(8, y, name, TYPE, palette.INK, bold=True)]
