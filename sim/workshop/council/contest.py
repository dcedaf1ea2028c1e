"""The closed rounds of a council, played out for every team."""

import threading
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from sim.engine.ir.ops import Value
from sim.play.course import Course, play_out
from sim.play.game import Decisions
from sim.play.setups import Setup
from sim.play.yardsticks import Yardstick, yardsticks
from sim.text.numbers import amount

# Every screen wants the yardsticks at once; the first finds them and the others wait for that.
_searching = threading.Lock()


# Every team asks for its part of this in the seconds after a round closes.
@lru_cache(maxsize=8)
def _played(setup: Setup, seed: int, teams: tuple[Decisions, ...]) -> Course:
    decisions = np.array(teams, dtype=np.float64)

    def decide(round_: int, _assessed: Value) -> tuple[Value, Value]:
        return decisions[:, round_, 0], decisions[:, round_, 1]

    return play_out(setup, np.full(len(teams), seed), decide, len(teams[0]))


@dataclass(frozen=True)
class Contest:
    """It has at least one team. Each has one entry in each list, and one run in `course`."""

    setup: Setup
    seed: int
    names: list[str]
    decisions: tuple[Decisions, ...]
    # The round in which each came.
    joined: list[int]
    # The closed rounds, since it came, in which each is known to have sent nothing.
    missed: list[list[int]]

    @cached_property
    def course(self) -> Course:
        return _played(self.setup, self.seed, self.decisions)

    @property
    def rounds_played(self) -> int:
        return len(self.decisions[0])

    @property
    def is_over(self) -> bool:
        return self.rounds_played >= self.setup.rounds

    @property
    def others(self) -> tuple[Yardstick, ...]:
        with _searching:
            return yardsticks(self.setup, self.seed)

    @property
    def opening(self) -> str:
        return amount(self.setup.lever.default, self.setup.lever.unit)

    @property
    def results(self) -> Value:
        """Until the end the scores are secret, as their bonus goes by the true stock."""
        return self.course.score if self.is_over else self.course.earned

    @property
    def order(self) -> list[int]:
        """The runs, from the best result down."""
        return [int(run) for run in np.argsort(-self.results, kind="stable")]

    @property
    def places(self) -> list[int]:
        return [self.place(run)[0] for run in range(len(self.names))]

    def place(self, run: int) -> tuple[int, int]:
        """Its place, and how many others share that, to within rounding."""
        results = self.results
        tied = np.isclose(results, results[run], rtol=1e-9, atol=0)
        return 1 + int((results[~tied] > results[run]).sum()), int(tied.sum()) - 1
