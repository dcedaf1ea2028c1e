"""A column's figures by year, with every fault named by its row."""

from dataclasses import dataclass
from itertools import pairwise

from sim.data.dataset import LARGEST
from sim.data.reader import numbers
from sim.data.reader.layout import Column
from sim.text.errors import InputError, quoted


class Unsettled(InputError):
    """Something that only the user can settle: on the page by a choice, or else by a flag."""

    def __init__(self, cause: str, way_out: str, flag: str, flags: str = "") -> None:
        super().__init__(f"{cause}; {way_out} with {flags or '--' + flag}.")
        self.on_page = f"{cause}; {way_out}."
        self.flag = flag


@dataclass(frozen=True)
class Values:
    by_year: dict[int, float]
    # The number of each year's row, whether or not it has a figure.
    rows: dict[int, int]


def _decimal_mark(column: Column, chosen: str | None) -> str:
    if chosen:
        return "," if chosen == "comma" else "."
    proven, doubtful = numbers.decimal_marks(cell for *_, cell in column.cells)
    if len(proven) == 1 or not doubtful:
        # With both marks in one column, each cell can be read in only one way.
        return proven.pop() if len(proven) == 1 else ""
    if not proven:
        table = column.table
        proven = set(table.proven_marks)
        separator = table.page.separator
        if not proven and (separator == "," or (separator != ";" and "." in doubtful)):
            return "."
    if len(proven) == 1:
        return proven.pop()
    raise Unsettled(
        f"In {quoted(column.label)}, {doubtful} could have a decimal mark or a thousands mark",
        "say whether decimals follow a point or a comma",
        "decimal",
    )


def values_of(
    column: Column, role: str, decimal: str | None, notes: list[str], *, adding: bool
) -> Values:
    """`adding` sums the rows that share a year."""
    mark, table = _decimal_mark(column, decimal), column.table
    by_year: dict[int, float] = {}
    rows: dict[int, int] = {}
    blanked: dict[float, int] = {}

    def place(row: int) -> str:
        return f"{table.where(row).capitalize()} of {quoted(table.page.sheet or table.page.file)}"

    def held(year: int, row: int, cell: numbers.Cell) -> str:
        return f"{place(row)} (year {year}) has {quoted(cell)} for {quoted(column.label)}"

    for year, row, cell in column.cells:
        if year in rows and not adding:
            raise InputError(
                f"{place(row)} repeats the year {year} of {table.where(rows[year])}; keep one for "
                "each year, adding up any months or fleets."
            )
        rows[year] = row
        if numbers.is_missing(cell):
            continue
        readings = (numbers.number_of(cell, one) for one in mark or ".,")
        number = next((reading for reading in readings if reading is not None), None)
        if number is None or number > LARGEST:
            raise InputError(
                f"{held(year, row, cell)}; write a number up to a million million, or leave it "
                "empty."
            )
        if number in numbers.MISSING_CODES or (number == 0 and role in ("index", "biomass")):
            blanked[number] = blanked.get(number, 0) + 1
        elif number < 0:
            raise InputError(
                f"{held(year, row, cell)}, which is negative; correct it, or leave it empty."
            )
        else:
            by_year[year] = by_year.get(year, 0) + number
    for code, count in blanked.items():
        notes.append(
            f"In {quoted(column.label)}, {code:g} was read as no figure ({count} of its years)."
        )
    return Values(by_year, rows)


def summed(parts: list[Values]) -> Values:
    years = sorted({year for part in parts for year in part.by_year})
    totals = {year: sum(part.by_year.get(year, 0) for part in parts) for year in years}
    return Values(totals, parts[0].rows)


def gaps_in(catch: Values, column: Column, filling: str | None, notes: list[str]) -> str | None:
    """Names the years with no catch between the first and the last, or else fills them in."""
    gaps = [(year, later) for year, later in pairwise(sorted(catch.by_year)) if later - year > 1]
    if not gaps:
        return None
    missing = [year for before, after in gaps for year in range(before + 1, after)]
    where, first = column.table.where, missing[0]
    place = (
        where(catch.rows[first])
        if first in catch.rows
        else (
            f"between {where(catch.rows.get(gaps[0][0], 0))} and "
            f"{where(catch.rows.get(gaps[0][1], 0))}"
        )
    )
    more = (
        f" and {len(missing) - 1} later years"
        if len(missing) > 2
        else f" and {missing[-1]}" * (len(missing) > 1)
    )
    gap = f"There is a gap in the catch: no figure for {first} ({place}){more}"
    if filling is None:
        notes.append(f"{gap}. It has to be filled before a model can be fitted.")
        return gap
    for before, after in gaps:
        slope = (catch.by_year[after] - catch.by_year[before]) / (after - before)
        for year in range(before + 1, after):
            catch.by_year[year] = (
                catch.by_year[before] + slope * (year - before) if filling == "line" else 0.0
            )
    notes.append(
        f"{gap}. It was filled with {'a straight line' if filling == 'line' else 'zeros'}, as you "
        "asked."
    )
    return None
