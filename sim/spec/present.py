"""Where a model's data end, for the question "What if we start now?"."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any


@dataclass(frozen=True, kw_only=True)
class Present:
    # The first year after the data.
    year: int
    # What else it takes to arrive in that year with the stock as it really is.
    settings: Mapping[str, Any] = field(default_factory=dict)
    # The real catch by year, which the model's status quo is checked against.
    catch: Mapping[int, float] = field(default_factory=dict)
