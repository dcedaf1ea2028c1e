"""Numbers that sum up many futures of any model, over a span of years."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal

import numpy as np

from sim.engine.ir.ops import Value, divide
from sim.engine.result import Result
from sim.scenarios.scenario import Scenario
from sim.spec.model import Model
from sim.spec.reference_points import ReferencePoints
from sim.text.errors import InputError
from sim.text.numbers import amount

# For the models that have no discount rate of their own.
DISCOUNT_RATE = 0.05
TERMS = {
    "whole": "All the years",
    "short": "Short term",
    "medium": "Medium term",
    "long": "Long term",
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
        span = self.span.removeprefix("years ") if self.name == "whole" else self.span
        return f"{TERMS[self.name]}, {span}"

    @property
    def span(self) -> str:
        return f"{'' if self.last > 999 else 'years '}{self.first}–{self.last}"


def reference_points_of(model: Model) -> ReferencePoints:
    if model.about.reference_points is None:
        raise InputError(f"{model.id} has no reference points, so it cannot be analysed; add them.")
    return model.about.reference_points


def terms_of(scenarios: Sequence[Scenario]) -> dict[str, Term]:
    """Those that the run reaches. They count from when the first of the policies starts."""
    model = scenarios[0].model
    last = scenarios[0].value("end_year") - (not reference_points_of(model).whole_years)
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
        self.result, self.reference_points = result, reference_points_of(model)
        self.start = model.about.start_year
        self.per_year = round(1 / result.settings.get("time_step", 1))

    @cached_property
    def status(self) -> Value:
        """After each step that was lived."""
        status = self.result["stock_status"]
        return status if self.reference_points.whole_years else status[:, 1:]

    def steps(self, term: Term) -> slice:
        return slice(*((y - self.start) * self.per_year for y in (term.first, term.last + 1)))

    def yearly(self, series: str, term: Term) -> Value:
        values = self.result[series][:, self.steps(term)]
        return np.asarray(values.reshape(len(values), -1, self.per_year).mean(axis=2))

    def mean(self, series: str, term: Term) -> Value:
        return np.asarray(self.result[series][:, self.steps(term)].mean(axis=1))

    def final_status(self, term: Term) -> Value:
        return self.status[:, self.steps(term).stop - 1]

    def stays_above_limit(self, term: Term) -> Value:
        return np.asarray(
            self.status[:, self.steps(term)].min(axis=1) >= self.reference_points.limit, float
        )

    def has_collapsed(self, term: Term) -> Value:
        return np.asarray(self.final_status(term) < self.reference_points.collapse, float)

    def years_to_rebuild(self, term: Term) -> Value:
        """Infinite where the run ends first."""
        steps = self.steps(term)
        # A stock that settles on the target from below has reached it, for any purpose.
        below = self.status[:, steps.start :] < 0.99 * self.reference_points.target
        fell = below.argmax(axis=1)
        back = ~below & (np.arange(below.shape[1]) > fell[:, None])
        years = np.where(back.any(axis=1), (back.argmax(axis=1) - fell) / self.per_year, np.inf)
        return np.where(below[:, : steps.stop - steps.start].any(axis=1), years, 0.0)

    def catch_swing(self, term: Term) -> Value:
        from_year_before = Term(term.name, max(term.first - 1, self.start), term.last, term.origin)
        catch = self.yearly("harvest", from_year_before)
        total = (catch[:, 1:] + catch[:, :-1]).sum(axis=1) / 2
        return divide(np.abs(np.diff(catch)).sum(axis=1), total, 0)

    def revenue_value(self, term: Term) -> Value:
        rate = np.reshape(self.result.settings.get("discount_rate", DISCOUNT_RATE), (-1, 1))
        waited = np.arange(term.first, term.last + 1.0) - term.origin
        return np.asarray((self.yearly("revenue", term) / (1.0 + rate) ** waited).sum(axis=1))

    def pressure(self, term: Term) -> Value:
        """Each year's harvest rate, as a multiple of the proper one."""
        rate = divide(
            self.yearly("harvest", term), self.yearly(self.reference_points.exploited, term), 0
        )
        proper = np.reshape(self.reference_points.proper_rate(self.result.settings), (-1, 1))
        return divide(rate, proper, 0)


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

    def shown(self, value: float) -> str:
        if value >= self.never:
            return "not by the end"
        if self.unit == "share" and 0 < min(value, 1 - value) < 0.095:
            return f"{value:.1%}"
        return amount(value, self.unit)


