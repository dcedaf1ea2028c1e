"""A class in a room: who is sent what and when, how marks are made, and what cannot be lost."""

import json
import time
from dataclasses import replace

import pytest
from sqlalchemy import func, select

from app import server
from sim.models import get_model
from sim.play.game import Game
from sim.scenarios.scenario import Scenario
from sim.spec.game import ROUNDS
from sim.workshop.assignments import LONGEST_FILE, MOST_LESSONS
from sim.workshop.classroom.marks import gradebook
from sim.workshop.classroom.students import MOST_STUDENTS, STUCK_MINUTES, STUCK_TRIES, student_from
from store import games, schema, students
from store.database import reading
from tests.sim.workshop.class_driver import FILE, LESSON, NAME, RIGHT, SOLUTION, WRONG, Class, flat
from tests.sim.workshop.workshop_driver import ask, later
from tests.stored import SAMPLES

pytestmark = pytest.mark.usefixtures("database")
OWN = FILE.decode().replace("A catch lasts", "Our catch lasts").replace("fish this", "fish our")


@pytest.mark.parametrize("count", [1, 30, pytest.param(MOST_STUDENTS, marks=pytest.mark.slow)])
def test_a_whole_class_is_marked_and_polls_cheaply(count):
    names = [f"Student {number}" for number in range(count)]
    room = Class(*names)
    before = room.stored
    for number, name in enumerate(names):
        attempt = SOLUTION if number % 3 == 0 else {"effort": "10"}
        room.save(name, step=4, prediction=WRONG if number % 2 else RIGHT, attempt=attempt)
    assert room.stored == before and not before.teams
    marks = room.marks()
    assert [marks[name]["Total mark"] for name in names] == [
        (number % 2 == 0) + (number % 3 == 0) for number in range(count)
    ]
    assert len(room.workbook()["Marks"]) == len(room.live()) + 1 == count + 1
    assert room.slide("lesson-0/challenge")["sentence"].startswith(f"{len(names[::3])} of {count} ")
    version, stored = (
        room.student(names[0], "see_lesson")["value"]["version"],
        students.version(room.code),
    )
    assert len(json.dumps(room.student(names[0], "see_lesson", version=version))) < 200
    assert students.version(room.code) == stored
    assert ("is full" in room.enrol("One more").get("problem", "")) == (count == MOST_STUDENTS)
    assert "value" in room.join("A team")


def test_each_part_of_a_lesson_comes_when_it_is_due():
    room = Class("Zoe")
    secret = {"line", "why", "instructions", "answer", "explanation", "key", "text"}

    def parts(reply):
        return secret & set(reply["value"]["lesson"])

    assert parts(room.save("Zoe", step=0, reached=0)) == set()
    assert "prediction first" in room.student("Zoe", "run_in_class", lesson=0)["problem"]
    assert parts(room.save("Zoe", step=0)) == {"line", "why", "instructions", "answer"}
    assert "explanation" not in parts(room.save("Zoe", explanation=" ", compared=True))
    done = room.save("Zoe", step=4, explanation="Growth.", compared=True)
    assert parts(done) == secret - {"key", "text"}


def test_kept_keys_reach_nobody_until_they_are_released():
    room = Class("Zoe", "Ali")
    room.give(text=OWN, keep="true")
    assert "public" not in room.send("facilitator", "see_class")["value"]["aboutKeys"]
    done = {"step": 4, "explanation": "Growth.", "compared": True, "attempt": SOLUTION}
    replies = [
        room.save("Zoe", 1, **done),
        *(
            room.student("Zoe", "run_in_class", lesson=1, step=s)
            for s in ("run", "explain", "challenge")
        ),
        *(room.send("projector", route) for route in ("see_room", "see_slide", "see_lesson")),
    ]
    assert all("value" in one for one in replies)
    for words in ("Our catch lasts", '"answer"', "solution", "claims", "is_right", '"right"'):
        assert words not in json.dumps(replies)
    room.teach("release", 1)
    lesson = room.student("Zoe", "see_lesson", version=replies[0]["value"]["version"])["value"][
        "lesson"
    ]
    assert lesson["answer"] == LESSON.answer and "One solution" in lesson["key"]
    assert "answer" not in room.student("Ali", "see_lesson")["value"]["lesson"]


