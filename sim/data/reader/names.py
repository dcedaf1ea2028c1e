"""Finds what says whose a figure is: columns of names, and rows of them above the figures."""

from collections import Counter
from itertools import pairwise

from sim.data.reader import words
from sim.data.reader.numbers import either_way, is_figure, text_of
from sim.data.reader.size import LONGEST_CELL, MOST_COLUMNS
from sim.data.reader.table import DatedRow, FoundTable, Names
from sim.data.reader.years import SAMPLE

# It comes back as an answer, so it is not translated.
BLANK = "(blank)"
_MOST_NAMED = 40
# Where two columns tell the same rows apart, the earlier kind is believed.
_ORDER = ("stock", "time", "part", "unit", "version", "")


def find_names(table: FoundTable) -> None:
    _find_beside(table)
    _find_pivot(table)
    _find_above(table)


def keys_of(table: FoundTable, rows: list[DatedRow]) -> tuple[list[Names], float]:
    """The columns that tell the rows of a year apart, and the share that they leave alike."""
    series = table.pivot[0].of if table.pivot else {}
    marks: list[object] = [(year, series.get(number)) for year, number, _ in rows]
    count, keys = len(set(marks)), []
    for names in sorted(table.beside, key=lambda one: _ORDER.index(one.kind)):
        if count == len(rows):
            break
        seen: dict[object, int] = {}
        finer: list[object] = [
            seen.setdefault((mark, names.of[number]), len(seen))
            for mark, (_, number, _) in zip(marks, rows, strict=True)
        ]
        # A remark that tells a few repeats apart does not make them parts of a whole.
        if len(seen) - count > (0 if names.kind else len(rows) // 10):
            keys.append(names)
            marks, count = finer, len(seen)
    return keys, 1 - count / max(len(rows), 1)


def duplicates(rows: list[DatedRow]) -> set[int]:
    """The numbers of the rows that are the same as an earlier one in every cell."""
    firsts: dict[tuple[object, ...], int] = {}
    return {number for _, number, row in rows if firsts.setdefault(tuple(row), number) != number}


def _filled(texts: list[str]) -> list[str]:
    """A blank repeats the name before it, as in merged cells, unless names are written out."""
    if not texts[0] or any(text and text == later for text, later in pairwise(texts)):
        return [text or BLANK for text in texts]
    last = ""
    return [last := text or last for text in texts]


def _is_coded(table: FoundTable, place: int, most_in_a_year: int) -> bool:
    """Whether a column's figures are names, as those of months and areas are."""
    heading, given = table.heading(place), table.given(place)
    distinct = set(given)
    if most_in_a_year < 2 or words.role_of(heading) not in ("", "date", "other"):
        return False
    if words.grouping(heading) and not words.is_period(heading):
        return len(distinct) <= len(given) / 2 or words.grouping(heading) == "time"
    whole = all((either_way(cell) or 0) % 1 == 0 for cell in distinct)
    is_full = len(given) == min(len(table.rows), SAMPLE) and not words.names_amount(heading)
    return whole and is_full and 1 < len(distinct) <= min(most_in_a_year, len(given) / 3)


def _find_beside(table: FoundTable) -> None:
    most_in_a_year = max(Counter(year for year, *_ in table.rows).values())
    places = sorted(range(table.width), key=lambda p: not words.grouping(table.heading(p)))
    found: list[Names] = []
    for place in places if table.line == "row" else ():
        if place == table.year_place or len(found) == _MOST_NAMED or not table.given(place):
            continue
        if table.holds_figures(place) and not _is_coded(table, place, most_in_a_year):
            continue
        cells = [row[place] for *_, row in table.rows]
        # "Hake", "HAKE" and "Hake*" are one name, which is spelt as it was first.
        spelt: dict[str, str] = {}
        texts = {
            cell: spelt.setdefault(text_of(cell).casefold().rstrip("*# "), text_of(cell))
            for cell in dict.fromkeys(cells)
        }
        kind = words.grouping(table.heading(place))
        parts = [text for text in list(texts.values())[:20] if not words.names_total(text)]
        if len(parts) > 1 and all(map(words.is_period, parts)):
            kind = "time"
        names = _filled([texts[cell] for cell in cells])
        numbers = (number for _, number, _ in table.rows)
        found.append(Names(table.label(place), kind, dict(zip(numbers, names, strict=True)), place))
    table.beside += sorted(found, key=lambda names: names.place or 0)


def _find_pivot(table: FoundTable) -> None:
    values = [p for p in range(table.width) if words.names_value(table.heading(p))]
    values = [place for place in values if table.holds_figures(place)]
    if not values:
        return
    # Beside a column of weights, a "value" is money.
    weights = [p for p in table.figure_places if words.names_amount(table.heading(p))]
    values = [place for place in values if not weights or place in weights]
    tried = 0
    for names in table.beside if values else ():
        distinct = set(names.of.values())
        # More names than there can be series are remarks or the like.
        if len(distinct) > MOST_COLUMNS or (tried := tried + len(distinct)) > 4 * MOST_COLUMNS:
            continue
        said = [one for one in map(words.meaning, distinct) if not one.weak or len(distinct) < 6]
        kinds = {one.kind for one in said}
        has_catch = kinds & {*words.CATCHES} and names.kind not in ("unit", "stock")
        if has_catch or ("index" in kinds and names.kind == "version"):
            table.pivot = (names, values[0])
            table.beside.remove(names)
            return


def _find_above(table: FoundTable) -> None:
    """Rows of headings that name a stock, a country or the like over each column."""
    table.telling = table.headings
    places = table.figure_places
    if len(table.headings) < 2 or not places:
        return
    margins = sorted(set(range(table.width)) - set(places))[:_MOST_NAMED]
    whose: list[list[str]] = []
    for row in table.headings:
        label = next((row[p] for p in margins if words.grouping(row[p])), row[table.year_place])
        kind = "" if words.names_year(row[table.year_place]) else words.grouping(label)
        names = [row[place] for place in places]
        if not kind and row is table.headings[0] and _names_runs(table, names):
            kind = "stock"
        if not any(names) or not (kind or (label and table.line == "column")):
            continue
        # A row such as "Catch, CPUE" says what the columns hold, whatever it is called.
        tells = kind != "stock" and any(
            (said := words.meaning(name)).kind in (*words.CATCHES, "index") and not said.weak
            for name in set(names)
        )
        filled = _filled(names) if kind in ("stock", "part") else [one or BLANK for one in names]
        table.above.append(
            Names(label, "" if tells else kind, dict(zip(places, filled, strict=True)))
        )
        if not tells and (kind in ("stock", "part", "time") or all(map(is_figure, names))):
            whose.append(row)
        if kind == "stock" and not any(one.kind == "stock" for one in table.above[:-1]):
            # Only the chosen stock's columns are offered, so their labels need not name it.
            table.headings = [
                one
                for one in table.headings
                if one is not row and not any("assessment" in one[p].lower() for p in margins)
            ]
    table.telling = [row for row in table.headings if not any(row is one for one in whose)]


def _names_runs(table: FoundTable, names: list[str]) -> bool:
    """Whether an unlabelled top row names stocks: each has a catch of its own under it."""
    below = (
        " ".join(row[place] for row in table.headings[1:])[:LONGEST_CELL]
        for place in table.figure_places
    )
    return (
        sum(words.role_of(text) in words.CATCHES for text in below) > 1
        and not any(map(words.names_total, table.headings[0]))
        and not any(map(words.role_of, names))
    )
