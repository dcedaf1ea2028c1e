"""What the facilitator can do to a room."""

import json
from typing import Any

from flask import request

from sim.play.game import new_seed
from sim.text.errors import damaged_request
from sim.workshop import activities, computers, going_back, rehearsal
from sim.workshop.commons import Commons
from sim.workshop.handovers import offer_handover
from sim.workshop.room import Room
from store import rooms

_SHORTEST_SECRET, _LONGEST_SECRET = 20, 64
# Too many letters to guess in the minutes that it lasts.
_HANDOVER_LETTERS = 8


def new_secret(field: str) -> str:
    if not _SHORTEST_SECRET <= len(secret := request.form[field]) <= _LONGEST_SECRET:
        raise damaged_request()
    return secret


def mapping(text: str) -> dict[str, Any]:
    try:
        return dict(json.loads(text))
    except (TypeError, ValueError, RecursionError):
        raise damaged_request() from None


def check_start() -> None:
    """Before the lock is taken: a set-up can take seconds to work out, and is then cached."""
    form = request.form
    kind = form.get("value", "")
    scenario = activities.scenario_for(kind, form.get("scenario", ""))
    activities.KINDS[kind].checked_setup(scenario, mapping(form.get("setup", "{}")))


def carry_out(room: Room, action: str, now: float) -> bool:
    """False if it came too late, and so what was asked for has not happened."""
    value, number = request.form.get("value", ""), request.form.get("value", -1, type=int)
    if action == "timer":
        room.set_timer(number, now)
    elif action == "pause":
        room.pause(value == "true", now)
    elif action == "open":
        room.is_open = value == "true"
    elif action == "remove":
        activities.remove(room, value)
    elif action == "hand over":
        offer_handover(room, value, rooms.new_code(_HANDOVER_LETTERS), now)
    elif action == "computers":
        rehearsal.add_computers(room, number)
    elif action == "own team":
        rehearsal.add_own_team(room, new_secret("value"))
    elif action == "regulate" and isinstance(rules := activities.rules_of(room), Commons):
        rules.regulate(value, request.form.get("level", ""))
        computers.think_again(room)
    elif request.form.get("turn") == room.turn:
        _move(room, action, value, number, now)
    else:
        # A round that has closed by some other way needs no word.
        return action == "advance"
    return True


def _move(room: Room, action: str, value: str, number: int, now: float) -> None:
    """These name the turn that they were made in, so a late or repeated one does nothing."""
    form = request.form
    if action == "start":
        setup = mapping(form.get("setup", "{}"))
        activities.start(room, value, form.get("scenario", ""), new_seed(), now, setup)
    elif action == "advance":
        activities.advance(room, room.turn, now)
    elif action == "command":
        activities.command(room, value, mapping(form.get("given", "{}")), now)
    elif action == "reopen":
        going_back.reopen(room, now)
    elif action == "return":
        going_back.return_to(room, number, now)
    elif action == "ask again":
        activities.ask_again(room, number, new_seed(), now)
    elif action == "clear":
        rehearsal.clear(room, now, everyone=value == "everyone")
