"""What a column's figures show, whatever it is called."""

from collections.abc import Sequence

import numpy as np

from sim.data.reader import words
from sim.data.reader.table import Column
from sim.engine.ir.ops import Value

_ROW_NUMBERS = ("", "x", "n", "no", "nr", "num", "row", "obs", "index", "unnamed 0", "x 1")
# In a wider table, only the largest columns and those called totals are tried as sums.
_MOST_SUMS = 40
# The day from which spreadsheets count their dates, as a year.
_EPOCH = 1900


def counts_rows(column: Column) -> bool:
    leads = column.place < column.table.year_place
    if not leads or " ".join(words.tokens(column.heading)) not in _ROW_NUMBERS:
        return False
    steps = np.diff(column.figures)
    return len(column.rows) >= 3 and bool(
        (steps == 1).all() or ((steps > 0).all() and not column.heading)
    )


def is_constant(column: Column) -> bool:
    """As a reference point is, whether it is repeated or given once."""
    return len(column.rows) > 3 and len(np.unique(column.known)) == 1


def holds_dates(column: Column) -> bool:
    """Whether its figures keep step with the years: as 2011.75, 20110930 or a count of days."""
    years = np.array([year for year, *_ in column.rows])[~np.isnan(column.figures)]
    if len(set(years)) < 3 or years.min() < 1000:
        return False
    known = column.known
    for dates in (known, known / 100, known / 10_000, _EPOCH + known / 365.25):
        ahead = dates - years
        if (abs(ahead - 0.5) <= 1.5).mean() >= 0.9:
            return True
    return False


def _paired(one: Column, other: Column) -> tuple[Value, Value]:
    """Their figures in the years in which both are above zero."""
    years = [year for year, figure in one.yearly.items() if figure > 0 < other.yearly.get(year, 0)]
    return np.array([one.yearly[y] for y in years]), np.array([other.yearly[y] for y in years])


def ratio(one: Column, other: Column) -> float:
    """Of their sums over the years that they share. NaN if they share none."""
    own, others = _paired(one, other)
    return float(own.sum() / others.sum()) if len(own) else np.nan


def tracks(one: Column, other: Column) -> bool:
    """Whether they rise and fall together, as a catch and its value do."""
    own, others = map(np.log, _paired(one, other))
    if len(own) < 4 or not (own.std() > 1e-9 < others.std()):
        return False
    return bool(np.corrcoef(own, others)[0, 1] > 0.9)


def same_gaps(one: Column, other: Column) -> bool:
    def years(column: Column) -> set[int]:
        return {year for year, figure in column.yearly.items() if figure}

    return years(one) == years(other)


def stays_below(one: Column, other: Column, share: float) -> bool:
    own, others = _paired(one, other)
    return len(own) > 0 and bool((own < share * others).mean() >= 0.9)


def brackets(one: Column, middle: Column, other: Column) -> bool:
    """Whether two columns follow a third on either side of it, as its bounds would."""
    low, high = sorted((one, other), key=lambda column: column.size)
    return all(
        stays_below(a, b, 1) and ratio(a, b) > 0.3 and tracks(a, b) and same_gaps(a, b)
        for a, b in ((low, middle), (middle, high))
    )


def is_unlike(one: Column, index: Column) -> bool:
    """Whether it hardly varies, is a count beside a rate, or only follows the index."""
    is_flat = one.known.std() < min(0.1, 0.5 * index.known.std() / index.size) * one.size
    is_count = not (one.known % 1).any() and (index.known % 1).any()
    return bool(is_flat or is_count or (tracks(one, index) and 0.5 < ratio(one, index) < 2))


def is_scaled(column: Column) -> bool:
    """To a mean of 1, as an index often is and a catch hardly ever."""
    return len(column.known) > 0 and abs(float(column.known.mean()) - 1) < 0.05


def could_be_cvs(column: Column) -> bool:
    return 0 < column.size <= 0.55 and bool((column.known <= 1).mean() >= 0.9)


def could_be_errors_of(one: Column, other: Column) -> bool:
    """As standard errors, or as coefficients of variation."""
    return stays_below(one, other, 0.6) or could_be_cvs(one)


def alike_in_size(one: Column, others: Sequence[Column], times: float) -> bool:
    sizes = [figure for other in others if (figure := other.size)]
    return bool(sizes) and min(sizes) / times <= one.size <= max(sizes) * times


def adds_up(total: Value, parts: Value, count: Value | int, *, named: bool) -> bool:
    """Give or take rounding. One that is called a total may be a little further out."""
    known = ~np.isnan(total) & (np.nan_to_num(total) + parts > 0)
    rounding = np.minimum(0.5 * (count + 1), 0.03 * np.nan_to_num(total))
    allowed = np.maximum(rounding, (0.02 if named else 0.001) * np.nan_to_num(total))
    close = (abs(total - parts) <= allowed)[known]
    return len(close) >= (1 if named else 3) and bool(close.mean() > 0.8)


def sums_among(columns: Sequence[Column]) -> dict[Column, list[Column]]:
    """Each column that is the sum of others: of all the rest, or of a run next to it."""
    if len(columns) < 3:
        return {}
    years = sorted({year for one in columns for year in one.yearly})
    figures = np.array([[one.yearly.get(year, np.nan) for year in years] for one in columns])
    filled = np.nan_to_num(figures)
    named = [words.names_total(one.whose) for one in columns]
    weights = filled.sum(axis=1)
    likeliest = sorted(range(len(columns)), key=lambda i: (not named[i], -weights[i]))[:_MOST_SUMS]
    sums: dict[int, list[int]] = {}
    # Subtotals first, so that a grand total is compared with the parts alone.
    for index in sorted(likeliest, key=lambda i: weights[i]):
        rest = [i for i in range(len(columns)) if i != index and i not in sums]
        before, after = [i for i in rest if i < index][::-1], [i for i in rest if i > index]
        smaller = [i for i in rest if weights[i] < weights[index]]
        for run in (rest, smaller, before, after, [*sums]):
            if len(run) < 2:
                continue
            running = np.cumsum(filled[run], axis=0)
            misses = abs(running[:, ~np.isnan(figures[index])].sum(axis=1) - weights[index])
            count = len(misses) - int(np.argmin(misses[:0:-1]))
            parts = run[:count]
            # Two columns that are all but equal are no total and its parts.
            shared = named[index] or weights[parts].max() < 0.98 * weights[parts].sum()
            if shared and adds_up(figures[index], running[count - 1], count, named=named[index]):
                sums[index] = sorted(parts)
                break
    return {columns[index]: [columns[i] for i in parts] for index, parts in sums.items()}
