"""Finds the table on a page: where its years run, its headings, and the stocks that it holds."""

import re
from collections import Counter
from dataclasses import dataclass, field, replace
from itertools import combinations, pairwise, zip_longest

from sim.errors import InputError, quoted
from sim.history.reader import words
from sim.history.reader.cells import MOST_CELLS, Page
from sim.history.reader.figures import Cell, is_figure, is_missing, plain, year_of

Row = tuple[int, list[Cell]]
_SAMPLE = 2000


@dataclass(frozen=True, eq=False)
class Column:
    label: str
    # Everything that its headings say, apart from the stock.
    heading: str
    # What a row or column of units says of it.
    unit: str
    # Each year, with the number of its row and its cell.
    cells: list[tuple[int, int, Cell]]
    table: "Table"
    # Whether it stands before the years, as row numbers do.
    leads: bool = False


@dataclass(eq=False)
class Table:
    page: Page
    # "row", or "column" where the years run across.
    line: str
    title: str
    headings: list[list[str]]
    year_place: int
    # Each with its year.
    rows: list[tuple[int, int, list[Cell]]]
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
        return " ".join(dict.fromkeys(filter(None, (row[place] for row in self.headings))))

    def where(self, number: int) -> str:
        return f"{self.line} {number}"

    def columns(self, stock: str | None) -> list[Column]:
        """Those with figures, of one stock or of all."""
        rows = self.rows
        if stock and self.row_stocks and self.stocks:
            rows = [row for row, name in zip(rows, self.row_stocks, strict=True) if name == stock]
        if self.pivot:
            return self._pivoted(rows, *self.pivot)
        found = []
        for place in range(self.width):
            elsewhere = (
                stock and self.stocks and self.column_stocks and self.column_stocks[place] != stock
            )
            cells = [(year, number, row[place]) for year, number, row in rows]
            given = [cell for *_, cell in cells if not is_missing(cell)]
            figures = sum(map(is_figure, given[:_SAMPLE]))
            # A catch with many faulty cells is kept, so that they are named.
            is_catch = words.role_of(self.heading(place)) == "catch"
            wanted = 2 * figures >= len(given[:_SAMPLE]) or (figures and is_catch)
            if place != self.year_place and not elsewhere and given and wanted:
                heading = self.heading(place)
                label = heading or f"{'column' if self.line == 'row' else 'row'} {place + 1}"
                found.append(
                    Column(
                        label,
                        heading,
                        self._unit(rows, heading),
                        cells,
                        self,
                        place < self.year_place,
                    )
                )
        return found

    def _unit(self, rows: list[tuple[int, int, list[Cell]]], heading: str) -> str:
        """From a column of units. A plain `units` speaks of the catch."""
        is_stock = words.role_of(heading) == "biomass"
        for place in (
            place for place in range(self.width) if words.names_unit(self.heading(place))
        ):
            about = words.tokens(self.heading(place))
            fits = (
                words.role_of(self.heading(place)) == "biomass"
                if is_stock
                else len(about) == 1 or "catch" in about
            )
            named = {str(row[place]) for *_, row in rows if not is_missing(row[place])}
            if fits and len(named) == 1:
                return named.pop()
        return ""

    def _pivoted(
        self, rows: list[tuple[int, int, list[Cell]]], names: int, values: int
    ) -> list[Column]:
        series: dict[str, list[tuple[int, int, list[Cell]]]] = {}
        for row in rows:
            series.setdefault(str(row[2][names]), []).append(row)
        return [
            Column(
                name, name, self._unit(own, ""), [(y, n, row[values]) for y, n, row in own], self
            )
            for name, own in series.items()
        ]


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
        names = [cell for cell in cells[:30] if isinstance(cell, str) and not is_figure(cell)]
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


def find_table(page: Page, year_heading: str | None = None) -> Table | None:
    if not page.rows:
        return None
    cells = [row for _, row in page.rows]
    if len(cells) * max(map(len, cells)) > 2 * MOST_CELLS:
        raise InputError(
            "It is too large a table; keep only the stock and the columns that you need."
        )
    down = _axis(cells, year_heading)
    across = _axis([list(line) for line in zip_longest(*cells[:200], fillvalue="")], year_heading)
    if not max(down[0], across[0]):
        return None
    if down[0] >= across[0]:
        return _table(page, "row", page.rows, *down[1:])
    # Whatever stands above the row of years is a title.
    above, body = cells[: across[1]], cells[across[1] :]
    turned = [
        (number, list(line)) for number, line in enumerate(zip_longest(*body, fillvalue=""), 1)
    ]
    table = _table(page, "column", turned, 0, across[2])
    return table and replace(table, title=" ".join(_text(cell) for row in above for cell in row))


