"""The age structure over time."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from sim.engine.ir.ops import Value, divide
from sim.models.flounder import record
from sim.models.flounder.detail import Detail, in_detail
from sim.models.flounder.stock import AGES
from sim.models.flounder.year import OLDER_FROM
from sim.report.parts import Figure, Heat, Paragraph, Report, Stack
from sim.spec.model import Model
from sim.text.messages import msg, sentences
from sim.text.units import unit_of


def report(model: Model, settings: Mapping[str, Any]) -> Report:
    detail = in_detail(model.prepare(settings))
    years, labels = detail.inputs.years, [msg("Age {age}", age=age) for age in AGES]
    stock = (detail.fish("opening")[:, 0] * detail.weight).T
    catch = (detail.fish("caught").sum(axis=1) * detail.weight).T
    shares = Heat(msg("% of weight"), years, AGES, 100 * divide(stock, stock.sum(axis=0), 0))
    return [
        Paragraph(record.WORKED_OUT, "warning")
        if detail.inputs.settings["from_assessment"]
        else Paragraph(_finding(detail, stock[AGES >= OLDER_FROM].sum(axis=0))),
        Figure(
            "stock-by-age",
            msg("The stock, by age"),
            "",
            unit_of("tonnes"),
            [Stack(labels, years, stock)],
        ),
        Figure(
            "catch-by-age",
            msg("The catch, by age"),
            "",
            unit_of("tonnes a year"),
            [Stack(labels, years, catch)],
        ),
        Figure(
            "age-structure",
            msg("Each age's share of the stock"),
            "",
            msg("age in years"),
            [shares],
            msg("A year class climbs one row a year. Pale upper rows mean that few fish grow old."),
            wide=True,
        ),
    ]


def _finding(detail: Detail, older: Value) -> str:
    years, catch = detail.inputs.years, detail.yearly("harvest")

    def year_halved(series: Value) -> int | None:
        below = np.flatnonzero(series < series[0] / 2)
        return int(years[below[0]]) if len(below) else None

    warning, fall = year_halved(older), year_halved(catch)
    if warning is None:
        return msg(
            "The weight of fish aged {age} and over never falls below half of 1976's. "
            "Add vessels, and watch them go first.",
            age=OLDER_FROM,
        )
    of_older = msg(
        "The weight of fish aged {age} and over falls below half of 1976's by 1 January {year}.",
        age=OLDER_FROM,
        year=warning,
    )
    if fall is None:
        # Translators: it never falls below half of 1976's.
        of_catch = msg("The catch never does.")
    elif warning < fall:
        of_catch = msg(
            "The catch hides the damage until {year}: age structure is the earlier warning.",
            year=fall,
        )
    else:
        # Translators: it falls below half of 1976's.
        of_catch = msg("The catch does so in {year}.", year=fall)
    return sentences(of_older, of_catch)
