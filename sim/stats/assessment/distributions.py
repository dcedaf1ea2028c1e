"""The families that priors come from."""

import math
from dataclasses import dataclass
from functools import cached_property
from statistics import NormalDist

import numpy as np

from sim.engine.ir.ops import Value

# A wall takes this much from the log density, times the squared log distance past it.
WALL = 500.0
Z_95 = NormalDist().inv_cdf(0.975)


@dataclass(frozen=True)
class Lognormal:
    """With no spread, it is fixed at its median."""

    median: float
    log_sd: float

    @staticmethod
    def between(low: float, high: float) -> "Lognormal":
        return Lognormal(math.sqrt(low * high), math.log(high / low) / (2 * Z_95))

    def quantile(self, share: float) -> float:
        return self.median * math.exp(self.log_sd * NormalDist().inv_cdf(share))

    def density(self, values: Value) -> Value:
        scores = np.log(values / self.median) / self.log_sd
        return np.asarray(np.exp(-(scores**2) / 2) / (values * self.log_sd * math.tau**0.5))


@dataclass(frozen=True)
class Beta:
    a: float
    b: float

    @staticmethod
    def between(low: float, high: float) -> "Beta":
        mean, variance = (low + high) / 2, ((high - low) / 3.92) ** 2 + 0.0001
        size = mean * (1 - mean) / variance - 1
        return Beta(mean * size, (1 - mean) * size)

    def quantile(self, share: float) -> float:
        from scipy.special import betaincinv  # Slow to import.

        return float(betaincinv(self.a, self.b, share))

    def density(self, values: Value) -> Value:
        inside = np.where(values < 1, values, 0.5)
        scale = math.lgamma(self.a + self.b) - math.lgamma(self.a) - math.lgamma(self.b)
        logs = scale + (self.a - 1) * np.log(inside) + (self.b - 1) * np.log1p(-inside)
        return np.where(values < 1, np.exp(logs), 0)


@dataclass(frozen=True)
class Spread:
    """Of an sd whose square is `least` squared plus tau squared, the last being inverse gamma."""

    shape: float
    scale: float
    least: float = 0.0
    # On tau.
    wall: float = math.inf

    @staticmethod
    def between(low: float, high: float) -> "Spread":
        from scipy.optimize import brentq  # Slow to import.
        from scipy.special import gammaincinv

        def too_wide(log_shape: float) -> float:
            lower, upper = gammaincinv(math.exp(log_shape), [0.025, 0.975])
            return math.log(upper / lower) - 2 * math.log(high / low)

        shape = math.exp(brentq(too_wide, -3, 20))
        return Spread(shape, low**2 * float(gammaincinv(shape, 0.975)))

    @cached_property
    def _table(self) -> tuple[Value, Value, Value]:
        """Values of ln tau, its density and its distribution. A wall leaves no closed form."""
        peak = math.log(self.scale / self.shape) / 2
        first = peak - 4 / self.shape**0.5 if self.shape > 1 else math.log(self.scale) / 2 - 2
        last = min(peak + 4 / self.shape**0.5 + 8 / self.shape, math.log(self.wall) + 0.2)
        logs = np.linspace(first, last, 4000)
        past = np.maximum(0, logs - math.log(self.wall))
        heights = -2 * self.shape * logs - self.scale * np.exp(-2 * logs) - WALL * past**2
        density = np.exp(heights - heights.max())
        areas = np.append(0, np.cumsum((density[1:] + density[:-1]) / 2 * np.diff(logs)))
        return logs, density / areas[-1], areas / areas[-1]

    def quantile(self, share: float) -> float:
        logs, _, shares = self._table
        return math.hypot(self.least, math.exp(np.interp(share, shares, logs)))

    def density(self, values: Value) -> Value:
        logs, density, _ = self._table
        squares = np.maximum(values**2 - self.least**2, 1e-200)
        return np.asarray(np.interp(np.log(squares) / 2, logs, density, 0, 0) * values / squares)


Distribution = Lognormal | Beta | Spread
