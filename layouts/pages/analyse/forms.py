"""An analysis's options, described for assets/js/widgets/option-form.js."""

from typing import Any

from sim.analysis.objectives_typed import Objectives
from sim.analysis.options import Limits, Ranges
from sim.analysis.work import Analysis
from sim.engine.settings.kinds import Choice, Setting
from sim.scenarios.scenario import Scenario


def fields(analysis: Analysis, scenario: Scenario) -> list[dict[str, Any]]:
    return [
        {"name": one.name, "label": one.label, "help": one.help, **_kind(one)}
        for one in analysis.options(scenario)
        if one.label
    ]


def _short(setting: Setting, value: float) -> str:
    """Round thousands and millions in a form that fits a narrow box, and reads back."""
    for letter, size in (("M", 1_000_000), ("k", 1000)):
        if value >= max(size, 100_000) and value % (size / 10) == 0:
            return f"{value / size:g}{letter}"
    return setting.show(value)


def _kind(option: Setting) -> dict[str, Any]:
    if isinstance(option, Choice):
        return {
            "kind": "choice",
            "default": option.default,
            "options": list(option.options.items()),
        }
    if isinstance(option, Ranges):
        settings = option.scenario.model.settings
        ends = {n: [_short(settings[n], end) for end in pair] for n, pair in option.offered.items()}
        return {
            "kind": "ranges",
            "default": [[name, ends[name]] for name in option.default],
            "options": [[name, settings[name].label] for name in ends],
            "ends": ends,
            "count": option.count,
        }
    if isinstance(option, Objectives):
        return {"kind": "objectives", "default": ""}
    if isinstance(option, Limits):
        measures = option.measures.values()
        return {
            "kind": "limits",
            "default": [option.suggested] if option.suggested else [],
            "options": [[one.name, one.label] for one in measures],
            "sides": {one.name: ">" if one.better == "more" else "<" for one in measures},
            "units": {one.name: one.unit for one in measures},
            "shares": [one.name for one in measures if one.is_share],
        }
    return {"kind": "text", "default": option.show(option.default)}
