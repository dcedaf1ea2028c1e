"""The draws of an assessment, and what follows from them. The first axis is always the draw."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from sim.engine.ir.ops import Value
from sim.stats.assessment import production
from sim.stats.assessment.problem import Problem

# Above this, the chains disagree.
MOST_R_HAT = 1.05


class Interval(NamedTuple):
    """With the 2.5% and 97.5% points."""

    median: float
    low: float
    high: float


def interval(draws: Value) -> Interval:
    return Interval(*map(float, np.quantile(draws, [0.5, 0.025, 0.975])))


@dataclass(frozen=True, eq=False)
class Posterior:
    """The chains lie end to end, and neighbouring draws are alike: to take a few, spread them."""

    problem: Problem
    r: Value
    k: Value
    sigma: Value
    # Biomass over K at the start of each year with a catch, and last of the year after.
    p: Value
    # The true catch in each of `years`.
    catch: Value
    # For each of the problem's indices.
    q: Value
    s: Value
    # The worst among r, K, MSY and the last year's stock.
    r_hat: float
    effective_size: float

    @property
    def years(self) -> range:
        return self.problem.years

    @property
    def settled(self) -> bool:
        return self.r_hat <= MOST_R_HAT

    @property
    def shape(self) -> float:
        return self.problem.choices.shape

    @property
    def bmsy(self) -> Value:
        return self.k * production.bmsy_share(self.shape)

    @property
    def fmsy(self) -> Value:
        return self.r / self.shape

    @property
    def msy(self) -> Value:
        return self.fmsy * self.bmsy

    @property
    def biomass(self) -> Value:
        """For the same years as `p`."""
        return self.p * self.k[:, None]

    @property
    def b_over_bmsy(self) -> Value:
        """At the start of each of `years`, so without the year after."""
        return self.p[:, :-1] / production.bmsy_share(self.shape)

    @property
    def f_over_fmsy(self) -> Value:
        """In each of `years`."""
        weakened = production.recruitment(
            self.p[:, :-1], self.shape, self.problem.choices.is_catch_only
        )
        return self.catch / self.biomass[:, :-1] / (self.fmsy[:, None] * weakened)

    def estimates(self) -> dict[str, Interval]:
        """The two ratios are those of the last year with a catch; the stock's is at its start."""
        return {
            "r": interval(self.r),
            "k": interval(self.k),
            "msy": interval(self.msy),
            "b_over_bmsy": interval(self.b_over_bmsy[:, -1]),
            "f_over_fmsy": interval(self.f_over_fmsy[:, -1]),
        }

    def fitted(self, place: int) -> Value:
        """What an index should read without its noise, for the same years as `p`."""
        return self.q[:, place, None] * self.biomass

    def draws_of(self, name: str) -> Value:
        """Of what the prior of this name is about. Years or indices are pooled."""
        if (year := self.problem.priors[name].year) is not None:
            return self.p[:, year - self.years[0]]
        if name == "catch":
            given = self.problem.catch
            return np.asarray(self.catch[:, given > 0] / given[given > 0]).ravel()
        named = {"r": self.r, "k": self.k, "msy": self.msy, "process_sd": self.sigma}
        return named.get(name, self.s.ravel())
