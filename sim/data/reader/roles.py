"""Decides what each column is, from its heading and its neighbours."""

import numpy as np

from sim.data.reader import words
from sim.data.reader.layout import Column
from sim.data.reader.units import unit_in
from sim.engine.ir.ops import Value
from sim.text.errors import quoted
from sim.text.messages import listed, msg

_ROW_NUMBERS = ("", "x", "n", "no", "nr", "num", "row", "obs", "index", "unnamed 0", "x 1")
# Each is compared with the sum of all the other columns.
_MOST_TOTALS = 30
_UNIT_WORDS = {
    "in",
    "en",
    "de",
    "of",
    "metric",
    "thousand",
    "thousands",
    "million",
    "annual",
    "reported",
}


def _known(column: Column) -> Value:
    return np.asarray(column.figures[~np.isnan(column.figures)])


def _counts_rows(column: Column) -> bool:
    if not column.leads or " ".join(words.tokens(column.heading)) not in _ROW_NUMBERS:
        return False
    return len(column.rows) >= 3 and bool((np.diff(column.figures) == 1).all())


def _is_constant(column: Column) -> bool:
    """As a reference point is, whether it is repeated or given once."""
    return len(column.rows) > 3 and len(np.unique(_known(column))) == 1


def _context(column: Column) -> str:
    """The role that a table's sheet, file or title gives to columns that name none."""
    page = column.table.page
    said = (
        words.role_of(text)
        for text in (page.sheet, page.file.rpartition(".")[0], column.table.title)
    )
    return next((role for role in said if role and role != "decoy"), "")


def _is_bare(column: Column) -> bool:
    """Whether the heading is one word, give or take its unit."""
    rest = [
        w
        for w in words.tokens(column.heading)
        if not (unit_in(w) or w.isdecimal() or w in _UNIT_WORDS)
    ]
    return len(rest) == 1


def _sums_others(column: Column, others: list[Column]) -> bool:
    parts = [one.figures for one in others if one is not column and one.table is column.table]
    if len(parts) < 2 or {len(part) for part in parts} != {len(column.rows)}:
        return False
    return bool(np.isclose(np.nansum(parts, axis=0), column.figures, rtol=0.02).mean() > 0.8)


def guess(columns: list[Column]) -> tuple[dict[str, str], list[str], list[str]]:
    """Each column's role by its label; what to tell the user; and rivals for the catch."""
    said = {one.label: words.role_of(one.heading) for one in columns}
    for column, after in zip(columns, [*columns[1:], None], strict=True):
        idle = not said[column.label] and (words.names_year(column.heading) or _is_constant(column))
        if idle or _counts_rows(column):
            said[column.label] = "decoy"
        elif not said[column.label] and after and words.names_spread(after.heading):
            said[column.label] = "index"
    unknown = [one for one in columns if not said[one.label]]
    with_catch = {one.table for one in columns if said[one.label] in ("catch", "landings")}
    for column in unknown:
        if column.table not in with_catch and _context(column) in (
            "index",
            "effort",
            "biomass",
            "limit",
        ):
            said[column.label] = _context(column)
    notes: list[str] = []
    catch = _catches(columns, said)
    if len(catch) == 1 and said[catch[0].label] != "catch":
        notes.append(msg("{column} was taken as the catch.", column=quoted(catch[0].label)))
    roles = {catch[0].label: "catch"} if len(catch) == 1 else {}
    catch_tables = {one.table for one in catch}
    for column in columns:
        # A second table that holds no catch is there for its indices.
        beside = catch and not said[column.label] and column.table not in catch_tables
        if said[column.label] == "index" or beside:
            roles[column.label] = "index"
    for role in ("effort", "biomass", "limit"):
        found = [
            one
            for one in columns
            if said[one.label] == role
            and not (role == "biomass" and _is_constant(one) and len(_known(one)) > 1)
        ]
        if found:
            best = max(found, key=lambda one: (words.names_total(one.heading), _is_bare(one)))
            roles[best.label] = role
    return roles, notes, [one.label for one in catch] if len(catch) > 1 else []


def _catches(columns: list[Column], said: dict[str, str]) -> list[Column]:
    """The column of catch, or several if nothing tells them apart."""
    unknown = [one for one in columns if not said[one.label]]
    named = [one for one in columns if said[one.label] in ("catch", "landings")]
    totals = [one for one in (*named, *unknown) if words.names_total(one.heading)]
    sums = [
        one
        for one in totals[:_MOST_TOTALS]
        if _sums_others(one, [*named, *unknown]) or _sums_others(one, named)
    ]
    if len(sums) == 1:
        return sums
    found = [one for one in named if said[one.label] == "catch"] or named
    if not found:
        hinted = [one for one in unknown if _context(one) in ("catch", "landings")]
        found = totals or hinted or [one for one in unknown if unit_in(one.heading)] or unknown
    for narrower in (
        [one for one in found if words.names_total(one.heading)],
        [*filter(_is_bare, found)] if named else [],
    ):
        if len(narrower) == 1:
            return narrower
    return found


def in_words(labels: list[str], joiner: str = "and") -> str:
    shown = [*map(quoted, labels[:6])]
    if len(labels) > 6:
        # Translators: the end of a list of names.
        shown.append(msg("{count} more", count=len(labels) - 6))
    return listed(shown, joiner)
