"""How the lead on a measure differs between two trials of the same options."""

from dataclasses import dataclass
from typing import Literal

from sim.analysis.standings import Standing

# The gravest first.
KINDS = ("reversed", "lost", "gained")


@dataclass(frozen=True)
class Overturn:
    # "reversed": `one` clearly beats `other`, a leader that had clearly beaten it. "gained": the
    # same, where neither had been clearly ahead. "lost": `one` no longer clearly beats `other`.
    kind: Literal["reversed", "lost", "gained"]
    one: int
    other: int


def leaders(standing: Standing) -> list[int]:
    """The options that nothing clearly beats, the best first."""
    beaten = {worse for _, worse in standing.clear}
    return [one for one in standing.order if one not in beaten]


def overturns(before: Standing, after: Standing) -> list[Overturn]:
    """Empty if, and only if, the same options lead. The gravest come first."""
    led, lead = leaders(before), leaders(after)
    found = [
        Overturn("reversed" if (leader, one) in before.clear else "gained", one, leader)
        for leader in led
        for one in after.order
        if (one, leader) in after.clear
    ]
    found += [
        Overturn("lost", one, newcomer)
        for newcomer in lead
        for one in before.order
        if (one, newcomer) in before.clear
    ]
    return sorted(found, key=lambda one: KINDS.index(one.kind))
