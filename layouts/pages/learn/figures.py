"""A step's charts and the challenge's checks, as the page is sent them."""

from typing import Any

from layouts.widgets import reports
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
    return [
        {"needs": _needed(limit), "is": _result(limit, value, met), "met": met}
        for limit, value, met in lesson.judged(lesson.challenge, scenario)
    ]


def _needed(limit: Limit) -> str:
    figures = {"measure": limit.measure.label, "bound": limit.measure.shown(limit.bound)}
    if isinstance(limit, Near):
        return msg("{measure} about {bound}", **figures)
    if isinstance(limit.measure, Reading) and limit.measure.first < limit.measure.last:
        if limit.at_most:
            return msg("{measure}, at most {bound}", **figures)
        return msg("{measure}, at least {bound}", **figures)
    if limit.at_most:
        return msg("{measure} at most {bound}", **figures)
    return msg("{measure} at least {bound}", **figures)


def _result(limit: Limit, value: float, met: bool) -> str:
    """Format 1 fails a figure that only rounds to its bound, so the words say why."""
    words = limit.measure.shown(value)
    if met or words != limit.measure.shown(limit.bound):
        return words
    if limit.at_most:
        return msg("just over {figure}", figure=words)
    return msg("just under {figure}", figure=words)
