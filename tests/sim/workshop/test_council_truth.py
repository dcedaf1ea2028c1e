"""A council says what its teams did, and no more."""

import re
from dataclasses import replace
from functools import cache

import numpy as np
import pytest

from layouts.render import figures
from layouts.render.slides import drawn
from sim.play import desk
from sim.play.course import LAG
from sim.play.game import Game
from sim.report.parts import Band
from sim.scenarios.links import to_link
from sim.spec.game import ROUNDS
from sim.text.numbers import amount
from sim.workshop.council import Council
from sim.workshop.room import LONGEST_NAME, Activity
from tests.sim.play.players import scenario_of
from tests.sim.workshop.room_papers import paper_of
from tests.sim.workshop.slide_checks import assert_fits
from tests.sim.workshop.workshop_driver import Workshop

QUOTAS = (1500, 9000, 4000, 3000, 3000, 3000, 2500, 2000, 3500, 1000, 500, 4500, 8000, 7000, 2200)


@cache
def council(played=ROUNDS, teams=15, width=0, game="rockfish-2007"):
    """Each team keeps to one quota. Team 2 sends in the first round only, and team 10 never."""
    names = {str(n): f"Team {n}".ljust(width, "x") for n in range(teams)}
    # On the flounder it is a number of vessels.
    scale = 100 if game == "flounder" else 1
    quotas = {team: [QUOTAS[int(team) % 15] // scale, False] for team in names}
    senders = [[t for t in names if t != "10" and (t != "2" or not n)] for n in range(played)]
    activity = Activity(
        "council", to_link(scenario_of(game)), 6001, ROUNDS, joined=dict.fromkeys(names, 0)
    )
    return Council(replace(activity, rounds=[*[quotas] * played, {}], senders=senders), names)


def slide(rules, name):
    return next(one for one in rules.slides() if one.name == name)


@pytest.mark.slow
@pytest.mark.parametrize("teams", [2, 6, 8, 9, 15, 60])
def test_a_team_has_one_colour_and_a_colour_one_team(teams):
    playing, over = council(6, teams), council(ROUNDS, teams)
    parts = [one.picture for rules in (playing, over) for one in rules.slides()]
    pairs = {
        (line.label, figures.colour_of(line.tone))
        for part in (*parts, *playing.report(None), *over.report(None))
        for line in getattr(part, "layers", ())
        if line.label.startswith("Team")
    }
    assert len(pairs) == len(dict(pairs)) == len(set(dict(pairs).values())) >= min(teams, 4)


def told(reading, surveyed=0):
    own = council(1).course.of(0)
    stock = replace(own.stocks[0], assessed=[np.array([reading])] * 2)
    return desk.assessment(replace(own, stocks=[stock], surveyed=[np.array([surveyed])]), stock)


def test_the_survey_is_offered_with_the_ranges_that_assessments_then_give():
    offer = desk.survey_offer(council(1).setup)
    given = [re.search(r"between (\d+)% and (\d+)%", told(0.5, paid)).groups() for paid in (1, 0)]
    assert re.findall(r"(\d+)% to (\d+)%", offer) == given
    assert "reading of 50%" in offer and f"{LAG} years out of date" in offer


@pytest.mark.parametrize("surveyed", [0, 1])
def test_a_tiny_stock_is_given_no_empty_range(surveyed):
    assert told(0, surveyed) == "The scientists put the stock below 1% of unfished."
    for reading in np.linspace(0, 0.06, 121):
        said = told(reading, surveyed)
        shares = [*map(int, re.findall(r"(\d+)%", said))]
        assert 100 * reading < shares[0] if "below" in said else 0 < shares[1] < shares[2]


def test_the_first_assessment_is_one_dot_in_a_band():
    chart = council(0).report("0")[1]
    band, *_ = traces = figures.draw(chart)["data"]
    assert [len(one["x"]) for one in traces if one["mode"] == "markers"] == [1]
    assert band["fill"] == "toself" and np.ptp(band["x"]) > 0
    known = council(0, game="flounder").report("0")[1]
    assert not any(isinstance(one, Band) for one in known.layers)


@pytest.mark.slow
def test_the_debrief_shows_the_collapses_the_last_places_and_the_yardsticks_scores():
    rules = council()
    assert_fits(council(width=LONGEST_NAME).slides())
    collapsed = int((rules.course.stocks[0].status[-1] < 0.1).sum())
    for name in ("truth", "gained"):
        said = slide(rules, name).sentence
        assert f"{collapsed} of 15 teams ended with the stock collapsed" in said
    assert "collapsed" not in slide(council(teams=1), "gained").sentence
    board = slide(rules, "gained").picture
    scores = sorted(rules.course.score, reverse=True)
    assert [row[-1] for row in board.rows] == [*scores[:5], *scores[-3:]]
    assert "7 teams in between" in board.caption
    for bars in drawn(slide(rules, "possible"))["chart"]["figure"]["data"]:
        assert bars["text"] == [amount(1e6 * one, "$") for one in bars["x"]]


@pytest.mark.slow
def test_the_largest_miss_is_set_against_the_year_that_was_assessed():
    shown = slide(council(), "error")
    year, truth = int(re.search(r"came in (\d+)", shown.sentence)[1]), shown.picture.layers[-1]
    assert f"then been at {np.interp(year - LAG, truth.x, truth.y):.0f}%" in shown.footnote


def test_a_silent_team_is_not_told_that_it_chose():
    def said(played, team):
        return council(played).report(team)[1].text

    assert "you allowed 4,000 t" in said(1, "2") and "you allowed 1,500 t" in said(6, "0")
    assert re.match("You sent nothing for .*, so your last decision stood: 4,000 t", said(6, "2"))
    assert "the opening value stood" in said(6, "10")
    unknown = Council(replace(council(6).activity, senders=[None] * 6), council(6).names)
    assert "sent nothing" not in unknown.report("2")[1].text


@pytest.mark.slow
def test_the_debrief_marks_a_silent_team():
    rules = council(teams=3)
    names = {row[1] for row in slide(rules, "gained").picture.rows}
    assert names == {"Team 0", "Team 1", "Team 2 (missed 11 rounds)"}
    assert rules.report("2")[1].text.startswith("Nothing was sent in 11 rounds")
    assert [row[0] for row in rules.records()[0].rows if row[-1]] == ["Team 2"]


@pytest.mark.slow
def test_the_download_has_years_and_at_the_end_the_true_stock():
    assert [one.name for one in council(ROUNDS - 1).records()] == ["leaderboard", "decisions"]
    rules = council(teams=3)
    _, decisions, stock = rules.records()
    assert [row[-1] for row in decisions.rows[:2]] == [*map(rules.setup.years_of, (0, 1))]
    line = next(one for one in slide(rules, "truth").picture.layers if one.label == "Team 1")
    years, shares = zip(*(row[1:] for row in stock.rows if row[0] == "Team 1"), strict=True)
    assert list(years) == list(line.x) and shares == pytest.approx(line.y / 100)


@pytest.mark.slow
def test_a_yardsticks_collapse_gives_its_low_point_and_the_tables_figure():
    rules = council(teams=2, game="flounder")
    crashed = [one for one in rules.contest.others if one.course.crashed(one.course.stocks[0])[0]]
    assert crashed
    chart = slide(rules, "possible").picture
    loss = min(min(one.ends) for one in chart.layers)
    assert loss < 0 and loss - chart.x_range[0] > 0.2 * np.ptp(chart.x_range)
    for one in crashed:
        status = np.hstack(one.course.stocks[0].status)
        said = rf"“{one.name}”[^.]* low of {status.min():.0%}[^.]* ended at {status[-1]:.0%}"
        assert re.search(said, slide(rules, "possible").footnote)


@pytest.mark.slow
@pytest.mark.parametrize("played", [6, ROUNDS])
def test_a_leaderboard_says_when_it_cuts_through_a_tie(played):
    rules = council(played, 45)
    table = slide(rules, "gained" if played == ROUNDS else "earned").picture
    places = [rules.contest.place(run)[0] for run in range(45)]
    hidden = sum(map(places.count, {row[0] for row in table.rows})) - len(table.rows)
    assert hidden and f"{hidden} not shown" in table.caption


@pytest.mark.slow
@pytest.mark.parametrize("game", ["flounder", "rockfish-2025"])
def test_a_short_council_plays_the_same_years_in_half_the_rounds(game):
    room = Workshop("Ants", address=f"short {game}")
    link = to_link(scenario_of(game))
    assert (
        "rounds"
        in room.control("start", "council", scenario=link, setup='{"rounds": 5}')["problem"]
    )
    room.control("start", "council", scenario=link, setup='{"rounds": "6"}')
    for round_ in range(6):
        view = room.see("Ants")
        assert (
            view["heading"].startswith(f"Round {round_ + 1} of 6") and "6 rounds" in view["brief"]
        )
        assert ("survey" in str(view["form"])) == (round_ < 5)
        room.decide("Ants", value=view["form"][0]["value"])
        room.control("advance")
    short, full = room.rules, council(game=game)
    assert short.activity.is_over and "fault" not in room.see("Ants") | room.see()
    assert short.setup.year_of(6) == full.setup.year_of(ROUNDS)
    # A team that never changes its mind gets the same, however often it is asked.
    held = Game(scenario_of(game), short.activity.seed, short.contest.decisions[0][:1] * ROUNDS)
    assert short.course.score == pytest.approx(held.course().score)
    assert_fits(short.slides())
    assert paper_of(room.stored).sheets and room.workbook()
