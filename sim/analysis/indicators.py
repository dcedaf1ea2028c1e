"""Numbers that sum up many futures of any model, over a span of years."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, Literal

import numpy as np

from sim.engine.ir.ops import Value, divide
from sim.engine.result import Result
from sim.scenarios.scenario import Scenario
from sim.spec.model import Model
from sim.spec.roles import FishStock, Roles
from sim.text.messages import filled, msg
from sim.text.numbers import amount, formatted
from sim.text.units import unit_of

# For the models that have no discount rate of their own.
DISCOUNT_RATE = 0.05
TERMS: dict[str, str] = {
    "whole": msg("All the years"),
    "short": msg("Short term"),
    "medium": msg("Medium term"),
    "long": msg("Long term"),
}
_SHORT, _MEDIUM = 5, 15


@dataclass(frozen=True)
class Term:
    """The years from `first` to `last`, both lived in full, of a policy that began in `origin`."""

    name: str
    first: int
    last: int
    origin: int

    @property
    def label(self) -> str:
        years = self._ends if self.name == "whole" else self.span
        return msg("{term}, {years}", term=TERMS[self.name], years=years)

    @property
    def span(self) -> str:
        """Years counted from the start of a run are called years, as they do not look like any."""
        if self.last > 999:
            return self._ends
        return msg("years {first}–{last}", first=self.first, last=self.last)

    @property
    def _ends(self) -> str:
        return msg("{first}–{last}", first=self.first, last=self.last)


def terms_of(scenarios: Sequence[Scenario]) -> dict[str, Term]:
    """Those that the run reaches. They count from when the first of the policies starts."""
    model = scenarios[0].model
    last = scenarios[0].value("end_year") - (not model.about.whole_years)
    timing = {"end_year", "seed", *model.about.kept_by_baseline}
    acting = [one for one in scenarios if one.departures.keys() - timing]
    usual = (
        model.settings["policy_start"].default
        if "policy_start" in model.settings
        else model.about.start_year
    )
    origin = min(
        min((one.settings.get("policy_start", usual) for one in acting), default=usual), last
    )
    spans = {
        "whole": (origin, last),
        "short": (origin, min(origin + _SHORT - 1, last)),
        "medium": (origin + _SHORT, min(origin + _MEDIUM - 1, last)),
        "long": (origin + _MEDIUM, last),
    }
    return {name: Term(name, *span, origin) for name, span in spans.items() if span[0] <= span[1]}


class YearlyRuns:
    """A batch of runs, read by whole years."""

    def __init__(self, model: Model, result: Result) -> None:
        self.result, self.roles = result, model.about.roles
        self.start, self._whole_years = model.about.start_year, model.about.whole_years
        self.per_year = round(1 / result.settings.get("time_step", 1))

    def status(self, stock: FishStock) -> Value:
        """After each step that was lived."""
        status = self.result[stock.status]
        return status if self._whole_years else status[:, 1:]

    def steps(self, term: Term) -> slice:
        return slice(*((y - self.start) * self.per_year for y in (term.first, term.last + 1)))

    def yearly(self, series: str, term: Term) -> Value:
        values = self.result[series][:, self.steps(term)]
        return np.asarray(values.reshape(len(values), -1, self.per_year).mean(axis=2))

    def mean(self, series: str, term: Term) -> Value:
        return np.asarray(self.result[series][:, self.steps(term)].mean(axis=1))

    def final_status(self, stock: FishStock, term: Term) -> Value:
        return self.status(stock)[:, self.steps(term).stop - 1]

    def stays_above_limit(self, stock: FishStock, term: Term) -> Value:
        lowest = self.status(stock)[:, self.steps(term)].min(axis=1)
        return np.asarray(lowest >= stock.points.limit, float)

    def has_collapsed(self, stock: FishStock, term: Term) -> Value:
        return np.asarray(self.final_status(stock, term) < stock.points.collapse, float)

    def years_to_rebuild(self, stock: FishStock, term: Term) -> Value:
        """Infinite where the run ends first."""
        steps = self.steps(term)
        # A stock that settles on the target from below has reached it, for any purpose.
        below = self.status(stock)[:, steps.start :] < 0.99 * stock.points.target
        fell = below.argmax(axis=1)
        back = ~below & (np.arange(below.shape[1]) > fell[:, None])
        years = np.where(back.any(axis=1), (back.argmax(axis=1) - fell) / self.per_year, np.inf)
        return np.where(below[:, : steps.stop - steps.start].any(axis=1), years, 0.0)

    def catch_swing(self, term: Term) -> Value:
        from_year_before = Term(term.name, max(term.first - 1, self.start), term.last, term.origin)
        catch = self.yearly(self.roles.catch, from_year_before)
        total = (catch[:, 1:] + catch[:, :-1]).sum(axis=1) / 2
        return divide(np.abs(np.diff(catch)).sum(axis=1), total, 0)

    def revenue_value(self, term: Term) -> Value:
        rate = np.reshape(self.result.settings.get("discount_rate", DISCOUNT_RATE), (-1, 1))
        waited = np.arange(term.first, term.last + 1.0) - term.origin
        revenue = self.yearly(self.roles.revenue, term)
        return np.asarray((revenue / (1.0 + rate) ** waited).sum(axis=1))

    def pressure(self, stock: FishStock, term: Term) -> Value:
        """Each year's harvest rate, as a multiple of the proper one."""
        rate = divide(self.yearly(stock.catch, term), self.yearly(stock.exploited, term), 0)
        declared = stock.points.proper_rate
        proper: Any = declared(self.result.settings) if callable(declared) else declared
        return divide(rate, np.reshape(proper, (-1, 1)), 0)


