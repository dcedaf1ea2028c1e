"""Many futures of one scenario."""

import numpy as np
from numpy.typing import NDArray

# Far enough apart that the futures of neighbouring seeds do not overlap.
_SEED_SPACING = 1_000_003


def seeds_after(seed: int, count: int, first: int = 0) -> NDArray[np.int64]:
    """The seeds of a scenario's futures. Every scenario with the same seed meets the same ones."""
    return (seed * _SEED_SPACING + first + np.arange(count, dtype=np.int64)) % 2**32
