"""The commons' economy, a year at a time: companies on one or two Schaefer stocks."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from sim.engine.ir.ops import Value, divide
from sim.text.messages import msg
from sim.workshop.commons.decision import Decision
from sim.workshop.commons.markets import Trade, cleared
from sim.workshop.commons.setup import FIRST_BOATS, GROWTH_RATE, Setup

# No fleet finds quite every fish.
_MOST_TAKEN = 0.9
# The bank puts one boat up for auction for this many companies.
_COMPANIES_A_LOT = 4

REGULATIONS = {
    "none": msg("No rules"),
    "quota": msg("A total quota"),
    "entry": msg("Limited entry"),
    "shares": msg("Individual quotas"),
}


@dataclass(frozen=True)
class Terms:
    """What a year is played under."""

    # How many companies the grounds are sized for.
    seats: int
    # For each company: 0 if it has not come yet, or has left.
    trading: Value
    rule: str = "none"
    level: float = 0

    @property
    def share(self) -> float:
        """Each company's tonnes under individual quotas."""
        return float(self.level / max(self.trading.sum(), 1))


@dataclass(frozen=True)
class Holdings:
    """For each company. The simple game has no bank, so there only the boats change."""

    boats: Value
    cash: Value
    debt: Value

    def is_bankrupt(self, setup: Setup, place: int) -> bool:
        """It has no boat, and cannot raise the least that one sells for."""
        funds = self.cash[place] + setup.loan_limit - self.debt[place]
        return bool(setup.is_full and not self.boats[place] and funds < setup.resale)


@dataclass(frozen=True)
class Year:
    """Arrays have one value a company, unless they say otherwise."""

    terms: Terms
    asked: Sequence[Decision]
    # For each ground, as the year began.
    stocks: Value
    capacities: Value
    price: float
    # As (grounds, companies).
    boats_at: Value
    caught_at: Value
    bought: Value
    # Its last trader is the bank.
    auction: Trade
    scrapped: Value
    seized: Value
    leases: Trade
    # What came in, and less than 0 what went out, by the names in statement.py.
    accounts: dict[str, Value]
    profit: Value
    before: Holdings
    after: Holdings
    # The mean catch of a boat at sea; if there was none, what one would have caught.
    per_boat: float

    @property
    def sent(self) -> Value:
        return np.asarray(self.boats_at.sum(0))

    @property
    def caught(self) -> Value:
        return np.asarray(self.caught_at.sum(0))

    @property
    def operating_profit(self) -> Value:
        """After interest, and before any boat is bought or sold."""
        return np.asarray(self.profit - self.accounts["boats bought"] - self.accounts["boats sold"])

    @property
    def was_capped(self) -> bool:
        """Whether a quota stopped boats that were at sea."""
        terms = self.terms
        if terms.rule == "shares":
            used_up = self.caught >= terms.share + self.leases.moved - 1e-6
            return bool((used_up & (self.sent > 0)).any())
        used_up = self.caught.sum() >= terms.level - 1e-6
        return bool(terms.rule == "quota" and self.sent.any() and used_up)

    @property
    def per_boat_at(self) -> Value:
        """For each ground; 0 where nobody fished."""
        return divide(self.caught_at.sum(1), self.boats_at.sum(1), 0)