def _middle(values: Value) -> Value:
    """A median that is always one of the values, so that it never blends in a "never"."""
    return np.asarray(np.quantile(values, 0.5, axis=-1, method="higher"))


def indicators(model: Model, settings: Mapping[str, Any]) -> dict[str, Measure]:
    points, status = reference_points_of(model), ("stock_status",)
    catch_unit, fleet_unit = model.series["harvest"].unit, model.series[points.fleet].unit
    end = settings.get("end_year", model.settings["end_year"].default)
    never = end - model.about.start_year + 2
    rate = (
        "the model's discount rate" if "discount_rate" in model.settings else f"{DISCOUNT_RATE:.0%}"
    )

    def level(share: float) -> str:
        return points.reference if share == 1 else f"{share:.0%} of {points.reference}"

    # fmt: off
    measures = (
        Measure("above_limit", "Chance of staying above the limit", "share", "more",
                f"The share of futures in which the stock is never below {level(points.limit)}.",
                status, YearlyRuns.stays_above_limit),
        Measure("collapse", "Chance of collapse", "share", "less",
                f"The share of futures that end the term below {level(points.collapse)}.",
                status, YearlyRuns.has_collapsed),
        Measure("years_to_rebuild", "Years to rebuild", "years", "less",
                f"From when the stock is first below {level(points.target)} in the term until it "
                "is back within 1% of that, even after the term; 0 if it is never below. The "
                "median future.",
                status, lambda yearly, term: np.minimum(yearly.years_to_rebuild(term), never),
                _middle, never),
        Measure("final_status", "Stock at the end", "share", "more",
                f"The stock at the end of the term, as a share of {points.reference}.",
                status, YearlyRuns.final_status),
        Measure("mean_catch", "Mean catch", catch_unit, "more", "The yearly catch, averaged.",
                ("harvest",), lambda yearly, term: yearly.mean("harvest", term)),
        Measure("catch_swing", "Catch stability: yearly swing", "share", "less",
                "The average change in catch from one year to the next, as a share of the catch.",
                ("harvest",), YearlyRuns.catch_swing),
        Measure("mean_revenue", "Mean revenue", "$ a year", "more",
                f"The yearly revenue, averaged, in {points.dollars}.",
                ("revenue",), lambda yearly, term: yearly.mean("revenue", term)),
        Measure("revenue_value", "Present value of revenue", "$", "more",
                f"The term's revenue in {points.dollars}, discounted at {rate} a year to the "
                "first year of the short term.",
                ("revenue",), YearlyRuns.revenue_value),
        Measure("mean_fleet", "Mean fleet", fleet_unit, None, "The size of the fleet, averaged.",
                (points.fleet,), lambda yearly, term: yearly.mean(points.fleet, term)),
    )
    # fmt: on
    return {measure.name: measure for measure in measures}


def outcomes(model: Model, settings: Mapping[str, Any]) -> dict[str, Measure]:
    """The model's own summary figures, which always cover the whole run."""
    end = settings.get("end_year", model.settings["end_year"].default)

    def reader(name: str) -> Callable[[YearlyRuns, Term], Value]:
        return lambda yearly, _term: yearly.result.summary[name]

    return {
        one.name: Measure(
            one.name, one.label.format(end_year=end), one.unit, one.better, one.help,
            (one.series,), reader(one.name),
        )
        for one in model.about.outcomes
    }  # fmt: skip


def measures_of(scenario: Scenario) -> dict[str, Measure]:
    model, settings = scenario.model, scenario.settings
    return outcomes(model, settings) | indicators(model, settings)
