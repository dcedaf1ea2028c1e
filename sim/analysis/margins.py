"""A figure beside its bound, with enough digits that the two never mislead."""

import math
from dataclasses import replace

from sim.analysis.measure import Measure
from sim.text.messages import Text, halves_up, joined, msg, plural
from sim.text.numbers import exact, formatted
from sim.text.units import unit_of

# The gap between the figure and the bound, as they are printed, is this near to the true one.
_GAP_WITHIN = 0.05
_MOST_EXTRA_DIGITS = 10


def in_full(measure: Measure, number: float) -> str:
    """With every digit that it has, as a bound is written."""
    if measure.is_share:
        decimals = str.__str__(exact(100 * number)).partition(".")[2]
        return formatted(number, f".{len(decimals)}%")
    text: Text = exact(number)
    if abs(number) >= 1e9:
        text = msg("{number} billion", number=exact(number / 1e9))
    elif abs(number) >= 1e6:
        text = msg("{number} million", number=exact(number / 1e6))
    unit = unit_of(measure.unit)
    return joined("", (text, unit)) if unit.is_percent else unit.after(text)


def exactly(measure: Measure, value: float) -> str:
    """As in every other table, unless that would round it."""
    usual = _rounded(measure, value, _usual_decimals(measure, value))
    return plainly(measure, value) if math.isclose(usual, value) else in_full(measure, value)


def beside(measure: Measure, value: float, bound: float) -> tuple[str, str]:
    """A value that is off the bound, and the gap between the two, which adds up as printed."""
    usual, gap = _usual_decimals(measure, value), value - bound
    for decimals in range(usual, usual + _MOST_EXTRA_DIGITS):
        read = _rounded(measure, value, decimals)
        read_gap = round(read - bound, decimals)
        if max(abs(read - value), abs(read_gap - gap)) <= _GAP_WITHIN * abs(gap):
            break
    # Where the usual digits will do, it reads as it does in every other table.
    is_usual = decimals == usual and measure.coarse(value) in (value, read)
    figure = plainly(measure, value) if is_usual else in_full(measure, read)
    return figure, _gap_in_words(measure, abs(read_gap))


def plainly(measure: Measure, value: float) -> str:
    """As usual, but a whole 96% has no ".0", as it stands beside such figures as 85%."""
    is_whole = measure.is_share and math.isclose(100 * value, round(100 * value))
    return formatted(value, ".0%") if is_whole else measure.shown(value)


def _rounded(measure: Measure, value: float, decimals: int) -> float:
    """Halves go the way that they do in `Measure.shown`."""
    if measure.is_share:
        return float(round(100 * halves_up(value), decimals - 2) / 100)
    return round(value, decimals)


def _usual_decimals(measure: Measure, value: float) -> int:
    """Those of `Measure.shown`; below zero where it rounds to thousands or more."""
    if measure.is_share:
        return 3 if 0 < min(value, 1 - value) < 0.095 else 2
    size = abs(value)
    if size < 0.005:
        return 2
    decimals = 2 - math.floor(math.log10(size))
    if measure.never < math.inf:
        return max(0, min(1, decimals))
    return max(decimals, -9 if size >= 1e9 else -6 if size >= 1e6 else 0)


def _gap_in_words(measure: Measure, gap: float) -> str:
    if not (measure.is_share or unit_of(measure.unit).is_percent):
        # It stands beside the figure, which says "a year".
        return in_full(replace(measure, unit=unit_of(measure.unit).over_a_year), gap)
    points = round(100 * gap, 10) if measure.is_share else gap
    # Translators: percentage points.
    return plural(
        "{points} point", "{points} points", 1 if points == 1 else 2, points=exact(points)
    )
