"""What Learn asks of the server with no room. A teacher's own lesson comes with each request."""

from flask import request

from layouts.pages.learn import contents, figures, kept_keys
from sim.play import lessons
from sim.play.lessons import Lesson
from sim.text.errors import unknown_name
from sim.text.files import decoded
from sim.text.messages import msg
from sim.text.translation import translated


def asked_lesson(*, guarded: bool = True) -> tuple[Lesson, bytes]:
    """With its file. A bundled one is refused to a browser whose teacher is keeping its key."""
    unnamed = translated(msg("this lesson"))
    if file := request.files.get("file"):
        content = file.read()
        return lessons.lesson_from(content, file.filename or unnamed), content
    if text := request.form.get("text"):
        return lessons.lesson_from(text.encode(), unnamed), text.encode()
    if (name := request.form["name"]) not in lessons.bundled():
        raise unknown_name(msg("There is no lesson called {name}"), name, lessons.bundled())
    if guarded:
        kept_keys.refuse_if_kept(lessons.bundled()[name][0])
    return lessons.bundled()[name]


def open_lesson() -> object:
    lesson, content = asked_lesson()
    return {
        **contents.before_predicting(lesson),
        **contents.after_predicting(lesson),
        "answer": lesson.answer,
        "explanation": lesson.explanation,
        "text": decoded(content),
        "key": lessons.answer_key(lesson),
        "untrue": lesson.untrue() if "file" in request.files else [],
    }


def model_line() -> object:
    return contents.model_line(asked_lesson()[0])


def run_of(lesson: Lesson) -> object:
    given = {
        one.name: request.form[key]
        for one in lesson.sliders
        if (key := f"set.{one.name}") in request.form
    }
    return figures.shown(lesson, request.form.get("step", "run"), lesson.scenario.changed(given))


def run_lesson() -> object:
    return run_of(asked_lesson()[0])


ANSWERS = (open_lesson, model_line, run_lesson)
