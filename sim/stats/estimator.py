"""The observation-error estimator of the Schaefer model, in yearly steps with the catch imposed.

    B[t+1] = B[t] + r B[t] (1 - B[t] / K) - C[t]        e[t] = ln I[t] - ln(q B[t])

It minimises the sum of e squared, with a q for each index. A point is (ln r, ln K, ln B[0] / K).
"""

from collections.abc import Iterable
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from sim.engine import chance
from sim.engine.ir.ops import Value
from sim.stats.pooling import Pool

REPLICATES = 500
# A rival fit counts as no worse if its negative log-likelihood is within this of the best.
_AS_GOOD = 1.92
# How far along a step its bend is measured.
_PROBE = 0.05
# With more observations than this, those of each year are pooled.
_MOST_UNPOOLED = 600
_REPLICATES_AT_ONCE = 50


@dataclass(frozen=True)
class Problem:
    catch: Value
    # For each observation: its year counted from the first catch, its index, and its logarithm.
    steps: NDArray[np.intp]
    indices: NDArray[np.intp]
    logs: Value
    # As (lower and upper, the three coordinates). Equal bounds hold one fixed.
    bounds: Value
    # The first biomass, if the user has set it.
    first_biomass: float | None = None

    @property
    def free(self) -> NDArray[np.intp]:
        return np.flatnonzero(self.bounds[0] < self.bounds[1])

    def parameters(self, points: Value) -> tuple[Value, Value, Value]:
        """r, K and the first biomass, from points as (..., 3)."""
        rate, capacity, share = np.moveaxis(np.exp(points), -1, 0)
        first = (
            capacity * share if self.first_biomass is None else capacity * 0 + self.first_biomass
        )
        return rate, capacity, first

    def biomass(self, points: Value) -> Value:
        """At the start of each year and of the one after, as (..., years + 1). NaN once the
        stock cannot supply the catch."""
        rate, capacity, stock = self.parameters(points)
        path = [stock]
        for catch in self.catch:
            after = stock + rate * stock * (1 - stock / capacity) - catch
            path.append(
                stock := np.where((catch <= stock) & (after > 1e-6 * capacity), after, np.nan)
            )
        return np.stack(path, axis=-1)

    def log_catchabilities(self, gaps: Value) -> Value:
        members = self.indices[:, None] == np.arange(self.indices.max() + 1)
        return np.asarray(gaps @ (members / members.sum(axis=0)))

    def log_biomass(self, points: Value) -> Value:
        path = self.biomass(points)
        # Adding the last value spreads its NaN, as the stock has to last until today.
        return np.asarray(np.log(path[..., self.steps] + 0 * path[..., -1:]))

    def gaps(self, points: Value) -> Value:
        return self.logs - self.log_biomass(points)

    def residuals(self, points: Value) -> Value:
        gaps = self.gaps(points)
        return gaps - self.log_catchabilities(gaps)[..., self.indices]

    def slopes(self, points: Value) -> Value:
        """Of the residuals, as (points, the three coordinates, observations)."""
        gaps = -self.log_biomass_slopes(points)
        return np.asarray(gaps - self.log_catchabilities(gaps)[..., self.indices])

    def log_biomass_slopes(self, points: Value) -> Value:
        rate, capacity, first = self.parameters(points)
        path, scales = self.biomass(points), float(self.first_biomass is None)
        changes = [np.array([0 * first, scales * first, scales * first])]
        for stock in path.T[:-1]:
            fullness = stock / capacity
            change = changes[-1] * (1 + rate - 2 * rate * fullness)
            change[0] += rate * stock * (1 - fullness)
            change[1] += rate * stock * fullness
            changes.append(change)
        return np.asarray((np.array(changes).T / path[:, None])[..., self.steps])

    def misfit(self, points: Value) -> Value:
        return np.asarray(np.nan_to_num((self.residuals(points) ** 2).sum(axis=-1), nan=np.inf))

    def on_bound(self, points: Value) -> NDArray[np.bool_]:
        near = np.minimum(points - self.bounds[0], self.bounds[1] - points) < 0.01
        return np.asarray(near & (self.bounds[0] < self.bounds[1]))


@dataclass(frozen=True, kw_only=True)
class _Pooled(Problem):
    """The same minimum from one residual a year. The misfit differs only by a constant."""

    pool: Pool

    def residuals(self, points: Value) -> Value:
        return self.logs - self.pool.of_years(self.log_biomass(points))

    def slopes(self, points: Value) -> Value:
        return -self.pool.of_years(self.log_biomass_slopes(points))


def _cheapest(problem: Problem, logs: Iterable[Value]) -> Problem:
    """`problem` with other logarithms, which come a few rows at a time."""
    if len(problem.steps) <= _MOST_UNPOOLED:
        return replace(problem, logs=np.concatenate(list(logs)))
    pool = Pool(problem.steps, problem.indices)
    pooled = [
        pool.of_observations(part - problem.log_catchabilities(part)[..., problem.indices])
        for part in logs
    ]
    by_year = replace(problem, steps=pool.steps, logs=np.concatenate(pooled))
    return _Pooled(**vars(by_year), pool=pool)


