"""After a game: the truth, what others would have made of the same luck, and what to learn."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from sim.play import choke, yardsticks
from sim.play.advice import Advice, advice_on, in_words
from sim.play.course import Course, StockCourse
from sim.play.desk import beliefs, grave_caveat, status_unit
from sim.play.game import Game
from sim.play.rule_search import FUTURES, SAFE
from sim.play.setups import Setup
from sim.play.yardsticks import Yardstick
from sim.report.parts import Cell, Column, Dots, Figure, Layer, Line, Paragraph, Report, Table, Tone
from sim.text.messages import msg, sentences
from sim.text.numbers import amount, formatted


def debrief(game: Game, course: Course | None = None) -> tuple[Report, Advice]:
    """`course` is the game's own, if played out already."""
    setup, own = game.setup, course or game.course()
    others, advice = yardsticks.yardsticks(setup, game.seed), advice_on(game)
    courses = {msg("You"): own, **{one.name: one.course for one in others}}
    replayed = msg("This was a replay, so you had seen this luck before.")
    choked: list[Paragraph | Figure] = []
    if setup.choke:
        strips = {name: choke.states(course)[:, 0] for name, course in courses.items()}
        choked = [Paragraph(choke.whole_game(own)), choke.band(setup, strips)]
    report: Report = [
        Paragraph(outcome(own, _placing(float(own.score[0]), others))),
        *map(Paragraph, lessons(game, own, advice)),
        *([Paragraph(replayed, "warning")] * game.replayed),
        *grave_caveat(setup),
        *choked,
        *(truth(own, one) for one in own.stocks),
        _scores(setup, courses, remarks(setup, others)),
        *_compared(own, others),
        yardsticks.on_other_luck(others),
        Paragraph(footnote(setup), "footnote"),
    ]
    return report, advice


def outcome(course: Course, placing: str) -> str:
    return sentences(*_harm(course), placing, _bonus(course), _handed_over(course))


def lessons(game: Game, course: Course, advice: Advice) -> list[str]:
    """Where scaling the player's decisions mends little or nothing, a rule shows what would."""
    said, scaled = in_words(game, advice), advice.every_round
    # Advice stays near what was played, so alone it can hide most of what caution cost.
    example = _example(course, game.seed, 2 * scaled.gain if scaled else 0)
    if not example:
        return said
    return [*said, example] if scaled or advice.one_round else [example]


def _example(course: Course, seed: int, least_gain: float) -> str:
    """A rule that beat the player safely, on this luck and as a rule."""
    setup = course.setup
    for one in reversed(yardsticks.yardsticks(setup, seed)):
        gain = one.score - course.score[0]
        if not (one.rule and one.record) or one.record.harmed_in > SAFE * FUTURES:
            continue
        if gain > max(least_gain, 0.02 * abs(one.score)) and not one.course.harmed[0]:
            return msg(
                "“{yardstick}” had only the usual assessments, and scored {gain} more than you on "
                "this luck. Its decisions averaged {its}, and yours {yours}. It harms a stock in "
                "{some} of {futures} other futures.",
                yardstick=one.name,
                gain=amount(gain, setup.score_unit),
                its=amount(float(np.mean(one.course.decided)), setup.lever.unit),
                yours=amount(float(np.mean(course.decided)), setup.lever.unit),
                some=one.record.harmed_in,
                futures=FUTURES,
            )
    return ""


def remarks(setup: Setup, others: Sequence[Yardstick]) -> str:
    """What has to go with the yardsticks' scores."""
    return sentences(
        yardsticks.upset(others), *yardsticks.failures(others), yardsticks.left_out(setup, others)
    )


def true_line(course: Course, one: StockCourse, label: str, tone: Tone = "policy") -> Line:
    status = 100 * np.hstack(one.status[course.prelude :])
    return Line(label, course.setup.first_year + np.arange(len(status)), status, tone)


def above_unfished(course: Course, one: StockCourse) -> str:
    """Explains a stock or an assessment, in any run, above what the scientists now report."""
    today = course.setup.model.about.game
    assert today
    level = one.stock.points.level(today.highest_assessment)
    said = []
    if np.max(one.status[course.prelude :]) > today.highest_assessment:
        said.append(msg("Good years can lift a stock above {level} for a time.", level=level))
    if np.max(one.assessed) > today.highest_assessment:
        said.append(msg("An assessment's error can put it far above {level}.", level=level))
    elif np.max(one.assessed) == today.highest_assessment:
        said.append(msg("The scientists never report more than {level}.", level=level))
    return sentences(*said)