@dataclass(frozen=True)
class Measure:
    name: str
    label: str
    unit: str
    better: Literal["more", "less"] | None
    definition: str
    needs: tuple[str, ...]
    of_each: Callable[[YearlyRuns, Term], Value]
    # From (..., futures) to (...).
    combine: Callable[[Value], Value] = lambda values: np.asarray(values.mean(axis=-1))
    # The value that stands for "not within the run".
    never: float = np.inf

    def __post_init__(self) -> None:
        object.__setattr__(self, "unit", unit_of(self.unit))

    @property
    def is_share(self) -> bool:
        return unit_of(self.unit).is_share

    def shown(self, value: float) -> str:
        if value >= self.never:
            return msg("not by the end")
        return share_in_words(value) if self.is_share else amount(self.coarse(value), self.unit)

    def coarse(self, value: float) -> float:
        """Years to rebuild go to a tenth, but not to 0, which means that none were needed."""
        if 0 < value < self.never < np.inf:
            return max(0.1, round(value, 1))
        return value


def share_in_words(share: float) -> str:
    """With a decimal near either end, so that a small chance does not read as none."""
    return formatted(share, ".1%" if 0 < min(share, 1 - share) < 0.095 else ".0%")


def _middle(values: Value) -> Value:
    """A median that is always one of the values, so that it never blends in a "never"."""
    return np.asarray(np.quantile(values, 0.5, axis=-1, method="higher"))


def indicators(model: Model, settings: Mapping[str, Any]) -> dict[str, Measure]:
    """Those that the model's roles allow."""
    end = settings.get("end_year", model.settings["end_year"].default)
    risks = _risks(model.about.roles, never=end - model.about.start_year + 2)
    return {measure.name: measure for measure in (*risks, *_yields(model))}


def _risks(roles: Roles, never: float) -> Iterator[Measure]:
    each = [_risks_of(stock, never) for stock in roles.stocks]
    if roles.has_several_stocks:
        words = _worst_stock_words(roles)
        for same in zip(*each, strict=True):
            yield _worst_of(same, *words[same[0].name])
    for stock, measures in zip(roles.stocks, each, strict=True):
        for one in measures:
            yield replace(
                one, name=roles.named(one.name, stock), label=roles.titled(one.label, stock)
            )


def _risks_of(stock: FishStock, never: float) -> tuple[Measure, ...]:
    points, status = stock.points, (stock.status,)

    def level(share: float) -> str:
        return points.reference if share == 1 else points.level(share)

    # fmt: off
    return (
        Measure("above_limit", msg("Chance of staying above the limit"), "share", "more",
                msg("The share of futures in which the stock is never below {level}.",
                    level=level(points.limit)),
                status, lambda yearly, term: yearly.stays_above_limit(stock, term)),
        Measure("collapse", msg("Chance of collapse"), "share", "less",
                msg("The share of futures that end the term below {level}.",
                    level=level(points.collapse)),
                status, lambda yearly, term: yearly.has_collapsed(stock, term)),
        Measure("years_to_rebuild", msg("Years to rebuild"), "years", "less",
                msg("From when the stock is first below {level} in the term until it is back "
                    "within 1% of that, even after the term; 0 if it is never below. The median "
                    "future.", level=level(points.target)),
                status,
                lambda yearly, term: np.minimum(yearly.years_to_rebuild(stock, term), never),
                _middle, never),
        Measure("final_status", msg("Stock at the end"), "share", "more",
                msg("The stock at the end of the term, as a share of {reference}.",
                    reference=points.reference),
                status, lambda yearly, term: yearly.final_status(stock, term)),
    )
    # fmt: on


