"""What the same companies would have got by playing otherwise, with no rules."""

from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from sim.workshop.commons.decision import Decision
from sim.workshop.commons.sea import Sea, Terms
from sim.workshop.commons.setup import FIRST_BOATS, MOST_BOUGHT, Setup
from sim.workshop.commons.strategies import Strategy, restraint, self_interest

Fleet = tuple[int, ...]


@dataclass(frozen=True)
class Presence:
    """For each year: how many companies the grounds are sized for, and which of them trade."""

    seats: tuple[int, ...]
    trading: tuple[tuple[bool, ...], ...]


def all_along(companies: int, years: int) -> Presence:
    return Presence((companies,) * years, ((True,) * companies,) * years)


class Yardsticks:
    def __init__(self, setup: Setup, presence: Presence) -> None:
        self._setup, self._trading = setup, np.array(presence.trading, float)
        self._terms = [*map(Terms, presence.seats, self._trading)]
        self._steady: dict[Fleet, Sea] = {}
        # The company that breaks ranks: the first of those that trade longest.
        self.breaker = int(self._trading.sum(0).argmax())

    def _played(self, strategy: Strategy) -> Sea:
        sea = Sea(self._setup, self._terms[0])
        for terms in self._terms:
            sea.begin(terms)
            sea.fish([strategy(sea, n) if on else Decision() for n, on in enumerate(terms.trading)])
        return sea

    def _gain(self, fleet: Fleet) -> float:
        if fleet not in self._steady:
            self._steady[fleet] = self._played(restraint(fleet))
        return float(self._steady[fleet].wealth.sum())

    @cached_property
    def fleet(self) -> Fleet:
        """The steady boats on each ground, for each company, that pay them best."""
        if not self._setup.is_full:
            # No more than a company can own in its first year.
            return max(((n,) for n in range(1, FIRST_BOATS + MOST_BOUGHT + 1)), key=self._gain)
        # Each ground's yield has one peak, so climbing finds it.
        best = (3, 6)
        while True:
            near, far = best
            steps = [(near + a, far + b) for a, b in ((0, 0), (1, 0), (-1, 0), (0, 1), (0, -1))]
            allowed = [step for step in steps if min(step) >= 0 and any(step)]
            if (step := max(allowed, key=self._gain)) == best:
                return best
            best = step

    @property
    def together(self) -> Sea:
        return self._steady[self.fleet]

    @cached_property
    def selfish(self) -> Sea:
        return self._played(self_interest)

    @cached_property
    def broken(self) -> Sea:
        """One company follows its own interest while the rest hold back."""
        held_back = restraint(self.fleet)
        return self._played(
            lambda sea, place: (self_interest if place == self.breaker else held_back)(sea, place)
        )


# Every phone asks for the same debrief at once.
yardsticks = lru_cache(maxsize=8)(Yardsticks)
