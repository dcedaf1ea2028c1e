"""A measure's values as a briefing prints them."""

from sim.analysis.indicators import Measure
from sim.text.messages import msg
from sim.text.numbers import amount, formatted
from sim.text.units import unit_of


def in_percent(share: float) -> str:
    """Never 0% or 100% unless it is."""
    return formatted(min(max(share, 0.01), 0.99) if 0 < share < 1 else share, ".0%")


def in_full(measure: Measure, value: float) -> str:
    return measure.shown(_coarse(measure, value))


def in_a_column(measure: Measure, value: float) -> str:
    """The heading has the unit, except for the signs that belong to the number."""
    if value >= measure.never or unit_of(measure.unit).is_share:
        return in_full(measure, value)
    return amount(_coarse(measure, value), _dollar_sign(measure))


def in_a_range(measure: Measure, low: float, high: float) -> str:
    """What both ends share is said once: `1.2 to 1.5 million t`."""
    first, last, unit = in_full(measure, low), in_full(measure, high), unit_of(measure.unit)
    if first == last:
        return first
    if high < measure.never and not unit.is_share and _scale(low) == _scale(high):
        sign = "%" if unit.is_percent else _dollar_sign(measure)
        first = amount(_coarse(measure, low) / _scale(low), sign)
    return msg("{low} to {high}", low=first, high=last)


def _coarse(measure: Measure, value: float) -> float:
    """Years go to a tenth. A short time does not round to 0, which means that none was needed."""
    if unit_of(measure.unit).dimension == {"year": 1} and 0 < value < measure.never:
        return max(0.1, round(value, 1))
    return value


def _dollar_sign(measure: Measure) -> str:
    unit = unit_of(measure.unit)
    return "$" if unit.head == "$" and not unit.multiple else ""


def _scale(value: float) -> float:
    return next((size for size in (1e9, 1e6) if abs(value) >= size), 1)
