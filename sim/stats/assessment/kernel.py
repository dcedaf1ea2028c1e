"""The log posterior, its gradient and Hamiltonian Monte Carlo, in numba.

loading.py copies this file into the user's cache and compiles it there, so it imports nothing of
ours. target.py lays out the model. A point is ln r, ln K, ln sigma, each index's ln tau, each
ln P, and then each year's log catch error, unless that is fixed. Catch and K are in units of the
largest catch.

Each part of the posterior returns its log density, and adds its gradient to `slope`.
"""

import math
from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
# Numbers, catch, stock ranges, the sds' priors, and the indices' starts, steps and logs.
Model = tuple[Array, Array, Array, Array, Array, Array, Array]
Function = TypeVar("Function", bound=Callable[..., Any])

RATE, CAPACITY, SIGMA = range(3)
# Places among the model's numbers. A weight is a precision, and is zero for what does not apply.
SHAPE, FLOOR, LOW_WALL, HIGH_WALL, WEAK_BELOW = range(5)
RATE_MEAN, RATE_WEIGHT, SIZE_MEAN, SIZE_WEIGHT, SIZE_IS_MSY = range(5, 10)
FIRST_MEAN, FIRST_VARIANCE, SEEN_MEAN, SEEN_WEIGHT = range(10, 14)
ERROR_MEAN, ERROR_WEIGHT, MOST_REWARDED_VARIANCE, WALL = range(14, 18)

_MODEL = "Tuple((f8[::1], f8[:, ::1], f8[:, ::1], f8[:, ::1], i8[::1], u8[::1], f8[::1]))"
_WORK_ROWS, _ACCEPTANCE = 6, 0.8
_LOG_2, _ROOT_HALF_BITS = math.log(2), int(np.float64(0.5**0.5).view(np.int64))
_EXP_TERMS = tuple(1 / math.factorial(n) for n in range(11, -1, -1))
_LOG_TERMS = tuple(2 / n for n in range(17, 0, -2))
# Not numba's whole fastmath, which assumes that nothing is infinite.
_OPTIONS: dict[str, Any] = {
    "error_model": "numpy",
    "nogil": True,
    "fastmath": {"contract", "reassoc", "arcp"},
}


def compiled(signature: str) -> Callable[[Function], Function]:
    # Only the copy keeps its machine code: the installed package may be read-only.
    is_copy = __name__.startswith("kernel_")
    return cast(Callable[[Function], Function], numba.njit(signature, cache=is_copy, **_OPTIONS))


def inlined(function: Function) -> Function:
    return cast(Function, numba.njit(forceinline=True, **_OPTIONS)(function))


@inlined
def exp(x: float) -> float:
    """The system's takes one number at a time. This and `log` compile to vector instructions."""
    x = min(max(x, -700.0), 700.0)
    doublings = np.floor(x * (1 / _LOG_2) + 0.5)
    rest, series = x - doublings * _LOG_2, 0.0
    for term in _EXP_TERMS:
        series = series * rest + term
    # Adding 2^52 leaves a whole number in the last bits, from where it moves into the exponent.
    bits = np.float64(doublings + (2.0**52 + 1023)).view(np.int64) << 52
    return float(series * np.int64(bits).view(np.float64))


@inlined
def log(x: float) -> float:
    """Of a number above zero."""
    bits = np.float64(x).view(np.int64)
    doublings = (bits - _ROOT_HALF_BITS) >> 52
    rest = np.int64(bits - (doublings << 52)).view(np.float64)
    ratio, series = (rest - 1) / (rest + 1), 0.0
    for term in _LOG_TERMS:
        series = series * (ratio * ratio) + term
    return float(np.int32(doublings) * _LOG_2 + series * ratio)


@inlined
def priors(x: Array, slope: Array, first: int, variance: float, numbers: Array) -> float:
    """On r, on K or MSY, and on the first stock, which is at place `first`."""
    rate_gap = x[RATE] - numbers[RATE_MEAN]
    size_gap = x[CAPACITY] + numbers[SIZE_IS_MSY] * x[RATE] - numbers[SIZE_MEAN]
    first_gap, weight = x[first] - numbers[FIRST_MEAN], 1 / (numbers[FIRST_VARIANCE] + variance)
    seen_gap = x[CAPACITY] + x[first] - numbers[SEEN_MEAN]
    rate, size = numbers[RATE_WEIGHT] * rate_gap, numbers[SIZE_WEIGHT] * size_gap
    stock, seen = weight * first_gap, numbers[SEEN_WEIGHT] * seen_gap
    slope[RATE] -= rate + numbers[SIZE_IS_MSY] * size
    slope[CAPACITY] -= size + seen
    slope[SIGMA] += variance * (stock * stock - weight)
    slope[first] -= stock + seen
    squares = rate * rate_gap + size * size_gap + stock * first_gap + seen * seen_gap
    return float(0.5 * (log(weight) - squares))


