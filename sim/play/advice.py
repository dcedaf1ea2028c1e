"""Changes to a finished game that would have paid, and not only in hindsight."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from sim.engine.ir.ops import Value
from sim.play.course import LAG, Course, play_out
from sim.play.game import Decisions, Game
from sim.play.rule_search import SAFE, other_seeds, stops
from sim.play.setups import Setup
from sim.text.messages import msg, sentences
from sim.text.numbers import amount

# A change is tried in this many futures. For one round's, they are the nearest from a pool.
FUTURES, _POOL = 30, 150
# Nearness goes by so many of the latest assessments, and may be so many standard errors at most.
_REMEMBERED, _FARTHEST = 3, 2
# No advice goes further above what the player was used to, as nobody could have known to dare it.
_MOST_RISE = 1.5
_FACTORS = (0.2, 0.35, 0.5, 0.75, 0.9, 1.1, 1.25, _MOST_RISE)
_ALTERNATIVES = 13
# How many rounds' changes go on to be tried on other luck.
_ROUNDS_TESTED = 4
# A gain of less than this share of the score is not worth a word.
_NOTICEABLE = 0.005
_MOSTLY = 2 / 3


@dataclass(frozen=True)
class Change:
    # Each round's decision, as changed.
    plan: tuple[float, ...]
    # The round that is changed, or None if all were multiplied by `factor`.
    round: int | None
    factor: float
    # On the game's own luck.
    gain: float
    # The futures that it was tried in, and in how many of them each thing is so.
    seeds: tuple[int, ...]
    pays_in: int
    harmed_in: int
    harmed_before: int


@dataclass(frozen=True)
class Advice:
    """Either is None if no such change holds."""

    every_round: Change | None
    one_round: Change | None


@dataclass(frozen=True)
class _Idea:
    plan: Value
    round: int | None
    factor: float = 1


def advice_on(game: Game, since: int = 0) -> Advice:
    """`since` is a latecomer's first round."""
    return _advice(game.setup, game.seed, game.decisions, since)


@lru_cache(maxsize=256)
def _advice(setup: Setup, seed: int, decisions: Decisions, since: int) -> Advice:
    own, surveys = np.array(decisions, dtype=np.float64).T

    def played(plans: Value, seeds: NDArray[np.int64]) -> Course:
        return play_out(setup, seeds, lambda round_, _: (plans[:, round_], surveys[round_]))

    # One batch: the game as played in the pool's futures and on its own luck, then each idea.
    ideas, pool = _ideas(setup, own, since), other_seeds(_POOL)
    plans = np.array([*[own] * (_POOL + 1), *(idea.plan for idea in ideas)])
    first = played(plans, np.append(pool, np.full(1 + len(ideas), seed)))
    scores, harmed = first.score, first.harmed
    gains = scores[_POOL + 1 :] - scores[_POOL]
    worthwhile = (gains > _NOTICEABLE * abs(scores[_POOL])) & ~harmed[_POOL + 1 :]

    ranked = [place for place in np.argsort(-gains, kind="stable").tolist() if worthwhile[place]]
    trials = list(_trials(ideas, ranked, first, float(np.median(own[since:]))))
    if not trials:
        return Advice(None, None)

    plans = np.array([ideas[place].plan for place, _ in trials]).repeat(FUTURES, axis=0)
    second = played(plans, pool[np.hstack([runs for _, runs in trials])])
    outcomes = (one.reshape(-1, FUTURES) for one in (second.score, second.harmed))
    held = []
    for (place, runs), score, harm in zip(trials, *outcomes, strict=True):
        idea, elsewhere = ideas[place], score - scores[runs]
        counts = (int(one.sum()) for one in (elsewhere > 0, harm, harmed[runs]))
        plan, seeds = tuple(idea.plan.tolist()), tuple(pool[runs].tolist())
        change = Change(plan, idea.round, idea.factor, float(gains[place]), seeds, *counts)
        if _holds(change, elsewhere, rises=bool((idea.plan > own).any())):
            held.append(change)
    return _chosen(sorted(held, key=lambda one: -one.gain), own)


def _chosen(held: list[Change], own: Value) -> Advice:
    """`held` starts with the largest gain. A change of one round may stand alone, or add to it."""
    if not held or held[0].round is not None:
        return Advice(None, held[0] if held else None)
    every, singles = held[0], (one for one in held if one.round is not None)
    # They must not pull in opposite directions.
    alike = (one for one in singles if (every.factor > 1) == (sum(one.plan) > own.sum()))
    return Advice(every, next(alike, None))


