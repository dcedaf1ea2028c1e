"""Rooms and games that an earlier release stored."""

import json
import time
from pathlib import Path

import pytest
import sqlalchemy as sa
from alembic import command
from alembic.config import Config

from layouts.jobs import briefing
from sim import InputError
from sim.analysis.work import unwatched
from sim.workshop import decks
from sim.workshop.activities import rules_of
from sim.workshop.answers import answers_by_student
from sim.workshop.documents import FORMAT, room_from, to_document
from store import database, games, schema
from tests.sim.workshop.slide_checks import assert_fits
from tests.sim.workshop.workshop_driver import Workshop, ask, sentences
from tests.stored import SAMPLES


def sample(name):
    return json.loads((SAMPLES / f"{name}.json").read_text(encoding="utf-8"))


def scores(room, number):
    return {row[0]: row[1] for row in rules_of(room, room.activities[number]).records()[0].rows}


def test_a_released_room_still_opens_whole():
    room = room_from(sample("room-format-1"))
    assert [len(rules_of(room, one).records()) for one in room.activities] == [3, 2, 2]
    assert rules_of(room).sea.years[0].caught[0] == 400 and room.answers[0]["name"] == "Zoe"
    assert room_from(json.loads(json.dumps(to_document(room)))) == room


def test_a_format_1_room_keeps_its_figures_and_removed_teams_get_theirs_back():
    room = room_from(sample("room-format-1-full"))
    commons, council = scores(room, 0), scores(room, 1)
    # As that release showed them, where Ants and Bees had become the computer.
    shown = {"Dogs": 2335674.63, "Bees": 2077146.37, "Ants": 1750732.20, "Team 8": 397678.65}
    assert {name: commons[name] for name in shown} == pytest.approx(shown, abs=0.01)
    assert (council["Team 12"], council["Ants"]) == pytest.approx((446146463.33, 216451414.64))
    assert (len(commons), len(council)) == (12, 14)


def test_the_debrief_of_an_overcrowded_old_commons_is_true_of_its_own_stock():
    room = room_from(sample("room-format-1-full"))
    board, decisions, _ = (rules := rules_of(room, room.activities[0])).records()
    assert "settled on 10 boats" not in rules.report(None)[0].text
    notes = {row[0]: row[-1] for row in board.rows}
    assert notes["Dogs"] == "The computer ran it before year 3."
    assert notes["Bees"] == "The computer ran it from year 6."
    assert [row[9] for row in decisions.rows if row[0] == "Bees"][5:] == [
        "Made by the computer"
    ] * 5


def test_a_format_2_room_still_opens_whole():
    room = room_from(sample("room-format-2"))
    assert scores(room, 0) == pytest.approx(
        {
            "Computer 1": 733714.29,
            "Computer 2": 733714.29,
            "Ants": 654693.88,
            "Bees": 425020.41,
            "Cats": 329857.14,
        }
    )
    assert [one["name"] for one in answers_by_student(room)] == ["Zoe", "Zoe (2)"]


def test_a_format_3_room_still_opens_whole():
    document = sample("room-format-3")
    room = room_from(document)
    again = json.loads(json.dumps(to_document(room)))
    assert_holds(again, document | {"format": FORMAT})
    assert room.stage == "2.6" and decks.asked_for(room) == "lesson-0/start"
    assert room.classroom.lessons[0].hides_keys and len(room.computers) == 2
    tables = [
        {table.title: table.rows for table in rules_of(room, one).records()}
        for one in room.activities
    ]
    _, commons, _, wall, asked_again, _ = tables
    assert scores(room, 1) == {
        "Computer team 1": 2366741, "Cats": 2251110, "Dogs": 2212452, "Ants": 2152836,
        "Computer team 2": 2089831, "Bees": 1929129,
    }  # fmt: skip
    assert len(commons["Trades"]) == 26 and "with 4 of 6 votes" in commons["Votes"][0][-1]
    council = scores(room, 2)
    assert [council[name] for name in ("Ants", "Dogs", "Computer team 1")] == pytest.approx(
        [431174740.96, -90365566.07, 223853222.17]
    )
    assert (scores(room, 3)["Cats"], len(wall["Votes"])) == (3, 6)
    assert ["Computer team 2", "✓ 0%", "✓ $61.5 million", "✓ 258%"] in wall["Goals"]
    assert [one.name for one in rules_of(room, room.activities[3]).board.forward] == [
        "Ants",
        "Cats",
    ]
    (answers,) = asked_again.values()
    assert [row[2:4] for row in answers] == [[3, 1], [2, 1], [1, 4]]
    assert scores(room, 5)["Dogs"] == 519000


