"""What was understood of a user's files: as plain data, and as a report."""

from collections.abc import Sequence
from dataclasses import asdict
from typing import Any

import numpy as np

from sim.data.dataset import ROLES, DataSeries, Dataset
from sim.data.reader.account import LeftOut
from sim.data.reader.reading import Reading
from sim.data.reader.words import role_of
from sim.report.parts import (
    Bars,
    Column,
    Dots,
    Figure,
    Layer,
    Line,
    Paragraph,
    Report,
    Table,
    table_of,
)
from sim.text.errors import quoted
from sim.text.messages import listed, lower, msg, plural
from sim.text.units import unit_of


def as_data(data: Dataset, notes: list[str]) -> dict[str, Any]:
    """Under `series`, a role's name holds the longest series that has that role."""
    longest = {
        role: max(data.of(role), key=lambda one: len(data.by_year(one)))
        for role in ROLES
        if data.of(role)
    }
    return {
        "name": data.name,
        "series": {"year": list(data.years)}
        | {role: list(one.values) for role, one in longest.items()},
        "indices": {one.name: list(one.values) for one in data.of("index")},
        "columns": {role: one.name for role, one in longest.items()},
        "units": {role: one.unit for role, one in longest.items()},
        "notes": notes,
    }


def table(data: Dataset) -> Table:
    columns: dict[Column, Any] = {Column(msg("Year"), plain=True): list(data.years)}
    for one in data.series:
        label = one.name
        if role_of(one.name) != one.role:
            label = msg("{role}: {name}", role=ROLES[one.role], name=one.name)
        columns[Column(label, one.unit)] = one.values
    return table_of("data", msg("What was read"), columns)


def in_full(reading: Reading) -> tuple[dict[str, Any], Report]:
    """As data and as a report, with the account of every row and column."""
    data = reading.settled()
    tables = [
        {
            "name": one.name,
            "turned": one.turned,
            "rows": one.row_count,
            "rows_used": one.rows_used,
            "columns": [{"label": c.label, "role": c.role or None} for c in one.columns],
        }
        for one in reading.tables
    ]
    account = {"tables": tables, "left_out": [*map(asdict, reading.left_out)]}
    *parts, figures = report(data, reading.warnings)
    return as_data(data, reading.notes) | account, [*parts, _account(reading.left_out), figures]


def _account(left_out: Sequence[LeftOut]) -> Table | Paragraph:
    if not left_out:
        return Paragraph(msg("Nothing was left out."), "footnote")
    columns = {
        Column(msg("Table")): [one.table for one in left_out],
        Column(msg("Left out")): [*map(_counted, left_out)],
        Column(msg("Which")): [", ".join(one.which) for one in left_out],
        Column(msg("Why")): [one.why for one in left_out],
    }
    return table_of("left-out", msg("What was left out"), columns)


def _counted(left_out: LeftOut) -> str:
    if left_out.what == "rows":
        return plural("{count:,} row", "{count:,} rows", left_out.count)
    if left_out.what == "columns":
        return plural("{count:,} column", "{count:,} columns", left_out.count)
    return plural("{count:,} table", "{count:,} tables", left_out.count)


def lines_left_out(left_out: Sequence[LeftOut]) -> list[str]:
    """For where only the figures are printed."""
    return [
        msg(
            "Left out of {table}: {count} ({which}). {why}",
            table=quoted(one.table),
            count=_counted(one),
            which=", ".join(one.which or [one.table]),
            why=one.why,
        )
        for one in left_out
    ]


def report(data: Dataset, notes: list[str]) -> Report:
    catch = data.by_year(data.catch)
    landed: list[Layer] = [Bars(ROLES["catch"], list(catch), list(catch.values()))]
    for one in data.of("limit"):
        landed.append(
            Dots(ROLES["limit"], list(data.by_year(one)), list(data.by_year(one).values()))
        )
    rest = [one for one in data.series if one.role not in ("catch", "limit")]
    unit = unit_of(data.catch.unit) or msg("unit not given")
    figures = [Figure("your-catch", ROLES["catch"], "", unit, landed, wide=not rest)]
    if rest:
        layers = [layer for place, one in enumerate(rest) for layer in _relative(data, one, place)]
        figures.append(
            Figure("your-indices", msg("The other series"), "", msg("each ÷ its own mean"), layers)
        )
    warnings = (Paragraph(note, "warning") for note in notes)
    return [Paragraph(_summary(data)), *warnings, *figures, table(data)]


def _summary(data: Dataset) -> str:
    years = list(data.by_year(data.catch))
    others = [
        _held(role, len(data.of(role))) for role in ROLES if role != "catch" and data.of(role)
    ]
    values = {
        "name": data.name,
        "first": years[0],
        "last": years[-1],
        "unit": unit_of(data.catch.unit),
        "others": listed(others, "and") if others else "",
    }
    if others and data.catch.unit:
        return plural(
            "{name}: catch in {unit} for {count} year, {first} to {last}; also {others}.",
            "{name}: catch in {unit} for {count} years, {first} to {last}; also {others}.",
            len(years),
            **values,
        )
    if others:
        return plural(
            "{name}: catch for {count} year, {first} to {last}; also {others}.",
            "{name}: catch for {count} years, {first} to {last}; also {others}.",
            len(years),
            **values,
        )
    if data.catch.unit:
        return plural(
            "{name}: catch in {unit} for {count} year, {first} to {last}, and nothing else.",
            "{name}: catch in {unit} for {count} years, {first} to {last}, and nothing else.",
            len(years),
            **values,
        )
    return plural(
        "{name}: catch for {count} year, {first} to {last}, and nothing else.",
        "{name}: catch for {count} years, {first} to {last}, and nothing else.",
        len(years),
        **values,
    )


def _held(role: str, count: int) -> str:
    if role == "index":
        return plural("abundance index", "{count} abundance indices", count)
    return lower(ROLES[role])


def _relative(data: Dataset, series: DataSeries, place: int) -> list[Layer]:
    known = data.by_year(series)
    values = np.array(list(known.values()))
    values = values / (values.mean() or 1)
    return [
        Line("", list(known), values, place, thin=True),
        Dots(series.name, list(known), values, place),
    ]
