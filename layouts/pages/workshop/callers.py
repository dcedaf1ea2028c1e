"""Which room a request is for, and whether it is the facilitator's."""

from contextlib import AbstractContextManager, suppress

from flask import request

from sim.scenarios.links import from_link
from sim.spec.model import Model
from sim.text.errors import InputError
from sim.text.messages import msg
from sim.workshop.room import Activity, Room, same_secret
from store import rooms


def entered() -> tuple[str, Room]:
    code, form = rooms.tidy_code(request.form["code"]), request.form
    address = request.remote_addr or ""
    room = rooms.enter(code, address, form.get("secret", ""), form.get("pass", ""))
    if room.activity:
        # Before any of its screens is made, as they hide each fault of their own.
        fishery_of(room.activity)
    return code, room


def fishery_of(activity: Activity) -> Model | None:
    """Its fitted fishery, if it has one. If that needs draws which are gone, the request waits."""
    if "&fit=" in activity.link:
        with suppress(InputError):
            return from_link(activity.link).model
    return None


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
