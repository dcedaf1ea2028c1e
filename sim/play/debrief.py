"""After a game: the truth, what others would have made of the same luck, and the costliest turn."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from sim.engine.ir.ops import Value
from sim.play import choke
from sim.play.course import Course, by_rule, play_out
from sim.play.desk import beliefs, status_unit
from sim.play.game import Game
from sim.play.setups import Setup
from sim.report.parts import Cell, Column, Dots, Figure, Layer, Line, Paragraph, Report, Table, Tone
from sim.spec.futures import seeds_after
from sim.spec.game import ROUNDS, Rule
from sim.spec.roles import FishStock
from sim.text.messages import listed, msg, plural, sentences
from sim.text.numbers import amount, formatted

_FUTURES, _ALTERNATIVES, _PARTS = 20, 21, 3
# A gain of less than this share of the score is not worth a word.
_NOTICEABLE = 0.002


@dataclass(frozen=True)
class Regret:
    round: int
    better: float
    # 0 if no change is worth naming.
    gain: float
    # The stocks that end collapsed under the better decision.
    collapsed: tuple[FishStock, ...]
    # In how many other futures the same change pays, where that is tested.
    pays_in: int | None = None


@lru_cache(maxsize=64)
def best_rule(setup: Setup) -> Rule:
    """Found on other luck than any game's, so that it has no hindsight."""
    levels = setup.standard.level * np.linspace(0.5, 1.6, 12)
    knees = setup.roles.stocks[0].points.target * np.array([0, 0.5, 0.8, 1])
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

    tried = _changed(game, rounds, values, np.full(len(rounds), game.seed))
    gains = np.where(tried.score - score > _NOTICEABLE * abs(score), tried.score - score, 0)
    pays = None
    if game.setup.tests_advice:
        for one in tried.stocks:
            gains[one.status[-1] < one.stock.points.limit] = 0
        elsewhere = np.zeros((len(rounds), _FUTURES))
        elsewhere[gains > 0] = _gains_elsewhere(game, rounds[gains > 0], values[gains > 0])
        pays = (elsewhere > 0).sum(axis=1)
        # Two standard errors, as the best of many changes may well have been lucky twice.
        clear = elsewhere.mean(axis=1) > 2 * elsewhere.std(axis=1) / np.sqrt(_FUTURES)
        gains[(pays <= _FUTURES / 2) | ~clear] = 0
    best = int(gains.argmax())
    collapsed = tuple(one.stock for one in tried.stocks if one.collapsed[best])
    gain, pays_in = float(gains[best]), None if pays is None else int(pays[best])
    return Regret(int(rounds[best]), float(values[best]), gain, collapsed, pays_in)


def _changed(game: Game, rounds: Value, values: Value, seeds: NDArray[np.int64]) -> Course:
    """A run of the game for each of these, with that round played at that value."""

    def decide(round_: int, _assessed: Value) -> tuple[Value, bool]:
        value, survey = game.decisions[round_]
        return np.where(rounds == round_, values, value), survey

    return play_out(game.setup, seeds, decide)


def _gains_elsewhere(game: Game, rounds: Value, values: Value) -> Value:
    """What each change adds to the score in other futures, as (changes, futures)."""
    # The last has no such round, so it is the game as it was played.
    rounds, values = np.append(rounds, ROUNDS), np.append(values, 0)
    seeds = np.tile(seeds_after(0, _FUTURES), len(rounds))
    tried = _changed(game, rounds.repeat(_FUTURES), values.repeat(_FUTURES), seeds)
    scores = tried.score.reshape(-1, _FUTURES)
    return np.asarray(scores[:-1] - scores[-1])


@lru_cache(maxsize=16)
def rivals(setup: Setup, seed: int) -> dict[str, Course]:
    seeds = np.array([seed])
    return {
        setup.otherwise_is: play_out(setup, seeds, lambda *_: (None, 0), settings=setup.otherwise),
        msg("The standard rule"): play_out(setup, seeds, by_rule(setup, setup.standard)),
        msg("The best rule found"): play_out(setup, seeds, by_rule(setup, best_rule(setup))),
    }


def upset(setup: Setup, seed: int) -> str:
    """Explains it if the best rule lost to another yardstick."""
    *others, best = (course.score[0] for course in rivals(setup, seed).values())
    if best >= max(others):
        return ""
    return msg(
        "The best rule found is the best on average among the rules that were tried. On this "
        "luck another yardstick beat it."
    )


