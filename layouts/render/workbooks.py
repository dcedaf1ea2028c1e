"""Tables as an Excel workbook."""

import io
import math
import re
import textwrap
from collections.abc import Mapping, Sequence
from typing import Any

from sim.report.parts import Cell, Column, Table
from sim.text.messages import msg
from sim.text.translation import translated

_WIDEST, _LONGEST_CELL = 100, 32_000
_LINE_POINTS, _MOST_LINES = 15, 20
UNFIT_FOR_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_UNFIT_IN_TITLE = re.compile(r"[\\/?*:\[\]]")


def to_xlsx(pages: Mapping[str, Table]) -> bytes:
    import openpyxl  # Slow to import.

    book, buffer = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for title, table in pages.items():
        sheet = book.create_sheet(_UNFIT_IN_TITLE.sub(" ", translated(title))[:31])
        for row in ([column.heading for column in table.columns], *table.rows):
            sheet.append([*map(_storable, row)])
        for column, (heading, *cells) in zip(table.columns, sheet.columns, strict=True):
            _set_column(sheet, column, heading, cells)
        sheet.freeze_panes, sheet.print_title_rows = "A2", "1:1"
        # Printed a page wide, and as long as it takes.
        sheet.sheet_properties.pageSetUpPr.fitToPage = True
        sheet.page_setup.orientation, sheet.page_setup.fitToHeight = "landscape", 0
    book.save(buffer)
    return buffer.getvalue()


def _set_column(sheet: Any, column: Column, heading: Any, cells: Sequence[Any]) -> None:
    from openpyxl.styles import Alignment, Font

    wrapped = Alignment(wrap_text=True, vertical="top")
    texts = [cell for cell in cells if isinstance(cell.value, str)]
    widest = max([min(18, len(heading.value)), *(len(cell.value) for cell in texts)])
    width = min(_WIDEST, max(13, widest + 2))
    sheet.column_dimensions[heading.column_letter].width = width
    for cell in cells:
        if isinstance(cell.value, int | float) and (form := _number_format(column, cell.value)):
            cell.number_format = form
    for cell in (heading, *texts):
        # Text that starts with = would otherwise be stored as a formula.
        cell.data_type = "s"
        cell.alignment = wrapped
        if len(cell.value) > width - 2:
            # Not every program fits a row to its wrapped text.
            lines = textwrap.wrap(cell.value, width - 2, max_lines=_MOST_LINES)
            row = sheet.row_dimensions[cell.row]
            row.height = max(row.height or 0, _LINE_POINTS * len(lines))
    heading.font = Font(name="Calibri", size=11, bold=True)
    heading.alignment = Alignment(wrap_text=True, horizontal="left" if texts else "right")


def _storable(cell: Cell) -> Cell:
    if not isinstance(cell, str):
        return cell
    text = UNFIT_FOR_XML.sub(" ", translated(cell))
    if len(text) <= _LONGEST_CELL:
        return text
    return translated(msg("{text}… (cut short)", text=text[:_LONGEST_CELL]))


def _number_format(column: Column, value: float) -> str:
    if column.is_share:
        return "0.0%"
    if value % 1 and 1e-6 < abs(value) < 1000:
        return "0.0" + "#" * (2 - math.floor(math.log10(abs(value))))  # Four significant figures.
    # A whole number of four digits may be a year.
    return "#,##0" if abs(value) >= (1000 if value % 1 else 10_000) and not column.plain else ""
