"""Finds the table on a page: where its years run, its headings, and the stocks that it holds."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import combinations, islice, pairwise, zip_longest

import numpy as np

from sim.data.reader import words
from sim.data.reader.cells import Page
from sim.data.reader.numbers import (
    Cell,
    decimal_marks,
    is_figure,
    is_missing,
    number_of,
    plain,
    year_of,
)
from sim.data.reader.size import LONGEST_CELL, MOST_COLUMNS, Allowance
from sim.engine.ir.ops import Value
from sim.text.errors import InputError, quoted
from sim.text.messages import filled, msg

Row = tuple[int, list[Cell]]
# With its year first.
DatedRow = tuple[int, int, list[Cell]]
_SAMPLE = 2000
MOST_NOTES, _MOST_STOCKS = 5, 20_000


@dataclass(frozen=True, eq=False)
class Column:
    label: str
    # Everything that its headings say, apart from the stock.
    heading: str
    # What a row or column of units says of it.
    unit: str
    rows: list[DatedRow]
    place: int
    table: "FoundTable"
    # Whether it stands before the years, as row numbers do.
    leads: bool = False

    @property
    def cells(self) -> Iterator[tuple[int, int, Cell]]:
        """Each year, with the number of its row and its cell."""
        return ((year, number, row[self.place]) for year, number, row in self.rows)

    @cached_property
    def figures(self) -> Value:
        """By whichever decimal mark can read each, and NaN where neither can."""

        def figure(cell: Cell) -> float | None:
            return number if (number := number_of(cell, ".")) is not None else number_of(cell, ",")

        return np.array([figure(row[self.place]) for *_, row in self.rows], dtype=np.float64)


@dataclass(eq=False)
class FoundTable:
    page: Page
    # "row", or "column" where the years run across.
    line: str
    title: str
    headings: list[list[str]]
    year_place: int
    rows: list[DatedRow]
    notes: list[str] = field(default_factory=list)
    # A stock is named for each row, or else for each column.
    row_stocks: list[str] = field(default_factory=list)
    column_stocks: list[str] = field(default_factory=list)
    # Where rows name their series and one column holds all the values: those two columns.
    pivot: tuple[int, int] | None = None

    @property
    def width(self) -> int:
        return len(self.rows[0][2])

    @property
    def stocks(self) -> list[str]:
        names = list(dict.fromkeys(filter(None, self.row_stocks or self.column_stocks)))
        return names if len(names) > 1 else []

    def heading(self, place: int) -> str:
        said = dict.fromkeys(filter(None, (row[place] for row in self.headings)))
        return " ".join(said)[:LONGEST_CELL]

    @cached_property
    def proven_marks(self) -> set[str]:
        """The decimal marks that any column proves to be in use."""
        places = (place for place in range(self.width) if place != self.year_place)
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

    def columns(self, stock: str | None) -> Iterator[Column]:
        """Those with figures, of one stock or of all."""
        rows, one_of_many = self.rows, bool(stock and self.stocks)
        if one_of_many and self.row_stocks:
            rows = [row for row, name in zip(rows, self.row_stocks, strict=True) if name == stock]
        if self.pivot:
            yield from self._pivoted(rows, *self.pivot)
            return
        units = {is_stock: self._unit(rows, is_stock) for is_stock in (False, True)}
        for place in range(self.width):
            elsewhere = one_of_many and self.column_stocks and self.column_stocks[place] != stock
            if place == self.year_place or elsewhere:
                continue
            given = [
                *islice((row[place] for *_, row in rows if not is_missing(row[place])), _SAMPLE)
            ]
            figures, heading = sum(map(is_figure, given)), self.heading(place)
            role = words.role_of(heading) if figures else ""
            # A catch with many faulty cells is kept, so that they are named.
            if figures and (2 * figures >= len(given) or role == "catch"):
                # A label comes back as an answer and is stored, so it is not translated.
                label = heading or f"{'column' if self.line == 'row' else 'row'} {place + 1}"
                unit = units[role == "biomass"]
                yield Column(label, heading, unit, rows, place, self, place < self.year_place)

    @cached_property
    def _unit_places(self) -> dict[bool, list[int]]:
        """The columns of units for a biomass, and for the rest. A plain `units` is the catch's."""
        headings = {place: self.heading(place) for place in range(self.width)}
        units = {place: text for place, text in headings.items() if words.names_unit(text)}
        return {
            True: [place for place, text in units.items() if words.role_of(text) == "biomass"],
            False: [
                place
                for place, text in units.items()
                if len(words.tokens(text)) == 1 or "catch" in words.tokens(text)
            ],
        }

    def _unit(self, rows: list[DatedRow], is_stock: bool) -> str:
        for place in self._unit_places[is_stock]:
            named = {str(row[place]) for *_, row in rows if not is_missing(row[place])}
            if len(named) == 1:
                return named.pop()
        return ""

    def _pivoted(self, rows: list[DatedRow], names: int, values: int) -> Iterator[Column]:
        series: dict[str, list[DatedRow]] = {}
        for row in rows:
            series.setdefault(str(row[2][names]), []).append(row)
        for name, own in series.items():
            yield Column(name, name, self._unit(own, False), own, values, self)