def debrief(
    game: Game, course: Course | None = None, since: int = 0, among_teams: str = ""
) -> tuple[Report, Regret]:
    """`course` is the game's own, if played out already.

    In a room, `since` is a latecomer's first round, and `among_teams` says how the team placed.
    """
    setup, own, others = game.setup, course or game.course(), rivals(game.setup, game.seed)
    score, regret = float(own.score[0]), costliest(game, float(own.score[0]), since)
    courses = {msg("You"): own, **others}
    beaten = sum(score > course.score[0] for course in others.values())
    roles = setup.roles
    columns = [
        Column(msg("Manager")),
        *(Column(one, "$", 0, spoken=True) for one in (msg("Score"), msg("Earned"), msg("Bonus"))),
        Column(setup.catch_title(msg("Mean catch")), setup.catch_unit),
        *([choke.uncaught_column(setup)] if setup.choke else []),
        *(
            Column(roles.titled(label, stock), "share")
            for stock in roles.stocks
            for label in (msg("Lowest stock"), msg("Stock handed over"))
        ),
    ]
    rows: list[list[Cell]] = [
        [name, *map(float, _figures(course))] for name, course in courses.items()
    ]
    x_title = "" if setup.model.about.start_year else msg("year")
    years = np.arange(setup.first_year, setup.year_of(ROUNDS) + 1)
    tones: list[Tone] = ["policy", "baseline", 1, 2]
    toned = list(zip(courses.items(), tones, strict=True))
    truths, stocks = [], []
    for place, stock in enumerate(roles.stocks):
        lines = [
            Line(name, years, 100 * np.hstack(course.stocks[place].status[own.prelude :]), tone)
            for (name, course), tone in toned
        ]
        told = [*beliefs(own, own.stocks[place]), Line(msg("The truth"), years, lines[0].y)]
        title = roles.titled(msg("The truth, and what you were told"), stock)
        axes, alone = (x_title, status_unit(stock)), not roles.has_several_stocks
        truths.append(Figure(roles.named("truth", stock), title, *axes, told, wide=alone))
        title = roles.titled(msg("The true stock"), stock)
        stocks.append(Figure(roles.named("stocks", stock), title, *axes, lines[::-1]))
    catches: list[Layer] = [
        Line(name, years[:-1], course.played(roles.catch)[:, 0], tone)
        for (name, course), tone in toned
    ]
    if real := {year: setup.real_catch[year] for year in years[:-1] if year in setup.real_catch}:
        catches.append(Dots(msg("What was really caught"), list(real), list(real.values())))
    replayed = msg("This was a replay, so you had seen this luck before.")
    placing = _placing(score, beaten, len(others))
    choked: list[Paragraph | Figure] = []
    if setup.choke:
        strips = {name: choke.states(course)[:, 0] for name, course in courses.items()}
        choked = [Paragraph(choke.whole_game(own)), choke.band(setup, strips)]
    caught = setup.catch_title(msg("Catch"))
    report: Report = [
        Paragraph(sentences(*_harm(own), placing, among_teams, _handed_over(own))),
        Paragraph(_regret_in_words(game, regret)),
        *([Paragraph(replayed, "warning")] * game.replayed),
        *choked,
        *truths,
        Table("scores", msg("On the same luck"), columns, rows, upset(setup, game.seed)),
        *stocks,
        Figure("catches", caught, x_title, setup.catch_unit, catches[::-1]),
        Paragraph(_footnote(game), "footnote"),
    ]
    return report, regret


def _harm(course: Course) -> Iterator[str]:
    """A sentence for each stock that ended below its limit, with the collapsed ones first."""
    several = course.setup.roles.has_several_stocks
    for one in sorted(course.stocks, key=lambda one: not one.collapsed[0]):
        points, stock = one.stock.points, one.stock.label
        if one.collapsed[0]:
            level = points.level(points.collapse)
            if several:
                yield msg("{stock} collapsed, ending below {level}.", stock=stock, level=level)
            else:
                yield msg("The stock collapsed, ending below {level}.", level=level)
        elif one.status[-1][0] < points.limit:
            limit = points.level(points.limit)
            if several:
                yield msg("{stock} ended below its limit, {limit}.", stock=stock, limit=limit)
            else:
                yield msg("The stock ended below its limit, {limit}.", limit=limit)


def _placing(score: float, beaten: int, yardsticks: int) -> str:
    figures = {"score": amount(score, "$"), "beaten": beaten, "yardsticks": yardsticks}
    if not beaten:
        return msg(
            "You scored {score}, which beats none of the {yardsticks} yardsticks (other ways to "
            "manage, on the same luck).",
            **figures,
        )
    return msg(
        "You scored {score}, which beats {beaten} of the {yardsticks} yardsticks (other ways to "
        "manage, on the same luck).",
        **figures,
    )


def _handed_over(course: Course) -> str:
    one = course.weakest()
    level, assessed = one.stock.points.level(one.status[-1][0]), one.assessed[-1][0]
    if course.setup.roles.has_several_stocks:
        return msg(
            "The weakest stock that you handed over is {stock}, at {level}; its last assessment "
            "said {assessed:.0%}.",
            stock=one.stock.label,
            level=level,
            assessed=assessed,
        )
    return msg(
        "You handed over a stock at {level}; the last assessment said {assessed:.0%}.",
        level=level,
        assessed=assessed,
    )


