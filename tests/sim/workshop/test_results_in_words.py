"""What a finished wall or Council says of ties, votes and scores."""

import pytest

from sim.models import MODELS
from tests.guide import bay
from tests.sim.workshop.workshop_driver import FLOUNDER, Workshop, sentences


def wall_voted(teams, votes):
    """`votes` is from a team's number to that of its choice."""
    names = [f"Team {n}" for n in range(1, teams + 1)]
    room = Workshop(*names)
    room.control("start", "wall", scenario=FLOUNDER)
    for name in names:
        room.decide(name, link=FLOUNDER, reason="Why not")
    room.control("advance")
    for team, choice in votes.items():
        assert "value" in room.decide(f"Team {team}", vote=str(choice))
    return room


def account(room):
    room.finish()
    return room.send("facilitator", "room_briefing")["value"]["words"]["account"]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("votes", "kept", "said"),
    [
        (
            {1: 11},
            [11, 1, 2],
            "3 of the 11 proposals, by votes; a tie went to the team that joined",
        ),
        ({n: n + 3 for n in range(1, 5)}, [4, 5, 6], "a tie went to the team that joined first."),
        ({n: n + 4 for n in range(1, 4)}, [5, 6, 7], "the 3 with most votes, of 11 proposals."),
        ({}, [1, 2, 3], "3 of the 11 proposals: those of the teams that joined first."),
    ],
)
def test_the_walls_briefing_says_when_its_cut_falls_in_a_tie(empty_database, votes, kept, said):
    told = account(wall_voted(11, votes))
    assert said in told["method"]
    assert [row[0] for row in told["table"][1:]] == [f"Team {n}" for n in kept]


def test_the_download_says_who_voted_for_whom_once_the_vote_has_closed(empty_database):
    room = wall_voted(3, {1: 3, 3: 2})
    assert "1 Scenario wall votes" not in room.workbook()
    room.finish()
    assert room.workbook()["1 Scenario wall votes"] == [
        ("Team", "Voted for"),
        ("Team 1", "Team 3"),
        ("Team 2", "Did not vote"),
        ("Team 3", "Team 2"),
    ]


def council_played(**fleets):
    room = Workshop(*fleets)
    room.control("start", "council", scenario=FLOUNDER)
    for team, fleet in fleets.items():
        room.decide(team, value=fleet)
    room.finish()
    return room


@pytest.mark.slow
def test_a_team_is_told_its_place_apart_from_the_yardsticks(empty_database):
    room = council_played(Ants=0, Bees=5, Cats=20, Dogs=5)
    said = {team: sentences(room.see(team))[0] for team in ("Ants", "Bees", "Cats", "Dogs")}
    assert all("You scored" in one and "beats" not in one for one in said.values())
    assert "Among the 4 teams, you are in place 1." in said["Cats"]
    assert "you share place 2 with 1 other." in said["Bees"] and said["Bees"] == said["Dogs"]
    assert "you are in place 4." in said["Ants"]


@pytest.mark.slow
def test_a_lone_team_has_no_place_and_the_briefing_says_what_a_score_is(empty_database):
    room = council_played(Ants=20)
    assert "place" not in sentences(room.see("Ants"))[0]
    assert "not discounted, plus a bonus for the stock" in str(account(room)["sections"])
    assert "This is one play of a game" in str(account(room)["sections"])


@pytest.fixture
def two_species(monkeypatch, empty_database):
    monkeypatch.setitem(MODELS, "bay", bay().MODEL)
    return "model=bay&format=1"


def test_a_council_says_that_its_winner_ended_with_a_collapse(two_species):
    room = Workshop("Ants", "Bees")
    room.control("start", "council", scenario=two_species)
    room.decide("Ants", value=2500)
    room.decide("Bees", value=0)
    room.finish()
    said = sentences(room.see("projector"))[0]
    assert "But Ants ended with Cod collapsed." in said
    assert "1 of 2 teams ended with Cod collapsed, below 10% of unfished." in said
    assert "But Ants ended with Cod collapsed." in str(account(room))


def test_a_councils_winner_is_not_blamed_for_another_teams_collapse(empty_database):
    said = sentences(council_played(Ants=80, Bees=20).see("projector"))[0]
    assert said.startswith("Bees did best") and "But " not in said
    assert "1 of 2 teams ended with the stock collapsed" in said


@pytest.mark.slow
def test_a_finished_councils_charts_name_the_teams_that_its_slides_do(empty_database):
    room = council_played(**{f"Team {n}": n for n in range(1, 11)})
    chart = room.rules.report(None)[-1]
    assert [one.label for one in chart.layers] == [*[""] * 6, *(f"Team {n}" for n in (10, 7, 4, 1))]
    assert (
        chart.caption == "The best team, the last, and 2 in between are named. The others are grey."
    )


@pytest.mark.parametrize(
    ("votes", "said"),
    [
        ({"Bees": "1"}, "proposal's chance of a collapse is 100%. Under it, the weakest stock is"),
        ({"Ants": "2"}, "proposal's chance of a collapse is 0%."),
        ({"Ants": "2", "Bees": "1"}, "proposals' chances of a collapse run from 0% to 100%."),
    ],
)
def test_the_wall_tells_the_winners_risk_apart_from_the_range(two_species, votes, said):
    room = Workshop("Ants", "Bees")
    room.control("start", "wall", scenario=two_species)
    for team, quota in (("Ants", 2500), ("Bees", 100)):
        room.decide(team, link=f"{two_species}&total_quota={quota}", reason="Why not")
    room.control("advance")
    for team, choice in votes.items():
        room.decide(team, vote=choice)
    room.finish()
    result, goals, *rest = sentences(room.see("projector"))
    assert said in result
    # One collapses a stock, and the other hardly fishes.
    assert goals.startswith("None of the 2 proposals meets every goal.")
    (across,) = (one for one in rest if "Across the proposals" in one)
    assert across.endswith("Across the proposals, the chance of a collapse runs from 0% to 100%.")