def test_learn_refuses_a_kept_lesson_to_the_rooms_browsers_alone():
    room, browser = Class(keep=True), server.test_client()
    assert "also public" in room.send("facilitator", "see_class")["value"]["aboutKeys"]

    def asks(route, **fields):
        return browser.post(f"/_yellowtail/{route}", data=fields).json

    asks("see_lesson", code=room.code)
    for route in ("open_lesson", "run_lesson", "model_line"):
        assert room.code in asks(route, name=NAME)["problem"]
    assert "value" in asks("open_lesson", name="2-open-access")
    assert "value" in ask("open_lesson", name=NAME)
    room.teach("release")
    assert "value" in asks("open_lesson", name=NAME)
    room.control("delete")
    assert "value" in asks("open_lesson", name=NAME)


def test_the_phones_word_is_never_a_mark():
    room = Class("Zoe")
    boasts = {"met": True, "is_right": True, "mark": 2}
    # The lesson has no slider for the growth rate.
    room.save(
        "Zoe", step=3, prediction=WRONG, attempt={"effort": "50", "growth_rate": "2"}, **boasts
    )
    room.save("Zoe", step=0, reached=0, prediction=None, sketch=None)
    room.save("Zoe", prediction=RIGHT, sketch=flat(LESSON, 0))
    (work,) = (one.works[0] for one in students.of_room(room.code).values())
    assert (work.sketch, work.settings) == (flat(LESSON), {"effort": "50"})
    assert room.marks()["Zoe"]["Total mark"] == 0
    for attempt in ({"effort": "many"}, SOLUTION, SOLUTION, {"effort": "5"}):
        room.save("Zoe", step=3, attempt=attempt)
    row = room.marks()["Zoe"]
    assert (row["Prediction mark"], row["Challenge mark"], row["Tries"]) == (0, 1, 2)
    assert SOLUTION["effort"] in row["Settings"]


@pytest.mark.parametrize(
    "slip",
    [
        {"step": 9},
        {"revision": "1"},
        {"prediction": None},
        {"prediction": 99},
        {"sketch": [1, 2]},
        {"sketch": flat(LESSON, 1e9)},
        {"sketch": flat(LESSON, float("nan"))},
        {"attempt": []},
        {"attempt": {"effort": [1, 2]}},
        {"explanation": "x" * 1501},
        {"lesson": 7},
    ],
)
def test_bad_work_is_refused_in_words_and_changes_nothing(slip):
    room = Class("Zoe")
    before = students.of_room(room.code)
    assert room.save("Zoe", **slip)["problem"].endswith(".")
    assert students.of_room(room.code) == before


def test_late_and_repeated_work_loses_nothing(empty_database):
    room = Class("Zoe")
    room.save("Zoe", step=2, explanation="Newer", revision=5)
    room.save("Zoe", explanation="Older", revision=4)
    room.save("Zoe", step=0, reached=0, explanation="", revision=6)
    assert room.live()["Zoe"]["explanation"] == "Newer"
    room.give(name="2-open-access")
    room.control("open", "false")
    room.save("Zoe", step=3, explanation="Last", compared=True, attempt=SOLUTION, revision=7)
    room.save("Zoe", step=3, explanation="Copied from the key", compared=True, revision=8)
    row = room.marks()["Zoe"]
    assert (row["Explanation (not marked)"], row["Total mark"], row["Out of"]) == ("Last", 2, 4)
    assert row["Open access: mark out of 2"] is None
    assert "closed" in room.enrol("Ali")["problem"] and "value" in room.enrol("Zoe")
    assert room.give(name=NAME)["value"]["number"] == 0 and room.live()["Zoe"]["met"]


def test_sliders_left_alone_are_no_try_unless_they_meet_the_challenge():
    room = Class("Zoe")
    room.save("Zoe", step=3)
    assert not room.live()["Zoe"]["tries"]
    room.give(text=OWN.replace("effort = 50,", f"effort = {SOLUTION['effort']},"))
    assert not room.save("Zoe", 1, step=2)["value"]["met"]
    assert room.save("Zoe", 1, step=3)["value"]["met"]


