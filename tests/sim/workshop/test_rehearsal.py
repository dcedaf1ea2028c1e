"""Rehearses each activity with 1 to 60 teams, through whatever can happen in any order.

After each step every screen, the slides, the workbook and the briefing are drawn, and checked
against a plain record of what the server confirmed. A new action in a room belongs here too.
"""

import base64
import io
import itertools
import json
import random
from concurrent.futures import ThreadPoolExecutor

import openpyxl
import pytest
from hypothesis import Phase, settings
from hypothesis import strategies as st
from hypothesis.stateful import (
    RuleBasedStateMachine,
    initialize,
    invariant,
    rule,
    run_state_machine_as_test,
)

from layouts.jobs import briefing
from layouts.pages.workshop import actions, computer_turns
from sim.analysis.work import unwatched
from sim.play.lessons import bundled
from sim.play.setups import playable
from sim.scenarios.links import to_link
from sim.workshop import decks
from sim.workshop.activities import choices_for
from sim.workshop.commons.sea import REGULATIONS
from sim.workshop.commons.vote import ballot_in, decision_in
from sim.workshop.room import MOST_TEAMS
from tests.sim.workshop.form_filling import filled
from tests.sim.workshop.slide_checks import assert_fits
from tests.sim.workshop.workshop_driver import Workshop, later

ANY = st.integers(0, 1000)
NOTHING_TO_BRIEF = ("needs a finished activity", "nothing to brief on")
_addresses = (f"room {number}" for number in itertools.count())


