"""Finds the tables on a page: where their years run, their headings and their rows."""

import re
from collections.abc import Iterator
from itertools import groupby, pairwise, zip_longest

from sim.data.reader import words
from sim.data.reader.blocks import blocks_of
from sim.data.reader.cells import Page, Row
from sim.data.reader.matching import in_words
from sim.data.reader.names import find_names
from sim.data.reader.numbers import Cell, is_figure, text_of
from sim.data.reader.size import LONGEST_CELL, Allowance
from sim.data.reader.table import FoundTable, Names
from sim.data.reader.years import Axis, axis_of, is_marked, is_season
from sim.text.errors import InputError, quoted
from sim.text.messages import filled, msg, plural

WORDS_ONLY = msg("Titles or notes.")
_NO_YEAR = msg("Figures with no year.")
_MOST_NOTES = 5


def find_tables(
    page: Page, year_heading: str | None, allowance: Allowance
) -> Iterator[FoundTable | list[int]]:
    """Each table, or else the numbers of rows in which there is none."""
    for rows, offset in blocks_of(page.rows) if page.rows else ():
        allowance.take_table()
        table = _find_table(page, rows, year_heading, allowance)
        if table:
            table.offset += offset * (table.line == "row")
            find_names(table)
        yield table or [number for number, _ in rows]


def _find_table(
    page: Page, rows: list[Row], year_heading: str | None, allowance: Allowance
) -> FoundTable | None:
    cells = [row for _, row in rows]
    allowance.take(columns=max(map(len, cells)))
    down = axis_of(cells, year_heading)
    across = axis_of([list(line) for line in zip_longest(*cells[:200], fillvalue="")], year_heading)
    if not max(down.score, across.score):
        return None
    if (down.wanted, down.score) >= (across.wanted, across.score):
        return _table(page, "row", rows, down)
    # Whatever stands above the row of years is a title.
    above, body = cells[: across.place], cells[across.place :]
    allowance.take(columns=len(body))
    turned = [
        (number, list(line)) for number, line in enumerate(zip_longest(*body, fillvalue=""), 1)
    ]
    table = _table(page, "column", turned, Axis(0, 0, across.read, across.wanted))
    if table:
        said = [text_of(cell) for row in above for cell in row if cell != ""]
        # The corner of the table may say what it holds.
        corner = [row[0] for row in table.headings if words.role_of(row[0])]
        table.title = " ".join([*said, *corner])[:LONGEST_CELL]
        table.title_rows = [number for number, _ in rows[: across.place]]
    return table


def _table(page: Page, line: str, rows: list[Row], axis: Axis) -> FoundTable | None:
    place, read = axis.place, axis.read
    rows = _with_row_names_headed(rows)
    width = max(len(row) for _, row in rows)
    for _, row in rows:
        row += [""] * (width - len(row))
    named = next(
        (
            i
            for i, (_, row) in enumerate(rows[:30])
            if words.names_year(text_of(row[place]))
            and not read(row[place])
            and sum(c != "" for c in row) > 1
        ),
        -1,
    )
    start = next((i for i in range(named + 1, len(rows)) if read(rows[i][1][place])), None)
    if start is None:
        return None
    # Below the heading of the years, a row of figures is data whose year is faulty.
    faulty = (
        i
        for i in range(named + 1, start)
        if named >= 0 and line == "row" and _is_undated(rows[i][1], place)
    )
    first = next(faulty, start)
    above = [[text_of(cell) for cell in row] for _, row in rows[:first]]
    titles = _titles(above, named) if line == "row" else []
    title = " ".join(" ".join(above[index]).strip() for index in titles)[:LONGEST_CELL]
    headings = [row for index, row in enumerate(above) if index not in titles]
    table = FoundTable(page, line, title, headings, place, [], as_asked=axis.wanted)
    if titles:
        table.skipped[WORDS_ONLY] = [rows[index][0] for index in titles]
    _fill_years_down(rows[first:], place)
    _date_rows(table, rows[first:], axis)
    _refuse_overlong_rows(table)
    return table


def _is_undated(row: list[Cell], place: int) -> bool:
    """Whether a row above the first year is data, and not a second row of headings."""
    figures = sum(map(is_figure, row))
    if row[place] != "":
        return figures > 0
    return any(is_figure(cell) and not re.fullmatch(r"\d\d?", text_of(cell)) for cell in row)