@inlined
def spread_priors(x: Array, values: Array, slope: Array, spreads: Array, wall: float) -> float:
    """Rows of an inverse gamma's shape and scale, the least variance, and the log of the wall."""
    height = 0.0
    for row in range(len(spreads)):
        log_tau, scaled = x[SIGMA + row], spreads[row, 1] / values[SIGMA + row] ** 2
        past = max(0.0, log_tau - spreads[row, 3])
        height -= 2 * spreads[row, 0] * log_tau + scaled + wall * past * past
        slope[SIGMA + row] += 2 * (scaled - spreads[row, 0] - wall * past)
    return height


@inlined
def stock_limits(
    x: Array, values: Array, slope: Array, first: int, end: int, model: Model
) -> float:
    """The walls, and the stock ranges: each a normal in ln P or a beta in P."""
    numbers, catch, ranges = model[0], model[1], model[2]
    log_p, p, slope_p = x[first:end], values[first:end], slope[first:end]
    wall, low, high = numbers[WALL], numbers[LOW_WALL], numbers[HIGH_WALL]
    height = by_capacity = 0.0
    for t in range(len(p)):
        past = min(0.0, log_p[t] - low) + max(0.0, log_p[t] - high)
        height -= wall * past * past
        slope_p[t] -= 2 * wall * past
    if numbers[WEAK_BELOW]:
        log_capacity = x[CAPACITY]
        for t in range(len(p)):
            past = max(0.0, catch[1, t] - log_capacity - log_p[t])
            height -= wall * past * past
            slope_p[t] += 2 * wall * past
            by_capacity += 2 * wall * past
        slope[CAPACITY] += by_capacity
    for i in range(len(ranges)):
        t, weight, a, b = int(ranges[i, 0]), ranges[i, 2], ranges[i, 3], ranges[i, 4]
        gap = log_p[t] - ranges[i, 1]
        height += a * log_p[t] - 0.5 * weight * gap * gap
        slope_p[t] += a - weight * gap
        if b:
            height += b * math.log(1 - p[t]) if p[t] < 1 else -np.inf
            slope_p[t] -= b * p[t] / (1 - p[t])
    return height


@inlined
def process(x: Array, slope: Array, first: int, end: int, work: Array, model: Model) -> float:
    """The errors of the catch, and each year's move of the stock."""
    numbers, catch, values = model[0], model[1], work[0]
    log_p, p, slope_p = x[first:end], values[first:end], slope[first:end]
    # `taken` is the true catch over K.
    left, by_stock, grown, taken, slope_error = work[1], work[2], work[3], work[4], work[5]
    rate, per_capacity, height = values[RATE], 1 / values[CAPACITY], 0.0
    for t in range(catch.shape[1]):
        taken[t] = catch[0, t] * per_capacity
    if numbers[ERROR_WEIGHT]:
        mean, weight = numbers[ERROR_MEAN], numbers[ERROR_WEIGHT]
        log_error, error, slope_error = x[end:], values[end:], slope[end:]
        for t in range(len(error)):
            height -= 0.5 * weight * (log_error[t] - mean) ** 2
            slope_error[t] -= weight * (log_error[t] - mean)
            taken[t] *= error[t]

    # `grown` first holds (1 - P^(m-1)) / (m - 1).
    moves, shape, weak_below = len(p) - 1, numbers[SHAPE], numbers[WEAK_BELOW]
    if shape == 2:
        for t in range(moves):
            grown[t] = 1 - p[t]
    elif shape == 1:
        for t in range(moves):
            grown[t] = -log_p[t]
    else:
        for t in range(moves):
            grown[t] = (1 - exp((shape - 1) * log_p[t])) / (shape - 1)
    for t in range(moves):
        is_weak = p[t] < weak_below
        pace = rate * p[t] * (p[t] / weak_below if is_weak else 1.0)
        growth = pace * grown[t]
        by_stock[t] = p[t] + growth * (shape + 1 if is_weak else shape) - pace
        grown[t], left[t] = growth, p[t] + growth - taken[t]

    weight, floor = 1 / values[SIGMA] ** 2, numbers[FLOOR]
    log_next, slope_next = log_p[1:], slope_p[1:]
    squares = by_rate = by_capacity = 0.0
    for t in range(moves):
        gap = log_next[t] - log(max(left[t], floor))
        squares += gap * gap
        slope_next[t] -= weight * gap
        # It now holds the slope of the log posterior in what was left.
        left[t] = weight * gap / left[t] if left[t] > floor else 0.0
    for t in range(moves):
        slope_p[t] += left[t] * by_stock[t]
        slope_error[t] -= left[t] * taken[t]
        by_rate += left[t] * grown[t]
        by_capacity += left[t] * taken[t]
    slope[RATE] += by_rate
    slope[CAPACITY] += by_capacity
    slope[SIGMA] += weight * squares - moves
    return float(height - moves * x[SIGMA] - 0.5 * weight * squares)


