"""A finished council on the projector: seen, true, who gained, and what else was possible."""

from dataclasses import replace

import numpy as np

from sim.engine.ir.ops import Value
from sim.play import desk, yardsticks
from sim.play.course import LAG, Course, StockCourse
from sim.play.debrief import above_unfished, truth
from sim.play.rule_search import FUTURES
from sim.play.setups import Setup, span_of
from sim.report.parts import Dots, Figure, HorizontalBars, Layer, Line, Tone
from sim.text.messages import msg, plural, sentences
from sim.text.numbers import amount
from sim.workshop.council import pictures, slides, verdict
from sim.workshop.council.contest import Contest
from sim.workshop.rules import leaders
from sim.workshop.slides import Slide


def debrief(contest: Contest) -> list[Slide]:
    one = verdict.weakest(contest)
    return [
        _what_you_saw(contest, one),
        _what_was_true(contest, one),
        _how_far_off(contest, one),
        *slides.what_stopped(contest),
        _who_gained(contest),
        _trade_off(contest, one),
        _what_else(contest),
        _other_luck(contest),
    ]


def _with_limit(figure: Figure, contest: Contest, one: StockCourse) -> Figure:
    ends = [contest.setup.first_year, contest.setup.year_of(contest.rounds_played)]
    limit = Line(msg("Limit"), ends, [100 * one.stock.points.limit] * 2, "history", dashed=True)
    return replace(figure, layers=[*figure.layers, limit])


def _what_you_saw(contest: Contest, one: StockCourse) -> Slide:
    setup, points = contest.setup, one.stock.points
    assessed = np.array(one.assessed)
    figure = pictures.by_team(
        contest,
        "assessed",
        setup.roles.titled(msg("The stock, as assessed"), one.stock),
        desk.status_unit(one.stock),
        100 * assessed,
        slides.named(contest),
        every=setup.years_a_round,
    )
    warned, limit = assessed < points.limit, points.level(points.limit)
    # Where the first assessment warned them all, it is the last that tells them apart.
    if warned[0].all():
        said = plural(
            "In the end the scientists put the stock below its limit, {limit}, for {some} of "
            "{count} team.",
            "In the end the scientists put the stock below its limit, {limit}, for {some} of "
            "{count} teams.",
            contest.course.runs,
            some=int(warned[-1].sum()),
            limit=limit,
        )
    else:
        said = plural(
            "At least once the scientists put the stock below its limit, {limit}, for {some} of "
            "{count} team.",
            "At least once the scientists put the stock below its limit, {limit}, for {some} of "
            "{count} teams.",
            contest.course.runs,
            some=int(warned.any(axis=0).sum()),
            limit=limit,
        )
    return Slide(
        "saw",
        msg("What you saw"),
        sentences(_which(contest, one), said),
        _with_limit(figure, contest, one),
        question=msg("When did you first worry, and what did you do about it?"),
    )


def _which(contest: Contest, one: StockCourse) -> str:
    if not contest.setup.roles.has_several_stocks:
        return ""
    return msg("This is {stock}, which ended the weakest across the teams.", stock=one.stock.label)


def _what_was_true(contest: Contest, one: StockCourse) -> Slide:
    return Slide(
        "truth",
        msg("What was true"),
        sentences(
            verdict.harm(contest, one), *verdict.collapses(contest, one), verdict.same_luck(contest)
        ),
        _with_limit(pictures.true_stock(contest, one, slides.named(contest)), contest, one),
        question=msg("Which early decision set your line on its way?"),
        footnote=sentences(above_unfished(contest.course, one), contest.setup.model.about.caveat),
    )


def _how_far_off(contest: Contest, one: StockCourse) -> Slide:
    """For the team at the top, as one line can be read and sixty cannot."""
    setup, run = contest.setup, contest.order[0]
    own = contest.course.of(run)
    stock = own.stocks[setup.roles.stocks.index(one.stock)]
    told = np.hstack(stock.assessed)
    true = np.hstack(stock.status[own.prelude :: setup.years_a_round])
    worst = int(np.abs(told - true).argmax())
    year, title = setup.year_of(worst), msg("The truth, and what the top team was told")
    said = msg(
        "The largest miss for {team} came in {when}: it was told {told:.0%}, when the stock was at "
        "{level}.",
        team=contest.names[run],
        when=span_of(year, year),
        told=told[worst],
        level=one.stock.points.level(true[worst]),
    )
    return Slide(
        "error",
        msg("How far off the scientists were"),
        said,
        replace(truth(own, stock), title=setup.roles.titled(title, one.stock)),
        question=msg("How should you decide, when the figures are late and this uncertain?"),
        footnote=_why_off(own, stock, worst),
    )


def _why_off(own: Course, one: StockCourse, round_: int) -> str:
    """How much of a miss came from the assessment's age."""
    now = own.prelude + round_ * own.setup.years_a_round
    chance = msg("Age aside, about one assessment in ten misses by more than its range.")
    if (
        now < LAG
        or (round_ and own.surveyed[round_ - 1][0])
        or not own.assessment_errors[round_, 0]
    ):
        return chance
    late = plural(
        "The largest miss went by data {count} year old, and the stock had then been at {level}.",
        "The largest miss went by data {count} years old, and the stock had then been at {level}.",
        LAG,
        level=one.stock.points.level(one.status[now - LAG][0]),
    )
    return sentences(late, chance)


