"""What the player sees during a game. Nothing here may give away the true stock."""

import math

import numpy as np

from sim.engine.ir.ops import Value, divide
from sim.play import choke
from sim.play.course import LAG, SURVEY_ERROR, Course, StockCourse
from sim.play.news import news
from sim.play.setups import Setup
from sim.report.parts import Band, Dots, Figure, Layer, Line, Paragraph, Report
from sim.spec.roles import FishStock
from sim.text.messages import msg, plural, sentences
from sim.text.numbers import amount

# Standard deviations either side that hold nine cases in ten.
_NINE_IN_TEN = 1.645


def goal(setup: Setup) -> str:
    return sentences(aim(setup), reward(setup))


def aim(setup: Setup) -> str:
    return plural(
        "Over {rounds} rounds of {count} year, make {income} as large as you can.",
        "Over {rounds} rounds of {count} years, make {income} as large as you can.",
        setup.years_a_round,
        rounds=setup.rounds,
        income=setup.income_is,
    )


def reward(setup: Setup) -> str:
    points, bonus = setup.roles.stocks[0].points, amount(setup.bonus, setup.score_unit)
    if setup.bonus_from_limit:
        return msg(
            "At the end you add a bonus of up to {bonus}: all of it if every stock is on target, "
            "and none if any is below its limit.",
            bonus=bonus,
        )
    if setup.roles.has_several_stocks:
        return msg(
            "The stocks that you hand over add a bonus of up to {bonus}. It goes by the one that "
            "is lowest against its target, and is paid in full if all are on target.",
            bonus=bonus,
        )
    else:
        return msg(
            "The stock that you hand over adds a bonus of up to {bonus}, in full at {target}.",
            bonus=bonus,
            target=points.level(points.target),
        )


def status_unit(stock: FishStock) -> str:
    return msg("% of {reference}", reference=stock.points.reference)


def survey_offer(setup: Setup) -> str:
    """By an example, as the range reaches further above a reading than below it."""
    reading = 0.5
    better, usual = (math.exp(_NINE_IN_TEN * one) for one in (SURVEY_ERROR, setup.assessment_error))
    offer = msg(
        "For {price}, the next assessment is up to date, and a reading of {reading:.0%} probably "
        "means {low:.0%} to {high:.0%}.",
        price=amount(setup.survey_price, setup.score_unit),
        reading=reading,
        low=reading / better,
        high=reading * better,
    )
    otherwise = plural(
        "Without it, the range is {low:.0%} to {high:.0%}, and {count} year out of date.",
        "Without it, the range is {low:.0%} to {high:.0%}, and {count} years out of date.",
        LAG,
        low=reading / usual,
        high=reading * usual,
    )
    return sentences(offer, otherwise)


def _ceiling(setup: Setup) -> float:
    """Of an assessment's likely range."""
    return setup.highest_assessment if setup.format > 1 else math.inf


def over_the_top(course: Course, one: StockCourse) -> str:
    """Explains the latest assessment, if a game of format 1 has given one that a new one cannot."""
    setup, assessed = course.setup, one.assessed[-1][0]
    today = setup.model.about.game
    assert today
    if today.start_is_known and not setup.start_is_known and not course.decided:
        return msg("The stock starts at exactly 100%, so any difference is the assessment's error.")
    if assessed > today.highest_assessment:
        return msg(
            "Good years can lift a stock above {level}, but much of this may be the assessment's "
            "error.",
            level=one.stock.points.level(today.highest_assessment),
        )
    return ""


