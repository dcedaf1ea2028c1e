"""From a file's bytes to rows of cells."""

import csv
import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import islice

import numpy as np

from sim.errors import InputError, quoted
from sim.history.reader.figures import Cell, is_figure, year_of
from sim.history.reader.words import names_year
from sim.text_files import decoded

MOST_BYTES = 20_000_000
MOST_CELLS = 5_000_000
MOST_COLUMNS = 5000
MOST_SHEETS = 50
_SAMPLE_LINES = 300
_TOO_LARGE = "keep only the stock and the columns that you need."


@dataclass(frozen=True)
class Page:
    """A text file, or one sheet of a workbook."""

    file: str
    sheet: str
    # Each row that holds anything, with its number as a spreadsheet would show it.
    rows: list[tuple[int, list[Cell]]]
    # What parts the cells of a text file.
    separator: str = ""


def pages_of(name: str, content: bytes) -> list[Page]:
    if len(content) > MOST_BYTES:
        raise InputError(f"It is over {MOST_BYTES // 10**6} MB; {_TOO_LARGE}")
    if content.startswith(b"PK\x03\x04"):
        return _workbook(name, content)
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(
            "It is an old or locked Excel file; save it as .xlsx or CSV, with no password."
        )
    text = (
        None
        if content.startswith((b"%PDF", b"\x1f\x8b", b"\x89PNG", b"\xff\xd8\xff"))
        else decoded(content)
    )
    if text is None:
        raise InputError("It is not a table that can be read; save it as CSV or .xlsx.")
    if not text.strip():
        raise InputError("It is empty; choose a file with years and catches.")
    return [_text(name, text)]


def _kept(rows: Iterable[tuple[int, list[Cell]]]) -> list[tuple[int, list[Cell]]]:
    kept, cells = [], 0
    for number, row in rows:
        cells += len(row) + 1
        while row and row[-1] == "":
            row.pop()
        if cells > MOST_CELLS or len(row) > MOST_COLUMNS:
            raise InputError(
                f"It has over {MOST_CELLS:,} cells or {MOST_COLUMNS:,} columns; {_TOO_LARGE}"
            )
        if row and not str(row[0]).startswith("# "):
            kept.append((number, row))
    return kept


def _workbook(name: str, content: bytes) -> list[Page]:
    import openpyxl  # Slow to import.

    def cell(value: object) -> Cell:
        if isinstance(value, datetime.date):
            return value
        is_number = isinstance(value, int | float) and not isinstance(value, bool)
        if not is_number:
            return "" if value is None else str(value).strip()
        number = float(str(value))
        # A database's single-precision 0.14 arrives as 0.14000000059604645.
        single = (
            len(repr(number)) > 14 and abs(number) < 1e7 and float(np.float32(number)) == number
        )
        return float(str(np.float32(number))) if single else number

    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            # zipfile stops at the sizes that an archive declares, so they can be trusted.
            if sum(entry.file_size for entry in archive.infolist()) > MOST_BYTES:
                raise InputError(f"It is over {MOST_BYTES // 10**6} MB once unpacked; {_TOO_LARGE}")
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # About styles and other things that are not data.
            book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
            if len(book.worksheets) > MOST_SHEETS:
                raise InputError(f"It has over {MOST_SHEETS} sheets; {_TOO_LARGE}")
            pages = []
            for sheet in (one for one in book.worksheets if one.sheet_state == "visible"):
                sheet.reset_dimensions()  # Some programs declare a wrong size.
                rows = ([*map(cell, row)] for row in sheet.iter_rows(values_only=True))
                pages.append(Page(name, sheet.title, _kept(enumerate(rows, 1))))
            return pages
    except InputError:
        raise
    except Exception:  # A damaged workbook can fail in any of its parts.
        raise InputError(
            "It is damaged, or no Excel workbook; save it again as .xlsx or CSV."
        ) from None


