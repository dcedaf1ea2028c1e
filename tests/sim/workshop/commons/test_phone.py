"""What a phone asks, and what is made of its answer, its vote and its mistakes."""

import random

import pytest

from sim.text.errors import InputError
from sim.workshop import activities
from tests.sim.workshop.commons.commons_games import FULL, SETUPS, Game, anything, random_years
from tests.sim.workshop.slide_checks import assert_fits


@pytest.mark.parametrize("rules", [1, 2, 3])
def test_one_slider_buys_boats_and_sends_them_out(rules):
    game = Game(rules=rules)
    assert game.as_shown(1) == {"send": 6}
    (said,) = game.rules.preview("1", {"send": "9"})
    assert (
        said.text
        == "9 at sea and 0 laid up: running costs of $135,000. You buy 3 boats, for $180,000."
    )
    game.send(1, send="9")
    game.send(2, buy=3, send=4)
    game.close(2)
    assert game.rules.sea.years[0].bought[:2].tolist() == [3, 3]
    assert game.last.sent[:2].tolist() == [9, 4]
    game.command("rule", rule="shares", shares=900)
    assert "225 t" in game.fields(1)["outlook"]["text"]
    assert ("quota" in game.fields(1)) == (rules == 3)


def test_the_charts_keep_an_axis_of_all_the_years():
    game = Game(setup={"years": 12})
    game.close()
    assert {chart.x_range for chart in game.rules.report(None)[-2:]} == {(0.5, 12.5)}


@pytest.mark.parametrize("bad", ["many", -1, 1e99, float("nan"), None, [1], {"a": 1}, True])
def test_bad_input_gets_a_plain_message_and_loses_nothing(bad):
    game = Game(2, FULL)
    game.command("rule", rule="shares")
    good = game.as_shown(1) | {"boats": "bid", "quota": "offer"}
    game.send(1, **good)
    kept = repr(game.room)
    read = [name for name in good if not name.startswith(("boats_offer", "quota_bid"))]
    for name in read:
        with pytest.raises(InputError, match=r"must be|choose"):
            game.send(1, **good | {name: bad})
        assert game.rules.preview("1", good | {name: bad})[0].kind == "warning"
    for name, given in (
        ("rule", {"rule": bad}),
        ("vote", {"rules": bad}),
        ("vote", {"entry": bad}),
    ):
        with pytest.raises(InputError):
            game.command(name, **given)
    assert len(read) == 10 and repr(game.room) == kept


@pytest.mark.slow
@pytest.mark.parametrize("setup", SETUPS)
def test_whatever_the_form_or_the_computer_offers_is_taken(setup):
    chance = random.Random(0)
    for game in (game for seed in range(4) for game in random_years(seed, 7, setup)):
        rules = game.rules
        for team in rules.names if game.room.running else ():
            form = rules.form(team)
            assert all(one["slider"][1] > one["slider"][0] for one in form if "slider" in one)
            rules.check(team, rules.computer_decision(team))
            rules.check(team, {one["name"]: one.get("value") for one in form})
            (said,) = rules.preview(team, anything(form, chance))
            assert said.kind == "finding" or said.text.startswith("That could cost")


def test_computer_teams_differ_and_use_every_market():
    game = Game(15, FULL)

    def decide(rules, team):
        return rules.computer_decision(team)

    for year in range(8):
        if year == 5:
            game.command("rule", rule="shares", shares=1000)
        rules = game.rules
        for team in rules.names:
            game.send(team, **decide(rules, team))
        game.close()
    years = game.rules.sea.years
    assert len(set(years[4].after.boats)) >= 5
    assert sum(year.auction.volume for year in years) and sum(year.leases.volume for year in years)
    game.command("vote")
    assert len({game.rules.computer_decision(team)["vote"] for team in game.rules.names}) >= 3


@pytest.mark.parametrize(
    ("ballots", "rule", "said"),
    [
        (["shares", "entry", "shares"], ("shares", 900), "chose “Individual quotas”, with 2 of 3"),
        (["entry"], ("entry", 5), "chose “Limited entry”, with the only vote."),
        (["shares", "entry"], ("quota", 500), "a tie, at 1 vote each, so it changed nothing."),
        ([], ("quota", 500), "Nobody voted"),
    ],
)
def test_a_vote_ends_in_a_result_that_takes_effect(ballots, rule, said):
    game = Game()
    game.command("rule", rule="quota", quota=500)
    game.command("vote", entry=5)
    assert [*game.fields(1)] == ["vote"] and game.rules.slides()[0].name == "vote"
    assert_fits(game.rules.slides())
    for team, ballot in enumerate(ballots, 1):
        game.send(team, vote=ballot)
    for _clicked_twice in range(2):
        game.command("close vote")
    assert said in game.rules.slides()[0].sentence and said in game.fields(1)["outlook"]["text"]
    assert_fits(game.rules.slides())
    game.close()
    assert (game.last.terms.rule, game.last.terms.level) == rule
    assert len(game.rules.records()[-1].rows) == max(len(ballots), 1)


def test_a_vote_keeps_every_decision_and_counts_only_ballots_in_time():
    game = Game()
    game.send(1, send=9)
    game.command("vote", rules=["none", "quota"])
    assert not game.rules.has_decided("1")
    with pytest.raises(InputError, match="Choose one of the rules"):
        game.send(1, vote="entry")
    with pytest.raises(InputError, match="Close the vote first"):
        game.close()
    for team, ballot in ((1, "none"), (1, "quota"), (2, "quota"), (3, "none"), (4, "none")):
        game.send(team, vote=ballot)
    game.send(2, buy=1, send=7)
    activities.remove(game.room, "4")
    activities.run_out(game.room, 0)
    assert game.room.activity.rounds == [{"1": [3, 9], "2": [1, 7]}]
    assert game.rules.regulation[0] == "quota"
    with pytest.raises(InputError, match="vote has closed"):
        game.send(3, vote="none")


def test_a_vote_that_is_overruled_says_so():
    game = Game()
    game.command("vote")
    game.send(1, vote="entry")
    game.command("close vote")
    assert "since" not in game.rules.slides()[0].sentence
    game.command("rule", rule="none")
    assert game.rules.slides()[0].sentence.endswith("has changed it since. There are no rules.")


def test_after_a_tie_the_console_offers_a_run_off():
    game = Game()
    game.command("vote")
    game.send(1, vote="entry")
    game.send(2, vote="shares")
    game.command("close vote")
    assert game.rules.controls()[1]["fields"][0]["value"] == ["entry", "shares"]
