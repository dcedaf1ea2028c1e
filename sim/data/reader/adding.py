"""Decides which rows of a year may be added up: months and sectors, but not their totals."""

from collections import Counter
from dataclasses import dataclass, field

import numpy as np

from sim.data.reader import evidence, words
from sim.data.reader.account import runs_of
from sim.data.reader.answers import ADD_UP, EVERY, ONCE, Choice, Unsettled
from sim.data.reader.matching import choices, in_words, total_choices
from sim.data.reader.names import BLANK, duplicates, keys_of
from sim.data.reader.selection import Kept
from sim.data.reader.table import Column, Names
from sim.data.reader.units import unit_in
from sim.data.units import TONNES
from sim.text.errors import quoted
from sim.text.messages import msg, plural

# Fewer repeats than this are mistakes to be named, not trips or boats.
_MANY_REPEATS = 0.25


@dataclass
class Gathered:
    """How a column's rows make one figure for each year."""

    # The numbers of the rows that are totals of the others.
    totals: set[int] = field(default_factory=set)
    # What tells the rest of a year's rows apart.
    keys: list[Names] = field(default_factory=list)
    repeats: bool = False


def gather(column: Column, kept: Kept, *, add_all: bool, is_catch: bool) -> Gathered:
    table = column.table
    if len({year for year, *_ in column.rows}) == len(column.rows):
        return Gathered()
    keys, alike = keys_of(table, column.rows)
    for names in keys if is_catch else ():
        is_part = names.kind in ("time", "part") or (add_all and names.kind in ("", "stock"))
        if not is_part and names.label not in kept.settled:
            raise _which_rows(names, column)
    parts = [one for one in keys if one.kind != "time"]
    if is_catch and parts and _is_repeated(column) and parts[-1].label not in kept.filtered:
        raise _which_rows(parts[-1], column)
    years = table.label(table.year_place)
    # An export of single landings has many rows that nothing tells apart.
    is_export = alike >= _MANY_REPEATS and bool(keys) and any(n.kind == "part" for n in keys)
    is_stray = is_catch or (not keys and len(column.yearly) < len(column.known))
    copies = len(duplicates(column.rows)) if alike else 0
    are_copies = copies == round(alike * len(column.rows))
    if (
        alike
        and is_stray
        and years not in kept.settled
        and (are_copies or not (add_all or is_export))
    ):
        raise _copied(column, years) if copies else _repeated(column, keys, years)
    return Gathered(_totals(column, keys, is_catch, kept.ticked), keys, alike > 0)


def _is_repeated(column: Column) -> bool:
    """Whether each of a year's rows gives the whole year's figure."""
    years: dict[int, list[float]] = {}
    for (year, *_), figure in zip(column.rows, column.figures.tolist(), strict=True):
        if figure > 0:
            years.setdefault(year, []).append(figure)
    several = [own for own in years.values() if len(own) > 1]
    alike = [own[0] for own in several if len(set(own)) == 1]
    return len(set(alike)) > 2 and len(alike) > 0.9 * len(several)


def in_one_unit(column: Column, notes: list[str]) -> tuple[dict[int, float], str]:
    """Where a column of units names several weights: each row's factor, and the unit."""
    table = column.table
    names = next((one for one in table.beside if one.place in table.unit_places[False]), None)
    if not names:
        return {}, ""
    rows = [n for (_, n, _), figure in zip(column.rows, column.figures, strict=True) if figure > 0]
    units = {one: unit_in(one) or one for one in {names.of[n] for n in rows} - {BLANK, "NA"}}
    if len(set(units.values())) < 2:
        return {}, ""
    said = sorted(units)
    # Rows that differ only in their unit may be the same fish twice.
    if set(units.values()) <= TONNES.keys() and names not in keys_of(table, column.rows)[0]:
        notes.append(msg("The catch is in {units}, and was put into tonnes.", units=in_words(said)))
        return {n: TONNES[units[names.of[n]]] for n in rows if names.of[n] in units}, "t"
    raise Unsettled(
        msg("The catch is in several units, {names}; keep the rows of one."),
        msg("The catch is in several units, {names}; keep the rows of one, as in {flag} {one}."),
        "where",
        choices(said, lambda one: {"where": {names.label: [one]}}),
        names=in_words(said),
        one=quoted(f"{names.label}={said[0]}"),
    )


def _values(names: Names, column: Column) -> list[str]:
    return [*dict.fromkeys(names.of[number] for _, number, _ in column.rows)]


