"""The levers and goals of a wall, and what a phone is told while it moves them."""

import json

import pytest

from sim import InputError
from sim.analysis.objectives import Objective
from sim.report.parts import Figure, Paragraph, Table
from sim.scenarios import files
from sim.scenarios.links import from_link, to_link
from sim.workshop.activities import choices_for, rules_of
from sim.workshop.documents import room_from
from sim.workshop.wall import Wall, goals, levers
from sim.workshop.wall.scores import alike, figures_of
from tests.sim.workshop.slide_checks import assert_fits
from tests.sim.workshop.wall_driver import SCHAEFER, play, wall_of
from tests.sim.workshop.workshop_driver import Workshop
from tests.stored import SAMPLES

OFFERED = {title: to_link(scenario) for title, scenario in choices_for("wall")}
FITTED = to_link(files.from_path(SAMPLES / "fishery-format-1.toml"))


@pytest.mark.slow
@pytest.mark.parametrize("link", [*OFFERED.values(), FITTED], ids=[*OFFERED, "fitted"])
def test_the_usual_levers_tell_and_the_usual_goals_take_some_finding(link):
    room = wall_of(4, link)
    board = rules_of(room).board
    policies = levers.samples(room.activity.link, board.levers)
    tried = [figures_of(one, board.term) for one in policies]
    assert len(board.levers) >= (2 if link == FITTED else 3) and len(board.goals) >= 2
    assert goals.missed(board.goals, board.unchanged.figures)
    assert any(not goals.missed(board.goals, one) for one in tried)
    assert all(any(not goals.is_met(goal, one) for one in tried) for goal in board.goals)
    for name in board.levers:
        back = {name: board.start.value(name)}
        assert not all(alike(one, one.changed(back), board.term) for one in policies)
    # The form, sent back as it came or as "my own goals", gives the same wall.
    shown = {one["name"]: one.get("value") for one in Wall.setup_form(board.start)}
    for given in (shown, shown | {"goals": "own"}):
        assert Wall.checked_setup(board.start, given) == room.activity.setup
    for _ in range(2):
        assert_fits(rules_of(room).slides())
        play(room, {team: rules_of(room).computer_decision(team) for team in room.names})
    rules = rules_of(room)
    assert_fits(rules.slides())
    assert len({one.words for one in rules.board.proposals}) == rules.board.votes.total() == 4


@pytest.mark.parametrize(
    ("given", "said"),
    [
        ({"levers": []}, "Choose 1 to 6 levers"),
        ({"levers": "effort"}, "Choose 1 to 6 levers"),
        ({"levers": [["effort"]]}, "not a lever of this wall"),
        ({"levers": ["policy_start"]}, "not a lever of this wall"),
        (
            {"goals": "own", "goal1": "collapse<", "bound1": ""},
            "chance of collapse must be from 0% to 100%",
        ),
        ({"goals": "own", "goal1": "mean_catch>", "bound1": "lots"}, "must be a number"),
        ({"goals": "own", "goal2": "happiness>", "bound2": "1"}, "Choose goal 2 from its list"),
    ],
)
def test_a_bad_setup_is_refused(given, said):
    with pytest.raises(InputError, match=said):
        Wall.checked_setup(from_link(SCHAEFER), given)


def test_a_chance_is_typed_in_percent_and_a_near_miss_says_so():
    board = rules_of(wall_of(1, goals="own", goal1="collapse<", bound1="1")).board
    assert [goals.label(one) for one in board.goals] == [
        "Chance of collapse at most 1% (end of year 49)"
    ]
    assert goals.verdict(board.goals[0], {"collapse": 0.01}) == "✓ 1%"
    catch = Objective(goals.measures(board.start)["mean_catch"], False, 3000, term="whole")
    assert goals.verdict(catch, {"mean_catch": 2999.9}) == "✗ 2,999.9 kg a year"
    rebuild = goals.measures(board.start)["years_to_rebuild"]
    in_time = Objective(rebuild, True, 500, term="whole")
    assert not goals.is_met(in_time, {"years_to_rebuild": rebuild.never})


