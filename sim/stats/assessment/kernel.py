"""The log posterior, its gradient and Hamiltonian Monte Carlo, in numba.

loading.py copies this file into the user's cache and compiles it there, so it imports nothing of
ours. target.py lays out its arguments. A point is ln r, ln K, ln sigma, each index's ln tau, each
ln P, and then each year's log catch error, unless that is fixed. Catch and K are in units of the
largest catch.
"""

# mypy: ignore-errors

import math

import numpy as np
from numba import njit

# Not numba's whole fastmath, which assumes that nothing is infinite.
_OPTIONS = {"error_model": "numpy", "nogil": True, "fastmath": {"contract", "reassoc", "arcp"}}
# Only the copy keeps its machine code: the installed package may be read-only.
_IS_COPY = __name__.startswith("kernel_")
_MODEL = "f8[::1], f8[:, ::1], f8[:, ::1], f8[:, ::1], i8[::1], u8[::1], f8[::1]"
WALL = 500.0


def compiled(signature):
    return njit(signature, cache=_IS_COPY, **_OPTIONS)


inlined = njit(forceinline=True, **_OPTIONS)


@inlined
def spread_prior(log_tau, tau_squared, spreads, row):
    """The inverse gamma and its wall, and their slope."""
    shape, scale, past = spreads[row, 0], spreads[row, 1], max(0.0, log_tau - spreads[row, 3])
    height = -2 * shape * log_tau - scale / tau_squared - WALL * past * past
    return height, -2 * shape + 2 * scale / tau_squared - 2 * WALL * past


@compiled(f"void(f8[:, ::1], f8[::1], f8[:, ::1], f8[:, ::1], {_MODEL})")
def evaluate(points, heights, slopes, work, numbers, catch, ranges, spreads, starts, steps, logs):
    """Fills in each point's log posterior and gradient. `work` has six rows as long as a point."""
    shape, floor, low_wall, high_wall, weak_below = (
        numbers[0],
        numbers[1],
        numbers[2],
        numbers[3],
        numbers[4],
    )
    rate_mean, rate_weight, size_mean, size_weight, size_has_rate = (
        numbers[5],
        numbers[6],
        numbers[7],
        numbers[8],
        numbers[9],
    )
    first_mean, first_variance, seen_mean, seen_weight = (
        numbers[10],
        numbers[11],
        numbers[12],
        numbers[13],
    )
    error_mean, error_weight, most_variance = numbers[14], numbers[15], numbers[16]
    years, size = catch.shape[1], points.shape[1]
    stocks = 2 + len(spreads)
    errors = size - years if error_weight else size
    states = errors - stocks
    values, left, by_stock, grown = work[0], work[1], work[2], work[3]

    for row in range(len(points)):
        x, slope = points[row], slopes[row]
        for i in range(size):
            values[i] = math.exp(x[i])
        rate, per_capacity, variance = values[0], 1 / values[1], values[2] ** 2
        log_p, p, slope_p = x[stocks:errors], values[stocks:errors], slope[stocks:errors]

        # Priors on r, on K or MSY, and on the first stock.
        gap = x[0] - rate_mean
        height, by_rate = -0.5 * rate_weight * gap * gap, -rate_weight * gap
        gap = x[1] + size_has_rate * x[0] - size_mean
        height -= 0.5 * size_weight * gap * gap
        by_rate -= size_has_rate * size_weight * gap
        by_capacity = -size_weight * gap
        for t in range(states):
            past = min(0.0, log_p[t] - low_wall) + max(0.0, log_p[t] - high_wall)
            height -= WALL * past * past
            slope_p[t] = -2 * WALL * past
        gap, weight = log_p[0] - first_mean, 1 / (first_variance + variance)
        height += 0.5 * (math.log(weight) - weight * gap * gap)
        slope_p[0] -= weight * gap
        by_sigma = variance * weight * (weight * gap * gap - 1)
        gap = x[1] + log_p[0] - seen_mean
        height -= 0.5 * seen_weight * gap * gap
        slope_p[0] -= seen_weight * gap
        by_capacity -= seen_weight * gap

        # Stock ranges: normal in ln P, or beta in P.
        for i in range(len(ranges)):
            t, a, b = int(ranges[i, 0]), ranges[i, 3], ranges[i, 4]
            gap = log_p[t] - ranges[i, 1]
            height += a * log_p[t] - 0.5 * ranges[i, 2] * gap * gap
            slope_p[t] += a - ranges[i, 2] * gap
            if b:
                height += b * math.log(1 - p[t]) if p[t] < 1 else -np.inf
                slope_p[t] -= b * p[t] / (1 - p[t])
        if weak_below:
            for t in range(years):
                past = max(0.0, catch[1, t] - x[1] - log_p[t])
                height -= WALL * past * past
                slope_p[t] += 2 * WALL * past
                by_capacity += 2 * WALL * past

        # From here on, `taken` is the true catch over K.
        if error_weight:
            taken, error, slope_error = values[errors:], x[errors:], slope[errors:]
            for t in range(years):
                gap = error[t] - error_mean
                height -= 0.5 * error_weight * gap * gap
                slope_error[t] = -error_weight * gap
                taken[t] *= catch[0, t] * per_capacity
        else:
            taken, slope_error = work[4], work[5]
            for t in range(years):
                taken[t] = catch[0, t] * per_capacity

        # The process. `grown` first holds (1 - P^(m-1)) / (m - 1).
        moves, bend = states - 1, shape - 1
        if shape == 2:
            for t in range(moves):
                grown[t] = 1 - p[t]
        elif shape == 1:
            for t in range(moves):
                grown[t] = -log_p[t]
        else:
            for t in range(moves):
                grown[t] = (1 - math.exp(bend * log_p[t])) / bend
        for t in range(moves):
            is_weak = p[t] < weak_below
            pace = rate * p[t] * (p[t] / weak_below if is_weak else 1.0)
            growth = pace * grown[t]
            by_stock[t] = p[t] + growth * (shape + 1 if is_weak else shape) - pace
            grown[t], left[t] = growth, p[t] + growth - taken[t]
        squares, weight, log_next, slope_next = 0.0, 1 / variance, log_p[1:], slope_p[1:]
        for t in range(moves):
            gap = log_next[t] - math.log(max(left[t], floor))
            squares += gap * gap
            slope_next[t] -= weight * gap
            # The slope of the log posterior in what was left.
            left[t] = weight * gap / left[t] if left[t] > floor else 0.0
        for t in range(moves):
            slope_p[t] += left[t] * by_stock[t]
            slope_error[t] -= left[t] * taken[t]
            by_rate += left[t] * grown[t]
            by_capacity += left[t] * taken[t]
        prior, prior_slope = spread_prior(x[2], variance, spreads, 0)
        height += prior - moves * x[2] - 0.5 * weight * squares
        slope[2] = by_sigma + prior_slope - moves + weight * squares

        # The indices, each with its ln q integrated out under a prior that is flat in q.
        for index in range(1, len(spreads)):
            when, seen = steps[starts[index - 1] : starts[index]], logs[starts[index - 1] :]
            count, mean, squares = len(when), 0.0, 0.0
            for i in range(count):
                left[i] = seen[i] - log_p[when[i]]
                mean += left[i]
            mean /= count
            tau_squared = values[2 + index] ** 2
            variance = spreads[index, 2] + tau_squared
            weight, share = 1 / variance, 1 / count
            for i in range(count):
                gap = left[i] - mean
                squares += gap * gap
                slope_p[when[i]] += weight * gap - share
            prior, prior_slope = spread_prior(x[2 + index], tau_squared, spreads, index)
            height += prior + mean - x[1] + 0.5 * share * min(variance, most_variance)
            height -= 0.5 * ((count - 1) * math.log(variance) + weight * squares)
            by_variance = weight * (weight * squares - count + 1) + share * (
                variance < most_variance
            )
            slope[2 + index] = prior_slope + tau_squared * by_variance
            by_capacity -= 1

        slope[0], slope[1] = by_rate, by_capacity
        heights[row] = height if abs(height) < np.inf else -np.inf


