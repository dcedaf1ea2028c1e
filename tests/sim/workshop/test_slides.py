"""What the projector is sent, and how the console steps it."""

import json

import numpy as np
import pytest

from layouts.pages.workshop import slides as served
from layouts.render.slides import drawn
from sim.report.parts import Column, Figure, HorizontalBars, Line, Table
from sim.workshop.activities import KINDS
from sim.workshop.slides import Slide
from tests.sim.workshop.crowded_slides import crowded_slides
from tests.sim.workshop.slide_checks import assert_fits
from tests.sim.workshop.workshop_driver import FLOUNDER, Workshop


@pytest.fixture
def made():
    """The rounds that the slides were made from, each time."""
    return []


@pytest.fixture
def room(empty_database, monkeypatch, made):
    def slides(rules):
        made.append(rules.activity.rounds)
        return [Slide(name, name, f"Said {name}.", question=f"Why {name}?") for name in "abc"]

    served._slides.cache_clear()
    monkeypatch.setattr(KINDS["council"], "slides", slides)
    room = Workshop("Ants", "Bees")
    room.control("start", "council", scenario=FLOUNDER)
    yield room
    served._slides.cache_clear()


def outline(room):
    return room.send("facilitator", "list_slides")["value"]


def show(room, to, seen=None, who="facilitator"):
    return room.send(who, "show_slide", to=to, seen=seen or outline(room)["seen"])


def up(room):
    slide = room.send("projector", "see_slide")["value"]["slide"]
    return slide and slide["name"]


def test_before_play_the_projector_shows_how_to_join(empty_database):
    room = Workshop("Ants")
    assert up(room) is None
    assert outline(room)["slides"] == []


def test_the_projector_is_sent_one_slide_and_no_question(room):
    show(room, "activity/b")
    view = room.see("projector", screen="projector")
    assert "report" not in view and "report" in room.see("projector")
    sent = json.dumps([view, room.send("projector", "see_slide")])
    assert "Said b." in sent
    hidden = ("Said a.", "Said c.", "Why b?", str(room.stored.activity.seed))
    assert [words for words in hidden if words in sent] == []
    assert outline(room)["slides"][outline(room)["place"]]["question"] == "Why b?"


def test_only_the_facilitator_lists_and_steps(room):
    for who in ("Ants", "projector"):
        assert "Only the facilitator" in room.send(who, "list_slides")["problem"]
        assert "Only the facilitator" in show(room, "activity/b", who=who)["problem"]
    assert up(room) == "a"


def test_a_repeated_late_or_unknown_step_does_nothing(room):
    at_first = outline(room)["seen"]
    show(room, "activity/b", at_first)
    show(room, "activity/c")
    assert show(room, "activity/b", at_first)["value"]["place"] == 2
    show(room, "activity/nothing")
    assert up(room) == "c"
    last_round = outline(room)["seen"]
    room.control("advance")
    show(room, "activity/b", last_round)
    assert up(room) == "a"


def test_the_large_code_comes_back_and_keeps_the_place(room):
    show(room, "activity/b")
    for _ in range(2):
        shown = show(room, "join")["value"]
        assert (up(room), shown["inviting"], shown["place"]) == (None, True, 1)
    room.control("advance")
    assert up(room) == "a"


def test_slides_are_made_once_a_round_and_never_see_an_open_decision(room, made):
    version = room.see("projector")["slides"]
    assert made == []
    assert "value" in room.decide("Ants", value=11)
    assert (up(room), up(room), made) == ("a", "a", [[{}]])
    assert room.see("projector")["slides"] == version
    show(room, "activity/b")
    assert room.see("projector")["slides"] != version
    assert len(made) == 1


@pytest.mark.parametrize(
    "slides",
    [
        lambda _: 1 / 0,
        lambda _: [Slide("a", "A", "Said.", Figure("a", "A", "", "t", [Line("", [1, 2], [1])]))],
    ],
)
def test_a_slide_that_fails_says_so_and_the_room_goes_on(room, monkeypatch, slides):
    monkeypatch.setattr(KINDS["council"], "slides", slides)
    assert "Every decision is safe" in json.dumps(room.send("projector", "see_slide"))
    assert len(outline(room)["slides"]) == 1
    room.control("advance")
    assert room.stored.activity.round == 1


@pytest.mark.parametrize("title", ["", "Year"])
def test_years_are_whole_and_have_no_thousands_mark(title):
    line = Line("", np.linspace(1976, 1977, 9), range(9))
    chart = drawn(Slide("a", "A", "Said.", Figure("a", "A", title, "t", [line])))["chart"]
    axis = chart["figure"]["layout"]["xaxis"]
    assert (axis["tickformat"], axis["tickvals"]) == ("d", [1976, 1977])


def test_names_that_are_cut_short_alike_keep_a_bar_each():
    bars = HorizontalBars("", ["x" * 50 + end for end in "ab"], [3, 1])
    chart = drawn(Slide("a", "A", "Said.", Figure("a", "A", "Votes", "", [bars])))["chart"]
    (trace,) = chart["figure"]["data"]
    assert (trace["y"], trace["text"]) == ([0, 1], [" 3", " 1"])


def test_the_limits_can_be_met_and_can_be_broken():
    assert_fits(crowded_slides())
    with pytest.raises(AssertionError):
        assert_fits([Slide("a", "A", "Said.", Table("a", "A", [Column("Team")], [["Ants"]] * 9))])
