"""The search for a game's best rule, on other luck than any game's."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from sim.engine.ir.ops import Value
from sim.play.course import by_rule, play_out
from sim.play.setups import Setup
from sim.spec.futures import seeds_after
from sim.spec.game import Rule

FUTURES = 50
# A way to manage is safe if it harms a stock in no more than this share of futures.
SAFE = 0.1
# Every rule is tried on a few futures, and the most promising on them all.
_FEW_FUTURES, _FINALISTS = 10, 12
_MOST_STEADY = 81
# Long delays make a run's state large.
_RUNS_AT_ONCE = 1000


@dataclass(frozen=True)
class Record:
    """How a way to manage does over the `FUTURES` other futures."""

    score: float
    harmed_in: int


@dataclass(frozen=True)
class Search:
    rule: Rule
    best: Record
    standard: Record
    # The run with no manager, unless that is history, which has only its own luck.
    otherwise: Record | None
    # Whether a rule that scored more was passed over, as unsafe.
    passed_over: bool

    @property
    def beats_otherwise(self) -> bool:
        return self.otherwise is None or self.best.score >= self.otherwise.score


def other_seeds(count: int = FUTURES) -> NDArray[np.int64]:
    return seeds_after(0, count)


def stops(setup: Setup, most: int) -> Value:
    """Positions of the lever, evenly spread from end to end."""
    every = np.array(setup.lever.positions(), dtype=np.float64)
    return np.unique(every[np.linspace(0, len(every) - 1, most).round().astype(int)])


def _tried(setup: Setup, rules: Value, futures: int) -> tuple[Value, Value]:
    """For each row of level, knee and following: its mean score, and how often it does harm."""
    scores, harms, each = [], [], _RUNS_AT_ONCE // futures
    for first in range(0, len(rules), each):
        some = rules[first : first + each]
        rule = Rule(*some.repeat(futures, axis=0).T)
        course = play_out(setup, np.tile(other_seeds(futures), len(some)), by_rule(setup, rule))
        scores.append(course.score.reshape(-1, futures).mean(axis=1))
        harms.append(course.harmed.reshape(-1, futures).sum(axis=1))
    return np.hstack(scores), np.hstack(harms)


def _finalists(setup: Setup) -> Value:
    levels = setup.standard.level * np.linspace(0.3, 1.8, 16)
    knees = setup.roles.stocks[0].points.target * np.array([0, 0.5, 0.8, 1])
    rules = np.array(np.meshgrid(levels, knees, [0, 0.5, 1])).reshape(3, -1).T
    scores, harms = _tried(setup, rules, _FEW_FUTURES)
    order = np.argsort(-scores, kind="stable")
    harmless = order[harms[order] == (harms.min() if setup.best_is_safe else 0)]
    return np.asarray(rules[np.union1d(order[:_FINALISTS], harmless[:_FINALISTS])])


@lru_cache(maxsize=64)
def search(setup: Setup) -> Search:
    """The safe rule that scores most. Some games let a plain one that beats it take its place."""
    standard = setup.standard
    steady = np.union1d(stops(setup, _MOST_STEADY), [setup.lever.default])
    plain = [[standard.level, standard.knee, standard.following], *([v, 0, 0] for v in steady)]
    rules = np.vstack([plain, _finalists(setup)])
    scores, harms = _tried(setup, rules, FUTURES)
    to_beat, otherwise = scores[: len(plain)].max(), None
    if not setup.replays_history:
        alone = play_out(setup, other_seeds(), lambda *_: (None, 0), settings=setup.otherwise)
        otherwise = Record(float(alone.score.mean()), int(alone.harmed.sum()))
        to_beat = max(to_beat, otherwise.score)
    if setup.best_is_safe:
        # A depleted stock may end below its limit with no fishing at all. No rule is to blame.
        fit = harms <= harms.min() + SAFE * FUTURES
    else:
        fit = (harms <= SAFE * FUTURES) & (scores >= to_beat)
    best = int(np.where(fit | ~fit.any(), scores, -np.inf).argmax())
    records = [Record(float(scores[one]), int(harms[one])) for one in (best, 0)]
    passed_over = bool(scores[best] < scores.max())
    return Search(Rule(*rules[best].tolist()), records[0], records[1], otherwise, passed_over)
