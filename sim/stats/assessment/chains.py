"""Four chains of Hamiltonian Monte Carlo, which share a dense metric and a step."""

from collections.abc import Callable

import numpy as np

from sim.engine.ir.ops import Value
from sim.stats.assessment import loading, matrices, mode
from sim.stats.assessment.target import Target

CHAINS = 4
WARM_UP = (60, 100, 150)
# The step is tuned once more, to the last metric.
LAST_TUNING = 40
_PATH_LENGTH, _MOST_LENGTHENING = 2.0, 6
# A step costs the square of the dimensions, so a path of many years is allowed fewer.
_MOST_STEPS, _MOST_WORK = (50, 300), 1e7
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
        peak, covariance = mode.find(target)
        self._points = np.tile(peak, (CHAINS, 1))
        self._step, self._length = 0.2, _PATH_LENGTH
        self._use(covariance)

    def warm_up(self) -> None:
        for count in WARM_UP:
            draws, gradients = self._run(_gains(count))
            # The first few may still be on their way from the peak.
            self._learn(draws[count // 6 :], gradients[count // 6 :])
        self._run(_gains(LAST_TUNING))

    def draw(self, count: int) -> Value:
        """As (draws, chains, coordinates)."""
        return self._run(np.zeros(count))[0]

    def try_harder(self, times: float) -> None:
        """To be `times` as effective. Shorter steps free a chain that sticks at a wall, and one
        that wanders gains with the square of its path's length."""
        self._step *= 0.6
        self._length *= float(np.clip(times**0.5, 1, _MOST_LENGTHENING))

    def _use(self, covariance: Value) -> None:
        """Takes a guess at the covariance of the free coordinates as the metric."""
        size, free = self._target.size, self._target.is_free
        self._covariance = covariance
        # A fixed sd has zeros in both, and so never moves.
        self._metric, self._to_momenta = np.zeros((size, size)), np.zeros((size, len(covariance)))
        self._metric[np.ix_(free, free)] = covariance
        self._to_momenta[free] = matrices.inverse_root(covariance)

    def _learn(self, draws: Value, gradients: Value) -> None:
        """The geometric mean of the draws' covariance and the inverse of the gradients'."""
        free, old = self._target.is_free, self._covariance
        spread = _covariance(draws[..., free], old)
        steepness = _covariance(gradients[..., free], matrices.inverse(old))
        self._use(matrices.geometric_mean(spread, steepness))

    def _run(self, gains: Value) -> tuple[Value, Value]:
        size, random = self._target.size, self._random
        draws, gradients = np.empty((2, len(gains), CHAINS, size))
        at_once = max(10, _NUMBERS_AT_ONCE // (CHAINS * size))
        for first in range(0, len(gains), at_once):
            part = slice(first, first + at_once)
            count = len(gains[part])
            normals = random.standard_normal((count * CHAINS, len(self._covariance)))
            allowances = (normals**2).sum(axis=1) / 2 + random.standard_exponential(len(normals))
            self._step = loading.compiled().advance(
                self._points,
                self._metric,
                matrices.product(normals, self._to_momenta).reshape(count, CHAINS, size),
                allowances.reshape(count, CHAINS),
                random.uniform(0.6, 1.4, (count, CHAINS)),
                self._length * random.uniform(0.6, 1.4, count),
                self._step,
                gains[part],
                int(np.clip(_MOST_WORK / size**2, *_MOST_STEPS)),
                draws[part],
                gradients[part],
                self._target.model,
            )
            self._on_draws(count)
        return draws, gradients


def _gains(count: int) -> Value:
    """How far each draw may move the log of the step: less and less, so that it settles."""
    return np.asarray(4 / (np.arange(count) + 6))


def _covariance(draws: Value, old: Value) -> Value:
    rows = draws.reshape(-1, len(old))
    centred = np.ascontiguousarray((rows - rows.mean(axis=0)).T)
    squares = matrices.product(centred, centred) + _OLD_METRIC_DRAWS * old
    return squares / (len(rows) + _OLD_METRIC_DRAWS)
