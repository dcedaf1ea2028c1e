"""Finds the best trade-offs between two costs, over a grid too large to try in full."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import partial

import numpy as np
from numpy.typing import NDArray

from sim.engine.ir.ops import Value

Places = NDArray[np.intp]
# How much the first cost counts, in the searches along the front.
_WEIGHTS = (0.8, 0.5, 0.2)


@dataclass
class Archive:
    """Every point tried. A point's row is its two costs, then how far it breaks each limit."""

    judge: Callable[[Places], Value]
    budget: int
    rows: dict[tuple[int, ...], Value] = field(default_factory=dict)

    def scored(self, points: Places) -> Value:
        """Infinite for new points once the budget is spent."""
        keys = [tuple(point) for point in points.tolist()]
        new = [key for key in dict.fromkeys(keys) if key not in self.rows]
        if new := new[: self.budget - len(self.rows)]:
            self.rows |= dict(zip(new, self.judge(np.array(new)), strict=True))
        untried = np.full_like(next(iter(self.rows.values())), np.inf)
        return np.array([self.rows.get(key, untried) for key in keys])

    @property
    def points(self) -> Places:
        return np.array(list(self.rows))

    @property
    def table(self) -> Value:
        return np.array(list(self.rows.values()))


def explore(
    judge: Callable[[Places], Value], sizes: Sequence[int], budget: int, seed: int
) -> Archive:
    archive = Archive(judge, budget)
    if np.prod(sizes, dtype=np.float64) <= budget:
        archive.scored(np.indices(sizes).reshape(len(sizes), -1).T)
        return archive
    from scipy.optimize import differential_evolution  # Slow to import.
    from scipy.stats import qmc

    random, highest = np.random.default_rng(seed), np.array(sizes) - 1
    sample = qmc.Sobol(len(sizes), rng=random).random_base2(int(np.log2(budget / 4)))
    spans = np.ptp(archive.scored((sample * sizes).astype(np.intp)), axis=0)
    spans[spans == 0] = 1

    def merit(weight: float | None, table: Value) -> Value:
        """With no weight, the first cost under the limits."""
        scaled = np.minimum(table / spans, 1e9)
        if weight is not None:
            return np.asarray(weight * scaled[:, 0] + (1 - weight) * scaled[:, 1])
        broken = np.maximum(scaled[:, 2:], 0).sum(axis=1)
        return np.asarray(
            scaled[:, 0] + 1e-6 * scaled[:, 1] + np.where(broken > 0, 10 + 100 * broken, 0)
        )

    def objective(weight: float | None, members: Value) -> Value:
        return merit(weight, archive.scored(members.T.round().astype(np.intp)))

    for weight, share in ((None, 0.4), *((weight, 0.1) for weight in _WEIGHTS)):
        members = archive.points[np.argsort(merit(weight, archive.table), kind="stable")[:20]]
        differential_evolution(
            partial(objective, weight), [(0, top) for top in highest], init=members,
            maxiter=max(1, int(share * budget / len(members))), tol=0, rng=random, polish=False,
            updating="deferred", vectorized=True, integrality=[True] * len(sizes),
        )  # fmt: skip
    # Evolution stops near a peak. Single steps finish the climb, and then fill in the front.
    moves = np.vstack([np.eye(len(sizes), dtype=np.intp), -np.eye(len(sizes), dtype=np.intp)])
    count = 0
    while count < len(archive.rows):
        count, best = len(archive.rows), archive.points[merit(None, archive.table).argmin()]
        archive.scored(np.clip(best + moves, 0, highest))
        if count == len(archive.rows):
            edge = random.permutation(archive.points[front(archive.table[:, :2])])
            archive.scored(np.clip((edge[:, None] + moves).reshape(-1, len(sizes)), 0, highest))
    return archive


def front(costs: Value) -> Places:
    """The rows of (points, 2) that no other beats on both, from the lowest first cost on."""
    order = np.lexsort((costs[:, 1], costs[:, 0]))
    second = costs[order, 1]
    return np.asarray(order[second < np.minimum.accumulate(np.append(np.inf, second[:-1]))])