def _ideas(setup: Setup, own: Value, since: int) -> list[_Idea]:
    ideas, rounds = [], np.arange(setup.rounds)
    for factor in _FACTORS:
        plan = np.where(rounds < since, own, own * factor)
        plan = plan.round() if setup.lever.whole else plan
        if setup.lever.valid[0] <= plan.min() and plan.max() <= setup.lever.valid[1]:
            ideas.append(_Idea(plan, None, factor))
    usual, every = np.median(own[since:]), np.array(setup.lever.positions(), dtype=np.float64)
    spread = stops(setup, _ALTERNATIVES)
    for round_ in range(since, setup.rounds):
        # To take more in the last round only pays because the game ends.
        most = max(own[round_] * (_MOST_RISE if round_ < setup.rounds - 1 else 1), usual)
        allowed = every[every <= most]
        near = allowed[np.abs(allowed - np.array([[usual], [np.max(allowed)]])).argmin(axis=1)]
        for value in np.union1d(spread[spread <= allowed.max()], near):
            ideas.append(_Idea(np.where(rounds == round_, value, own), round_))
    return ideas


def _trials(
    ideas: list[_Idea], ranked: list[int], first: Course, usual: float
) -> Iterator[tuple[int, NDArray[np.intp]]]:
    """The places of the ideas that go on to other luck, best first, each with its pool's runs."""
    by_round: dict[int, list[int]] = {}
    for place in ranked:
        if (round_ := ideas[place].round) is None:
            yield place, np.arange(FUTURES)
        else:
            by_round.setdefault(round_, []).append(place)
    for round_, places in list(by_round.items())[:_ROUNDS_TESTED]:
        if len(nearest := _nearest(first, round_)) == FUTURES:
            # The best on this luck may be too bold for any other, so a plain one is tried too.
            plain = places[int(np.argmin([abs(ideas[p].plan[round_] - usual) for p in places]))]
            yield from ((place, nearest) for place in dict.fromkeys((places[0], plain)))


def _nearest(course: Course, round_: int) -> NDArray[np.intp]:
    """The pool's runs whose true stocks best fit what the player had been told by that round."""
    setup, misses = course.setup, [np.zeros(_POOL)]
    errors = course.assessment_errors[:, _POOL]
    for given in range(max(0, round_ + 1 - _REMEMBERED), round_ + 1):
        lag = 0 if given and course.surveyed[given - 1][_POOL] else LAG
        year = max(0, course.prelude + given * setup.years_a_round - lag)
        for one in course.stocks if errors[given] else ():
            truth = np.minimum(one.status[year][:_POOL], setup.highest_assessment)
            ratio = np.maximum(truth, 1e-9) / max(one.assessed[given][_POOL], 1e-9)
            misses.append((np.log(ratio) / errors[given]) ** 2)
    distance = np.sqrt(np.sum(misses, axis=0) / max(1, len(misses) - 1))
    nearest = np.argsort(distance, kind="stable")[:FUTURES]
    return np.asarray(nearest[distance[nearest] <= _FARTHEST])


def _holds(change: Change, gains: Value, *, rises: bool) -> bool:
    # Two standard errors, as the best of many changes may well have been lucky twice.
    is_clear = gains.mean() > 2 * gains.std() / np.sqrt(FUTURES)
    most_harm = SAFE * FUTURES / 2 if rises else min(SAFE * FUTURES, change.harmed_before)
    return bool(is_clear and change.pays_in >= _MOSTLY * FUTURES and change.harmed_in <= most_harm)


def in_words(game: Game, advice: Advice) -> list[str]:
    """A paragraph for each change."""
    said: list[str] = [
        sentences(_what(game, change), _elsewhere(change))
        for change in (advice.every_round, advice.one_round)
        if change
    ]
    none = msg(
        "We found no change to your decisions that is both safe and clearly better, on this luck "
        "and on other luck."
    )
    return said or [none]


def _what(game: Game, change: Change) -> str:
    gain, unit = amount(change.gain, game.setup.score_unit), game.setup.lever.unit
    if change.round is not None:
        return msg(
            "Round {round} ({years}) could have gone better. It was played at {chosen}; with "
            "{better}, and every other decision the same, you would have scored {gain} more.",
            round=change.round + 1,
            years=game.setup.years_of(change.round),
            chosen=amount(game.decisions[change.round][0], unit),
            better=amount(change.plan[change.round], unit),
            gain=gain,
        )
    if change.factor > 1:
        return msg(
            "You could have allowed more. With each of your decisions {share:.0%} higher, you "
            "would have scored {gain} more.",
            share=change.factor - 1,
            gain=gain,
        )
    return msg(
        "You allowed too much. With each of your decisions {share:.0%} lower, you would have "
        "scored {gain} more.",
        share=1 - change.factor,
        gain=gain,
    )


def _elsewhere(change: Change) -> str:
    counts = {"some": change.pays_in, "futures": FUTURES}
    if change.round is None:
        pays = msg("That also pays in {some} of {futures} other futures.", **counts)
    else:
        pays = msg(
            "That also pays in {some} of {futures} other futures that fit what you had been told "
            "by then.",
            **counts,
        )
    if not change.harmed_in:
        return sentences(pays, msg("It harms a stock in none of them."))
    risk = msg(
        "It harms a stock in {after} of the {futures}, against {before} with your own decisions.",
        after=change.harmed_in,
        before=change.harmed_before,
        futures=FUTURES,
    )
    return sentences(pays, risk)