def beliefs(course: Course, one: StockCourse) -> list[Layer]:
    """Each assessment with its range, in the year that it was given."""
    setup = course.setup
    years = [setup.year_of(round_) for round_ in range(len(one.assessed))]
    assessed = 100 * np.hstack(one.assessed)
    spread = np.exp(_NINE_IN_TEN * course.assessment_errors[:, 0])
    high = np.minimum(assessed * spread, 100 * _ceiling(setup))
    ends, target = (
        [setup.first_year, setup.year_of(setup.rounds)],
        [100 * one.stock.points.target] * 2,
    )
    limit = [100 * one.stock.points.limit] * 2
    band = Band(msg("Its likely range"), years, assessed / spread, high, 0)
    if len(years) == 1:
        # A band of one year has no width, and its ends would be drawn as two more dots.
        sides = [years[0] - 0.5, years[0] + 0.5]
        band = Band(band.label, sides, np.repeat(band.low, 2), np.repeat(high, 2), 0)
    return [
        *[band] * bool(course.assessment_errors[:, 0].any()),
        Line(msg("Target"), ends, target, "baseline", dashed=True),
        *[Line(msg("Limit"), ends, limit, "loss", dashed=True, thin=True)] * setup.bonus_from_limit,
        Dots(msg("Assessment"), years, assessed, 0, large=True),
    ]


def assessment(course: Course, one: StockCourse) -> str:
    assessed, surveyed = one.assessed[-1][0], bool(course.surveyed and course.surveyed[-1][0])
    spread = np.exp(_NINE_IN_TEN * (SURVEY_ERROR if surveyed else course.setup.assessment_error))
    figures = {
        "stock": one.stock.label,
        "level": one.stock.points.level(assessed),
        "low": assessed / spread,
        "high": assessed * spread,
    }
    if course.setup.start_is_known and not course.decided:
        return msg("{stock} starts at 100%: its size today is the measure from now on.", **figures)
    if assessed >= course.setup.highest_assessment:
        if not course.setup.roles.has_several_stocks:
            return msg("The scientists put the stock at {level}, or even more.", **figures)
        return msg("{stock} is assessed at {level}, or even more.", **figures)
    low, high = (round(100 * end) for end in (assessed / spread, assessed * spread))
    if low in (0, high):
        # In whole percents, so small a stock has no range to give.
        figures["level"] = one.stock.points.level(math.floor(100 * assessed * spread + 1) / 100)
        if not course.setup.roles.has_several_stocks:
            return msg("The scientists put the stock below {level}.", **figures)
        return msg("{stock} is assessed at below {level}.", **figures)
    if course.setup.choke and one is not course.weakest_as_assessed():
        return msg("{stock} is assessed at {level}.", **figures)
    if assessed * spread > _ceiling(course.setup):
        if course.setup.roles.has_several_stocks:
            return msg(
                "{stock} is assessed at {level}, and is probably above {low:.0%}.", **figures
            )
        return msg(
            "The scientists put the stock at {level}, and probably above {low:.0%}.", **figures
        )
    if not course.setup.roles.has_several_stocks:
        if surveyed:
            return msg(
                "Your survey puts the stock at {level}, and probably between {low:.0%} and "
                "{high:.0%}.",
                **figures,
            )
        return msg(
            "On old data, the scientists put the stock at {level}, and probably between "
            "{low:.0%} and {high:.0%}.",
            **figures,
        )
    if surveyed:
        return msg(
            "Your survey puts {stock} at {level}, and probably between {low:.0%} and {high:.0%}.",
            **figures,
        )
    return msg(
        "On old data, the scientists put {stock} at {level}, and probably between {low:.0%} and "
        "{high:.0%}.",
        **figures,
    )


def standing(course: Course) -> str:
    weakest = course.weakest_as_assessed()
    stocks = course.stocks
    if course.setup.choke:
        stocks = sorted(stocks, key=lambda one: one is not weakest)
    said = [sentences(assessment(course, one), over_the_top(course, one)) for one in stocks]
    if course.setup.roles.has_several_stocks:
        said.insert(0, msg("As assessed, the weakest stock is {stock}.", stock=weakest.stock.label))
    if course.decided:
        earned = amount(course.earned[0], course.setup.score_unit)
        said.append(
            msg("So far the fishery has earned {money}.", money=earned)
            if course.setup.scores_money
            else msg("So far your catch, less the price of any surveys, is {total}.", total=earned)
        )
    return sentences(*said)


