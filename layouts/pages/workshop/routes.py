"""What Workshop asks of the server. Each request proves who it is from, every time."""

import base64
import logging
import secrets
import time
from typing import Any

from flask import request

from layouts.pages.briefing.routes import for_the_form
from layouts.pages.workshop import actions, computer_turns, download, slides
from layouts.pages.workshop.actions import mapping, new_secret
from layouts.pages.workshop.callers import changing, entered, facilitated, is_facilitator
from layouts.pages.workshop.views import view
from layouts.widgets import reports
from sim.text.errors import InputError
from sim.text.messages import msg
from sim.workshop import activities, briefing, decks, timer
from sim.workshop.answers import take_answers
from sim.workshop.classroom.reading import lesson_in
from sim.workshop.handovers import take_over
from sim.workshop.names import LONGEST_NAME, checked_text
from sim.workshop.room import Room, Team
from store import rooms, students

_STARTED = time.time()


def _team(room: Room) -> Team | None:
    team = room.team_with(request.form.get("secret", ""))
    return None if team is None or team.removed else team


def _view(code: str, room: Room) -> dict[str, Any]:
    team = _team(room)
    shown = view(code, room, team, console=is_facilitator(room))
    if (number := room.classroom.current) is not None:
        shown["lesson"] = lesson_in(room.classroom.lessons[number].text).title
    return shown if team else shown | {"slides": slides.version(code, room)}


def create_room() -> object:
    code, room = rooms.create(request.remote_addr or "")
    return {"code": code, "secret": room.secret}


def see_room() -> object:
    try:
        code, room = entered()
    except rooms.NoRoomError as error:
        return {"gone": str(error)}
    is_up = bool(room.deadline and room.deadline <= time.time())
    if is_up or _team(room) is None:
        room = computer_turns.play(code, room, to_the_last=is_up)
    if timer.is_due(room, _poll(room)):
        try:
            with changing(code) as changed:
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
    code, secret = entered()[0], new_secret("secret")
    with changing(code) as room:
        if "handover" in request.form:
            take_over(room, rooms.tidy_code(request.form["handover"]), secret, time.time())
        else:
            room.join(request.form["name"], secret)
    return _view(code, room)


def send_decision() -> object:
    code, room = entered()
    team, rules, turn = _team(room), activities.rules_of(room), request.form["turn"]
    absent = InputError(msg("You are not in this room; join it first."))
    if team is None:
        raise absent
    # Checked before the lock is taken, as a proposal has to be run.
    decision = None
    if rules and turn == room.turn and not rules.activity.is_over:
        decision = rules.check(team.id, mapping(request.form["decision"]))
    checked_under = room.grounds
    with changing(code) as room:
        if not _team(room):
            raise absent
        # A rule or a vote may have come in meanwhile.
        if decision is not None and turn == room.turn and room.grounds != checked_under:
            rules = activities.rules_of(room)
            decision = rules and rules.check(team.id, mapping(request.form["decision"]))
        # If the round has closed, this refuses.
        room.accept(team, "" if decision is None and turn == room.turn else turn, decision)
    return _view(code, room)


def preview_decision() -> object:
    room = entered()[1]
    team, rules = _team(room), activities.rules_of(room)
    if not (team and rules and room.running) or request.form["turn"] != room.turn:
        return "[]"
    return reports.as_json(rules.preview(team.id, mapping(request.form["decision"])), rules.title)


def setup_form() -> object:
    facilitated()
    kind = request.form["kind"]
    scenario = activities.scenario_for(kind, request.form.get("scenario", ""))
    return activities.KINDS[kind].setup_form(scenario)


def control_room() -> object:
    (code, room), action = facilitated(), request.form["action"]
    if action == "delete":
        rooms.remove(code)
        return {"gone": msg("The room has been deleted.")}
    if action in ("advance", "command"):
        computer_turns.play(code, room, to_the_last=True)
    if action == "start":
        actions.check_start()
    with changing(code) as room:
        is_done = actions.carry_out(room, action, time.time())
    late = msg("The room had moved on before this screen knew, so that was not done; try again.")
    return _view(code, computer_turns.play(code, room)) | ({} if is_done else {"notDone": late})


def see_slide() -> object:
    return slides.for_projector(*entered())


def list_slides() -> object:
    return slides.for_console(*facilitated())


def show_slide() -> object:
    (code, room), address = facilitated(), request.form["to"]
    # Looked for before the lock is taken, as the slides may have to be made.
    if slides.has(code, room, address):
        with changing(code) as room:
            if request.form["seen"] == decks.position(room):
                decks.show(room, address)
    return slides.for_console(code, room)


def download_room() -> object:
    code, room = facilitated()
    book = download.workbook(room, list(students.of_room(code).values()))
    return base64.b64encode(book).decode()


def room_briefing() -> object:
    return for_the_form(briefing.draft_of(facilitated()[1]))


def send_answers() -> object:
    code, form = entered()[0], request.form
    too_long = msg("Keep each answer to {longest} letters.")
    answers = {
        key: checked_text(form.get(key, "").strip() or "-", too_long, 2000)
        for key in download.ANSWERS
    }
    answers["name"] = checked_text(
        form.get("name", ""), msg("Give a name of 1 to {longest} letters."), LONGEST_NAME
    )
    # Answers that do not say whose they are replace nobody's.
    answers["student"] = new_secret("student") if "student" in form else secrets.token_hex(16)
    with changing(code) as room:
        take_answers(room, answers, from_team=_team(room) is not None)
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
