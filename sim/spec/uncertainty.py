"""What a model declares to be uncertain."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from sim.engine.ir.ops import Value
from sim.text.messages import Worded


@dataclass(frozen=True)
class Sampled(Worded):
    """Assumptions that are uncertain together, as those of one fit are."""

    text_fields = ("sentence",)

    sentence: str
    # From the futures' seeds to what each setting is multiplied by.
    factors: Callable[[Any], Mapping[str, Value]]
    # From the same seeds to anything else that the model's `prepare` takes for each future.
    picks: Callable[[Any], Mapping[str, Any]] = lambda _seeds: {}


@dataclass(frozen=True, kw_only=True)
class Uncertainty:
    """Our judgement of what is uncertain."""

    # Settings that bring in luck, for a user who has set none.
    luck: Mapping[str, Any] = field(default_factory=dict)
    # The standard deviation of each uncertain assumption's logarithm.
    assumptions: Mapping[str, float] = field(default_factory=dict)
    sampled: Sampled | None = None
    # What a sensitivity study moves, and what a policy search moves, unless told otherwise. By
    # default they are the uncertain assumptions and the main levers.
    studied: tuple[str, ...] = ()
    searched: tuple[str, ...] = ()
    # The measure that analyses open on. By default it is the mean catch, if there is a catch.
    goal: str = ""