@inlined
def indices(x: Array, slope: Array, first: int, work: Array, model: Model) -> float:
    """Each with its ln q integrated out, under a prior that is flat in q."""
    numbers, _, _, spreads, starts, steps, logs = model
    log_p, slope_p, most, height = x[first:], slope[first:], numbers[MOST_REWARDED_VARIANCE], 0.0
    for row in range(1, len(spreads)):
        begin, end = np.uint64(starts[row - 1]), np.uint64(starts[row])
        count, mean, squares = starts[row] - starts[row - 1], 0.0, 0.0
        for i in range(begin, end):
            mean += logs[i] - log_p[steps[i]]
        tau_squared = work[0, SIGMA + row] ** 2
        variance = spreads[row, 2] + tau_squared
        mean, weight, share = mean / count, 1 / variance, 1 / count
        for i in range(begin, end):
            gap = logs[i] - log_p[steps[i]] - mean
            squares += gap * gap
            slope_p[steps[i]] += weight * gap - share
        height += mean - x[CAPACITY] + 0.5 * share * min(variance, most)
        height -= 0.5 * ((count - 1) * log(variance) + weight * squares)
        by_variance = weight * (weight * squares - count + 1) + share * (variance < most)
        slope[SIGMA + row] += tau_squared * by_variance
        slope[CAPACITY] -= 1
    return height


@compiled(f"void(f8[:, ::1], f8[::1], f8[:, ::1], f8[:, ::1], {_MODEL})")
def fill(points: Array, heights: Array, slopes: Array, work: Array, model: Model) -> None:
    numbers, catch, spreads, size = model[0], model[1], model[3], points.shape[1]
    first, end = SIGMA + len(spreads), size - catch.shape[1] if numbers[ERROR_WEIGHT] else size
    for row in range(len(points)):
        x, slope, values = points[row], slopes[row], work[0]
        for i in range(size):
            values[i], slope[i] = exp(x[i]), 0.0
        height = priors(x, slope, first, values[SIGMA] ** 2, numbers)
        height += spread_priors(x, values, slope, spreads, numbers[WALL])
        height += stock_limits(x, values, slope, first, end, model)
        height += process(x, slope, first, end, work, model)
        height += indices(x, slope, first, work, model)
        heights[row] = height if abs(height) < np.inf else -np.inf


def evaluate(points: Array, model: Model) -> tuple[Array, Array]:
    """Each point's log posterior, less a constant, and its gradient."""
    heights, slopes = np.empty(len(points)), np.empty(points.shape)
    fill(points, heights, slopes, np.zeros((_WORK_ROWS, points.shape[1])), model)
    return heights, slopes


