"""The production curve of Pella and Tomlinson, and its reference points. `shape` is its m."""

import math

import numpy as np

from sim.engine.ir.ops import Value

# Nearer to 1 than this, the curve is Fox's, as the general form would lose its digits.
FOX_WITHIN = 1e-6


def bmsy_share(shape: float) -> float:
    """BMSY over K."""
    return 1 / math.e if abs(shape - 1) < FOX_WITHIN else float(shape ** (-1 / (shape - 1)))


def msy_share(shape: float) -> float:
    """MSY over rK."""
    return bmsy_share(shape) / shape


def recruitment(share: Value, shape: float, weakens: bool) -> Value:
    """What growth and FMSY are multiplied by. In catch-only they shrink below half of BMSY."""
    return np.minimum(1, 2 * share / bmsy_share(shape)) if weakens else np.ones_like(share)


def growth(share: Value, rate: Value, shape: float, weakens: bool) -> Value:
    """A year's surplus production over K, for a stock at `share` of K."""
    logs = np.log(share)
    room = -logs if abs(shape - 1) < FOX_WITHIN else -np.expm1((shape - 1) * logs) / (shape - 1)
    return np.asarray(rate * share * room * recruitment(share, shape, weakens))
