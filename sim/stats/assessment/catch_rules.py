"""What catch-only reads from the shape of the catch: CMSY's rules, and CMSY++'s for MSY."""

import numpy as np

from sim.engine.ir.ops import Value
from sim.stats.assessment.choices import Range

# The peak and the trough are sought outside this many years at each end.
EDGE_YEARS = 3
_SMOOTHING_SD, _SMOOTHING_REACH = 1.112, 4
# The last range, by the least share of the highest catch that the last catch reaches.
_LAST_RANGES = ((0.5, (0.2, 0.6)), (0.35, (0.01, 0.4)), (0.15, (0.01, 0.3)), (0.05, (0.01, 0.2)))


def smoothed(catch: Value) -> Value:
    apart = np.subtract.outer(np.arange(len(catch)), np.arange(len(catch)))
    weights = np.exp(-((apart / _SMOOTHING_SD) ** 2) / 2) * (np.abs(apart) <= _SMOOTHING_REACH)
    return np.asarray((weights * catch).sum(axis=1) / weights.sum(axis=1))


def likely_msy(catch: Value) -> float:
    smooth, highest = smoothed(catch), np.sort(catch)[::-1]
    is_flat = smooth.std(ddof=1) < 0.1 * smooth.mean() and smooth.min() > 0.66 * smooth.max()
    if is_flat or smooth.argmax() >= len(catch) - 4:
        return float(highest[:3].mean())
    return float(0.75 * highest[:5].mean())


def first_range(first_year: int) -> Range:
    return (0.5, 0.9) if first_year < 1960 else (0.2, 0.6)


def middle_range(catch: Value, first: Range) -> tuple[int, Range]:
    """With its year, counted from the first."""
    means, last = _trailing_means(catch), len(catch) - 1
    if means.min() > 0.6 * means.max():
        return last // 2, first
    inner = means[EDGE_YEARS:-EDGE_YEARS]
    peak, trough = int(inner.argmax()) + EDGE_YEARS, int(inner.argmin()) + EDGE_YEARS
    ratio = means[trough] / means[peak] if means[peak] else 1
    step = max(peak, trough) - 1
    is_early = first[0] >= 0.5 and step < last - step
    if trough > peak:
        return step, (0.2, 0.6) if is_early and ratio > 0.3 else (0.01, 0.4)
    return step, (0.5, 0.9) if is_early or 1 - ratio > 0.04 * (peak - trough) else (0.2, 0.6)


def last_range(catch: Value) -> Range:
    means = _trailing_means(catch)
    if means[-1] > 0.8 * means.max():
        return 0.4, 0.8
    share = catch[-1] / means.max()
    return next((ends for least, ends in _LAST_RANGES if share >= least), (0.01, 0.1))


def _trailing_means(catch: Value) -> Value:
    return np.array([catch[max(0, step - 2) : step + 1].mean() for step in range(len(catch))])
