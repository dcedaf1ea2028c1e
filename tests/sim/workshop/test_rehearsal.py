"""Rehearses each activity with 1 to 60 teams, through whatever can happen in any order.

After each step every screen, the workbook and the briefing are drawn, and checked against a
plain record of what the server confirmed. A new action in a room belongs here too.
"""

import itertools
import json
from concurrent.futures import ThreadPoolExecutor

import pytest
from hypothesis import Phase, settings
from hypothesis import strategies as st
from hypothesis.stateful import (
    RuleBasedStateMachine,
    initialize,
    invariant,
    precondition,
    rule,
    run_state_machine_as_test,
)

from layouts.jobs import briefing
from sim.analysis.work import unwatched
from sim.play.setups import playable
from sim.scenarios.links import to_link
from sim.workshop.activities import choices_for
from sim.workshop.commons.sea import REGULATIONS
from sim.workshop.commons.setup import MOST_BOUGHT
from sim.workshop.room import MOST_TEAMS
from tests.sim.workshop.workshop_driver import Workshop, later

ANY = st.integers(0, 1000)
NOTHING_TO_BRIEF = ("needs a finished activity", "nothing to brief on")
_addresses = (f"room {number}" for number in itertools.count())


class Rehearsal(RuleBasedStateMachine):
    def __init__(self, kind, links, teams):
        super().__init__()
        self.kind, self.links, self.patch = kind, links, pytest.MonkeyPatch()
        later(self.patch, 0)
        self.room, self.names = Workshop(address=next(_addresses)), itertools.count(1)
        # By name: each team's id, and its phone.
        self.ids, self.phones = {}, {}
        # By screen: the view that it shows. By turn and team: the decision last confirmed.
        self.views, self.confirmed = {}, {}
        self.finished, self.rows, self.briefed = {}, {}, None
        self.add_teams(teams)

    def add_teams(self, count):
        for _ in range(count):
            name = f"Team {next(self.names)}"
            reply = self.room.join(name)
            if len(self.ids) == MOST_TEAMS:
                assert "full" in reply["problem"]
            else:
                self.ids[name], self.phones[name] = reply["value"]["teams"][-1]["id"], name

    def team(self, pick):
        return list(self.ids)[pick % len(self.ids)]

    @initialize(pick=ANY)
    def start(self, pick):
        link = self.links[pick % len(self.links)]
        assert "value" in self.room.control("start", self.kind, scenario=link)

    @rule(count=st.sampled_from([1, 2, 12]))
    def join(self, count):
        self.add_teams(count)

    @precondition(lambda self: self.ids)
    @rule(pick=ANY)
    def leave(self, pick):
        name = self.team(pick)
        self.room.control("remove", team := self.ids.pop(name))
        assert "removed" in self.room.see(self.phones.pop(name))["out"]
        turn, pending = self.room.stored.turn, self.confirmed.get(self.room.stored.turn, {})
        self.confirmed[turn] = {t: one for t, one in pending.items() if team not in (t, one)}

    @precondition(lambda self: self.ids)
    @rule(pick=ANY)
    def change_phones(self, pick):
        name = self.team(pick)
        (offer,) = self.room.control("hand over", self.ids[name])["value"]["handovers"]
        self.phones[name] = self.room.phone(f"phone {next(self.names)}")
        view = self.room.send(self.phones[name], "join_room", handover=offer["code"])["value"]
        assert view["name"] == name

    @rule(pick=ANY, every=st.sampled_from([1, 1, 2, 7]), times=st.integers(1, 2))
    def send(self, pick, every, times):
        for number, name in list(enumerate(self.ids))[::every] * times:
            view = self.room.see(self.phones[name], key=self.views.get(name, {}).get("key", ""))
            if not view.get("form"):
                continue
            decision, stored = self.decision(view["form"], pick + number)
            reply = self.room.decide(self.phones[name], view["turn"], **decision)
            if view["paused"] and not view["interrupted"]:
                assert "paused" in reply["problem"]
            else:
                assert reply["value"]["decided"]
                self.confirmed.setdefault(view["turn"], {})[self.ids[name]] = stored

    def decision(self, form, pick):
        """Something that the form allows, and how it should be stored."""
        fields = {field["name"]: field for field in form}
        if "vote" in fields:
            vote = fields["vote"]["options"][pick % len(fields["vote"]["options"])][0]
            return {"vote": vote}, vote
        if "reason" in fields:
            lever = next(one for one in fields.values() if one["kind"] == "slider")
            low, _, step = lever["slider"]
            name, value = lever["name"].removeprefix("lever."), round(low + step * (pick % 12), 9)
            moved = {name: value} if value != self.room.rules.start.value(name) else {}
            reason = {"reason": f"={pick}"}
            return {lever["name"]: value, **reason}, {"levers": moved, **reason}
        if "value" in fields:
            low, high, _ = fields["value"]["slider"]
            value, survey = (
                low + (high - low) * (pick % 5) / 4,
                "survey" in fields and pick % 3 == 0,
            )
            return {"value": value, "survey": survey}, [value, survey]
        most = 0 if self.room.rules.regulation[0] == "entry" else MOST_BOUGHT
        buy = pick % (most + 1)
        send = (fields["send"]["slider"][1] - most + buy) * (pick % 3) // 2
        return {"buy": buy, "send": send}, [buy, send]

    @precondition(lambda self: self.ids and self.confirmed)
    @rule(pick=ANY)
    def send_late(self, pick):
        for turn in self.confirmed.keys() - {self.room.stored.turn}:
            late = self.room.decide(self.phones[self.team(pick)], turn, value=1, buy=0, send=0)
            assert "has closed" in late["problem"]

    @rule(on=st.booleans())
    def pause(self, on):
        assert self.room.control("pause", str(on).lower())["value"]["paused"] == on

    @rule(seconds=st.sampled_from([3, 30]), outage=st.booleans())
    def let_the_timer_run(self, seconds, outage):
        before = self.room.control("timer", seconds)["value"]["turn"]
        later(self.patch, 600 if outage else 4)
        if outage:
            assert self.room.see()["turn"] == before

    @precondition(lambda self: self.kind == "commons" and self.room.stored.running)
    @rule(kind=st.sampled_from(list(REGULATIONS)), level=st.sampled_from([0, 1, 8, 900, 10**6]))
    def regulate(self, kind, level):
        assert "value" in self.room.control("regulate", kind, level=level)

    @rule(rounds=st.sampled_from([1, 1, 1, 4]))
    def close(self, rounds):
        for _ in range(rounds):
            before = self.room.stored
            with ThreadPoolExecutor(2) as double_click:
                list(double_click.map(self.advance, [before.turn] * 2))
            assert self.room.stored.activity.round == before.activity.round + bool(before.running)

    def advance(self, turn):
        return self.room.control("advance", turn=turn)

    @precondition(lambda self: not self.room.stored.running)
    @rule(pick=ANY)
    def start_again(self, pick):
        self.start(pick)

    @invariant()
    def every_screen_is_drawn(self):
        screens = {"facilitator": "facilitator", "projector": "projector", **self.phones}
        for name, who in screens.items():
            view = self.room.see(who, key=self.views.get(name, {}).get("key", ""))
            assert "fault" not in view and [one["name"] for one in view["teams"]] == list(self.ids)
            assert not any(word in view.get("report", "") for word in ("nan", "NaN", "inf%"))
            self.views[name] = view

    @invariant()
    def what_was_confirmed_is_kept(self):
        activities = self.room.stored.activities
        for turn, decisions in self.confirmed.items():
            number, round_ = map(int, turn.split("."))
            assert decisions.items() <= activities[number - 1].rounds[round_].items()

    @invariant()
    def the_workbook_only_gains(self):
        book, activities = self.room.workbook(), self.room.stored.activities
        assert not any("as stored" in title for title in book)
        for number, activity in enumerate(activities, 1):
            pages = {title: rows for title, rows in book.items() if title.startswith(f"{number} ")}
            if activity.is_over:
                assert self.finished.setdefault(number, pages) == pages
        for title in (title for title in book if title.endswith("decisions")):
            # A larger batch may round the last digit differently.
            rows = {tuple(_rounded(cell) for cell in row) for row in book[title]}
            assert self.rows.get(title, set()) <= rows
            self.rows[title] = rows

    @invariant()
    def the_briefing_is_drawn(self):
        reply = self.room.send("facilitator", "room_briefing")
        if "problem" in reply:
            assert any(reason in reply["problem"] for reason in NOTHING_TO_BRIEF)
        elif reply != self.briefed:
            self.briefed, form = reply, reply["value"]
            made = json.loads(briefing.plan(form["link"], form["words"]).do(unwatched))
            assert "In the workshop" in made["html"]

    def teardown(self):
        """Every rehearsal gets to its debrief."""
        try:
            self.room.control("pause", "false")
            while self.room.stored.running:
                self.send(0, 1 if self.kind == "wall" else MOST_TEAMS, 1)
                self.room.control("advance")
            self.every_screen_is_drawn()
            self.what_was_confirmed_is_kept()
            self.the_workbook_only_gains()
            self.the_briefing_is_drawn()
        finally:
            self.patch.undo()


