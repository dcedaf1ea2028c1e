"""Accounts for every row and column of a table, once the reading has gone as far as it can."""

from collections.abc import Collection

from sim.data.reader import words
from sim.data.reader.account import (
    SHOWN_ROWS,
    LeftOut,
    ShownColumn,
    ShownTable,
    cut_short,
    runs_of,
)
from sim.data.reader.assignment import Assignment
from sim.data.reader.layout import WORDS_ONLY
from sim.data.reader.numbers import Cell, text_of
from sim.data.reader.selection import Kept
from sim.data.reader.table import Column
from sim.text.messages import msg

_LONGEST_SHOWN = 80


def lines(table: str, what: str, numbers: Collection[int], why: str) -> list[LeftOut]:
    return [LeftOut(table, what, len(numbers), why, runs_of(numbers))] if numbers else []


def account_for(
    kept: Kept, assignment: Assignment, skipped: dict[Column, set[int]]
) -> tuple[ShownTable, list[LeftOut]]:
    """`skipped` has the rows that each column in use has no need of."""
    table = kept.table
    own = [one for one in assignment.columns if one.table is table]
    is_spread = bool(table.pivot or kept.spread)
    if in_use := [one for one in own if one in skipped]:
        offered = {number for one in in_use for _, number, _ in one.rows}
        needed = {n for one in in_use for _, n, _ in one.rows if n not in skipped[one]}
        kept.drop(offered - needed, msg("Would be counted twice, in a total and in its parts."))
        kept.drop({n for _, n, _ in kept.rows} - offered, msg("Of a series that is not used."))
    columns: list[tuple[ShownColumn, Column | int]] = []
    at: dict[int, list[Column]] = {}
    for column in own:
        at.setdefault(column.place, []).append(column)
    for place in range(table.width):
        for column in at.get(place, ()):
            role, why = assignment.roles.get(column, ""), assignment.reasons.get(column, "")
            stock = next((one.of[place] for one in table.above if one.kind == "stock"), "")
            columns.append(
                (ShownColumn(column.label, role, why, has_figures=True, stock=stock), column)
            )
        if place not in at and (shown := _without_figures(kept, place)):
            columns.append((shown, place))
    rows, across = ("rows", "columns") if table.line == "row" else ("columns", "rows")
    left_out = lines(table.name, "rows", table.title_rows, WORDS_ONLY)
    for why, numbers in (*table.skipped.items(), *kept.dropped.items()):
        left_out += lines(table.name, rows, numbers, why)
    unused: dict[str, list[str]] = {}
    for shown, _ in columns if kept.rows else ():
        if not shown.role:
            unused.setdefault(shown.why, []).append(shown.label)
    left_out += [
        LeftOut(table.name, across, len(labels), why, cut_short(labels))
        for why, labels in unused.items()
    ]
    sources = [source for _, source in columns]
    return ShownTable(
        table.name,
        [shown for shown, _ in columns],
        _first_rows(kept, sources, is_spread),
        len(table.rows) + sum(map(len, table.skipped.values())),
        len(kept.rows),
        turned=table.line == "column",
    ), left_out


def _without_figures(kept: Kept, place: int) -> ShownColumn | None:
    table = kept.table
    label = table.label(place)
    names = next((one for one in table.beside if one.place == place), None)
    if place == table.year_place:
        return ShownColumn(label, "year")
    if (table.pivot and place == table.pivot[0].place) or (names and names is kept.spread):
        return None  # Its names have become headings.
    if names and (
        names.label in kept.settled or (table.repeats_years and len(kept.values(names)) > 1)
    ):
        return ShownColumn(label, "filter")
    if place in kept.passed:
        stocks = [one.of[place] for one in table.above if one.kind == "stock"][:1]
        return ShownColumn(" ".join([*stocks, label]), "", kept.passed[place])
    if not kept.rows:
        return ShownColumn(label, "", next(reversed(kept.dropped)))
    if table.pivot and place in table.figure_places:
        return ShownColumn(label, "", msg("Another column holds the values."))
    if place in table.figure_places or not table.given(place):
        is_nothing = not table.heading(place) and not table.given(place)
        return None if is_nothing else ShownColumn(label, "", msg("No figures."))
    if words.names_unit(label):
        return ShownColumn(label, "", msg("Names of units."))
    return ShownColumn(label, "", msg("Words rather than figures."))


def _first_rows(kept: Kept, sources: list[Column | int], is_spread: bool) -> list[list[str]]:
    """Where names have become headings, the rows of a year become one."""
    table = kept.table
    keys = [names for names in table.beside if names is not kept.spread and names.kind != "unit"]

    def key(year: int, number: int) -> object:
        return (year, *(names.of[number] for names in keys)) if is_spread else number

    firsts: dict[object, list[Cell]] = {}
    for year, number, row in kept.rows or table.rows:
        firsts.setdefault(key(year, number), row)
        if len(firsts) == SHOWN_ROWS:
            break
    shown = []
    for source in sources:
        if isinstance(source, Column) and is_spread:
            cells = {key(year, number): cell for year, number, cell in source.cells}
            shown.append([cells.get(one, "") for one in firsts])
        else:
            place = source.place if isinstance(source, Column) else source
            shown.append([row[place] for row in firsts.values()])
    return [[text_of(cell)[:_LONGEST_SHOWN] for cell in row] for row in zip(*shown, strict=True)]
