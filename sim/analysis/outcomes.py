"""A model's own outcomes as measures, beside its indicators."""

from collections.abc import Callable, Mapping
from typing import Any

from sim.analysis.indicators import indicators
from sim.analysis.measure import Measure, YearlyRuns
from sim.analysis.terms import Term
from sim.engine.ir.ops import Value
from sim.scenarios.scenario import Scenario
from sim.spec.model import Model
from sim.text.messages import filled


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
