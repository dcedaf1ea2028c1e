"""A wall's goals for any stock and term, and the search when no proposal meets them."""

import json
from urllib.parse import parse_qs, urlsplit

import pytest

import sim
from sim import InputError
from sim.analysis.search import SEARCH
from sim.report.parts import Action, Table
from sim.scenarios.links import from_link
from sim.workshop import activities
from sim.workshop.activities import rules_of
from sim.workshop.wall import goals
from sim.workshop.wall.scores import FUTURES, basis
from tests.sim.workshop.slide_checks import assert_fits
from tests.sim.workshop.wall_driver import play, wall_of


def own(*goals):
    setup = {"goals": "own"}
    for number, goal in enumerate(goals, 1):
        setup |= dict(zip((f"goal{number}", f"bound{number}", f"term{number}"), goal, strict=True))
    return setup


def proposed(room, *efforts):
    teams = zip(room.names, efforts, strict=True)
    play(room, {team: {"lever.effort": effort, "reason": "So"} for team, effort in teams})
    return rules_of(room)


@pytest.mark.slow
def test_a_wall_judges_as_compare_does():
    setup = own(
        ("collapse_canary<!", "5", "medium"), ("mean_catch>", "3,000 t", "short"),
        ("mean_catch>!", "4000", "whole"), ("worst_vessel_income>", "$123,456", "long"),
    )  # fmt: skip
    room = wall_of(2, "model=rockfish-2025&end_year=2050&format=1", levers=["effort"], **setup)
    rules = proposed(room, 0.5, 1.5)
    policies = [one.card.scenario.to_document() for one in rules.board.proposals]
    found = sim.compare(policies, objectives=rules.board.objectives_typed, futures=FUTURES)
    assert [one["sign"] for one in found["objectives"]] == ["<", ">=", ">", ">="]
    table = next(p for p in rules.report(None) if isinstance(p, Table) and p.name == "goals")
    first, last = found["terms"]["short"]
    assert table.columns[2].label.endswith(f"at least 3,000 t a year ({first}–{last})")
    for place, row in enumerate(found.table("objectives").rows, 1):
        for there, here in zip(row[1:], (cells[place] for cells in table.shown), strict=True):
            word, figure = there.split(": ")
            mark, luck = "✓" if word.startswith("Pass") else "✗", word[len("Pass") :]
            assert here == f"{mark} {figure}{luck}"
    activities.command(room, "forward", {"first": "1", "second": "2"}, 0)
    assert_fits(rules_of(room).slides())
    assert rules.computer_decision("1") == {"vote": "2"}


def test_goals_that_cannot_both_hold_are_refused():
    with pytest.raises(InputError, match="Nothing can have both"):
        wall_of(1, **own(("mean_fleet>", "9", "short"), ("mean_fleet<", "8", "short")))


def test_the_console_offers_a_search_only_when_no_proposal_meets_the_goals():
    setup = own(("final_status>!", 80, "long"))

    def walled(effort):
        return proposed(wall_of(1, levers=["effort"], **setup), effort)

    def actions(report):
        return [part for part in report if isinstance(part, Action)]

    rules = walled(100)
    (action,) = actions(rules.report(None))
    assert not actions(rules.report("1"))
    options = json.loads(parse_qs(urlsplit(action.page).query)["search"][0])
    best = SEARCH.plan([from_link(action.link)], options | {"tries": 50}).do(lambda _: None)["best"]
    again = walled(best["levers"]["effort"])
    assert again.board.meets_all(again.board.proposals[0]) and not actions(again.report(None))


def test_a_wall_says_when_collapse_is_measured():
    setup = own(("collapse<!", "5", "whole"))
    room = wall_of(1, "model=schaefer&format=1", levers=["effort"], **setup)
    board = rules_of(room).board
    assert goals.label(board.goals[0]) == "Chance of collapse under 5% (end of year 49)"
    assert "only at the end" in basis(board.start, board.term)
