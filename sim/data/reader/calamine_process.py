"""A script that prints the cells of the workbook on its standard input as JSON.

Its arguments are the most cells, letters and sheets, and the longest cell. Past any of the first
three it stops reading, and its counts tell why. It imports nothing of ours, so that it starts fast.
"""

import contextlib
import datetime
import io
import json
import sys
from typing import Any

import python_calamine as calamine

# Over three times what the largest workbook that is allowed takes.
_MOST_MEMORY = 500 * 2**20


def _cell(value: object, longest: int) -> object:
    if isinstance(value, datetime.date):
        return [value.year, value.month, value.day]
    if isinstance(value, int | float) and not isinstance(value, bool):
        return value
    return str(value).strip()[:longest]


def _read(content: bytes, cells: int, letters: int, sheets: int, longest: int) -> dict[str, Any]:
    try:
        book = calamine.CalamineWorkbook.from_filelike(io.BytesIO(content))
    except calamine.PasswordError:
        return {"locked": True}
    listed = [one for one in book.sheets_metadata if one.typ == calamine.SheetTypeEnum.WorkSheet]
    found: dict[str, Any] = {"count": len(listed), "cells": 0, "letters": 0, "sheets": []}
    for one in listed if len(listed) <= sheets else ():
        if one.visible != calamine.SheetVisibleEnum.Visible:
            found["sheets"].append((one.name[:longest], None))
            continue
        sheet = book.get_sheet_by_name(one.name)
        last_row, last_column = sheet.end or (-1, -1)
        found["cells"] += (last_row + 1) * (last_column + 1)
        if found["cells"] > cells:
            return found | {"sheets": []}
        rows = []
        for number, values in enumerate(sheet.to_python(skip_empty_area=False), 1):
            rows.append((number, row := [_cell(value, longest) for value in values]))
            found["letters"] += sum(len(cell) for cell in row if isinstance(cell, str))
            if found["letters"] > letters:
                return found | {"sheets": []}
        found["sheets"].append((one.name[:longest], rows))
    return found


if __name__ == "__main__":
    if sys.platform != "win32":
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        with contextlib.suppress(ValueError, OSError):  # macOS has no such limit.
            resource.setrlimit(resource.RLIMIT_AS, (_MOST_MEMORY, _MOST_MEMORY))
    sys.stdout.write(json.dumps(_read(sys.stdin.buffer.read(), *map(int, sys.argv[1:]))))
