"""A reading as step 1 draws it; see assets/js/pages/your-data-answers.js."""

from heapq import nlargest
from typing import Any

from sim.data.reader.account import Filter, ShownTable
from sim.data.reader.answers import EVERY
from sim.data.reader.reading import Reading

MOST_VALUES, LONGEST_CELL = 5000, 40


def as_json(reading: Reading) -> dict[str, Any]:
    filtered = {one.column for one in reading.filters}
    reply = {
        "stocks": reading.stocks,
        "canAdd": reading.can_add,
        "stock": reading.stock,
        "dividedBy": reading.divided_by,
        # The column that names the stocks is the one that has no filter.
        "stocksInRows": any(
            column.role == "filter" and column.label not in filtered
            for table in reading.tables
            for column in table.columns
        ),
        "gap": reading.gap,
        "notes": reading.warnings,
        "tables": [*map(_table, reading.tables)],
        "filters": [*map(_filter, reading.filters)],
        "leftOut": [*map(vars, reading.left_out)],
    }
    if question := reading.question:
        choices = [*map(vars, question.choices)]
        return reply | {"question": question.on_page, "asks": question.flag, "choices": choices}
    return reply


def _table(table: ShownTable) -> dict[str, Any]:
    columns = [
        {
            "label": column.label,
            "stock": column.stock,
            "role": column.role,
            "hasFigures": column.has_figures,
            "cells": [_short(row[place]) if place < len(row) else "" for row in table.rows],
        }
        for place, column in enumerate(table.columns)
    ]
    return {
        "name": table.name,
        "columns": columns,
        "rowCount": table.row_count,
        "rowsUsed": table.rows_used,
        "turned": table.turned,
    }


def _short(cell: str) -> str:
    return cell if len(cell) <= LONGEST_CELL else f"{cell[:LONGEST_CELL]}…"


def _filter(one: Filter) -> dict[str, Any]:
    # A chosen value that another choice has left with no rows is listed, so it can be unticked.
    counts = one.values | {name: one.values.get(name, 0) for name in one.chosen if name != EVERY}
    listed = {*nlargest(MOST_VALUES, counts, key=counts.__getitem__), *one.chosen}
    values = [(name, count) for name, count in counts.items() if name in listed]
    return {
        "column": one.column,
        "values": values,
        "unlisted": len(counts) - len(values),
        "chosen": one.chosen,
    }
