"""What goes wrong in a real room: a crowd, a new phone, an outage, a namesake, a wrong code."""

import time

import pytest

from layouts.pages.workshop import routes
from sim.workshop import timer
from sim.workshop.answers import MOST_ANSWERS, answers_by_student, take_answers
from sim.workshop.commons import Commons
from sim.workshop.council import Council
from sim.workshop.handovers import HANDOVER_SECONDS
from sim.workshop.names import distinct
from sim.workshop.room import Room
from store import rooms
from tests.sim.workshop.workshop_driver import FLOUNDER, Workshop, ask, later, sentences

SCHOOL, ELSEWHERE = "192.0.2.1", "192.0.2.2"


@pytest.fixture(autouse=True)
def own_database(tmp_path, monkeypatch):
    monkeypatch.setenv("YELLOWTAIL_DATABASE_URL", f"sqlite:///{tmp_path / 'rooms.db'}")


@pytest.fixture
def room(own_database):
    return Workshop("Ants", "Bees")


@pytest.fixture
def timed(room, monkeypatch):
    """A round of two minutes, twenty seconds in."""
    later(monkeypatch, 0)
    room.control("start", "commons")
    room.control("timer", "120")
    room.wait(monkeypatch, 20, "Ants")
    return room


@pytest.mark.parametrize("teams", [1, 10, pytest.param(60, marks=pytest.mark.slow)])
def test_the_wall_shows_every_proposal(teams):
    names = [f"Team {number}" for number in range(teams)]
    room = Workshop(*names)
    room.control("start", "wall", scenario=FLOUNDER)
    for number, name in enumerate(names):
        room.decide(name, link=f"model=flounder&vessels={number + 1}&format=1", reason="Why not")
    report = room.control("advance")["value"]["report"]
    assert all(f'"{name}"' in report for name in names)
    assert ("first 8 of" in report) == ("The others" in report) == (teams > 8)
    assert len(room.workbook()["1 Scenario wall"]) == teams + 1


def test_votes_for_a_removed_team_are_asked_again_and_its_proposal_is_kept(room):
    room.join("Cats")
    room.control("start", "wall", scenario=FLOUNDER)
    for name in ("Ants", "Bees"):
        room.decide(name, reason=f"The reason of {name}")
    room.control("advance")
    room.decide("Cats", vote="1")
    assert "reason of Ants" not in room.control("remove", "1")["value"]["report"]
    assert not room.see("Cats")["decided"]
    assert room.workbook()["1 Scenario wall withdrawn"][1][::2] == ("Ants", "The reason of Ants")


@pytest.mark.parametrize("part", ["report", "brief", "heading", "form", "setup"])
def test_a_view_that_fails_leaves_the_controls_and_the_download(room, monkeypatch, part, caplog):
    room.control("start", "council", scenario=FLOUNDER)
    room.decide("Ants", value=33)
    room.control("advance")
    room.join("Cats")
    room.control("remove", "2")
    monkeypatch.setattr(Council, part, property(lambda _: 1 / 0))
    # A report that was drawn before is remembered.
    room.join("Dogs") if part != "setup" else None
    assert "An error in Yellowtail" in room.see("Ants")["fault"]
    assert "ZeroDivisionError" in caplog.text
    console = room.control("pause", "true")["value"]
    assert console["paused"] and console["heading"] and console["over"] is False
    assert "33" in str(room.workbook())
    assert "fault" not in room.control("start", "commons")["value"]


def test_a_timer_that_cannot_close_its_round_leaves_the_screens(timed, monkeypatch):
    monkeypatch.setattr(Commons, "closing", lambda _: 1 / 0)
    timed.wait(monkeypatch, 101, "Ants")
    assert timed.see()["turn"] == "1.0"


def test_a_team_is_handed_to_a_new_phone(room):
    room.control("start", "council", scenario=FLOUNDER)
    room.decide("Ants", value=33)
    room.control("advance")
    room.decide("Ants", value=22)
    room.control("open", "false")
    before, book = room.see("Ants"), room.workbook()
    (offer,) = room.control("hand over", "1")["value"]["handovers"]
    assert offer["code"] not in str([room.see(who) for who in ("Ants", "Bees", "projector")])
    assert room.see("Ants") == before
    new, typed = room.phone("new"), f"{offer['code'][:4].lower()} {offer['code'][4:]}"
    for wrong in ("", "BBBBBBBB"):
        assert "is wrong" in room.send(new, "join_room", handover=wrong)["problem"]
    for _sent_twice in range(2):
        assert room.send(new, "join_room", handover=typed)["value"] == before
    assert room.see("Ants")["out"] == "Ants has moved to another phone."
    assert "not in this room" in room.decide("Ants", value=1)["problem"]
    assert "used" in room.send(room.phone("third"), "join_room", handover=typed)["problem"]
    assert room.workbook() == book


