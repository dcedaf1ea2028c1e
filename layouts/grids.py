"""Tables as text: for reading, for a spreadsheet and for a program."""

import csv
import io
from collections.abc import Iterable, Sequence
from typing import Any

from sim.engine.numbers import rounded
from sim.engine.sheets import Cell, Column, Grid


def aligned(rows: Sequence[Sequence[str]], *, right: bool | Sequence[bool] = False) -> str:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    sides = [right] * len(widths) if isinstance(right, bool) else right
    formats = [f"{'>' if side else '<'}{width}" for side, width in zip(sides, widths, strict=True)]
    return "\n".join("  ".join(map(format, row, formats)).rstrip() for row in rows)


def as_csv(rows: Iterable[Iterable[Any]]) -> str:
    buffer = io.StringIO()
    csv.writer(buffer, lineterminator="\n").writerows(map(_inert, row) for row in rows)
    return buffer.getvalue()


def _inert(cell: object) -> object:
    """Keeps a spreadsheet from running a user's text as a formula."""
    return f"'{cell}" if isinstance(cell, str) and cell.startswith(tuple("=+-@\t\r")) else cell


def wordy(grid: Grid) -> list[bool]:
    """Which columns hold words, and so are set to the left."""
    places = range(len(grid.columns))
    return [all(isinstance(row[place], str) for row in grid.rows) for place in places]


def readable(grid: Grid) -> list[list[str]]:
    return [list(map(_shown, grid.columns, row)) for row in grid.rows]


def _shown(column: Column, cell: Cell) -> str:
    if cell is None or isinstance(cell, str):
        return "–" if cell is None else cell
    if column.plain:
        return f"{cell:.0f}"
    return rounded(cell) if column.decimals is None else f"{cell:z,.{column.decimals}f}"


def to_text(grid: Grid) -> str:
    head = [[column.label for column in grid.columns], [column.unit for column in grid.columns]]
    right = [not words for words in wordy(grid)]
    table = aligned([*filter(any, head), *readable(grid)], right=right)
    return f"{grid.title}\n\n{table}\n\n{grid.caption}".rstrip()


def to_csv(grid: Grid) -> str:
    return as_csv([[column.heading for column in grid.columns], *grid.rows])


def to_plain(grid: Grid) -> dict[str, Any]:
    return {
        "title": grid.title,
        "columns": [{"label": column.label, "unit": column.unit} for column in grid.columns],
        "rows": [list(row) for row in grid.rows],
    }
