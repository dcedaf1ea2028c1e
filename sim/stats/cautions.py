"""When the data cannot tell, in plain words."""

from collections.abc import Iterator, Sequence
from itertools import combinations

import numpy as np

from sim.data.dataset import Dataset
from sim.engine.ir.ops import Value
from sim.stats.assessment.posterior import Posterior
from sim.stats.assessment.problem import Problem
from sim.stats.fit import Fit, Index, indices_of
from sim.stats.fit import fit as least_squares
from sim.text.errors import InputError, quoted
from sim.text.flags import flag
from sim.text.messages import filled, listed, msg, plural, sentences
from sim.text.numbers import rounded

FEW_YEARS = 15
# From here, intervals held the truth of simulated stocks too seldom.
_MANY_INDICES = 3
CATCH_ALONE = msg(
    "Catch alone cannot show how the stock is doing. This mostly repeats what was assumed."
)
UNSETTLED = msg("The data allow more than one story. Tell us more about the stock.")
_ESTIMATING = flag(
    # Translators: this is typed, so keep it in English.
    msg("--start estimate"),
    msg("“Is to be estimated”, on Your data"),
)
# The 1% level of a likelihood-ratio test with one more fitted number.
_CLEARLY_BETTER = 6.63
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
    yield from _of_the_indices(fit.indices)
    yield from _wrong_start(fit)
    yield from left_out(fit.data)
    if fit.estimate.start == "unfished":
        yield from _already_falling(fit.data)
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
    yield from _conflicts(fit.indices)
    low, high = np.quantile(fit.figures(fit.replicates)["msy"], [0.025, 0.975])
    yield from _loose_msy(low, high)
    if high < 1.02 * low and fit.residuals.std() > 0.1:
        yield msg(
            "The fit balances on a knife edge, where a slightly weaker stock would have died out. "
            "Its narrow intervals come from that, not from the data."
        )
    yield from _biomass_as_index(fit.data)


def of_an_assessment(data: Dataset, posterior: Posterior) -> Iterator[str]:
    """All that needs no refits."""
    problem = posterior.problem
    if problem.choices.is_catch_only:
        yield CATCH_ALONE
    if not posterior.settled:
        yield UNSETTLED
    yield from of_its_evidence(data, problem, *np.quantile(posterior.msy, [0.025, 0.975]))


def of_its_evidence(data: Dataset, problem: Problem, low: float, high: float) -> Iterator[str]:
    """An assessment's lesser warnings. `low` and `high` are the ends of its interval for MSY."""
    yield from _loose_msy(low, high)
    if problem.choices.is_catch_only:
        if unused := [quoted(index.name) for index in indices_of(data)]:
            yield msg(
                "The catch-only method uses no index, so it left out {names}.",
                names=listed(unused, "and"),
            )
        return
    yield from _of_the_indices(problem.indices)
    yield from left_out(data)
    if problem.priors["stock_first"].source != "user":
        for name in _falling_before_the_catch(data)[:1]:
            yield msg(
                "{name} was already falling before the catch record begins, so the stock was "
                "probably not close to unfished then, as this fit assumes. Add the earlier "
                "catches, or say how the stock was when records began.",
                name=quoted(name),
            )
    # JABBA's flat prior on each q weighs the posterior by 1 / K.
    if len(problem.indices) >= _MANY_INDICES:
        yield msg(
            "Each index pulls the carrying capacity down and the growth rate up, as in JABBA. With "
            "this many indices, the ranges miss the truth more often than they claim. Try the fit "
            "with only your best one or two."
        )
    yield from _conflicts(problem.indices)
    yield from _biomass_as_index(data)


def _loose_msy(low: float, high: float) -> Iterator[str]:
    if high > 3 * low:
        yield msg(
            "The MSY could be anywhere from {low} to {high}: these data hardly pin it down.",
            low=rounded(low),
            high=rounded(high),
        )


def _of_the_indices(indices: Sequence[Index]) -> Iterator[str]:
    years = len({year for index in indices for year in index.values})
    if years < FEW_YEARS:
        yield plural(
            "Only {count} year has an index. That is too few to trust; {usual} is a usual minimum.",
            "Only {count} years have an index. That is too few to trust; {usual} is a usual "
            "minimum.",
            years,
            usual=FEW_YEARS,
        )
    trends = [
        _trend(np.log(list(index.values.values()))) for index in indices if len(index.values) > 4
    ]
    if trends and all(trend == "falls" for trend in trends):
        yield msg(
            "The index only falls, and never recovers. Such a one-way trip cannot tell a large, "
            "slow stock from a small, quick one, so trust the MSY more than r or K, and none of "
            "them far."
        )


