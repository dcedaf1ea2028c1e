"""Bands of many options hide one another, so each option gets a panel, all on the same scale."""

from collections.abc import Collection
from dataclasses import replace

from layouts.render import fonts, palette
from layouts.render.charts.axes import TYPE
from layouts.render.figures import colour_of
from layouts.render.marks import Box, Mark, Words
from sim.report.parts import Band, Figure, Layer, Line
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


def panel(figure: Figure, own: Line, options: Collection[Line]) -> Figure:
    """The option's line and band, in front of the others' lines."""
    others = [replace(one, label="", thin=True) for one in options if one is not own]
    shared: list[Layer] = [
        layer
        for layer in figure.layers
        if (layer.tone == own.tone if isinstance(layer, Band) else True)
        and all(layer is not one for one in options)
    ]
    return replace(figure, layers=[*others, own, *shared])


def with_key(figure: Figure) -> Figure:
    others = Line(msg("The other options"), [], [], "baseline", thin=True)
    return replace(figure, layers=[*figure.layers, others])


def head(own: Line, left: float, right: float, top: float) -> list[Mark]:
    y, name = top + HEAD / 2 - 3, translated(msg("Option {letter}", letter=own.label))
    if fonts.width_of(name, TYPE, True) > right - left - 8:
        name = own.label
    swatch = Box(left, y - 2.8, 5.6, 5.6, colour_of(own.tone))
    return [swatch, Words(left + 8, y, name, TYPE, palette.INK, bold=True)]