def test_a_handover_code_expires(room, monkeypatch):
    (offer,) = room.control("hand over", "1")["value"]["handovers"]
    later(monkeypatch, HANDOVER_SECONDS + 1)
    assert room.see()["handovers"] == []
    assert "too old" in room.send(room.phone("new"), "join_room", handover=offer["code"])["problem"]


@pytest.mark.slow
@pytest.mark.parametrize("kind", ["commons", "council", "wall"])
def test_what_is_finished_stays_when_a_team_is_removed_and_its_name_taken(room, kind):
    room.control("start", kind, scenario=FLOUNDER)
    room.decide("Ants", buy=2, send=8, value=25, reason="Fewer")
    room.finish()
    report, book = room.see()["report"], room.workbook()
    briefing = room.send("facilitator", "room_briefing")
    room.control("remove", "1")
    assert room.see("Ants")["out"] == "The facilitator removed Ants from the room."
    room.send(room.phone("again"), "join_room", name="Ants")
    assert room.see()["report"] == report and "Ants" in report
    assert room.workbook() | {"Teams": []} == book | {"Teams": []}
    assert room.send("facilitator", "room_briefing") == briefing


def test_the_download_says_which_decisions_a_team_sent(room):
    room.control("start", "council", scenario=FLOUNDER)
    room.decide("Ants", value=33)
    room.control("advance")
    room.join("Cats")
    room.decide("Cats", value=11)
    room.control("advance")
    room.control("remove", "1")
    room.control("advance")
    rows = [(row[0], row[3], row[-2]) for row in room.workbook()["1 Council decisions"][1:]]
    assert rows == [
        ("Ants", 33, "Sent"),
        ("Ants", 33, "Nothing sent: its last decision stood"),
        *[("Bees", 40, "Nothing sent: the opening value stood")] * 3,
        ("Cats", None, "Not yet joined: played at 40 vessels"),
        ("Cats", 11, "Sent"),
        ("Cats", 11, "Nothing sent: its last decision stood"),
    ]


def test_a_tie_has_no_single_winner(room):
    room.control("start", "council", scenario=FLOUNDER)
    room.finish()
    assert sentences(room.see())[0].startswith("Ants and Bees did best")


@pytest.mark.slow
@pytest.mark.parametrize("outage", [timer.OUTAGE + 1, 101, 86_400])
def test_a_room_comes_back_paused_from_an_outage(timed, monkeypatch, outage):
    later(monkeypatch, outage)
    view = timed.see("Bees")
    assert (view["turn"], view["paused"], view["interrupted"]) == ("1.0", True, True)
    assert 100 <= view["left"] <= 100 + timer.HEARTBEAT
    assert timed.decide("Bees", buy=0, send=3)["value"]["decided"]
    assert not timed.control("pause", "false")["value"]["interrupted"]
    timed.wait(monkeypatch, 103, "Ants")
    assert timed.see()["turn"] == "1.1"


def test_a_quick_restart_across_the_deadline_closes_nothing(timed, monkeypatch):
    timed.wait(monkeypatch, 97, "Ants")
    later(monkeypatch, 4)
    monkeypatch.setattr(routes, "_STARTED", time.time())
    view = timed.see()
    assert (view["turn"], view["paused"], view["left"]) == ("1.0", True, timer.LEAST_LEFT)


def test_wifi_that_fails_while_the_console_carries_on_closes_nothing(timed, monkeypatch):
    timed.wait(monkeypatch, 101, "facilitator")
    assert (timed.see()["turn"], timed.see()["paused"]) == ("1.0", True)


@pytest.mark.parametrize("reconnected", [True, False])
def test_phones_that_lost_the_wifi_stop_the_clock_and_phones_that_slept_do_not(
    timed, monkeypatch, reconnected
):
    timed.wait(monkeypatch, 40, "facilitator")
    assert timed.see("Bees", reconnected=str(reconnected).lower())["paused"] == reconnected