def descend(problem: Problem, points: Value, rounds: int) -> Value:
    """Levenberg-Marquardt within the bounds, on all points at once; scipy's takes one at a time.

    Where a stock nearly died out, good fits lie along a narrow, bent ridge. Exact slopes and a
    second-order ("geodesic") term let the steps follow it.
    """
    free, points = problem.free, points.copy()
    damping, active = np.full(len(points), 1e-4), np.arange(len(points))
    for _ in range(rounds if len(free) else 0):
        part = problem if problem.logs.ndim == 1 else replace(problem, logs=problem.logs[active])
        here = points[active]
        scored, gain = _step(part, here, damping[active])
        points[active] = np.where(gain[:, None] > 0, scored, here)
        damping[active] = np.maximum(damping[active] * np.where(gain > 0, 0.2, 4), 1e-15)
        active = active[(damping[active] < 1e5) & (np.abs(scored - here).max(axis=1) > 1e-8)]
        if not len(active):
            break
    return points


def _step(problem: Problem, here: Value, damping: Value) -> tuple[Value, Value]:
    """The next points to try, and how much better they fit."""
    free = problem.free
    low, high = problem.bounds[:, free]
    residuals, slopes = problem.residuals(here), problem.slopes(here)[:, free]
    uphill = np.einsum("pfo,po->pf", slopes, residuals)
    slopes[((here[:, free] <= low) & (uphill > 0)) | ((here[:, free] >= high) & (uphill < 0))] = 0
    curvature = slopes @ slopes.transpose(0, 2, 1)
    ridge = damping[:, None] * curvature.diagonal(axis1=1, axis2=2) + 1e-12
    solver = -np.linalg.pinv(curvature + ridge[:, None] * np.eye(len(free)), rcond=1e-18) @ slopes

    def moved(by: Value) -> Value:
        points = here.copy()
        points[:, free] = np.clip(here[:, free] + by, low, high)
        return points

    step = np.einsum("pfo,po->pf", solver, residuals)
    step /= np.maximum(1, np.abs(step).max(axis=1, keepdims=True))
    straight = residuals + _PROBE * np.einsum("pfo,pf->po", slopes, step)
    bend = np.nan_to_num(problem.residuals(moved(_PROBE * step)) - straight) / _PROBE**2
    both = np.array([moved(step), moved(step + np.einsum("pfo,po->pf", solver, bend))])
    misfits = problem.misfit(both)
    better = both[misfits.argmin(axis=0), np.arange(len(here))]
    return better, (residuals**2).sum(axis=1) - misfits.min(axis=0)


def _starts(problem: Problem) -> Value:
    """The best capacity for each of many growth rates and first shares, found by zooming in."""
    counts = np.where(problem.bounds[0] < problem.bounds[1], (24, 40, 7), 1)
    axes = (np.linspace(low, high, n) for low, high, n in zip(*problem.bounds, counts, strict=True))
    grid = np.stack(np.meshgrid(*axes, indexing="ij"), axis=-1).transpose(0, 2, 1, 3)
    grid = grid.reshape(-1, counts[1], 3)
    for _ in range(5):
        parts = np.array_split(grid, 1 + len(problem.catch) // 100)
        misfits = np.vstack([problem.misfit(part) for part in parts])
        best = grid[np.arange(len(grid)), misfits.argmin(axis=1)]
        spacing = np.ptp(grid[:, :, 1], axis=1, keepdims=True) / max(1, grid.shape[1] - 1)
        grid = np.repeat(best[:, None], 13, axis=1)
        grid[:, :, 1] = np.clip(
            best[:, 1:2] + spacing * np.linspace(-1, 1, 13), *problem.bounds[:, 1]
        )
    return np.asarray(best[np.isfinite(problem.misfit(best))])


def best_points(problem: Problem) -> tuple[Value, Value | None] | None:
    """The estimate, and a point on a bound that fits as well, if there is one.

    A stock that never grows and is simply mined often fits a little better than any real one. So a
    minimum inside the bounds is preferred, unless it is significantly worse.
    """
    cheap = _cheapest(problem, [problem.logs])
    starts = _starts(cheap)
    if not len(starts):
        return None
    points = descend(cheap, starts, 300)
    misfits = problem.misfit(points)
    points, misfits = points[misfits.argsort()], np.sort(misfits)
    inside = ~problem.on_bound(points).any(axis=1) & (
        misfits <= misfits[0] * np.exp(2 * _AS_GOOD / len(problem.steps))
    )
    # A point that is still sliding along a ridge towards the bound is no minimum.
    inside &= np.abs(descend(cheap, points, 20) - points).max(axis=1) < 1e-3
    chosen = int(inside.argmax())
    return points[chosen], points[0] if problem.on_bound(points[0]).any() and chosen else None


def bootstrap(problem: Problem, point: Value, seed: int) -> Value:
    """Estimates from series remade of the fit and its residuals, drawn within each index."""
    residuals, count = problem.residuals(point), len(problem.steps)
    # Residuals are smaller than the errors that they stand for, by what the fit has absorbed.
    widened = residuals * np.sqrt(
        count / max(1, count - len(problem.free) - problem.indices.max() - 1)
    )
    firsts, sizes = (
        problem.indices.searchsorted(problem.indices),
        np.bincount(problem.indices)[problem.indices],
    )

    def remade(first: int) -> Value:
        draws = chance.uniform(seed, "bootstrap", _REPLICATES_AT_ONCE * count, first * count)
        picked = firsts + (draws.reshape(-1, count) * sizes).astype(np.intp)
        return np.asarray(problem.logs - residuals + widened[picked])

    cheap = _cheapest(problem, map(remade, range(0, REPLICATES, _REPLICATES_AT_ONCE)))
    return descend(cheap, np.tile(point, (REPLICATES, 1)), 80)
