"""What a run records."""

from dataclasses import dataclass
from typing import ClassVar

from sim.text.units import Measured


@dataclass(frozen=True, kw_only=True)
class Series(Measured):
    """Something that a run records at every step."""

    text_fields: ClassVar[tuple[str, ...]] = ("label", "meaning", "source")

    name: str
    label: str
    unit: str
    meaning: str
    source: str