def _who_gained(contest: Contest) -> Slide:
    names, course = contest.names, contest.course
    best, score = (
        leaders(names, course.score.tolist()),
        amount(course.score.max(), contest.setup.score_unit),
    )
    if len(best) == 1:
        said = verdict.winners(contest)
    else:
        said = msg("{count} teams share the best score, {score}.", count=len(best), score=score)
    harmed = sum(bool(course.harmed[names.index(name)]) for name in best)
    if harmed and len(best) == 1:
        said = sentences(said, msg("But it harmed a stock."))
    elif harmed:
        said = sentences(said, msg("But {some} of them harmed a stock.", some=harmed))
    return Slide(
        "gained",
        msg("Who gained"),
        sentences(said, verdict.any_collapse(contest)),
        slides.ranking(contest),
        question=msg("What did the teams at the top do differently?"),
        footnote=yardsticks.harm_means() if harmed else "",
    )


def _trade_off(contest: Contest, one: StockCourse) -> Slide:
    course, left = contest.course, 100 * one.status[-1]
    scale, money = _axis(contest.setup, course.earned)
    earned, richest = course.earned / scale, int(course.earned.argmax())
    named = list(dict.fromkeys([contest.order[0], richest, contest.order[-1]]))
    rest = [run for run in range(course.runs) if run not in named]
    names = [contest.names[run] for run in named]
    layers: list[Layer] = [
        *([Dots("", left[rest], earned[rest], "baseline")] if rest else []),
        Dots("", left[named], earned[named], "policy", large=True, names=names),
    ]
    title = contest.setup.roles.titled(msg("Earned, against the stock handed over"), one.stock)
    said = msg(
        "No team earned more than {team}: {money}. It handed over the stock at {level}.",
        team=contest.names[richest],
        money=amount(course.earned[richest], contest.setup.score_unit),
        level=one.stock.points.level(one.status[-1][richest]),
    )
    return Slide(
        "trade_off",
        msg("Money and fish") if contest.setup.scores_money else msg("Catch and fish"),
        said,
        Figure("trade_off", title, desk.status_unit(one.stock), money, layers),
        question=msg("Did you have to choose between money and fish?")
        if contest.setup.scores_money
        else msg("Did you have to choose between a large catch and a large stock?"),
    )


def _axis(setup: Setup, values: Value) -> tuple[float, str]:
    """What to divide them by for an axis, and its title."""
    unit = setup.score_unit
    if np.abs(values).max() < 5e6:
        return 1, unit
    return 1e6, msg("$ million") if unit.head == "$" else msg("million {unit}", unit=unit)


def _with_room(ends: Value) -> tuple[float, float] | None:
    """A loss is written to the left of a short bar, where the axis would otherwise end."""
    low, high = float(ends.min()), max(0.0, float(ends.max()))
    return (low - 0.3 * (high - low), high + 0.05 * (high - low)) if low < 0 else None


def _what_else(contest: Contest) -> Slide:
    scores, others = contest.course.score, contest.others
    best = max(others, key=lambda one: one.score)
    own: dict[str, float] = {msg("The best team"): float(scores.max())}
    if len(scores) > 2:
        own[msg("The middle team")] = float(np.median(scores))
    theirs = {one.name: one.score for one in others}
    every = np.array([*own.values(), *theirs.values()])
    scale, money = _axis(contest.setup, every)
    groups: list[tuple[dict[str, float], Tone]] = [(own, "policy"), (theirs, "baseline")]
    bars = [
        HorizontalBars(
            "",
            list(group),
            np.array(list(group.values())) / scale,
            tone,
            written=[amount(one, contest.setup.score_unit) for one in group.values()],
        )
        for group, tone in groups
    ]
    beat = int((scores > best.score + 1e-9 * abs(best.score)).sum())
    said = sentences(
        msg(
            "On the same luck “{yardstick}” scored {score}, the most of any yardstick.",
            yardstick=best.name,
            score=amount(best.score, contest.setup.score_unit),
        ),
        plural("{count} team beat that.", "{count} teams beat that.", beat)
        if beat
        else msg("No team beat that."),
    )
    unlucky = (
        msg("The best rule found is best only on average, and among safe rules.")
        if contest.setup.best_is_safe
        else msg("The best rule found is best only on average.")
    )
    harms = (yardsticks.harm_done(one) for one in others if one.course.harmed[0])
    return Slide(
        "possible",
        msg("What else was possible"),
        sentences(said, unlucky if yardsticks.upset(others) else None),
        Figure("possible", msg("Score"), money, "", bars, x_range=_with_room(every / scale)),
        question=msg("Would you hand your decisions over to a rule? What would you lose?"),
        footnote=sentences(*harms, yardsticks.left_out(contest.setup, others)),
    )


def _other_luck(contest: Contest) -> Slide:
    name, record = max(
        ((one.name, one.record) for one in contest.others if one.record),
        key=lambda one: one[1].score,
    )
    said = sentences(
        msg(
            "One game is one run of luck. Over {futures} others, “{yardstick}” does best on "
            "average.",
            futures=FUTURES,
            yardstick=name,
        ),
        msg("It harms a stock in {some} of them.", some=record.harmed_in)
        if record.harmed_in
        else msg("It harms a stock in none of them."),
    )
    return Slide(
        "other_luck",
        msg("On other luck"),
        said,
        replace(yardsticks.on_other_luck(contest.others), folded=False),
        footnote=yardsticks.upset(contest.others),
        question=msg(
            "Was your result skill or luck? What risk would you accept in a real fishery?"
        ),
    )