def _rounded(cell):
    return f"{cell:.9g}" if isinstance(cell, int | float) else cell


def links_of(*models):
    return [f"model={model}&format=1" for model in models]


LINKS = {
    "commons": links_of(""),
    "council": links_of(*playable()),
    "wall": links_of("flounder", "rockfish-2007"),
}


def rehearse(kind, links, teams, rehearsals):
    # Shrinking a failure would take many minutes at this size.
    briefly = settings(max_examples=rehearsals, stateful_step_count=12, phases=[Phase.generate])
    run_state_machine_as_test(lambda: Rehearsal(kind, links, teams), settings=briefly)


@pytest.mark.slow
@pytest.mark.parametrize(("teams", "rehearsals"), [(1, 3), (15, 2), (MOST_TEAMS, 1)])
@pytest.mark.parametrize("kind", LINKS)
def test_a_room_survives_anything_in_any_order(kind, teams, rehearsals):
    rehearse(kind, LINKS[kind], teams, rehearsals)


@pytest.mark.slow
@pytest.mark.parametrize(("kind", "choice"), [("council", 0), ("wall", 0), ("wall", 1)])
def test_so_does_one_with_three_stocks(kind, choice):
    offered = [one for _, one in choices_for(kind) if one.model.id == "rockfish-2025"]
    rehearse(kind, [to_link(offered[choice])], 9, 1)
