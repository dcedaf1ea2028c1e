"""A column's figures by year, with every fault named by its row."""

from dataclasses import dataclass
from itertools import pairwise

from sim.data.dataset import LARGEST
from sim.data.reader import numbers
from sim.data.reader.account import runs_of
from sim.data.reader.answers import Choice, Unsettled
from sim.data.reader.matching import in_words
from sim.data.reader.table import Column
from sim.text.errors import quoted
from sim.text.messages import msg, plural

# Kilograms for tonnes is a thousandfold, less whatever the fishery did in that year.
_JUMP = 300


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
        msg(
            "In {column}, {figure} could have a decimal mark or a thousands mark; say whether "
            "decimals follow a point or a comma."
        ),
        msg(
            "In {column}, {figure} could have a decimal mark or a thousands mark; say whether "
            "decimals follow a point or a comma with {flag}."
        ),
        "decimal",
        [
            Choice(msg("Decimals follow a point"), {"decimal": "point"}),
            Choice(msg("Decimals follow a comma"), {"decimal": "comma"}),
        ],
        column=quoted(column.label),
        figure=doubtful,
    )


def values_of(
    column: Column, role: str, decimal: str | None, skipped: set[int], notes: list[str]
) -> dict[int, dict[int, float]]:
    """Each year's figures by their rows, but for those that are skipped."""
    mark, table = _decimal_mark(column, decimal), column.table
    by_year: dict[int, dict[int, float]] = {}
    blanked: dict[float, int] = {}

    def fault(sentence: str, year: int, row: int, cell: numbers.Cell) -> Unsettled:
        label = quoted(column.label)
        leave = Choice(msg("Leave out {columns}", columns=label), {"leave_out": [column.label]})
        named = {"place": table.in_file(row), "column": label, "year": year, "cell": quoted(cell)}
        return Unsettled(sentence, sentence, "leave-out", [leave] * (role != "catch"), **named)

    for year, row, cell in column.cells:
        if row in skipped or numbers.is_missing(cell):
            continue
        readings = (numbers.number_of(cell, one) for one in mark or ".,")
        number = next((reading for reading in readings if reading is not None), None)
        if number is None or number > LARGEST:
            # Translators: {place} is such as "Row 4 of 'cod.csv'".
            sentence = msg(
                "{place} (year {year}) has {cell} for {column}; write a number up to a million "
                "million, or leave it empty."
            )
            raise fault(sentence, year, row, cell)
        if number in numbers.MISSING_CODES or (number == 0 and role in ("index", "biomass")):
            blanked[number] = blanked.get(number, 0) + 1
        elif number < 0:
            sentence = msg(
                "{place} (year {year}) has {cell} for {column}, which is negative; correct it, or "
                "leave it empty."
            )
            raise fault(sentence, year, row, cell)
        else:
            by_year.setdefault(year, {})[row] = number
    for code, count in blanked.items():
        notes.append(
            msg(
                "In {column}, {code:g} was read as no figure ({count} of its years).",
                column=quoted(column.label),
                code=code,
                count=count,
            )
        )
    return by_year


def summed(parts: dict[Column, dict[int, float]], notes: list[str]) -> Values:
    years = sorted({year for part in parts.values() for year in part})
    blanks = {c.label: short for c, part in parts.items() if (short := set(years) - set(part))}
    if blanks:
        short = {year for own in blanks.values() for year in own}
        notes.append(
            plural(
                "In {count} year ({years}), a blank in {columns} counts as zero.",
                "In {count} years ({years}), a blank in {columns} counts as zero.",
                len(short),
                years=", ".join(runs_of(short)),
                columns=in_words([*blanks], "or"),
            )
        )
    totals = {year: sum(part.get(year, 0) for part in parts.values()) for year in years}
    return Values(totals, {year: number for year, number, _ in next(iter(parts)).rows})


def jumps_in(label: str, values: Values) -> list[str]:
    """A note of the first step that is as large as a change of unit."""
    known = sorted((year, figure) for year, figure in values.by_year.items() if figure > 0)
    for (year, figure), (later, after) in pairwise(known):
        if max(figure, after) > _JUMP * min(figure, after):
            return [
                msg(
                    "{column} goes from {figure:,.12g} in {year} to {after:,.12g} in {later}. If "
                    "the unit changed, correct the file or keep only the years in one unit.",
                    column=quoted(label),
                    figure=figure,
                    year=year,
                    after=after,
                    later=later,
                )
            ]
    return []


def gaps_in(catch: Values, column: Column, filling: str | None, notes: list[str]) -> str | None:
    """Names the years with no catch between the first and the last, or else fills them in."""
    gaps = [(year, later) for year, later in pairwise(sorted(catch.by_year)) if later - year > 1]
    if not gaps:
        return None
    gap = _gap_in_words(catch, column, gaps)
    if filling is None:
        notes.append(msg("{gap}. It has to be filled before a model can be fitted.", gap=gap))
        return gap
    for before, after in gaps:
        slope = (catch.by_year[after] - catch.by_year[before]) / (after - before)
        for year in range(before + 1, after):
            catch.by_year[year] = (
                catch.by_year[before] + slope * (year - before) if filling == "line" else 0.0
            )
    if filling == "line":
        notes.append(msg("{gap}. It was filled with a straight line, as you asked.", gap=gap))
    else:
        notes.append(msg("{gap}. It was filled with zeros, as you asked.", gap=gap))
    return None


def _gap_in_words(catch: Values, column: Column, gaps: list[tuple[int, int]]) -> str:
    """A sentence without its full stop. Each gap is the years on either side of it."""
    first, *later = (year for before, after in gaps for year in range(before + 1, after))
    where = column.table.where
    if first in catch.rows:
        place = where(catch.rows[first])
    else:
        before, after = (where(catch.rows.get(year, 0)) for year in gaps[0])
        # Translators: such as "between row 2 and row 3".
        place = msg("between {before} and {after}", before=before, after=after)
    if not later:
        return msg(
            "There is a gap in the catch: no figure for {year} ({place})", year=first, place=place
        )
    if len(later) == 1:
        return msg(
            "There is a gap in the catch: no figure for {year} ({place}) and {later}",
            year=first,
            place=place,
            later=later[0],
        )
    return plural(
        "There is a gap in the catch: no figure for {year} ({place}) and {count} later year",
        "There is a gap in the catch: no figure for {year} ({place}) and {count} later years",
        len(later),
        year=first,
        place=place,
    )