def _fill_years_down(rows: list[Row], place: int) -> None:
    """A year may be written once for all of its months or fleets, as in merged cells."""
    filled_rows = [row for _, row in rows if row[place] != "" or any(map(is_figure, row))]
    runs = [len([*run]) for blank, run in groupby(filled_rows, lambda r: r[place] == "") if blank]
    if len(runs) < 2 or 2 * len(runs) < len(filled_rows) - sum(runs):
        return
    # What runs on after the last year for longer than any other is a total or a note.
    longest, count = max(runs[:-1]), 0
    for earlier, row in pairwise(filled_rows):
        count = count + 1 if row[place] == "" else 0
        if 0 < count <= longest:
            row[place] = earlier[place]


def _date_rows(table: FoundTable, rows: list[Row], axis: Axis) -> None:
    parts: dict[int, str] = {}
    undated: list[Row] = []
    for number, row in rows:
        if moment := axis.read(row[axis.place]):
            table.rows.append((moment[0], number, row))
            parts[number] = moment[1]
        elif any(map(is_figure, row)):
            undated.append((number, row))
            table.skipped.setdefault(_NO_YEAR, []).append(number)
        elif any(cell != "" for cell in row):
            table.skipped.setdefault(WORDS_ONLY, []).append(number)
    note = (
        msg("Row {number} was left out, as {cell} is no year.")
        if table.line == "row"
        else msg("Column {number} was left out, as {cell} is no year.")
    )
    for number, row in undated[:_MOST_NOTES]:
        table.notes.append(filled(note, number=number, cell=quoted(text_of(row[axis.place]))))
    if (more := len(undated) - _MOST_NOTES) > 0:
        table.notes.append(
            plural(
                "{count} more was left out for want of a year.",
                "{count} more were left out for want of a year.",
                more,
            )
        )
    cells = dict.fromkeys(row[axis.place] for *_, row in table.rows)
    if marked := [text_of(cell) for cell in cells if is_marked(cell)]:
        table.notes.append(
            msg(
                "These years have a footnote, and were read without it: {years}.",
                years=in_words(marked),
            )
        )
    if len({(year, parts[number]) for year, number, _ in table.rows}) > len(
        {year for year, *_ in table.rows}
    ):
        table.beside.append(Names(table.label(axis.place), "time", parts, axis.place))
    elif any(is_season(row[axis.place]) for *_, row in table.rows[:3]):
        table.notes.append(
            msg("A season such as 1998/99 is counted as the year in which it starts.")
        )


def _with_row_names_headed(rows: list[Row]) -> list[Row]:
    """R leaves out the heading of its row numbers."""
    (number, first), rest = rows[0], rows[1:4]
    counts_up = [str(row[0]) for _, row in rest] == ["1", "2", "3"]
    if counts_up and all(len(row) == len(first) + 1 for _, row in rest):
        return [(number, ["", *first]), *rows[1:]]
    return rows


def _titles(above: list[list[str]], named: int) -> list[int]:
    """Which of the rows above the figures are no headings."""
    titles = []
    for index, row in enumerate(above):
        used = [place for place, text in enumerate(row) if text]
        # A title, or a line such as "Source: ...", starts at the left and stops short.
        alone = used == [0] and not (index == len(above) - 1 and words.names_year(row[0]))
        remark = index < named and used == [0, 1] and (len(row) > 2 or row[0].endswith(":"))
        if alone or remark or (row[0].startswith("#") and index < len(above) - 1):
            titles.append(index)
    return titles


def _could_be_one_number(left: Cell, right: Cell) -> bool:
    return bool(re.fullmatch(r"-?[\d. ]*\d,\d+|-?\d{1,3},\d{3}\.\d+", f"{left},{right}"))


def _refuse_overlong_rows(table: FoundTable) -> None:
    """An unquoted 1,234 or 12,5 spills into the next cell, and would be misread."""
    if table.page.separator not in (",", " ") or table.line != "row" or not table.headings:
        return
    headed = max(
        place for place in range(table.width) if table.heading(place) or place == table.year_place
    )
    for _, number, row in table.rows if headed + 1 < table.width else ():
        cells = [cell for place, cell in enumerate(row[: headed + 2]) if place != table.year_place]
        if is_figure(row[headed + 1]) and any(_could_be_one_number(*p) for p in pairwise(cells)):
            raise InputError(
                msg(
                    "Row {number} has more figures than there are headings, as when a comma or a "
                    "space stands inside a number; give each column a heading, and remove such "
                    "marks.",
                    number=number,
                )
            )
