"""The runs that are on the charts together."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal, TypeAlias

from layouts.explore.spread import Spread, spread
from sim.analysis.futures import added_luck
from sim.engine.model import Model
from sim.engine.ops import Value
from sim.engine.result import Result
from sim.errors import InputError
from sim.scenarios.links import from_link, to_link
from sim.scenarios.scenario import Scenario

MOST_PINS = 4
MOST_STEPS_IN_FUTURES = 5000

Role: TypeAlias = Literal["current", "baseline", "pinned", "varied"]


@dataclass(frozen=True)
class Run:
    label: str
    role: Role
    # One run, or the median of its futures.
    result: Result
    # Each outcome, in the one run or in every future.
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

    @property
    def all(self) -> tuple[Run, ...]:
        return (self.current, self.baseline, *self.others)


def gather(
    link: str,
    pins: Sequence[str] = (),
    *,
    every_series: bool = False,
    varied: bool = True,
    banded: bool = False,
) -> Runs:
    scenario = from_link(link)
    model, seed = scenario.model, scenario.value("seed")
    notes = list(model.prepare(scenario.given).notes)
    if banded and model.prepare(scenario.given).steps > MOST_STEPS_IN_FUTURES:
        banded = False
        if scenario.uncertainty != "none":
            notes.append("This run is too long for many futures; choose an earlier end year.")
    uncertainty = scenario.uncertainty if banded else "none"
    single = model.run(scenario.given | added_luck(model, scenario.given, uncertainty))

    def futures(kind: str) -> Spread:
        return spread(scenario, kind, seed, _drawn(model))

    def run(label: str, role: Role, other: Scenario, place: int = 0) -> Run:
        if every_series and uncertainty == "none":
            result = other.run()
            return Run(label, role, result, result.summary, place)
        is_short = other.model.prepare(other.given).steps <= MOST_STEPS_IN_FUTURES
        beside = _beside if is_short else _beside.__wrapped__
        return Run(label, role, *beside(to_link(other), uncertainty, seed), place)

    others = []
    for name, values in scenario.vary.items() if varied else ():
        for place, value in enumerate(values):
            label = scenario.change_in_words(name, value)
            others.append(run(label, "varied", scenario.changed({name: value}), place))
    for place, pin in enumerate(pins[:MOST_PINS]):
        try:
            pinned = from_link(pin)
            if pinned.model.about.family == model.about.family:
                same_years = pinned.changed({"end_year": scenario.value("end_year")})
                # The prefix also keeps a spreadsheet from reading a user's title as a formula.
                label = f"Pinned: {pinned.title or pinned.changes_in_words()}"
                label += "" if pinned.model.id == model.id else f" ({pinned.model.id})"
                others.append(run(label, "pinned", same_years, place))
        except InputError:
            continue  # A pin that cannot run over these years must not blank the page.
    baseline = run("Baseline", "baseline", scenario.baseline())
    if uncertainty != "none":
        many = futures(uncertainty)
        current = Run("Median future", "current", many.median, many.summary, 0, many)
    else:
        lucky = banded and model.about.has_luck(single.settings)
        current = Run(
            "This run", "current", single, single.summary, 0, futures("seed") if lucky else None
        )
    return Runs(
        scenario, current, baseline, tuple(others), single, uncertainty != "none", tuple(notes)
    )


# The baseline and the pins stay the same while a lever moves.
@lru_cache(maxsize=64)
def _beside(link: str, uncertainty: str, seed: int) -> tuple[Result, Mapping[str, Value]]:
    scenario = from_link(link)
    if uncertainty == "none":
        result = scenario.run(_drawn(scenario.model))
        return result, result.summary
    many = spread(scenario, uncertainty, seed, _drawn(scenario.model))
    return many.median, many.summary


def _drawn(model: Model) -> list[str]:
    charted = [name for chart in model.about.charts for name in chart.needs]
    return [*charted, "stock_status", *(outcome.series for outcome in model.about.outcomes)]