def assert_holds(found, stored):
    """A later format may add fields, but loses none."""
    if isinstance(stored, dict):
        for key, value in stored.items():
            assert_holds(found[key], value)
    elif isinstance(stored, list):
        for pair in zip(found, stored, strict=True):
            assert_holds(*pair)
    else:
        assert found == stored


def served(name):
    """The sample's own text, in the database."""
    room, document = Workshop(), sample(name)
    with database.writing() as connection:
        row = sa.update(schema.rooms).where(schema.rooms.c.code == room.code)
        connection.execute(row.values(document=json.dumps(document)))
    room.secrets["facilitator"] = document["secret"]
    room.secrets |= {team.name: team.secret for team in room.stored.present}
    return room


def test_a_stored_reopened_round_goes_on():
    room = served("room-format-3")
    room.control("return", 6)
    assert "no longer counts" in room.see("Cats")["notice"] and room.see("Ants")["decided"]
    room.control("advance")
    assert room.stored.stage == "6.2" and "send again" in room.see("Cats")["notice"]


@pytest.mark.slow
@pytest.mark.parametrize("version", ["1", "1-full", "2", "3"])
def test_a_stored_room_works_on_every_screen(version):
    room = served(f"room-format-{version}")
    for number in range(1, len(room.stored.activities) + 1):
        assert "value" in room.control("return", number)
        assert room.stored.number == number
        assert_is_shown(room)
        if room.stored.running:
            room.finish()
            assert_is_shown(room)
        if room.stored.activity.kind != "poll":
            form = room.send("facilitator", "room_briefing")["value"]
            made = json.loads(briefing.plan(form["link"], form["words"]).do(unwatched))
            is_report = form["words"]["account"]["stands_alone"]
            assert ("What happened" if is_report else "In the workshop") in made["html"]
    titles = list(room.workbook())
    assert not any("as stored" in title for title in titles)
    assert {title.split()[0] for title in titles} >= {str(one + 1) for one in range(number)}


def assert_is_shown(room):
    for who in room.secrets:
        view = room.see(who)
        assert "fault" not in view and "NaN" not in view["report"], who
    assert_fits(decks.of_activity(room.stored).slides())
    outline = room.send("facilitator", "list_slides")["value"]
    for slide in outline["slides"]:
        step = {"to": slide["address"], "seen": outline["seen"]}
        outline = room.send("facilitator", "show_slide", **step)["value"]
        shown = room.send("projector", "see_slide")["value"]["slide"]
        assert shown["sentence"] == slide["sentence"] and "An error" not in json.dumps(shown)


def test_a_room_from_a_newer_release_is_refused():
    with pytest.raises(InputError, match="newer Yellowtail"):
        room_from({"format": FORMAT + 1})


def test_the_released_database_opens_with_a_room_that_ten_proposals_had_killed(empty_database):
    full = sample("room-format-1-full")
    documents = {
        "rooms": {"FULL": full, "EMPTY": full | {"teams": [], "activities": []}},
        "games": {"a": (game := sample("game-format-1")), "b": game | {"decisions": []}},
    }
    engine = sa.create_engine(empty_database.replace("postgresql:", "postgresql+psycopg:"))
    with engine.begin() as connection:
        config = Config(attributes={"connection": connection})
        config.set_main_option(
            "script_location", str(Path(database.__file__).parent / "migrations")
        )
        command.upgrade(config, "3")
        for table, rows in documents.items():
            for key, document in rows.items():
                row = {"key": key, "document": json.dumps(document), "now": time.time()}
                connection.execute(
                    sa.text(f"INSERT INTO {table} VALUES (:key, :document, :now)"), row
                )
    engine.dispose()
    view = ask("see_room", code="FULL", secret=full["secret"])["value"]
    assert "fault" not in view and "Every proposal is tried" in sentences(view)[0]
    assert len(view["teams"]) == 10 and len(games.load("a").decisions) == 2
    with database.reading() as connection:
        for table in (schema.rooms, schema.games):
            used = connection.execute(sa.select(*table.primary_key).where(table.c.used)).all()
            assert used in ([("FULL",)], [("a",)])
