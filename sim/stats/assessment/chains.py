"""Four chains of Hamiltonian Monte Carlo, which share a dense metric and a step."""

from collections.abc import Callable

import numpy as np

from sim.engine.ir.ops import Value
from sim.stats.assessment import loading, mode
from sim.stats.assessment.target import Target

# The kernel is written for this many.
CHAINS = 4
WARM_UP = (60, 100, 150)
# The step is tuned once more, to the last metric.
LAST_TUNING = 40
_PATH_LENGTH, _MOST_STEPS = 2.0, 100
# The old metric counts as this many draws, which matters where draws are fewer than dimensions.
_OLD_METRIC_DRAWS = 10
# About how many numbers the draws of one call may hold. Progress is reported between calls.
_NUMBERS_AT_ONCE = 50_000


class Chains:
    """`on_draws` is told of each few draws that the chains have taken."""

    def __init__(
        self, target: Target, random: np.random.Generator, on_draws: Callable[[int], None]
    ) -> None:
        self._target, self._random, self._on_draws = target, random, on_draws
        peak, root = mode.find(target)
        self._points = np.tile(peak, (CHAINS, 1))
        self._step = 0.2
        self._use(root)

    def warm_up(self) -> None:
        for count in WARM_UP:
            draws, gradients = self._run(_gains(count))
            # The first few may still be on their way from the peak.
            self._learn(draws[count // 6 :], gradients[count // 6 :])
        self._run(_gains(LAST_TUNING))

    def draw(self, count: int) -> Value:
        """As (draws, chains, coordinates)."""
        return self._run(np.zeros(count))[0]

    def _use(self, root: Value) -> None:
        """`root` turns standard normals into a guess at the posterior. A fixed sd has no column."""
        free = self._target.is_free
        self._root, self._metric = root, root @ root.T
        self._inverse = np.zeros(root.T.shape)
        self._inverse[:, free] = np.linalg.inv(root[free])

    def _learn(self, draws: Value, gradients: Value) -> None:
        """The geometric mean of the draws' covariance and the inverse of the gradients'."""
        spread = _covariance(draws.reshape(-1, self._target.size) @ self._inverse.T)
        steepness = _covariance(gradients.reshape(-1, self._target.size) @ self._root)
        lower = np.linalg.cholesky(spread)
        values, vectors = np.linalg.eigh(lower.T @ steepness @ lower)
        self._use(self._root @ lower @ (vectors * np.maximum(values, 1e-12) ** -0.25))

    def _run(self, gains: Value) -> tuple[Value, Value]:
        size, random = self._target.size, self._random
        draws, gradients = np.empty((2, len(gains), CHAINS, size))
        at_once = max(10, _NUMBERS_AT_ONCE // (CHAINS * size))
        for first in range(0, len(gains), at_once):
            part = slice(first, first + at_once)
            count = len(gains[part])
            normals = random.standard_normal((count * CHAINS, len(self._inverse)))
            allowances = (normals**2).sum(axis=1) / 2 + random.standard_exponential(len(normals))
            self._step = loading.compiled().advance(
                self._points,
                self._metric,
                (normals @ self._inverse).reshape(count, CHAINS, size),
                allowances.reshape(count, CHAINS),
                random.uniform(0.6, 1.4, (count, CHAINS)),
                _PATH_LENGTH * random.uniform(0.6, 1.4, count),
                self._step,
                gains[part],
                _MOST_STEPS,
                draws[part],
                gradients[part],
                *self._target.arguments,
            )
            self._on_draws(count)
        return draws, gradients


def _gains(count: int) -> Value:
    """How far each draw may move the log of the step: less and less, so that it settles."""
    return np.asarray(4 / (np.arange(count) + 6))


def _covariance(rows: Value) -> Value:
    centred = rows - rows.mean(axis=0)
    old = _OLD_METRIC_DRAWS * np.eye(rows.shape[1])
    return np.asarray((centred.T @ centred + old) / (len(rows) + _OLD_METRIC_DRAWS))
