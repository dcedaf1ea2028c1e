"""The commons stays fair, and its debrief true, whoever comes and goes."""

import re

import numpy as np
import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from sim.text.numbers import amount
from sim.workshop import activities
from sim.workshop.commons.companies import FEWEST
from sim.workshop.commons.debrief import Debrief
from sim.workshop.commons.setup import MOST_BOUGHT
from sim.workshop.room import Room
from tests.sim.workshop.workshop_driver import Workshop

# For each team: the round in which it joins, and how many it then stays for.
STAYS = st.lists(st.tuples(st.integers(0, 9), st.integers(0, 20)), min_size=1, max_size=20)


def play(stays, boats_of, rule=None):
    room = Room("secret")
    activities.start(room, "commons", "", 1, 0)
    if rule:
        activities.rules_of(room).regulate(*rule)
    for round_ in range(room.activity.length):
        for number, (since, years) in enumerate(stays):
            if since == round_:
                room.join(f"Team {number}", str(number))
            if since + years == round_:
                activities.remove(room, room.team_with(str(number)).id)
        rules = activities.rules_of(room)
        for team in room.present:
            boats, owned = boats_of(int(team.secret), round_), rules.standing(team.id)[1]
            decision = [int(np.clip(boats - owned, 0, MOST_BOUGHT)), boats]
            room.accept(team, room.turn, decision)
        activities.advance(room, room.turn, 0)
    return activities.rules_of(room)


def test_twelve_who_join_in_the_first_year_get_the_game_of_fourteen():
    played = play([(0, 20)] * 14, lambda *_: 10)
    said = Debrief(played.companies).outcome()
    assert said.startswith("Every company gained $4.19 million.")
    assert "settled on 10 boats" in said and "No company did better" in said
    assert "ended at 51% of unfished; that fleet would have left 51%." in said


@pytest.mark.slow
@given(STAYS)
@example([(9, 1)] * 56)
def test_the_counterfactual_is_what_happens_when_it_is_played(latecomers):
    # Four teams stay throughout, as the computer's fleets would not keep to the number.
    stays = [(0, 20)] * FEWEST + latecomers
    greedy = play(stays, lambda team, round_: 6 + team % 3 * round_)
    said = Debrief(greedy.companies).outcome()
    boats = int(re.search(r"settled on (\d+) boat", said)[1])
    kept = play(stays, lambda *_: boats).sea
    assert f"would have gained {amount(kept.wealth[0], '$')}" in said
    assert f"would have left {kept.stock / kept.capacity:.0%}." in said
    better = (greedy.sea.wealth > kept.wealth + 1).sum()
    assert (f". {better} of the {len(kept.wealth)} did" if better else "No company did") in said
    assert kept.stock > 0.4 * kept.capacity


@given(STAYS, st.sampled_from([None, ("quota", 900), ("shares", 900), ("entry", 5)]))
def test_others_who_fish_alike_change_nothing_for_a_company(latecomers, rule):
    four, more = (
        play([(0, 20)] * FEWEST + stays, lambda *_: 6, rule).sea for stays in ([], latecomers)
    )
    assert more.wealth[0] == pytest.approx(four.wealth[0], abs=10)
    assert more.stock / more.capacity == pytest.approx(four.stock / four.capacity)


@given(STAYS)
def test_there_are_always_four_companies_and_a_latecomer_inherits_nothing(stays):
    played = play(stays, lambda *_: 7)
    assert min(played.companies.presence.seats) >= FEWEST
    for place, team in enumerate(played.companies.teams):
        before = played.sea.years[: played.activity.joined.get(team, 0)]
        assert not any(year.profit[place] or year.bought[place] for year in before)


@pytest.mark.parametrize(("boats", "said"), [(0, "no boat went to sea."), (1, "1 boat caught 50")])
def test_an_empty_sea_is_reported_as_it_was(boats, said):
    room = Room("secret")
    for name in "ABCD":
        room.join(name, name)
    activities.start(room, "commons", "", 1, 0)
    for team in room.teams:
        room.accept(team, room.turn, [0, boats * (team.name == "A")])
    activities.advance(room, room.turn, 0)
    assert activities.rules_of(room).report(None)[0].text.startswith(f"Last year {said}")


@pytest.mark.parametrize(("year", "computers"), [(1, 0), (2, 2)])
def test_computer_fleets_stay_only_once_they_have_fished(year, computers):
    room = Workshop("Ants", "Bees", address=f"fleets {year}")
    room.control("start", "commons")
    for _ in range(year - 1):
        room.control("advance")
    for name in ("Cod", "Dab", "Eel"):
        room.join(name)
    assert room.rules.companies.teams.count(None) == computers
