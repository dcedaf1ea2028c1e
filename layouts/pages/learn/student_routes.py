"""What a student's phone asks of a room. It is sent no part of a lesson before it is due."""

import hashlib
import time
from contextlib import suppress
from typing import Any

from flask import request

from layouts.pages.learn import contents, kept_keys
from layouts.pages.learn.routes import run_of
from layouts.pages.workshop.actions import mapping, new_secret
from layouts.pages.workshop.callers import entered
from sim.play.lessons import answer_key
from sim.play.result import result_of
from sim.text.errors import InputError
from sim.text.messages import msg
from sim.workshop.assignments import Assignment
from sim.workshop.classroom.reading import lesson_in
from sim.workshop.classroom.students import (
    CHALLENGE,
    HANDOVER_LETTERS,
    HandedGame,
    Student,
    Work,
    key_of,
    meets_challenge,
    slider_settings,
)
from sim.workshop.names import LONGEST_NAME, checked_text
from sim.workshop.room import Room
from store import games, rooms, students


def _key() -> str:
    return key_of(request.form.get("student", ""))


def _student(code: str) -> Student:
    if (student := students.find(code, _key())) is None:
        raise InputError(msg("You are not in this room; join it first."))
    return student


def _number() -> int:
    return request.form.get("lesson", -1, type=int)


def _due(assignment: Assignment, work: Work) -> list[str]:
    """The parts of the lesson that this student may have."""
    if work.predicted is None:
        return []
    if assignment.hides_keys:
        return ["tasks"]
    parts = ["tasks", "answer"]
    if work.explained is not None:
        parts.append("explanation")
        if assignment.released is not None and work.finished is not None:
            parts.append("key")
    return parts


def _contents(assignment: Assignment, due: list[str]) -> dict[str, Any]:
    lesson = lesson_in(assignment.text)
    shown = contents.before_predicting(lesson) | {"keysKept": assignment.hides_keys}
    if "tasks" in due:
        shown |= contents.after_predicting(lesson) | {"line": contents.model_line(lesson)}
    if "answer" in due:
        shown["answer"] = lesson.answer
    if "explanation" in due:
        shown["explanation"] = lesson.explanation
    if "key" in due:
        shown["key"] = answer_key(lesson)
    return shown


def _restored(work: Work) -> dict[str, Any]:
    """For a phone that has none of it, in the form that it sends."""
    return {
        "step": work.step,
        "reached": max(work.standing, work.predicted is not None),
        "prediction": work.choice,
        "sketch": work.sketch,
        "explanation": work.explanation,
        "compared": work.explained is not None,
        "attempt": work.settings,
        "revision": work.revision,
    }


def _view(code: str, room: Room, student: Student | None) -> dict[str, Any]:
    kept_keys.note_room(code, room)
    number = room.classroom.current
    shown: dict[str, Any] = {
        "pass": room.guest_pass,
        "name": student.name if student else None,
        "number": number,
        "playing": number is None and room.running is not None,
    }
    if student and student.is_namesake:
        shown["namesake"] = True
    if student is None or number is None:
        return shown
    assignment, work = room.classroom.lessons[number], student.works.get(number) or Work(0, 0)
    due = _due(assignment, work)
    version = f"{number} {assignment.hides_keys} {len(due)}"
    shown |= {"version": version, "met": work.met is not None}
    if request.form.get("version") != version:
        shown |= {"lesson": _contents(assignment, due), "work": _restored(work)}
    return shown


def see_lesson() -> object:
    """It writes nothing, and sends the lesson only when that has changed."""
    try:
        code, room = entered()
    except rooms.NoRoomError as error:
        return {"gone": str(error)}
    return _view(code, room, students.find(code, _key()))


def _joined(code: str, room: Room) -> Student:
    key = key_of(new_secret("student"))
    if student := students.find(code, key):
        return student
    # No name is like a handover code, with no vowel, so one box serves for both.
    if rooms.is_code(
        handover := request.form.get("name", "").replace(" ", "").upper(), HANDOVER_LETTERS
    ):
        students.take_over(code, handover, key)
        return _student(code)
    refusal = msg("Give a name of 1 to {longest} letters.")
    student = Student(
        checked_text(request.form.get("name", ""), refusal, LONGEST_NAME), time.time()
    )
    if not room.is_open:
        raise InputError(msg("This room is closed to newcomers; ask your teacher to open it."))
    students.add(code, key, student)
    return _student(code)


def join_class() -> object:
    code, room = entered()
    return _view(code, room, _joined(code, room))


def save_work() -> object:
    """Work on an earlier lesson is taken too, as a phone may have been out of touch."""
    (code, room), number, now = entered(), _number(), time.time()
    assignment, sent = room.classroom.assignment(number), mapping(request.form["work"])
    lesson = lesson_in(assignment.text)
    settings, met = slider_settings(lesson, sent.get("attempt", {})), None
    # The model is run before the lock is taken. A slip in a typed setting is no try.
    on_challenge = bool(settings) or sent.get("step") == CHALLENGE
    if _student(code).work_on(number, now).is_a_try(settings) and on_challenge:
        with suppress(InputError):
            met = meets_challenge(lesson, settings)
    with students.changing(code, _key()) as student:
        work = student.work_on(number, now)
        work.take(lesson, sent, now, answer_is_out=assignment.answer_is_out)
        if met is not None:
            work.tried(settings, now, met=met)
    return _view(code, room, student)


def run_in_class() -> object:
    (code, room), number = entered(), _number()
    assignment, work = room.classroom.assignment(number), _student(code).works.get(number)
    if work is None or work.predicted is None:
        raise InputError(msg("Make your prediction first; then you can run the model."))
    return run_of(lesson_in(assignment.text))


def hand_in_game() -> object:
    (code, room), game = entered(), games.load(request.form["game"])
    result = result_of(game)
    mark = hashlib.sha256(f"{room.secret} {request.form['game']}".encode()).hexdigest()[:16]
    others = (one for key, one in students.of_room(code).items() if key != _key())
    if any(handed.mark == mark for one in others for handed in one.games):
        raise InputError(msg("Someone else has handed in that game; play one of your own."))
    _joined(code, room)
    with students.changing(code, _key()) as student:
        student.hand_in(
            HandedGame(
                result.title,
                mark,
                result.score,
                result.standard,
                result.replayed,
                time.time(),
                str.__str__(result.unit),
            )
        )
    return student.name


ANSWERS = (see_lesson, join_class, save_work, run_in_class, hand_in_game)
