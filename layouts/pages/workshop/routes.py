"""What Workshop asks of the server. Each request proves who it is from, every time."""

import base64
import json
import logging
import secrets
import time
from contextlib import AbstractContextManager
from typing import Any

from flask import request

from layouts.pages.briefing.routes import for_the_form
from layouts.pages.workshop import download, slides
from layouts.pages.workshop.views import view
from layouts.widgets import reports
from sim.play.game import new_seed
from sim.text.errors import InputError
from sim.text.messages import msg
from sim.workshop import activities, decks, timer
from sim.workshop.commons import Commons
from sim.workshop.room import LONGEST_NAME, Room, Team, checked_text, same_secret
from store import rooms

_SHORTEST_SECRET, _LONGEST_SECRET = 20, 64
# Too many letters to guess in the minutes that it lasts.
_HANDOVER_LETTERS = 8
_STARTED = time.time()


def _enter() -> tuple[str, Room]:
    code, form = rooms.tidy_code(request.form["code"]), request.form
    address = request.remote_addr or ""
    return code, rooms.enter(code, address, form.get("secret", ""), form.get("pass", ""))


def _changing(code: str) -> AbstractContextManager[Room]:
    return rooms.changing(code, request.remote_addr or "")


def _new_secret(field: str) -> str:
    if not _SHORTEST_SECRET <= len(secret := request.form[field]) <= _LONGEST_SECRET:
        raise InputError(msg("The request was damaged; reload the page."))
    return secret


def _team(room: Room) -> Team | None:
    team = room.team_with(request.form.get("secret", ""))
    return None if team is None or team.removed else team


def _is_facilitator(room: Room) -> bool:
    return same_secret(request.form.get("secret", ""), room.secret)


def _facilitated() -> tuple[str, Room]:
    code, room = _enter()
    if not _is_facilitator(room):
        raise InputError(
            msg("Only the facilitator can do that; open the room by its private link.")
        )
    return code, room


def _view(code: str, room: Room) -> dict[str, Any]:
    team = _team(room)
    shown = view(code, room, team, console=_is_facilitator(room))
    return shown if team else shown | {"slides": slides.version(code, room)}


def create_room() -> object:
    code, room = rooms.create(request.remote_addr or "")
    return {"code": code, "secret": room.secret}


def see_room() -> object:
    try:
        code, room = _enter()
    except rooms.NoRoomError as error:
        return {"gone": str(error)}
    if timer.is_due(room, _poll(room)):
        try:
            with _changing(code) as changed:
                # Another worker may have seen to it, or the facilitator may have paused.
                timer.keep_time(changed, _poll(changed))
            room = changed
        except Exception:  # A round that cannot be closed must not take the screens with it.
            logging.getLogger(__name__).exception("The timer of room %s failed.", code)
    return _view(code, room)


def _poll(room: Room) -> timer.Poll:
    reconnected = request.form.get("reconnected") == "true"
    return timer.Poll(time.time(), _STARTED, _team(room) is not None, reconnected)


def join_room() -> object:
    code, secret = _enter()[0], _new_secret("secret")
    with _changing(code) as room:
        if "handover" in request.form:
            room.take_over(rooms.tidy_code(request.form["handover"]), secret, time.time())
        else:
            room.join(request.form["name"], secret)
    return _view(code, room)


def send_decision() -> object:
    code, room = _enter()
    team, rules, turn = _team(room), activities.rules_of(room), request.form["turn"]
    absent = InputError(msg("You are not in this room; join it first."))
    if team is None:
        raise absent
    # Checked before the lock is taken, as a proposal has to be run.
    decision = None
    if rules and turn == room.turn and not rules.activity.is_over:
        decision = rules.check(team.id, _mapping(request.form["decision"]))
    with _changing(code) as room:
        if not _team(room):
            raise absent
        # If the round has closed, this refuses.
        room.accept(team, turn if decision is not None else "", decision)
    return _view(code, room)


def preview_decision() -> object:
    room = _enter()[1]
    team, rules = _team(room), activities.rules_of(room)
    if not (team and rules and room.running) or request.form["turn"] != room.turn:
        return "[]"
    return reports.as_json(rules.preview(team.id, _mapping(request.form["decision"])), rules.title)


def setup_form() -> object:
    _facilitated()
    kind = request.form["kind"]
    scenario = activities.scenario_for(kind, request.form.get("scenario", ""))
    return activities.KINDS[kind].setup_form(scenario)


def _mapping(text: str) -> dict[str, Any]:
    try:
        return dict(json.loads(text))
    except (TypeError, ValueError, RecursionError):
        raise InputError(msg("The request was damaged; reload the page.")) from None


def control_room() -> object:
    (code, _), form, now = _facilitated(), request.form, time.time()
    action, value = form["action"], form.get("value", "")
    if action == "delete":
        rooms.remove(code)
        return {"gone": msg("The room has been deleted.")}
    with _changing(code) as room:
        rules = activities.rules_of(room)
        if action == "start" and form.get("turn") == room.turn:
            setup = _mapping(form.get("setup", "{}"))
            activities.start(room, value, form.get("scenario", ""), new_seed(), now, setup)
        elif action == "advance":
            activities.advance(room, form.get("turn", ""), now)
        elif action == "timer":
            room.set_timer(form.get("value", -1, type=int), now)
        elif action == "pause":
            room.pause(value == "true", now)
        elif action == "open":
            room.is_open = value == "true"
        elif action == "remove":
            activities.remove(room, value)
        elif action == "hand over":
            room.offer_handover(value, rooms.new_code(_HANDOVER_LETTERS), now)
        elif action == "command" and rules and form.get("turn") == room.turn:
            rules.command(value, _mapping(form.get("given", "{}")))
        elif action == "regulate" and isinstance(rules, Commons):
            rules.regulate(value, form.get("level", ""))
    return _view(code, room)


def see_slide() -> object:
    return slides.for_projector(*_enter())


def list_slides() -> object:
    return slides.for_console(*_facilitated())


def show_slide() -> object:
    (code, room), address = _facilitated(), request.form["to"]
    # Looked for before the lock is taken, as the slides may have to be made.
    if slides.has(code, room, address):
        with _changing(code) as room:
            if request.form["seen"] == decks.position(room):
                decks.show(room, address)
    return slides.for_console(code, room)


def download_room() -> object:
    return base64.b64encode(download.workbook(_facilitated()[1])).decode()


def room_briefing() -> object:
    rules = activities.rules_of(_facilitated()[1])
    if not (rules and rules.activity.is_over):
        raise InputError(msg("A briefing needs a finished activity; close its last round first."))
    return for_the_form(rules.for_briefing())


def send_answers() -> object:
    code, form = _enter()[0], request.form
    too_long = msg("Keep each answer to {longest} letters.")
    answers = {
        key: checked_text(form.get(key, "").strip() or "-", too_long, 2000)
        for key in download.ANSWERS
    }
    answers["name"] = checked_text(
        form.get("name", ""), msg("Give a name of 1 to {longest} letters."), LONGEST_NAME
    )
    # Answers that do not say whose they are replace nobody's.
    answers["student"] = _new_secret("student") if "student" in form else secrets.token_hex(16)
    with _changing(code) as room:
        room.take_answers(answers, from_team=_team(room) is not None)
    return True


ANSWERS = (
    create_room,
    see_room,
    join_room,
    send_decision,
    preview_decision,
    setup_form,
    control_room,
    see_slide,
    list_slides,
    show_slide,
    download_room,
    room_briefing,
    send_answers,
)
