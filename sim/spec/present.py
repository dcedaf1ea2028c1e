"""Where a model's data end, for the question "What if we start now?"."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from sim.text.messages import Worded


@dataclass(frozen=True, kw_only=True)
class Present(Worded):
    text_fields = ("caution",)

    # The first year after the data.
    year: int
    # What else it takes to arrive in that year with the stock as it really is.
    settings: Mapping[str, Any] = field(default_factory=dict)
    # The real catch by year, which the model's status quo is checked against.
    catch: Mapping[int, float] = field(default_factory=dict)
    # Today's values of levers whose defaults belong to another time.
    levers: Mapping[str, Any] = field(default_factory=dict)
    # Whether `settings` make the run copy the record, so that scoring it would prove nothing.
    copies_record: bool = False
    # What has to be said with any result that starts now.
    caution: str = ""