class Rehearsal(RuleBasedStateMachine):
    def __init__(self, kind, links, teams, setup=None):
        super().__init__()
        self.kind, self.links, self.setup = kind, links, setup or {}
        self.patch = pytest.MonkeyPatch()
        later(self.patch, 0)
        self.patch.setattr(actions, "new_seed", itertools.count(1).__next__)
        self.patch.setattr(computer_turns, "PATIENCE", 3600)
        self.room, self.names = Workshop(address=next(_addresses)), itertools.count(1)
        # By name: each person's team's id, and its phone.
        self.ids, self.phones = {}, {}
        # By screen: the view that it shows. By stage and team: the decision last confirmed.
        self.views, self.confirmed = {}, {}
        # By team: its ballot in the vote that is open. By student: their prediction.
        self.ballots, self.predictions, self.keys_are_out = {}, {}, False
        self.finished, self.rows, self.briefed, self.turns = {}, {}, None, {}
        self.add_teams(teams)

    def do(self, action, value="", **more):
        reply = self.room.control(action, value, **more)
        assert "value" in reply, reply
        return reply["value"]

    def add_teams(self, count):
        for _ in range(count):
            name, is_full = f"Team {next(self.names)}", len(self.room.stored.present) == MOST_TEAMS
            reply = self.room.join(name)
            if is_full:
                assert "full" in reply["problem"]
            else:
                self.ids[name], self.phones[name] = reply["value"]["teams"][-1]["id"], name

    def team(self, pick):
        return list(self.ids)[pick % len(self.ids)]

    @initialize(pick=ANY)
    def start(self, pick):
        link, before = self.links[pick % len(self.links)], self.room.stored
        form = self.room.send("facilitator", "setup_form", kind=self.kind, scenario=link)["value"]
        setup = json.dumps(filled(form, random.Random(pick), 0.5) | self.setup)
        if "problem" in self.room.control("start", self.kind, scenario=link, setup=setup):
            assert self.room.stored.activities == before.activities
            usual = {one["name"]: one.get("value") for one in form}
            self.do("start", self.kind, scenario=link, setup=json.dumps(usual | self.setup))

    @rule(pick=ANY)
    def join(self, pick):
        self.add_teams([1, 2, 12][pick % 3])

    @rule(pick=ANY)
    def leave(self, pick):
        if self.ids:
            name = self.team(pick)
            self.do("remove", self.ids.pop(name))
            assert "removed" in self.room.see(self.phones.pop(name))["out"]
            self.forget_the_removed()

    def forget_the_removed(self):
        """Their open decisions go, and so does a wall's vote for one of them."""
        room = self.room.stored
        gone = [team.id for team in room.teams if team.removed]
        self.confirmed[room.stage] = {
            team: one
            for team, one in self.confirmed.get(room.stage, {}).items()
            if team not in gone and one not in gone
        }

    @rule(pick=ANY)
    def change_phones(self, pick):
        if self.ids:
            name = self.team(pick)
            (offer,) = self.do("hand over", self.ids[name])["handovers"]
            self.phones[name] = self.room.phone(f"phone {next(self.names)}")
            view = self.room.send(self.phones[name], "join_room", handover=offer["code"])["value"]
            assert view["name"] == name

    @rule(pick=ANY)
    def send(self, pick):
        chance = random.Random(pick)
        for name in list(self.ids)[:: chance.choice([1, 1, 2, 7])] * chance.randint(1, 2):
            # Few enough that a wall has only so many policies to run.
            self.send_from(name, random.Random(chance.randrange(8)))

    def send_from(self, name, chance, changing=1, **sides):
        phone, team = self.phones[name], self.ids[name]
        view = self.room.see(phone, key=self.views.get(name, {}).get("key", ""))
        if not view.get("form"):
            return
        before, decision = self.room.stored.activity, filled(view["form"], chance, changing)
        decision |= {market: side for market, side in sides.items() if market in decision}
        reply = self.room.decide(phone, view["turn"], **decision)
        if "problem" in reply:
            # A form can ask for more than a team can pay for, but what it opens with is sound.
            assert self.room.stored.activity == before
            decision = filled(view["form"], chance, changing=0)
            reply = self.room.decide(phone, view["turn"], **decision)
        if view["paused"] and not view["interrupted"]:
            assert "paused" in reply["problem"]
            return
        assert reply["value"]["decided"]
        assert_shows(reply["value"]["form"], decision)
        if self.room.rules.interlude():
            self.ballots[view["stage"], team] = decision["vote"]
        else:
            stored = self.room.stored.activity.rounds[-1][team]
            self.confirmed.setdefault(view["stage"], {})[team] = stored

    @rule(pick=ANY)
    def preview(self, pick):
        if self.ids and (form := self.room.see(phone := self.phones[self.team(pick)]).get("form")):
            before, decision = self.room.stored, json.dumps(filled(form, random.Random(pick), 0))
            reply = self.room.send(phone, "preview_decision", turn=before.turn, decision=decision)
            assert "NaN" not in reply["value"] and self.room.stored.activities == before.activities

    @rule(pick=ANY)
    def send_late(self, pick):
        before = self.room.stored
        for turn in [one for one in self.turns if one != before.turn][-3:]:
            if self.ids:
                late = self.room.decide(self.phones[self.team(pick)], turn, value=1, buy=0, send=0)
                assert "not counted" in late["problem"]
            for action in ("advance", "reopen", "return", "ask again", "clear"):
                assert ("notDone" in self.do(action, 1, turn=turn)) == (action != "advance")
        after = self.room.stored
        assert (after.turn, after.activities) == (before.turn, before.activities)

    @rule(pick=ANY)
    def pause(self, pick):
        assert self.do("pause", str(on := pick % 2 == 0).lower())["paused"] == on

    @rule(pick=ANY)
    def let_the_timer_run(self, pick):
        before, outage = self.do("timer", [3, 30][pick % 2])["turn"], pick % 4 > 1
        later(self.patch, 600 if outage else 4)
        assert self.room.see()["turn"] == before or not outage

    @rule(pick=ANY)
    def regulate(self, pick):
        chance, running = random.Random(pick), self.room.stored.running
        if running and running.kind == "commons":
            level = chance.choice([0, 1, 8, 900, 10**6])
            self.do("regulate", chance.choice(list(REGULATIONS)), level=level)

    @rule(pick=ANY)
    def trade(self, pick):
        """Under individual quotas, teams take turns to bid and to offer in every open market."""
        running = self.room.stored.running
        if not (running and running.kind == "commons"):
            return
        self.end_any_vote()
        self.do("command", "rule", given=json.dumps({"rule": "shares"}))
        for place, name in enumerate(self.ids):
            side = ["bid", "offer"][(pick + place) % 2]
            self.send_from(name, random.Random(place), 0, quota=side, boats=side)
        self.close(0)

    @rule(pick=ANY)
    def command(self, pick):
        if controls := self.room.see().get("controls"):
            control = controls[pick % len(controls)]
            given = filled(control["fields"], random.Random(pick))
            self.do("command", control["name"], given=json.dumps(given))

    @rule(pick=ANY)
    def close(self, pick):
        for _ in range(4 if pick % 4 == 3 else 1):
            self.end_any_vote()
            before = self.room.stored
            with ThreadPoolExecutor(2) as double_click:
                list(double_click.map(self.advance, [before.turn] * 2))
            assert self.room.stored.activity.round == before.activity.round + bool(before.running)

    def advance(self, turn):
        return self.room.control("advance", turn=turn)

    def end_any_vote(self):
        if name := self.room.rules.interlude():
            assert "vote first" in self.room.control("advance")["problem"]
            self.do("command", name)
            self.no_ballot_is_lost()

    @rule(pick=ANY)
    def reopen(self, pick):
        if pick % 2 or not self.room.see()["canReopen"]:
            self.close_by_mistake()
        else:
            self.go_back_a_round()

    def close_by_mistake(self):
        if self.room.stored.running:
            self.end_any_vote()
            before = self.room.stored.activity
            self.do("advance")
            self.go_back_a_round()
            after = self.room.stored.activity
            for part in ("rounds", "regulations", "orders", "senders", "joined", "left"):
                assert getattr(after, part) == getattr(before, part), part

    def go_back_a_round(self):
        before = self.room.stored
        self.do("reopen")
        number, round_ = before.number, before.activity.round
        assert self.room.stored.stage == f"{number}.{round_ - 1}"
        told = self.confirmed.pop(before.stage, {})
        for name in (name for name, team in self.ids.items() if team in told):
            assert "no longer counts" in self.room.see(self.phones[name])["notice"]
        self.ballots = {key: one for key, one in self.ballots.items() if key[0] != before.stage}
        self.forget_the_removed()
        self.finished.pop(number, None)
        self.rows = {k: one for k, one in self.rows.items() if not k.startswith(f"{number} ")}

    @rule(pick=ANY)
    def poll(self, pick):
        before = self.room.stored
        polls = [one["number"] for one in self.room.see()["activities"] if _is_asked(one)]
        self.do(*(("ask again", polls[pick % len(polls)]) if polls else ("start", "poll")))
        self.send(pick)
        self.do("advance")
        self.check_everything()
        if len(polls) > 1:
            assert f"is asking {len(polls) + 1}" in self.room.rules.slides()[-1].picture.caption
        assert self.do("return", before.number)["stage"] == before.stage

    @rule(pick=ANY)
    def return_to_another(self, pick):
        self.do("return", 1 + pick % len(self.room.stored.activities))
        self.forget_the_removed()

    @rule(pick=ANY)
    def start_again(self, pick):
        if pick % 3 == 0 or not self.room.stored.running:
            self.start(pick)

    @rule(pick=ANY)
    def rehearse(self, pick):
        room = self.room.stored
        if not room.computers:
            count = min([1, 5][pick % 2], MOST_TEAMS - len(room.present))
            assert ("value" in self.room.control("computers", count)) == (count > 0)
            return
        self.do("clear")
        assert not self.room.stored.computers
        self.forget_the_removed()
        # What is left is numbered afresh.
        numbers = {one.seed: place for place, one in enumerate(self.room.stored.activities, 1)}
        if len(numbers) < len(room.activities):
            self.confirmed, self.ballots, self.finished, self.rows = {}, {}, {}, {}
        if not numbers:
            self.start(pick)

    @rule(pick=ANY)
    def step_through_the_slides(self, pick):
        outline = self.room.send("facilitator", "list_slides")["value"]
        for slide in outline["slides"][pick % 2 :: 2]:
            step = {"to": slide["address"], "seen": outline["seen"]}
            outline = self.room.send("facilitator", "show_slide", **step)["value"]
            shown = self.room.send("projector", "see_slide")["value"]["slide"]
            assert shown["sentence"] == slide["sentence"]
            assert "An error" not in json.dumps(shown)

    @rule(pick=ANY)
    def teach(self, pick):
        """A lesson comes between, and then the activity has the room again."""
        before, student = self.room.stored, f"student {pick % 3}".ljust(32, ".")
        name, (lesson, _) = next(iter(bundled().items()))
        self.room.send("facilitator", "give_lesson", name=name, keep="true")
        sketch = [pick] * len(lesson.sketch.years) if lesson.sketch else None
        choice = pick % len(lesson.choices)
        work = {"step": 1, "reached": 1, "revision": 1, "prediction": choice, "sketch": sketch}
        self.room.send("projector", "join_class", student=student, name=student[:9])
        self.room.send("projector", "save_work", student=student, lesson=0, work=json.dumps(work))
        self.predictions.setdefault(student[:9], lesson.choices[choice])
        rows = self.room.send("facilitator", "see_class")["value"]["students"]
        assert {row["name"]: row["prediction"] for row in rows} == self.predictions
        self.run_the_class(student, next(row for row in rows if row["name"] == student[:9]), pick)
        self.step_through_the_slides(pick)
        assert not self.do("return", before.number).get("lesson")
        assert self.room.stored.activity.rounds == before.activity.rounds

    def run_the_class(self, student, row, pick):
        def phone(route, secret=student, **fields):
            return self.room.send("projector", route, student=secret, **fields)["value"]

        def desk(route, **fields):
            return self.room.send("facilitator", route, **fields)["value"]

        assert phone("run_in_class", lesson=0) and desk("class_key", value=0)
        # To a spare phone and back, with the work.
        for secret in ("spare phone".ljust(32, "."), student):
            moved = phone("join_class", secret, name=desk("move_student", value=row["id"])["code"])
            assert moved["name"] == row["name"] and moved["work"]["prediction"] is not None
            row = next(one for one in desk("see_class")["students"] if one["name"] == row["name"])
        assert ("answer" in phone("see_lesson")["lesson"]) == self.keys_are_out
        if pick % 2:
            desk("control_class", action="release", value=0)
            self.keys_are_out = True
        desk("control_class", action="end", value=0)
        assert "lesson" not in phone("see_lesson")
        desk("control_class", action="resume", value=0)
        assert ("answer" in phone("see_lesson")["lesson"]) == self.keys_are_out
        book = openpyxl.load_workbook(io.BytesIO(base64.b64decode(desk("download_marks"))))
        assert {line[0] for line in list(book["Marks"].values)[1:]} == self.predictions.keys()

    @invariant()
    def check_everything(self):
        self.every_screen_is_drawn()
        self.what_was_confirmed_is_kept()
        self.no_ballot_is_lost()
        self.the_workbook_only_gains()
        self.the_briefing_is_drawn()

    def every_screen_is_drawn(self):
        screens = {"facilitator": "facilitator", "projector": "projector", **self.phones}
        for name, who in screens.items():
            view = self.room.see(who, key=self.views.get(name, {}).get("key", ""))
            people = [one["name"] for one in view["teams"] if not one.get("computer")]
            assert "fault" not in view and people == list(self.ids)
            assert not any(word in view.get("report", "") for word in ("nan", "NaN", "inf%"))
            self.views[name] = view
        room, rules = self.room.stored, self.room.rules
        assert {view["turn"] for view in map(self.views.get, screens)} == {room.turn}
        for team in room.computers if room.running else ():
            assert rules.has_decided(team.id) or not rules.form(team.id)
        assert_fits(decks.of_activity(room).slides())
        self.turns[room.turn] = None

    def what_was_confirmed_is_kept(self):
        activities = self.room.stored.activities
        for stage, decisions in self.confirmed.items():
            number, round_ = map(int, stage.split("."))
            activity = activities[number - 1]
            for team, decision in decisions.items():
                kept = activity.rounds[round_][team]
                assert (decision_in(kept) if activity.kind == "commons" else kept) == decision

    def no_ballot_is_lost(self):
        """Each is in the open round, until the count takes it."""
        room = self.room.stored
        for (stage, team), ballot in list(self.ballots.items()):
            if stage != room.stage or team not in room.names:
                continue
            if self.room.rules.interlude():
                assert ballot_in(room.activity.rounds[-1][team]) == ballot
            else:
                assert room.activity.orders["votes"][-1]["ballots"][team] == ballot
                del self.ballots[stage, team]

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

    def the_briefing_is_drawn(self):
        reply = self.room.send("facilitator", "room_briefing")
        if "problem" in reply:
            assert any(reason in reply["problem"] for reason in NOTHING_TO_BRIEF)
        elif reply != self.briefed:
            self.briefed, form = reply, reply["value"]
            made = json.loads(briefing.plan(form["link"], form["words"]).do(unwatched))
            is_report = form["words"]["account"]["stands_alone"]
            assert ("What happened" if is_report else "In the workshop") in made["html"]

    def teardown(self):
        """Every rehearsal gets to its debrief."""
        try:
            self.do("pause", "false")
            while running := self.room.stored.running:
                self.end_any_vote()
                for number, name in enumerate(self.ids):
                    if running.kind == "wall" or not number:
                        self.send_from(name, random.Random(number % 8))
                self.do("advance")
            self.check_everything()
        finally:
            self.patch.undo()


