"""Which room a request is for, and whether it is the facilitator's."""

from contextlib import AbstractContextManager

from flask import request

from sim.text.errors import InputError
from sim.text.messages import msg
from sim.workshop.room import Room, same_secret
from store import rooms


def entered() -> tuple[str, Room]:
    code, form = rooms.tidy_code(request.form["code"]), request.form
    address = request.remote_addr or ""
    return code, rooms.enter(code, address, form.get("secret", ""), form.get("pass", ""))


def changing(code: str) -> AbstractContextManager[Room]:
    return rooms.changing(code, request.remote_addr or "")


def is_facilitator(room: Room) -> bool:
    return same_secret(request.form.get("secret", ""), room.secret)


def facilitated() -> tuple[str, Room]:
    code, room = entered()
    if not is_facilitator(room):
        raise InputError(
            msg("Only the facilitator can do that; open the room by its private link.")
        )
    return code, room