def truth(course: Course, one: StockCourse) -> Figure:
    setup, roles = course.setup, course.setup.roles
    return Figure(
        roles.named("truth", one.stock),
        roles.titled(msg("The truth, and what you were told"), one.stock),
        setup.x_title,
        status_unit(one.stock),
        [*beliefs(course, one), true_line(course, one, msg("The truth"))],
        above_unfished(course, one),
        wide=not roles.has_several_stocks,
    )


def _scores(setup: Setup, courses: Mapping[str, Course], caption: str) -> Table:
    roles = setup.roles
    columns = [
        Column(msg("Manager")),
        *(
            Column(one, setup.score_unit, 0, spoken=True)
            for one in (msg("Score"), msg("Earned"), msg("Bonus"))
        ),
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
    return Table("scores", msg("On the same luck"), columns, rows, caption)


def _compared(own: Course, others: Sequence[Yardstick]) -> Iterator[Figure]:
    """Each stock and the catch, under every manager."""
    setup, roles = own.setup, own.setup.roles
    toned: list[tuple[str, Course, Tone]] = [(msg("You"), own, "policy")]
    for one in others:
        ruled = 2 if one.name is yardsticks.BEST else 1
        toned.insert(0, (one.name, one.course, ruled if one.rule else "baseline"))
    for place, stock in enumerate(roles.stocks):
        lines = [true_line(run, run.stocks[place], name, tone) for name, run, tone in toned]
        title = roles.titled(msg("The true stock"), stock)
        yield Figure(roles.named("stocks", stock), title, setup.x_title, status_unit(stock), lines)
    years = setup.first_year + np.arange(len(own.played(roles.catch)))
    catches: list[Layer] = [
        Line(name, years, run.played(roles.catch)[:, 0], tone) for name, run, tone in toned
    ]
    if real := {year: catch for year, catch in setup.real_catch.items() if year in years}:
        catches.insert(0, Dots(msg("What was really caught"), list(real), list(real.values())))
    yield Figure(
        "catches", setup.catch_title(msg("Catch")), setup.x_title, setup.catch_unit, catches
    )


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
        elif course.crashed(one)[0]:
            level = points.level(course.lowest(one)[0])
            if several:
                yield msg("On the way, {stock} collapsed to {level}.", stock=stock, level=level)
            else:
                yield msg("On the way, the stock collapsed to {level}.", level=level)


def _placing(score: float, others: Sequence[Yardstick]) -> str:
    beaten = sum(score > one.score for one in others)
    figures = {
        "score": amount(score, others[0].course.setup.score_unit),
        "beaten": beaten,
        "yardsticks": len(others),
    }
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


def _bonus(course: Course) -> str:
    """A lost bonus can outweigh all that was earned, and the score alone does not show it."""
    won, most, unit = float(course.bonus[0]), course.setup.bonus, course.setup.score_unit
    if won >= most:
        return msg("That includes the whole bonus, {most}.", most=amount(most, unit))
    if not won:
        return msg("You won none of the bonus of {most}.", most=amount(most, unit))
    return msg(
        "That includes {won} of a possible bonus of {most}.",
        won=amount(won, unit),
        most=amount(most, unit),
    )


def _handed_over(course: Course) -> str:
    one = course.weakest()
    level, assessed = one.stock.points.level(one.status[-1][0]), one.assessed[-1][0]
    said = formatted(assessed, ".0%")
    if assessed >= course.setup.highest_assessment:
        said = msg("{share:.0%} or more", share=assessed)
    if course.setup.roles.has_several_stocks:
        return msg(
            "The weakest stock that you handed over is {stock}, at {level}; its last assessment "
            "said {assessed}.",
            stock=one.stock.label,
            level=level,
            assessed=said,
        )
    return msg(
        "You handed over a stock at {level}; the last assessment said {assessed}.",
        level=level,
        assessed=said,
    )


def _figures(course: Course) -> list[float]:
    statuses = (np.hstack(one.status[course.prelude :]) for one in course.stocks)
    money = (course.score[0], course.earned[0], course.bonus[0])
    ends = (figure for status in statuses for figure in (status.min(), status[-1]))
    uncaught = [choke.uncaught_share(course)[0]] if course.setup.choke else []
    return [*money, course.played(course.setup.roles.catch).mean(), *uncaught, *ends]


def footnote(setup: Setup) -> str:
    return sentences(
        yardsticks.harm_means(),
        yardsticks.described(setup),
        msg("History is the real catch, imposed on this model.") if setup.replays_history else None,
        msg("The goal, the surveys and the luck are ours."),
        msg("Money is in {dollars}, not discounted.", dollars=setup.roles.dollars)
        if setup.scores_money
        else msg("The score is the catch, less the price of any surveys, plus the bonus."),
        setup.model.about.small_print,
    )