class Sea:
    """`begin` opens a year, and `fish` plays it."""

    def __init__(self, setup: Setup, terms: Terms) -> None:
        self.setup, self.terms = setup, terms
        self._sizes = np.array([ground.capacity for ground in setup.grounds], float)
        self._full_catch = np.array([ground.full_catch for ground in setup.grounds], float)
        self.stocks = self.capacities = self._sizes * terms.seats
        self.years: list[Year] = []
        each = np.ones(len(terms.trading))
        self.held = Holdings(FIRST_BOATS * each, setup.first_cash * each, 0 * each)

    def begin(self, terms: Terms) -> None:
        """Grounds for more or fewer companies are as full as before, so no boat's catch changes."""
        capacities = self._sizes * terms.seats
        self.stocks = self.stocks * (capacities / self.capacities)
        self.terms, self.capacities = terms, capacities

    @property
    def stock(self) -> float:
        return float(self.stocks.sum())

    @property
    def capacity(self) -> float:
        return float(self.capacities.sum())

    @property
    def statuses(self) -> list[float]:
        """The share of the unfished stock as each year began, and now."""
        past = [float(year.stocks.sum() / year.capacities.sum()) for year in self.years]
        return [*past, self.stock / self.capacity]

    @property
    def msy(self) -> float:
        return GROWTH_RATE * self.capacity / 4

    @property
    def catch_rates(self) -> Value:
        """What a boat can catch on each ground now. The teams are never told."""
        return np.asarray(self._full_catch * self.stocks / self.capacities)

    @property
    def wealth(self) -> Value:
        """All profit so far, and what the boats gained would sell for."""
        boats = self.setup.resale * (self.held.boats - FIRST_BOATS)
        return np.asarray(sum(year.profit for year in self.years) + boats)

    @property
    def years_left(self) -> int:
        return self.setup.years - len(self.years)

    @property
    def has_boat_market(self) -> bool:
        """Boats change hands at the year's end, which is too late in the last year."""
        return self.setup.is_full and self.years_left > 1

    @property
    def may_buy(self) -> bool:
        return self.terms.rule != "entry" and (self.has_boat_market or not self.setup.is_full)

    @property
    def has_quota_market(self) -> bool:
        return self.terms.rule == "shares" and not self.setup.is_old

    @property
    def lot(self) -> int:
        """The bank's boats in this year's auction."""
        return self.terms.seats // _COMPANIES_A_LOT * (self.has_boat_market and self.may_buy)

    def credit(self, place: int) -> float:
        return max(0.0, self.setup.loan_limit - float(self.held.debt[place]))

    def repayable(self, place: int) -> float:
        return float(min(self.held.cash[place], self.held.debt[place]))

    def funds(self, place: int) -> float:
        """The most that a company can commit before the year's fishing."""
        return float(self.held.cash[place]) + self.credit(place) if self.setup.is_full else np.inf

    def deployment(self, place: int, decision: Decision) -> tuple[list[int], int]:
        """The boats that a decision would put on each ground, and those left in harbour."""
        fleet = self.held.boats[place] + (0 if self.setup.is_full else decision.buy)
        boats_at = self._deployed(np.minimum(decision.send, fleet), np.array(decision.far))
        return [*map(int, boats_at)], int(fleet - boats_at.sum())

    def fish(self, decisions: Sequence[Decision], draw: Value | None = None) -> None:
        """`draw` is the order in which equal bids or offers are served."""
        setup, terms, before = self.setup, self.terms, self.held
        asked = dict(zip(Decision._fields, np.array(decisions).T * terms.trading, strict=True))
        draw = np.arange(len(decisions), dtype=float) if draw is None else draw
        bought = asked["buy"] * self.may_buy
        fleet = before.boats if setup.is_full else before.boats + bought
        boats_at = self._deployed(np.minimum(asked["send"], fleet), asked["far"])
        offered = np.maximum(asked["quota"], -np.floor(terms.share))
        leases = cleared(offered * self.has_quota_market, asked["quota_price"], draw)
        caught_at, landed = self._catch(boats_at, leases)
        fall = setup.top_price - setup.fish_price
        price = max(setup.least_price, setup.top_price - fall * float(landed.sum()) / self.msy)
        auction, scrapped = self._sell_boats(asked["boats"], asked["boat_price"], draw)
        won, sold = auction.bought[:-1], auction.sold[:-1]
        sales = price * caught_at.sum(0)
        accounts = {
            "sales": sales if setup.is_old else setup.money.in_coins(sales),
            "quota": -leases.price * leases.moved,
            "at sea": -np.array([ground.cost for ground in setup.grounds]) @ boats_at,
            "harbour": -setup.laid_up * (fleet - boats_at.sum(0)) * terms.trading,
            "boats bought": -setup.boat_price * bought - auction.price * won,
            "boats sold": auction.price * sold + setup.resale * scrapped,
        }
        after = Holdings(before.boats + bought + won - sold - scrapped, before.cash, before.debt)
        seized = 0 * bought
        if setup.is_full:
            after, seized = self._bank(accounts, asked["loan"], after.boats)
        sales, *others = accounts.values()
        afloat = boats_at.sum()
        per_boat = float(landed.sum() / afloat if afloat else self.catch_rates.max())
        year = Year(
            terms, decisions, self.stocks, self.capacities, price, boats_at, caught_at, bought,
            auction, scrapped, seized, leases, accounts, sales + sum(others), before, after,
            per_boat,
        )  # fmt: skip
        self.years.append(year)
        growth = GROWTH_RATE * self.stocks
        crowding = growth * (self.stocks / self.capacities)
        self.stocks, self.held = self.stocks + (growth - crowding - landed), after

    def _deployed(self, sent: Value, far: Value) -> Value:
        if self.terms.rule == "entry":
            sent = np.minimum(sent, self.terms.level)
        far = np.minimum(far, sent)
        return np.array([sent - far, far] if self.setup.is_full else [sent])

    def _catch(self, boats_at: Value, leases: Trade) -> tuple[Value, Value]:
        """By ground and company, and by ground. A quota cuts both grounds' catch alike."""
        wanted = (boats_at.T * self._full_catch * self.stocks / self.capacities).T
        if self.terms.rule == "shares":
            allowed = np.minimum(wanted.sum(0), self.terms.share + leases.moved)
            wanted = divide(wanted, wanted.sum(0), 0) * allowed
        landed = np.minimum(wanted.sum(1), _MOST_TAKEN * self.stocks)
        if self.terms.rule == "quota":
            landed = divide(landed, landed.sum(), 0) * min(landed.sum(), self.terms.level)
        return divide(wanted.T * landed, wanted.sum(1), 0).T, landed

    def _sell_boats(self, wanted: Value, limits: Value, draw: Value) -> tuple[Trade, Value]:
        """The auction, and the unsold boats whose owners will take the yard's price."""
        wanted = np.maximum(wanted, -self.held.boats) * self.has_boat_market
        wanted = wanted if self.may_buy else np.minimum(wanted, 0)
        auction = cleared(
            np.append(wanted, -self.lot),
            np.append(limits, self.setup.reserve),
            np.append(draw, np.inf),
        )
        unsold = np.maximum(-wanted, 0) - auction.sold[:-1]
        return auction, unsold * (limits <= self.setup.resale)

    def _bank(
        self, accounts: dict[str, Value], loan: Value, boats: Value
    ) -> tuple[Holdings, Value]:
        """Lends what is short, and takes boats for debt past the limit. It adds to `accounts`."""
        setup, before, trading = self.setup, self.held, self.terms.trading
        limit = setup.loan_limit
        loan = np.clip(
            loan, -np.minimum(before.cash, before.debt), np.maximum(limit - before.debt, 0)
        )
        up_front = accounts["boats bought"] + np.minimum(accounts["quota"], 0)
        debt = before.debt + np.maximum(loan, -(before.cash + up_front))
        interest = setup.money.in_coins(np.minimum(debt, limit) * setup.interest / 100)
        accounts["interest"] = -interest * trading
        balance = before.cash - before.debt + sum(accounts.values())
        # Cash covers debt past the limit before any boat does.
        debt = np.maximum(np.minimum(debt, limit), -balance)
        seized = np.minimum(np.ceil(np.maximum(debt - limit, 0) / setup.resale), boats) * trading
        accounts["boats sold"] = accounts["boats sold"] + setup.resale * seized
        return Holdings(boats - seized, balance + debt, debt - setup.resale * seized), seized
