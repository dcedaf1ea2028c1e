"""The phrases by which a lesson file names charts, figures and checks."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from sim.analysis.calibration import errors
from sim.analysis.measure import Measure, YearlyRuns
from sim.analysis.options import Limit, Limits, movable
from sim.analysis.outcomes import measures_of, summary_measures
from sim.analysis.terms import Term
from sim.engine.ir.ops import Value
from sim.engine.series import Series
from sim.engine.settings.kinds import Number, Setting
from sim.scenarios.scenario import Scenario
from sim.spec.display import Chart, chart_of
from sim.spec.model import Model
from sim.text.errors import InputError, unknown_name
from sim.text.messages import filled, listed, lower, msg
from sim.text.units import unit_of

_OVER_YEARS: dict[str, tuple[Callable[..., Value], str]] = {
    "mean": (np.mean, msg("{chart}: mean, {years}")),
    "lowest": (np.min, msg("{chart}: lowest, {years}")),
    "highest": (np.max, msg("{chart}: highest, {years}")),
}
_SPAN = re.compile(r"(mean|lowest|highest) (\w+)(?: (\d{1,4})[-–](\d{1,4}))?")
_MOMENT = re.compile(r"(\w+) in (\d{1,4})")


@dataclass(frozen=True, kw_only=True)
class Reading(Measure):
    """A figure that is read off one chart, from the year `first` to the year `last`."""

    first: int
    last: int
    chart: Chart

    @property
    def states(self) -> tuple[str, ...]:
        return self.chart.states

    def shown(self, value: float) -> str:
        """A state goes by its name. A mean of states is none of them."""
        if value in range(len(self.states)) and not self.name.startswith("mean "):
            return self.states[int(value)]
        return super().shown(value)

    def states_in(self, scenario: Scenario) -> tuple[str, str]:
        """A label and each state of its years, as a lowest state means nothing to a reader."""
        run = scenario.run()
        inside = (run.years > self.first - 1e-9) & (run.years < self.last + 1e-9)
        found = dict.fromkeys(np.rint(run[self.chart.series][0, inside]).astype(int).tolist())
        span = Term("whole", self.first, self.last, self.first).span
        label = msg("{chart}, {years}", chart=self.chart.title, years=span)
        return (self.label if self.first == self.last else label), listed(
            (self.states[one] for one in found), "and"
        )


@dataclass(frozen=True)
class Near(Limit):
    """Holds if the figure rounds to the bound, as that was written."""

    within: float

    def excess(self, values: float) -> float:
        return abs(values - self.bound) - self.within

    def __str__(self) -> str:
        measure, bound = lower(self.measure.label), self.measure.shown(self.bound)
        return msg("{measure} about {bound}", measure=measure, bound=bound)


@dataclass(frozen=True)
class Lines:
    """A chart of each run, with other series of the same unit dashed beside it."""

    chart: Chart
    beside: tuple[Chart, ...] = ()


@dataclass(frozen=True)
class Curve:
    """A figure at every position of a slider."""

    measure: Measure
    slider: Number


def first_year(scenario: Scenario) -> int:
    """Charts begin here, as all runs are the same until the sliders act."""
    start = scenario.model.about.start_year
    return max(start, int(scenario.settings.get("policy_start", start)))


def check_last_year(scenario: Scenario, settings: Mapping[str, object]) -> None:
    """Runs that are drawn together have to end together."""
    if scenario.changed(settings).value("end_year") != scenario.value("end_year"):
        raise InputError(
            msg(
                "A run or a sketch cannot change the last year; set that under [scenario.settings]."
            )
        )


def _plain_chart(series: Series, model: Model) -> Chart:
    """A sum of money is in millions if the model draws it so year by year."""
    chart = chart_of(series)
    for other in model.about.charts:
        unit = unit_of(model.series[other.series].unit)
        if other.scale == 1e6 and unit.is_money and series.unit in (unit, unit.over_a_year):
            return replace(chart, unit=f"million {series.unit}", scale=1e6)
    return chart


class Vocabulary:
    """What one lesson can name. `titles` are its own words for charts."""

    def __init__(
        self,
        scenario: Scenario,
        term: Term,
        titles: Mapping[str, str],
        sliders: Sequence[Setting] = (),
    ) -> None:
        self.scenario, model = scenario, scenario.model
        self.sliders = {one.name: one for one in sliders if isinstance(one, Number)}
        self.charts = {name: _plain_chart(series, model) for name, series in model.series.items()}
        self.charts |= {chart.name: chart for chart in model.about.charts}
        for name, title in titles.items():
            self.charts[name] = replace(self.chart(name), title=title)
        # A lesson's checks on a model's own outcomes were written for the whole run.
        self.measures = (
            measures_of(scenario) | summary_measures(scenario, term) | _history_measures(scenario)
        )

    def chart(self, name: str) -> Chart:
        if name not in self.charts:
            raise unknown_name(msg("There is no chart called {name}"), name, self.charts)
        return self.charts[name]

    def _slider(self, name: str) -> Number:
        if name not in self.sliders:
            raise unknown_name(msg("The lesson has no slider called {name}"), name, self.sliders)
        return self.sliders[name]

    def picture(self, phrase: str) -> Lines | Curve:
        """`harvest`, `harvest and abc`, or `mean harvest 80-100 by effort`."""
        figure, by, name = phrase.rpartition(" by ")
        if by:
            if not movable(slider := self._slider(name)):
                raise InputError(msg("No curve can be drawn along {name}.", name=name))
            return Curve(self.measure(figure), slider)
        chart, *beside = map(self.chart, phrase.split(" and "))
        if beside and any(
            (one.unit, one.scale) != (chart.unit, chart.scale) or one.states or one.against
            for one in (chart, *beside)
        ):
            raise InputError(
                msg("“{chart}” must join lines over time that have the same unit.", chart=phrase)
            )
        return Lines(chart, tuple(beside))

    def measure(self, phrase: str) -> Measure:
        """`mean_catch`, `mean harvest 80-100`, `biomass in 1990`, `slider effort`."""
        if phrase.startswith("slider "):
            return _position(phrase, self._slider(phrase.removeprefix("slider ")))
        start, end = first_year(self.scenario), self.scenario.value("end_year")
        if found := _SPAN.fullmatch(phrase):
            (reduce, words), name = _OVER_YEARS[found[1]], found[2]
            first, last = int(found[3] or start), int(found[4] or end)
        elif found := _MOMENT.fullmatch(phrase):
            reduce, name, first, last = np.mean, found[1], int(found[2]), int(found[2])
            words = msg("{chart} in {year}") if start else msg("{chart} in year {year}")
        elif phrase in self.measures:
            return self.measures[phrase]
        else:
            raise unknown_name(msg("There is no measure called {name}"), phrase, self.measures)
        if not start <= first <= last <= end:
            raise InputError(
                msg(
                    "The years of “{figure}” must be in order, from {first} to {last}.",
                    figure=phrase,
                    first=start,
                    last=end,
                )
            )

        def of_each(yearly: YearlyRuns, _term: Term) -> Value:
            years = yearly.result.years
            inside = (years > first - 1e-9) & (years < last + 1e-9)
            if not inside.any():
                raise InputError(
                    msg("The run does not reach the years of “{figure}”.", figure=phrase)
                )
            return np.asarray(reduce(yearly.result[name][:, inside], axis=1))

        span = Term("whole", first, last, first).span
        label = filled(words, chart=self.chart(name).title, years=span, year=first)
        unit = self.scenario.model.series[name].unit
        return Reading(
            phrase,
            label,
            unit,
            None,
            "",
            (name,),
            of_each,
            first=first,
            last=last,
            chart=self.chart(name),
        )

    def checks(self, entries: list[object]) -> tuple[Limit, ...]:
        return tuple(limit for entry in entries for limit in self._check(entry))

    def _check(self, entry: object) -> tuple[Limit, ...]:
        found = re.fullmatch(r"([^<>=]+)([<>]=?|=)(.*)", " ".join(str(entry).split()))
        if not found:
            return _limits(self.measures, [entry])
        measure, sign, typed = self.measure(found[1].strip()), found[2], found[3].strip()
        (limit,) = _limits({"it": measure}, [f"it{'>' if sign == '=' else sign}{typed}"])
        if sign != "=":
            return (limit,)
        return (Near(measure, False, limit.bound, _rounding(typed, limit.bound)),)


def _position(name: str, slider: Number) -> Measure:
    def of_each(yearly: YearlyRuns, _term: Term) -> Value:
        value = yearly.result.settings[slider.name]
        return np.atleast_1d(np.inf if value is None else value).astype(float)

    return Measure(name, slider.label, slider.unit, None, "", (), of_each)


def _limits(measures: Mapping[str, Measure], entries: list[object]) -> tuple[Limit, ...]:
    return Limits("checks", msg("Checks"), (), measures=measures, suggested="", help="").check(
        entries
    )


def _rounding(typed: str, bound: float) -> float:
    """Half of the last digit that counts, but no more than a twentieth of the whole."""
    number = re.search(r"\d[\d,]*\.?\d*", typed)
    written = number[0].replace(",", "") if number else "0"
    digits = written.replace(".", "") if "." in written else written.rstrip("0")
    return abs(bound) * min(0.5 / max(float(digits or 0), 1), 0.05) + 1e-9


def _history_measures(scenario: Scenario) -> dict[str, Measure]:
    calibration = scenario.model.about.calibration
    if calibration is None:
        return {}

    def measure(name: str, label: str, fitted: bool) -> Measure:
        def of_each(yearly: YearlyRuns, _term: Term) -> Value:
            found = []
            for evidence in calibration.evidence:
                known = [year for year in evidence.values if year <= yearly.result.years[-1]]
                inside = [year for year in known if year <= calibration.years[1]]
                if inside and (years := inside if fitted else known[len(inside) :]):
                    found.append(errors(yearly.result, evidence, years, inside))
            return np.asarray(np.mean(found or [np.zeros(1)], axis=0))

        needs = tuple(evidence.series for evidence in calibration.evidence)
        return Measure(name, label, "share", "less", "", needs, of_each)

    last = calibration.years[1]
    both = (
        measure("fit_error", msg("Error up to {year}", year=last), True),
        measure("forecast_error", msg("Error after {year}", year=last), False),
    )
    return {one.name: one for one in both}
