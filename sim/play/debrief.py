"""After a game: the truth, what others would have made of the same luck, and the costliest turn."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from sim.engine.ir.ops import Value
from sim.play.course import Course, by_rule, play_out
from sim.play.desk import beliefs, level_of
from sim.play.game import Game
from sim.play.setups import ROUNDS, Rule, Setup
from sim.report.parts import Cell, Column, Dots, Figure, Layer, Line, Paragraph, Report, Table, Tone
from sim.spec.futures import seeds_after
from sim.text.numbers import amount

_FUTURES, _ALTERNATIVES, _PARTS = 20, 21, 3


@dataclass(frozen=True)
class Regret:
    round: int
    better: float
    gain: float


@lru_cache(maxsize=64)
def best_rule(setup: Setup) -> Rule:
    """Found on other luck than any game's, so that it has no hindsight."""
    levels = setup.standard.level * np.linspace(0.5, 1.6, 12)
    knees = setup.reference_points.target * np.array([0, 0.5, 0.8, 1])
    table = np.meshgrid(levels, knees, [0, 0.5, 1], seeds_after(0, _FUTURES), indexing="ij")
    level, knee, following, seeds = (axis.ravel() for axis in table)

    def scores(runs: NDArray[np.intp]) -> Value:
        rule = Rule(level[runs], knee[runs], following[runs])
        return play_out(setup, seeds[runs].astype(np.int64), by_rule(setup, rule)).score

    # In parts, as long delays make a run's state large.
    score = np.hstack([scores(runs) for runs in np.split(np.arange(len(seeds)), _PARTS)])
    best = _FUTURES * int(score.reshape(-1, _FUTURES).mean(axis=1).argmax())
    return Rule(level[best], knee[best], following[best])


def costliest(game: Game, score: float, since: int = 0) -> Regret:
    """The one decision that would have gained most if changed, with all the others as they were."""
    stops = np.array(game.setup.lever.positions(), dtype=np.float64)
    scored = stops[np.linspace(0, len(stops) - 1, _ALTERNATIVES).round().astype(int)]
    rounds, values = (axis.ravel() for axis in np.meshgrid(np.arange(since, ROUNDS), scored))

    def decide(round_: int, _assessed: Value) -> tuple[Value, bool]:
        value, survey = game.decisions[round_]
        return np.where(rounds == round_, values, value), survey

    scores = play_out(game.setup, np.full(len(rounds), game.seed), decide).score
    best = int(scores.argmax())
    return Regret(int(rounds[best]), float(values[best]), max(0.0, float(scores[best]) - score))


@lru_cache(maxsize=16)
def rivals(setup: Setup, seed: int) -> dict[str, Course]:
    seeds = np.array([seed])
    return {
        setup.otherwise_is: play_out(setup, seeds, lambda *_: (None, 0), settings=setup.otherwise),
        "The standard rule": play_out(setup, seeds, by_rule(setup, setup.standard)),
        "The best rule found": play_out(setup, seeds, by_rule(setup, best_rule(setup))),
    }


def debrief(game: Game, course: Course | None = None, since: int = 0) -> tuple[Report, Regret]:
    """`course` is the game's own, if played out already. `since` is a latecomer's first round."""
    setup, own, others = game.setup, course or game.course(), rivals(game.setup, game.seed)
    score, regret = float(own.score[0]), costliest(game, float(own.score[0]), since)
    courses = {"You": own, **others}
    beaten = sum(score > course.score[0] for course in others.values())
    verdict = (
        f"You scored {amount(score, '$')}, which beats {beaten or 'none'} of the {len(others)} "
        "others on the same luck. You handed over a stock at "
        f"{level_of(setup, own.status[-1][0])}; the last assessment said "
        f"{own.assessed[-1][0]:.0%}."
    )
    catch_unit = setup.model.series["harvest"].unit
    columns = [
        Column("Manager"),
        *(Column(label, "$", 0, spoken=True) for label in ("Score", "Earned", "Bonus")),
        Column("Mean catch", catch_unit),
        *(Column(label, "share") for label in ("Lowest stock", "Stock handed over")),
    ]
    rows: list[list[Cell]] = [
        [name, *map(float, _figures(course))] for name, course in courses.items()
    ]
    x_title, unit = (
        "" if setup.model.about.start_year else "year",
        f"% of {setup.reference_points.reference}",
    )
    years = np.arange(setup.first_year, setup.year_of(ROUNDS) + 1)
    tones: list[Tone] = ["policy", "baseline", 1, 2]
    stocks = [
        Line(name, years, 100 * np.hstack(course.status[course.prelude :]), tone)
        for (name, course), tone in zip(courses.items(), tones, strict=True)
    ]
    catches: list[Layer] = [
        Line(name, years[:-1], course.played("harvest")[:, 0], tone)
        for (name, course), tone in zip(courses.items(), tones, strict=True)
    ]
    if real := setup.otherwise.get("imposed_catch"):
        catches.append(
            Dots("What was really caught", years[:-1], [real[year] for year in years[:-1]])
        )
    truth: list[Layer] = [*beliefs(own), Line("The truth", years, stocks[0].y)]
    report: Report = [
        Paragraph(verdict),
        Paragraph(_regret_in_words(game, regret, score)),
        *(
            [Paragraph("This was a replay, so you had seen this luck before.", "warning")]
            * game.replayed
        ),
        Figure("truth", "The truth, and what you were told", x_title, unit, truth, wide=True),
        Table("scores", "On the same luck", columns, rows),
        Figure("stocks", "The true stock", x_title, unit, stocks[::-1]),
        Figure("catches", "Catch", x_title, catch_unit, catches[::-1]),
        Paragraph(_footnote(game), "footnote"),
    ]
    return report, regret


def _figures(course: Course) -> list[float]:
    status = np.hstack(course.status[course.prelude :])
    money = (course.score[0], course.earned[0], course.bonus[0])
    return [*money, course.played("harvest").mean(), status.min(), status[-1]]


def _regret_in_words(game: Game, regret: Regret, score: float) -> str:
    lever = game.setup.lever
    if regret.gain <= 0.002 * abs(score):
        return "No single decision, changed on its own, would have done noticeably better."
    chosen, better = (
        amount(value, lever.unit) for value in (game.decisions[regret.round][0], regret.better)
    )
    return (
        f"Round {regret.round + 1} ({game.setup.years_of(regret.round)}) cost you most. It was "
        f"played at {chosen}; with {better}, and every other decision the same, you would have "
        f"scored {amount(regret.gain, '$')} more."
    )


def _footnote(game: Game) -> str:
    setup, rule = game.setup, best_rule(game.setup)
    manner = {
        0: "whatever its size",
        0.5: "half following its size",
        1: "in proportion to its size",
    }
    cut = f", and cuts back below {rule.knee:.0%}" if rule.knee else ""
    history = "History is the real catch, imposed on this model. " * (
        "imposed_catch" in setup.otherwise
    )
    return (
        f"The standard rule is {setup.standard_is}. The best of 144 rules, tried on {_FUTURES} "
        f"other futures, allows {amount(rule.level, setup.lever.unit)} from a stock on target, "
        f"{manner[rule.following]}{cut}. Both see only the usual assessments. {history}"
        f"The goal, the surveys and the luck are ours. "
        f"Money is in {setup.reference_points.dollars}, not "
        f"discounted. Seed {game.seed}. {setup.model.caveat_on({})}"
    ).strip()
