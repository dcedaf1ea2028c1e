"""When collapse is measured. A reader would take its chance for that of collapsing at any time."""

from collections.abc import Iterable

from sim.analysis.measure import Measure
from sim.analysis.terms import Term, year_in_words
from sim.text.messages import listed, msg


def when_measured(figures: Iterable[tuple[Measure, Term]]) -> str:
    """Empty unless one of these is a chance of collapse."""
    collapses = [(one.ends_below, term.last) for one, term in figures if one.ends_below]
    if not collapses:
        return ""
    levels, years = zip(*collapses, strict=True)
    return msg(
        "Collapse means that a stock is below {level} at the end of {years}; one that recovers by "
        "then is not counted.",
        level=listed(dict.fromkeys(levels), "or"),
        years=listed(map(year_in_words, sorted(set(years))), "or"),
    )
