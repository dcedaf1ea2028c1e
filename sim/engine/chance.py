"""Random numbers that depend only on a seed, a stream's name and their place in the stream.

Each source of chance has its own stream, so two policies meet the same luck, and adding a source
leaves the others as they were. numpy's generators take one seed at a time, which costs more than a
run; SplitMix64 is a hash of a counter, and so serves a whole batch of seeds at once.
"""

import zlib

import numpy as np
from numpy.typing import ArrayLike, NDArray

from sim.engine.ir.ops import Value

_GOLDEN = np.uint64(0x9E3779B97F4A7C15)


def _mixed(bits: NDArray[np.uint64]) -> NDArray[np.uint64]:
    for shift, factor in ((30, 0xBF58476D1CE4E5B9), (27, 0x94D049BB133111EB)):
        bits ^= bits >> np.uint64(shift)
        bits *= np.uint64(factor)
    bits ^= bits >> np.uint64(31)
    return bits


def uniform(seeds: ArrayLike, stream: str, count: int, skipped: int = 0) -> Value:
    """From 0 up to 1, as (seeds, count), after the stream's first `skipped`."""
    name = np.uint64(zlib.crc32(stream.encode()))
    starts = _mixed((np.atleast_1d(seeds).astype(np.uint64) << np.uint64(32) | name) + _GOLDEN)
    places = np.arange(skipped + 1, skipped + count + 1, dtype=np.uint64)
    bits = _mixed(starts[:, None] + _GOLDEN * places)
    return np.asarray((bits >> np.uint64(11)) * 2.0**-53, dtype=np.float64)


def normal(seeds: ArrayLike, stream: str, count: int) -> Value:
    """Standard normal, as (seeds, count), by the Box-Muller transform."""
    radius = np.sqrt(-2 * np.log1p(-uniform(seeds, stream, count)))
    return np.asarray(radius * np.cos(2 * np.pi * uniform(seeds, f"{stream} angle", count)))
