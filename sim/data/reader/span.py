"""The years in use: those that the user chose, and ends that may be unfinished."""

from collections import Counter
from collections.abc import Collection, Iterator
from itertools import takewhile

from sim.data.reader import words
from sim.data.reader.account import runs_of
from sim.data.reader.adding import Gathered
from sim.data.reader.answers import Answers, Choice, Unsettled
from sim.data.reader.names import BLANK
from sim.data.reader.numbers import is_figure, text_of
from sim.data.reader.selection import Kept
from sim.data.reader.table import Column
from sim.data.reader.years import is_marked
from sim.text.errors import InputError, quoted
from sim.text.messages import joined, msg


def keep_years(tables: list[Kept], answers: Answers) -> None:
    if not (answers.first_year or answers.last_year):
        return
    first, last = _year(answers.first_year, 0), _year(answers.last_year, 9999)
    if not any(first <= year <= last for kept in tables for year, *_ in kept.rows):
        nothing = msg("No row lies in the years that you chose; change the first or the last year.")
        raise Unsettled(nothing, nothing, "last-year")
    for kept in tables:
        outside = {number for year, number, _ in kept.rows if not first <= year <= last}
        kept.drop(outside, msg("Outside the years that you chose."))


def _year(typed: str | None, otherwise: int) -> int:
    if not typed:
        return otherwise
    if not (typed.strip().isdecimal() and len(typed.strip()) <= 4):
        raise InputError(msg("{text} is no year; write one such as 2015.", text=quoted(typed)))
    return int(typed)


def check_ends(
    catch: dict[int, float],
    columns: dict[Column, Gathered],
    surveyed: Collection[int],
    answers: Answers,
    notes: list[str],
) -> None:
    """Asks about an end that the user has not chosen. `surveyed` are the years with an index."""
    years = sorted(catch)
    zeros = [*takewhile(lambda year: not catch[year], reversed(years))]
    fished = years[: len(years) - len(zeros)]
    if len(fished) < 3:
        return
    parts = _parts_by_year(columns, catch)
    late = _doubt(fished[-1], fished[-2], catch, parts, columns)
    doubts = [late] if late else []
    if zeros:
        none = msg("The file gives no catch in {years}", years=runs_of(zeros)[0])
        # Surveys that go on show that the years are real, and that the fishery closed.
        if len({*zeros} & {*surveyed}) > 1 or (answers.trusts_zeros and not late):
            notes.insert(0, msg("{doubt}. This was read as a closed fishery.", doubt=none))
            doubts = []
        else:
            doubts.append(none)
    early = _doubt(years[0], years[1], catch, parts, columns)
    for end, chosen, doubt, doubted, inner, outer in (
        ("last", answers.last_year, joined(". ", doubts) if doubts else None,
         [*fished[-1:] * bool(late), *zeros], fished[-2 if late else -1], years[-1]),
        ("first", answers.first_year, early, years[:1], years[1], years[0]),
    ):  # fmt: skip
        if doubt and not chosen:
            raise _leave_out(end, doubt, doubted, inner, outer)
        if doubt:
            notes.insert(0, msg("{doubt}. This was kept as the whole catch.", doubt=doubt))


def _leave_out(end: str, doubt: str, doubted: list[int], inner: int, outer: int) -> Unsettled:
    years = ", ".join(runs_of(doubted))
    return Unsettled(
        # Translators: {doubt} is such as "The file gives no catch in 2025".
        msg(
            "{doubt}. An incomplete catch would mislead the assessment. Leave out {years}, unless "
            "this really was all that was caught."
        ),
        msg(
            "{doubt}. Leave out {years} with {flag} {inner}, or give {flag} {outer} if this really "
            "was all that was caught."
        ),
        f"{end}-year",
        [
            Choice(msg("Leave out {years}", years=years), {f"{end}_year": str(inner)}),
            Choice(msg("Keep {years}", years=years), {f"{end}_year": str(outer)}),
        ],
        doubt=doubt,
        years=years,
        inner=inner,
        outer=outer,
    )


def _doubt(
    year: int,
    neighbour: int,
    catch: dict[int, float],
    parts: dict[int, int],
    columns: Collection[Column],
) -> str | None:
    """Why a year at one end may be unfinished, as a sentence without its full stop."""
    others = sorted(count for other, count in parts.items() if other != year)
    if year in parts and others:
        # A few other years may be short too, and days or weeks are never all fished.
        usual = others[len(others) // 8]
        if parts[year] < (usual if usual <= 12 else 0.85 * usual):
            return msg(
                "{year} has a catch in only {count} of its months or other periods, where most "
                "years have at least {usual}",
                year=year,
                count=parts[year],
                usual=usual,
            )
    usual_words = {
        words.tokens(text.replace(str(neighbour), "")) for text in _said(neighbour, columns)
    }
    for text in _said(year, columns):
        if words.tokens(text.replace(str(year), "")) in usual_words:
            continue
        has_fallen = year > neighbour and is_marked(text) and catch[year] < 0.6 * catch[neighbour]
        if words.names_part_of_year(text) or has_fallen:
            return msg(
                "{year} is marked {text}, and may be unfinished", year=year, text=quoted(text)
            )
    return None


def _said(year: int, columns: Collection[Column]) -> Iterator[str]:
    """The words in a year's rows, but for those that name its months."""
    for column in {one.table: one for one in columns}.values():
        timed = {names.place for names in column.table.beside if names.kind == "time"}
        rows = (row for own, _, row in column.rows if own == year)
        cells = (cell for row in rows for place, cell in enumerate(row) if place not in timed)
        yield from (
            text_of(c)
            for c in dict.fromkeys(cells)
            if isinstance(c, str) and (is_marked(c) or not is_figure(c))
        )


def _parts_by_year(columns: dict[Column, Gathered], catch: dict[int, float]) -> dict[int, int]:
    """How many months, quarters or days have a catch, in each year that is given in parts."""
    periods = [one for one in columns if words.is_period(one.heading)]
    first = next(iter(columns))
    if len(columns) == 1 and not periods:
        # A column of totals is no more complete than the months beside it.
        table = first.table
        places = [p for p in table.figure_places if words.is_period(table.heading(p))]
        periods = [] if table.pivot else [*table.columns(first.rows, places)]
    if len(periods) > 1:
        return Counter(year for one in periods for year, figure in one.yearly.items() if figure > 0)
    found: dict[int, set[tuple[str, ...]]] = {}
    for column, gathered in columns.items():
        times = [names for names in gathered.keys if names.kind == "time"]
        for (year, number, _), figure in zip(column.rows, column.figures.tolist(), strict=True):
            if times and figure > 0 and number not in gathered.totals:
                found.setdefault(year, set()).add(tuple(names.of[number] for names in times))

    def is_whole(year: int) -> bool:
        name, *more = (" ".join(one) for one in found[year])
        # Among decimal years, a plain 2018 may be only its first quarter.
        is_first_part = len(found.get(year - 1, ())) > 1 and catch[year] < catch[year - 1] / 2
        return not more and (words.names_total(name) or (name in ("", BLANK) and not is_first_part))

    return {year: len(own) for year, own in found.items() if not is_whole(year)}