def assessments(course: Course, one: StockCourse) -> Figure:
    roles = course.setup.roles
    return Figure(
        roles.named("assessed", one.stock),
        roles.titled(msg("The stock, as assessed"), one.stock),
        course.setup.x_title,
        status_unit(one.stock),
        beliefs(course, one),
    )


def grave_caveat(setup: Setup) -> list[Paragraph]:
    about = setup.model.about
    return [Paragraph(about.caveat, "warning")] if about.leads_with_caveat else []


def desk(course: Course) -> Report:
    setup, model, roles = course.setup, course.setup.model, course.setup.roles
    x_title, stocks = setup.x_title, [assessments(course, one) for one in course.stocks]
    said = [Paragraph(standing(course)), *(Paragraph(story, "warning") for story in news(course))]
    said += grave_caveat(setup)
    if setup.choke:
        return _with_choke(course, said, stocks)
    if not course.yearly:
        return [*said, *stocks]
    # A fitted fishery's long past would squeeze the game's own years.
    skipped = max(0, course.prelude - 10)
    shown = {name: np.hstack(values[skipped:]) for name, values in course.yearly.items()}
    catch = shown[roles.catch]
    years = model.about.start_year + skipped + np.arange(len(catch))

    def figure(name: str, title: str, unit: str, values: Value) -> Figure:
        return Figure(name, title, x_title, unit, [Line("", years, values)])

    landed: list[Layer] = [Line(msg("Catch"), years, catch)]
    if setup.is_quota and course.decided:
        quotas = np.hstack(course.decided).repeat(setup.years_a_round)
        landed.append(
            Line(
                msg("Your quota"), years[-len(quotas) :], quotas, "history", dashed=True, thin=True
            )
        )
    figures = [Figure("catch", msg("Catch"), x_title, setup.catch_unit, landed)]
    # Where the game itself fixes the fleet, its size says nothing.
    if roles.fleet and roles.fleet not in setup.settings:
        fleet, each = shown[roles.fleet], msg("{unit}, each", unit=setup.catch_unit)
        figures.append(figure("rate", msg("Catch rate"), each, divide(catch, fleet, 0)))
        figures.append(figure("fleet", msg("Fleet"), model.series[roles.fleet].unit, fleet))
    if setup.scores_money:
        figures.append(
            figure("income", msg("Income"), setup.score_unit.a_year, shown[setup.income])
        )
    return [*said, *stocks, *figures]


def _with_choke(course: Course, said: list[Paragraph], stocks: list[Figure]) -> Report:
    """It leaves out the catch rate, which follows the season more than any stock."""
    setup, roles = course.setup, course.setup.roles
    caveat = [Paragraph(words, "footnote") for words in [setup.model.about.caveat] if words]
    if not course.decided:
        return [*said, *stocks, *caveat]
    band = choke.band(setup, {msg("You"): choke.states(course)[:, 0]})
    (wanted, decided), income = choke.catches(course), course.played(setup.income)[:, 0]
    years = setup.first_year + np.arange(len(income))

    def figure(name: str, title: str, unit: str, series: str) -> Figure:
        line, made_up = Line("", years, course.played(series)[:, 0]), series in roles.illustrations
        caption = msg("An illustration, checked against no real figures.") if made_up else ""
        return Figure(name, title, band.x_title, unit, [line], caption)

    more = [figure("income", msg("Income"), setup.score_unit.a_year, setup.income)]
    if roles.fleet:
        more.append(
            figure("fleet", msg("Fleet"), setup.model.series[roles.fleet].unit, roles.fleet)
        )
    story = Paragraph(choke.last_round(course))
    return [story, *said, band, wanted, *stocks, decided, *more, *caveat]