def assert_shows(form, decision):
    """The phone is given back what it sent. The far grounds and the markets are tidied first."""
    for field in form:
        if "value" in field and not field.get("fold") and field["name"] != "far":
            assert field["value"] == pytest.approx(decision[field["name"]]), field["name"]


def _is_asked(entry):
    return entry.get("question") and entry["over"]


def _rounded(cell):
    return f"{cell:.9g}" if isinstance(cell, int | float) else cell


def links_of(*models):
    return [f"model={model}&format=1" for model in models]


LINKS = {
    "commons": links_of(""),
    "council": links_of(*playable()),
    "wall": links_of("flounder", "rockfish-2007"),
}
# Chance alone would miss most of these in so short a rehearsal.
EVERYTHING = """
    rehearse send poll preview send_late close send command send change_phones join poll reopen
    teach command send leave command close let_the_timer_run reopen pause send regulate pause
    trade start_again return_to_another step_through_the_slides rehearse send_late teach poll
""".split()  # noqa: SIM905


def rehearse(kind, links, teams, rehearsals):
    # Shrinking a failure would take many minutes at this size.
    briefly = settings(max_examples=rehearsals, stateful_step_count=10, phases=[Phase.generate])
    run_state_machine_as_test(lambda: Rehearsal(kind, links, teams), settings=briefly)


