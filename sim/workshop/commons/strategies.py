"""How the computer plays: for itself, with restraint, or as a rehearsal's varied teams."""

import math
import random
from collections.abc import Callable, Sequence
from typing import TypeAlias

import numpy as np

from sim.engine.ir.ops import Value
from sim.workshop.commons.decision import Decision
from sim.workshop.commons.sea import Sea
from sim.workshop.commons.setup import MOST_BOUGHT

# From the sea as it stands, and a company's place in it.
Strategy: TypeAlias = Callable[[Sea, int], Decision]
_EAGER_BUY, _PAYBACK_YEARS = 4, 3


def _margins(sea: Sea) -> Value:
    """What a boat earned on each ground, over its costs."""
    last, grounds = sea.years[-1] if sea.years else None, sea.setup.grounds
    if not last:
        return np.array([one.full_catch * sea.setup.fish_price - one.cost for one in grounds])
    untried = last.stocks / last.capacities * [ground.full_catch for ground in grounds]
    rates = np.where(last.boats_at.any(1), last.per_boat_at, untried)
    return np.asarray(rates * last.price - [ground.cost for ground in grounds])


def _affordable(sea: Sea, place: int, boats: float) -> float:
    funds = sea.funds(place)
    return boats if math.isinf(funds) else min(boats, funds // sea.setup.boat_price)


def _far(sea: Sea, sent: float) -> float:
    """Boats lean to the ground that paid better."""
    if not sea.setup.is_full:
        return 0
    pull = np.maximum(_margins(sea) + sea.setup.laid_up, 0) * sea.capacities
    return round(sent * pull[1] / pull.sum()) if pull.any() else sent // 2


def _boat_worth(sea: Sea) -> float:
    """What one more boat would earn before its owner loses patience."""
    years = min(_PAYBACK_YEARS, sea.years_left - sea.setup.is_full)
    return float(_margins(sea).max()) * years


def self_interest(sea: Sea, place: int, sharing: int = 0) -> Decision:
    """An owner who expects last year's earnings to go on.

    `sharing` is among how many it takes a quota to be shared, if not the grounds' own number.
    """
    setup, terms, owned = sea.setup, sea.terms, float(sea.held.boats[place])
    pays = _boat_worth(sea) > setup.boat_price - setup.resale and terms.rule != "shares"
    buy = _affordable(sea, place, _EAGER_BUY) if pays else 0
    fleet = owned if setup.is_full else owned + buy
    send = fleet if _margins(sea).max() > -setup.laid_up else owned // 2
    if terms.rule == "shares":
        send = min(send, math.ceil(terms.level / (sharing or terms.seats) / _rate(sea)))
    return Decision(buy, send, _far(sea, send), loan=-sea.repayable(place))


def _rate(sea: Sea) -> float:
    return max(float(sea.catch_rates.mean()), 1e-9)


def restraint(fleet: Sequence[int]) -> Strategy:
    """Builds up to so many boats on each ground, and no further."""

    def decide(sea: Sea, place: int) -> Decision:
        owned, whole = float(sea.held.boats[place]), sum(fleet)
        buy = _affordable(sea, place, min(max(whole - owned, 0), MOST_BOUGHT)) * sea.may_buy
        send = min(whole, owned if sea.setup.is_full else owned + buy)
        far = round(send * fleet[-1] / whole) * sea.setup.is_full
        return Decision(buy, send, far, loan=-sea.repayable(place))

    return decide


def trading(sea: Sea, place: int, plan: Decision, keenness: float) -> Decision:
    """The plan, with bids and offers. `keenness`, from 0 to 1, is how much it wants to fish."""
    setup, owned = sea.setup, float(sea.held.boats[place])
    spare = sea.funds(place) - plan.outlay(setup.boat_price)
    if sea.has_quota_market:
        rate, share = _rate(sea), math.floor(sea.terms.share)
        price = sea.years[-1].price if sea.years else setup.fish_price
        worth = price - min(ground.cost for ground in setup.grounds) / rate
        limit = setup.money.round_price(max(worth, 0.1 * price) * (0.6 + 0.6 * keenness))
        limit = min(limit, setup.top_price)
        fleet = owned if setup.is_full else owned + plan.buy
        can_catch = fleet * rate
        if keenness >= 0.5 and can_catch > share:
            tonnes = math.floor(min(can_catch - share, share / 3, spare / limit, most_leased(sea)))
            send = min(fleet, math.ceil((share + tonnes) / rate))
            plan = plan._replace(send=send, far=_far(sea, send))
        else:
            tonnes = -math.floor(min(max(share - can_catch, share / 4), most_leased(sea)))
        plan = plan._replace(quota=tonnes, quota_price=limit if tonnes else 0)
        spare -= max(tonnes, 0) * limit
    if sea.has_boat_market:
        worth = min(_boat_worth(sea) + setup.resale, setup.boat_price) * (0.7 + 0.3 * keenness)
        bid = setup.money.round_price(max(worth, setup.resale))
        if plan.buy and sea.may_buy and setup.reserve <= bid <= spare:
            plan = plan._replace(boats=1, boat_price=bid)
        elif (idle := owned - plan.send) and not plan.buy:
            plan = plan._replace(boats=-math.ceil(idle / 2), boat_price=setup.resale)
    return plan


def most_leased(sea: Sea) -> int:
    """The most tonnes in one bid or offer: a company's own share, up to more than any can use."""
    return min(math.floor(sea.terms.share), 1000)


# For a rehearsal: the fleet at which each style stops, how keen it is, and its rules by choice.
_STYLES = (
    (99, 0.9, ("none", "quota", "entry", "shares")),
    (8, 0.2, ("shares", "entry", "quota", "none")),
    (14, 0.6, ("shares", "quota", "entry", "none")),
    (99, 0.7, ("entry", "shares", "none", "quota")),
    (11, 0.35, ("quota", "shares", "entry", "none")),
)


def rehearsed(sea: Sea, place: int, chance: random.Random) -> Decision:
    """One of several styles, by the company's place, and never twice quite the same."""
    ceiling, keenness, _ = _STYLES[place % len(_STYLES)]
    plan, owned = self_interest(sea, place), float(sea.held.boats[place])
    buy = min(plan.buy + chance.randint(-2, 2), ceiling - owned) if plan.buy else 0
    buy = _affordable(sea, place, max(buy, 0)) * sea.may_buy
    send = plan.send if sea.setup.is_full else plan.send - plan.buy + buy
    far = min(max(_far(sea, send) + chance.randint(-1, 1), 0), send) * sea.setup.is_full
    plan = plan._replace(buy=buy, send=send, far=far)
    return trading(sea, place, plan, keenness + chance.uniform(-0.1, 0.1))


def preferred(sea: Sea, place: int, options: Sequence[str]) -> str:
    """A rehearsal's vote. Nobody asks for no rules once the boats lose money."""
    ranked = _STYLES[place % len(_STYLES)][2]
    is_bleak = _margins(sea).max() < 0
    return min(options, key=lambda rule: (is_bleak and rule == "none", ranked.index(rule)))
