"""What a run records."""

from dataclasses import dataclass


@dataclass(frozen=True, kw_only=True)
class Series:
    """Something that a run records at every step."""

    name: str
    label: str
    unit: str
    meaning: str
    source: str
