"""The runs that are on the charts together."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from sim.analysis.futures import seeds_after
from sim.engine.model import Model
from sim.engine.result import Result
from sim.errors import InputError
from sim.scenarios.links import from_link
from sim.scenarios.scenario import Scenario

MOST_PINS = 4
FUTURES = 200


@dataclass(frozen=True)
class Run:
    label: str
    role: Literal["current", "baseline", "pinned", "varied"]
    result: Result
    # Its place among runs of the same role, which picks its colour.
    place: int = 0


@dataclass(frozen=True)
class Runs:
    scenario: Scenario
    current: Run
    baseline: Run
    others: tuple[Run, ...]
    # The current scenario with other luck, if it has any.
    futures: Result | None = None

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

    def run(other: Scenario) -> Result:
        return other.run(None if every_series else _drawn(other.model))

    others = []
    for name, values in scenario.vary.items() if varied else ():
        for place, value in enumerate(values):
            label = _change(scenario.model, name, value)
            others.append(Run(label, "varied", run(scenario.changed({name: value})), place))
    for place, pin in enumerate(pins[:MOST_PINS]):
        try:
            pinned = from_link(pin)
            if pinned.model.about.family == scenario.model.about.family:
                same_years = pinned.changed({"end_year": scenario.value("end_year")})
                # The prefix also keeps a spreadsheet from reading a user's title as a formula.
                label = f"Pinned: {_pin_label(pinned, scenario)}"
                others.append(Run(label, "pinned", run(same_years), place))
        except InputError:
            continue  # A pin that cannot run over these years must not blank the page.
    model, result, futures = scenario.model, scenario.run(), None
    if banded and model.about.has_luck(result.settings):
        seeds = seeds_after(scenario.value("seed"), FUTURES)
        futures = model.run({**scenario.settings, "seed": seeds}, _drawn(model))
    return Runs(
        scenario,
        Run("This run", "current", result),
        Run("Baseline", "baseline", run(scenario.baseline())),
        tuple(others),
        futures,
    )


def _drawn(model: Model) -> list[str]:
    charted = [name for chart in model.about.charts for name in chart.needs]
    return [*charted, *(outcome.series for outcome in model.about.outcomes)]


def _change(model: Model, name: str, value: object) -> str:
    setting = model.settings[name]
    return f"{setting.label} {'edited' if setting.in_brief else setting.show(value)}"


def _pin_label(pinned: Scenario, current: Scenario) -> str:
    changes = [_change(pinned.model, name, value) for name, value in pinned.settings.items()]
    if len(changes) > 3:
        changes[2:] = [f"{len(changes) - 2} more changes"]
    label = pinned.title or ", ".join(changes) or "Defaults"
    return label if pinned.model is current.model else f"{label} ({pinned.model.id})"
