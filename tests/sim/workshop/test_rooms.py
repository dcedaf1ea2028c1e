"""Rooms through their routes, on SQLite and on PostgreSQL."""

import base64
import io
import json
from concurrent.futures import ThreadPoolExecutor

import openpyxl
import pytest

from layouts.jobs import briefing
from sim.analysis.work import unwatched
from sim.briefing import paper
from sim.briefing.draft import draft_of
from sim.scenarios import comparison
from store import attempts, rooms
from tests.sim.workshop.room_papers import by_team, tables_in
from tests.sim.workshop.workshop_driver import FLOUNDER, Workshop, ask, later


@pytest.fixture
def room(empty_database):
    return Workshop("Ants", "Bees")


def test_only_the_facilitator_controls_and_no_view_holds_a_secret(room):
    room.control("start", "council", scenario=FLOUNDER)
    for who in ("Ants", "projector"):
        for action in (
            "start",
            "advance",
            "timer",
            "pause",
            "open",
            "remove",
            "hand over",
            "regulate",
            "delete",
        ):
            assert "Only the facilitator" in room.control(action, "1", who)["problem"]
        assert "Only the facilitator" in room.send(who, "download_room")["problem"]
    assert "not in this room" in room.decide("projector", value=1)["problem"]
    views = json.dumps([room.see(who) for who in room.secrets])
    secrets = (*filter(None, room.secrets.values()), str(room.rules.activity.seed))
    assert not any(secret in views for secret in secrets)


def test_a_pending_decision_is_private(room):
    room.control("start", "council", scenario=FLOUNDER)
    room.control("advance")
    room.decide("Ants", value=11)
    before = [room.see(who) for who in ("Bees", "projector", "facilitator")]
    room.decide("Ants", value=77, team="2")
    assert [room.see(who) for who in ("Bees", "projector", "facilitator")] == before
    assert room.see("Ants")["form"][0]["value"] == 77


