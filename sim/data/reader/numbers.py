"""Years and numbers, as cells spell them."""

import datetime
import math
import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache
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
}
# Codes that programs write for "no figure".
MISSING_CODES = (-99, -999, -9999, -99999)
_Y = r"(1[6-9]\d\d|2[01]\d\d)"
_MONTH = r"(?:jan|ene|f[eé][bv]|ma[riy]|a[pbv]r|ju[nli]|a[ugo]|sep|oct|nov|d[eéi]c)[a-zéû]*"
_YEARS = tuple(
    re.compile(pattern)
    for pattern in (
        rf"(?:x|y|fy|yr|year|\[)? ?{_Y}(?:[.,]0+)?\]?(?: ?[*\u2020\u2021]+| ?\([^()]{{1,15}}\)|"
        r" ?[a-z])?",
        rf"(?:fy ?)?{_Y} ?[/\-\u2013_] ?(?:\d\d?|\d{{4}})\**",
        rf"{_Y}[-/.]\d\d?[-/.]\d\d?(?:[ t].*)?",
        rf"{_Y}(?:0101|1231)",
        rf"(?:\d\d?[-/. ])?(?:\d\d?|{_MONTH}\.?)[-/. ](?:\d\d?,? )?{_Y}(?: \d.*)?",
    )
)
_SHORT_DATE = re.compile(r"\d\d?[-/.](?:\d\d?|[^\W\d]{3})[-/.](\d\d)")
_FIGURE = re.compile(r"[-+]?(?:\d[\d.,' ]*|[.,]\d+)(?:e[-+]?\d+)?")
# Most cells are like this, and need no tidying.
_BARE_NUMBER = re.compile(r"[0-9][0-9.,]{0,40}")
# Every spelling of a year holds one of these.
_YEARLIKE = re.compile(rf"{_Y}|[-/.]\d\d$|^[12][,. ]")
_GROUPED = r"[-+]?[1-9]\d{{0,2}}(?:[{0}]\d{{3}})+"


def plain(cell: str) -> str:
    if _BARE_NUMBER.fullmatch(cell):
        return cell
    text = (
        unicodedata.normalize("NFKC", cell[:200])
        .replace("\N{MINUS SIGN}", "-")
        .replace("\u2019", "'")
    )
    return " ".join(text.replace("\u200b", "").lower().split()).lstrip("'=").strip('"')


def is_missing(cell: Cell) -> bool:
    return plain(cell) in _MISSING if isinstance(cell, str) else cell != cell


@lru_cache(maxsize=8192)
def year_of(cell: Cell) -> int | None:
    """A season such as 1998/99 belongs to the year in which it starts."""
    if isinstance(cell, datetime.date):
        return cell.year
    text = plain(cell if isinstance(cell, str) else f"{cell:.15g}")
    if not _YEARLIKE.search(text):
        return None
    if found := next(filter(None, (pattern.fullmatch(text) for pattern in _YEARS)), None):
        return int(found[1])
    if found := _SHORT_DATE.fullmatch(text):
        year = 2000 + int(found[1])
        return year if year <= datetime.date.today().year + 1 else year - 100
    # A spreadsheet may have formatted the year like any other number.
    if re.fullmatch(r"1[,. ]9\d\d|2[,. ]0\d\d", text) and isinstance(cell, str):
        return int(text[0] + text[2:])
    if re.fullmatch(r"[12]\.\d+e\+?0?3", text):
        return year_of(float(text))
    return None


def figure_text(cell: Cell) -> str | None:
    """The digits and marks of a cell that holds a number, without a unit or a footnote's star."""
    if not isinstance(cell, str):
        return None
    if _BARE_NUMBER.fullmatch(cell):
        return cell
    text = re.sub(r"(?<=\d) ?(t|mt|kg|lbs?|tonnes)$", "", plain(cell).rstrip("*\u2020\u2021 "))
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