def _figures(course: Course) -> list[float]:
    statuses = (np.hstack(one.status[course.prelude :]) for one in course.stocks)
    money = (course.score[0], course.earned[0], course.bonus[0])
    ends = (figure for status in statuses for figure in (status.min(), status[-1]))
    uncaught = [choke.uncaught_share(course)[0]] if course.setup.choke else []
    return [*money, course.played(course.setup.roles.catch).mean(), *uncaught, *ends]


def _regret_in_words(game: Game, regret: Regret) -> str:
    lever = game.setup.lever
    if not regret.gain:
        if game.setup.tests_advice:
            return msg(
                "We found no single change that pays on this luck, clearly pays on other luck too, "
                "and leaves every stock above its limit."
            )
        return msg("No single decision, changed on its own, would have done noticeably better.")
    chosen, better = (
        amount(value, lever.unit) for value in (game.decisions[regret.round][0], regret.better)
    )
    advice: str = msg(
        "Round {round} ({years}) cost you most. It was played at {chosen}; with {better}, and "
        "every other decision the same, you would have scored {gain} more.",
        round=regret.round + 1,
        years=game.setup.years_of(regret.round),
        chosen=chosen,
        better=better,
        gain=amount(regret.gain, "$"),
    )
    if regret.pays_in is not None:
        elsewhere = msg(
            "That is not just hindsight: the same change pays on average over {futures} other "
            "futures, and in {some} of them.",
            some=regret.pays_in,
            futures=_FUTURES,
        )
        advice = sentences(advice, elsewhere)
    if not regret.collapsed:
        return advice
    if not game.setup.roles.has_several_stocks:
        return sentences(advice, msg("But that game would have ended with the stock collapsed."))
    # Translators: the form goes by how many stocks are listed.
    warning = plural(
        "But that game would have ended with {stocks} collapsed.",
        "But that game would have ended with {stocks} collapsed.",
        len(regret.collapsed),
        stocks=listed([stock.label for stock in regret.collapsed], "and"),
    )
    return sentences(advice, warning)


def stock_followed(standard: Rule, best: Rule) -> str:
    """Among several stocks. It is empty if neither rule heeds the stock."""
    by_standard, by_best = (bool(rule.following or rule.knee) for rule in (standard, best))
    if by_standard and by_best:
        return msg("Both follow the stock that is lowest against its target.")
    if by_standard:
        return msg("The standard rule follows the stock that is lowest against its target.")
    if by_best:
        return msg("The best rule follows the stock that is lowest against its target.")
    return ""


def _footnote(game: Game) -> str:
    setup, rule = game.setup, best_rule(game.setup)
    return sentences(
        msg("The standard rule is {rule}.", rule=setup.standard_is),
        msg(
            "The best rule is the best of 144, tried on {futures} other futures.", futures=_FUTURES
        ),
        rule_in_words(setup, rule),
        msg("Both see only the usual assessments."),
        stock_followed(setup.standard, rule) if setup.roles.has_several_stocks else None,
        msg("History is the real catch, imposed on this model.") if setup.real_catch else None,
        msg("The goal, the surveys and the luck are ours."),
        msg("Money is in {dollars}, not discounted.", dollars=setup.roles.dollars),
        msg("Seed {seed}.", seed=str(game.seed)),
        setup.model.caveat_on({}),
    )


def rule_in_words(setup: Setup, rule: Rule) -> str:
    """One of the rules that `best_rule` tries."""
    level = amount(min(rule.level, setup.lever.valid[1]), setup.lever.unit)

    def status(share: float) -> str:
        if not setup.roles.has_several_stocks:
            return formatted(share, ".0%")
        return msg("{share:.0%} of its target", share=share / setup.roles.stocks[0].points.target)

    ramp = {"knee": status(rule.knee), "floor": status(rule.knee / 4)}
    if not rule.following:
        if not rule.knee:
            return msg("It allows {level}, whatever the size of the stock.", level=level)
        return msg(
            "It allows {level} while the stock is at {knee} or more. Below that it cuts back, to "
            "nothing at {floor}.",
            level=level,
            **ramp,
        )
    if rule.following == 1:
        usual = msg(
            "It allows {level} from a stock on target, and that rises and falls in proportion to "
            "the stock.",
            level=level,
        )
    else:
        usual = msg(
            "It allows {level} from a stock on target. Half of that is fixed, and half rises and "
            "falls in proportion to the stock.",
            level=level,
        )
    steeper = msg("Below {knee} it cuts back faster, to nothing at {floor}.", **ramp)
    return sentences(usual, steeper if rule.knee else None)
