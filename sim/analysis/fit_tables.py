"""What the report of every method of fitting says in the same way."""

from collections.abc import Mapping, Sequence

import numpy as np

from sim.engine.ir.ops import Value
from sim.report.parts import Cell, Column, Table
from sim.stats.fit import Index
from sim.text.messages import msg
from sim.text.numbers import amount, rounded
from sim.text.units import Unit, unit_of

# A figure, and the two ends of its 95% interval.
Estimate = tuple[float, float, float]


def yearly(unit: str) -> Unit:
    return unit_of(f"{unit} a year" if unit else "a year")


def weighed(number: float, unit: str) -> str:
    """As `amount` writes it, but a small stock in a large unit is not called zero."""
    return amount(number, unit) if number >= 0.005 else unit_of(unit).after(rounded(number))


def largest_catch(msy: Estimate, unit: str) -> str:
    return msg(
        "The largest lasting catch is about {catch} ({low} to {high}).",
        catch=weighed(msy[0], yearly(unit)),
        low=weighed(msy[1], ""),
        high=weighed(msy[2], ""),
    )


def headings(unit: str, first: int, last: int, status_year: int) -> dict[str, tuple[str, str]]:
    """The label and the unit of each estimate. `first` and `last` are years with a catch."""
    weight, rate = unit_of(unit), unit_of("a year")
    return {
        "msy": (msg("Largest lasting catch (MSY)"), yearly(unit)),
        "bmsy": (msg("Stock that gives it (BMSY)"), weight),
        "fmsy": (msg("Harvest rate that gives it (FMSY)"), rate),
        "biomass": (msg("Stock at the start of {year}", year=status_year), weight),
        "b_over_bmsy": (msg("Stock ÷ BMSY, start of {year}", year=status_year), ""),
        "f_over_fmsy": (msg("Harvest rate ÷ FMSY, {year}", year=last), ""),
        "growth_rate": (msg("Growth rate (r)"), rate),
        "carrying_capacity": (msg("Carrying capacity (K)"), weight),
        "initial_biomass": (msg("Stock in {year}", year=first), weight),
    }


def estimates(
    rows: Mapping[str, tuple[str, str]], figures: Mapping[str, Estimate], kind: str
) -> Table:
    """`kind` heads the column of the figures themselves."""
    labels = (msg("Figure"), msg("Unit"), kind, msg("95% interval: low"), msg("95% interval: high"))
    cells: list[list[Cell]] = [[*heading, *figures[name]] for name, heading in rows.items()]
    return Table("estimates", msg("Estimates"), [*map(Column, labels)], cells)


def residuals(indices: Sequence[Index], logs: Value) -> Table:
    observed = [(one.name, year, value) for one in indices for year, value in one.values.items()]
    rows: list[list[Cell]] = [
        [name, year, value, value / float(np.exp(residual)), residual]
        for (name, year, value), residual in zip(observed, logs.tolist(), strict=True)
    ]
    columns = [
        Column(msg("Index")),
        Column(msg("Year"), plain=True),
        Column(msg("Observed")),
        Column(msg("Fitted")),
        Column(msg("Residual"), decimals=3),
    ]
    return Table("residuals", msg("Every residual"), columns, rows, folded=True)
