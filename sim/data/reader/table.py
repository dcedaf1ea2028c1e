"""A table that was found, with its columns of figures and of names."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice
from statistics import median

import numpy as np

from sim.data.reader import words
from sim.data.reader.cells import Page
from sim.data.reader.numbers import (
    MISSING_CODES,
    Cell,
    decimal_marks,
    either_way,
    is_figure,
    is_missing,
)
from sim.data.reader.size import LONGEST_CELL
from sim.data.reader.years import SAMPLE
from sim.engine.ir.ops import Value
from sim.text.errors import quoted
from sim.text.messages import filled, msg

# Its year, its number and its cells.
DatedRow = tuple[int, int, list[Cell]]


@dataclass(frozen=True, eq=False)
class Names:
    """A column that says whose each row is, or a row of headings that says whose each column is."""

    label: str
    # As `words.grouping` has it.
    kind: str
    # By the number of the row, or by the place of the column.
    of: dict[int, str]
    # Of a column. A row of headings has none.
    place: int | None = None


@dataclass(frozen=True, eq=False)
class Column:
    label: str
    # What its headings say that it holds, without the names of stocks and places.
    heading: str
    # What a row or column of units says of it.
    unit: str
    rows: list[DatedRow]
    place: int
    table: "FoundTable"

    @property
    def whose(self) -> str:
        """Its heading, with the stock and the place that are named above it."""
        above = (names.of.get(self.place, "") for names in self.table.above)
        return " ".join(dict.fromkeys(filter(None, (*above, self.heading))))

    @property
    def cells(self) -> Iterator[tuple[int, int, Cell]]:
        """Each year, with the number of its row and its cell."""
        return ((year, number, row[self.place]) for year, number, row in self.rows)

    @cached_property
    def figures(self) -> Value:
        """For each row, and NaN for none. They are evidence: the decimal mark is not settled."""
        cells = [row[self.place] for *_, row in self.rows]
        read = {cell: either_way(cell) for cell in set(cells)}
        texts = [cell for cell in islice(read, 200) if isinstance(cell, str)]
        # Where some cells prove that a point groups thousands, 1.234 is not a small number.
        proven = decimal_marks(texts)[0] or self.table.proven_marks
        if proven == {","}:
            read = {cell: either_way(cell, ",") for cell in read}
        figures = np.array([read[cell] for cell in cells], dtype=np.float64)
        return np.where(np.isin(figures, MISSING_CODES), np.nan, figures)

    @cached_property
    def known(self) -> Value:
        return np.asarray(self.figures[~np.isnan(self.figures)])

    @cached_property
    def size(self) -> float:
        """Its usual figure."""
        return float(median([figure for figure in self.known.tolist() if figure > 0] or [0]))

    @cached_property
    def yearly(self) -> dict[int, float]:
        sums: dict[int, float] = {}
        for (year, *_), figure in zip(self.rows, self.figures.tolist(), strict=True):
            if figure == figure:
                sums[year] = sums.get(year, 0) + figure
        return sums


@dataclass(eq=False)
class FoundTable:
    page: Page
    # "row", or "column" where the years run across.
    line: str
    title: str
    headings: list[list[str]]
    year_place: int
    rows: list[DatedRow]
    # How many of the page's columns stand to its left.
    offset: int = 0
    # Its file, sheet or title: whatever tells it from the other tables.
    name: str = ""
    # Whether its years have the heading that the user asked for.
    as_asked: bool = False
    notes: list[str] = field(default_factory=list)
    # The numbers of the rows that are not among `rows`, by the reason.
    skipped: dict[str, list[int]] = field(default_factory=dict)
    # Of the page's rows above a row of years.
    title_rows: list[int] = field(default_factory=list)
    beside: list[Names] = field(default_factory=list)
    above: list[Names] = field(default_factory=list)
    # The rows of headings that say what a column holds, rather than whose it is.
    telling: list[list[str]] = field(default_factory=list)
    # Where rows name their series and one column holds all the values: those two columns.
    pivot: tuple[Names, int] | None = None

    @property
    def width(self) -> int:
        return len(self.rows[0][2])

    @cached_property
    def repeats_years(self) -> bool:
        return len({year for year, *_ in self.rows}) < len(self.rows)

    def heading(self, place: int) -> str:
        return _joined(self.headings, place)

    def label(self, place: int) -> str:
        # A label comes back as an answer and is stored, so it is not translated.
        line = "column" if self.line == "row" else "row"
        return self.heading(place) or f"{line} {self.offset + place + 1}"

    @cached_property
    def context(self) -> str:
        """What its title, sheet or file says that it holds, if that is one thing."""
        # As in JABBA's `seSWO.csv`.
        file = re.sub("(?<=[a-z])(?=[A-Z])", " ", self.page.file.rpartition(".")[0])
        for text in (self.title, self.page.sheet, file):
            said = words.meaning(text)
            kinds = words.roles_in(text) - {"other", "bound", "date", "value", "discards"}
            if len(kinds) == 1 and not (said.weak and said.kind != "spread"):
                is_spread = said.kind == "spread" and said.subject not in words.CATCHES
                return "spread" if is_spread else kinds.pop()
        return ""

    @cached_property
    def proven_marks(self) -> set[str]:
        """The decimal marks that any column proves to be in use."""
        named = {self.year_place, *(names.place for names in self.beside)}
        places = (place for place in range(self.width) if place not in named)
        columns = ([row[place] for *_, row in self.rows[:500]] for place in places)
        return {mark for cells in columns for mark in decimal_marks(cells)[0]}

    def where(self, number: int) -> str:
        """A line of the table, as it is named in the middle of a sentence."""
        return filled(
            msg("row {number}") if self.line == "row" else msg("column {number}"), number=number
        )

    def in_file(self, number: int) -> str:
        """A line of the table with its sheet or file, as it is named at the start of a sentence."""
        place = (
            msg("Row {number} of {file}")
            if self.line == "row"
            else msg("Column {number} of {file}")
        )
        return filled(place, number=number, file=quoted(self.page.sheet or self.page.file))

    @cached_property
    def figure_places(self) -> list[int]:
        named = {self.year_place, *(names.place for names in self.beside)}
        return [p for p in range(self.width) if p not in named and self.holds_figures(p)]

    def given(self, place: int) -> list[Cell]:
        """The first of a column's cells that hold anything."""
        cells = (row[place] for *_, row in self.rows)
        return [*islice((cell for cell in cells if cell != "" and not is_missing(cell)), SAMPLE)]

    def holds_figures(self, place: int) -> bool:
        given = self.given(place)
        figures = sum(map(is_figure, given))
        # A catch with many faulty cells is kept, so that they are named.
        return figures > 0 and (
            2 * figures >= len(given) or words.role_of(self.heading(place)) in words.CATCHES
        )

    def columns(
        self, rows: list[DatedRow], places: list[int], spread: Names | None = None
    ) -> Iterator[Column]:
        """Those with figures in these rows. `spread` gives each of its names its own columns."""
        if self.pivot:
            spread, places = self.pivot[0], [self.pivot[1]]
        series: dict[str, list[DatedRow]] = {}
        for row in rows:
            series.setdefault(spread.of[row[1]] if spread else "", []).append(row)
        for name, own in series.items():
            units = {is_stock: self._unit(own, is_stock) for is_stock in (False, True)}
            for place in places:
                if not any(is_figure(row[place]) for *_, row in own):
                    continue
                heading = name if self.pivot else f"{_joined(self.telling, place)} {name}".strip()
                label = name if self.pivot else f"{self.label(place)} {name}".strip()
                unit = units[not self.pivot and words.role_of(heading) == "biomass"]
                yield Column(label, heading, unit, own, place, self)

    @cached_property
    def unit_places(self) -> dict[bool, list[int]]:
        """The columns of units for a biomass, and for the rest. A plain `units` is the catch's."""
        headings = {place: self.heading(place) for place in range(self.width)}
        units = {place: text for place, text in headings.items() if words.names_unit(text)}
        return {
            True: [place for place, text in units.items() if words.role_of(text) == "biomass"],
            False: [
                place
                for place, text in units.items()
                if not set(words.tokens(text)[1:]) - {"name", "of", "measure", "de", "medida"}
                or "catch" in words.tokens(text)
            ],
        }

    def _unit(self, rows: list[DatedRow], is_stock: bool) -> str:
        for place in self.unit_places[is_stock]:
            named = {str(cell) for cell in {row[place] for *_, row in rows} if not is_missing(cell)}
            if len(named) == 1:
                return named.pop()
        return ""


def _joined(headings: list[list[str]], place: int) -> str:
    return " ".join(dict.fromkeys(filter(None, (row[place] for row in headings))))[:LONGEST_CELL]
