"""Years as cells spell them, and the line of a table that holds them."""

import datetime
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise, zip_longest

from sim.data.reader import words
from sim.data.reader.numbers import Cell, is_figure, plain, text_of

SAMPLE = 2000
_Y = r"(1[6-9]\d\d|2[01]\d\d)"
_MARK = r"[*#^+?!~\u00a7\u00b6\u2020\u2021]+"
_FOOTNOTE = (
    rf"(?: ?(?:{_MARK}\w?|\((?!fore|proj|pred)[^()]{{1,30}}\)|"
    rf"\[\w{{1,3}}\]|(?:pro[vj]|pre|est|rev|sem)[a-z]*\.?|"
    r"[a-z](?:,[a-z])*[)/]?|\d\)| \d/))*+"
)
_WHOLE = re.compile(
    rf"(?:x|y|fy|yr|year|ano|tahun|[\[(]|(?!#){_MARK})?[ _]?{_Y}(?:[.,]0*)?[\])]?{_FOOTNOTE}"
)
_SEASON = re.compile(rf"(?:fy ?)?{_Y} ?[/\-\u2013_] ?(\d\d?|\d{{4}}){_FOOTNOTE}")
_SHORT_SEASON = re.compile(rf"(?:fy ?)?(\d\d) ?[/\-\u2013] ?'?(\d\d){_FOOTNOTE}")
_QUARTER = r"(?:[qtmsh] ?\d\d?|\d ?[qt])"
_WITHIN = tuple(
    re.compile(pattern)
    for pattern in (
        rf"{_Y}[-/.]\d\d?[-/.]\d\d?(?:[ t].*)?",
        rf"{_Y}(?:0101|1231)",
        rf"{_Y}[-/ _]?{_QUARTER}",
        rf"{_QUARTER}[-/ _]{_Y}",
        rf"(?:\d\d?[-/. ])?\d\d?[-/. ]{_Y}(?: \d.*)?",
    )
)
_WITH_MONTH = re.compile(rf"(?:\d\d?[-/. ])?[^\W\d]+\.?[-/. ](?:\d\d?,? )?{_Y}(?: \d.*)?")
_MONTH_LAST = re.compile(rf"{_Y}[-/ ][^\W\d]+\.?")
_SHORT_DATE = re.compile(r"(?:\d\d?[-/.](?:\d\d?|[^\W\d]{3})|([^\W\d]{3,4}))[-/.](\d\d)")
# As 2016.25, 201603 or 20160315, which anywhere else would be figures.
_NUMERIC = re.compile(rf"{_Y}(?:[.,]\d+|(?:0[1-9]|1[0-2])(?:[0-3]\d)?)")
# Every spelling of a year holds one of these.
_YEARLIKE = re.compile(rf"{_Y}|[-/.\u2013] ?'?\d\d\D*$|^[12][,. ]")

# A year, and which part of it. That is empty for a whole year.
Moment = tuple[int, str]


def _in_full(short: int) -> int:
    return 2000 + short if 2000 + short <= datetime.date.today().year + 1 else 1900 + short


def _follows(year: str, later: str) -> bool:
    return f"{int(year) + 1:04}".endswith(later)


def is_marked(cell: Cell) -> bool:
    """As a year is that has a footnote: it may be provisional, or unfinished."""
    text = plain(text_of(cell))
    return bool(_WHOLE.fullmatch(text) and re.search(rf"{_MARK}|\d{{4}}.*[a-z)]", text))


def is_season(cell: Cell) -> bool:
    text = plain(text_of(cell))
    found = _SEASON.fullmatch(text) or _SHORT_SEASON.fullmatch(text)
    return bool(found and _follows(found[1], found[2]))


