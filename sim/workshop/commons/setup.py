"""What the facilitator chose, and the numbers that follow from it. All the numbers are ours.

They are chosen so that one more boat pays its owner long after it has stopped paying everyone.
"""

from dataclasses import dataclass
from functools import cached_property

from sim.text.messages import msg, verbatim
from sim.workshop.commons.money import Money

GROWTH_RATE = 0.5
FIRST_BOATS, MOST_BOUGHT = 6, 6
# In the prices of a new boat: a company's first cash, and the most that it may owe.
_FIRST_CASH, _LOAN_LIMIT = 2, 5


@dataclass(frozen=True)
class Ground:
    plain: str
    local_name: str
    # Tonnes of unfished stock for each company, and one boat's yearly catch from the full stock.
    capacity: float
    full_catch: float
    # Of a boat's year there.
    cost: float

    @property
    def label(self) -> str:
        return named(self.plain, self.local_name)


@dataclass(frozen=True)
class Setup:
    """The defaults are also the game of rules 1 and 2, so they must not change."""

    mode: str = "simple"
    years: int = 10
    currency: str = "$"
    # For a tonne, when everyone together lands the MSY.
    fish_price: float = 2000
    boat_price: float = 60_000
    running_cost: float = 15_000
    # In per cent a year.
    interest: float = 10
    # Local names, or empty.
    fish: str = ""
    boats: str = ""
    near_name: str = ""
    far_name: str = ""
    # Under rules 1 and 2 money is not rounded, and quota cannot be traded.
    is_old: bool = False

    @property
    def is_full(self) -> bool:
        return self.mode == "full"

    @cached_property
    def money(self) -> Money:
        return Money(self.currency, self.fish_price)

    @cached_property
    def grounds(self) -> tuple[Ground, ...]:
        if not self.is_full:
            return (Ground(msg("At sea"), self.near_name, 2000, 50, self.running_cost),)
        near_cost = self.money.round_price(self.running_cost * 2 / 3)
        return (
            Ground(msg("Near grounds"), self.near_name, 600, 35, near_cost),
            Ground(msg("Far grounds"), self.far_name, 1400, 50, self.running_cost),
        )

    @cached_property
    def resale(self) -> float:
        """What the yard pays for a boat, and what one counts for at the end."""
        return self.money.round_price(self.boat_price / 3)

    @cached_property
    def reserve(self) -> float:
        """The least that the bank takes for a boat at auction."""
        return self.money.round_price(self.boat_price / 2)

    @cached_property
    def laid_up(self) -> float:
        return self.money.round_price(self.running_cost * 2 / 15)

    @cached_property
    def top_price(self) -> float:
        """With nothing landed."""
        return self.money.round_price(1.2 * self.fish_price)

    @cached_property
    def least_price(self) -> float:
        return self.money.round_price(0.4 * self.fish_price)

    @property
    def first_cash(self) -> float:
        return _FIRST_CASH * self.boat_price

    @property
    def loan_limit(self) -> float:
        return _LOAN_LIMIT * self.boat_price

    @property
    def boats_unit(self) -> str:
        return verbatim(self.boats) or msg("boats")


def named(label: str, name: str) -> str:
    """A local name stands beside our word, so that no sentence has to bend to it."""
    return msg("{label} ({name})", label=label, name=verbatim(name)) if name else label
