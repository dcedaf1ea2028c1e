"""Findings as plain values: words, figures and tables. Pages and the command line draw them."""

from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Any, Literal, TypeAlias

from numpy.typing import ArrayLike

from sim.text.messages import Text, msg
from sim.text.units import unit_of

# A part in the story; the place of one among equals; or, as a fraction, its place in an order.
Tone: TypeAlias = Literal["policy", "baseline", "history", "loss"] | int | float
Cell: TypeAlias = float | str | None


@dataclass(frozen=True)
class Line:
    label: str
    x: ArrayLike
    y: ArrayLike
    tone: Tone = "policy"
    _: KW_ONLY
    dashed: bool = False
    thin: bool = False


@dataclass(frozen=True)
class Dots:
    label: str
    x: ArrayLike
    y: ArrayLike
    tone: Tone = "history"
    _: KW_ONLY
    large: bool = False
    hollow: bool = False
    # Written beside each dot.
    names: Sequence[str] = ()
    # The scenario that a click on each opens.
    links: Sequence[str] = ()


@dataclass(frozen=True)
class Band:
    label: str
    x: ArrayLike
    low: ArrayLike
    high: ArrayLike
    tone: Tone = "policy"


@dataclass(frozen=True)
class Bars:
    label: str
    x: ArrayLike
    y: ArrayLike
    tone: Tone = "policy"


@dataclass(frozen=True)
class Stack:
    """Ordered parts of a whole, as (parts, x), from light to dark."""

    labels: Sequence[str]
    x: ArrayLike
    parts: ArrayLike


@dataclass(frozen=True)
class Heat:
    unit: str
    x: ArrayLike
    y: ArrayLike
    # As (y, x).
    z: ArrayLike
    # The scenario that a click on each cell opens, row by row.
    links: Sequence[str] = ()


@dataclass(frozen=True)
class Upright:
    label: str
    x: float
    tone: Tone = "history"


@dataclass(frozen=True)
class HorizontalBars:
    """Horizontal bars, one for each name."""

    label: str
    names: Sequence[str]
    ends: ArrayLike
    tone: Tone = "policy"
    _: KW_ONLY
    start: float = 0
    # As (low and high, names).
    interval: ArrayLike | None = None
    # Each bar's value, in the words to write on it.
    written: Sequence[str] = ()


@dataclass(frozen=True)
class States:
    """A strip for each name, coloured by the state that it is in each year."""

    # What 0, 1, 2 and so on mean. The first is the quiet one, and is drawn grey.
    labels: Sequence[str]
    names: Sequence[str]
    x: ArrayLike
    # As (names, x). Each holds until the next x.
    values: ArrayLike


@dataclass(frozen=True)
class Quadrants:
    """The four fields of a Kobe plot, which meet at (1, 1)."""


Layer: TypeAlias = (
    Line | Dots | Band | Bars | Stack | Heat | Upright | HorizontalBars | States | Quadrants
)


@dataclass(frozen=True)
class Figure:
    name: str
    title: str
    x_title: str
    y_title: str
    # A layer with no label stays out of the key.
    layers: Sequence[Layer]
    caption: str = ""
    _: KW_ONLY
    wide: bool = False
    tall: bool = False
    # For a chart that fills as a game goes on.
    x_range: tuple[float, float] | None = None
    # Whether the upright axis includes zero.
    from_zero: bool = True


@dataclass(frozen=True)
class Column:
    label: str
    # A plain spelling becomes a Unit. A message stays as it is.
    unit: str = ""
    # Digits after the point; by default, enough for four significant figures.
    decimals: int | None = None
    # A year or a seed: shown without thousands marks.
    plain: bool = False
    # Left out where the table is for reading.
    quiet: bool = False
    # Read as in a sentence, `$112 million`, for a room to take in. Downloads keep every digit.
    spoken: bool = False

    def __post_init__(self) -> None:
        if not isinstance(self.unit, Text):
            object.__setattr__(self, "unit", unit_of(self.unit))

    @property
    def is_share(self) -> bool:
        return unit_of(self.unit).is_share

    @property
    def heading(self) -> str:
        return (
            msg("{label} ({unit})", label=self.label, unit=self.unit) if self.unit else self.label
        )


@dataclass(frozen=True)
class Table:
    name: str
    title: str
    columns: Sequence[Column]
    rows: Sequence[Sequence[Cell]]
    caption: str = ""
    _: KW_ONLY
    # Whether it stays closed until it is asked for.
    folded: bool = False
    # The cells in words, where their columns cannot say how to write them.
    shown: Sequence[Sequence[str]] = ()
    # For each cell, from 0 for the worst in its row to 1 for the best.
    shades: Sequence[Sequence[float | None]] = ()
    # The scenario that each row opens.
    links: Sequence[str] = ()


@dataclass(frozen=True)
class Paragraph:
    text: str
    kind: Literal["finding", "warning", "footnote"] = "finding"


@dataclass(frozen=True)
class Action:
    """Opens a scenario."""

    label: str
    link: str
    _: KW_ONLY
    # The path of the page that it opens on.
    page: str = "/"
    new_tab: bool = False


Report: TypeAlias = Sequence[Paragraph | Action | Figure | Table]


def table_of(
    name: str, title: str, columns: Mapping[Column, Any], caption: str = "", *, folded: bool = False
) -> Table:
    """A table from its columns."""
    cells = [
        values.tolist() if hasattr(values, "tolist") else values for values in columns.values()
    ]
    return Table(name, title, list(columns), list(zip(*cells, strict=True)), caption, folded=folded)