def _which_rows(names: Names, column: Column) -> Unsettled:
    values = _values(names, column)
    return Unsettled(
        msg("A year has several rows, by {column}: {names}; choose one, or add them all up."),
        msg(
            "A year has several rows, by {column}: {names}; choose one, as in {flag} {one}, "
            "or add them up with {flag} {every}."
        ),
        "where",
        [
            *choices(values, lambda one: {"where": {names.label: [one]}}),
            Choice(ADD_UP, {"where": {names.label: [EVERY]}}),
        ],
        column=quoted(names.label),
        one=quoted(f"{names.label}={values[0]}"),
        every=quoted(f"{names.label}={EVERY}"),
        names=in_words(values),
    )


def _copied(column: Column, years: str) -> Unsettled:
    first = min(duplicates(column.rows))
    return Unsettled(
        msg("{place} repeats the year {year} in every cell; count such rows once, or add them up."),
        msg(
            "{place} repeats the year {year} in every cell; count such rows once with {flag} "
            "{once}, or add them up with {flag} {every}."
        ),
        "where",
        [
            Choice(msg("Count them once"), {"where": {years: [ONCE]}}),
            Choice(ADD_UP, {"where": {years: [EVERY]}}),
        ],
        place=column.table.in_file(first),
        year=next(year for year, number, _ in column.rows if number == first),
        once=quoted(f"{years}={ONCE}"),
        every=quoted(f"{years}={EVERY}"),
    )


def _repeated(column: Column, keys: list[Names], years: str) -> Unsettled:
    seen: dict[tuple[object, ...], int] = {}
    for year, number, _ in column.rows:
        earlier = seen.setdefault((year, *(names.of[number] for names in keys)), number)
        if earlier != number:
            break
    return Unsettled(
        msg(
            "{place} repeats the year {year} of {earlier}; correct the file, or add such rows up "
            "if they are parts of a year."
        ),
        msg(
            "{place} repeats the year {year} of {earlier}; correct the file, or add such rows up "
            "with {flag} {every} if they are parts of a year."
        ),
        "where",
        [Choice(ADD_UP, {"where": {years: [EVERY]}})],
        place=column.table.in_file(number),
        year=year,
        earlier=column.table.where(earlier),
        every=quoted(f"{years}={EVERY}"),
    )


def _totals(column: Column, keys: list[Names], is_catch: bool, ticked: set[str]) -> set[int]:
    """The rows that would count the others twice. A total that stands alone is kept."""
    figures = dict(zip((n for _, n, _ in column.rows), column.figures.tolist(), strict=True))
    rows = [(year, number) for year, number, _ in column.rows if figures[number] >= 0]
    totals: set[int] = set()
    for names in keys:
        subsets = {value for value in _values(names, column) if words.names_subset(value)}
        totals |= {number for _, number in rows if names.of[number] in subsets}
        others = [one for one in keys if one is not names]
        groups: dict[tuple[object, ...], list[int]] = {}
        for year, number in rows:
            if number not in totals:
                groups.setdefault((year, *(one.of[number] for one in others)), []).append(number)
        values = _values(names, column)
        named = {value for value in values if words.names_total(value)}
        sums = set(named)
        if names.label not in ticked:
            sums |= _unnamed_total(names, [*groups.values()], figures, named)
        if is_catch and sums != named:
            raise _total_or_part(names, min(sums - named), [v for v in values if v not in sums])
        # Another column may say "All" in the same rows, so that they stand in no group.
        for within in (groups, _by_year(rows)) if sums else ():
            _mark_totals(names, sums, [*within.values()], figures, totals, column, is_catch)
    return totals


def _by_year(rows: list[tuple[int, int]]) -> dict[tuple[object, ...], list[int]]:
    years: dict[tuple[object, ...], list[int]] = {}
    for year, number in rows:
        years.setdefault((year,), []).append(number)
    return years


def _mark_totals(
    names: Names,
    sums: set[str],
    groups: list[list[int]],
    figures: dict[int, float],
    totals: set[int],
    column: Column,
    is_catch: bool,
) -> None:
    pairs = []
    for group in groups:
        whole = [n for n in group if names.of[n] in sums and n not in totals]
        parts = [n for n in group if names.of[n] not in sums and n not in totals]
        if whole and parts:
            pairs.append((whole, parts))
    if not pairs:
        return
    added = np.array([sum(figures[n] for n in parts) for _, parts in pairs])
    counts = np.array([len(parts) for _, parts in pairs])
    # Subtotals add up to the whole; a grand total is the largest.
    wholes = [np.array([how(figures[n] for n in own) for own, _ in pairs]) for how in (max, sum)]
    if is_catch and not any(evidence.adds_up(one, added, counts, named=True) for one in wholes):
        raise _total_or_parts(names, sums, column)
    for (whole, parts), part_sum in zip(pairs, added, strict=True):
        # Where a part is missing or withheld, the total knows more.
        knows_more = len(whole) == 1 and figures[whole[0]] > 1.02 * part_sum + len(parts)
        totals.update(parts if not is_catch or knows_more else whole)


