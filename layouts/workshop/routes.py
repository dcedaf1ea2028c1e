"""What Workshop asks of the server. Each request proves who it is from, every time."""

import base64
import json
import time
from typing import Any

from flask import request

from layouts import workbooks
from layouts.briefing.routes import for_the_form
from layouts.workshop.views import view
from sim.engine.sheets import Column, Grid
from sim.errors import InputError
from sim.play.game import new_seed
from sim.play.workshop import activities
from sim.play.workshop.commons import Commons
from sim.play.workshop.room import LONGEST_NAME, Room, Team, checked_text, same_secret

_SHORTEST_SECRET = 20
_ANSWERS = ("name", "lesson", "prediction", "explanation", "settings", "challenge")


def _enter() -> tuple[str, Room]:
    from store import rooms  # The database is slow to load, and most visits need none.

    code = rooms.tidy_code(request.form["code"])
    return code, rooms.enter(code, request.form.get("secret", ""), request.remote_addr or "")


def _team(room: Room) -> Team | None:
    team = room.team_with(request.form.get("secret", ""))
    return None if team is None or team.removed else team


def _is_facilitator(room: Room) -> bool:
    return same_secret(request.form.get("secret", ""), room.secret)


def _facilitated() -> tuple[str, Room]:
    code, room = _enter()
    if not _is_facilitator(room):
        raise InputError("Only the facilitator can do that; open the room by its private link.")
    return code, room


def _view(code: str, room: Room) -> dict[str, Any]:
    return view(code, room, _team(room), console=_is_facilitator(room))


def create_room() -> object:
    from store import rooms

    code, room = rooms.create(request.remote_addr or "")
    return {"code": code, "secret": room.secret}


def see_room() -> object:
    from store import rooms

    try:
        code, room = _enter()
    except rooms.NoRoomError as error:
        return {"gone": str(error)}
    if room.deadline and room.deadline <= time.time():
        with rooms.changing(code) as room:
            # Another worker may have seen to it, or the facilitator may have paused.
            if room.deadline and room.deadline <= time.time():
                activities.advance(room, room.turn, time.time())
    return _view(code, room)


def join_room() -> object:
    from store import rooms

    code, secret = _enter()[0], request.form["secret"]
    if not _SHORTEST_SECRET <= len(secret) <= 64:
        raise InputError("The request was damaged; reload the page.")
    with rooms.changing(code) as room:
        room.join(request.form["name"], secret)
    return _view(code, room)


def send_decision() -> object:
    from store import rooms

    code, room = _enter()
    team, rules, turn = _team(room), activities.rules_of(room), request.form["turn"]
    if team is None:
        raise InputError("You are not in this room; join it first.")
    decision = None
    if rules and turn == room.turn and not rules.activity.is_over:
        decision = rules.check(team.id, _mapping(request.form["decision"]))
    with rooms.changing(code) as room:
        if _team(room):
            # If the round has closed, this refuses.
            room.accept(team, turn if decision is not None else "", decision)
    return _view(code, room)


def _mapping(text: str) -> dict[str, Any]:
    try:
        return dict(json.loads(text))
    except (TypeError, ValueError, RecursionError):
        raise InputError("The request was damaged; reload the page.") from None


def control_room() -> object:
    from store import rooms

    (code, _), form, now = _facilitated(), request.form, time.time()
    action, value = form["action"], form.get("value", "")
    if action == "delete":
        rooms.remove(code)
        return {"gone": "The room has been deleted."}
    with rooms.changing(code) as room:
        rules = activities.rules_of(room)
        if action == "start" and form.get("turn") == room.turn:
            activities.start(room, value, form.get("scenario", ""), new_seed(), now)
        elif action == "advance":
            activities.advance(room, form.get("turn", ""), now)
        elif action == "timer":
            room.set_timer(form.get("value", -1, type=int), now)
        elif action == "pause":
            room.pause(value == "true", now)
        elif action == "open":
            room.is_open = value == "true"
        elif action == "remove":
            room.remove(value)
        elif action == "regulate" and isinstance(rules, Commons):
            rules.regulate(value, form.get("level", ""))
    return _view(code, room)


def download_room() -> object:
    room = _facilitated()[1]
    teams = [[team.name, "removed" if team.removed else ""] for team in room.teams]
    pages = {"Teams": Grid("teams", "Teams", [Column("Team"), Column("Note")], teams)}
    for number, activity in enumerate(room.activities, 1):
        rules = activities.rules_of(room, activity)
        assert rules
        pages |= {f"{number} {rules.title} {grid.name}": grid for grid in rules.records()}
    if room.answers:
        rows = [[answers[key] for key in _ANSWERS] for answers in room.answers]
        pages["Lessons"] = Grid(
            "lessons", "Lessons", [Column(key.capitalize()) for key in _ANSWERS], rows
        )
    return base64.b64encode(workbooks.to_xlsx(pages)).decode()


def room_briefing() -> object:
    rules = activities.rules_of(_facilitated()[1])
    if not (rules and rules.activity.is_over):
        raise InputError("A briefing needs a finished activity; close its last round first.")
    return for_the_form(rules.for_briefing())


def send_answers() -> object:
    from store import rooms

    code, form = _enter()[0], request.form
    answers = {key: checked_text(form.get(key) or "-", f"a {key}", 2000) for key in _ANSWERS}
    answers["name"] = checked_text(form.get("name", ""), "a name", LONGEST_NAME)
    with rooms.changing(code) as room:
        room.take_answers(answers)
    return True


ANSWERS = (
    create_room,
    see_room,
    join_room,
    send_decision,
    control_room,
    download_room,
    room_briefing,
    send_answers,
)
