"""Fits R = alpha * P^gamma * exp(-beta * P) to stocks P and the recruits R that they spawned.

It is a regression on logarithms. With flat priors, the next ln R follows Student's law.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np

from sim.engine.ir.ops import Operand, Value

# A log-Student has no finite mean, so this share is cut off each tail.
TAIL = 0.001
# At or below zero the curve would give more recruits the fewer fish there are.
LEAST_GAMMA = 0.05
# Keeps a curve that is followed far beyond its data finite.
_MOST_LOG = 50.0


@dataclass(frozen=True)
class RecruitCurve:
    """The coefficients and the variance may be arrays over runs."""

    log_alpha: Any
    beta: Any
    gamma: Any
    variance: Any
    # The inverse of X'X, for the regressors 1, P and, where gamma was estimated, ln P.
    inverse_moments: Value
    degrees_of_freedom: int

    def recruits(self, stock: Operand, student: Operand = 0.0) -> Value:
        """At the median, or `student` units of the predictive spread away from it."""
        alive = np.maximum(stock, 1e-300)
        median = self.log_alpha + self.gamma * np.log(alive) - self.beta * alive
        logs = np.minimum(median + student * self.spread(alive), _MOST_LOG)
        return np.where(np.greater(stock, 0), np.exp(logs), 0.0)

    def spread(self, stock: Operand) -> Value:
        """The scale of the next ln R: the noise, and the doubt about the curve itself."""
        x = _regressors(np.asarray(stock), len(self.inverse_moments))
        leverage = np.einsum("...i,ij,...j->...", x, self.inverse_moments, x)
        return np.asarray(np.sqrt(self.variance * (1 + np.maximum(leverage, 0))))

    def student(self, chance: Operand) -> Value:
        """The quantile of the cut Student law, for a chance from 0 to 1."""
        from scipy.special import stdtrit  # Slow to import, and most runs have no chance in them.

        return np.asarray(stdtrit(self.degrees_of_freedom, TAIL + (1 - 2 * TAIL) * chance))

    @property
    def standard_errors(self) -> Value:
        """Of ln alpha, beta and, where it was estimated, gamma."""
        return np.asarray(np.sqrt(self.variance * np.diag(self.inverse_moments)))

    def density(self, stock: float, points: int = 400) -> tuple[Value, Value]:
        """Numbers of recruits, and the predictive density of each."""
        from scipy.stats import t

        student = np.linspace(self.student(0.0), self.student(1.0), points)
        recruits = self.recruits(stock, student)
        width = np.maximum(recruits * self.spread(stock) * (1 - 2 * TAIL), 1e-300)
        return recruits, t.pdf(student, self.degrees_of_freedom) / width

    def prediction(self, stock: float) -> tuple[float, float, float]:
        """The mode, mean and standard deviation of the next recruits."""
        recruits, density = self.density(stock, 4001)
        equally_likely = self.recruits(stock, self.student((np.arange(4000) + 0.5) / 4000))
        return recruits[density.argmax()], equally_likely.mean(), equally_likely.std()


def fit(stock: Value, recruits: Value, gamma: Operand | None = 1.0) -> RecruitCurve:
    """Holds gamma at the value given (1 is Ricker's curve), or estimates it if that is None."""
    x = _regressors(stock, 3 if gamma is None else 2)
    # Columns of equal size keep the solution accurate whatever the stock's unit.
    sizes = np.abs(x).max(axis=0)
    solver = np.linalg.pinv(x / sizes) / sizes[:, None]
    y = np.log(recruits) - np.multiply.outer(0.0 if gamma is None else gamma, np.log(stock))
    coefficients = y @ solver.T
    freedom = len(stock) - x.shape[1]
    return RecruitCurve(
        log_alpha=coefficients[..., 0],
        beta=-coefficients[..., 1],
        gamma=coefficients[..., 2] if gamma is None else gamma,
        variance=((y - coefficients @ x.T) ** 2).sum(axis=-1) / freedom,
        inverse_moments=solver @ solver.T,
        degrees_of_freedom=freedom,
    )


def fit_within_bound(stock: Value, recruits: Value) -> RecruitCurve:
    """Estimates all three parameters, with gamma no lower than its bound."""
    free = fit(stock, recruits, None)
    return free if free.gamma >= LEAST_GAMMA else fit(stock, recruits, LEAST_GAMMA)


def moments(stock: Value, count: int) -> Value:
    """X'X for the first `count` regressors."""
    x = _regressors(stock, count)
    return x.T @ x


def _regressors(stock: Value, count: int) -> Value:
    return np.stack([np.ones_like(stock), stock, np.log(stock)][:count], axis=-1)
