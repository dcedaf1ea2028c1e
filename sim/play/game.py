"""A game is its fishery, its seed and the decisions so far. All else is played out from those."""

import secrets
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from sim.play.course import Course, play_out
from sim.play.setups import FORMAT, Setup, setup_for
from sim.scenarios.scenario import Scenario, from_document
from sim.spec.game import ROUNDS
from sim.text.errors import InputError
from sim.text.messages import msg

# For each round: the lever's value, and whether a survey was bought.
Decisions = tuple[tuple[float, bool], ...]


def new_seed() -> int:
    """Never one of the first few, on which the best rule is found."""
    return 1000 + secrets.randbelow(2**32 - 1000)


@dataclass(frozen=True)
class Game:
    scenario: Scenario
    # Secret until the end, as the truth can be worked out from it.
    seed: int
    decisions: Decisions = ()
    # Whether the player has seen this luck before.
    replayed: bool = False
    format: int = FORMAT
    # Only a council has fewer, and its room stores that.
    rounds: int = ROUNDS

    @property
    def setup(self) -> Setup:
        return setup_for(self.scenario, self.format, self.rounds)

    @property
    def is_over(self) -> bool:
        return len(self.decisions) >= self.rounds

    def decided(self, round_: int, typed: object, survey: bool) -> "Game":
        """A decision for any round but the open one changes nothing, so a double click is safe."""
        if round_ != len(self.decisions) or self.is_over:
            return self
        value = self.setup.lever.check(typed) or 0
        return replace(
            self, decisions=(*self.decisions, (value, survey and round_ < self.rounds - 1))
        )

    def again_from(self, round_: int) -> "Game":
        if not self.is_over or round_ not in range(self.rounds):
            raise InputError(
                msg("Only a finished game can be replayed, from one of its own rounds.")
            )
        return replace(self, decisions=self.decisions[:round_], replayed=True)

    def course(self) -> Course:
        seeds = np.array([self.seed])
        return play_out(
            self.setup, seeds, lambda round_, _: self.decisions[round_], len(self.decisions)
        )

    def to_document(self) -> dict[str, Any]:
        return {
            "format": self.format,
            "scenario": self.scenario.to_document(),
            "seed": self.seed,
            "decisions": [list(decision) for decision in self.decisions],
            "replayed": self.replayed,
        }


def game_from(document: Mapping[str, Any]) -> Game:
    if document["format"] not in range(1, FORMAT + 1):
        raise InputError(msg("That game was saved by a newer Yellowtail; upgrade to open it."))
    decisions = tuple((value, survey) for value, survey in document["decisions"])
    scenario = from_document(document["scenario"])
    return Game(scenario, document["seed"], decisions, document["replayed"], document["format"])
