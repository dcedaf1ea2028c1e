"""The compiled posterior against the model written out plainly, and its gradient against both."""

import numpy as np
import pytest
from scipy import integrate, linalg, stats

from sim.stats.assessment import matrices, mode, production
from sim.stats.assessment.choices import choose
from sim.stats.assessment.problem import check
from sim.stats.assessment.target import Target
from tests.sim.stats.assessment.fisheries import ragged

pytestmark = pytest.mark.slow  # The first of them may have to compile.
CHOICES = [
    choose("state-space"),
    choose("state-space", "fox", ["msy=20:90", "stock_2000=0.3:0.6", "catch=1.1:1.5"]),
    choose("state-space", 0.6, ["stock_first=1:1", "catch=1.2:1.2", "index_sd=0.1:0.4"]),
    choose("catch-only", resilience="medium"),
    choose("catch-only", 3, ["k=500:2000", "process_sd=0.02:0.2"], "low"),
]


def scattered(target):
    """Near the peak, and then with the stock past each wall and down on the floor."""
    peak = mode.find(target)[0]
    points = peak + np.random.default_rng(1).normal(0, 0.03, (5, target.size))
    points[:, target.stocks] = np.minimum(points[:, target.stocks], -0.01)
    points[2, target.stocks.start + 5] = 0.4
    points[3, target.stocks.start + 9 : target.stocks.start + 12] = -4.6
    points[4, target.sds] = -1.5, *[0.1] * len(target.steps)
    return points


def wall(past):
    return -500 * np.sum(np.maximum(0, past) ** 2)


def log_density(prior, value):
    """Of the logarithm of `value`."""
    return np.sum(stats.norm.logpdf(np.log(value), np.log(prior.median), prior.distribution.log_sd))


def index_term(seen, biomass, s):
    gaps = np.log(seen / biomass)
    best = stats.norm.logpdf(gaps, gaps.mean(), s).sum()

    def likelihood(q):
        return np.exp(stats.norm.logpdf(gaps, np.log(q), s).sum() - best)

    qs = np.exp(gaps.mean() + s * np.linspace(-4, 4, 101))
    return best + np.log(integrate.trapezoid([likelihood(q) * q for q in qs], np.log(qs)))


def plainly(target, point):
    problem, priors, m = target.problem, target.problem.priors, target.problem.choices.shape
    only, first = problem.choices.is_catch_only, priors["stock_first"]
    r, k, taus = np.exp(point[0]), np.exp(point[1]) * target.unit, np.exp(point[target.sds])
    p, errors, sigma = np.exp(point[target.stocks]), np.exp(point[target.errors]), taus[0]
    total = log_density(priors["r"], r)
    if "k" in priors:
        total += log_density(priors["k"], k)
    else:
        total += log_density(priors["msy"], r * k * production.msy_share(m))
    if priors["catch"].is_fixed:
        errors = priors["catch"].low
    else:
        total += log_density(priors["catch"], errors)
    for prior, tau in zip(target.spreads, taus, strict=True):
        family = prior.distribution
        total += stats.invgamma.logpdf(tau**2, family.shape, scale=family.scale) + np.log(tau**2)
        total += wall(np.log(tau) - np.log(family.wall))

    left = (p + production.growth(p, r, m, only))[:-1] - (problem.catch * errors / k)[: len(p) - 1]
    total += stats.norm.logpdf(np.log(p[1:] / np.maximum(left, problem.floor)), 0, sigma).sum()
    low, high = (0.011, 1.1) if only else (0.02, 1.3)
    total += wall(np.log(low / p)) + wall(np.log(p / high))
    for prior in priors.values():
        share = p[prior.year - problem.years[0]] if prior.year else None
        if share and only:
            total += stats.beta.logpdf(share, prior.distribution.a, prior.distribution.b)
        elif share and prior is not first:
            total += log_density(prior, share)
    if only:
        middle = (first.low + first.high) / 2
        spread = np.log(middle / first.low) / 4
        total += wall(np.log((problem.catch + 1e-99) / (0.9 * k * p)))
    else:
        middle, spread = first.median, first.distribution.log_sd
    total += stats.norm.logpdf(np.log(p[0] / middle), 0, np.hypot(spread, sigma))
    if only and "msy" in priors:
        least, most = map(target.capacity_prior.quantile, (0.025, 0.975))
        seen = (first.low * least + first.high * most) / 2
        total += stats.norm.logpdf(np.log(k * p[0] / seen), 0, 0.22)
    for index, tau in zip(problem.indices, taus[1:], strict=True):
        steps = np.array(list(index.values)) - problem.years[0]
        s = np.hypot(tau, priors["index_sd"].distribution.least)
        total += index_term(np.array(list(index.values.values())), k * p[steps], s)
    return total


@pytest.mark.parametrize("choices", CHOICES)
def test_the_compiled_posterior_is_the_model(choices):
    target = Target(check(ragged(), choices))
    points = scattered(target)
    heights, expected = target.evaluate(points)[0], np.array([plainly(target, x) for x in points])
    assert heights - heights[0] == pytest.approx(expected - expected[0], abs=1e-6)


@pytest.mark.parametrize("choices", CHOICES)
def test_the_gradient_matches_finite_differences(choices):
    target = Target(check(ragged(), choices))
    points, nudges = scattered(target), 1e-6 * np.eye(target.size)
    points[1, target.sds] = 1  # An s past which q's prior rewards it no more.
    for point, slope in zip(points, target.evaluate(points)[1], strict=True):
        rise = target.evaluate(point + nudges)[0] - target.evaluate(point - nudges)[0]
        assert slope == pytest.approx(rise / 2e-6, rel=1e-5, abs=1e-4)


@pytest.mark.parametrize("value", [np.nan, np.inf, -np.inf, 1e300, -1e300])
def test_a_path_that_has_blown_up_is_never_accepted(value):
    target = Target(check(ragged(), CHOICES[0]))
    peak = mode.find(target)[0]
    points = np.where(np.eye(target.size), value, peak)
    assert (target.evaluate(points)[0] < target.evaluate(peak[None])[0] - 1e4).all()


@pytest.mark.parametrize("size", [1, 2, 7, 30])
def test_the_algebra_matches_scipys(size):
    rows, others = np.random.default_rng(size).normal(size=(2, size, size + 3))
    one, other = rows @ rows.T, others @ others.T
    assert matrices.product(rows, others) == pytest.approx(rows @ others.T)
    assert matrices.inverse(one) == pytest.approx(linalg.inv(one))
    mean = matrices.geometric_mean(one, other)
    assert linalg.eigvals(mean @ other @ mean, one).real == pytest.approx(1, rel=0.05)
    with pytest.raises(np.linalg.LinAlgError):
        matrices.inverse(-one)
