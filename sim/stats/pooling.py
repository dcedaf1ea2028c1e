"""Many indices as one figure a year, with the same least-squares fit.

Let x be the log biomass of each year, and e the log indices less their own means. The misfit is

    x' (N - W W') x - 2 x' s + a constant

where N counts each year's observations, s sums its e, and W has a column for each index: 1 in its
years, over the root of their number. With R' R = N - W W' and R' z = s, that is |z - R x|^2 and
another constant. R is the root of N, shrunk in a few directions, and so is quick to apply.
"""

import numpy as np
from numpy.typing import NDArray

from sim.engine.ir.ops import Value


class Pool:
    def __init__(self, steps: NDArray[np.intp], indices: NDArray[np.intp]) -> None:
        self.steps, years, counts = np.unique(steps, return_inverse=True, return_counts=True)
        self._by_year, self._firsts = steps.argsort(), counts.cumsum() - counts
        self._roots = np.sqrt(counts)
        members = np.zeros((len(counts), indices.max() + 1))
        members[years, indices] = 1 / np.sqrt(np.bincount(indices)[indices])
        self._directions, sizes, _ = np.linalg.svd(
            members / self._roots[:, None], full_matrices=False
        )
        # Nothing is left of the stock's overall level, as the catchabilities take that up.
        left = 1 - sizes**2
        self._shrink = np.sqrt(np.where(left > 1e-10, left, 0))

    def of_years(self, values: Value) -> Value:
        """R x, along the last axis."""
        return self._scaled(values * self._roots, self._shrink)

    def of_observations(self, centred: Value) -> Value:
        """z, from e along the last axis."""
        sums = np.add.reduceat(centred[..., self._by_year], self._firsts, axis=-1)
        stretch = np.divide(1, self._shrink, out=0 * self._shrink, where=self._shrink > 0)
        return self._scaled(sums / self._roots, stretch)

    def _scaled(self, values: Value, factors: Value) -> Value:
        rows = values.reshape(-1, len(self.steps))
        change = (rows @ self._directions * (factors - 1)) @ self._directions.T
        return np.asarray(values + change.reshape(values.shape))
