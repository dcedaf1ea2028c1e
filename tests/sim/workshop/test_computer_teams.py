"""Rehearsing alone."""

import pytest

from layouts.pages.workshop import computer_turns
from sim.workshop.poll import Poll
from sim.workshop.room import MOST_TEAMS
from tests.sim.workshop.workshop_driver import FLOUNDER, Workshop


@pytest.fixture
def room(request):
    return Workshop(address=request.node.name)


def names(room):
    return [team["name"] for team in room.see()["teams"]]


def own_phone(room):
    room.control("own team", room.secrets[room.phone("own")])
    return "own"


def test_they_are_added_once_up_to_the_limit_and_marked(room):
    room.join("computer team 2")
    for _ in range(2):
        room.control("computers", 2)
    assert names(room) == ["computer team 2", "Computer team 1", "Computer team 3"]
    assert [row[1] for row in room.workbook()["Teams"][2:]] == ["played by the computer"] * 2
    for count in (MOST_TEAMS, 0, "x"):
        assert "1 to 59" in room.control("computers", count)["problem"]
    assert len(room.control("computers", 59)["value"]["teams"]) == MOST_TEAMS
    assert "cannot be handed" in room.control("hand over", "2")["problem"]


@pytest.mark.slow
@pytest.mark.parametrize("kind", ["poll", "council", "commons", "wall"])
def test_they_play_every_round_in_varied_ways(room, kind):
    room.control("computers", 8)
    room.control("start", kind, scenario=FLOUNDER)
    room.finish()
    played = room.stored.activity
    assert all(len(senders) == 8 for senders in played.senders)
    assert len({str([one[team] for one in played.closed]) for team in played.joined}) > 1


def test_slow_ones_decide_over_several_polls_and_all_before_the_round_closes(room, monkeypatch):
    monkeypatch.setattr(computer_turns, "PATIENCE", -1)
    room.control("computers", 5)
    views = room.control("start", "poll")["value"], room.see()
    assert [sum(team["decided"] for team in view["teams"]) for view in views] == [1, 2]
    room.control("advance")
    assert len(room.stored.activity.closed[0]) == 5


def test_a_timer_runs_out_with_no_phone_in_the_room(room, monkeypatch):
    room.control("computers", 2)
    room.control("timer", 15)
    room.control("start", "poll")
    room.wait(monkeypatch, 16, "facilitator")
    assert room.see()["over"]


def test_their_fault_stops_nothing(room, monkeypatch):
    monkeypatch.setattr(Poll, "computer_decision", lambda *_: 1 / 0)
    room.control("computers", 2)
    room.control("start", "poll")
    assert room.control("advance")["value"]["over"]


def test_the_facilitator_has_one_team_even_in_a_closed_room(room):
    room.control("open", "false")
    for _ in range(2):
        assert room.see(own_phone(room))["role"] == "team"
    room.control("remove", "1")
    assert room.see(own_phone(room))["role"] == "team"
    room.control("own team", room.secrets[room.phone("tablet")])
    assert names(room) == [room.see("tablet")["name"]] == ["Facilitator's team"]


def test_clearing_leaves_a_room_as_new_and_nothing_from_before_acts(room):
    room.control("computers", 3)
    own_phone(room)
    room.control("start", "poll")
    turn = room.stored.turn
    room.decide("own", answer="1")
    room.join("Early")
    view = room.control("clear")["value"]
    assert not (view["activities"] or view["rehearsal"]["isOn"]) and names(room) == ["Early"]
    assert [row[0] for row in room.workbook()["Teams"][1:]] == ["Early"]
    room.control("start", "poll")
    for action in ("advance", "clear"):
        room.control(action, "everyone", turn=turn)
    assert room.stored.running and room.see("own")["role"] == "guest"


def test_clearing_keeps_what_people_played_unless_they_are_to_go_too(room):
    room.join("Ants")
    room.control("computers", 3)
    room.control("start", "poll")
    room.decide("Ants", answer="1")
    room.control("advance")
    kept = room.workbook()["1 Poll answers"]
    for shown in (kept[1], room.send("projector", "see_slide")):
        assert "include 3 computer teams" in str(shown)
    room.control("start", "commons")
    room.control("clear")
    assert room.workbook()["1 Poll answers"] == kept and len(room.stored.activities) == 1
    assert names(room) == ["Ants"] and "fault" not in room.see("Ants")
    room.control("computers", 1)
    room.control("clear", "everyone")
    assert not (room.stored.teams or room.stored.activities)