def test_a_round_advances_once_and_every_acknowledged_decision_counts(empty_database):
    room = Workshop(*(f"Team {n}" for n in range(8)))
    room.control("start", "council", scenario=FLOUNDER)

    def act(number):
        if number % 2:
            return room.control("advance", turn="1.0")
        return room.decide(f"Team {number // 2}", "1.0", value=10 + number)

    with ThreadPoolExecutor(6) as pool:
        replies = list(pool.map(act, range(16)))
    (closed,) = room.rules.activity.closed
    for number in range(0, 16, 2):
        assert closed[str(number // 2 + 1)][0] == (
            10 + number if "value" in replies[number] else 40
        )


def test_the_timer_pausing_and_standing_decisions(room, monkeypatch):
    room.control("start", "council", scenario=FLOUNDER)
    room.control("timer", "60")
    room.decide("Ants", value=22, survey=True)
    room.wait(monkeypatch, 61, "Bees")
    assert room.see("Bees")["turn"] == "1.1"
    assert "has closed" in room.decide("Bees", "1.0", value=5)["problem"]
    room.control("pause", "true")
    later(monkeypatch, 600)
    assert "paused" in room.decide("Bees", value=5)["problem"]
    assert room.control("pause", "false")["value"]["left"] == pytest.approx(59)
    room.control("advance")
    assert room.rules.game("1").decisions == ((22, True), (22, False))


def test_joining_leaving_and_deleting(room):
    assert "already a team" in room.join("ANTS")["problem"]
    assert "1 to 40" in room.join("x" * 41)["problem"]
    assert len(room.join("Ants")["value"]["teams"]) == 2
    room.control("start", "commons")
    room.control("advance")
    room.control("open", "false")
    assert "closed to new teams" in room.join("Cats")["problem"]
    room.control("open", "true")
    assert [room.join(name)["value"]["form"][1]["value"] for name in ("Cats", "Dogs", "Eels")] == [
        6,
        6,
        6,
    ]
    room.control("remove", "1")
    assert room.see("Ants")["role"] == "guest"
    room.control("advance")
    assert room.rules.companies.labels == [
        "Ants", "Bees", "Cats", "Dogs", "Eels", "Computer 1", "Computer 2",
    ]  # fmt: skip
    assert [year.sent[4] for year in room.rules.sea.years] == [0, 6]
    room.control("delete")
    assert "no room" in room.see("Bees")["gone"]


def test_guessing_and_creating_are_limited_and_rooms_expire(room, monkeypatch):
    for _ in range(rooms.MOST_WRONG_CODES):
        assert "gone" in ask("see_room", code="AAAAAA")["value"]
    assert "Too many wrong codes" in ask("see_room", code="AAAAAA")["problem"]
    assert room.see("Ants")["role"] == "team"
    assert (
        "too many new rooms"
        in [ask("create_room") for _ in range(rooms.QUOTA.most_new)][-1]["problem"]
    )
    later(monkeypatch, attempts.WINDOW + 1)
    assert "gone" in ask("see_room", code="AAAAAA")["value"]
    later(monkeypatch, rooms.QUOTA.kept_days * 86_400)
    assert "gone" in room.see()


def test_the_wall_keeps_levers_only_and_text_stays_text(room):
    room.join("=1+1")
    room.control("start", "wall", scenario=FLOUNDER)
    assert (
        "This wall is about"
        in room.decide("Ants", link="model=dudley&format=1", reason="x")["problem"]
    )
    room.decide(
        "Ants", link="model=flounder&vessels=26&natural_mortality=0.05&format=1", reason="Fewer"
    )
    room.decide("=1+1", link="model=flounder&quota=7000&format=1", reason='=HYPERLINK("x")')
    assert "Fewer" not in json.dumps(room.see("Bees"))
    room.control("advance")
    assert "another team" in room.decide("Ants", vote="1")["problem"]
    room.decide("Bees", vote="3")
    assert "Most votes (1 of 1): =1+1" in room.control("advance")["value"]["report"]
    room.send("projector", "send_answers", name="@Zoe", lesson="Delay", explanation="+cycles")
    book = openpyxl.load_workbook(
        io.BytesIO(base64.b64decode(room.send("facilitator", "download_room")["value"]))
    )
    assert [row[:4] for row in book["1 Scenario wall"].values][1:] == [
        ("=1+1", 1, "Quota 7,000", '=HYPERLINK("x")'),
        ("Ants", 0, "Fishing effort 26", "Fewer"),
    ]
    assert book["Lessons"]["A2"].value == "@Zoe"
    assert {cell.data_type for report in book for row in report for cell in row} <= {
        "s",
        "n",
        "inlineStr",
    }


def test_the_command_line_gives_the_private_link(room, yellowtail):
    assert f"#console={room.code}&key={room.secrets['facilitator']}" in yellowtail("rooms")[1]


@pytest.mark.parametrize(
    ("rule", "level", "caught"),
    [
        ("none", 0, [600, 100]),
        ("quota", 340, [120, 20]),
        ("entry", 3, [150, 100]),
        ("shares", 800, [200, 100]),
    ],
)
def test_each_regulation(rule, level, caught):
    room = Workshop("Ants", "Bees")
    room.control("start", "commons")
    assert "own only 6" in room.decide("Ants", buy=0, send=7)["problem"]
    room.decide("Ants", buy=6, send=12)
    room.decide("Bees", buy=0, send=2)
    room.control("regulate", rule, level=level)
    room.control("advance")
    played = room.rules.sea
    assert played.years[0].caught[:2] == pytest.approx(caught)
    assert played.stock == pytest.approx(played.capacity - played.years[0].caught.sum())


@pytest.mark.slow
@pytest.mark.parametrize(
    ("kind", "model", "decision", "table"),
    [
        ("council", "flounder", {"value": 22}, "decided"),
        ("council", "rockfish-2007", {"value": 2000}, "decided"),
        ("council", "schaefer-open", {"value": 4000}, "decided"),
        ("council", "dudley", {"value": 4000}, "decided"),
        ("commons", "", {"buy": 0, "send": 3}, "sent"),
    ],
)
def test_a_finished_game_becomes_a_briefing(kind, model, decision, table):
    room = Workshop("Ants", "Bees")
    room.control("start", kind, scenario=f"model={model}&format=1")
    room.decide("Ants", **decision)
    assert "finished" in room.send("facilitator", "room_briefing")["problem"]
    while not room.rules.activity.is_over:
        room.control("advance")
    assert "Only the facilitator" in room.send("Ants", "room_briefing")["problem"]
    form = room.send("facilitator", "room_briefing")["value"]
    assert form["words"]["title"] and form["words"]["account"]["table"][0][1] == "Place"
    asked = draft_of(comparison.from_link(form["link"]), form["words"])
    assert paper.plan(asked).runs == 0
    printed = by_team(tables_in(asked.account.sections), table)
    assert printed["Ants"][0] == decision.get("value", decision.get("send"))
    html = json.loads(briefing.plan(form["link"], form["words"]).do(unwatched))["html"]
    assert "What happened" in html and "Bees" in html
    room.control("delete")


def test_the_briefing_of_a_wall_repeats_the_figures_that_the_room_saw():
    room = Workshop("Ants", "Bees")
    room.control("start", "wall", scenario="model=flounder&format=1")
    room.decide("Ants", link="model=flounder&vessels=26&format=1", reason="Fewer boats.")
    while not room.rules.activity.is_over:
        room.control("advance")
    (seen,) = room.rules.records()[0].rows
    printed = paper.plan(room.rules.for_briefing()).do(unwatched).sheets["Options"].rows[1]
    assert printed[1:4] == ["Ants", pytest.approx(seen[4]), pytest.approx(seen[5])]
    room.control("delete")
