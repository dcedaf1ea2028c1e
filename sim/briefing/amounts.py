"""A measure's values as a briefing prints them."""

from sim.analysis.measure import Measure
from sim.text.messages import msg
from sim.text.numbers import amount, formatted
from sim.text.units import unit_of


def in_percent(share: float) -> str:
    """Never 0% or 100% unless it is."""
    return formatted(min(max(share, 0.01), 0.99) if 0 < share < 1 else share, ".0%")


def share_of(relative: float) -> str:
    """The size of a change, in per cent. Only the loss of everything is a loss of 100%."""
    return in_percent(-relative) if relative < 0 else formatted(relative, ",.0%")


def in_a_column(measure: Measure, value: float) -> str:
    """The heading has the unit, except for the signs that belong to the number."""
    if value >= measure.never or unit_of(measure.unit).is_share:
        return measure.shown(value)
    return amount(measure.coarse(value), _dollar_sign(measure))


def in_a_range(measure: Measure, low: float, high: float) -> str:
    """What both ends share is said once: `1.2 to 1.5 million t`."""
    first, last, unit = measure.shown(low), measure.shown(high), unit_of(measure.unit)
    if first == last:
        return first
    if high < measure.never and not unit.is_share and _scale(low) == _scale(high):
        sign = "%" if unit.is_percent else _dollar_sign(measure)
        first = amount(measure.coarse(low) / _scale(low), sign)
    return msg("{low} to {high}", low=first, high=last)


def _dollar_sign(measure: Measure) -> str:
    unit = unit_of(measure.unit)
    return "$" if unit.head == "$" and not unit.multiple else ""


def _scale(value: float) -> float:
    return next((size for size in (1e9, 1e6) if abs(value) >= size), 1)
