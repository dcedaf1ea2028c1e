"""Tables as an Excel workbook."""

import io
from collections.abc import Mapping

from sim.engine.sheets import Grid


def to_xlsx(pages: Mapping[str, Grid]) -> bytes:
    import openpyxl  # Slow to import.
    from openpyxl.styles import Font

    book, buffer = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for title, grid in pages.items():
        sheet = book.create_sheet(title[:31])
        for row in ([column.heading for column in grid.columns], *grid.rows):
            sheet.append(list(row))
        for column in sheet.columns:
            for cell in column:
                # Text that starts with = would otherwise be stored as a formula.
                cell.data_type = "s" if isinstance(cell.value, str) else cell.data_type
            column[0].font = Font(bold=True)
            widest = max(len(str(cell.value)) for cell in column)
            sheet.column_dimensions[column[0].column_letter].width = min(60, widest + 2)
        sheet.freeze_panes = "A2"
    book.save(buffer)
    return buffer.getvalue()