def _text(cell: Cell) -> str:
    return f"{cell:.15g}" if isinstance(cell, float) else " ".join(str(cell).split())


def _counted_year(cell: Cell) -> int | None:
    """Under a heading that says so, years may be counted from 0 or 1."""
    text = plain(_text(cell))
    return year_of(cell) or (int(text) if re.fullmatch(r"\d{1,3}", text) else None)


def _axis(rows: list[list[Cell]], wanted: str | None) -> tuple[float, int, bool]:
    """How well the best column serves as the years, its place, and whether they are counted."""
    best = (0.0, 0, False)
    for place, cells in enumerate(zip_longest(*rows[:_SAMPLE], fillvalue="")):
        names = {cell for cell in cells[:30] if isinstance(cell, str) and not is_figure(cell)}
        named = any(
            words.tokens(name) == words.tokens(wanted) if wanted else words.names_year(name)
            for name in names
        )
        years = [year for cell in cells if (year := year_of(cell))]
        counted = named and len(years) < 2
        if counted:
            years = [year for cell in cells if (year := _counted_year(cell)) is not None]
        distinct = sorted(set(years))
        if not distinct or (wanted and not named):
            continue
        in_step = sum(later - year == 1 for year, later in pairwise(distinct))
        in_order = years in (distinct, distinct[::-1]) and len(years) > 2 and place == 0
        score = in_step + 0.5 * len(distinct) * in_order + named * (2 + len(distinct))
        # Months and seasons are counted too, so real years come first.
        best = max(best, (score / (100 if counted else 1), place, counted), key=lambda one: one[0])
    return best


def find_table(page: Page, year_heading: str | None, allowance: Allowance) -> FoundTable | None:
    if not page.rows:
        return None
    cells = [row for _, row in page.rows]
    allowance.take(columns=max(map(len, cells)))
    down = _axis(cells, year_heading)
    across = _axis([list(line) for line in zip_longest(*cells[:200], fillvalue="")], year_heading)
    if not max(down[0], across[0]):
        return None
    if down[0] >= across[0]:
        return _table(page, "row", page.rows, *down[1:])
    # Whatever stands above the row of years is a title.
    above, body = cells[: across[1]], cells[across[1] :]
    allowance.take(columns=len(body))
    turned = [
        (number, list(line)) for number, line in enumerate(zip_longest(*body, fillvalue=""), 1)
    ]
    table = _table(page, "column", turned, 0, across[2])
    title = " ".join(_text(cell) for row in above for cell in row if cell != "")
    return table and replace(table, title=title[:LONGEST_CELL])


