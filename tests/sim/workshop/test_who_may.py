"""Who may see and do what. Everyone in a room tries every route, and every action."""

import json
import random
import re
from pathlib import Path

import pytest

from layouts.pages.learn import student_routes, teacher_routes
from layouts.pages.workshop import actions, routes
from sim.play.lessons import answer_key, bundled
from store import students
from tests.sim.workshop.form_filling import filled
from tests.sim.workshop.workshop_driver import FLOUNDER, Workshop, ask, later

SEED = 918273
STUDENT = "the student's secret".ljust(32, ".")
LESSON, (_LESSON, _) = next(iter(bundled().items()))
OTHERS = ("guest", "projector", "student", "Ants", "removed", "another room's facilitator")
ANYONE = {*OTHERS, "facilitator"}
# Who gets an answer from each route. A new route has to be entered here.
MAY = {
    **dict.fromkeys(
        ("create_room", "see_room", "join_room", "preview_decision", "see_slide"), ANYONE
    ),
    **dict.fromkeys(("send_answers", "see_lesson", "join_class", "hand_in_game"), ANYONE),
    "send_decision": {"Ants"},
    **{name: {"student"} for name in ("save_work", "run_in_class")},
    **{
        name: {"facilitator"}
        for name in (
            "setup_form", "control_room", "list_slides", "show_slide", "download_room",
            "room_briefing", "see_class", "give_lesson", "control_class", "move_student",
            "class_key", "download_marks",
        )
    },
}  # fmt: skip
ACTIONS = {
    "delete": "", "timer": 30, "pause": "true", "open": "false", "remove": "2", "hand over": "2",
    "computers": 3, "own team": "a new secret".ljust(32), "regulate": "entry", "start": "poll",
    "advance": "", "command": "vote", "reopen": "", "return": 1, "ask again": 1,
    "clear": "everyone",
}  # fmt: skip


@pytest.fixture
def room(request, monkeypatch):
    """With a team, a rival that is changing phones, one removed, a computer and a student."""
    later(monkeypatch, 0)
    monkeypatch.setattr(actions, "new_seed", lambda: SEED)
    room = Workshop("Ants", "Bees", "removed", address=request.node.name)
    other = Workshop(address=request.node.name).secrets["facilitator"]
    room.secrets |= {"guest": "", "student": "", "another room's facilitator": other}
    room.control("remove", "3")
    room.control("hand over", "2")
    room.control("computers", 1)
    room.send("facilitator", "give_lesson", name=LESSON, keep="true")
    attempt(room, "student", "join_class", name="Zoe")
    return room


def attempt(room, who, route, **fields):
    held = {"student": STUDENT if who == "student" else f"no student, but {who}".ljust(32)}
    held |= {} if who == "guest" else {"pass": room.stored.guest_pass}
    return ask(route, code=room.code, secret=room.secrets[who], **held, **fields)


def work(**more):
    sketch = [321] * len(_LESSON.sketch.years) if _LESSON.sketch else None
    sent = {"step": 1, "reached": 1, "revision": 1, "prediction": 0, "sketch": sketch}
    return json.dumps(sent | more)


def everything_stored(room):
    return room.stored, students.of_room(room.code)


def seen_by(room, who):
    """All that this screen can ask for."""
    view = attempt(room, who, "see_room")["value"]
    asked = {"turn": view["turn"], "decision": "{}"}
    if form := view.get("form"):
        asked["decision"] = json.dumps(filled(form, random.Random(0), 0))
    seen = {
        route: attempt(room, who, route, **asked)
        for route in ("see_slide", "see_lesson", "preview_decision", "list_slides")
    }
    return seen | {"see_room": view}


def assert_no_secret(room, who, seen):
    stored, text = room.stored, json.dumps(seen)
    secrets = [stored.secret, STUDENT, str(SEED), *(team.secret for team in stored.teams)]
    if who != "facilitator":
        secrets += [stored.teams[1].handover, *students.of_room(room.code)]
    assert not [one for one in secrets if one in text], who


def test_no_route_or_action_is_left_out():
    served = (*routes.ANSWERS, *student_routes.ANSWERS, *teacher_routes.ANSWERS)
    assert {one.__name__ for one in served} == MAY.keys()
    source = "".join(Path(one.__file__).read_text(encoding="utf-8") for one in (actions, routes))
    assert set(re.findall(r'action == "(.+?)"', source)) == ACTIONS.keys()


