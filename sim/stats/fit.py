"""A dataset's Schaefer fit: what is stored of it, and all that follows from that."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass
from functools import cached_property
from typing import Any

import numpy as np

from sim.data.dataset import LARGEST, Dataset
from sim.engine.ir.ops import Value
from sim.stats import estimator
from sim.text.errors import InputError, quoted
from sim.text.flags import flag
from sim.text.messages import msg

GROWTH_RATES = (0.01, 1.5)
# As multiples of the largest catch, and of the carrying capacity.
CAPACITIES, FIRST_SHARES = (1, 1000), (0.05, 1.5)
STARTS = ("unfished", "estimated", "set")
RECENT_YEARS = 3


@dataclass(frozen=True)
class Index:
    name: str
    values: dict[int, float]


@dataclass(frozen=True)
class Estimate:
    """What a scenario stores. The bootstrap is worked out again from it and the data."""

    growth_rate: float
    carrying_capacity: float
    initial_biomass: float
    start: str
    growth_rates: tuple[float, float]
    capacities: tuple[float, float]
    seed: int = 0

    def to_document(self) -> dict[str, Any]:
        return {name: list(v) if isinstance(v, tuple) else v for name, v in asdict(self).items()}


def estimate_from(document: Any) -> Estimate:
    try:
        fields: dict[str, Any] = {
            n: tuple(v) if isinstance(v, list) else v for n, v in document.items()
        }
        estimate = Estimate(**fields)
        (slowest, fastest), (least, most) = estimate.growth_rates, estimate.capacities
        sound = (
            0 < slowest <= estimate.growth_rate <= fastest <= 2
            and 0 < least <= estimate.carrying_capacity <= most <= LARGEST
            and 0 < estimate.initial_biomass <= LARGEST
            and estimate.start in STARTS
            and estimate.seed in range(2**32)
        )
    except (AttributeError, TypeError, ValueError):
        sound = False
    if not sound:
        raise InputError(msg("Its fit is damaged; fit the data again on Your data."))
    return estimate


def catch_of(data: Dataset) -> dict[int, float]:
    catch = data.by_year(data.catch)
    if missing := sorted(set(range(min(catch), max(catch))) - set(catch)):
        raise InputError(msg("There is a gap in the catch at {year}; fill it in.", year=missing[0]))
    if not any(catch.values()):
        raise InputError(
            msg("The catch is zero in every year, so nothing can be fitted; check the column.")
        )
    return catch


def indices_of(data: Dataset) -> list[Index]:
    """What tells of the stock's ups and downs: its indices, or else its biomass, or else its catch
    per unit of effort. An index needs two years that the catch reaches."""
    catch = data.by_year(data.catch)
    rates: list[tuple[str, dict[int, float]]] = [
        (
            msg("Catch ÷ {effort}", effort=one.name),
            {y: catch[y] / e for y, e in data.by_year(one).items() if e and catch.get(y)},
        )
        for one in data.of("effort")
    ]
    given = (
        [(one.name, data.by_year(one)) for one in data.of(role)] for role in ("index", "biomass")
    )
    for kind in (*given, rates):
        reached = [
            Index(
                name,
                {year: v for year, v in values.items() if min(catch) <= year <= max(catch) + 1},
            )
            for name, values in kind
        ]
        if usable := [index for index in reached if len(index.values) > 1]:
            return usable
    return []


def suits_least_squares(data: Dataset) -> bool:
    """Whether there are enough index values to fit r and K."""
    try:
        _problem(data, "unfished", 0, (1, 2), (1, 2))
    except InputError:
        return False
    return True


def _problem(
    data: Dataset, start: str, first_biomass: float, rates: Any, capacities: Any
) -> estimator.Problem:
    catch, indices = catch_of(data), indices_of(data)
    if not indices:
        # Translators: this is typed, so keep it in English.
        typed = msg("--method catch-only")
        how = flag(typed, msg("under “For experts”"))
        raise InputError(
            msg(
                "Nothing can be fitted to {name} by least squares, as catch alone cannot tell a "
                "large stock from a small one; add an abundance index, biomass or effort for two "
                "or more years, or use the catch-only method ({how}).",
                how=how,
                name=quoted(data.name),
            )
        )
    rows = [
        (year - min(catch), place, v)
        for place, one in enumerate(indices)
        for year, v in one.values.items()
    ]
    steps, places, values = np.array(rows).T
    shares = FIRST_SHARES if start == "estimated" else (1, 1)
    problem = estimator.Problem(
        np.array(list(catch.values())),
        steps.astype(np.intp),
        places.astype(np.intp),
        np.log(values),
        np.log(np.array([rates, capacities, shares], dtype=np.float64)).T,
        first_biomass if start == "set" else None,
    )
    needed = len(problem.free) + len(indices) + 1
    if len(rows) < needed:
        raise InputError(
            msg(
                "There are too few years to fit: {count} index values, and {needed} are needed.",
                count=len(rows),
                needed=needed,
            )
        )
    return problem


class Fit:
    def __init__(self, data: Dataset, estimate: Estimate) -> None:
        self.data, self.estimate = data, estimate
        self.problem = _problem(
            data,
            estimate.start,
            estimate.initial_biomass,
            estimate.growth_rates,
            estimate.capacities,
        )
        self.catch, self.indices = catch_of(data), indices_of(data)
        share = (
            estimate.initial_biomass / estimate.carrying_capacity
            if estimate.start == "estimated"
            else 1
        )
        self.point = np.log([estimate.growth_rate, estimate.carrying_capacity, share])
        self.biomass = self.problem.biomass(self.point)
        if np.isnan(self.biomass[-1]):
            raise InputError(
                msg("Its fit cannot supply its catch; fit the data again on Your data.")
            )
        # The last of these is today: the start of the year after the last catch.
        self.years = np.arange(min(self.catch), max(self.catch) + 2)
        self.residuals = self.problem.residuals(self.point)
        self.catchabilities = np.exp(self.problem.log_catchabilities(self.problem.gaps(self.point)))

    @cached_property
    def replicates(self) -> Value:
        return estimator.bootstrap(self.problem, self.point, self.estimate.seed)

    @property
    def sigma(self) -> float:
        return float(np.sqrt((self.residuals**2).mean()))

    @property
    def error(self) -> float:
        """The mean absolute relative error against the indices."""
        return float(np.abs(np.exp(-self.residuals) - 1).mean())

    def figures(self, points: Value) -> dict[str, Value]:
        rate, capacity, first = self.problem.parameters(points)
        stock = self.problem.biomass(points)
        return {
            "growth_rate": rate,
            "carrying_capacity": capacity,
            "initial_biomass": first,
            "msy": rate * capacity / 4,
            "bmsy": capacity / 2,
            "fmsy": rate / 2,
            "biomass": stock[..., -1],
            "b_over_bmsy": stock[..., -1] / (capacity / 2),
            "f_over_fmsy": self.problem.catch[-1] / stock[..., -2] / (rate / 2),
        }

    def recent_rate(self, points: Value) -> Value:
        """The share of the stock that the last few years took."""
        rates = self.problem.catch / self.problem.biomass(points)[..., :-1]
        return np.asarray(rates[..., -RECENT_YEARS:].mean(axis=-1))


def fit(
    data: Dataset, start: str, first_biomass: float, ranges: Mapping[str, Any], seed: int
) -> tuple[Fit, bool]:
    """Also says whether a stock on the edge of the ranges would fit as well."""
    largest = max(catch_of(data).values())
    rates = ranges.get("growth_rate", GROWTH_RATES)
    capacities = ranges.get(
        "carrying_capacity", [min(times * largest, LARGEST) for times in CAPACITIES]
    )
    problem = _problem(data, start, first_biomass, rates, capacities)
    found = estimator.best_points(problem)
    if found is None:
        raise InputError(
            msg(
                "No stock within the ranges can supply this catch; raise the first biomass, or "
                "widen the ranges."
            )
        )
    rate, capacity, first = (float(value) for value in problem.parameters(found[0]))
    rate, capacity = float(np.clip(rate, *rates)), float(np.clip(capacity, *capacities))
    first = capacity if start == "unfished" else min(first, LARGEST)
    estimate = Estimate(rate, capacity, first, start, tuple(rates), tuple(capacities), seed)
    return Fit(data, estimate), found[1] is not None
