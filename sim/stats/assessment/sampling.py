"""Draws from an assessment's posterior."""

from collections.abc import Callable
from contextlib import suppress

import numpy as np

from sim.data.dataset import Dataset
from sim.engine.ir.ops import Value
from sim.stats.assessment import convergence, production
from sim.stats.assessment.chains import LAST_TUNING, WARM_UP, Chains
from sim.stats.assessment.choices import Choices
from sim.stats.assessment.posterior import Posterior
from sim.stats.assessment.problem import Problem, check
from sim.stats.assessment.target import (
    CAPACITY,
    MOST_REWARDED_VARIANCE,
    RATE,
    Target,
    spread_of,
)
from sim.text.errors import InputError
from sim.text.messages import msg

# Told the share of the work that is done. It may raise, to stop the work.
Progress = Callable[[float], object]
DRAWS, MOST_ROUNDS = 1000, 3
GOOD_R_HAT, GOOD_SIZE = 1.02, 600
_LARGEST = 1e60


def sample(data: Dataset, choices: Choices, progress: Progress | None = None) -> Posterior:
    return sample_problem(check(data, choices), progress)


def sample_problem(problem: Problem, progress: Progress | None = None) -> Posterior:
    tell = progress or (lambda _: None)
    tell(0)
    # Wild data can drive the numbers past what a float holds.
    with np.errstate(all="ignore"), suppress(np.linalg.LinAlgError):
        found = _sample(problem, tell)
        parts = found.r, found.k, found.sigma, found.p, found.q, found.s
        if all(((part > 1 / _LARGEST) & (part < _LARGEST)).all() for part in parts):
            tell(1)
            return found
    raise InputError(
        msg(
            "The data are too far from anything that the priors allow; look for slips in the "
            "catch and the indices, or widen the priors."
        )
    )


def _sample(problem: Problem, tell: Progress) -> Posterior:
    done = 0

    def on_draws(count: int) -> None:
        nonlocal done
        done += count
        tell(done / (sum(WARM_UP) + LAST_TUNING + MOST_ROUNDS * DRAWS))

    target, random = Target(problem), np.random.default_rng(problem.choices.seed)
    chains = Chains(target, random, on_draws)
    chains.warm_up()
    rounds = []
    for _ in range(MOST_ROUNDS):
        rounds.append(chains.draw(DRAWS))
        watched = np.concatenate([_watched(target, draws) for draws in rounds])
        r_hat = float(convergence.r_hat(watched).max())
        size = float(convergence.effective_size(watched).min())
        if r_hat < GOOD_R_HAT and size > GOOD_SIZE:
            break
        chains.try_harder(GOOD_SIZE / size)
    points = np.concatenate(
        [draws[:, chain] for chain in range(watched.shape[1]) for draws in rounds]
    )
    return _posterior(target, points, random, r_hat, size)


def _watched(target: Target, draws: Value) -> Value:
    """The logs of r, K, MSY and the last year's stock, each less a constant."""
    rate, capacity = draws[..., RATE], draws[..., CAPACITY]
    last = draws[..., target.stocks.start + len(target.problem.years) - 1]
    return np.stack([rate, capacity, rate + capacity, last], axis=-1)


def _posterior(
    target: Target, points: Value, random: np.random.Generator, r_hat: float, size: float
) -> Posterior:
    problem, error = target.problem, target.problem.priors["catch"]
    rate, capacity = np.exp(points[:, RATE]), np.exp(points[:, CAPACITY]) * target.unit
    sds = np.hypot(np.exp(points[:, target.sds]), [spread_of(one).least for one in target.spreads])
    catch = problem.catch * (
        np.full((len(points), 1), error.low) if error.is_fixed else np.exp(points[:, target.errors])
    )
    stock = np.exp(points[:, target.stocks])
    if stock.shape[1] == len(problem.years):
        last, choices = stock[:, -1], problem.choices
        grown = last + production.growth(last, rate, choices.shape, choices.is_catch_only)
        left = np.maximum(grown - catch[:, -1] / capacity, problem.floor)
        stock = np.column_stack([stock, left * random.lognormal(0, sds[:, 0])])
    q = _catchabilities(target, points, sds[:, 1:], random) / capacity[:, None]
    return Posterior(problem, rate, capacity, sds[:, 0], stock, catch, q, sds[:, 1:], r_hat, size)


def _catchabilities(target: Target, points: Value, s: Value, random: np.random.Generator) -> Value:
    """Each q times K. ln q was integrated out, and is normal given the rest."""
    logs = np.empty(s.shape)
    for place, (steps, level) in enumerate(zip(target.steps, target.levels, strict=True)):
        logs[:, place] = level - points[:, target.stocks.start + steps].mean(axis=1)
    counts = np.array([len(steps) for steps in target.steps])
    logs += np.minimum(s**2, MOST_REWARDED_VARIANCE) / counts
    return np.asarray(np.exp(random.normal(logs, s / np.sqrt(counts))))
