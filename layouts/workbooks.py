"""Tables as an Excel workbook."""

import io
import re
from collections.abc import Mapping

from sim.engine.sheets import Cell, Column, Grid

_WIDEST, _LONGEST_CELL = 100, 32_000
# What XML cannot hold.
_UNFIT = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def to_xlsx(pages: Mapping[str, Grid]) -> bytes:
    import openpyxl  # Slow to import.
    from openpyxl.styles import Alignment, Font

    book, buffer = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    bold, wrapped = Font(bold=True), Alignment(wrap_text=True, vertical="top")
    for title, grid in pages.items():
        sheet = book.create_sheet(title[:31])
        for row in ([column.heading for column in grid.columns], *grid.rows):
            sheet.append([*map(_storable, row)])
        for column, (heading, *cells) in zip(grid.columns, sheet.columns, strict=True):
            heading.font, heading.alignment, widest = bold, wrapped, min(24, len(heading.value))
            for cell in (heading, *cells):
                if isinstance(cell.value, str):
                    # Text that starts with = would otherwise be stored as a formula.
                    cell.data_type = "s"
                    widest = max(widest, len(cell.value) * (cell is not heading))
                    if len(cell.value) > _WIDEST:
                        cell.alignment = wrapped
                elif cell.value is not None and (form := _number_format(column, cell.value)):
                    cell.number_format = form
            width = min(_WIDEST, max(13, widest + 2))
            sheet.column_dimensions[heading.column_letter].width = width
        sheet.freeze_panes = "A2"
    book.save(buffer)
    return buffer.getvalue()


def _storable(cell: Cell) -> Cell:
    if not isinstance(cell, str):
        return cell
    text = _UNFIT.sub(" ", cell)
    return text if len(text) <= _LONGEST_CELL else f"{text[:_LONGEST_CELL]}… (cut short)"


def _number_format(column: Column, value: float) -> str:
    if column.unit == "share":
        return "0.0%"
    # A whole number of four digits may be a year.
    return "#,##0" if abs(value) >= (1000 if value % 1 else 10_000) and not column.plain else ""
