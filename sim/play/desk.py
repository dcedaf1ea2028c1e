"""What the player sees during a game. Nothing here may give away the true stock."""

import numpy as np

from sim.engine.ir.ops import Value, divide
from sim.play import choke
from sim.play.course import LAG, SURVEY_ERROR, Course, StockCourse
from sim.play.news import news
from sim.play.setups import Setup
from sim.report.parts import Band, Dots, Figure, Layer, Line, Paragraph, Report
from sim.spec.game import ROUNDS
from sim.spec.roles import FishStock
from sim.text.messages import msg, plural, sentences
from sim.text.numbers import amount
from sim.text.units import unit_of

# Standard deviations either side that hold nine cases in ten.
_NINE_IN_TEN = 1.645


def goal(setup: Setup) -> str:
    points, bonus = setup.roles.stocks[0].points, amount(setup.bonus, "$")
    aim = plural(
        "Over {rounds} rounds of {count} year, make {income} as large as you can.",
        "Over {rounds} rounds of {count} years, make {income} as large as you can.",
        setup.years_a_round,
        rounds=ROUNDS,
        income=setup.income_is,
    )
    if setup.bonus_from_limit:
        reward = msg(
            "At the end you add a bonus of up to {bonus}: all of it if every stock is on target, "
            "and none if any is below its limit.",
            bonus=bonus,
        )
    elif setup.roles.has_several_stocks:
        reward = msg(
            "The stocks that you hand over add a bonus of up to {bonus}. It goes by the one that "
            "is lowest against its target, and is paid in full if all are on target.",
            bonus=bonus,
        )
    else:
        reward = msg(
            "The stock that you hand over adds a bonus of up to {bonus}, in full at {target}.",
            bonus=bonus,
            target=points.level(points.target),
        )
    return sentences(aim, reward)


def status_unit(stock: FishStock) -> str:
    return msg("% of {reference}", reference=stock.points.reference)


def survey_offer(setup: Setup) -> str:
    return plural(
        "For {price}, the next assessment is up to date and within about {better:.0%}. The usual "
        "one is {count} year old, and within about {usual:.0%}.",
        "For {price}, the next assessment is up to date and within about {better:.0%}. The usual "
        "one is {count} years old, and within about {usual:.0%}.",
        LAG,
        price=amount(setup.survey_price, "$"),
        better=SURVEY_ERROR,
        usual=setup.assessment_error,
    )


def beliefs(course: Course, one: StockCourse) -> list[Layer]:
    """Each assessment with its range, in the year that it was given."""
    setup = course.setup
    years = [setup.year_of(round_) for round_ in range(len(one.assessed))]
    assessed = 100 * np.hstack(one.assessed)
    errors = np.where(np.hstack([0, *course.surveyed]), SURVEY_ERROR, setup.assessment_error)
    spread = np.exp(_NINE_IN_TEN * errors)
    ends, target = [setup.first_year, setup.year_of(ROUNDS)], [100 * one.stock.points.target] * 2
    limit = [100 * one.stock.points.limit] * 2
    return [
        Band(msg("Its likely range"), years, assessed / spread, assessed * spread, 0),
        Line(msg("Target"), ends, target, "baseline", dashed=True),
        *[Line(msg("Limit"), ends, limit, "loss", dashed=True, thin=True)] * setup.bonus_from_limit,
        Dots(msg("Assessment"), years, assessed, 0, large=True),
    ]


def _assessment(course: Course, one: StockCourse) -> str:
    assessed, surveyed = one.assessed[-1][0], bool(course.surveyed and course.surveyed[-1][0])
    spread = np.exp(_NINE_IN_TEN * (SURVEY_ERROR if surveyed else course.setup.assessment_error))
    figures = {
        "stock": one.stock.label,
        "level": one.stock.points.level(assessed),
        "low": assessed / spread,
        "high": assessed * spread,
    }
    if assessed >= course.setup.highest_assessment:
        return msg("{stock} is assessed at {level}, or even more.", **figures)
    if course.setup.choke and one is not course.weakest_as_assessed():
        return msg("{stock} is assessed at {level}.", **figures)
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


def _standing(course: Course) -> str:
    weakest = course.weakest_as_assessed()
    stocks = course.stocks
    if course.setup.choke:
        stocks = sorted(stocks, key=lambda one: one is not weakest)
    said = [_assessment(course, one) for one in stocks]
    if course.setup.roles.has_several_stocks:
        said.insert(0, msg("As assessed, the weakest stock is {stock}.", stock=weakest.stock.label))
    if course.decided:
        earned = amount(course.earned[0], "$")
        said.append(msg("So far the fishery has earned {money}.", money=earned))
    return sentences(*said)


def desk(course: Course) -> Report:
    setup, model, roles = course.setup, course.setup.model, course.setup.roles
    x_title = "" if model.about.start_year else msg("year")
    stocks = [
        Figure(
            roles.named("assessed", one.stock),
            roles.titled(msg("The stock, as assessed"), one.stock),
            x_title,
            status_unit(one.stock),
            beliefs(course, one),
        )
        for one in course.stocks
    ]
    said = [Paragraph(_standing(course)), *(Paragraph(story, "warning") for story in news(course))]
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
    figures.append(figure("income", msg("Income"), unit_of("$ a year"), shown[setup.income]))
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

    more = [figure("income", msg("Income"), unit_of("$ a year"), setup.income)]
    if roles.fleet:
        more.append(
            figure("fleet", msg("Fleet"), setup.model.series[roles.fleet].unit, roles.fleet)
        )
    story = Paragraph(choke.last_round(course))
    return [story, *said, band, wanted, *stocks, decided, *more, *caveat]
