"""From a file's bytes to rows of cells."""

import csv
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from itertools import islice

import numpy as np

from sim.data.reader.numbers import Cell, either_way, is_figure, is_missing
from sim.data.reader.size import (
    LONGEST_CELL,
    MOST_BYTES,
    MOST_COLUMNS,
    Allowance,
    check_width,
)
from sim.data.reader.words import names_year
from sim.data.reader.years import moment_of, year_of
from sim.text.errors import InputError, quoted
from sim.text.files import decoded
from sim.text.messages import msg

_OLD_EXCEL = b"\xd0\xcf\x11\xe0"
_SAMPLE_LINES, _SAMPLE_LETTERS = 300, 100_000
# A little over the rows of a spreadsheet, which may save them all.
_MOST_LINES = 1_100_000
# With its number, as a spreadsheet would show it.
Row = tuple[int, list[Cell]]


@dataclass(frozen=True)
class Page:
    """A text file, or one sheet of a workbook."""

    file: str
    sheet: str
    # Each row that holds anything.
    rows: list[Row]
    # What parts the cells of a text file.
    separator: str = ""
    # The numbers of the rows that start with "# " or "##", which are not among `rows`.
    remarks: list[int] = field(default_factory=list)
    # A hidden sheet is not read.
    hidden: bool = False


def pages_of(name: str, content: bytes, allowance: Allowance) -> list[Page]:
    if len(content) > MOST_BYTES:
        raise InputError(
            msg(
                "It is over {most} MB; keep only the stock and the columns that you need.",
                most=MOST_BYTES // 10**6,
            )
        )
    if content.startswith((b"PK\x03\x04", _OLD_EXCEL)):
        return _workbook(name, content, allowance)
    text = (
        None
        if content.startswith((b"%PDF", b"\x1f\x8b", b"\x89PNG", b"\xff\xd8\xff"))
        else decoded(content)
    )
    if text is None:
        raise InputError(msg("It is not a table that can be read; save it as CSV or .xlsx."))
    if not text or text.isspace():
        raise InputError(msg("It is empty; choose a file with years and catches."))
    if re.match(r"\s*<.{0,20000}?<table\b", text, flags=re.I | re.S):
        raise InputError(
            msg("It is a web page; open it in a spreadsheet program, and save it as .xlsx or CSV.")
        )
    return [_text(name, text, allowance)]


def _page(
    file: str, sheet: str, rows: Iterable[Row], allowance: Allowance, separator: str = ""
) -> Page:
    page = Page(file, sheet, [], separator)
    kept = page.rows
    width = 0
    for number, row in rows:
        given = len(row)
        while row and row[-1] == "":
            row.pop()
        if row and str(row[0]).startswith(("# ", "##")):
            page.remarks.append(number)
        elif row:
            # A table is as wide as its widest row.
            if len(row) > width:
                check_width(len(row))
                allowance.take(cells=(len(row) - width) * len(kept))
                width = len(row)
            kept.append((number, row))
        allowance.take(cells=max(given, width), rows=1)
    return page


def _workbook(name: str, content: bytes, allowance: Allowance) -> list[Page]:
    # openpyxl is slow to import.
    from sim.data.reader import other_workbooks, package, workbook

    try:
        parts = None if content.startswith(_OLD_EXCEL) else package.Package(content, allowance)
        if parts is None or other_workbooks.is_open_document(parts):
            sheets = other_workbooks.sheets_of(content, parts, allowance)
        else:
            sheets = workbook.Workbook(parts).sheets()
        pages = [
            Page(name, title, [], hidden=True)
            if rows is None
            else _page(name, title, rows, allowance)
            for title, rows in sheets
        ]
    except InputError:
        raise
    except Exception:  # A damaged workbook can fail in any of its parts.
        raise InputError(
            msg("It is damaged, or no workbook; save it again as .xlsx, .ods or CSV.")
        ) from None
    # A workbook holds each text once, however many cells show it.
    cells = (cell for page in pages for _, row in page.rows for cell in row)
    allowance.take(letters=sum(len(cell) for cell in cells if isinstance(cell, str)))
    return pages


