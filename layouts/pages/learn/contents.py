"""A lesson as a page is sent it, in parts that a room gives out one at a time."""

from typing import Any

from sim.engine.settings.kinds import Number
from sim.play.lessons import Lesson
from sim.scenarios.links import link_text
from sim.text.numbers import amount


def before_predicting(lesson: Lesson) -> dict[str, Any]:
    return {
        "title": lesson.title,
        "introduction": lesson.introduction,
        "question": lesson.question,
        "choices": lesson.choices,
        "sketch": lesson.sketch.axes() if lesson.sketch else None,
    }


def after_predicting(lesson: Lesson) -> dict[str, Any]:
    """These wait, as a question such as "Why did it fall?" tells what happened."""
    return {
        "instructions": lesson.instructions,
        "why": lesson.why,
        "challenge": lesson.challenge.text,
        "fields": _fields(lesson),
    }


def model_line(lesson: Lesson) -> dict[str, Any] | None:
    if not (sketch := lesson.sketch):
        return None
    line = sketch.line()
    return {"label": sketch.label, "y": line, "end": amount(line[-1], sketch.chart.unit)}


def _fields(lesson: Lesson) -> list[dict[str, Any]]:
    fields: list[dict[str, Any]] = []
    for setting in lesson.sliders:
        value = lesson.scenario.value(setting.name)
        field = {"name": setting.name, "label": setting.label, "help": setting.help, "value": value}
        if isinstance(setting, Number):
            field |= {
                "slider": setting.slider,
                "unit": setting.unit,
                "value": link_text(setting, value),
                "optional": setting.optional,
            }
        fields.append(field)
    return fields
