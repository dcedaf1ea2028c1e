"""What was understood of a user's files: as plain data, and as a report."""

from typing import Any

import numpy as np

from sim.data.dataset import ROLES, DataSeries, Dataset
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
from sim.text.messages import listed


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
    columns: dict[Column, Any] = {Column("Year", plain=True): list(data.years)}
    for one in data.series:
        label = one.name if role_of(one.name) == one.role else f"{ROLES[one.role]}: {one.name}"
        columns[Column(label, one.unit)] = one.values
    return table_of("data", "What was read", columns)


def report(data: Dataset, notes: list[str]) -> Report:
    catch = data.by_year(data.catch)
    counts = {
        ROLES[role].lower(): len(data.of(role))
        for role in ROLES
        if role != "catch" and data.of(role)
    }
    others = [
        f"{count} abundance indices" if count > 1 and "index" in kind else kind
        for kind, count in counts.items()
    ]
    unit = f" in {data.catch.unit}" if data.catch.unit else ""
    text = f"{data.name}: catch{unit} for {len(catch)} years, {min(catch)} to {max(catch)}"
    text += f"; also {listed(others, 'and')}." if others else ", and nothing else."
    landed: list[Layer] = [Bars("Catch", list(catch), list(catch.values()))]
    for one in data.of("limit"):
        landed.append(
            Dots("Catch limit", list(data.by_year(one)), list(data.by_year(one).values()))
        )
    rest = [one for one in data.series if one.role not in ("catch", "limit")]
    figures = [
        Figure(
            "your-catch", "Catch", "", data.catch.unit or "unit not given", landed, wide=not rest
        )
    ]
    if rest:
        layers = [layer for place, one in enumerate(rest) for layer in _relative(data, one, place)]
        figures.append(
            Figure("your-indices", "The other series", "", "each ÷ its own mean", layers)
        )
    return [Paragraph(text), *(Paragraph(note, "warning") for note in notes), *figures, table(data)]


def _relative(data: Dataset, series: DataSeries, place: int) -> list[Layer]:
    known = data.by_year(series)
    values = np.array(list(known.values()))
    values = values / (values.mean() or 1)
    return [
        Line("", list(known), values, place, thin=True),
        Dots(series.name, list(known), values, place),
    ]
