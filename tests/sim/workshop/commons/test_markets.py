"""Trades make and lose nothing, and a company is told what became of each order."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sim.text.errors import InputError
from sim.workshop import going_back
from sim.workshop.commons.markets import cleared
from tests.sim.workshop.commons.commons_games import FRANCS, FULL, SETUPS, Game, random_years


@given(st.lists(st.tuples(st.integers(-30, 30), st.integers(0, 6)), min_size=1, max_size=60))
def test_an_auction_keeps_its_stated_rule(orders):
    wanted, limits = np.array(orders, float).T
    trade = cleared(wanted, limits, np.arange(len(orders))[::-1])
    left = wanted - trade.moved
    assert (
        trade.moved.sum() == 0 and (trade.moved * wanted >= 0).all() and (left * wanted >= 0).all()
    )
    # No bid that is left reaches an offer that is left.
    assert limits[left > 0].max(initial=-1) < limits[left < 0].min(initial=99)
    if trade.volume:
        assert limits[trade.moved > 0].min() == trade.price >= limits[trade.moved < 0].max()
        assert limits[left > 0].max(initial=0) <= trade.price
        assert limits[left < 0].min(initial=99) >= limits[trade.moved < 0].max()
    for place in np.flatnonzero(left):
        equals = (limits == limits[place]) & (wanted * wanted[place] > 0)
        assert abs(trade.moved[equals]).max() <= abs(trade.moved[place]) + 1


@pytest.mark.slow
@settings(max_examples=20)
@given(st.integers(0, 10**6), st.sampled_from([1, 2, 7, 15]), st.sampled_from(SETUPS))
def test_money_boats_and_quota_are_conserved(seed, teams, setup):
    *_, game = random_years(seed, teams, setup)
    sea = game.rules.sea
    chosen = sea.setup
    for year in sea.years:
        auction, accounts, before, after = year.auction, year.accounts, year.before, year.after
        from_bank, to_yard = -auction.moved[-1], (year.scrapped + year.seized).sum()
        assert 0 <= from_bank <= year.terms.seats // 4
        assert (after.boats - before.boats).sum() == year.bought.sum() + from_bank - to_yard
        paid_out = chosen.boat_price * year.bought.sum() + auction.price * from_bank
        net = (accounts["boats bought"] + accounts["boats sold"]).sum()
        assert net == chosen.resale * to_yard - paid_out
        assert year.leases.moved.sum() == accounts["quota"].sum() == 0
        assert min(after.boats.min(), after.cash.min(), after.debt.min(), year.stocks.min()) >= 0
        if year.terms.rule == "shares":
            assert (year.caught <= year.terms.share + year.leases.moved + 1e-9).all()
        if year.terms.rule in ("shares", "quota"):
            assert year.caught.sum() <= year.terms.level + 1e-6
        if chosen.is_full:
            change = after.cash - after.debt - before.cash + before.debt
            assert change.tolist() == year.profit.tolist()
            assert not after.boats[after.debt > chosen.loan_limit].any()
        assert not year.profit[year.terms.trading == 0].any()


def bid(boats, price):
    return {"send": 6, "boats": "bid", "boats_bid": boats, "boats_bid_price": price}


def offer(boats, price):
    return {"send": 6, "boats": "offer", "boats_offer": boats, "boats_offer_price": price}


def test_an_auction_of_boats_is_told_to_each():
    game = Game(5, FULL)
    for team, order in enumerate(
        [bid(2, 50_000), bid(3, 40_000), bid(1, 25_000), offer(2, 35_000), offer(1, 45_000)], 1
    ):
        game.send(team, **order)
    game.close()
    assert game.last.after.boats.tolist() == [8, 7, 6, 4, 6]
    assert game.news(1).endswith("At auction you won 2 boats, for $40,000 each.")
    assert "won 1 boat, for $40,000. Bids as high as yours, or higher, took" in game.news(2)
    assert "won no boat; the price was $40,000." in game.news(3)
    assert game.news(4).endswith("At auction you sold 2 boats, for $40,000 each.")
    assert "1 boat did not sell. Offers as cheap as yours" in game.news(5)
    assert [game.as_shown(team)["send"] for team in (1, 4)] == [8, 4]


def test_the_yard_takes_what_finds_no_buyer_at_its_price():
    game = Game(4, FULL)
    game.send(1, **offer(3, 20_000))
    game.send(2, **bid(1, 22_000))
    game.close()
    assert game.last.accounts["boats sold"][0] == 22_000 + 2 * 20_000
    assert game.news(1).endswith("2 boats found no buyer, so the yard took them for $20,000 each.")


@pytest.mark.slow
def test_equal_bids_have_equal_chances_and_a_latecomer_changes_no_past_draw():
    wins = np.zeros(4)
    for seed in range(120):
        game = Game(4, FULL, seed=seed)
        for team in range(1, 5):
            game.send(team, **bid(1, 30_000))
        game.close()
        won = game.last.auction.moved[:4]
        game.join()
        assert game.last.auction.moved[:4].tolist() == won.tolist()
        wins += won
    assert wins.sum() == 120 and wins.min() >= 18


def test_quota_is_traded_in_the_simple_game_only_while_the_rule_holds():
    game = Game(4, FRANCS)
    selling = {"send": 2, "quota": "offer", "quota_offer": 100, "quota_offer_price": "0.3"}
    assert [*game.as_shown(1)] == ["send"]
    with pytest.raises(InputError, match="market is closed"):
        game.send(1, **selling)
    game.command("rule", rule="shares", shares=800)
    assert "own quota of 200 t" in game.fields(1)["outlook"]["text"]
    assert {one.get("fold") for one in game.fields(1).values() if "quota" in one["name"]} == {
        "Trade quota"
    }
    game.send(1, **selling)
    game.send(2, send=6, quota="bid", quota_bid=60, quota_bid_price=0.5)
    game.close()
    assert game.last.caught.tolist() == pytest.approx([100, 260, 200, 200])
    assert "sold 60 t of quota, of the 100 t you offered, at 500,000 FCFA a tonne" in game.news(1)
    game.send(1, **selling)
    game.command("rule", rule="none")
    game.close()
    assert game.news(1).endswith("Individual quotas ended, so you traded none.")


def test_a_bid_is_secret_and_survives_a_reopened_round():
    game = Game(2, FULL)
    before = repr([game.rules.form("2"), game.rules.report("2"), game.rules.slides()])
    game.send(1, **bid(1, 47_000))
    assert repr([game.rules.form("2"), game.rules.report("2"), game.rules.slides()]) == before
    game.close()
    profit = game.last.profit.tolist()
    going_back.reopen(game.room, 0)
    assert game.as_shown(1)["boats_bid_price"] == 47_000
    game.close()
    assert game.last.profit.tolist() == profit


def test_a_purchase_is_borrowed_for_with_interest_up_to_the_limit():
    game = Game(4, FULL)
    with pytest.raises(InputError, match=r"could cost \$480,000.* come to \$420,000"):
        game.send(1, buy=6, **bid(2, 60_000))
    (said,) = game.rules.preview("1", {"send": 6, "far": 2, "buy": 5})
    assert said.text == (
        "4 near, 2 far and 0 in harbour: running costs of $70,000. You buy 5 boats, for $300,000. "
        "You will owe the bank $180,000 this year, at 10%."
    )
    game.send(1, send=6, far=2, buy=5)
    game.close()
    assert (game.last.after.debt[0], game.last.accounts["interest"][0]) == (180_000, -18_000)
    assert game.as_shown(1)["send"] == 11
    game.close()
    assert (game.last.after.debt[0], game.last.accounts["interest"][0]) == (0, 0)


def test_a_company_that_cannot_pay_loses_its_boats_and_can_still_use_its_phone():
    game = Game(4, FULL | {"interest": 50})
    game.send(1, send=0, buy=6)
    game.close()
    # It owes 240,000, with 120,000 of interest and 12,000 for the harbour.
    assert (game.last.seized[0], game.last.after.debt[0]) == (4, 292_000)
    assert "so the bank sold 4 of your boats, for $20,000 each" in game.news(1)
    for _ in range(2):
        game.send(1, send=0)
        game.close()
    assert game.news(1).endswith(
        "You are bankrupt: you have no boats, and cannot raise the price of one."
    )
    game.send(1, **game.as_shown(1))
