"""What the player sees during a game. Nothing here may give away the true stock."""

import numpy as np

from sim.engine.ir.ops import divide
from sim.play.course import ERROR, LAG, SURVEY_ERROR, Course
from sim.play.news import news
from sim.play.setups import ROUNDS, Setup
from sim.report.parts import Band, Dots, Figure, Layer, Line, Paragraph, Report
from sim.text.numbers import amount

# Standard deviations either side that hold nine cases in ten.
_NINE_IN_TEN = 1.645


def level_of(setup: Setup, share: float) -> str:
    return f"{share:.0%} of {setup.reference_points.reference}"


def goal(setup: Setup) -> str:
    return (
        f"Over {ROUNDS} rounds of {setup.years_a_round} years, make {setup.income_is} as large as "
        f"you can. The stock that you hand over adds a bonus of up to {amount(setup.bonus, '$')}, "
        f"in full at {level_of(setup, setup.reference_points.target)}."
    )


def survey_offer(setup: Setup) -> str:
    return (
        f"For {amount(setup.survey_price, '$')}, the next assessment is up to date and within "
        f"about {SURVEY_ERROR:.0%}. The usual one is {LAG} years old, and within about {ERROR:.0%}."
    )


def beliefs(course: Course) -> list[Layer]:
    """Each assessment with its range, in the year that it was given."""
    setup = course.setup
    years = [setup.year_of(round_) for round_ in range(len(course.assessed))]
    assessed = 100 * np.hstack(course.assessed)
    spread = np.exp(_NINE_IN_TEN * np.where(np.hstack([0, *course.surveyed]), SURVEY_ERROR, ERROR))
    target = [100 * setup.reference_points.target] * 2
    return [
        Band("Its likely range", years, assessed / spread, assessed * spread, 0),
        Line("Target", [setup.first_year, setup.year_of(ROUNDS)], target, "baseline", dashed=True),
        Dots("Assessment", years, assessed, 0, large=True),
    ]


def desk(course: Course) -> Report:
    setup, model = course.setup, course.setup.model
    assessed, surveyed = (
        float(course.assessed[-1][0]),
        bool(course.surveyed and course.surveyed[-1][0]),
    )
    spread = np.exp(_NINE_IN_TEN * (SURVEY_ERROR if surveyed else ERROR))
    source = (
        "Your survey puts the stock" if surveyed else "On old data, the scientists put the stock"
    )
    report = (
        f"{source} at {level_of(setup, assessed)}, and probably between {assessed / spread:.0%} "
        f"and {assessed * spread:.0%}."
    )
    if course.decided:
        report += f" So far the fishery has earned {amount(course.earned[0], '$')}."
    x_title = "" if model.about.start_year else "year"
    stock = Figure(
        "assessed",
        "The stock, as assessed",
        x_title,
        f"% of {setup.reference_points.reference}",
        beliefs(course),
    )
    said = [Paragraph(report), *(Paragraph(story, "warning") for story in news(course))]
    if not course.yearly:
        return [*said, stock]
    # A fitted fishery's long past would squeeze the game's own years.
    skipped = max(0, course.prelude - 10)
    catch, fleet, income = (
        np.hstack(course.yearly[name][skipped:])
        for name in ("harvest", setup.reference_points.fleet, setup.income)
    )
    years = model.about.start_year + skipped + np.arange(len(catch))
    catch_unit, fleet_unit = (
        model.series[name].unit for name in ("harvest", setup.reference_points.fleet)
    )
    landed: list[Layer] = [Line("Catch", years, catch)]
    if setup.lever.name == "quota" and course.decided:
        quotas = np.hstack(course.decided).repeat(setup.years_a_round)
        landed.append(
            Line("Your quota", years[-len(quotas) :], quotas, "history", dashed=True, thin=True)
        )
    figures = [stock, Figure("catch", "Catch", x_title, catch_unit, landed)]
    # Where boats are only assumed, their number says nothing.
    if "effort" not in setup.settings:
        rate = Line("", years, divide(catch, fleet, 0))
        figures.append(Figure("rate", "Catch rate", x_title, f"{catch_unit}, each", [rate]))
        figures.append(Figure("fleet", "Fleet", x_title, fleet_unit, [Line("", years, fleet)]))
    figures.append(Figure("income", "Income", x_title, "$ a year", [Line("", years, income)]))
    return [*said, *figures]
