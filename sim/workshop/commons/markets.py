"""The sealed auction by which boats and quota change hands."""

from dataclasses import dataclass

import numpy as np

from sim.engine.ir.ops import Value


@dataclass(frozen=True)
class Trade:
    # What every buyer pays and every seller gets for one, if any was sold.
    price: float
    # For each trader: how many it bought, or less than 0 if it sold.
    moved: Value
    highest_bid: float
    cheapest_offer: float

    @property
    def bought(self) -> Value:
        return np.asarray(np.maximum(self.moved, 0))

    @property
    def sold(self) -> Value:
        return np.asarray(np.maximum(-self.moved, 0))

    @property
    def volume(self) -> int:
        return int(self.bought.sum())


def cleared(wanted: Value, limits: Value, draw: Value) -> Trade:
    """Matches the highest bids with the cheapest offers, at the lowest bid that wins.

    `wanted` is whole, and less than 0 for an offer. Traders at one price take one each in turn,
    in the order of `draw`.
    """
    best = limits[wanted > 0].max(initial=-np.inf), limits[wanted < 0].min(initial=np.inf)
    if best[0] < best[1]:
        return Trade(0, np.zeros(len(wanted)), *best)
    buyers, sellers = _queue(wanted, -limits, draw), _queue(-wanted, limits, draw)
    pairs = min(len(buyers), len(sellers))
    sold = int((limits[buyers[:pairs]] >= limits[sellers[:pairs]]).sum())
    bought, given = (np.bincount(side[:sold], minlength=len(wanted)) for side in (buyers, sellers))
    return Trade(float(limits[buyers[sold - 1]]), (bought - given).astype(float), *best)


def _queue(wanted: Value, rank: Value, draw: Value) -> np.ndarray:
    """The trader behind each single unit, from the first served to the last."""
    counts = np.maximum(wanted, 0).astype(int)
    traders = np.repeat(np.arange(len(counts)), counts)
    turn = np.arange(len(traders)) - np.repeat(np.cumsum(counts) - counts, counts)
    return np.asarray(traders[np.lexsort((draw[traders], turn, rank[traders]))])
