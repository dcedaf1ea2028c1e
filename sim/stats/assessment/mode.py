"""Where the chains start: the posterior's peak with the sds held, and its curvature there."""

import math

import numpy as np
from numpy.typing import NDArray

from sim.engine.ir.ops import Value
from sim.stats.assessment import matrices
from sim.stats.assessment.target import CAPACITY, RATE, SIGMA, Target, spread_of

_MOST_ROUNDS, _NUDGE, _MOST_DAMPING = 60, 1e-6, 1e30
# Only a start is wanted, so a gain in log posterior below this ends the search.
_ENOUGH = 0.01
_STEP_SHARES = 0.5 ** np.arange(12)


def find(target: Target) -> tuple[Value, Value]:
    """The point, and the covariance of the free coordinates that its curvature implies."""
    moving = np.r_[RATE, CAPACITY, target.stocks.start : target.size]
    point = _climb(target, _guess(target), moving)
    if target.steps:
        point = _climb(target, _with_index_sds(target, point), moving)
    # No direction is given an sd above 1, however flat it is here.
    root, _ = _damped_root(_curvature(target, point, moving)[1], 1)
    covariance = np.zeros((target.size, target.size))
    covariance[np.ix_(moving, moving)] = matrices.product(root, root)
    counts = [len(target.problem.years), *map(len, target.steps)]
    for place, (prior, count) in enumerate(zip(target.spreads, counts, strict=True), SIGMA):
        covariance[place, place] = 1 / (2 * count + 4 * spread_of(prior).shape)
    return point, covariance[np.ix_(target.is_free, target.is_free)]


def _guess(target: Target) -> Value:
    """A steady stock so large that no catch empties it, as the floor has no slope to follow."""
    priors, point = target.problem.priors, np.zeros(target.size)
    point[RATE] = math.log(priors["r"].median)
    capacity = max(target.capacity_prior.median / target.unit, 8 * priors["catch"].median)
    point[CAPACITY] = math.log(capacity)
    point[target.sds] = [math.log(prior.median) for prior in target.spreads]
    point[target.stocks] = math.log(0.6)
    point[target.errors] = math.log(priors["catch"].median)
    return point


def _with_index_sds(target: Target, point: Value) -> Value:
    """Each s to suit its residuals, so that a wild index does not bend the start."""
    point, stock = point.copy(), point[target.stocks]
    for place, (steps, logs) in enumerate(zip(target.steps, target.logs, strict=True), SIGMA + 1):
        if target.is_free[place]:
            family = spread_of(target.spreads[-1])
            squares = len(steps) * np.var(logs - stock[steps])
            variance = (squares + 2 * family.scale) / (len(steps) + 2 * family.shape)
            tau_squared = max(variance - family.least**2, family.least**2 / 2)
            point[place] = math.log(min(math.sqrt(tau_squared), family.wall))
    return point


def _curvature(target: Target, point: Value, moving: NDArray[np.intp]) -> tuple[Value, Value]:
    """The gradient, and the Hessian's negative from differences of gradients."""
    points = np.tile(point, (len(moving) + 1, 1))
    points[np.arange(len(moving)), moving] -= _NUDGE
    slopes = target.evaluate(points)[1][:, moving]
    bends = (slopes[:-1] - slopes[-1]) / _NUDGE
    return slopes[-1], (bends + bends.T) / 2


def _climb(target: Target, point: Value, moving: NDArray[np.intp]) -> Value:
    """Newton's method, damped wherever the surface does not curve down."""
    height, damping = target.evaluate(point[None])[0][0], 0.1
    for _ in range(_MOST_ROUNDS):
        slope, bends = _curvature(target, point, moving)
        root, damping = _damped_root(bends, damping)
        step = (root * (root.T * slope).sum(axis=1)).sum(axis=1)
        tries = np.tile(point, (len(_STEP_SHARES), 1))
        tries[:, moving] += np.outer(_STEP_SHARES, step / max(1, np.abs(step).max()))
        heights = target.evaluate(tries)[0]
        gain = heights.max() - height
        if gain > 0:
            point, height = tries[heights.argmax()], heights.max()
        if gain < _ENOUGH:
            break
        damping = max(damping / 8, 0.1)
    return point


def _damped_root(bends: Value, damping: float) -> tuple[Value, float]:
    """The inverse root, with at least `damping` on the diagonal, and how much it took."""
    while True:
        try:
            return matrices.inverse_root(bends + damping * np.eye(len(bends))), damping
        except np.linalg.LinAlgError:
            if damping > _MOST_DAMPING:
                raise
            damping *= 4