@compiled("void(f8[:, ::1], f8[:, ::1], f8[:, ::1])")
def velocities(momenta, metric, out):
    """For four chains at once, so that the metric is read from memory only once."""
    for i in range(len(metric)):
        first = second = third = fourth = 0.0
        for j in range(len(metric)):
            first += metric[i, j] * momenta[0, j]
            second += metric[i, j] * momenta[1, j]
            third += metric[i, j] * momenta[2, j]
            fourth += metric[i, j] * momenta[3, j]
        out[0, i], out[1, i], out[2, i], out[3, i] = first, second, third, fourth


@compiled(
    "f8(f8[:, ::1], f8[:, ::1], f8[:, :, ::1], f8[:, ::1], f8[:, ::1], f8[::1], f8, f8[::1], i8, "
    f"f8[:, :, ::1], f8[:, :, ::1], f8[:, ::1], {_MODEL})"
)
def advance(
    points, metric, momenta, allowances, jitters, lengths, step, gains, most_steps,
    draws, gradients, work, numbers, catch, ranges, spreads, starts, steps, logs,
):  # fmt: skip
    """Moves four chains on from `points`, into `draws`, and returns the tuned step.

    All chance comes in the arguments, one row for each draw. A move is accepted if its kinetic
    energy plus its loss of log posterior ends below its allowance.
    """
    chains, size = points.shape
    heights, new_heights = np.empty(chains), np.empty(chains)
    slopes, new_slopes = np.empty((chains, size)), np.empty((chains, size))
    tried, speeds = np.empty((chains, size)), np.empty((chains, size))
    evaluate(points, heights, slopes, work, numbers, catch, ranges, spreads, starts, steps, logs)
    for draw in range(len(draws)):
        momentum = momenta[draw]
        for c in range(chains):
            for i in range(size):
                tried[c, i] = points[c, i]
                momentum[c, i] += 0.5 * step * jitters[draw, c] * slopes[c, i]
        leaps = int(min(lengths[draw] / step + 1, most_steps))
        for leap in range(leaps):
            velocities(momentum, metric, speeds)
            for c in range(chains):
                stride = step * jitters[draw, c]
                for i in range(size):
                    tried[c, i] += stride * speeds[c, i]
            evaluate(
                tried,
                new_heights,
                new_slopes,
                work,
                numbers,
                catch,
                ranges,
                spreads,
                starts,
                steps,
                logs,
            )
            for c in range(chains):
                stride = step * jitters[draw, c] * (0.5 if leap == leaps - 1 else 1.0)
                for i in range(size):
                    momentum[c, i] += stride * new_slopes[c, i]
        velocities(momentum, metric, speeds)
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
        step = min(1.0, step * math.exp(gains[draw] * (accepted - 0.8)))
    return step


def kernel():
    """The cache hands out one function of a file."""
    return evaluate, advance