def _table(page: Page, line: str, rows: list[Row], place: int, counted: bool) -> Table | None:
    read = _counted_year if counted else year_of
    rows = _with_row_names_headed(rows)
    width = max(len(row) for _, row in rows)
    padded = [(number, [*row, *[""] * (width - len(row))]) for number, row in rows]
    named = next(
        (
            i
            for i, (_, row) in enumerate(padded[:30])
            if words.names_year(_text(row[place])) and sum(c != "" for c in row) > 1
        ),
        -1,
    )
    dated = [
        index
        for index in range(named + 1, len(padded))
        if read(padded[index][1][place]) is not None
    ]
    if not dated:
        return None
    # Below the heading of the years, a row of figures is data whose year is faulty.
    faulty = (
        i
        for i in range(named + 1, dated[0])
        if named >= 0 and any(map(is_figure, padded[i][1])) and padded[i][1][place] != ""
    )
    first = next(faulty, dated[0])
    above = [[_text(cell) for cell in row] for _, row in padded[:first]]
    title, headings = _split_off_titles(above, named)
    table = Table(page, line, title, headings, place, [])
    for number, row in padded[first:]:
        if (year := read(row[place])) is not None:
            table.rows.append((year, number, row))
        elif any(map(is_figure, row)):
            table.notes.append(
                f"{table.where(number).capitalize()} was left out, as {quoted(_text(row[place]))} "
                "is no year."
            )
    _refuse_overlong_rows(table)
    if any(re.search(r"\d{4} ?[/\-\u2013] ?\d+$", _text(row[place])) for *_, row in table.rows[:3]):
        table.notes.append("A season such as 1998/99 is counted as the year in which it starts.")
    _find_pivot(table)
    _find_stocks_above(table)
    if not table.stocks:
        _find_stocks_beside(table)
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
        filled = [place for place, text in enumerate(row) if text]
        # A title, or a line such as "Source: ...", starts at the left and stops short.
        alone = filled == [0] and not (index == len(above) - 1 and words.names_year(row[0]))
        remark = index < named and filled == [0, 1] and (len(row) > 2 or row[0].endswith(":"))
        if alone or remark or (row[0].startswith("#") and index < len(above) - 1):
            titles.append(" ".join(row).strip())
        else:
            headings.append(row)
    return " ".join(titles), headings


def _refuse_overlong_rows(table: Table) -> None:
    """An unquoted 1,234 or 12,5 spills into the next cell, and would be misread."""
    if table.page.separator != "," or table.line != "row" or not table.headings:
        return
    headed = max(
        place for place in range(table.width) if table.heading(place) or place == table.year_place
    )
    for _, number, row in table.rows:
        if any(map(is_figure, row[headed + 1 :])):
            raise InputError(
                f"Row {number} has more figures than there are headings, as when a comma stands "
                "inside a number; give each column a heading, and remove such commas."
            )


def _labels(table: Table, place: int) -> list[str] | None:
    """A column's names, if it holds names. A blank repeats the one above, as under merged cells."""
    sample = [row[place] for *_, row in table.rows[:_SAMPLE] if not is_missing(row[place])]
    coded = words.names_stock(table.heading(place)) and len(set(sample)) < len(sample) / 2
    if place == table.year_place or not sample or (all(map(is_figure, sample)) and not coded):
        return None
    names, last = [], ""
    for *_, row in table.rows:
        names.append(last := _text(row[place]) or last)
    return names if names[0] else None


def _find_pivot(table: Table) -> None:
    values = [place for place in range(table.width) if words.names_value(table.heading(place))]
    for place in range(table.width) if values else ():
        roles = {words.role_of(name) for name in set(_labels(table, place) or ())}
        if roles & {"catch", "landings"} and not words.names_unit(table.heading(place)):
            table.pivot = (place, values[0])
            return


def _find_stocks_above(table: Table) -> None:
    """A row of headings that names a stock over each column, or over each run of columns."""
    sample = [row for *_, row in table.rows[:_SAMPLE]]
    places = [
        p
        for p in range(table.width)
        if p != table.year_place and any(is_figure(r[p]) for r in sample)
    ]
    margins = [place for place in range(table.width) if place not in places]
    for row in table.headings if len(table.headings) > 1 else ():
        others = [one for one in table.headings if one is not row]
        below = (" ".join(one[place] for one in others) for place in places)
        catches = sum(words.role_of(text) in ("catch", "landings") for text in below)
        names = [row[place] for place in places]
        labelled = any(words.names_stock(row[place]) for place in margins)
        labelled &= not words.names_year(row[table.year_place])
        unlabelled = (
            row is table.headings[0] and catches > 1 and not any(map(words.names_total, row))
        )
        if labelled or (unlabelled and not any(map(words.role_of, names))):
            table.column_stocks, last = [""] * table.width, ""
            for place, name in zip(places, names, strict=True):
                table.column_stocks[place] = last = name or last
            table.headings = [
                one for one in others if not any("assessment" in one[p].lower() for p in margins)
            ]
            return


def _find_stocks_beside(table: Table) -> None:
    """The fewest columns of names that tell the repeats of a year apart."""
    series = [str(row[table.pivot[0]]) if table.pivot else "" for *_, row in table.rows]
    keys = [(year, name) for (year, *_), name in zip(table.rows, series, strict=True)]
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

    def repeats(names: list[str]) -> float:
        counts = Counter(zip(keys, names or [""] * len(keys), strict=True))
        return 1 - len(counts) / len(keys)

    # A few repeats are mistakes to be named, not further stocks.
    if repeats(table.row_stocks) < 0.25:
        return
    for chosen in (one for count in (1, 2, 3) for one in combinations(varied, count)):
        names = [" / ".join(parts) for parts in zip(*chosen, strict=True)]
        if repeats(names) < 0.05:
            table.column_stocks, table.row_stocks = [], names
            return
