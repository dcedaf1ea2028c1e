"""Rooms and games that an earlier release stored."""

import json
import time
from pathlib import Path

import pytest
import sqlalchemy as sa
from alembic import command
from alembic.config import Config

from sim import InputError
from sim.workshop.activities import rules_of
from sim.workshop.answers import answers_by_student
from sim.workshop.documents import FORMAT, room_from, to_document
from store import database, games, schema
from tests.sim.workshop.workshop_driver import ask, sentences
from tests.stored import SAMPLES


def sample(name):
    return json.loads((SAMPLES / f"{name}.json").read_text())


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
    assert "kept to 10 boats" not in rules.report(None)[0].text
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
    assert "fault" not in view and "Every proposal meets" in sentences(view)[0]
    assert len(view["teams"]) == 10 and len(games.load("a").decisions) == 2
    with database.reading() as connection:
        for table in (schema.rooms, schema.games):
            used = connection.execute(sa.select(*table.primary_key).where(table.c.used)).all()
            assert used in ([("FULL",)], [("a",)])