def _text(name: str, text: str, allowance: Allowance) -> Page:
    declared = re.match(r'"?sep=(.)"?\n', text)
    lines = text.split("\n") if text.count("\n") < _MOST_LINES else []
    if not lines or max(map(len, lines)) > 40 * MOST_COLUMNS:
        raise InputError(
            msg(
                "It has too many lines, or one that is too long; keep only the stock and the "
                "columns that you need."
            )
        )
    if declared:
        lines[0] = ""
    separator = declared[1] if declared else _separator([*_sample(lines)])
    if separator != " ":
        # A quick count of the least that there can be, to refuse before any cell is made.
        unquoted = (line.rpartition('"')[2].rstrip(separator) for line in lines)
        replace(allowance).take(cells=sum(line.count(separator) for line in unquoted))
    if separator != " ":
        lines = _with_one_separator(lines, separator)
    rows = _spaced(lines, allowance) if separator == " " else _separated(lines, separator)
    return _page(name, "", rows, allowance, separator)


def _sample(lines: list[str]) -> Iterator[str]:
    letters = 0
    for line in islice(filter(str.strip, lines), _SAMPLE_LINES):
        yield line[:_SAMPLE_LETTERS]
        if (letters := letters + len(line)) > _SAMPLE_LETTERS:
            return


def _with_one_separator(lines: list[str], separator: str) -> list[str]:
    """Rows that were typed in later may be parted by spaces, or by some other mark."""
    sample = [line for line in _sample(lines) if separator in line]
    heading = next((line for line in sample if _is_heading(line, separator)), "")
    if not sample:
        return lines
    usual = Counter(line.count(separator) for line in sample).most_common(1)[0][0]
    width = 1 + (heading.count(separator) or usual)
    # Tabs may be doubled to line the figures up, unless a column has no heading.
    is_lined_up = separator == "\t" and bool(heading) and all(heading.split("\t"))

    def mended(number: int, line: str) -> str:
        parts = line.split(separator)
        cells = [cell for part in parts for cell in re.split("[\t ;|]+", part) if cell]
        cells = cells[0].split(",") if len(cells) == 1 else cells
        is_dated = any(map(year_of, cells[:5]))
        if len(parts) > width:
            fits = is_lined_up and is_dated and len(cells) == width and all(map(is_figure, cells))
            return separator.join(cells) if fits else line
        if not is_dated:
            fits = not heading and len(cells) == width and names_year(cells[0])
            return separator.join(cells) if fits else line
        words = sum(not (is_figure(cell) or is_missing(cell) or year_of(cell)) for cell in cells)
        # Spaces may also group thousands, or stand inside a name.
        is_sound = any(map(year_of, parts)) and all(
            either_way(part) is not None or not re.search(r"\d\s+[\dN]", part) for part in parts
        )
        if is_sound or len(cells) > width or words > min(1, len(cells) - 2):
            return line
        if len(cells) < width:
            raise _unclear(number, line)
        return separator.join(cells)

    return [
        line
        if line.count(separator) == width - 1 or '"' in line or not line.strip(separator)
        else mended(number, line)
        for number, line in enumerate(lines)
    ]


def _is_heading(line: str, separator: str) -> bool:
    return separator in line and any(map(names_year, line.split(separator)[:50]))


def _has_only_headings(line: str) -> bool:
    return any(
        _is_heading(line, mark) and not any(year_of(cell.strip()) for cell in line.split(mark))
        for mark in "\t;|,"
    )


def _unclear(number: int, line: str) -> InputError:
    return InputError(
        msg(
            "Row {row}, {text}, has fewer figures than other rows, and spaces cannot show which is "
            "missing; write NA in its place.",
            row=number + 1,
            text=quoted(line),
        )
    )


