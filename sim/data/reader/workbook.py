"""The cells of an .xlsx file, read as a stream.

openpyxl builds an object for every style, range and empty cell that a file names, so a small file
can take it minutes and gigabytes. It is used here only for dates.
"""

import datetime
import posixpath
from collections.abc import Iterable, Iterator
from typing import TypeAlias

import numpy as np
from openpyxl.styles.numbers import BUILTIN_FORMATS, is_date_format, is_timedelta_format
from openpyxl.utils import column_index_from_string
from openpyxl.utils.datetime import CALENDAR_MAC_1904, WINDOWS_EPOCH, from_excel, from_ISO8601

from sim.data.reader.numbers import Cell
from sim.data.reader.package import Package
from sim.data.reader.size import LONGEST_CELL, check_sheets, check_width
from sim.text.errors import InputError
from sim.text.messages import msg

# Its title, and its numbered rows unless it is hidden.
Sheet: TypeAlias = tuple[str, Iterable[tuple[int, list[Cell]]] | None]

# Far above what a spreadsheet program writes.
_MOST_FORMATS, _MOST_STYLES = 5000, 70_000


class Workbook:
    """Raises whatever error a damaged file leads to."""

    def __init__(self, package: Package) -> None:
        self._tags, self._count = package.tags, package.count
        book = next(path for kind, path in self._links("").values() if kind == "officeDocument")
        links = self._links(book)
        self._epoch = WINDOWS_EPOCH
        # The part that holds each visible sheet, with its title.
        self._sheets: dict[str, str] = {}
        self._hidden: list[str] = []
        self._read_book(book, links)
        parts = dict(links.values())
        # A sheet's tags are counted before any is read, so that a refusal comes at once.
        strings, styles = parts.get("sharedStrings"), parts.get("styles")
        names = package.names
        self._sheets = {part: title for part, title in self._sheets.items() if part in names}
        for part in {*self._sheets, strings, styles} & names:
            self._count(str(part))
        self._strings = list(self._shared(strings)) if strings in names and strings else []
        self._formats = self._number_formats(styles) if styles in names and styles else []

    def sheets(self) -> Iterator[Sheet]:
        yield from ((title, self._rows(part)) for part, title in self._sheets.items())
        yield from ((title, None) for title in self._hidden)

    def _rows(self, part: str) -> Iterator[tuple[int, list[Cell]]]:
        """Each row that holds anything, with its number."""
        row: list[Cell] = []
        number, column, text = 0, 0, ""
        for name, parent, attributes, inside in self._tags(part, {"row", "c", "v", "t"}):
            if name == "c":
                place = attributes.get("r")
                column = (
                    column_index_from_string(place.rstrip("0123456789")) if place else column + 1
                )
                if text and (cell := self._cell(text, attributes)) != "":
                    check_width(column)
                    row += [""] * (column - len(row))
                    row[column - 1] = cell
                text = ""
            elif name == "row" and parent == "sheetData":
                number = int(float(attributes.get("r", number + 1)))
                if row:
                    yield number, row
                row, column = [], 0
            elif parent in ("c", "is", "r") and len(text) < LONGEST_CELL:
                text += inside

    def _cell(self, text: str, attributes: dict[str, str]) -> Cell:
        kind = attributes.get("t", "n")
        if kind == "s":
            return self._strings[int(text)]
        if kind == "b":
            return str(bool(int(text)))
        if kind == "d":
            return _date_or_text(from_ISO8601(text))
        if kind != "n":
            return text.strip()[:LONGEST_CELL]
        number, style = float(text), int(attributes.get("s") or 0)
        shown_as = self._formats[style] if style < len(self._formats) else ""
        if shown_as:
            try:
                return _date_or_text(from_excel(number, self._epoch, shown_as == "duration"))
            except (OverflowError, ValueError):
                return "#VALUE!"
        return as_typed(number)

    def _links(self, part: str) -> dict[str, tuple[str, str]]:
        """The kind and the path of each part that a part refers to, by its id."""
        folder, name = posixpath.split(part)
        listing = posixpath.join(folder, "_rels", f"{name}.rels")
        self._count(listing)
        return {
            link["Id"]: (
                link["Type"].rpartition("/")[2],
                posixpath.normpath(posixpath.join(folder, link["Target"])).lstrip("/"),
            )
            for _, _, link, _ in self._tags(listing, {"Relationship"})
        }

    def _read_book(self, part: str, links: dict[str, tuple[str, str]]) -> None:
        self._count(part)
        count = 0
        for name, _, attributes, _ in self._tags(part, {"workbookPr", "sheet"}):
            if name == "workbookPr":
                if attributes.get("date1904") in ("1", "true"):
                    self._epoch = CALENDAR_MAC_1904
                continue
            link = next((value for key, value in attributes.items() if key.endswith(":id")), "")
            kind, path = links.get(link, ("", ""))
            if kind in ("", "chartsheet"):
                continue
            check_sheets(count := count + 1)
            if attributes.get("state", "visible") == "visible":
                self._sheets[path] = attributes["name"][:LONGEST_CELL]
            else:
                self._hidden.append(attributes["name"][:LONGEST_CELL])

    def _shared(self, part: str) -> Iterator[str]:
        text = ""
        for name, parent, _, inside in self._tags(part, {"si", "t"}):
            if name == "si":
                yield text.replace("x005F_", "").strip()[:LONGEST_CELL]
                text = ""
            elif parent in ("si", "r") and len(text) < LONGEST_CELL:
                text += inside

    def _number_formats(self, part: str) -> list[str]:
        """For each style: `date`, `duration` or nothing."""
        codes, used = dict(BUILTIN_FORMATS), []
        for name, parent, attributes, _ in self._tags(part, {"numFmt", "xf"}):
            if parent == "numFmts" and name == "numFmt":
                codes[int(attributes["numFmtId"])] = attributes["formatCode"][:255]
            elif parent == "cellXfs":
                used.append(int(attributes.get("numFmtId", 0)))
            if len(used) > _MOST_STYLES or len(codes) > _MOST_FORMATS:
                raise InputError(msg("It has too many formats; save it as CSV."))
        kinds = {number: _kind_of(codes.get(number, "")) for number in set(used)}
        return [kinds[number] for number in used]


def _kind_of(code: str) -> str:
    if not is_date_format(code):
        return ""
    return "duration" if is_timedelta_format(code) else "date"


def _date_or_text(value: object) -> Cell:
    return value if isinstance(value, datetime.date) else str(value)


def as_typed(number: float) -> float:
    # A database's single-precision 0.14 arrives as 0.14000000059604645.
    single = len(repr(number)) > 14 and abs(number) < 1e7 and float(np.float32(number)) == number
    return float(str(np.float32(number))) if single else number
