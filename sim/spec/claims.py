"""Published figures, each with a way to compute ours."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Literal

from sim.text.messages import Worded


@dataclass(frozen=True)
class CheckedFigure:
    # A message: these are made at run time, where the catalogue cannot collect plain text.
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
class PaperCheck(Worded):
    """One table or claim of a paper."""

    text_fields = ("title", "explanation")

    title: str
    # What was compared, what counts as a match, and what is known about any gap.
    explanation: str
    compare: Callable[[], list[CheckedFigure]]
    # What ours are set beside: the paper's figures, a separate implementation's, or a formula's.
    against: Literal["published", "reference", "exact"] = "published"


def within_one_percent(*rows: tuple[str, float, Any, str]) -> list[CheckedFigure]:
    """Comparisons from (what, their figure, ours, unit)."""
    return [
        CheckedFigure(what, theirs, float(ours), unit, 0.01 * abs(theirs))
        for what, theirs, ours, unit in rows
    ]
