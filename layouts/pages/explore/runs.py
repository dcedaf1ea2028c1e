"""The runs that are on the charts together."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal, TypeAlias

from layouts.pages.explore.spread import Spread, median, spread, summary_of
from sim.analysis.outcomes import headline_measures
from sim.analysis.terms import Term, terms_of
from sim.engine.ir.ops import Value
from sim.engine.result import Result
from sim.scenarios.links import from_link, to_link
from sim.scenarios.names import names_of, setting_in_words
from sim.scenarios.scenario import MOST_VARIED, Scenario
from sim.spec.futures import added_luck
from sim.text.errors import InputError
from sim.text.messages import msg

MOST_PINS = 4
MOST_STEPS_IN_FUTURES = 5000

Role: TypeAlias = Literal["current", "baseline", "pinned", "varied"]


@dataclass(frozen=True)
class Run:
    label: str
    role: Role
    # One run, or the median of its futures.
    result: Result
    # Each outcome, in the one run or in every future. Only this run and the baseline have any.
    summary: Mapping[str, Value]
    # Its place among runs of the same role, which picks its colour.
    place: int = 0
    futures: Spread | None = None


@dataclass(frozen=True)
class Runs:
    scenario: Scenario
    current: Run
    baseline: Run
    others: tuple[Run, ...]
    # The scenario run once, with every series.
    single: Result
    # Whether the lines are medians.
    many: bool
    notes: tuple[str, ...]
    # The years that the outcomes count.
    term: Term

    @property
    def all(self) -> tuple[Run, ...]:
        return (self.current, self.baseline, *self.others)


@dataclass(frozen=True)
class Other:
    """What is to be drawn beside the run."""

    label: str
    role: Role
    scenario: Scenario
    place: int = 0


def steps_of(scenario: Scenario) -> int:
    return scenario.model.prepare(scenario.given).steps


def others_beside(scenario: Scenario, pins: Sequence[str], *, varied: bool = True) -> list[Other]:
    """The baseline, then the several values and the pins."""
    baseline = scenario.baseline()
    others = [Other(msg("Baseline"), "baseline", baseline)]
    for name, values in scenario.vary.items() if varied else ():
        for place, value in enumerate(values):
            label = setting_in_words(scenario, name, value)
            others.append(Other(label, "varied", scenario.changed({name: value}), place))
    pinned = {}
    for place, pin in enumerate(pins[:MOST_PINS]):
        try:
            one = from_link(pin)
            if one.model.shares_charts_with(scenario.model):
                pinned[place] = one.changed({"end_year": scenario.value("end_year")})
        except InputError:
            continue  # A pin that cannot run over these years must not blank the page.
    titles = names_of(list(pinned.values()), beside=[baseline])
    for (place, one), title in zip(pinned.items(), titles, strict=True):
        others.append(Other(msg("Pinned: {title}", title=title), "pinned", one, place))
    return others


def gather(
    link: str,
    pins: Sequence[str] = (),
    *,
    every_series: bool = False,
    varied: bool = True,
    banded: bool = False,
) -> Runs:
    """Without `every_series`, the other runs keep only the steps that a chart draws."""
    scenario = from_link(link)
    model, seed = scenario.model, scenario.value("seed")
    notes = list(model.prepare(scenario.given).notes)
    beside = others_beside(scenario, pins, varied=varied)
    pinned = (one.scenario.model.about for one in beside if one.role == "pinned")
    warnings = {one.caveat for one in pinned if one.leads_with_caveat} - {model.about.caveat}
    notes += [msg("About a pinned run: {warning}", warning=one) for one in sorted(warnings)]
    if banded and steps_of(scenario) > MOST_STEPS_IN_FUTURES:
        banded = False
        if scenario.uncertainty != "none":
            notes.append(msg("This run is too long for many futures; choose an earlier end year."))
    elif banded and scenario.uncertainty != "none" and _too_long_together(beside):
        banded = False
        notes.append(
            msg(
                "The baseline and the other runs are too long for many futures; choose an earlier "
                "end year, or remove any with a short time step."
            )
        )
    uncertainty = scenario.uncertainty if banded else "none"
    single = model.run(scenario.given | added_luck(model, scenario.given, uncertainty))

    term = terms_of([scenario])["whole"]

    def futures(kind: str) -> Spread:
        return spread(scenario, kind, seed, _drawn(scenario), term)

    def run(other: Other) -> Run:
        counted = term if other.role == "baseline" else None
        if not every_series:
            result, summary = _line(to_link(other.scenario), uncertainty, seed, counted)
        elif uncertainty == "none":
            result = other.scenario.run()
            summary = summary_of(other.scenario, result, counted)
        else:
            series = _drawn(other.scenario)
            result, summary = median(other.scenario, uncertainty, seed, series, counted, thin=False)
        return Run(other.label, other.role, result, summary, other.place)

    baseline, others = run(beside[0]), []
    for other in beside[1:]:
        try:
            others.append(run(other))
        except InputError:
            if other.role != "pinned":
                raise
    if uncertainty != "none":
        many = futures(uncertainty)
        current = Run(msg("Median future"), "current", many.median, many.summary, 0, many)
    else:
        lucky = banded and model.about.has_luck(single.settings)
        current = Run(
            msg("This run"),
            "current",
            single,
            summary_of(scenario, single, term),
            0,
            futures("seed") if lucky else None,
        )
    return Runs(
        scenario,
        current,
        baseline,
        tuple(others),
        single,
        uncertainty != "none",
        tuple(notes),
        term,
    )


def baseline_once(runs: Runs) -> Mapping[str, Value]:
    """The baseline's outcomes in one run, even while many futures are shown."""
    scenario = runs.scenario
    return _line(to_link(scenario.baseline()), "none", scenario.value("seed"), runs.term)[1]


def _too_long_together(others: Sequence[Other]) -> bool:
    # As much as a full chart of runs that are each as long as is allowed.
    most = (1 + MOST_VARIED + MOST_PINS) * MOST_STEPS_IN_FUTURES
    return sum(steps_of(other.scenario) for other in others) > most


# The baseline and the pins stay the same while a lever moves.
@lru_cache(maxsize=64)
def _line(
    link: str, uncertainty: str, seed: int, term: Term | None
) -> tuple[Result, Mapping[str, Value]]:
    scenario = from_link(link)
    return median(scenario, uncertainty, seed, _drawn(scenario), term, thin=True)


def _drawn(scenario: Scenario) -> list[str]:
    model = scenario.model
    charted = [name for chart in model.about.charts for name in chart.needs]
    statuses = (stock.status for stock in model.about.roles.stocks)
    return [*charted, *statuses, *(n for one in headline_measures(scenario) for n in one.needs)]
