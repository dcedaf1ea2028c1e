"""When the data cannot tell, in plain words."""

from collections.abc import Iterator
from itertools import combinations

import numpy as np

from sim.engine.ir.ops import Value
from sim.stats.fit import Fit
from sim.text.errors import quoted
from sim.text.messages import filled, msg, plural, sentences
from sim.text.numbers import rounded

FEW_YEARS = 15
# For each fitted number: on its lower bound, and on its upper.
_ON_BOUND = (
    (
        msg("The growth rate sits on its lower bound, at {value}."),
        msg("The growth rate sits on its upper bound, at {value}."),
    ),
    (
        msg("The carrying capacity sits on its lower bound, at {value}."),
        msg("The carrying capacity sits on its upper bound, at {value}."),
    ),
    (
        msg("The first biomass sits on its lower bound, at {value}."),
        msg("The first biomass sits on its upper bound, at {value}."),
    ),
)


def cautions(fit: Fit, has_rival: bool) -> Iterator[str]:
    problem = fit.problem
    years = len(set(problem.steps))
    if years < FEW_YEARS:
        yield plural(
            "Only {count} year has an index. That is too few to trust; {usual} is a usual minimum.",
            "Only {count} years have an index. That is too few to trust; {usual} is a usual "
            "minimum.",
            years,
            usual=FEW_YEARS,
        )
    trends = [
        _trend(np.log(list(index.values.values())))
        for index in fit.indices
        if len(index.values) > 4
    ]
    if trends and all(trend == "falls" for trend in trends):
        yield msg(
            "The index only falls, and never recovers. Such a one-way trip cannot tell a large, "
            "slow stock from a small, quick one, so trust the MSY more than r or K, and none of "
            "them far."
        )
    values = (
        fit.estimate.growth_rate,
        fit.estimate.carrying_capacity,
        fit.estimate.initial_biomass,
    )
    for place in np.flatnonzero(problem.on_bound(fit.point)):
        lower, upper = _ON_BOUND[place]
        sits = lower if fit.point[place] < problem.bounds[:, place].mean() else upper
        yield sentences(
            filled(sits, value=rounded(values[place])),
            msg("The bound chose it, not the data, so do not rely on this fit."),
        )
    if has_rival:
        yield msg(
            "A very different stock, on the bound of the ranges, fits at least as well. We show "
            "the best fit inside them, and its intervals leave that other stock out."
        )
    if _explains_little(fit):
        yield msg(
            "The model explains the index hardly better than a level line: the catch does not seem "
            "to drive it."
        )
    elif _runs(fit):
        yield msg(
            "The fit is too high and too low in long runs, so something that it lacks is moving "
            "the stock. The intervals are then too narrow."
        )
    yield from _conflicts(fit)
    low, high = np.quantile(fit.figures(fit.replicates)["msy"], [0.025, 0.975])
    if high > 3 * low:
        yield msg(
            "The MSY could be anywhere from {low} to {high}: these data hardly pin it down.",
            low=rounded(low),
            high=rounded(high),
        )
    if high < 1.02 * low and fit.residuals.std() > 0.1:
        yield msg(
            "The fit balances on a knife edge, where a slightly weaker stock would have died out. "
            "Its narrow intervals come from that, not from the data."
        )
    if not fit.data.of("index") and fit.data.of("biomass"):
        yield msg(
            "The biomass was used as an index. If it comes from an assessment, it is an estimate, "
            "not data."
        )


def is_unsettled(fit: Fit) -> bool:
    return bool(fit.problem.on_bound(fit.point).any()) or _explains_little(fit)


def _explains_little(fit: Fit) -> bool:
    problem = fit.problem
    flat = problem.logs - problem.log_catchabilities(problem.logs)[problem.indices]
    return bool((fit.residuals**2).sum() >= 0.8 * (flat**2).sum())


def _trend(logs: Value) -> str:
    """Whether a series falls with no recovery, judged on its three-year means."""
    smooth = np.convolve(logs, np.ones(3) / 3, mode="valid")
    fall, recovery = smooth[0] - smooth[-1], (smooth - np.minimum.accumulate(smooth)).max()
    return "falls" if fall > 0.2 and recovery < 0.25 * fall else "mixed"


def _runs(fit: Fit) -> bool:
    residuals, problem = fit.residuals, fit.problem
    neighbours = (np.diff(problem.steps) == 1) & (np.diff(problem.indices) == 0)
    together = (residuals[1:] * residuals[:-1])[neighbours].sum()
    return bool(neighbours.sum() > 8 and together > 0.5 * (residuals**2).sum() > 1e-6)


def _conflicts(fit: Fit) -> Iterator[str]:
    for one, other in combinations(fit.indices, 2):
        both = np.log(
            [(v, other.values[y]) for y, v in one.values.items() if y in other.values] or [(1, 1)]
        )
        if len(both) > 7 and np.ptp(both, axis=0).all() and np.corrcoef(both.T)[0, 1] < -0.4:
            yield msg(
                "{one} and {other} move in opposite ways, and the fit splits the difference. Try "
                "each on its own.",
                one=quoted(one.name),
                other=quoted(other.name),
            )
            return
