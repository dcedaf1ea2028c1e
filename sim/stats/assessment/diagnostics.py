"""The checks of a fit, each as a number that passes or fails."""

from dataclasses import dataclass, replace
from statistics import NormalDist

import numpy as np

from sim.engine.ir.ops import Value
from sim.stats.assessment.posterior import Posterior
from sim.stats.assessment.problem import FEWEST_INDEX_YEARS, Problem
from sim.stats.assessment.sampling import Progress, sample_problem
from sim.stats.fit import Index

LEAST_RUNS_P, RHO_RANGE, MOST_MASE = 0.05, (-0.15, 0.2), 1.0
MOST_PEELS = 5
# With fewer residuals, no order of their signs could fail the runs test.
_FEWEST_RESIDUALS = 6


@dataclass(frozen=True)
class Check:
    """Both are None if it could not be made."""

    value: float | None = None
    passed: bool | None = None


@dataclass(frozen=True)
class Diagnostics:
    r_hat: Check
    # The p of each index, in the problem's order.
    runs: tuple[Check, ...] = ()
    # Mohn's rho of B/BMSY and F/FMSY. Above zero, new data have revised the figure down.
    rho_b: Check = Check()
    rho_f: Check = Check()
    mase: Check = Check()
    # How many refits those three rest on.
    peels: int = 0


def diagnose(posterior: Posterior, progress: Progress | None = None) -> Diagnostics:
    tell, problem = progress or (lambda _: None), posterior.problem
    found = Diagnostics(
        Check(posterior.r_hat, posterior.settled),
        tuple(runs_test(residuals(posterior, place)) for place in range(len(problem.indices))),
    )
    years = sorted({year for index in problem.indices for year in index.values})
    peels = max(0, min(MOST_PEELS, len(years) - FEWEST_INDEX_YEARS))
    revisions, errors = [], []
    for peel in range(peels):
        last, following = years[-peel - 2], years[-peel - 1]
        refit = sample_problem(
            _until(problem, last),
            lambda share, peel=peel: tell((peel + share) / peels),  # type: ignore[misc]
        )
        revisions.append(_status(refit, last) / _status(posterior, last) - 1)
        errors += _forecast_errors(refit, problem, following)
    tell(1)
    if not peels:
        return found
    rho_b, rho_f = map(_rho, np.transpose(revisions))
    return replace(found, rho_b=rho_b, rho_f=rho_f, mase=_mase(errors), peels=peels)


def residuals(posterior: Posterior, place: int) -> Value:
    """The log of an index over its median fit, in each year that it has."""
    values = posterior.problem.indices[place].values
    return np.asarray(np.log(list(values.values())) - _log_fit(posterior, place, list(values)))


def runs_test(residuals: Value) -> Check:
    """Whether the signs change too seldom, by the normal approximation."""
    signs = residuals[residuals != 0] > 0
    count, pairs = len(signs), 2 * int(signs.sum()) * int((~signs).sum())
    if count < _FEWEST_RESIDUALS or not pairs:
        return Check()
    variance = pairs * (pairs - count) / (count**2 * (count - 1))
    p = NormalDist(pairs / count, variance**0.5).cdf(int((signs[1:] != signs[:-1]).sum()))
    return Check(p, p >= LEAST_RUNS_P)


def _log_fit(posterior: Posterior, place: int, years: list[int]) -> Value:
    stock = posterior.p[:, np.array(years) - posterior.years[0]]
    return np.asarray(np.log(np.median(stock.T * (posterior.q[:, place] * posterior.k), axis=1)))


def _until(problem: Problem, last: int) -> Problem:
    cut = (
        Index(index.name, {year: value for year, value in index.values.items() if year <= last})
        for index in problem.indices
    )
    return replace(problem, indices=tuple(index for index in cut if index.values))


def _status(posterior: Posterior, year: int) -> Value:
    """The medians of the stock and of fishing, each in proportion to its ratio to MSY's level.

    The reported catch is the same in every refit, so it is left out: it may be zero.
    """
    step = year - posterior.years[0]
    stock, catch = posterior.p[:, step], posterior.catch[:, step]
    fishing = (catch if catch.any() else 1) / (stock * posterior.k * posterior.r)
    return np.asarray(np.median([stock, fishing], axis=1))


def _forecast_errors(refit: Posterior, whole: Problem, year: int) -> list[tuple[float, float]]:
    """For each index seen in `year` and before: the refit's error, and that of its last value."""
    kept = [index for index in whole.indices if min(index.values) < year]
    errors = []
    for place, (index, cut) in enumerate(zip(kept, refit.problem.indices, strict=True)):
        if year in index.values:
            seen, last = np.log([index.values[year], cut.values[max(cut.values)]])
            errors.append((abs(seen - _log_fit(refit, place, [year])[0]), abs(seen - last)))
    return errors


def _rho(revisions: Value) -> Check:
    rho = float(revisions.mean())
    return Check(rho, RHO_RANGE[0] <= rho <= RHO_RANGE[1])


def _mase(errors: list[tuple[float, float]]) -> Check:
    ours, naive = (float(sum(pair[side] for pair in errors)) for side in (0, 1))
    return Check(ours / naive, ours / naive < MOST_MASE) if naive else Check()
