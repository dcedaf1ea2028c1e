"""The levels against which a fishery's health is judged."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from sim.text.messages import Worded


@dataclass(frozen=True, kw_only=True)
class ReferencePoints(Worded):
    """Where to read a fishery's health. The levels are values of the series `stock_status`."""

    text_fields = ("reference", "dollars", "proper_rate_is")

    # What the status is a share of, to finish "25% of ...".
    reference: str
    target: float
    limit: float
    collapse: float
    fleet: str
    dollars: str = "constant dollars of no real year"
    # The series that the catch is taken from, and the yearly share of it that counts as right.
    exploited: str
    proper_rate: Callable[[Mapping[str, Any]], Any]
    proper_rate_is: str
    # Whether a row is a whole year that has been lived, with the status at its end.
    whole_years: bool = False