def _biomass_as_index(data: Dataset) -> Iterator[str]:
    if _role_fitted(data) == "biomass":
        yield msg(
            "The biomass was used as an index. If it comes from an assessment, it is an estimate, "
            "not data."
        )


def _role_fitted(data: Dataset) -> str:
    names = {index.name for index in indices_of(data)}
    roles = ("index", "biomass")
    return next((one.role for r in roles for one in data.of(r) if one.name in names), "effort")


def left_out(data: Dataset) -> Iterator[str]:
    """The values of an index that no fit can use."""
    catch = data.by_year(data.catch)
    first, last = min(catch), max(catch)
    biomass = data.of("biomass") if _role_fitted(data) != "index" else []
    for series in (*data.of("index"), *biomass):
        years, name = list(data.by_year(series)), quoted(series.name)
        if early := [year for year in years if year < first]:
            yield plural(
                "{name} has {count} year before the catch begins, which was left out: {years}.",
                "{name} has {count} years before the catch begins, which were left out: {years}.",
                len(early),
                name=name,
                years=_spans(early),
            )
        if late := [year for year in years if year > last + 1]:
            yield plural(
                "{name} has {count} year after the catch ends, which was left out: {years}.",
                "{name} has {count} years after the catch ends, which were left out: {years}.",
                len(late),
                name=name,
                years=_spans(late),
            )
        if len(alone := [year for year in years if first <= year <= last + 1]) == 1:
            yield msg(
                "{name} was left out: the catch reaches only its value for {year}, and one value "
                "shows no trend.",
                name=name,
                year=alone[0],
            )


def _spans(years: list[int]) -> str:
    starts = [year for year in years if year - 1 not in years]
    ends = [year for year in years if year + 1 not in years]
    spans = (
        str(first) if first == last else msg("{first} to {last}", first=first, last=last)
        for first, last in zip(starts, ends, strict=True)
    )
    return listed(spans, "and")


def _already_falling(data: Dataset) -> Iterator[str]:
    for name in _falling_before_the_catch(data)[:1]:
        yield msg(
            "{name} was already falling before the catch record begins, so the stock was probably "
            "not unfished then, as this fit assumes. Add the earlier catches, or have the first "
            "year's stock estimated ({how}).",
            how=_ESTIMATING,
            name=quoted(name),
        )


def _falling_before_the_catch(data: Dataset) -> list[str]:
    """The indices that fell by over a tenth up to the first catch, and by more than their noise."""
    first, names = min(data.by_year(data.catch)), []
    for series in (*data.of("index"), *data.of("biomass")):
        early = {year: value for year, value in data.by_year(series).items() if year <= first}
        if len(early) < 4:
            continue
        years, logs = np.array(list(early)) - first, np.log(list(early.values()))
        (slope, _), spread = np.polyfit(years, logs, 1, cov=True)
        if slope * np.ptp(years) < -0.1 and slope < -2.5 * np.sqrt(spread[0, 0]):
            names.append(series.name)
    return names


def _wrong_start(fit: Fit) -> Iterator[str]:
    estimate = fit.estimate
    if estimate.start != "unfished":
        return
    ranges = {"growth_rate": estimate.growth_rates, "carrying_capacity": estimate.capacities}
    try:
        other, _ = least_squares(fit.data, "estimated", 0, ranges, estimate.seed)
    except InputError:  # There are too few years for one more fitted number.
        return
    # Less a half, this is close to the exact F test even for a short series.
    spare = len(other.residuals) - len(other.problem.free) - len(other.indices) - 0.5
    if fit.sigma < 1e-4 or other.sigma > fit.sigma * np.exp(-_CLEARLY_BETTER / (2 * spare)):
        return
    yield msg(
        "The unfished start is doubtful. With the first year's stock estimated ({how}), "
        "the fit is clearly better: a residual s.d. of {better:.3f} against {worse:.3f}. The stock "
        "then starts at {first:.0%} of its unfished size, and is now {status:.0%} of the size that "
        "gives the largest lasting catch.",
        how=_ESTIMATING,
        better=other.sigma,
        worse=fit.sigma,
        first=other.biomass[0] / other.estimate.carrying_capacity,
        status=float(other.figures(other.point)["b_over_bmsy"]),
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


def _conflicts(indices: Sequence[Index]) -> Iterator[str]:
    for one, other in combinations(indices, 2):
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
