"""Other managers on a game's own luck, and why any of them did badly."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from sim.play.course import Course, by_rule, play_out
from sim.play.rule_search import FUTURES, SAFE, Record, search
from sim.play.setups import Setup
from sim.report.parts import Cell, Column, Table
from sim.spec.game import Rule
from sim.text.messages import msg, sentences
from sim.text.numbers import amount, formatted

STANDARD, BEST = msg("The standard rule"), msg("The best rule found")
# History counts as replayed if the model lands this share of each year's real catch.
_REPLAYED = 0.99


@dataclass(frozen=True)
class Yardstick:
    name: str
    course: Course
    # On other luck. History has none.
    record: Record | None
    # What it decides by, unless it is the run with no manager.
    rule: Rule | None = None

    @property
    def score(self) -> float:
        return float(self.course.score[0])


@lru_cache(maxsize=16)
def yardsticks(setup: Setup, seed: int) -> tuple[Yardstick, ...]:
    """There are always at least two: see `left_out`."""
    seeds, found = np.array([seed]), search(setup)

    def ruled(name: str, rule: Rule, record: Record) -> Yardstick:
        return Yardstick(name, play_out(setup, seeds, by_rule(setup, rule)), record, rule)

    alone = play_out(setup, seeds, lambda *_: (None, 0), settings=setup.otherwise)
    kept = [ruled(STANDARD, setup.standard, found.standard)]
    if not setup.replays_history or _is_replayed(alone):
        kept.insert(0, Yardstick(setup.otherwise_is, alone, found.otherwise))
    if found.beats_otherwise:
        kept.append(ruled(BEST, found.rule, found.best))
    return tuple(kept)


def _is_replayed(history: Course) -> bool:
    setup = history.setup
    landed = enumerate(history.played(setup.roles.catch)[:, 0], setup.first_year)
    return all(catch >= _REPLAYED * setup.real_catch.get(year, 0) for year, catch in landed)


def left_out(setup: Setup, others: Sequence[Yardstick]) -> str:
    if all(one.rule for one in others):
        return msg("History is left out: on this luck there were too few fish for the real catch.")
    found = search(setup)
    if not found.beats_otherwise:
        if found.passed_over:
            return msg(
                "No best rule is shown: on average, no safe one that we tried beats “{yardstick}”.",
                yardstick=setup.otherwise_is,
            )
        return msg(
            "No best rule is shown: on average, none that we tried beats “{yardstick}”.",
            yardstick=setup.otherwise_is,
        )
    return ""


def upset(others: Sequence[Yardstick]) -> str:
    """Explains it if the best rule lost to another yardstick."""
    best, winner = others[-1], max(others, key=lambda one: one.score)
    if best.name is not BEST or best.score >= winner.score:
        return ""
    assert best.record
    if winner.record is None:
        return msg(
            "On this luck “{yardstick}” beat the best rule found, which was chosen for its average "
            "over other futures.",
            yardstick=winner.name,
        )
    if winner.record.score > best.record.score:
        return msg(
            "On this luck “{yardstick}” beat the best rule found. It averages more over {futures} "
            "other futures too, but harms a stock in {other} of them, and the best rule in {best}.",
            yardstick=winner.name,
            futures=FUTURES,
            other=winner.record.harmed_in,
            best=best.record.harmed_in,
        )
    return msg(
        "On this luck “{yardstick}” beat the best rule found. That is chance: over {futures} other "
        "futures it averages {other}, and the best rule {best}.",
        yardstick=winner.name,
        futures=FUTURES,
        other=amount(winner.record.score, best.course.setup.score_unit),
        best=amount(best.record.score, best.course.setup.score_unit),
    )


def failures(others: Sequence[Yardstick]) -> Iterator[str]:
    """For each that harmed a stock on this luck: how badly, why, and how usual that is."""
    for one in others:
        if one.course.harmed[0]:
            yield sentences(*_failure(one))


def harm_done(yardstick: Yardstick) -> str:
    course = yardstick.course
    crashed = [one for one in course.stocks if course.crashed(one)[0]]
    below = [one for one in course.stocks if one.status[-1][0] < one.stock.points.limit]
    one = [*crashed, *below][0]
    level = one.stock.points.level(course.lowest(one)[0] if crashed else one.status[-1][0])
    said = {"yardstick": yardstick.name, "stock": one.stock.label, "level": level}
    said["end"] = formatted(one.status[-1][0], ".0%")
    if course.setup.roles.has_several_stocks:
        if crashed:
            return msg(
                "Under “{yardstick}”, {stock} collapsed to a low of {level}, and ended at {end}.",
                **said,
            )
        return msg("Under “{yardstick}”, {stock} ended below its limit, at {level}.", **said)
    if crashed:
        return msg(
            "Under “{yardstick}”, the stock collapsed to a low of {level}, and ended at {end}.",
            **said,
        )
    return msg("Under “{yardstick}”, the stock ended below its limit, at {level}.", **said)


def _failure(yardstick: Yardstick) -> Iterator[str]:
    course, record, rule = yardstick.course, yardstick.record, yardstick.rule
    yield harm_done(yardstick)
    if record is None:
        yield msg(
            "It takes the real catch, although these good and bad years are not the real ones."
        )
    elif rule and (rule.knee or rule.following):
        yield msg("It acts on old and uncertain assessments, and only once a round.")
    elif rule:
        yield msg("It never cuts back, however low the stock.")
    if course.earned[0] < 0:
        yield msg("Its fishing cost more than it brought in.")
    if record:
        yield msg(
            "It harms a stock in {some} of {futures} other futures.",
            some=record.harmed_in,
            futures=FUTURES,
        )


def harm_means() -> str:
    return msg("A stock is harmed if it collapses on the way, or ends below its limit.")


def on_other_luck(others: Sequence[Yardstick]) -> Table:
    unit = others[0].course.setup.score_unit
    columns = [
        Column(msg("Manager")),
        Column(msg("Score on this luck"), unit, 0, spoken=True),
        Column(msg("Mean score on other luck"), unit, 0, spoken=True),
        Column(msg("Futures with a stock harmed"), decimals=0),
    ]
    rows: list[list[Cell]] = [
        [one.name, one.score, one.record.score, one.record.harmed_in]
        for one in others
        if one.record
    ]
    title = msg("The yardsticks in {futures} other futures", futures=FUTURES)
    return Table("other_luck", title, columns, rows, harm_means(), folded=True)


def described(setup: Setup) -> str:
    """The rules, for a footnote."""
    found = search(setup)
    standard = msg("The standard rule is {rule}.", rule=setup.standard_is)
    if not found.beats_otherwise:
        return sentences(standard, msg("It sees only the usual assessments."))
    safe = msg(
        "One that scored more was passed over, as it harms a stock in more than {share:.0%} of "
        "them.",
        share=SAFE,
    )
    return sentences(
        standard,
        msg("The best rule was chosen on {futures} other futures.", futures=FUTURES),
        safe if found.passed_over else None,
        rule_in_words(setup, found.rule),
        msg("Both see only the usual assessments."),
        stock_followed(setup.standard, found.rule) if setup.roles.has_several_stocks else None,
    )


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


def rule_in_words(setup: Setup, rule: Rule) -> str:
    """One of the rules that `search` tries."""
    level = amount(min(rule.level, setup.lever.valid[1]), setup.lever.unit)

    def status(share: float) -> str:
        if not setup.roles.has_several_stocks:
            return formatted(share, ".0%")
        return msg("{share:.0%} of its target", share=share / setup.roles.stocks[0].points.target)

    ramp = {"knee": status(rule.knee), "floor": status(rule.knee / 4)}
    if not rule.following:
        if not rule.knee:
            return msg("The best rule allows {level}, whatever the size of the stock.", level=level)
        return msg(
            "The best rule allows {level} while the stock is at {knee} or more. Below that it "
            "cuts back, to nothing at {floor}.",
            level=level,
            **ramp,
        )
    if rule.following == 1:
        usual = msg(
            "The best rule allows {level} from a stock on target, and that rises and falls in "
            "proportion to the stock.",
            level=level,
        )
    else:
        usual = msg(
            "The best rule allows {level} from a stock on target. Half of that is fixed, and "
            "half rises and falls in proportion to the stock.",
            level=level,
        )
    steeper = msg("Below {knee} it cuts back faster, to nothing at {floor}.", **ramp)
    return sentences(usual, steeper if rule.knee else None)
