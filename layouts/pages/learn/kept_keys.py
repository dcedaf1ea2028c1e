"""Keeps Learn from giving a bundled lesson's key to a browser whose teacher is keeping it.

A cookie names the rooms that the browser has been in. Another browser has none, so this stops a
glance at Learn, and not a student who is set on it. The console says so.
"""

from flask import Response, after_this_request, request

from layouts.addresses import site
from sim.play.lessons import Lesson
from sim.text.errors import InputError
from sim.text.messages import msg
from sim.workshop.classroom.reading import lesson_in, shares_a_key
from sim.workshop.room import Room
from store import rooms

_COOKIE, _MOST_ROOMS = "yellowtail-rooms", 4
# So that a teacher who never releases the keys does not shut a student out for long.
_KEPT_SECONDS = 7 * 24 * 3600


def _noted() -> list[str]:
    return [one for one in request.cookies.get(_COOKIE, "").split("-") if one][-_MOST_ROOMS:]


def note_room(code: str, room: Room) -> None:
    entry = f"{code}.{room.guest_pass}"
    if entry in _noted() or not any(one.hides_keys for one in room.classroom.lessons):
        return

    @after_this_request
    def set_cookie(response: Response) -> Response:
        value = "-".join([*_noted(), entry][-_MOST_ROOMS:])
        response.set_cookie(
            _COOKIE, value, _KEPT_SECONDS, path=site("/"), httponly=True, samesite="Lax"
        )
        return response


def refuse_if_kept(lesson: Lesson) -> None:
    for entry in _noted():
        code, _, guest_pass = entry.partition(".")
        room = rooms.with_pass(rooms.tidy_code(code), guest_pass)
        kept = [one.text for one in room.classroom.lessons if one.hides_keys] if room else []
        if any(shares_a_key(lesson, lesson_in(text)) for text in kept):
            raise InputError(
                msg(
                    "Your teacher has set this lesson in room {code}, and is keeping its answers "
                    "for now. Join that room to do it.",
                    code=code,
                )
            )
