"""The original program's tables: by year, age, month and vessel class."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from sim.engine.ir.ops import UNSET, divide
from sim.models.flounder import record
from sim.models.flounder.detail import Detail, in_detail
from sim.models.flounder.in_force import in_force
from sim.models.flounder.policy import quota_in
from sim.models.flounder.provenance import MONTHS
from sim.models.flounder.stock import AGES
from sim.models.flounder.year import GAINERS
from sim.report.parts import Column, Paragraph, Report, Table, table_of
from sim.spec.model import Model
from sim.text.messages import msg, msg_in
from sim.text.units import unit_of

_YEAR = Column(msg("Year"), plain=True)
_YEARLY = (
    "biomass", "numbers", "recruits", "harvest", "fish_caught", "closing_biomass",
    "closing_numbers", "fleet", "open_months", "price", "revenue", "outlays", "investment",
    *(f"{who}_surplus" for who in GAINERS), *(f"{who}_present_value" for who in GAINERS),
)  # fmt: skip
_WITH_ONE_DECIMAL = ("numbers", "recruits", "fish_caught", "closing_numbers", "fleet")


def report(model: Model, settings: Mapping[str, Any]) -> Report:
    detail = in_detail(model.prepare(settings))
    words = [
        Paragraph(
            msg("This run in full. Open a table to read it, or download it for a spreadsheet.")
        )
    ]
    finer = [_by_age(detail), *_by_month(detail), _by_class(detail)]
    if detail.inputs.settings["from_assessment"]:
        words.append(Paragraph(record.WORKED_OUT, "warning"))
        # The record has no months, deaths or classes.
        finer = [_from_now(table) for table in finer]
    return [*words, _by_year(model, detail), *finer]


def _from_now(table: Table) -> Table:
    return replace(table, rows=[row for row in table.rows if int(row[0] or 0) >= record.NOW])


def _money(label: str) -> Column:
    return Column(label, unit_of("1976 $"), 0)


def _fish(label: str) -> Column:
    return Column(label, unit_of("million"), 3)


def _by_year(model: Model, detail: Detail) -> Table:
    years = detail.inputs.years.astype(int)
    quotas = [float(quota_in(year, in_force(year, detail.inputs))) for year in years]
    columns: dict[Column, Any] = {_YEAR: years}
    for series in (model.series[name] for name in _YEARLY):
        decimals = 1 if series.name in _WITH_ONE_DECIMAL else 0
        columns[Column(series.label, series.unit, decimals)] = detail.yearly(series.name)
        if series.name == "fleet":
            columns[Column(msg("Quota"), unit_of("t a year"), 0)] = [
                None if q == UNSET else q for q in quotas
            ]
    caption = msg(
        "Gains so far are discounted to {year}.", year=record.first_counted(detail.inputs)
    )
    return table_of("year", msg("By year"), columns, caption)


def _by_age(detail: Detail) -> Table:
    years = detail.inputs.years.astype(int)
    opening, closing = detail.fish("opening")[:, 0], detail.fish("closing")[:, -1]
    caught = detail.fish("caught").sum(axis=1)
    columns = {
        _YEAR: years.repeat(len(AGES)),
        Column(msg("Age"), decimals=0): np.tile(AGES, len(years)),
        _fish(msg("Opening fish")): opening.ravel(),
        _fish(msg("Fish caught")): caught.ravel(),
        _fish(msg("Other deaths")): (opening - caught - closing).ravel(),
        _fish(msg("Closing fish")): closing.ravel(),
        Column(msg("Catch"), "t", 0): (caught * detail.weight).ravel(),
        Column(msg("Closing stock"), "t", 0): (closing * detail.weight).ravel(),
    }
    caption = msg("Other deaths are natural ones and, as the program ran, half the catch again.")
    return table_of("age", msg("By year and age"), columns, caption, folded=True)


def _by_month(detail: Detail) -> tuple[Table, Table]:
    years = detail.inputs.years.astype(int)
    when = {
        _YEAR: years.repeat(MONTHS),
        Column(msg("Month"), decimals=0): np.tile(np.arange(1, MONTHS + 1), len(years)),
    }
    caught, landings, revenue = map(detail.monthly, ("caught", "landings", "revenue"))
    totals = {
        Column(msg_in("a fishery is", "Open")): [
            msg("yes") if is_open else msg("no") for is_open in detail.monthly("open")
        ],
        _fish(msg("Fish caught")): caught.sum(axis=0),
        Column(msg("Catch"), "t", 0): landings,
        Column(msg("Price"), unit_of("1976 $ a tonne"), 0): divide(
            revenue, landings, detail.monthly("market_price")
        ),
        _money(msg("Revenue")): revenue,
        _money(msg("Operating outlays")): np.hstack(
            [sum(m.outlays.values()) for m in detail.months]
        ),
        _money(msg("Buyers' gain")): detail.monthly("consumer_surplus"),
    }
    by_age = {_fish(msg("Age {age}", age=age)): row for age, row in zip(AGES, caught, strict=True)}
    return (
        table_of("month", msg("By month"), when | totals, folded=True),
        table_of("month-age", msg("Fish caught, by month and age"), when | by_age, folded=True),
    )


def _by_class(detail: Detail) -> Table:
    fields = {
        "vessels": Column(msg("Active vessels"), decimals=1),
        "bought": Column(msg("New vessels"), decimals=1),
        "harvest": Column(msg("Catch"), "t", 0),
        "revenue": _money(msg("Revenue")),
        "outlays": _money(msg("Operating outlays")),
        "investment": _money(msg("Vessels bought")),
    }
    rows = [
        [int(when), number, *(np.asarray(getattr(account, name)).item() for name in fields)]
        for when, year in zip(detail.inputs.years, detail.years, strict=True)
        for number, account in year.accounts.items()
    ]
    columns = [_YEAR, Column(msg("Class"), decimals=0), *fields.values()]
    caption = msg("How the catch is divided among classes is our addition.")
    return Table("class", msg("By year and vessel class"), columns, rows, caption, folded=True)
