"""What a run carries from one step to the next."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any


@dataclass(frozen=True)
class State:
    """All that a run remembers. A step makes a new one, so any state can be kept and continued."""

    step: int
    stocks: Mapping[str, Any]
    # For each delayed variable: its first value, and what is on its way, the newest first.
    pipelines: Mapping[str, tuple[Any, tuple[Any, ...]]] = field(default_factory=dict)
