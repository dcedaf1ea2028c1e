"""What Learn asks of the server. A teacher's own lesson comes with each request."""

from typing import Any

from flask import request

from layouts.pages.learn import figures
from sim.engine.settings.kinds import Number
from sim.play import lessons
from sim.play.lessons import Lesson
from sim.scenarios.links import link_text
from sim.text.errors import unknown_name
from sim.text.files import decoded
from sim.text.messages import msg
from sim.text.translation import translated


def _lesson() -> tuple[Lesson, bytes]:
    unnamed = translated(msg("this lesson"))
    if file := request.files.get("file"):
        content = file.read()
        return lessons.lesson_from(content, file.filename or unnamed), content
    if text := request.form.get("text"):
        return lessons.lesson_from(text.encode(), unnamed), text.encode()
    if (name := request.form["name"]) not in lessons.bundled():
        raise unknown_name(msg("There is no lesson called {name}"), name, lessons.bundled())
    return lessons.bundled()[name]


def open_lesson() -> object:
    lesson, content = _lesson()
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
    words = (
        "title",
        "introduction",
        "question",
        "choices",
        "answer",
        "instructions",
        "why",
        "explanation",
    )
    return {name: getattr(lesson, name) for name in words} | {
        "challenge": lesson.challenge.text,
        "fields": fields,
        "text": decoded(content),
        "key": lessons.answer_key(lesson),
        "untrue": lesson.untrue() if "file" in request.files else [],
    }


def run_lesson() -> object:
    lesson = _lesson()[0]
    given = {
        one.name: request.form[key]
        for one in lesson.sliders
        if (key := f"set.{one.name}") in request.form
    }
    return figures.shown(lesson, request.form.get("step", "run"), lesson.scenario.changed(given))


ANSWERS = (open_lesson, run_lesson)
