"""What charts and pages are drawn with. Lengths are in points, from the top left."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias

import numpy as np

from layouts.render import fonts, palette
from sim.engine.ir.ops import Value

Anchor: TypeAlias = Literal["start", "middle", "end"]
# As (points, x and y).
Points: TypeAlias = Sequence[Sequence[float]] | Value


@dataclass(frozen=True)
class Words:
    x: float
    # The middle of the line.
    y: float
    text: str
    size: float
    colour: str = palette.MUTED
    anchor: Anchor = "start"
    bold: bool = False

    @property
    def width(self) -> float:
        return fonts.width_of(self.text, self.size, self.bold)

    @property
    def left(self) -> float:
        return self.x - {"start": 0, "middle": 0.5, "end": 1}[self.anchor] * self.width

    @property
    def baseline(self) -> float:
        return self.y + fonts.BASELINE * self.size

    def overlaps(self, other: "Words") -> bool:
        level = abs(self.y - other.y) < (self.size + other.size) / 2
        return (
            level and self.left < other.left + other.width and other.left < self.left + self.width
        )


@dataclass(frozen=True)
class Box:
    x: float
    y: float
    width: float
    height: float
    colour: str


@dataclass(frozen=True)
class Stroke:
    points: Points
    colour: str
    width: float = 0.5
    # The lengths of dashes and gaps, in turn.
    dashes: Sequence[float] = ()


@dataclass(frozen=True)
class Area:
    points: Points
    colour: str
    opacity: float = 1


@dataclass(frozen=True)
class Disc:
    x: float
    y: float
    radius: float
    colour: str
    rim: str


RIM = 0.6
Mark: TypeAlias = Words | Box | Stroke | Area | Disc


def moved(mark: Mark, right: float) -> Mark:
    # Every mark's place is its first field.
    place, *rest = vars(mark).values()
    has_points = isinstance(mark, Stroke | Area)
    return type(mark)(np.add(place, (right, 0)) if has_points else place + right, *rest)


def written(points: Points, pattern: str) -> str:
    """Each point by a pattern such as `%.1f,%.1f `, all in one go, as that is the quick way."""
    return pattern * len(points) % tuple(np.ravel(points).tolist())


@dataclass(frozen=True)
class Drawing:
    width: float
    height: float
    # From the back to the front.
    marks: Sequence[Mark]