def _table(page: Page, line: str, rows: list[Row], place: int, counted: bool) -> FoundTable | None:
    read = _counted_year if counted else year_of
    rows = _with_row_names_headed(rows)
    width = max(len(row) for _, row in rows)
    for _, row in rows:
        row += [""] * (width - len(row))
    named = next(
        (
            i
            for i, (_, row) in enumerate(rows[:30])
            if words.names_year(_text(row[place])) and sum(c != "" for c in row) > 1
        ),
        -1,
    )
    dated = [
        index for index in range(named + 1, len(rows)) if read(rows[index][1][place]) is not None
    ]
    if not dated:
        return None
    # Below the heading of the years, a row of figures is data whose year is faulty.
    faulty = (
        i
        for i in range(named + 1, dated[0])
        if named >= 0 and any(map(is_figure, rows[i][1])) and rows[i][1][place] != ""
    )
    first = next(faulty, dated[0])
    above = [[_text(cell) for cell in row] for _, row in rows[:first]]
    title, headings = _split_off_titles(above, named)
    table = FoundTable(page, line, title, headings, place, [])
    for number, row in rows[first:]:
        if (year := read(row[place])) is not None:
            table.rows.append((year, number, row))
        elif len(table.notes) < MOST_NOTES and any(map(is_figure, row)):
            note = (
                msg("Row {number} was left out, as {cell} is no year.")
                if line == "row"
                else msg("Column {number} was left out, as {cell} is no year.")
            )
            table.notes.append(filled(note, number=number, cell=quoted(_text(row[place]))))
    _refuse_overlong_rows(table)
    if any(re.search(r"\d{4} ?[/\-\u2013] ?\d+$", _text(row[place])) for *_, row in table.rows[:3]):
        table.notes.append(
            msg("A season such as 1998/99 is counted as the year in which it starts.")
        )
    _find_pivot(table)
    _find_stocks_above(table)
    if not table.stocks:
        _find_stocks_beside(table)
    _check_stocks(len(table.stocks))
    return table


def _with_row_names_headed(rows: list[Row]) -> list[Row]:
    """R leaves out the heading of its row numbers."""
    (number, first), rest = rows[0], rows[1:4]
    counts_up = [str(row[0]) for _, row in rest] == ["1", "2", "3"]
    if counts_up and all(len(row) == len(first) + 1 for _, row in rest):
        return [(number, ["", *first]), *rows[1:]]
    return rows


def _split_off_titles(above: list[list[str]], named: int) -> tuple[str, list[list[str]]]:
    titles, headings = [], []
    for index, row in enumerate(above):
        used = [place for place, text in enumerate(row) if text]
        # A title, or a line such as "Source: ...", starts at the left and stops short.
        alone = used == [0] and not (index == len(above) - 1 and words.names_year(row[0]))
        remark = index < named and used == [0, 1] and (len(row) > 2 or row[0].endswith(":"))
        if alone or remark or (row[0].startswith("#") and index < len(above) - 1):
            titles.append(" ".join(row).strip())
        else:
            headings.append(row)
    return " ".join(titles)[:LONGEST_CELL], headings


def _refuse_overlong_rows(table: FoundTable) -> None:
    """An unquoted 1,234 or 12,5 spills into the next cell, and would be misread."""
    if table.page.separator != "," or table.line != "row" or not table.headings:
        return
    headed = max(
        place for place in range(table.width) if table.heading(place) or place == table.year_place
    )
    for _, number, row in table.rows:
        if any(map(is_figure, row[headed + 1 :])):
            raise InputError(
                msg(
                    "Row {number} has more figures than there are headings, as when a comma stands "
                    "inside a number; give each column a heading, and remove such commas.",
                    number=number,
                )
            )


def _labels(table: FoundTable, place: int) -> list[str] | None:
    """A column's names, if it holds names. A blank repeats the one above, as under merged cells."""
    sample = [row[place] for *_, row in table.rows[:_SAMPLE] if not is_missing(row[place])]
    coded = words.names_stock(table.heading(place)) and len(set(sample)) < len(sample) / 2
    if place == table.year_place or not sample or (all(map(is_figure, sample)) and not coded):
        return None
    cells = [row[place] for *_, row in table.rows]
    texts = {cell: _text(cell) for cell in set(cells)}
    names, last = [], ""
    for cell in cells:
        names.append(last := texts[cell] or last)
    return names if names[0] else None


