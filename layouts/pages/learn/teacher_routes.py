"""What the teacher's console asks of its class."""

import base64
import time
from typing import Any

from flask import request

from layouts.pages.learn.routes import asked_lesson
from layouts.pages.workshop.callers import changing, facilitated
from layouts.pages.workshop.invitations import qr_code, site_origin
from layouts.render import workbooks
from sim.play.lessons import answer_key, bundled
from sim.text.errors import InputError, damaged_request
from sim.text.files import decoded
from sim.text.messages import msg, plural, sentences
from sim.text.numbers import amount
from sim.workshop import decks
from sim.workshop.assignments import Assignment
from sim.workshop.classroom import marks
from sim.workshop.classroom.reading import is_public, lesson_in
from sim.workshop.classroom.students import (
    HANDOVER_LETTERS,
    STEPS,
    STUCK_MINUTES,
    STUCK_TRIES,
    Student,
    Work,
)
from sim.workshop.handovers import HANDOVER_SECONDS
from sim.workshop.names import distinct
from sim.workshop.room import Room
from store import rooms, students

_ID_LETTERS = 16
_WIDEST_OFFSET_MINUTES = 14 * 60
_STUCK_RULE = msg(
    "Stuck means that they asked for help, or have yet to meet the challenge after {minutes} "
    "minutes on one step or {tries} failed tries.",
    minutes=STUCK_MINUTES,
    tries=STUCK_TRIES,
)


def _about_keys(assignment: Assignment) -> str:
    if assignment.released is not None:
        return msg(
            "The keys are released. Each student sees the right prediction after making their own, "
            "our explanation after writing theirs, and the whole key on finishing."
        )
    if not assignment.keeps_keys:
        return msg(
            "Each student sees the right prediction after making their own, and our explanation "
            "after writing theirs."
        )
    public = msg(
        "This lesson's key is also public on Learn. Browsers that have opened this room are "
        "refused it there for a week, but another browser or a private window is not. For a test, "
        "write your own lesson."
    )
    return sentences(
        msg(
            "The right prediction, our explanation and the solution stay on the server. Once they "
            "have predicted, students still see what the model does, which may make the answer "
            "plain, and whether they meet the challenge."
        ),
        public if is_public(lesson_in(assignment.text)) else None,
    )


def _progress(assignment: Assignment, work: Work, now: float) -> dict[str, Any]:
    lesson = lesson_in(assignment.text)
    tries = plural("Not met after {count} try.", "Not met after {count} tries.", work.tries)
    if work.met is not None:
        tries = plural("Met in {count} try.", "Met in {count} tries.", work.tries)
    return {
        "step": work.standing,
        "predicted": work.predicted is not None,
        "stuck": work.why_stuck(now),
        "prediction": None if work.choice is None else lesson.choices[work.choice],
        "right": work.is_right,
        "note": marks.late_note(work, assignment.released),
        "explanation": work.explanation,
        "met": work.met is not None,
        "tries": tries if work.tries else "",
        "settings": lesson.in_words(work.settings),
    }


def _games(student: Student) -> list[str]:
    return [
        sentences(
            msg(
                "{game}: scored {score}, against the standard rule's {standard}.",
                game=one.title,
                score=amount(one.score, one.unit),
                standard=amount(one.standard, one.unit),
            ),
            msg("Replayed on luck that they had seen.") if one.replayed else None,
        )
        for one in student.games
    ]


def _view(code: str, room: Room) -> dict[str, Any]:
    classroom, everyone, now = room.classroom, students.of_room(code), time.time()
    names = distinct(one.name for one in everyone.values())
    rows: list[dict[str, Any]] = [
        {"id": key[:_ID_LETTERS], "name": name, "games": _games(one)}
        for (key, one), name in zip(everyone.items(), names, strict=True)
    ]
    shown: dict[str, Any] = {
        "offered": [[name, one.title] for name, (one, _) in bundled().items()],
        "given": [lesson_in(one.text).title for one in classroom.lessons],
        "number": classroom.current,
        "students": rows,
    }
    if classroom.current is None:
        return shown
    assignment = classroom.lessons[classroom.current]
    for row, student in zip(rows, everyone.values(), strict=True):
        if work := student.works.get(classroom.current):
            row |= _progress(assignment, work, now)
    return shown | {
        "steps": STEPS,
        "stuckRule": _STUCK_RULE,
        "keysKept": assignment.hides_keys,
        "aboutKeys": _about_keys(assignment),
    }


def see_class() -> object:
    return _view(*facilitated())


def _bring_forward(room: Room) -> None:
    decks.show(room, "")
    # A timed round must not close while the phones are on the lesson.
    if room.deadline:
        room.pause(True, time.time())


def give_lesson() -> object:
    """By a bundled lesson's `name`, or its `text` or `file`."""
    code = facilitated()[0]
    text = decoded(asked_lesson(guarded=False)[1])
    assert text is not None  # It has just been read as a lesson.
    with changing(code) as room:
        room.classroom.give(text, keeps_keys=request.form.get("keep") == "true")
        _bring_forward(room)
    return _view(code, room)


def _chosen_key(code: str) -> str:
    for key in students.of_room(code):
        if key[:_ID_LETTERS] == request.form.get("value"):
            return key
    raise InputError(msg("That student is no longer in the room."))


def move_student() -> object:
    """The old phone stays theirs until the code is used."""
    (code, room), handover = facilitated(), rooms.new_code(HANDOVER_LETTERS)
    with students.changing(code, _chosen_key(code)) as student:
        student.handover, student.handover_ends = handover, time.time() + HANDOVER_SECONDS
    link = f"{site_origin()[0]}/learn#room={code}&pass={room.guest_pass}&handover={handover}"
    return {"code": handover, "qr": qr_code(link)}


def control_class() -> object:
    code, action = facilitated()[0], request.form["action"]
    number = request.form.get("value", -1, type=int)
    if action not in ("remove", "release", "resume", "end"):
        raise damaged_request()
    if action == "remove":
        students.remove(code, _chosen_key(code))
        return see_class()
    with changing(code) as room:
        assignment = room.classroom.assignment(number)
        if action == "release" and assignment.hides_keys:
            assignment.released = time.time()
        elif action == "resume":
            room.classroom.current = number
            _bring_forward(room)
        elif action == "end" and room.classroom.current == number:
            room.classroom.current = None
            decks.show(room, "")
    return _view(code, room)


def class_key() -> object:
    classroom = facilitated()[1].classroom
    return answer_key(lesson_in(classroom.assignment(request.form.get("value", -1, type=int)).text))


def download_marks() -> object:
    code, room = facilitated()
    minutes = request.form.get("offset", 0, type=int)
    minutes = minutes if abs(minutes) <= _WIDEST_OFFSET_MINUTES else 0
    sheets = marks.sheets(room.classroom, list(students.of_room(code).values()), minutes)
    return base64.b64encode(workbooks.to_xlsx(sheets)).decode()


ANSWERS = (see_class, give_lesson, control_class, move_student, class_key, download_marks)
