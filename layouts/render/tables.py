"""Tables as text: for reading, for a spreadsheet and for a program."""

import csv
import io
from collections.abc import Iterable, Sequence
from typing import Any, TypeVar

from sim.report.parts import Cell, Column, Grid
from sim.text.numbers import amount, rounded

T = TypeVar("T")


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


def visible(grid: Grid, rows: Iterable[Sequence[T]]) -> list[list[T]]:
    return [
        [c for c, column in zip(row, grid.columns, strict=True) if not column.quiet] for row in rows
    ]


def headings(grid: Grid) -> list[list[str]]:
    """Each column's label and unit. Percentages and spoken amounts show their own."""
    (columns,) = visible(grid, [grid.columns])
    return [[one.label, "" if one.unit == "share" or one.spoken else one.unit] for one in columns]


def wordy(grid: Grid) -> list[bool]:
    """Which columns hold words, and so are set to the left."""
    columns = zip(*visible(grid, grid.rows), strict=True)
    return [all(isinstance(cell, str) for cell in cells) for cells in columns]


def readable(grid: Grid) -> list[list[str]]:
    return visible(grid, grid.shown or [list(map(_shown, grid.columns, row)) for row in grid.rows])


def _shown(column: Column, cell: Cell) -> str:
    if cell is None or isinstance(cell, str):
        return "–" if cell is None else cell
    if column.spoken:
        return amount(cell, column.unit)
    if column.plain or column.unit == "share":
        return f"{cell:.0f}" if column.plain else f"{cell:z.1%}"
    return rounded(cell, 4) if column.decimals is None else f"{cell:z,.{column.decimals}f}"


def to_text(grid: Grid) -> str:
    head = filter(any, zip(*headings(grid), strict=True))
    table = aligned([*head, *readable(grid)], right=[not words for words in wordy(grid)])
    return f"{grid.title}\n\n{table}\n\n{'' if grid.shades else grid.caption}".rstrip()


def to_csv(grid: Grid) -> str:
    return as_csv([[column.heading for column in grid.columns], *grid.rows])


def to_plain(grid: Grid) -> dict[str, Any]:
    return {
        "title": grid.title,
        "columns": [{"label": column.label, "unit": column.unit} for column in grid.columns],
        "rows": [list(row) for row in grid.rows],
    }
