"""Reopening a round, and returning to an earlier activity."""

import copy
import json

import pytest

from sim.workshop import activities, going_back
from sim.workshop.documents import room_from
from tests.sim.workshop.workshop_driver import FLOUNDER, Workshop, later
from tests.stored import SAMPLES


@pytest.fixture
def room(request):
    room = Workshop("Ants", "Bees", address=request.node.name)
    room.control("start", "council", scenario=FLOUNDER)
    return room


def decided(room):
    return [team["name"] for team in room.see()["teams"] if team["decided"]]


def test_reopening_gives_back_what_was_sent_and_no_stand_in(room):
    room.decide("Ants", value=31)
    before, key = room.stored.activity, room.see("Ants")["key"]
    room.control("advance")
    assert set(room.stored.activity.closed[0]) == {"1", "2"}
    room.control("reopen")
    after, phone = room.stored.activity, room.see("Ants")
    assert (after.rounds, after.senders) == (before.rounds, [])
    assert decided(room) == ["Ants"] and phone["form"][0]["value"] == 31
    assert phone["notice"] == "The facilitator has reopened this round." and phone["key"] != key


def test_what_was_sent_for_the_next_round_is_not_applied_and_its_team_is_told(room):
    room.control("advance")
    room.decide("Bees", value=77)
    assert room.see()["sentThisRound"] == 1
    room.control("reopen")
    assert "no longer counts" in room.see("Bees")["notice"] and not decided(room)
    room.control("advance")
    assert "send again" in room.see("Bees")["notice"] and "notice" not in room.see("Ants")
    assert "notice" not in room.decide("Bees", value=20)["value"]
    assert "77" not in json.dumps(room.stored.activity.rounds)


def test_nothing_from_before_a_reopening_acts_after_it(room):
    first = room.stored.turn
    room.control("advance")
    second = room.stored.turn
    room.control("advance")
    third = room.stored.turn
    room.control("reopen")
    for _ in range(2):
        before = room.stored
        for turn in (first, second, third):
            assert "not counted" in room.decide("Ants", turn, value=5)["problem"]
            for action, value in (("advance", ""), ("reopen", ""), ("start", "commons")):
                room.control(action, value, turn=turn)
        assert room.stored.activities == before.activities
        room.control("advance")


def test_the_timer_starts_afresh(room, monkeypatch):
    room.control("timer", 4)
    room.wait(monkeypatch, 5, "Ants")
    assert room.stored.activity.round == 1
    later(monkeypatch, 2)
    assert room.control("reopen")["value"]["left"] == 4
    room.wait(monkeypatch, 3, "Ants")
    assert room.stored.activity.round == 0


def test_the_last_round_reopens_until_the_room_moves_on(room):
    room.finish()
    room.control("remove", "2")
    room.join("Cats")
    assert room.control("reopen")["value"]["over"] is False
    assert list(room.rules.names.values()) == ["Ants", "Cats"]
    assert room.decide("Cats", value=9)["value"]["decided"]
    room.finish()
    room.control("start", "commons")
    assert not room.control("return", 1)["value"]["canReopen"]
    assert "no round" in room.control("reopen")["problem"]


def test_teams_that_came_or_went_since_are_taken_back_to_that_round(room):
    room.decide("Bees", value=40)
    room.control("advance")
    room.join("Cats")
    room.control("remove", "2")
    room.control("reopen")
    activity = room.stored.activity
    assert (activity.joined["3"], activity.left, activity.rounds) == (0, {"2": 0}, [{}])


def test_a_rule_set_since_is_undone_and_one_set_before_stays(room):
    room.control("start", "commons")
    room.control("regulate", "entry", level=5)
    before = room.stored.activity
    room.control("advance")
    room.control("regulate", "quota", level=900)
    room.control("reopen")
    after = room.stored.activity
    assert (after.regulations, after.orders) == (before.regulations, before.orders)


@pytest.mark.parametrize("name", ["room-format-1", "room-format-1-full", "room-format-2"])
def test_an_old_room_reopened_and_closed_again_is_as_it_was(name):
    room = room_from(json.loads((SAMPLES / f"{name}.json").read_text()))
    if not room.activity.round:
        activities.advance(room, room.turn, 0)
    before = copy.deepcopy(room.activity)
    going_back.reopen(room, 0)
    assert room.activity.round == before.round - 1
    activities.advance(room, room.turn, 0)
    present = {team.id for team in room.present}
    assert room.activity.senders == before.senders and room.activity.rules == before.rules
    for team in present & before.closed[-1].keys():
        assert room.activity.closed[-1][team] == before.closed[-1][team]


def test_an_unfinished_activity_goes_on_where_it_was_with_todays_teams(room):
    room.control("advance")
    room.decide("Ants", value=31)
    room.decide("Bees", value=32)
    stage = room.see("Ants")["stage"]
    room.control("start", "commons")
    room.join("Cats")
    room.control("remove", "2")
    room.control("return", 1)
    for who in ("Ants", "Cats", "projector"):
        assert room.see(who)["heading"].startswith("Round 2 of 12")
    assert decided(room) == ["Ants"] and room.see("Ants")["stage"] == stage
    assert room.decide("Cats", value=9)["value"]["decided"]
    assert room.stored.activities[1].rounds == [{}]
    assert room.control("start", "poll")["value"]["number"] == 3


def test_a_finished_activity_is_shown_again_and_never_changes(room):
    room.finish()
    report, briefing = room.see()["report"], room.send("facilitator", "room_briefing")
    room.control("start", "commons")
    finished = room.stored.activities[0]
    room.control("return", 1)
    room.join("Cats")
    room.control("remove", "1")
    room.control("advance")
    room.control("command", "anything")
    assert "not counted" in room.decide("Bees", value=1)["problem"]
    assert room.stored.activities[0] == finished and room.see()["report"] == report
    assert room.send("facilitator", "room_briefing") == briefing
    assert "fault" not in room.see("Cats")


@pytest.mark.parametrize("number", ["0", "2", "-1", "x", ""])
def test_there_is_no_return_to_what_never_was(room, number):
    assert "no such activity" in room.control("return", number)["problem"]
