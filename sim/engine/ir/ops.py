"""The vocabulary of equations, beside arithmetic, comparisons, `&`, `|` and `~`.

Each works on a whole batch at once. `expressions.FUNCTIONS` lists those that a tree may call.
"""

from collections.abc import Callable
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Value: TypeAlias = NDArray[np.float64]
Flag: TypeAlias = NDArray[np.bool_]
Operand: TypeAlias = Value | float
Lookup: TypeAlias = Callable[[Operand], Value]

# What `none` is inside a model: a limit that never binds.
UNSET = float("inf")

minimum: Callable[[Operand, Operand], Value] = np.minimum
maximum: Callable[[Operand, Operand], Value] = np.maximum
exp: Callable[[Operand], Value] = np.exp
log: Callable[[Operand], Value] = np.log
sqrt: Callable[[Operand], Value] = np.sqrt
floor: Callable[[Operand], Value] = np.floor
# The floor of a number that is never negative, which exports more simply.
whole_part = floor
# Guards: `at_most(value, limit)`. The diagram leaves out what only the limit depends on.
at_most = minimum
at_least = maximum


def where(condition: Flag | bool, then: Operand, otherwise: Operand) -> Value:
    return np.where(condition, then, otherwise)


def divide(top: Operand, bottom: Operand, if_zero: Operand) -> Value:
    """`top / bottom`, or `if_zero` where `bottom` is 0."""
    empty = bottom == 0
    return np.where(empty, if_zero, top / (bottom + empty))


def is_set(limit: Value) -> Flag:
    """Whether a setting that may be `none` has a value."""
    return limit < UNSET
