"""Whether chains agree, and how much they hold. Draws come as (draws, chains, quantities)."""

import numpy as np

from sim.engine.ir.ops import Value

# Stands for the R-hat of chains that never moved, which is infinite.
_WORST = 100.0


def r_hat(draws: Value) -> Value:
    """Split R-hat."""
    within, overall = _variances(_halves(draws))
    return np.asarray(
        np.where(
            within > 0, np.minimum(np.sqrt(overall / np.maximum(within, 1e-200)), _WORST), _WORST
        )
    )


def effective_size(draws: Value) -> Value:
    """By Geyer's initial monotone sequence, over split chains."""
    halves = _halves(draws)
    length, count = len(halves), halves.shape[0] * halves.shape[1]
    within, overall = _variances(halves)
    spectrum = np.fft.rfft(halves - halves.mean(axis=0), 2 * length, axis=0)
    covariances = np.fft.irfft((np.abs(spectrum) ** 2).mean(axis=1), axis=0)[:length] / (length - 1)
    correlations = 1 - (within - covariances) / np.maximum(overall, 1e-200)
    pairs = correlations[: length - 1 : 2] + correlations[1::2]
    time = 2 * np.maximum(np.minimum.accumulate(pairs), 0).sum(axis=0) - 1
    return np.asarray(count / np.maximum(time, 1 / np.log10(count)))


def _halves(draws: Value) -> Value:
    half = len(draws) // 2
    return np.concatenate([draws[:half], draws[half : 2 * half]], axis=1)


def _variances(draws: Value) -> tuple[Value, Value]:
    """Within the chains, and over all of them."""
    within = (draws - draws[0]).var(axis=0, ddof=1).mean(axis=0)
    return within, within * (1 - 1 / len(draws)) + draws.mean(axis=0).var(axis=0, ddof=1)