def test_a_link_counts_within_the_chosen_levers_and_sliders_give_the_same():
    rules = rules_of(wall_of(1, levers=["effort", "quota"]))
    link = f"{SCHAEFER}&effort=50&gear_gain=0.5&policy_start=10"
    moved = {"lever.effort": "50", "lever.quota": "none", "lever.gear_gain": 0.5}
    for given in ({"link": link}, moved):
        assert rules.check("1", given | {"reason": "So"})["levers"] == {"effort": 50}


def warnings(rules, **moved):
    given = {f"lever.{name}": value for name, value in moved.items()}
    return [one.text for one in rules.preview("1", given) if isinstance(one, Paragraph)]


def test_a_lever_that_does_nothing_says_why():
    rules = rules_of(wall_of(1, "model=rockfish-2003&format=1", levers=["bmsy", "quota"]))
    assert warnings(rules) == warnings(rules, bmsy=0.5) == warnings(rules, quota=3000) == []
    rules = rules_of(wall_of(1, OFFERED["Rockfish 2003: trip limits, starting now (2026)"]))
    (overridden,) = warnings(rules, bmsy=0.3, quota=1000)
    assert overridden.startswith("Biomass target") and "while quota is set" in overridden
    assert rules.preview("1", {"lever.bmsy": 0.3, "lever.quota": 1000, "sliding": True})[3:] == []
    rules = rules_of(wall_of(1, levers=["effort", "quota", "constant_catch"]))
    assert [one.split(":")[0] for one in warnings(rules, effort=5, quota=10000)] == [
        "Quota",
        rules.start.model.settings["constant_catch"].label,
    ]


def test_a_preview_has_two_charts_and_a_bad_number_is_refused(empty_database):
    room = Workshop("Ants")
    room.control("start", "wall", scenario=SCHAEFER)
    assert [*map(type, room.rules.preview("1", {}))] == [Figure, Figure, Table]
    decision = json.dumps({"lever.effort": "many"})
    reply = room.send("Ants", "preview_decision", turn=room.stored.turn, decision=decision)
    assert "must be a number" in reply["problem"]


def test_a_phone_is_sent_its_form_once_and_no_link(empty_database):
    room = Workshop("Ants", "Bees")
    room.control("start", "wall", scenario=SCHAEFER)
    room.decide("Ants", reason="As it is")
    key = room.see("Bees")["formKey"]
    assert "form" not in room.see("Bees", formKey=key)
    room.control("advance")
    view = room.see("Bees", formKey=key)
    assert view["form"][0]["options"] == [["1", "Ants"]]
    assert "model=" not in json.dumps(view) and "model=" in room.see()["report"]


@pytest.mark.slow
def test_a_stored_wall_keeps_its_figures_and_all_its_levers():
    room = room_from(json.loads((SAMPLES / "room-format-1.json").read_text()))
    rules = rules_of(room, room.activities[0])
    figures = [185376451.92, 7931.14715, 0.74, 0.23, 0.858812]
    assert rules.records()[0].rows[0][4:] == pytest.approx(figures)
    assert rules.policy("model=flounder&class_2_vessels=3&format=1").value("class_2_vessels") == 3
    assert_fits(rules.slides())


@pytest.mark.slow
def test_a_quota_that_can_loosen_the_rule_is_no_usual_lever_and_warns_if_chosen():
    link = OFFERED["Rockfish 2025: the mixed fishery, starting now (2026)"]
    assert set(levers.usual(link)) <= set(from_link(link).model.about.levers)
    rules = rules_of(wall_of(1, link, levers=["canary_quota"], goals="own"))
    (loose,) = warnings(rules, canary_quota=1200)
    assert loose.startswith("Canary quota: This quota loosens the rule's limit")
    assert warnings(rules) == warnings(rules, canary_quota=0) == []


def test_a_policy_has_its_units_on_the_ballot_and_the_console():
    room = wall_of(2, levers=["effort"], goals="own")
    play(room, {"1": {"lever.effort": 26, "reason": "Fewer"}})
    rules = rules_of(room)
    on_the_ballot = rules.form("2")[0]["cards"]["1"]["policy"]
    assert on_the_ballot == rules.records()[0].shown[0][1] == "Fishing effort 26 units"