@pytest.mark.slow
def test_each_route_answers_only_those_that_it_is_for(room):
    room.control("start", "commons")
    room.finish()
    attempt(room, "student", "save_work", lesson=0, work=work())
    (student,) = room.send("facilitator", "see_class")["value"]["students"]
    fields = {
        "decision": '{"answer": "0"}', "kind": "poll", "lesson": 0, "work": work(), "value": 0,
        "to": "join", "seen": "", "action": "release", "name": LESSON,
    }  # fmt: skip
    special = {"move_student": {"value": student["id"]}, "run_in_class": {"name": ""}}
    # A briefing needs a finished activity, and a decision one that is running.
    for route in sorted(MAY, key=lambda route: route != "room_briefing"):
        if route in (
            "create_room",
            "join_room",
            "join_class",
            "hand_in_game",
        ):  # They make someone new.
            continue
        for who in (*OTHERS, "facilitator"):
            before = everything_stored(room)
            sent = fields | special.get(route, {}) | {"turn": before[0].turn}
            reply = attempt(room, who, route, **sent)
            assert ("value" in reply) == (who in MAY[route]), (route, who, reply)
            if who not in MAY[route]:
                assert everything_stored(room) == before, (route, who)
            if who != "facilitator":
                assert_no_secret(room, who, reply)
        if route == "room_briefing":
            room.control("start", "poll")


def test_only_the_facilitator_acts(room):
    room.control("start", "poll")
    room.control("advance")
    room.control("start", "commons")
    room.control("advance")
    before = everything_stored(room)
    for who in OTHERS:
        for action, value in ACTIONS.items():
            sent = {"action": action, "value": value, "turn": before[0].turn, "level": 3}
            assert "Only the facilitator" in attempt(room, who, "control_room", **sent)["problem"]
        for action in ("remove", "release", "resume", "end"):
            reply = attempt(room, who, "control_class", action=action, value=0)
            assert "Only the facilitator" in reply["problem"]
    assert everything_stored(room) == before


def test_joining_under_anothers_name_gives_nothing_of_theirs(room):
    attempt(room, "student", "save_work", lesson=0, work=work(explanation="Zoe's own words"))
    room.phone("guest")
    assert "already a team" in attempt(room, "guest", "join_room", name="bees")["problem"]
    assert "wrong" in attempt(room, "guest", "join_room", handover="")["problem"]
    namesake = attempt(room, "guest", "join_class", name="Zoe")["value"]
    assert namesake["work"]["prediction"] is None and "own words" not in json.dumps(namesake)


def without_who_has_decided(seen):
    view = seen["see_room"] | {"sentThisRound": None}
    view["activities"] = [one | {"answered": None} for one in view.get("activities", ())]
    return seen | {"see_room": view | {"teams": [team["name"] for team in view["teams"]]}}


@pytest.mark.slow
@pytest.mark.parametrize(
    ("kind", "setup", "command"),
    [
        ("poll", {}, None),
        ("council", {}, None),
        ("wall", {}, None),
        ("commons", {"mode": "full"}, ("rule", {"rule": "shares"})),
        ("commons", {"mode": "simple"}, ("vote", {})),
    ],
)
def test_an_open_decision_changes_nothing_that_another_can_see(room, kind, setup, command):
    room.control("start", kind, scenario=FLOUNDER, setup=json.dumps(setup))
    for _ in range(min(2, room.stored.activity.length)):
        if command:
            assert "value" in room.control("command", command[0], given=json.dumps(command[1]))
        before = {who: without_who_has_decided(seen_by(room, who)) for who in ANYONE}
        form = room.see("Bees")["form"]
        bids = {"quota": "bid", "boats": "bid"} if setup.get("mode") == "full" else {}
        decision = filled(form, random.Random(1), 0 if bids else 1) | bids
        assert room.decide("Bees", **decision)["value"]["decided"]
        for who in ANYONE:
            seen = seen_by(room, who)
            assert without_who_has_decided(seen) == before[who], who
            assert_no_secret(room, who, seen)
        if name := room.rules.interlude():
            room.control("command", name)
        room.control("advance")
    room.finish()
    for who in ANYONE:
        assert_no_secret(room, who, seen_by(room, who))


def test_a_key_that_is_kept_reaches_nobody_until_it_is_released(room):
    finished = work(step=4, reached=4, explanation="Because.", compared=True)
    attempt(room, "student", "save_work", lesson=0, work=finished)

    def holders():
        keys = [json.dumps(one)[1:-1] for one in (_LESSON.explanation, answer_key(_LESSON))]
        seen = {who: json.dumps(seen_by(room, who)) for who in OTHERS}
        return [who for who, text in seen.items() if any(key in text for key in keys)]

    assert holders() == []
    room.send("facilitator", "control_class", action="release", value=0)
    assert holders() == ["student"]
