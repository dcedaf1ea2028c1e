"""A problem as the sampler sees it: a log density over points, which kernel.py describes."""

import math
from typing import Any

import numpy as np

from sim.engine.ir.ops import Value
from sim.stats.assessment import loading, production
from sim.stats.assessment.distributions import WALL, Beta, Lognormal, Spread
from sim.stats.assessment.priors import Prior, implied_capacity
from sim.stats.assessment.problem import WALLS, Problem

RATE, CAPACITY, SIGMA = range(3)
# A prior flat in q rewards an index by exp(s^2 / 2n), which in the end outgrows any prior on s that
# has no wall. So the reward stops growing at this s^2, which no usable index reaches.
MOST_REWARDED_VARIANCE = 4.0
_MOST_TAKEN, _FIRST_BIOMASS_SD = 0.9, 0.22


class Target:
    def __init__(self, problem: Problem) -> None:
        self.problem, priors = problem, problem.priors
        # Everything is in this unit, so that the user's own makes no difference.
        self.unit = float(problem.reported.max())
        # For each index: its years counted from the first catch, and its logs less their mean.
        self.steps = [np.array(list(one.values)) - problem.years[0] for one in problem.indices]
        logs = [np.log(list(one.values.values())) for one in problem.indices]
        self.levels = [float(one.mean()) for one in logs]
        self.logs = [one - level for one, level in zip(logs, self.levels, strict=True)]
        # The priors of sigma and of each s.
        self.spreads = [priors["process_sd"], *(priors["index_sd"] for _ in problem.indices)]

        # The year after the last catch is sampled only if an index was seen in it.
        years = len(problem.years)
        states = max([years, *(int(steps.max()) + 1 for steps in self.steps)])
        self.sds = slice(SIGMA, SIGMA + len(self.spreads))
        self.stocks = slice(self.sds.stop, self.sds.stop + states)
        self.size = self.stocks.stop + (0 if priors["catch"].is_fixed else years)
        self.errors = slice(self.stocks.stop, self.size)
        self.is_free = np.ones(self.size, bool)
        self.is_free[self.sds] = [not prior.is_fixed for prior in self.spreads]

        self.model: tuple[Any, ...] = (
            self._numbers(),
            self._catch(),
            self._ranges(),
            np.array([_spread_row(prior) for prior in self.spreads]),
            np.cumsum([0, *map(len, self.steps)], dtype=np.int64),
            np.concatenate([[], *self.steps]).astype(np.uint64),
            np.concatenate([[], *self.logs]),
        )

    def evaluate(self, points: Value) -> tuple[Value, Value]:
        """The log posterior of each point, less a constant, and its gradient."""
        # Compiled code checks no index.
        assert points.shape[1:] == (self.size,)
        return loading.compiled().evaluate(np.ascontiguousarray(points), self.model)

    @property
    def capacity_prior(self) -> Lognormal:
        priors, share = self.problem.priors, production.msy_share(self.problem.choices.shape)
        if "k" in priors:
            return _lognormal(priors["k"])
        return implied_capacity(_lognormal(priors["r"]), _lognormal(priors["msy"]), share)

    def _numbers(self) -> Value:
        """In the order in which the kernel names them."""
        problem, priors, shape = self.problem, self.problem.priors, self.problem.choices.shape
        first, is_catch_only = priors["stock_first"], problem.choices.is_catch_only
        if "k" in priors:
            size = (*_normal(priors["k"], self.unit), 0)
        else:
            size = (*_normal(priors["msy"], self.unit * production.msy_share(shape)), 1)
        if is_catch_only:
            middle = (first.low + first.high) / 2
            start = math.log(middle), (math.log(middle / first.low) / 4) ** 2
        else:
            start = math.log(first.median), _lognormal(first).log_sd ** 2
        seen = 0.0, 0.0
        if "msy" in priors and priors["msy"].source != "user":
            least, most = map(self.capacity_prior.quantile, (0.025, 0.975))
            biomass = (first.low * least + first.high * most) / 2
            seen = math.log(biomass / self.unit), _FIRST_BIOMASS_SD**-2
        return np.array(
            [
                1 if abs(shape - 1) < production.FOX_WITHIN else shape,
                problem.floor,
                *np.log(WALLS[problem.choices.method]),
                production.bmsy_share(shape) / 2 if is_catch_only else 0,
                *_normal(priors["r"]),
                *size,
                *start,
                *seen,
                *_normal(priors["catch"]),
                MOST_REWARDED_VARIANCE,
                WALL,
            ]
        )

    def _catch(self) -> Value:
        """The catch, and the log of the least biomass that the wall of catch-only allows."""
        catch, error = self.problem.catch / self.unit, self.problem.priors["catch"]
        least = np.log(np.maximum(catch, 1e-300) / _MOST_TAKEN)
        return np.array([catch * (error.low if error.is_fixed else 1), least])

    def _ranges(self) -> Value:
        """Rows of a year's step, a normal's mean and precision, and a beta's two powers."""
        rows = []
        for prior in self.problem.priors.values():
            if prior.year is None:
                continue
            step, family = prior.year - self.problem.years[0], prior.distribution
            if isinstance(family, Beta):
                rows.append([step, 0, 0, family.a - 1, family.b - 1])
            elif step:
                rows.append([step, *_normal(prior), 0, 0])
        return np.array(rows, float).reshape(-1, 5)


def _lognormal(prior: Prior) -> Lognormal:
    assert isinstance(prior.distribution, Lognormal)
    return prior.distribution


def _normal(prior: Prior, unit: float = 1) -> tuple[float, float]:
    """The mean and precision of its logarithm. A fixed one has no precision."""
    family = _lognormal(prior)
    return math.log(family.median / unit), 0 if prior.is_fixed else family.log_sd**-2


def spread_of(prior: Prior) -> Spread:
    """A fixed sd never moves, so its prior is flat."""
    return prior.distribution if isinstance(prior.distribution, Spread) else Spread(0, 0)


def _spread_row(prior: Prior) -> list[float]:
    family = spread_of(prior)
    return [family.shape, family.scale, family.least**2, math.log(family.wall)]
