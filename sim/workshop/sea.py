"""The commons' economy: companies on one Schaefer stock. All its numbers are ours.

They are chosen so that one more boat pays its owner long after it has stopped paying everyone.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from sim.engine.ir.ops import Value, divide
from sim.engine.state import State
from sim.models import get_model
from sim.scenarios.scenario import Scenario
from sim.text.messages import msg

ROUNDS = 10
GROWTH_RATE = 0.5
# Tonnes of unfished stock for each company, and one boat's yearly catch from the full stock.
CAPACITY, FULL_CATCH = 2000, 50
FIRST_BOATS, MOST_BOUGHT = 6, 6
# In dollars: a new boat, what it sells for at the end, and a year at sea or laid up.
BOAT, RESALE, AT_SEA, LAID_UP = 60_000, 20_000, 15_000, 2000
# Dollars a tonne: with nothing landed, the fall for each MSY's worth, and the least.
TOP_PRICE, PRICE_FALL, LEAST_PRICE = 2400, 400, 800
# No fleet finds quite every fish.
_MOST_TAKEN = 0.9

REGULATIONS = {
    "none": msg("No rules"),
    "quota": msg("A total quota"),
    "entry": msg("Limited entry"),
    "shares": msg("Individual quotas"),
}


@dataclass(frozen=True)
class Year:
    """Arrays have one value a company."""

    stock: float
    capacity: float
    price: float
    per_boat: float
    owned: Value
    bought: Value
    sent: Value
    caught: Value
    profit: Value
    trading: Value


class Sea:
    def __init__(self, seats: int, companies: int) -> None:
        self.model, self.capacity = get_model("schaefer"), float(CAPACITY * seats)
        self.years: list[Year] = []
        self.owned = np.full(companies, float(FIRST_BOATS))
        self._state: State = self.model.start(self.model.prepare(self._world))

    @property
    def _world(self) -> dict[str, float]:
        return {
            "growth_rate": GROWTH_RATE, "carrying_capacity": self.capacity,
            "initial_biomass": self.capacity, "time_step": 1,
        }  # fmt: skip

    @property
    def stock(self) -> float:
        return float(self._state.stocks["biomass"])

    @property
    def msy(self) -> float:
        return GROWTH_RATE * self.capacity / 4

    def resize(self, seats: int) -> None:
        """Grounds for more or fewer companies, as full as before, so no boat's catch changes."""
        biomass = self._state.stocks["biomass"] * (CAPACITY * seats / self.capacity)
        self._state = replace(self._state, stocks={**self._state.stocks, "biomass": biomass})
        self.capacity = float(CAPACITY * seats)

    @property
    def wealth(self) -> Value:
        """All profit so far, and what the boats gained would sell for."""
        return np.asarray(
            sum(year.profit for year in self.years) + RESALE * (self.owned - FIRST_BOATS)
        )

    def held_at(self, boats: int) -> Scenario:
        """This sea with a steady fleet. The model counts in kilograms."""
        world = {
            "growth_rate": GROWTH_RATE, "carrying_capacity": 1000 * self.capacity,
            "initial_biomass": 1000 * self.capacity, "catchability": FULL_CATCH / self.capacity,
            "price": (TOP_PRICE - PRICE_FALL) / 1000, "effort_cost": AT_SEA,
            "effort": FIRST_BOATS * self.capacity / CAPACITY, "end_year": 3 * ROUNDS,
        }  # fmt: skip
        baseline = Scenario(self.model).changed(world)
        return replace(baseline, base=baseline.settings).changed({"effort": boats})

    def fish(
        self, bought: Value, sent: Value, regulation: Sequence[object], trading: Value
    ) -> None:
        """`trading` is 0 for a company that has not come yet, or has left."""
        kind, level = regulation[0], float(str(regulation[1]))
        bought = bought * trading * (kind != "entry")
        owned = self.owned + bought
        sent = np.minimum(np.minimum(sent, owned), level if kind == "entry" else np.inf) * trading
        wanted = sent * FULL_CATCH * self.stock / self.capacity
        if kind == "shares":
            wanted = np.minimum(wanted, level / max(trading.sum(), 1))
        landed = min(wanted.sum(), _MOST_TAKEN * self.stock, level if kind == "quota" else np.inf)
        caught = divide(wanted * landed, wanted.sum(), 0)
        price = max(LEAST_PRICE, TOP_PRICE - PRICE_FALL * landed / self.msy)
        costs = AT_SEA * sent + LAID_UP * (owned - sent) + BOAT * bought
        per_boat = landed / sent.sum() if sent.sum() else FULL_CATCH * self.stock / self.capacity
        profit = (price * caught - costs) * trading
        self.years.append(
            Year(
                self.stock,
                self.capacity,
                price,
                per_boat,
                owned,
                bought,
                sent,
                caught,
                profit,
                trading,
            )
        )
        inputs = self.model.prepare(self._world | {"imposed_catch": [[self._state.step, landed]]})
        self.owned, self._state = owned, self.model.step(self._state, inputs)[1]

    def self_interest(self, regulation: Sequence[object], sharing: int = 0) -> tuple[Value, Value]:
        """Boats bought and sent by an owner who expects last year's earnings to go on.

        `sharing` is how many companies share a quota, if not all of them.
        """
        last = self.years[-1] if self.years else None
        per_boat = last.per_boat if last else FULL_CATCH
        margin = per_boat * (last.price if last else TOP_PRICE - PRICE_FALL) - AT_SEA
        pays = (
            margin * min(3, ROUNDS - len(self.years)) > BOAT - RESALE and regulation[0] != "shares"
        )
        bought = np.full(len(self.owned), MOST_BOUGHT - 2.0 if pays else 0.0)
        sent = self.owned + bought if margin > -LAID_UP else self.owned // 2
        if regulation[0] == "shares":
            share = float(str(regulation[1])) / (sharing or len(self.owned))
            sent = np.minimum(
                sent, np.ceil(share / max(FULL_CATCH * self.stock / self.capacity, 1e-9))
            )
        return bought, sent


@dataclass(frozen=True)
class Presence:
    """For each year: how many companies the grounds are sized for, and which of them trade."""

    seats: Sequence[int]
    # As (years, companies), 1 or 0.
    trading: Value


def all_along(companies: int) -> Presence:
    return Presence([companies] * ROUNDS, np.ones((ROUNDS, companies)))


def played(presence: Presence, strategy: Callable[[Sea], tuple[Value, Value]]) -> Sea:
    sea = Sea(presence.seats[0], presence.trading.shape[1])
    for seats, trading in zip(presence.seats, presence.trading, strict=True):
        sea.resize(seats)
        sea.fish(*strategy(sea), ("none", 0), trading)
    return sea


def restraint(boats: int) -> Callable[[Sea], tuple[Value, Value]]:
    return lambda sea: (
        np.clip(boats - sea.owned, 0, MOST_BOUGHT),
        np.full(len(sea.owned), float(boats)),
    )


def cooperation(presence: Presence) -> tuple[int, Sea]:
    """The one steady number of boats each that pays the same companies best, and its outcome."""
    # No more than a company can own in its first year.
    scored = ((n, played(presence, restraint(n))) for n in range(1, FIRST_BOATS + MOST_BOUGHT + 1))
    return max(scored, key=lambda one: one[1].wealth.sum())