def _unnamed_total(
    names: Names, groups: list[list[int]], figures: dict[int, float], named: set[str]
) -> set[str]:
    """A country among its provinces is a total, though it is not called one."""
    groups = [
        own for group in groups if len(own := [n for n in group if names.of[n] not in named]) > 2
    ]
    largest = Counter(names.of[max(group, key=figures.__getitem__)] for group in groups)
    if not largest:
        return set()
    value = largest.most_common(1)[0][0]
    whole = np.array([sum(figures[n] for n in g if names.of[n] == value) for g in groups])
    parts = np.array([sum(figures[n] for n in g if names.of[n] != value) for g in groups])
    counts, there = np.array([*map(len, groups)]), whole > 0
    is_sum = evidence.adds_up(whole[there], parts[there], counts[there], named=False)
    # It may also hold a little that is not listed.
    over = whole[there] / parts[there]
    is_near = len(over) >= 5 and bool(((over >= 1) & (over < 1.05)).all())
    return {value} if is_sum or is_near else set()


def _total_or_part(names: Names, value: str, others: list[str]) -> Unsettled:
    """Fixed shares, such as 50, 30 and 20%, make a part look like a total."""
    return Unsettled(
        msg("In {column}, {name} is about the sum of {others}; say whether it is their total."),
        msg(
            "In {column}, {name} is about the sum of {others}; if it is their total give {flag} "
            "{one}, and if not, give {flag} once for each."
        ),
        "where",
        total_choices(value, others, lambda own: {"where": {names.label: own}}),
        column=quoted(names.label),
        name=quoted(value),
        others=in_words(others),
        one=quoted(f"{names.label}={value}"),
    )


def _total_or_parts(names: Names, sums: set[str], column: Column) -> Unsettled:
    parts = [value for value in _values(names, column) if value not in sums]
    return Unsettled(
        msg("In {column}, {total} is not the sum of the other rows; choose it or them."),
        msg(
            "In {column}, {total} is not the sum of the other rows; choose it or them, as in "
            "{flag} {one}."
        ),
        "where",
        [
            *choices(sorted(sums), lambda one: {"where": {names.label: [one]}}),
            Choice(msg("Add up the others"), {"where": {names.label: parts}}),
        ],
        column=quoted(names.label),
        one=quoted(f"{names.label}={min(sums)}"),
        total=in_words(sorted(sums), "or"),
    )


def _incomplete_years(names: Names, rows: list[tuple[int, int, float]]) -> list[int]:
    present: dict[int, set[str]] = {}
    for year, number, figure in rows:
        if figure >= 0:
            present.setdefault(year, set()).add(names.of[number])
    # A year may be given whole.
    split = {
        year: own
        for year, own in present.items()
        if len(own) > 1 or not all(not one or words.names_total(one) for one in own)
    }
    most = max(map(len, split.values()), default=0)
    if names.kind != "time":
        most = len({one for own in split.values() for one in own})
    # Nobody lands fish on every day.
    is_daily = names.kind == "time" and most > 12
    return [] if is_daily else [year for year, own in split.items() if len(own) < most]


def notes_on(column: Column, gathered: Gathered) -> list[str]:
    """What was added up to make a catch, and what was missing from it."""
    notes: list[str] = []
    rows = [
        (year, number, figure)
        for (year, number, _), figure in zip(column.rows, column.figures.tolist(), strict=True)
        if number not in gathered.totals
    ]
    for names in gathered.keys:
        values = [*dict.fromkeys(names.of[number] for _, number, _ in rows)]
        if names.kind == "time":
            notes.append(msg("The rows for the parts of each year were added up."))
        elif len(values) > 1:
            notes.append(
                msg(
                    "The rows were added up over {column}: {names}.",
                    column=quoted(names.label),
                    names=in_words(values),
                )
            )
        if short := _incomplete_years(names, rows):
            notes.append(
                plural(
                    "In {count} year ({years}), some values of {column} have no figure, and count "
                    "as zero.",
                    "In {count} years ({years}), some values of {column} have no figure, and count "
                    "as zero.",
                    len(short),
                    years=", ".join(runs_of(short)),
                    column=quoted(names.label),
                )
            )
    if gathered.repeats:
        notes.append(msg("Rows of the same year that nothing tells apart were added up."))
    if gathered.totals:
        said = (value for names in gathered.keys for value in _values(names, column))
        totals = [one for one in said if words.names_total(one) or words.names_subset(one)]
        notes.append(
            msg(
                "The rows for {names} overlap with others, and each catch was counted once.",
                names=in_words([*dict.fromkeys(totals)]),
            )
        )
    return notes
