"""Every option run again with one assumption moved, to see whether the answer changes."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from sim.analysis.measure import Measure, YearlyRuns
from sim.analysis.objectives import Objective, Verdict
from sim.analysis.options import numbers_of
from sim.analysis.scorecard import Scorecard, measures_for
from sim.analysis.standings import Standing
from sim.analysis.terms import Term
from sim.analysis.trials import Tally, Trials
from sim.briefing.overturns import Overturn, leaders, overturns
from sim.engine.ir.ops import Value
from sim.engine.settings.kinds import Number
from sim.scenarios.scenario import Scenario

# How far each assumption is moved either way. A move that changes the answer is tried smaller.
FAR, NEAR = 0.25, 0.1
MOST_FUTURES = 200


@dataclass(frozen=True)
class Watched:
    """A figure that the answer rests on."""

    measure: Measure
    term: Term
    # Without one, it is the lead on the measure that is watched.
    objective: Objective | None = None

    @property
    def key(self) -> str:
        return self.objective.typed if self.objective else self.measure.name

    def shown(self, value: float) -> str:
        """Near an objective's bound, with the digits that set it apart."""
        objective = self.objective
        return Verdict(objective, value).figure if objective else self.measure.shown(value)

    def standing(self, scored: Sequence[Scorecard], futures: int | None = None) -> Standing:
        each = (one.by_term[self.term.name][self.measure.name][:futures] for one in scored)
        return Standing(self.measure, list(each))


@dataclass(frozen=True)
class Move:
    setting: Number
    # As a share of the value that was set; negative if it is lowered.
    share: float
    # Its new value under each option.
    values: tuple[float, ...]


@dataclass(frozen=True)
class Upset:
    """One way in which a move changes the answer."""

    move: Move
    watched: Watched
    standing: Standing
    # For an objective, the option that passes or fails where it did not.
    change: Overturn | int


@dataclass(frozen=True)
class Sensitivity:
    watched: Sequence[Watched] = ()
    futures: int = 0
    # Each list has a standing for each of `watched`, in those futures.
    as_set: Sequence[Standing] = ()
    moved: Sequence[tuple[Move, Sequence[Standing]]] = ()
    # Those of the smallest moves come first.
    upsets: Sequence[Upset] = ()

    @property
    def settings(self) -> list[Number]:
        return list({move.setting.name: move.setting for move, _ in self.moved}.values())


def to_watch(ranked: Sequence[Measure], term: Term, settled: Sequence[Objective]) -> list[Watched]:
    """The goal comes first."""
    objectives = (Watched(one.measure, one.years or term, one) for one in settled)
    return [*(Watched(measure, term) for measure in ranked), *objectives]


def runs_needed(every: Sequence[Trials]) -> int:
    """Without the few smaller moves, which are not known beforehand."""
    return len(_far_moves(every)) * len(every) * min(every[0].futures, MOST_FUTURES)


def tested(
    every: Sequence[Trials], scored: Sequence[Scorecard], watched: Sequence[Watched], tally: Tally
) -> Sensitivity:
    futures = min(every[0].futures, MOST_FUTURES)
    fewer = [replace(one, futures=futures) for one in every]
    in_full = [one.standing(scored) for one in watched]
    as_set = [one.standing(scored, futures) for one in watched]
    moved: list[tuple[Move, Sequence[Standing]]] = []

    def upsets_of(moves: Sequence[Move]) -> list[Upset]:
        results = list(zip(moves, _standings(fewer, moves, watched, tally), strict=True))
        moved.extend(results)
        return [
            upset
            for move, standings in results
            for its in zip(watched, standings, in_full, as_set, strict=True)
            for upset in _upsets(move, *its)
        ]

    far, scenarios = upsets_of(_far_moves(every)), [one.scenario for one in every]
    smaller = (
        near
        for move in {(one.move.setting.name, one.move.share): one.move for one in far}.values()
        if (near := _move(scenarios, move.setting, float(np.copysign(NEAR, move.share))))
        and near.values != move.values
    )
    upsets = sorted([*far, *upsets_of(list(smaller))], key=lambda one: abs(one.move.share))
    return Sensitivity(watched, futures, as_set, moved, upsets)


def _upsets(
    move: Move, watched: Watched, moved: Standing, in_full: Standing, as_set: Standing
) -> Iterator[Upset]:
    """What the fewer futures alone would change is not put down to the move."""
    if objective := watched.objective:
        for option in range(len(moved.values)):
            now, *before = (
                objective.passes(one.values[option]) for one in (moved, in_full, as_set)
            )
            if now not in before:
                yield Upset(move, watched, moved, option)
    elif set(leaders(moved)) != set(leaders(as_set)):
        yield from (Upset(move, watched, moved, one) for one in overturns(in_full, moved))


def _far_moves(every: Sequence[Trials]) -> list[Move]:
    """Only of assumptions that every option has, so that all meet the same change."""
    scenarios = [one.scenario for one in every]
    movable = [numbers_of(one) for one in scenarios]
    settings = (
        movable[0][name]
        for name in scenarios[0].model.studied
        if all(name in its and not its[name].lever for its in movable)
        and None not in (one.value(name) for one in scenarios)
    )
    moves = (_move(scenarios, setting, share) for setting in settings for share in (-FAR, FAR))
    return [move for move in moves if move]


def _move(scenarios: Sequence[Scenario], setting: Number, share: float) -> Move | None:
    """As far as the setting allows. None if it stays, or cannot move alike in every option."""
    values, shares = [], set()
    for scenario in scenarios:
        own, value = scenario.model.settings[setting.name], scenario.value(setting.name)
        assert isinstance(own, Number)
        moved = float(np.clip(value + abs(value) * share, *own.valid))
        values.append(float(round(moved)) if own.whole else moved)
        if value:
            shares.add(round((values[-1] - value) / abs(value), 2))
    if len(shares) != 1 or not any(shares):
        return None
    return Move(setting, shares.pop(), tuple(values))


def _standings(
    every: Sequence[Trials], moves: Sequence[Move], watched: Sequence[Watched], tally: Tally
) -> list[list[Standing]]:
    if not moves:
        return []
    # As (options, watched, moves, futures).
    each = np.array([_each(one, place, moves, watched, tally) for place, one in enumerate(every)])
    return [
        [Standing(one.measure, list(each[:, place, move])) for place, one in enumerate(watched)]
        for move in range(len(moves))
    ]


def _each(
    trials: Trials, option: int, moves: Sequence[Move], watched: Sequence[Watched], tally: Tally
) -> Value:
    """All the moves are one batch."""
    scenario = trials.scenario
    changes = {
        name: np.array(
            [m.values[option] if m.setting.name == name else scenario.value(name) for m in moves],
            float,
        )
        for name in {move.setting.name for move in moves}
    }
    offered = measures_for(trials.uncut or scenario) | measures_for(scenario)
    own = [(offered[one.measure.name], one.term) for one in watched]
    parts = []
    for result in trials.results(changes, [n for one, _ in own for n in one.needs], tally):
        yearly = YearlyRuns(scenario.model, result)
        parts.append(np.array([measure.of_each(yearly, term) for measure, term in own]))
    return np.concatenate(parts, axis=1).reshape(len(own), len(moves), trials.futures)
