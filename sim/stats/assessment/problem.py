"""A dataset and the user's choices, checked against each other. It is quick, and needs no numba."""

from dataclasses import dataclass

import numpy as np

from sim.data.dataset import Dataset
from sim.engine.ir.ops import Value
from sim.stats.assessment import catch_rules, priors
from sim.stats.assessment.choices import CATCH_ONLY, LIMITS, STATE_SPACE, Choices, called
from sim.stats.assessment.priors import Prior
from sim.stats.assessment.production import msy_share
from sim.stats.fit import Index, catch_of, indices_of
from sim.text.errors import InputError, quoted
from sim.text.messages import msg
from sim.text.numbers import rounded

FEWEST_YEARS = {STATE_SPACE: 5, CATCH_ONLY: 2 * catch_rules.EDGE_YEARS + 1}
FEWEST_INDEX_YEARS = 5
# The least share of K that a year can leave, and the shares at which the walls stand.
FLOORS = {STATE_SPACE: 0.001, CATCH_ONLY: 0.01}
WALLS = {STATE_SPACE: (0.02, 1.3), CATCH_ONLY: (0.011, 1.1)}
# A prior on the stock's size may be this many times the largest catch.
_MOST_TIMES_THE_CATCH = 1e6


@dataclass(frozen=True, eq=False)
class Problem:
    choices: Choices
    # Those with a catch.
    years: range
    reported: Value
    # Empty for catch-only. An index may reach the year after the last catch.
    indices: tuple[Index, ...]
    priors: dict[str, Prior]

    @property
    def catch(self) -> Value:
        """What the model takes as the catch, before its error."""
        return catch_rules.smoothed(self.reported) if self.choices.is_catch_only else self.reported

    @property
    def floor(self) -> float:
        return FLOORS[self.choices.method]


def methods_for(data: Dataset) -> list[str]:
    """Those that the data allow, the better first."""
    years = len(catch_of(data))
    has_index = _index_years(indices_of(data)) >= FEWEST_INDEX_YEARS
    return [
        method
        for method, fewest in FEWEST_YEARS.items()
        if years >= fewest and (has_index or method == CATCH_ONLY)
    ]


def check(data: Dataset, choices: Choices) -> Problem:
    catch = catch_of(data)
    if len(catch) < FEWEST_YEARS[choices.method]:
        raise InputError(
            msg(
                "There are too few years for the {method} method: it needs {needed} years of "
                "catch, and the data have {count}.",
                method=choices.method,
                needed=FEWEST_YEARS[choices.method],
                count=len(catch),
            )
        )
    indices = [] if choices.is_catch_only else indices_of(data)
    if not choices.is_catch_only:
        _check_indices(data, indices)
    years, reported = range(min(catch), max(catch) + 1), np.array(list(catch.values()), float)
    if reported.max() < LIMITS["k"][0]:
        raise InputError(msg("The catch is too small to work with; give it in a smaller unit."))
    resolved = priors.resolve(choices, years[0], reported)
    problem = Problem(choices, years, reported, tuple(indices), resolved)
    _check_size(problem)
    _check_stocks(problem)
    return problem


def _index_years(indices: list[Index]) -> int:
    return len({year for index in indices for year in index.values})


def _check_indices(data: Dataset, indices: list[Index]) -> None:
    if not indices:
        raise InputError(
            msg(
                "The state-space method needs an abundance index, biomass or effort, and {name} "
                "has none to use; add one, or choose the catch-only method.",
                name=quoted(data.name),
            )
        )
    if _index_years(indices) < FEWEST_INDEX_YEARS:
        raise InputError(
            msg(
                "There are too few years for the state-space method: it needs an index in {needed} "
                "years, and the data have {count}; add more, or choose the catch-only method.",
                needed=FEWEST_INDEX_YEARS,
                count=_index_years(indices),
            )
        )


def _check_size(problem: Problem) -> None:
    """Mostly catches a prior in another unit than the catch."""
    size = problem.priors.get("k") or problem.priors["msy"]
    if size.source != "user":
        return
    largest = float(problem.reported.max())
    capacity = size.high
    if size.name == "msy":
        capacity /= problem.priors["r"].low * msy_share(problem.choices.shape)
    if capacity < largest * problem.priors["catch"].low:
        raise InputError(
            msg(
                "The prior for {name} allows no stock that could supply a year's catch of "
                "{catch}; raise it, and give it in the unit of the catch.",
                name=called(size.name),
                catch=rounded(largest),
            )
        )
    if size.low > largest * _MOST_TIMES_THE_CATCH:
        raise InputError(
            msg(
                "The prior for {name} is over a million times the largest catch; give it in the "
                "unit of the catch.",
                name=called(size.name),
            )
        )


def _check_stocks(problem: Problem) -> None:
    least, most = WALLS[problem.choices.method]
    for prior in problem.priors.values():
        if prior.year is not None and (prior.high < least or prior.low > most):
            raise InputError(
                msg(
                    "The model keeps the stock between {least} and {most} of unfished, so the "
                    "prior for {name} must reach into that range.",
                    least=least,
                    most=most,
                    name=called(prior.name),
                )
            )
