"""Which options really differ on a measure, and which only seem to.

Options meet the same futures, so they are compared future by future.
"""

from collections.abc import Sequence
from functools import cached_property
from itertools import combinations

import numpy as np

from sim.analysis.measure import Measure
from sim.engine.ir.ops import Value
from sim.text.messages import msg

# The chance of finding any difference among options that have none.
FALSE_ALARM = 0.05
# Enough futures make any gap certain, so a gap must also reach these shares of the spread between
# futures and of the figure itself.
OF_SPREAD, OF_SIZE = 0.1, 0.01
METHOD = msg(
    "A difference is within the noise, and is called no difference, unless it passes a paired test "
    "at {confidence:.0%} across the futures, and is over {share:.0%} of the figure and a "
    "tenth of its spread between futures.",
    confidence=1 - FALSE_ALARM,
    share=OF_SIZE,
)
# A clear gap is at least this share of the figure, and goes one way in this share of the futures.
TINY, USUALLY = 0.02, 0.6666
CLEAR = msg(
    "A difference is clear only if it is also at least {tiny:.0%} of the figure (and {points:.0f} "
    "points, for a chance or a share), and goes the same way in two thirds of the futures in which "
    "the options differ. Only a clear one is called a lead or a trade-off.",
    tiny=TINY,
    points=100 * TINY,
)


def differ(one: Value, other: Value, pairs: int = 1) -> bool:
    """`pairs` is how many such comparisons share the risk of a false alarm."""
    from scipy import special  # Slow to import.

    gaps = one - other
    if len(gaps) == 1:  # One run has no noise.
        return bool(gaps[0])
    every = np.array([one, other, gaps])
    centres = every.sum(axis=1) / len(gaps)
    offsets = every - centres[:, None]
    means, variances = np.abs(centres).tolist(), ((offsets**2).sum(axis=1) / len(gaps)).tolist()
    gap, spread, size = means[2], np.sqrt((variances[0] + variances[1]) / 2), max(means[:2])
    if gap <= max(OF_SPREAD * spread, OF_SIZE * size, 1e-9):
        return False
    if all(((each == 0) | (each == 1)).all() for each in (one, other)):
        # McNemar's exact test: only futures in which the two disagree say anything.
        ahead, behind = int((gaps > 0).sum()), int((gaps < 0).sum())
        tail = special.bdtr(min(ahead, behind), ahead + behind, 0.5)
    else:
        error = max(np.sqrt(variances[2] / (len(gaps) - 1)), 1e-12 * gap)
        tail = special.stdtr(len(gaps) - 1, -gap / error)
    return bool(2 * tail < FALSE_ALARM / pairs)


class Standing:
    """Options, by their places, on one measure."""

    def __init__(self, measure: Measure, each: Sequence[Value]) -> None:
        self.measure = measure
        # As (options, futures).
        self.each = np.array(each)
        self.values = measure.combine(self.each)
        self._sign = -1 if measure.better == "less" else 1
        self.order: list[int] = np.argsort(-self._sign * self.values, kind="stable").tolist()

    @cached_property
    def wins(self) -> set[tuple[int, int]]:
        """Each option with one that it beats by more than the noise."""
        pairs, shown = (
            list(combinations(self.order, 2)),
            {one: self.shown(one) for one in self.order},
        )
        return {
            (better, worse)
            for better, worse in pairs
            if shown[better] != shown[worse]
            and differ(self.each[better], self.each[worse], len(pairs))
        }

    @cached_property
    def clear(self) -> set[tuple[int, int]]:
        """The wins that a decision can rest on: neither tiny nor true only on average."""
        return {
            pair for pair in self.wins if not self.is_tiny(*pair) and self.holds(*pair) >= USUALLY
        }

    def is_tiny(self, one: int, other: int) -> bool:
        pair = self.values[[one, other]]
        return bool(np.ptp(pair) < TINY * max(np.abs(pair).max(), self.measure.is_share))

    def ahead(self, one: int, other: int) -> float:
        """The share of futures in which `one` does better than `other`."""
        ours, theirs = self._sign * self.each[[one, other]]
        return np.count_nonzero(ours - theirs > 1e-9 * (1 + np.abs(theirs))) / len(ours)

    def holds(self, one: int, other: int) -> float:
        """As `ahead`, but among the futures in which the two differ."""
        ahead, behind = self.ahead(one, other), self.ahead(other, one)
        return ahead / (ahead + behind) if ahead else 0.0

    @property
    def leaders(self) -> list[int]:
        """Those that nothing beats, the best first."""
        return [option for option in self.order if self.rank(option) == 1]

    def rank(self, option: int) -> int:
        return 1 + sum(worse == option for _, worse in self.wins)

    def level(self, one: int, other: int) -> bool:
        return not {(one, other), (other, one)} & self.wins

    def shown(self, option: int) -> str:
        return self.measure.shown(self.values[option])

    def poor_future(self, option: int) -> float:
        """One future in twenty is worse."""
        return float(np.quantile(self.each[option], 0.05 if self._sign > 0 else 0.95))

    def comes_first(self, options: Sequence[int]) -> float:
        """The share of futures in which no other option does better than all of these."""
        merit = self._sign * self.each
        best = merit[list(options)].max(axis=0)
        return float(np.isclose(best, merit.max(axis=0), rtol=1e-9, atol=1e-9).mean())

    def reverses(self, other: "Standing") -> list[tuple[int, int]]:
        """The wins here that are defeats there, those of the leaders first."""
        reversed_ = (pair for pair in self.wins if pair[::-1] in other.wins)
        return sorted(reversed_, key=lambda pair: [*map(self.order.index, pair)])
