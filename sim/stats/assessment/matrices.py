"""Dense algebra on one thread.

numpy's would wake a thread on every core, and those spin for longer than the whole fit takes. Its
last digits also depend on how many there are, and a stored seed has to give the same draws.
"""

import numpy as np

from sim.engine.ir.ops import Value
from sim.stats.assessment import loading

_MOST_ROUNDS = 20
# A metric need not be exact: the geometric mean is done when a round moves it by less than this.
_SETTLED = 0.03


def product(left: Value, right: Value) -> Value:
    """left @ right.T"""
    assert left.shape[1] == right.shape[1]
    out = np.empty((len(left), len(right)))
    loading.compiled().product(np.ascontiguousarray(left), np.ascontiguousarray(right), out)
    return out


def inverse_root(matrix: Value) -> Value:
    """R such that R @ R.T is the inverse of a symmetric matrix, which must be positive definite."""
    root = np.zeros(matrix.shape)
    if not loading.compiled().inverse_root(np.array(matrix, order="C"), root):
        raise np.linalg.LinAlgError("The matrix is not positive definite.")
    return root


def inverse(matrix: Value) -> Value:
    root = inverse_root(matrix)
    return product(root, root)


def geometric_mean(one: Value, inverse_of_other: Value) -> Value:
    """Of two covariances, by the iteration of Denman and Beavers."""
    for _ in range(_MOST_ROUNDS):
        before, one = one, (one + inverse(inverse_of_other)) / 2
        if np.abs(one.diagonal() / before.diagonal() - 1).max() < _SETTLED:
            break
        inverse_of_other = (inverse_of_other + inverse(before)) / 2
    return one
