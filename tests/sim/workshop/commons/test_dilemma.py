"""Every set-up that can be started is a dilemma, as played by teams in a room."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sim.text.errors import InputError
from sim.workshop.commons import Commons, strategies
from sim.workshop.commons.choosing import CLEARLY, RUINED
from sim.workshop.commons.debrief import Debrief
from sim.workshop.commons.form import Form
from sim.workshop.commons.setup import Setup
from sim.workshop.commons.yardsticks import Yardsticks, all_along
from tests.sim.workshop.commons.commons_games import FRANCS, FULL, RUPIAH, SETUPS, Game


def playing(strategy_of):
    def decide(rules, team):
        place = rules.companies.teams.index(team)
        return Form(rules.sea, place).as_given(strategy_of(place)(rules.sea, place))

    return decide


@pytest.mark.slow
@pytest.mark.parametrize(
    ("setup", "teams"),
    [*((one, 4) for one in SETUPS), ({"years": 20}, 15), ({}, 60), (FULL | {"years": 6}, 60)],
)
def test_self_interest_ruins_restraint_pays_all_and_breaking_ranks_pays_one(setup, teams):
    selfish = Game(teams, setup).play(playing(lambda _: strategies.self_interest))
    ways = Debrief(selfish.companies).ways
    held_back = strategies.restraint(ways.fleet)
    together = Game(teams, setup).play(playing(lambda _: held_back)).sea
    one = playing(lambda place: held_back if place else strategies.self_interest)
    broken = Game(teams, setup).play(one).sea
    assert min(selfish.sea.statuses) < RUINED < 0.45 < min(together.statuses)
    assert together.wealth.min() > CLEARLY * selfish.sea.wealth.max()
    assert broken.wealth[0] > CLEARLY * together.wealth[0]
    assert broken.wealth[1:].max() < together.wealth[0]
    # So the debrief's other worlds are what happens when they are played.
    for played, told in (
        (selfish.sea, ways.selfish),
        (together, ways.together),
        (broken, ways.broken),
    ):
        assert played.wealth.tolist() == told.wealth.tolist()


@pytest.mark.parametrize("setup", [{}, FULL])
@pytest.mark.parametrize("teams", [1, 2, 3])
def test_among_the_computers_fleets_a_few_teams_meet_the_same_dilemma(setup, teams):
    selfish = Game(teams, setup).play(playing(lambda _: strategies.self_interest))
    ways = Debrief(selfish.companies).ways
    meek = Game(teams, setup).play(playing(lambda _: strategies.restraint(ways.fleet))).sea
    assert min(selfish.sea.statuses) < RUINED
    assert selfish.sea.wealth.max() < ways.together.wealth.min()
    assert meek.wealth[:teams].max() < meek.wealth[teams:].min()


def test_the_usual_game_keeps_the_figures_in_the_docs():
    def figures(setup):
        ways = Yardsticks(setup, all_along(4, 10))
        gains = [
            round(one.wealth[0] / 1e6, 1) for one in (ways.selfish, ways.together, ways.broken)
        ]
        return (
            ways.fleet,
            gains,
            [f"{one.statuses[-1]:.0%}" for one in (ways.selfish, ways.together)],
        )

    assert figures(Setup()) == ((10,), [1.8, 4.2, 6.0], ["9%", "51%"])
    assert figures(Setup("full")) == ((4, 7), [2.0, 4.1, 5.5], ["6%", "52%"])


@pytest.mark.slow
@settings(max_examples=40)
@given(
    st.sampled_from(["simple", "full"]), st.integers(6, 20), st.floats(2, 10),
    st.floats(1, 300), st.floats(0.2, 40), st.integers(0, 50), st.sampled_from([5, 23, 60]),
)  # fmt: skip
def test_whatever_is_accepted_is_a_dilemma_for_any_room(
    mode, years, power, boat, year, rate, teams
):
    fish = 10**power
    typed = {"mode": mode, "years": years, "fish_price": fish, "interest": rate}
    try:
        stored = Commons.checked_setup(
            None, typed | {"boat_price": 1.01 * boat * fish, "running_cost": year * fish}
        )
    except InputError as error:
        assert str(error).startswith("This set-up would have no dilemma.")
        return
    ways = Yardsticks(Setup(**stored), all_along(teams, years))
    assert min(ways.selfish.statuses) < RUINED
    assert ways.broken.wealth[0] > ways.together.wealth.min() > max(ways.selfish.wealth.max(), 0)


@pytest.mark.slow
@pytest.mark.parametrize("mode", ["simple", "full"])
def test_the_usual_prices_are_accepted_for_every_length_and_scale(mode):
    for years in range(6, 21):
        for price in (100, 777, 2000, 999_999, 1.2e6, 3.15e7, 1e10):
            stored = Commons.checked_setup(
                None, {"mode": mode, "years": years, "fish_price": price}
            )
            assert stored["boat_price"] == pytest.approx(30 * price, rel=0.01)
            assert Commons.checked_setup(None, stored) == stored


@pytest.mark.parametrize(
    ("typed", "reason"),
    [
        ({"boat_price": "$600,000"}, "would still leave 70% of the stock"),
        ({"running_cost": 150_000}, "would lose money even if everyone held back"),
        ({"running_cost": 42_000, "years": 14}, "Breaking ranks would hardly pay"),
        (FRANCS | {"boat_price": "60,000"}, "Price of a new boat.* from 1,200,000"),
        ({"years": 3}, "from 6 to 20"),
        ({"mode": ["full"]}, "Game: choose"),
        ({"fish_price": "cheap"}, "Price of a tonne of fish"),
        ({"fish_price": float("nan")}, "Price of a tonne of fish"),
        ({"currency": "x" * 11}, "1 to 10 letters"),
        ({"fish": "x" * 25}, "24 letters"),
    ],
)
def test_a_set_up_is_refused_with_its_reason(typed, reason):
    with pytest.raises(InputError, match=reason):
        Game(1, typed)


def test_the_form_as_it_opens_gives_the_usual_game():
    opening = {one["name"]: one.get("value") for one in Commons.setup_form(None)}
    assert Setup(**Commons.checked_setup(None, opening)) == Setup()


@pytest.mark.parametrize(
    ("setup", "prices"),
    [
        ({}, ["up to $2,400 a tonne", "down to $800", "A boat costs $60,000"]),
        ({"currency": "€", "fish_price": "€1 500"}, ["up to €1,800", "A boat costs €45,000"]),
        (FRANCS, ["up to 1.44 million FCFA", "down to 480,000 FCFA", "costs 36 million FCFA"]),
        (RUPIAH, ["up to 37.8 million Rp", "costs 945 million Rp", "at sea costs 300 million Rp"]),
        ({"fish": "{cod}", "boats": "dhows"}, ["You fish for {cod}. The boats are called dhows."]),
    ],
)
def test_the_brief_gives_the_prices_in_the_rooms_own_words(setup, prices):
    brief = Game(1, setup).rules.brief()
    assert [price for price in prices if price not in brief] == []