def _separated(lines: list[str], separator: str) -> Iterable[tuple[int, list[Cell]]]:
    # A spreadsheet may save a million empty rows, or thousands of empty columns.
    trimmed = (f"{line.rstrip(separator)}\n" for line in lines)
    reader = csv.reader(trimmed, delimiter=separator, skipinitialspace=True)
    number = 0
    try:
        for number, row in enumerate(reader, 1):
            if not row:
                continue
            whole = "".join(row)
            if "\n" in whole and any(cell.count("\n") > 4 for cell in row):
                raise csv.Error
            if len(whole) > LONGEST_CELL:
                row = [cell.strip()[:LONGEST_CELL] for cell in row]
            yield number, [*map(str.strip, row)]
    except csv.Error:
        raise InputError(
            msg(
                'Row {row} or the next opens a quote (") that never closes; remove it.',
                row=number or 1,
            )
        ) from None


def _separator(lines: list[str]) -> str:
    """The first of the usual ones that sets the years apart about as well as any."""

    def years_found(separator: str) -> int:
        if separator == " ":
            # In `Year,Boat 1980,Boat 1981`, the spaces are inside the headings.
            rows = [line.split() for line in lines if not _has_only_headings(line)]
        else:
            rows = [
                next(csv.reader([line], delimiter=separator, skipinitialspace=True), [])
                for line in lines
            ]
        # Years may be counted from 0 or 1, under a heading that says what they are.
        counted = any(len(row) > 1 and names_year(row[0]) for row in rows)
        return sum(
            max(
                sum(year_of(cell.strip()) is not None for cell in row),
                counted and row[0].strip().isdecimal(),
                moment_of(row[0].strip()) is not None,
            )
            for row in rows
            if len(row) > 1
        )

    found = {separator: years_found(separator) for separator in "\t;|, "}
    best = next(one for one, count in found.items() if count >= 0.4 * max(found.values()))
    # Where tabs and spaces are mixed, only the tabs can show an empty cell.
    has_blanks = any(re.search(r"\d\t(\t|$)|^\t", line) for line in lines)
    return "\t" if best == " " and found["\t"] and has_blanks else best


def _spaced(lines: list[str], allowance: Allowance) -> Iterable[tuple[int, list[Cell]]]:
    """Cells parted by spaces. Where some are blank, their places on the line tell which."""
    # These rows are all held at once, and so are counted before any is passed on.
    trial, split = replace(allowance), {}
    for n, line in enumerate(lines):
        if words := (re.findall(r'"[^"]*"|\S+', line) if '"' in line else line.split()):
            trial.take(cells=len(words), rows=1)
            split[n] = [word.strip('"') for word in words] if '"' in line else words
    figures = [n for n, words in split.items() if 2 * sum(map(is_figure, words)) >= len(words)]
    width = max((len(split[n]) for n in figures), default=0)
    ragged = [n for n in figures if len(split[n]) < width]
    spans: list[tuple[int, int]] = []
    if ragged:
        spans = _inked([lines[n] for n in figures])
        replace(allowance).take(cells=len(spans) * len(figures))
        if any(
            len(lines[n][start:end].split()) > 1
            for n in figures
            if '"' not in lines[n]
            for start, end in spans
        ):
            spans = []
        # A year on its own lacks everything, which is clear enough.
        unclear = next((n for n in ragged if len(split[n]) > 1), None)
        if len(spans) < width and unclear is not None:
            raise _unclear(unclear, lines[unclear])
    is_figures = set(figures)
    for number, words in split.items():
        line = lines[number]
        if number in is_figures and len(spans) >= width > 0:
            words = [line[start:end].strip().strip('"') for start, end in spans]
        elif number not in is_figures and len(words) != width:
            # A heading's names may hold single spaces, and a unit in brackets belongs to its name.
            wide, joined = (
                re.split(r" {2,}", line.strip()),
                re.findall(r"\S+(?: \([^)]{0,200}\))?", line),
            )
            fitting = (cells for cells in (wide, joined, words) if len(cells) in (width, width - 1))
            words = next(fitting, [line.strip()])
        yield number + 1, [word[:LONGEST_CELL] for word in words]


def _inked(lines: list[str]) -> list[tuple[int, int]]:
    """The stretches in which some line has more than spaces."""
    inked = np.zeros(max(map(len, lines)), dtype=np.bool_)
    for line in lines:
        inked[: len(line)] |= np.frombuffer(line.encode("utf-32-le"), "<u4") != ord(" ")
    return [found.span() for found in re.finditer(b"\x01+", inked.tobytes())]
