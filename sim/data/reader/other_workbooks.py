"""The cells of an .xls or an .ods file, as python-calamine reads them.

It lays out every cell that a file claims to have, and a damaged file can make it end the process.
So an .ods file is measured first, and the library runs in a process of its own.
"""

import datetime
import json
import subprocess
import sys
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

from sim.data.reader.numbers import Cell
from sim.data.reader.package import Package
from sim.data.reader.size import (
    LONGEST_CELL,
    MOST_SHEETS,
    Allowance,
    check_sheets,
    check_width,
)
from sim.data.reader.workbook import Sheet, as_typed
from sim.text.errors import InputError
from sim.text.messages import msg

_CONTENT, _MOST_SECONDS = "content.xml", 30


def is_open_document(package: Package) -> bool:
    return _CONTENT in package.names


def sheets_of(content: bytes, package: Package | None, allowance: Allowance) -> Iterator[Sheet]:
    """Raises whatever error a damaged file leads to."""
    if package:
        _measure(package, replace(allowance))
    limits = (allowance.cells, allowance.letters, MOST_SHEETS, LONGEST_CELL)
    # -P keeps this folder's `numbers` from hiding Python's own.
    command = [sys.executable, "-P", str(Path(__file__).with_name("calamine_process.py"))]
    done = subprocess.run(
        [*command, *map(str, limits)],
        input=content,
        capture_output=True,
        timeout=_MOST_SECONDS,
        check=True,
    )
    found = json.loads(done.stdout)
    if found.get("locked"):
        raise _locked()
    check_sheets(found["count"])
    replace(allowance).take(cells=found["cells"], letters=found["letters"])
    for title, rows in found["sheets"]:
        yield title, rows and ((number, [*map(_cell, row)]) for number, row in rows)


def _locked() -> InputError:
    return InputError(msg("It is locked; save it with no password."))


def _cell(value: Any) -> Cell:
    if isinstance(value, list):
        return datetime.date(*value)
    return value if isinstance(value, str) else as_typed(float(value))


def _measure(package: Package, allowance: Allowance) -> None:
    """One tag may stand for a million rows. Empty ones after the last in use do not count."""
    listing = "META-INF/manifest.xml"
    package.count(listing)
    if any(package.tags(listing, {"encryption-data"})):
        raise _locked()
    package.count(_CONTENT)
    sheets = row = column = used = width = height = letters = in_row = 0
    wanted = {"table", "table-row", "table-cell", "covered-table-cell", "s", "p", "span"}
    for name, _, attributes, text in package.tags(_CONTENT, wanted):
        said = {key.rpartition(":")[2]: value for key, value in attributes.items()}
        if name == "table":
            check_sheets(sheets := sheets + 1)
            allowance.take(cells=width * height)
            row = width = height = 0
        elif name == "table-row":
            row += (times := _times(said, "number-rows-repeated"))
            if used:
                width, height = max(width, used), row
                allowance.take(rows=times, letters=in_row * times)
                replace(allowance).take(cells=width * height)
            column = used = in_row = 0
        elif name.endswith("cell"):
            column += (times := _times(said, "number-columns-repeated"))
            if letters or any(key.endswith(("value", "value-type", "formula")) for key in said):
                check_width(used := column)
                in_row += (letters + len(said.get("string-value", ""))) * times
            letters = 0
        else:
            letters += len(text) + (_times(said, "c") if name == "s" else 0)


def _times(attributes: dict[str, str], name: str) -> int:
    if (times := int(attributes.get(name, 1))) < 0:
        raise ValueError(name)
    return times