@compiled("void(f8[:, ::1], f8[:, ::1], f8[:, ::1])")
def product(left: Array, right: Array, out: Array) -> None:
    """left @ right.T, in blocks of four rows by two, so that each number read is used again."""
    last_row, last_column = len(left) - 1, len(right) - 1
    for row in range(0, len(left), 4):
        a, b, c, d = row, min(row + 1, last_row), min(row + 2, last_row), min(row + 3, last_row)
        for x in range(0, len(right), 2):
            y = min(x + 1, last_column)
            ax = bx = cx = dx = ay = by = cy = dy = 0.0
            for i in range(left.shape[1]):
                ax, ay = ax + left[a, i] * right[x, i], ay + left[a, i] * right[y, i]
                bx, by = bx + left[b, i] * right[x, i], by + left[b, i] * right[y, i]
                cx, cy = cx + left[c, i] * right[x, i], cy + left[c, i] * right[y, i]
                dx, dy = dx + left[d, i] * right[x, i], dy + left[d, i] * right[y, i]
            out[a, x], out[b, x], out[c, x], out[d, x] = ax, bx, cx, dx
            out[a, y], out[b, y], out[c, y], out[d, y] = ay, by, cy, dy


@compiled("b1(f8[:, ::1], f8[:, ::1])")
def inverse_root(lower: Array, out: Array) -> bool:
    """Makes `lower` its Cholesky factor, and the zeros in `out` that factor's inverse, transposed.

    Says whether the matrix was positive definite.
    """
    for i in range(len(lower)):
        for j in range(i + 1):
            rest = lower[i, j]
            for k in range(j):
                rest -= lower[i, k] * lower[j, k]
            if i == j and not rest > 0:
                return False
            lower[i, j] = math.sqrt(rest) if i == j else rest / lower[j, j]
        for j in range(i + 1):
            rest, factors, found = 1.0 if i == j else 0.0, lower[i, j:i], out[j, j:i]
            for k in range(i - j):
                rest -= factors[k] * found[k]
            out[j, i] = rest / lower[i, i]
    return True


@compiled(
    "f8(f8[:, ::1], f8[:, ::1], f8[:, :, ::1], f8[:, ::1], f8[:, ::1], f8[::1], f8, f8[::1], i8, "
    f"f8[:, :, ::1], f8[:, :, ::1], {_MODEL})"
)
def advance(
    points: Array,
    metric: Array,
    momenta: Array,
    allowances: Array,
    jitters: Array,
    lengths: Array,
    step: float,
    gains: Array,
    most_steps: int,
    draws: Array,
    gradients: Array,
    model: Model,
) -> float:
    """Moves the chains on from `points`, into `draws`, and returns the tuned step.

    All chance comes in the arguments, one row for each draw. A move is accepted if its kinetic
    energy plus its loss of log posterior ends below its allowance.
    """
    chains, size = points.shape
    heights, new_heights = np.empty(chains), np.empty(chains)
    slopes, new_slopes = np.empty((chains, size)), np.empty((chains, size))
    tried, speeds = np.empty((chains, size)), np.empty((chains, size))
    work = np.zeros((_WORK_ROWS, size))
    fill(points, heights, slopes, work, model)
    for draw in range(len(draws)):
        momentum = momenta[draw]
        for c in range(chains):
            for i in range(size):
                tried[c, i] = points[c, i]
                momentum[c, i] += 0.5 * step * jitters[draw, c] * slopes[c, i]
        leaps = int(min(lengths[draw] / step + 1, most_steps))
        for leap in range(leaps):
            product(momentum, metric, speeds)
            for c in range(chains):
                stride = step * jitters[draw, c]
                for i in range(size):
                    tried[c, i] += stride * speeds[c, i]
            fill(tried, new_heights, new_slopes, work, model)
            for c in range(chains):
                stride = step * jitters[draw, c] * (0.5 if leap == leaps - 1 else 1.0)
                for i in range(size):
                    momentum[c, i] += stride * new_slopes[c, i]
        product(momentum, metric, speeds)
        accepted = 0.0
        for c in range(chains):
            cost = heights[c] - new_heights[c]
            for i in range(size):
                cost += 0.5 * momentum[c, i] * speeds[c, i]
            # A path that has blown up has a cost that is no number, and fails this.
            if -np.inf < cost < allowances[draw, c]:
                accepted += 1 / chains
                heights[c] = new_heights[c]
                for i in range(size):
                    points[c, i], slopes[c, i] = tried[c, i], new_slopes[c, i]
            for i in range(size):
                draws[draw, c, i], gradients[draw, c, i] = points[c, i], slopes[c, i]
        step = min(1.0, step * math.exp(gains[draw] * (accepted - _ACCEPTANCE)))
    return step


def kernel() -> tuple[Callable[..., Any], ...]:
    """The cache hands out one function of a file."""
    return evaluate, advance, product, inverse_root