def _worst_stock_words(roles: Roles) -> dict[str, tuple[str, str]]:
    return {
        "above_limit": (
            msg("Chance that every stock stays above its limit"),
            msg("The share of futures in which no stock is ever below its own limit."),
        ),
        "collapse": (
            msg("Chance that any stock collapses"),
            msg("The share of futures in which one stock or more ends the term collapsed."),
        ),
        "years_to_rebuild": (
            msg("Years to rebuild the slowest stock"),
            msg("In each future, the longest that any stock takes to rebuild. The median future."),
        ),
        "final_status": (
            msg("Lowest stock at the end"),
            msg(
                "In each future, the lowest of the stocks at the end of the term, as a share of "
                "{reference}.",
                reference=roles.reference,
            ),
        ),
    }


def _worst_of(same: Sequence[Measure], label: str, definition: str) -> Measure:
    """Future by future, so that it is never kinder than the figure of any one stock."""
    worst = np.min if same[0].better == "more" else np.max

    def of_each(yearly: YearlyRuns, term: Term) -> Value:
        return np.asarray(worst([one.of_each(yearly, term) for one in same], axis=0))

    needs = tuple(name for one in same for name in one.needs)
    return replace(same[0], label=label, definition=definition, needs=needs, of_each=of_each)


def _yields(model: Model) -> Iterator[Measure]:
    roles = model.about.roles

    def mean_of(series: str) -> Callable[[YearlyRuns, Term], Value]:
        return lambda yearly, term: yearly.mean(series, term)

    # fmt: off
    if catch := roles.catch:
        yield Measure("mean_catch", msg("Mean catch"), model.series[catch].unit, "more",
                      msg("The yearly catch, averaged."), (catch,), mean_of(catch))
        yield Measure("catch_swing", msg("Catch stability: yearly swing"), "share", "less",
                      msg("The average change in catch from one year to the next, as a share of "
                          "the catch."), (catch,), YearlyRuns.catch_swing)
    if revenue := roles.revenue:
        yield Measure("mean_revenue", msg("Mean revenue"), "$ a year", "more",
                      msg("The yearly revenue, averaged, in {dollars}.", dollars=roles.dollars),
                      (revenue,), mean_of(revenue))
        yield Measure("revenue_value", msg("Present value of revenue"), "$", "more",
                      _discounting(model), (revenue,), YearlyRuns.revenue_value)
    if fleet := roles.fleet:
        yield Measure("mean_fleet", msg("Mean fleet"), model.series[fleet].unit, None,
                      msg("The size of the fleet, averaged."), (fleet,), mean_of(fleet))
    if jobs := roles.jobs:
        yield Measure("mean_jobs", msg("Mean jobs"), model.series[jobs].unit, "more",
                      msg("The number of jobs, averaged."), (jobs,), mean_of(jobs))
    # fmt: on


def _discounting(model: Model) -> str:
    dollars = model.about.roles.dollars
    if "discount_rate" in model.settings:
        return msg(
            "The term's revenue in {dollars}, discounted at the model's discount rate a year to "
            "the first year of the short term.",
            dollars=dollars,
        )
    return msg(
        "The term's revenue in {dollars}, discounted at {rate:.0%} a year to the first year of "
        "the short term.",
        dollars=dollars,
        rate=DISCOUNT_RATE,
    )


def outcomes(model: Model, settings: Mapping[str, Any]) -> dict[str, Measure]:
    """The model's own summary figures, which always cover the whole run."""
    end = settings.get("end_year", model.settings["end_year"].default)

    def reader(name: str) -> Callable[[YearlyRuns, Term], Value]:
        return lambda yearly, _term: yearly.result.summary[name]

    return {
        one.name: Measure(
            one.name, filled(one.label, end_year=end), one.unit, one.better, one.help,
            (one.series,), reader(one.name),
        )
        for one in model.about.outcomes
    }  # fmt: skip


def measures_of(scenario: Scenario) -> dict[str, Measure]:
    model, settings = scenario.model, scenario.settings
    return outcomes(model, settings) | indicators(model, settings)


def counterweight(measures: Mapping[str, Measure], goal: str, *usual: str) -> Measure | None:
    """What to weigh a goal against: the first of `usual` that there is, or else any other aim."""
    others = (measures[name] for name in (*usual, *measures) if name in measures and name != goal)
    return next((one for one in others if one.better), None)
