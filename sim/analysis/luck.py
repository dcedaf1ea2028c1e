"""How far a figure might move if the futures were drawn again."""

import math

import numpy as np

from sim.analysis.measure import Measure, middle
from sim.engine.ir.ops import Value

CONFIDENCE = 0.95
_Z = 1.959964


def interval(measure: Measure, each: Value) -> tuple[float, float]:
    """From its value in each of two futures or more."""
    count, mean = len(each), float(each.mean())
    if measure.combine is middle:
        # The true median lies between two of the values, by their ranks.
        ordered, rank = np.sort(each), max(0, int((count - _Z * math.sqrt(count)) / 2) - 1)
        return float(ordered[rank]), float(ordered[-1 - rank])
    if measure.is_chance:
        # Wilson's interval, which has a width even where no future collapses.
        pull = _Z**2 / count
        centre = (mean + pull / 2) / (1 + pull)
        reach = math.sqrt(pull * mean * (1 - mean) + pull**2 / 4) / (1 + pull)
        return centre - reach, centre + reach
    from scipy import special  # Slow to import.

    error = each.std(ddof=1) / math.sqrt(count)
    reach = float(error * special.stdtrit(count - 1, (1 + CONFIDENCE) / 2))
    return mean - reach, mean + reach
