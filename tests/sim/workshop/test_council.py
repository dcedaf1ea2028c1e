"""A council's slides and phones, with computer teams."""

import re
from dataclasses import replace

import numpy as np
import pytest

from sim.report.parts import Figure, Table
from sim.scenarios.links import to_link
from sim.spec.game import ROUNDS
from sim.text.numbers import amount
from sim.workshop.council import Council
from sim.workshop.names import LONGEST_NAME
from sim.workshop.room import Activity
from tests.sim.play.players import GAMES, scenario_of, unit_scored
from tests.sim.workshop.slide_checks import assert_fits
from tests.sim.workshop.workshop_driver import Workshop


def rounds_of(name, teams, seed=6001):
    """The council as each round opens, and then when it is over."""
    names = {str(n): f"Team {n} ".ljust(LONGEST_NAME, "x") for n in range(teams)}
    joined = dict.fromkeys(names, 0)
    activity = Activity("council", to_link(scenario_of(name)), seed, ROUNDS, joined=joined)
    for _ in range(ROUNDS):
        yield (rules := Council(activity, names))
        sent = {team: rules.check(team, rules.computer_decision(team)) for team in names}
        senders = [*activity.senders, list(sent)]
        activity = replace(activity, rounds=[*activity.closed, sent, {}], senders=senders)
    yield Council(activity, names)


def check_claims(rules):
    """Against each slide's own picture."""
    slides, teams = {one.name: one for one in rules.slides()}, len(rules.names)
    *lines, limit = slides["saw"].picture.layers
    at_the_end = lines[0].y[0] < limit.y[0]
    some = sum((one.y[-1] if at_the_end else min(one.y)) < limit.y[0] for one in lines)
    assert f"for {some} of {teams} " in slides["saw"].sentence
    assert ("In the end" in slides["saw"].sentence) == at_the_end
    *lines, limit = slides["truth"].picture.layers
    began_below = lines[0].y[0] < limit.y[0]
    some = sum(one.y[-1] >= limit.y[0] if began_below else min(one.y) < limit.y[0] for one in lines)
    assert f"{some} of {teams} " in slides["truth"].sentence
    assert ("began below" in slides["truth"].sentence) == began_below
    *_, told, truth = slides["error"].picture.layers
    true = np.interp(told.x, truth.x, truth.y)
    worst = np.abs(told.y - true).argmax()
    said = f"{told.x[worst]}: it was told {told.y[worst]:.0f}%, when the stock was at "
    assert f"{said}{true[worst]:.0f}%" in slides["error"].sentence
    place, _, earned, bonus, score = slides["gained"].picture.rows[0]
    assert place == 1 and score == earned + bonus == rules.course.score.max()
    assert amount(score, unit_scored(rules.setup)) in slides["gained"].sentence
    dots = [
        dot for one in slides["trade_off"].picture.layers for dot in zip(one.y, one.x, strict=True)
    ]
    assert len(dots) == teams and f"at {max(dots)[1]:.0f}%" in slides["trade_off"].sentence
    board = {row[0]: row[1] for row in rules.records()[0].rows}
    bar = max(score for name, score in board.items() if name.startswith("("))
    assert (
        f". {sum(score > bar for score in board.values()) or 'No'} team"
        in slides["possible"].sentence
    )
    name, _, _, risk = max(slides["other_luck"].picture.rows, key=lambda row: row[2])
    assert re.search(f"“{name}”.* in {risk or 'none'} of", slides["other_luck"].sentence)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "teams"),
    [*((name, 15) for name in GAMES), ("flounder", 1), ("rockfish-2007", 2), ("rockfish-2025", 60)],
)
def test_the_slides_fit_and_are_true(name, teams):
    for rules in rounds_of(name, teams):
        if rules.activity.round in (0, 1, 7, ROUNDS):
            assert_fits(slides := rules.slides())
            assert all(one.question for one in slides)
            said = str([(one.sentence, one.footnote) for one in slides]) + str(rules.report("0"))
            assert not re.search("[Ss]eed|In force", said)
        if 0 < rules.activity.round < ROUNDS:
            first = rules.slides()[0]
            means = [np.mean(one.y[-rules.setup.years_a_round :]) for one in first.picture.layers]
            assert all(
                amount(f(means), rules.setup.catch_unit) in first.sentence for f in (min, max)
            )
    check_claims(rules)
    assert len(set(rules.course.score)) > 0.8 * teams


@pytest.mark.parametrize("name", ["schaefer-open", "rockfish-2025"])
def test_nothing_shown_during_play_depends_on_the_true_stock(name):
    rules = next(one for one in rounds_of(name, 3) if one.activity.round == 4)
    before = str([rules.slides(), rules.report("1"), rules.computer_decision("1")])
    stocks = [replace(s, status=[1 - one for one in s.status]) for s in rules.course.stocks]
    vars(rules.contest)["course"] = replace(rules.course, stocks=stocks)
    assert str([rules.slides(), rules.report("1"), rules.computer_decision("1")]) == before
    assert sum(isinstance(one, Figure | Table) for one in rules.report("1")) == 1


def test_an_earlier_room_keeps_what_its_teams_were_told():
    new = next(rounds_of("flounder", 2))
    old = Council(replace(new.activity, rules=2), new.names)
    assert new.course.stocks[0].assessed[0][0] == 1 != old.course.stocks[0].assessed[0][0]


@pytest.mark.slow
def test_a_fitted_fishery_is_played_in_a_room(empty_database):
    room = Workshop("Ants", "Bees")
    assert "value" in room.control("start", "council", scenario=to_link(scenario_of("fitted")))
    room.decide("Ants", value=3000)
    room.finish()
    assert all("fault" not in room.see(who) for who in ("Ants", "projector", "facilitator"))
    assert "did best, with" in str(room.send("facilitator", "room_briefing")["value"])
