"""Published figures, each with a way to compute ours."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class CheckedFigure:
    what: str
    published: float
    ours: float
    unit: str
    # The largest gap, in `unit`, that counts as a match.
    tolerance: float

    @property
    def matches(self) -> bool:
        return abs(self.ours - self.published) <= self.tolerance


@dataclass(frozen=True)
class PaperCheck:
    """One table or claim of a paper."""

    title: str
    # What was compared, what counts as a match, and what is known about any gap.
    explanation: str
    compare: Callable[[], list[CheckedFigure]]
    # What the figures that ours are set beside are called.
    reference: str = "Published"


def within_one_percent(*rows: tuple[str, float, Any, str]) -> list[CheckedFigure]:
    """Comparisons from (what, their figure, ours, unit)."""
    return [
        CheckedFigure(what, theirs, float(ours), unit, 0.01 * abs(theirs))
        for what, theirs, ours, unit in rows
    ]
