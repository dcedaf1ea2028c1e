"""The priors that an assessment uses: the user's, and the defaults with whose each is."""

import math
from dataclasses import dataclass

import numpy as np

from sim.engine.ir.ops import Value
from sim.stats.assessment import catch_rules
from sim.stats.assessment.choices import (
    LABELS,
    RESILIENCES,
    Choices,
    Range,
    as_typed,
    called,
    year_named,
)
from sim.stats.assessment.distributions import Beta, Distribution, Lognormal, Spread
from sim.text.errors import InputError
from sim.text.flags import flag
from sim.text.messages import msg

SOURCES = {
    "user": msg("Your choice"),
    "resilience": msg("CMSY's range for the resilience that you chose"),
    "jabba": msg("JABBA's default"),
    "cmsy": msg("CMSY's rule, from the catch"),
    "cmsy++": msg("CMSY++'s default"),
}
_CURVE_POINTS = 200


@dataclass(frozen=True)
class Prior:
    # As `--prior` names it.
    name: str
    distribution: Distribution
    # Its 95% range: as it was given, if it was given as a range.
    low: float
    high: float
    # A key of SOURCES.
    source: str
    # Of a prior on the stock.
    year: int | None = None

    @property
    def label(self) -> str:
        if self.year is None:
            return LABELS[self.name]
        return msg("Stock in {year}, as a share of unfished", year=self.year)

    @property
    def whose(self) -> str:
        return SOURCES[self.source]

    @property
    def is_fixed(self) -> bool:
        return self.low == self.high

    @property
    def median(self) -> float:
        return self.low if self.is_fixed else self.distribution.quantile(0.5)

    def density(self, values: Value) -> Value:
        """At values above zero, for a prior that is not fixed."""
        return self.distribution.density(values)

    def curve(self) -> tuple[Value, Value]:
        """Values that span the middle 99% of it, and the density at each."""
        least, most = (self.distribution.quantile(share) for share in (0.005, 0.995))
        values = np.geomspace(least, most, _CURVE_POINTS)
        return values, self.density(values)


def resolve(choices: Choices, first_year: int, catch: Value) -> dict[str, Prior]:
    """By name: r, k or msy, the stock in the order of its years, then the catch and the sds."""
    given = choices.ranges

    def prior(name: str, default: Distribution) -> Prior:
        if name in given:
            return _ranged(name, given[name], "user")
        source = "cmsy++" if choices.is_catch_only else "jabba"
        return Prior(name, default, default.quantile(0.025), default.quantile(0.975), source)

    if choices.resilience and "r" not in given:
        rate = _ranged("r", RESILIENCES[choices.resilience], "resilience")
    elif choices.is_catch_only and "r" not in given:
        raise InputError(
            flag(
                msg(
                    "Catch alone cannot show how fast the stock grows; give its resilience (high, "
                    "medium, low or very-low, as FishBase lists it) or a prior for r."
                ),
                msg(
                    "Catch alone cannot show how fast the stock grows; answer “How fast does the "
                    "stock bounce back?”"
                ),
            )
        )
    else:
        rate = prior("r", Lognormal(0.2, 0.5))
    if "msy" in given or (choices.is_catch_only and "k" not in given):
        size = prior("msy", Lognormal(catch_rules.likely_msy(catch), 0.3))
    else:
        size = prior("k", Lognormal(8 * float(catch.max()), 0.833))
    stocks = _users_stocks(choices, range(first_year, first_year + len(catch)))
    if choices.is_catch_only:
        _add_cmsy_stocks(stocks, first_year, catch)
        errors = [prior("catch", Lognormal(1, 0.15)), prior("process_sd", Spread(4, 0.01))]
    else:
        first = Lognormal(0.9, 0.246)
        ends = first.quantile(0.025), first.quantile(0.975)
        stocks.setdefault(first_year, Prior("stock_first", first, *ends, "jabba", first_year))
        errors = [
            prior("catch", Lognormal(1, 0.1)),
            prior("process_sd", Spread(4, 0.01, wall=0.2)),
            prior("index_sd", Spread(0.001, 0.001, least=0.1, wall=1)),
        ]
    return {one.name: one for one in (rate, size, *map(stocks.get, sorted(stocks)), *errors) if one}


def implied_capacity(rate: Lognormal, msy: Lognormal, msy_share: float) -> Lognormal:
    """The prior on K that follows from those on r and MSY."""
    return Lognormal(msy.median / rate.median / msy_share, math.hypot(rate.log_sd, msy.log_sd))


def _ranged(name: str, ends: Range, source: str, year: int | None = None) -> Prior:
    family = Spread if name.endswith("_sd") and ends[0] < ends[1] else Lognormal
    return Prior(name, family.between(*ends), *ends, source, year)


def _share(name: str, ends: Range, source: str, year: int) -> Prior:
    beta = Beta.between(*ends)
    # Otherwise the density has no top: it rises without end towards an unfished stock.
    if beta.b <= 1 and sum(ends) > 1:
        raise InputError(
            msg(
                "The prior for {name} is too close to 1; for a barely fished stock give {ends}.",
                name=called(name),
                ends=as_typed(0.75, 1),
            )
        )
    return Prior(name, beta, *ends, source, year)


def _users_stocks(choices: Choices, years: range) -> dict[int, Prior]:
    ends_named = {years[0]: "stock_first", years[-1]: "stock_last"}
    years_named = {name: year for year, name in ends_named.items()}
    stocks: dict[int, Prior] = {}
    for name, ends in choices.ranges.items():
        year = years_named.get(name, year_named(name))
        if year is None:
            continue
        if year not in years:
            shown = msg("for the stock in {year}", year=year)
            raise InputError(
                msg(
                    "The prior {name} is for a year with no catch; choose one from {first} to "
                    "{last}.",
                    name=flag(name, shown),
                    first=years[0],
                    last=years[-1],
                )
            )
        if year in stocks:
            raise InputError(
                msg("There are two priors for the stock in {year}; keep one.", year=year)
            )
        make = _share if choices.is_catch_only else _ranged
        stocks[year] = make(ends_named.get(year, name), ends, "user", year)
    return stocks


def _add_cmsy_stocks(stocks: dict[int, Prior], first_year: int, catch: Value) -> None:
    last_year = first_year + len(catch) - 1
    for name, ends, year in (
        ("stock_first", catch_rules.first_range(first_year), first_year),
        ("stock_last", catch_rules.last_range(catch), last_year),
    ):
        stocks.setdefault(year, _share(name, ends, "cmsy", year))
    if len(stocks) == 2:
        first = stocks[first_year]
        step, ends = catch_rules.middle_range(catch, (first.low, first.high))
        year = first_year + step
        stocks[year] = _share(f"stock_{year}", ends, "cmsy", year)