def _find_pivot(table: FoundTable) -> None:
    values = [place for place in range(table.width) if words.names_value(table.heading(place))]
    tried = 0
    for place in range(table.width) if values else ():
        names = set(_labels(table, place) or ())
        # More names than there can be series are remarks or the like.
        if len(names) > MOST_COLUMNS or (tried := tried + len(names)) > 4 * MOST_COLUMNS:
            continue
        roles = set(map(words.role_of, names))
        if roles & {"catch", "landings"} and not words.names_unit(table.heading(place)):
            table.pivot = (place, values[0])
            return


def _find_stocks_above(table: FoundTable) -> None:
    """A row of headings that names a stock over each column, or over each run of columns."""
    sample = [row for *_, row in table.rows[:_SAMPLE]]
    places = [
        p
        for p in range(table.width)
        if p != table.year_place and any(is_figure(r[p]) for r in sample)
    ]
    margins = sorted(set(range(table.width)) - set(places))
    for row in table.headings if len(table.headings) > 1 else ():
        others = [one for one in table.headings if one is not row]
        below = (" ".join(one[place] for one in others)[:LONGEST_CELL] for place in places)
        names = [row[place] for place in places]
        labelled = any(words.names_stock(row[place]) for place in margins[:40])
        labelled &= not words.names_year(row[table.year_place])
        unlabelled = (
            row is table.headings[0]
            and sum(words.role_of(text) in ("catch", "landings") for text in below) > 1
            and not any(map(words.names_total, row))
        )
        if labelled or (unlabelled and not any(map(words.role_of, names))):
            table.column_stocks, last = [""] * table.width, ""
            for place, name in zip(places, names, strict=True):
                table.column_stocks[place] = last = name or last
            table.headings = [
                one for one in others if not any("assessment" in one[p].lower() for p in margins)
            ]
            return


def _find_stocks_beside(table: FoundTable) -> None:
    """The fewest columns of names that tell the repeats of a year apart."""
    series = [str(row[table.pivot[0]]) if table.pivot else "" for *_, row in table.rows]
    years = [year for year, *_ in table.rows]
    places = sorted(
        range(table.width), key=lambda place: not words.names_stock(table.heading(place))
    )
    places = [
        p
        for p in places
        if not (table.pivot and p == table.pivot[0]) and not words.names_unit(table.heading(p))
    ]
    labels = {place: names for place in places[:40] if (names := _labels(table, place))}
    named = [names for place, names in labels.items() if words.names_stock(table.heading(place))]
    varied = [names for names in labels.values() if 1 < len(set(names)) <= len(names) / 2][:6]
    table.row_stocks = next(
        (names for names in named if len(set(names)) > 1), named[0] if named else []
    )

    def repeats(*columns: list[str]) -> float:
        return 1 - len(set(zip(years, series, *filter(None, columns), strict=True))) / len(years)

    # A few repeats are mistakes to be named, not further stocks.
    if repeats(table.row_stocks) < 0.25:
        return
    for chosen in (one for count in (1, 2, 3) for one in combinations(varied, count)):
        if repeats(*chosen) < 0.05:
            distinct = set(zip(*chosen, strict=True))
            _check_stocks(len(distinct))
            joined = {parts: " / ".join(parts) for parts in distinct}
            table.column_stocks = []
            table.row_stocks = [joined[parts] for parts in zip(*chosen, strict=True)]
            return


def _check_stocks(count: int) -> None:
    if count > _MOST_STOCKS:
        raise InputError(
            msg(
                "It has over {most:,} stocks; keep only the stock and the columns that you need.",
                most=_MOST_STOCKS,
            )
        )