@pytest.mark.slow
@pytest.mark.parametrize(("teams", "rehearsals"), [(1, 2), (15, 1), (MOST_TEAMS, 1)])
@pytest.mark.parametrize("kind", LINKS)
def test_a_room_survives_anything_in_any_order(kind, teams, rehearsals):
    rehearse(kind, LINKS[kind], teams, rehearsals)


@pytest.mark.slow
@pytest.mark.parametrize(("kind", "choice"), [("council", 0), ("wall", 0), ("wall", 1)])
def test_so_does_one_with_three_stocks(kind, choice):
    offered = [one for _, one in choices_for(kind) if one.model.id == "rockfish-2025"]
    rehearse(kind, [to_link(offered[choice])], 9, 1)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("kind", "setup"),
    [
        ("commons", {"mode": "simple"}),
        ("commons", {"mode": "full"}),
        ("council", {"rounds": "6"}),
        ("wall", {}),
    ],
)
def test_a_room_survives_everything_in_turn(kind, setup):
    rehearsal = Rehearsal(kind, links_of("flounder"), 3, setup)
    try:
        rehearsal.start(0)
        for pick, step in enumerate(EVERYTHING):
            getattr(rehearsal, step)(pick)
            rehearsal.check_everything()
        if kind == "commons":
            played = rehearsal.room.stored.activities[0]
            assert any(vote.get("ballots") for vote in played.orders["votes"])
            assert "quota_price" in str(played.closed)
            assert ("boat_price" in str(played.closed)) == (setup["mode"] == "full")
        rehearsal.teardown()
    finally:
        rehearsal.patch.undo()