def test_who_is_stuck(monkeypatch):
    room = Class("Asks", "Tries", "Waits", "Solved", "Moves")
    for name in ("Waits", "Moves"):
        room.save(name)
    room.save("Asks", stuck=True)
    room.save("Solved", step=3, attempt=SOLUTION)
    for effort in range(STUCK_TRIES):
        assert not room.live()["Tries"].get("stuck")
        room.save("Tries", step=3, attempt={"effort": effort})
    assert not room.live()["Waits"]["stuck"]
    later(monkeypatch, 60 * STUCK_MINUTES + 1)
    room.save("Moves", step=2)
    assert [one["stuck"] for one in room.live().values()] == [
        *("Asked for help", "8 failed tries", "5 minutes on this step", "", "")
    ]


def test_the_gradebook_has_times_numbers_and_no_formula(monkeypatch):
    room = Class("=1+1")
    room.enrol("a namesake", "=1+1")
    midnight = time.time() // 86400 * 86400
    monkeypatch.setattr(time, "time", lambda: midnight)
    room.save("=1+1", step=0, reached=0)
    later(monkeypatch, 450)
    room.save("=1+1", step=4, explanation="=SUM(A1)\x00")
    row = room.marks(offset=-330)["=1+1"]
    assert (row["Started"][-5:], row["Finished"][-5:], row["Minutes"]) == ("18:30", "18:37", 7.5)
    book = room.book()
    assert {cell.data_type for line in book["Marks"] for cell in line if cell.value} == {"s", "n"}
    assert list(room.marks()) == ["=1+1", "=1+1 (2)"] and len(book.sheetnames) == 2


def test_a_prediction_after_the_reveal_is_noted():
    room = Class("Early", "Late")
    room.slide("lesson-0/sketches")
    room.save("Early")
    room.slide("lesson-0/model")
    room.slide("lesson-0/start")
    room.save("Late")
    assert [bool(row["Note"]) for row in room.marks().values()] == [False, True]


def test_a_challenge_met_after_the_release_is_noted_with_its_true_time(monkeypatch):
    room = Class("Early", "Late", "Never", keep=True)
    midnight = time.time() // 86400 * 86400
    monkeypatch.setattr(time, "time", lambda: midnight)
    room.save("Early", step=4, attempt=SOLUTION)
    room.save("Late", step=4)
    room.save("Never", step=4)
    later(monkeypatch, 300)
    room.teach("release")
    later(monkeypatch, 120)
    for name, attempt in (("Early", SOLUTION), ("Late", SOLUTION), ("Never", {"effort": "5"})):
        room.save(name, step=3, attempt=attempt)
    early, late, never = room.marks().values()
    assert late["Note"] == "Met the challenge after the answers were released."
    assert (late["Challenge met"][-5:], late["Finished"][-5:], late["Minutes"]) == (
        "00:07",
        "00:07",
        7,
    )
    assert not (early["Note"] or early["Minutes"] or never["Note"] or never["Challenge met"])
    assert [one["note"] for one in room.live().values()] == ["", late["Note"], ""]
    assert list(room.book()["How marks are given"].values)[-1][0].endswith(" 00:05.")
    assert late["Settings"] == room.live()["Late"]["settings"] == f"Boats {SOLUTION['effort']}"


def test_a_namesake_is_told_the_name_that_the_teacher_sees_and_keeps_it():
    room = Class()
    views = [room.enrol(phone, "Zoe")["value"] for phone in "abcb"]
    assert [one["name"] for one in views] == [*room.live(), "Zoe (2)"]
    assert ["namesake" in one for one in views] == [False, True, True, True]
    room.teach("remove", room.live()["Zoe"]["id"])
    assert list(room.live()) == list(room.marks()) == ["Zoe (2)", "Zoe (3)"]
    assert room.student("b", "see_lesson")["value"]["name"] == "Zoe (2)"


def test_the_slides_count_students_who_have_sent_nothing():
    room = Class("Zoe", "Ali", "Idle")
    room.save("Zoe", step=3, attempt=SOLUTION)
    for name in ("start", "challenge"):
        assert room.slide(f"lesson-0/{name}")["sentence"].startswith("1 of 3 students")