def test_sleeping_phones_that_have_all_decided_hold_nothing_up(timed, monkeypatch):
    for name in ("Ants", "Bees"):
        timed.decide(name, buy=0, send=3)
    timed.wait(monkeypatch, 101, "facilitator")
    assert timed.see()["turn"] == "1.1"


def hand_in(room, student, explanation, lesson="Delay", who="projector"):
    fields = {"student": student * 20} if student else {}
    return room.send(
        who, "send_answers", name="Zoe", lesson=lesson, explanation=explanation, **fields
    )


def test_namesakes_keep_their_own_answers(room):
    for student, explanation in ("a1", "b2", "a3", ("", "4"), ("", "5")):
        hand_in(room, student, explanation)
    hand_in(room, "b", "6", "Lobbying")
    assert [(row[0], row[3]) for row in room.workbook()["Lessons"][1:]] == [
        ("Zoe", "3"), ("Zoe (2)", "2"), ("Zoe (3)", "4"), ("Zoe (4)", "5"), ("Zoe (2)", "6"),
    ]  # fmt: skip


def test_a_closed_room_takes_answers_only_from_its_own_people(room):
    hand_in(room, "a", "first")
    room.control("open", "false")
    assert "closed to newcomers" in hand_in(room, "b", "outsider")["problem"]
    hand_in(room, "a", "second")
    hand_in(room, "c", "team", who="Ants")
    assert [row[3] for row in room.workbook()["Lessons"][1:]] == ["second", "team"]


def test_a_full_room_still_lets_a_student_correct_an_answer():
    room = Room("secret")
    answers = [{"student": str(n), "name": "Zoe", "lesson": "-"} for n in range(MOST_ANSWERS + 1)]
    for one in (*answers[:-1], answers[0]):
        take_answers(room, one, from_team=False)
    with pytest.raises(ValueError, match="500 answers"):
        take_answers(room, answers[-1], from_team=False)
    assert len({one["name"] for one in answers_by_student(room)}) == MOST_ANSWERS


def test_numbered_names_do_not_take_a_real_one():
    assert distinct(["Zoe", "zoe", "Zoe (2)"]) == ["Zoe", "zoe (3)", "Zoe (2)"]


def guess(address, count=rooms.MOST_WRONG_CODES):
    for _ in range(count):
        ask("see_room", address, code="AAAAAA")


def test_wrong_codes_shut_out_neither_the_projector_nor_the_qr_code_nor_other_networks(room):
    guess(SCHOOL)
    assert "Too many wrong" in ask("see_room", SCHOOL, code=room.code)["problem"]
    assert "Too many wrong" in ask("see_room", SCHOOL, code=room.code, **{"pass": "x"})["problem"]
    assert "value" in ask("see_room", SCHOOL, code=room.code, **{"pass": room.see()["pass"]})
    assert "value" in ask("see_room", ELSEWHERE, code=room.code)


def test_a_class_behind_one_address_gets_in_but_cannot_guess_for_ever(room, monkeypatch):
    other = Workshop(address=ELSEWHERE)
    for number in range(30):
        fields = {"code": room.code, "secret": f"{number:020}", "name": f"Student {number}"}
        guess(SCHOOL, 3)
        assert "value" in ask("join_room", SCHOOL, **fields)
    assert "Too many wrong" in ask("see_room", SCHOOL, code=other.code)["problem"]
    monkeypatch.setattr(rooms, "MOST_WRONG_CODES_NEARBY", 100)
    guess(SCHOOL, 10)
    assert "Too many wrong" in ask("see_room", SCHOOL, code=room.code)["problem"]


def test_a_rule_that_comes_after_a_decision_is_shown_on_the_phone_and_in_the_download():
    room = Workshop("Ants")
    room.control("start", "commons")
    room.decide("Ants", buy=3, send=9)
    room.control("regulate", "entry", level=4)
    _outlook, sending = room.see("Ants")["form"]
    assert sending["help"] == (
        "You asked to buy 3 and send out 9. Under limited entry you will buy none and send out 4."
    )
    room.control("advance")
    assert "1 Commons stock" not in room.workbook()
    room.finish()
    book = room.workbook()
    first = dict(zip(*book["1 Commons decisions"][:2], strict=True))
    counts = ("Boats bought", "Boats sent", "Asked to buy", "Asked to send")
    assert [first[heading] for heading in counts] == [0, 4, 3, 9]
    _, played, together = book["1 Commons stock"][-1]
    said = f"ended at {played:.0f}% of unfished; that fleet would have left {together:.0f}%."
    assert said in sentences(room.see())[0]