def _text(name: str, text: str) -> Page:
    declared = re.match(r'"?sep=(.)"?\n', text)
    lines = text.split("\n")
    if len(lines) > MOST_CELLS // 3 or max(map(len, lines)) > 40 * MOST_COLUMNS:
        raise InputError(f"It has too many lines, or one that is too long; {_TOO_LARGE}")
    if declared:
        lines[0] = ""
    separator = (
        declared[1] if declared else _separator([*islice(filter(str.strip, lines), _SAMPLE_LINES)])
    )
    rows = _spaced(lines) if separator == " " else _separated(lines, separator)
    return Page(name, "", _kept(rows), separator)


def _separated(lines: list[str], separator: str) -> Iterable[tuple[int, list[Cell]]]:
    reader = csv.reader((f"{line}\n" for line in lines), delimiter=separator, skipinitialspace=True)
    number = 0
    try:
        for number, row in enumerate(reader, 1):
            if any(cell.count("\n") > 4 for cell in row):
                raise csv.Error
            yield number, [cell.strip() for cell in row]
    except csv.Error:
        raise InputError(
            f'Row {number or 1} or the next opens a quote (") that never closes; remove it.'
        ) from None


def _separator(lines: list[str]) -> str:
    """The first of the usual ones that sets the years apart about as well as any."""

    def years_found(separator: str) -> int:
        if separator == " ":
            rows = [line.split() for line in lines]
        else:
            rows = [
                next(csv.reader([line[:100_000]], delimiter=separator, skipinitialspace=True), [])
                for line in lines
            ]
        # Years may be counted from 0 or 1, under a heading that says what they are.
        counted = any(len(row) > 1 and names_year(row[0]) for row in rows)
        return sum(
            max(
                sum(year_of(cell.strip()) is not None for cell in row),
                counted and row[0].strip().isdecimal(),
            )
            for row in rows
            if len(row) > 1
        )

    found = {separator: years_found(separator) for separator in "\t;|, "}
    return next(one for one, count in found.items() if count >= 0.4 * max(found.values()))


def _spaced(lines: list[str]) -> Iterable[tuple[int, list[Cell]]]:
    """Cells parted by spaces. Where some are blank, their places on the line tell which."""
    split = [[word.strip('"') for word in re.findall(r'"[^"]*"|\S+', line)] for line in lines]
    figures = [
        n
        for n, words in enumerate(split)
        if len(words) > 0 and 2 * sum(map(is_figure, words)) >= len(words)
    ]
    width = max((len(split[n]) for n in figures), default=0)
    ragged = [n for n in figures if len(split[n]) < width]
    spans: list[tuple[int, int]] = []
    if ragged:
        inked = {place for n in figures for place, letter in enumerate(lines[n]) if letter != " "}
        mask = "".join("x" if place in inked else " " for place in range(max(inked) + 1))
        spans = [found.span() for found in re.finditer("x+", mask)]
        if any(
            len(lines[n][start:end].split()) > 1
            for n in figures
            for start, end in spans
            if '"' not in lines[n]
        ):
            spans = []
        # A year on its own lacks everything, which is clear enough.
        unclear = next((n for n in ragged if len(split[n]) > 1), None)
        if len(spans) < width and unclear is not None:
            raise InputError(
                f"Row {unclear + 1}, {quoted(lines[unclear])}, has fewer figures than other rows, "
                "and spaces cannot show which is missing; write NA in its place."
            )
    is_figures = set(figures)
    for number, (line, words) in enumerate(zip(lines, split, strict=True)):
        if number in is_figures and len(spans) >= width > 0:
            words = [line[start:end].strip().strip('"') for start, end in spans]
        elif number not in is_figures and len(words) != width:
            # A heading's names may hold single spaces, and a unit in brackets belongs to its name.
            wide, joined = re.split(r" {2,}", line.strip()), re.findall(r"\S+(?: \([^)]*\))?", line)
            fitting = (cells for cells in (wide, joined, words) if len(cells) in (width, width - 1))
            words = next(fitting, [line.strip()])
        yield number + 1, [*words]
