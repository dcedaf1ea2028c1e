"""A step's charts and the challenge's checks, as the page is sent them."""

import math
from typing import Any

from layouts.widgets import reports
from sim.analysis import margins
from sim.analysis.options import Limit
from sim.play.lesson_charts import report
from sim.play.lesson_terms import Near, Reading
from sim.play.lessons import Lesson
from sim.scenarios.scenario import Scenario
from sim.text.messages import msg, sentences


def shown(lesson: Lesson, step: str, scenario: Scenario) -> dict[str, Any]:
    """For the page. `scenario` has the student's sliders."""
    about = scenario.model.about
    credit = sentences(msg("Yellowtail, model {model}.", model=about.title), about.caveat)
    return {
        "checks": checks(lesson, scenario),
        "report": reports.as_json(report(lesson, step, scenario), credit),
    }


def checks(lesson: Lesson, scenario: Scenario) -> list[dict[str, Any]]:
    exact = lesson.format > 2
    return [
        {"needs": _needed(limit, exact), "is": _result(limit, value, met, exact), "met": met}
        for limit, value, met in lesson.judged(lesson.challenge, scenario)
    ]


def _needed(limit: Limit, exact: bool) -> str:
    bound = (
        margins.exactly(limit.measure, limit.bound) if exact else limit.measure.shown(limit.bound)
    )
    figures = {"measure": limit.measure.label, "bound": bound}
    if isinstance(limit, Near):
        return msg("{measure} about {bound}", **figures)
    if isinstance(limit.measure, Reading) and limit.measure.first < limit.measure.last:
        if limit.at_most:
            return msg("{measure}, at most {bound}", **figures)
        return msg("{measure}, at least {bound}", **figures)
    if limit.at_most:
        return msg("{measure} at most {bound}", **figures)
    return msg("{measure} at least {bound}", **figures)


def _result(limit: Limit, value: float, met: bool, exact: bool) -> str:
    """A figure that misses its bound never reads as if it were on it."""
    words = limit.measure.shown(value)
    if words != limit.measure.shown(limit.bound) or math.isclose(value, limit.bound):
        return words
    if exact and not (met and words == margins.exactly(limit.measure, limit.bound)):
        return margins.beside(limit.measure, value, limit.bound)[0]
    if exact or limit.excess(value) <= 0:
        return words
    is_over = value > limit.bound
    words = (
        msg("just over {figure}", figure=words)
        if is_over
        else msg("just under {figure}", figure=words)
    )
    return msg("{figure}, which this lesson accepts", figure=words) if met else words
