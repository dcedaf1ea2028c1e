"""Parts a page that holds several tables, one under another or side by side."""

from collections.abc import Iterator
from itertools import pairwise, zip_longest

from sim.data.reader import words
from sim.data.reader.cells import Row
from sim.data.reader.numbers import Cell, is_figure, is_missing, text_of
from sim.data.reader.years import SAMPLE, moment_of, runs_in_order, year_of

# Its rows, and how many of the page's columns stand to its left.
Block = tuple[list[Row], int]


def blocks_of(rows: list[Row]) -> Iterator[Block]:
    for upper in _stacked(rows):
        cuts = _cuts(upper)
        if not cuts:
            yield upper, 0
            continue
        for start, end in pairwise([0, *cuts, None]):
            own = [(number, row[start:end]) for number, row in upper]
            filled = [(number, row) for number, row in own if any(cell != "" for cell in row)]
            yield from ((part, start or 0) for part in _stacked(filled))


def _is_row_of_years(row: list[Cell]) -> bool:
    if len(row) < 3 or not any(map(year_of, row[-3:])):
        return False
    years = [year for cell in row if (year := year_of(cell))]
    others = sum(is_figure(cell) and not year_of(cell) for cell in row)
    return not others and runs_in_order(years)


def _has_data(row: list[Cell]) -> bool:
    return any(is_figure(cell) or year_of(cell) for cell in row)


def _first_year(row: list[Cell]) -> int | None:
    return next(filter(None, map(year_of, row)), None)


def _stacked(rows: list[Row]) -> Iterator[list[Row]]:
    """A table starts at a new heading of years, or at any words after which the years restart."""
    start, years, across = 0, set[int | None](), False
    headings: list[Row] = []
    # The rows of words since the last row of figures.
    between: list[Row] = []
    inherited: list[Row] = []
    for index, (number, row) in enumerate(rows):
        if not _has_data(row):
            between.append((number, row))
            continue
        of_years = _is_row_of_years(row)
        above = [one for one in between if not words.names_source(text_of(one[1][0]))]
        if not years:
            headings = [one for one in above if len(one[1]) > 1][-1:]
        elif of_years or (above and not across and _starts_anew(above, headings, row, years)):
            yield _headed(rows[start : index - len(above)], inherited)
            start, years, across = index - len(above), set(), False
            # Under a bare title, such as a stock's name, the earlier headings still hold.
            own = [one for one in above if len(one[1]) > 1][-1:]
            titled = of_years or own or words.roles_in(text_of(above[-1][1][0]))
            inherited = [] if titled else headings
            headings = own or inherited
        across |= of_years
        # A figure in a note above the first table is no year of it.
        if (year := _first_year(row)) or years:
            years.add(year)
        between = []
    yield _headed(rows[start:], inherited)


def _headed(rows: list[Row], headings: list[Row]) -> list[Row]:
    if not headings:
        return rows
    first = next(index for index, (_, row) in enumerate(rows) if _has_data(row))
    return [*rows[:first], *((number, [*row]) for number, row in headings), *rows[first:]]


def _starts_anew(
    above: list[Row], headings: list[Row], row: list[Cell], years: set[int | None]
) -> bool:
    year, last = _first_year(row), above[-1][1]
    if not year or len(years) < 2 or all(map(is_missing, last)):
        return False
    if headings and last == headings[0][1]:
        # Headings are repeated on each page of a printed table.
        return len(above) > 1 and year in years
    named = any(len(one) > 1 and words.names_year(text_of(c)) for _, one in above for c in one)
    return (
        named or year in years or (len(last) > 1 and any(words.role_of(text_of(c)) for c in last))
    )


def _cuts(rows: list[Row]) -> list[int]:
    """Where each further table begins, if columns to the side have years of their own."""
    if any(_is_row_of_years(row) for _, row in rows[:30]):
        return []
    columns = list(zip_longest(*(row for _, row in rows[:SAMPLE]), fillvalue=""))
    timed = {place: times for place, cells in enumerate(columns) if (times := _times(cells))}
    if len(timed) < 2:
        return []
    figures = [
        p for p, cells in enumerate(columns) if p not in timed and any(map(is_figure, cells))
    ]
    cuts: list[int] = []
    held, *others = timed
    for place, following in zip(others, [*others[1:], len(columns)], strict=True):
        blank = [p for p in range(held + 1, place) if all(cell == "" for cell in columns[p])]
        pairs = list(zip(timed[held], timed[place], strict=True))
        if not blank and all(later in (None, year) for year, later in pairs):
            continue
        # With nothing to their right, the years follow their figures.
        leads = any(place < p < following for p in figures) and not any(
            p < min(timed) for p in figures if words.role_of(_heading(columns[p]))
        )
        cut = blank[-1] + 1 if blank else place if leads else max(held + 1, place - 1)
        if not blank and not leads and any(p < held for p in figures):
            cut = held + 1
        start = cuts[-1] if cuts else 0
        if any(start <= p < cut for p in figures) and any(cut <= p < following for p in figures):
            cuts.append(cut)
            held = place
    return cuts


def _heading(cells: tuple[Cell, ...]) -> str:
    return " ".join(text_of(cell) for cell in cells[:5] if not is_figure(cell))


def _times(cells: tuple[Cell, ...]) -> list[int | None]:
    """The year in each cell, if the column holds the years of a series."""
    names = [text_of(cell) for cell in cells[:30] if cell != "" and not is_figure(cell)]
    given = [cell for cell in cells[:200] if is_figure(cell) or year_of(cell)]
    if 5 * sum(moment_of(cell) is not None for cell in given) < 4 * len(given):
        return []
    times = [moment[0] if (moment := moment_of(cell)) else None for cell in cells]
    years = [year for year in times if year]
    named = any(map(words.names_year, names)) and len(set(years)) > 1
    is_series = named or (runs_in_order(years) and not any(map(words.role_of, names)))
    return times if is_series and not any(map(words.names_other_year, names[-1:])) else []
