"""Tables as text: for reading, for a spreadsheet and for a program."""

import csv
import io
from collections.abc import Iterable, Sequence
from typing import Any, TypeVar

from sim.report.parts import Cell, Column, Table
from sim.text.numbers import amount, formatted, rounded
from sim.text.translation import translated

T = TypeVar("T")


def aligned(rows: Sequence[Sequence[str]], *, right: bool | Sequence[bool] = False) -> str:
    rows = translated(list(rows))
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    sides = [right] * len(widths) if isinstance(right, bool) else right
    formats = [f"{'>' if side else '<'}{width}" for side, width in zip(sides, widths, strict=True)]
    return "\n".join("  ".join(map(format, row, formats)).rstrip() for row in rows)


def as_csv(rows: Iterable[Iterable[Any]]) -> str:
    buffer = io.StringIO()
    csv.writer(buffer, lineterminator="\n").writerows(map(_inert, row) for row in rows)
    return buffer.getvalue()


def _inert(cell: object) -> object:
    """Translates text, and keeps a spreadsheet from running it as a formula."""
    if not isinstance(cell, str):
        return cell
    text = translated(cell)
    return f"'{text}" if text.startswith(tuple("=+-@\t\r")) else text


def visible(table: Table, rows: Iterable[Sequence[T]]) -> list[list[T]]:
    return [
        [c for c, column in zip(row, table.columns, strict=True) if not column.quiet]
        for row in rows
    ]


def headings(table: Table) -> list[list[str]]:
    """Each column's label and unit. Percentages and spoken amounts show their own."""
    (columns,) = visible(table, [table.columns])
    return [[one.label, "" if one.is_share or one.spoken else one.unit] for one in columns]


def wordy(table: Table) -> list[bool]:
    """Which columns hold words, and so are set to the left."""
    columns = zip(*visible(table, table.rows), strict=True)
    return [all(isinstance(cell, str) for cell in cells) for cells in columns]


def readable(table: Table) -> list[list[str]]:
    return visible(
        table, table.shown or [list(map(_shown, table.columns, row)) for row in table.rows]
    )


def _shown(column: Column, cell: Cell) -> str:
    if cell is None or isinstance(cell, str):
        return "–" if cell is None else cell
    if column.spoken:
        return amount(cell, column.unit)
    if column.plain or column.is_share:
        return formatted(cell, ".0f" if column.plain else "z.1%")
    return (
        rounded(cell, 4) if column.decimals is None else formatted(cell, f"z,.{column.decimals}f")
    )


def to_text(table: Table) -> str:
    head = filter(any, zip(*headings(table), strict=True))
    text = aligned([*head, *readable(table)], right=[not words for words in wordy(table)])
    # The caption of shaded figures is about their shades.
    is_shaded = table.shades and not all(wordy(table))
    title, caption = translated((table.title, "" if is_shaded else table.caption))
    return f"{title}\n\n{text}\n\n{caption}".rstrip()


def to_csv(table: Table) -> str:
    return as_csv([[column.heading for column in table.columns], *table.rows])


def to_plain(table: Table) -> dict[str, Any]:
    plain = {
        "title": table.title,
        "columns": [{"label": column.label, "unit": column.unit} for column in table.columns],
        "rows": [list(row) for row in table.rows],
    }
    return translated(plain)
