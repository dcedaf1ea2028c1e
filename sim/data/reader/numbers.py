"""Numbers, as cells spell them."""

import datetime
import math
import re
import unicodedata
from collections.abc import Iterable
from typing import TypeAlias

Cell: TypeAlias = str | float | datetime.date

_MISSING = {
    "",
    "na",
    "n/a",
    "n.a.",
    "n.a",
    "#n/a",
    "nan",
    "null",
    "none",
    "nd",
    "n.d.",
    "n/d",
    "s/d",
    "s/i",
    "-",
    "--",
    "---",
    "\u2013",
    "\u2014",
    ".",
    "..",
    "...",
    ":",
    "?",
    "missing",
    "no data",
    "sin datos",
    "sem dados",
    "tidak ada data",
    "\u2026",
    "confidential",
    "*",
    "**",
    "***",
    "conf",
    "conf.",
    "withheld",
}
# Codes that programs write for "no figure".
MISSING_CODES = (-99, -999, -9999, -99999)
_FIGURE = re.compile(r"[-+]?(?:\d[\d.,' ]*|[.,]\d+)(?:e[-+]?\d+)?")
# Most cells are like this, and need no tidying.
_BARE_NUMBER = re.compile(r"[0-9][0-9.,]{0,40}")
_RAISED = re.compile("[\u00b2\u00b3\u00b9\u2070\u2074-\u2079]+\\)?")
_GROUPED = r"[-+]?[1-9]\d{{0,2}}(?:[{0}]\d{{3}})+"


def plain(cell: str) -> str:
    if _BARE_NUMBER.fullmatch(cell):
        return cell
    # A raised digit marks a footnote, and would otherwise become part of the number.
    text = (
        unicodedata.normalize("NFKC", _RAISED.sub("*", cell[:200]))
        .replace("\N{MINUS SIGN}", "-")
        .replace("\u2019", "'")
    )
    return " ".join(text.replace("\u200b", "").lower().split()).lstrip("'=").strip('"')


def is_missing(cell: Cell) -> bool:
    return plain(cell) in _MISSING if isinstance(cell, str) else cell != cell


def text_of(cell: Cell) -> str:
    return f"{cell:.15g}" if isinstance(cell, float) else " ".join(str(cell).split())


def figure_text(cell: Cell) -> str | None:
    """The digits and marks of a cell that holds a number, without a unit, footnote or error."""
    if not isinstance(cell, str):
        return None
    if _BARE_NUMBER.fullmatch(cell):
        return cell
    text = re.sub(r"(?<=\d) ?(t|mt|kg|lbs?|tonnes)$", "", plain(cell).rstrip("*#\u2020\u2021 "))
    text = re.sub(r"(?<=\d) ?(\u00b1.*|\(\w\))$", "", text)
    return text if _FIGURE.fullmatch(text) else None


def is_figure(cell: Cell) -> bool:
    return isinstance(cell, float) or figure_text(cell) is not None


def _read(text: str, decimal: str) -> float | None:
    whole, point, fraction = text.partition(decimal)
    if whole.isdecimal() and (not point or fraction.isdecimal()):
        return float(f"{whole}.{fraction}")
    other = "," if decimal == "." else "."
    # The second form groups by twos, as in India.
    if re.fullmatch(_GROUPED.format(other + " '"), whole) or re.fullmatch(
        r"\d\d?(,\d\d)+,\d{3}", whole
    ):
        whole = re.sub(r"[.,' ]", "", whole)
    try:
        number = float(f"{whole}.{fraction}" if point else whole)
    except ValueError:
        return None
    return number if math.isfinite(number) and other not in whole else None


def number_of(cell: Cell, decimal: str) -> float | None:
    if isinstance(cell, float):
        return cell if math.isfinite(cell) else None
    text = figure_text(cell)
    return _read(text, decimal) if text else None


def either_way(cell: Cell, first: str = ".") -> float | None:
    """By whichever decimal mark can read it."""
    number = number_of(cell, first)
    return number if number is not None else number_of(cell, ".,".replace(first, ""))


def decimal_marks(cells: Iterable[Cell]) -> tuple[set[str], str | None]:
    """The decimal marks that cells prove to be in use, and a cell that could be read either way."""
    proven: set[str] = set()
    doubtful: list[str] = []
    bare: list[str] = []
    for text in filter(None, map(figure_text, cells)):
        point, comma = _read(text, "."), _read(text, ",")
        if point is not None and comma is not None:
            (bare if point == comma else doubtful).append(text)
        elif point is not None or comma is not None:
            proven.add("." if comma is None else ",")
    marks = {mark for text in doubtful for mark in ".," if mark in text}
    # Among 850 and 1,204 and 12,377, a mark that always has three digits after it groups them.
    small = [abs(_read(text, ".") or 0) for text in bare]
    if not proven and len(marks) == 1 and len(doubtful) > 2 and 100 <= max(small, default=0) < 1000:
        proven = {".", ","} - marks
    return proven, next(iter(doubtful), None)
