"""The age structure over time."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from sim.engine.ir.ops import Value, divide
from sim.models.flounder.detail import Detail, in_detail
from sim.models.flounder.stock import AGES
from sim.models.flounder.year import OLDER_FROM
from sim.report.parts import Figure, Heat, Paragraph, Report, Stack
from sim.spec.model import Model


def report(model: Model, settings: Mapping[str, Any]) -> Report:
    detail = in_detail(model.prepare(settings))
    years, labels = detail.inputs.years, [f"Age {age}" for age in AGES]
    stock = (detail.fish("opening")[:, 0] * detail.weight).T
    catch = (detail.fish("caught").sum(axis=1) * detail.weight).T
    shares = Heat("% of weight", years, AGES, 100 * divide(stock, stock.sum(axis=0), 0))
    return [
        Paragraph(_reading(detail, stock[AGES >= OLDER_FROM].sum(axis=0))),
        Figure("stock-by-age", "The stock, by age", "", "tonnes", [Stack(labels, years, stock)]),
        Figure(
            "catch-by-age", "The catch, by age", "", "tonnes a year", [Stack(labels, years, catch)]
        ),
        Figure(
            "age-structure",
            "Each age's share of the stock",
            "",
            "age in years",
            [shares],
            "A year class climbs one row a year. Pale upper rows mean that few fish grow old.",
            wide=True,
        ),
    ]


def _reading(detail: Detail, older: Value) -> str:
    years, catch = detail.inputs.years, detail.yearly("harvest")

    def halves(series: Value) -> int | None:
        below = np.flatnonzero(series < series[0] / 2)
        return int(years[below[0]]) if len(below) else None

    fish = f"The weight of fish aged {OLDER_FROM} and over"
    warning, fall = halves(older), halves(catch)
    if warning is None:
        return f"{fish} never falls below half of 1976's. Add vessels, and watch them go first."
    then = f"The catch does so in {fall}." if fall else "The catch never does."
    if fall and warning < fall:
        then = f"The catch hides the damage until {fall}: age structure is the earlier warning."
    return f"{fish} falls below half of 1976's by 1 January {warning}. {then}"