def test_a_student_moves_to_a_new_phone_or_is_removed(empty_database, monkeypatch):
    room = Class("Zoe", "Ali")
    room.save("Zoe", step=2, explanation="Half")

    def offer(name):
        return room.send("facilitator", "move_student", value=room.live()[name]["id"])["value"][
            "code"
        ]

    code = offer("Zoe")
    moved = room.enrol("new", f"{code[:4]} {code[4:].lower()}")["value"]
    assert (moved["name"], moved["work"]["explanation"]) == ("Zoe", "Half")
    assert "not in this room" in room.save("Zoe")["problem"]
    assert "used" in room.enrol("third", code)["problem"]
    code = offer("Ali")
    later(monkeypatch, 601)
    assert "too old" in room.enrol("third", code)["problem"]
    room.teach("remove", room.live()["Ali"]["id"])
    assert list(room.live()) == ["Zoe"]
    room.control("delete")
    with reading() as connection:
        assert not connection.scalar(
            select(func.count()).where(schema.students.c.room == room.code)
        )


def test_only_the_teacher_sees_and_controls_the_class():
    room = Class("Zoe", keep=True)
    room.join("Ants")
    room.secrets["student"] = "phone of Zoe".ljust(32, ".")
    fields = {"name": NAME, "action": "release", "value": 0}
    routes = "see_class give_lesson control_class move_student class_key download_marks list_slides"
    for who in ("projector", "Ants", "student"):
        for route in routes.split():
            assert "Only the facilitator" in room.send(who, route, **fields)["problem"]
    assert "join it first" in room.save("A stranger")["problem"]


def test_a_lesson_and_an_activity_take_turns():
    room = Class("Zoe")
    room.join("Ants")
    room.control("timer", 60)
    room.control("start", "commons")
    assert room.student("Zoe", "see_lesson")["value"]["playing"] and "lesson" not in room.see(
        "Ants"
    )
    room.teach("resume")
    assert room.see("Ants")["lesson"] == LESSON.title and room.see()["paused"]
    room.teach("end")
    assert room.student("Zoe", "see_lesson")["value"]["playing"]


def test_a_lesson_that_a_room_cannot_take():
    room = Class()
    assert "no lesson called" in room.give(name="nothing")["problem"]
    assert "problem" in room.give(text="title = ")
    assert "shorten it" in room.give(text=OWN + "\n#" + "x" * LONGEST_FILE)["problem"]
    for number in range(1, MOST_LESSONS):
        assert room.give(text=f"{OWN}\n# {number}")["value"]["number"] == number
    assert "create a new room" in room.give(text=OWN)["problem"]


@pytest.mark.slow
def test_a_game_is_handed_in_and_scored_on_the_server():
    room, game = Class("Zoe"), Game(Scenario(get_model("flounder")), 1234)
    unfinished = games.create(game)
    assert "not over" in room.student("Zoe", "hand_in_game", game=unfinished)["problem"]
    game = replace(game, decisions=((22.0, False),) * ROUNDS)
    key, again = games.create(game), games.create(replace(game, replayed=True))
    for _ in range(2):
        assert room.student("Zoe", "hand_in_game", game=key, score=1e12)["value"] == "Zoe"
    assert "Someone else" in room.student("Ali", "hand_in_game", game=key, name="Ali")["problem"]
    assert room.student("Ali", "hand_in_game", game=again, name="Ali")["value"] == "Ali"
    marks, title = room.marks(), game.setup.title
    assert marks["Zoe"][f"{title}: Score ($)"] == round(game.course().score[0])
    assert [bool(marks[name][f"{title}: Note"]) for name in ("Zoe", "Ali")] == [False, True]
    assert marks["Zoe"]["Total mark"] == 0 and len(room.live()["Zoe"]["games"]) == 1


def test_a_stored_student_keeps_their_marks():
    student = student_from((SAMPLES / "student-format-1.json").read_text(encoding="utf-8"))
    (row,) = gradebook([LESSON], [student]).rows
    assert row[:7] == ["Zoe", 2, 2, 2, 1, 1, 3] and {10.0, 1_250_000} < set(row)