@lru_cache(maxsize=8192)
def _moment(cell: Cell) -> Moment | None:
    if isinstance(cell, datetime.date):
        return cell.year, str(cell)
    text = plain(text_of(cell))
    if not _YEARLIKE.search(text):
        return None
    if found := _WHOLE.fullmatch(text):
        return int(found[1]), ""
    if found := _SEASON.fullmatch(text):
        # 2001-03 is a month, and 2001-2005 no one year.
        is_month = len(found[2]) < 3 and int(found[2]) <= 12
        known = is_month or _follows(found[1], found[2])
        return (int(found[1]), text if is_month else "") if known else None
    if (found := _SHORT_SEASON.fullmatch(text)) and _follows(found[1], found[2]):
        return _in_full(int(found[1])), ""
    if found := next(filter(None, (pattern.fullmatch(text) for pattern in _WITHIN)), None):
        return int(found[1]), text
    if (found := _WITH_MONTH.fullmatch(text) or _MONTH_LAST.fullmatch(text)) and words.has_month(
        text
    ):
        return int(found[1]), text
    if (found := _SHORT_DATE.fullmatch(text)) and (not found[1] or words.has_month(text)):
        return _in_full(int(found[2])), text
    # A spreadsheet may have formatted the year like any other number.
    if re.fullmatch(r"1[,. ]9\d\d|2[,. ]0\d\d", text) and isinstance(cell, str):
        return int(text[0] + text[2:]), ""
    if re.fullmatch(r"[12]\.\d+e\+?0?3", text):
        return _moment(float(text))
    return None


def forget_cells() -> None:
    """The few that are cached would pin all the memory in which a large file was read."""
    _moment.cache_clear()


def year_of(cell: Cell) -> int | None:
    """A season such as 1998/99 belongs to the year in which it starts."""
    return moment[0] if (moment := _moment(cell)) else None


def moment_of(cell: Cell) -> Moment | None:
    """Of a cell in a column that is known to hold times."""
    if moment := _moment(cell):
        return moment
    found = _NUMERIC.fullmatch(text_of(cell))
    return (int(found[1]), found[0]) if found else None


def _counted(cell: Cell) -> Moment | None:
    """Under a heading that says so, years may be counted from 0 or 1."""
    text = plain(text_of(cell))
    return _moment(cell) or ((int(text), "") if re.fullmatch(r"\d{1,3}", text) else None)


def _two_digits(cell: Cell) -> Moment | None:
    moment = _counted(cell)
    return (_in_full(moment[0]), "") if moment and moment[0] < 100 else moment


@dataclass(frozen=True)
class Axis:
    # How well it serves as the years.
    score: float = 0
    place: int = 0
    read: Callable[[Cell], Moment | None] = moment_of
    # Whether it has the heading that the user asked for.
    wanted: bool = False


def runs_in_order(years: Sequence[int]) -> bool:
    """As years do and catches do not: one way, and mostly by small steps."""
    steps = [later - year for year, later in pairwise(years) if later != year]
    one_way = len({step > 0 for step in steps}) == 1
    return len(steps) >= 2 and one_way and 2 * sum(abs(step) <= 3 for step in steps) > len(steps)


def axis_of(rows: list[list[Cell]], wanted: str | None) -> Axis:
    """The column that serves best as the years."""
    best = Axis()
    # In an export that is sorted by year, the first rows may all be of one.
    half = SAMPLE // 2
    sample = [*rows[:half], *rows[half :: len(rows) // half or 1]]
    for place, cells in enumerate(zip_longest(*sample, fillvalue="")):
        names = {cell for cell in cells[:30] if isinstance(cell, str) and not is_figure(cell)}
        is_wanted = bool(wanted) and any(
            words.tokens(name) == words.tokens(wanted or "")
            for name in (*names, f"column {place + 1}")
        )
        named = is_wanted or any(map(words.names_year, names))
        read: Callable[[Cell], Moment | None] = moment_of
        years = [moment[0] for cell in cells if (moment := read(cell))]
        if not (named or runs_in_order(years)):
            years = [year for cell in cells if (year := year_of(cell))]
        if counted := named and len(years) < 2:
            years = [moment[0] for cell in cells if (moment := _counted(cell))]
            read = _two_digits if {(99, 0), (0, 99)} & set(pairwise(years)) else _counted
        if not (distinct := sorted(set(years))):
            continue
        in_step = sum(later - year == 1 for year, later in pairwise(distinct))
        in_order = years in (distinct, distinct[::-1]) and len(years) > 2 and place == 0
        score = in_step + 0.5 * len(distinct) * in_order + named * (2 + len(distinct))
        # Among many catches, some will look like years.
        score *= min(1, len(years) / max(1, sum(map(is_figure, cells)))) ** 2
        # Months and seasons are counted too, so real years come first.
        found = Axis(score / (100 if counted else 1), place, read, is_wanted)
        best = max(best, found, key=lambda one: (one.wanted, one.score))
    return best
