"""Explore's frame and its two callbacks: one for a new model, one for each settled change."""

import json
from dataclasses import replace
from functools import lru_cache
from typing import Any

from dash import Dash, Input, Output, html, no_update
from dash.development.base_component import Component

from layouts.pages.explore import charts, panels, summary
from layouts.pages.explore.caution import caution
from layouts.pages.explore.runs import MOST_PINS, Runs, gather
from layouts.widgets import reports
from layouts.widgets.components import (
    Caution,
    Futures,
    Hint,
    Note,
    Title,
    Toolbar,
    Workspace,
    as_json,
)
from sim.analysis.indicator_report import indicator_report
from sim.engine.settings.kinds import Switch
from sim.report.parts import Report
from sim.scenarios.links import from_link, to_link
from sim.scenarios.scenario import Scenario
from sim.spec.futures import FUTURES, UNCERTAINTY, what_differs
from sim.spec.model import Model
from sim.text import languages
from sim.text.errors import InputError
from sim.text.messages import msg, plural, sentences

_PANELS = {
    "pickers": panels.pickers,
    "timing": panels.years,
    "levers": panels.levers,
    "assumptions": panels.assumptions,
    "tabs": panels.tabs,
    "fittings": panels.fittings,
    "charts": panels.charts,
    "extras": panels.extras,
}
_DATA = {
    "label": msg("Data"),
    "title": msg("Download the data as CSV"),
    "route": "data",
    "ending": ".csv",
}


def layout() -> Component:
    def panel(name: str) -> Component:
        return html.Div(id=name, className=name)

    kinds = [option for option in UNCERTAINTY.options.items() if option[0] != "none"]
    controls = [panel("pickers"), panel("levers"), panel("assumptions")]
    key = html.Ul(id="key", className="key")
    results = [
        html.H1(msg("Explore"), className="unseen"),
        Workspace(id="explore", opening=panels.opening_link()),
        Hint(),
        html.Div(
            [Title(), Toolbar(mostPins=MOST_PINS, briefs=True, exports=[_DATA])], className="lead"
        ),
        panel("timing"),
        Caution(),
        # On a phone they scroll sideways, which a keyboard must be able to do.
        html.Dl(id="outcomes", className="outcomes", tabIndex=0),
        html.Div(
            [panel("tabs"), Futures(options=kinds), Note(name="basis"), key], className="tab-row"
        ),
        panel("fittings"),
        panel("report"),
        panel("charts"),
        panel("extras"),
    ]
    return html.Main(
        [html.Div(controls, className="controls"), html.Div(results, className="results")],
        className="explore",
    )


def register(app: Dash) -> None:
    app.callback(
        Output("explore", "staged"),
        *(Output(name, "children") for name in _PANELS),
        Input("explore", "stage"),
        prevent_initial_call=True,
    )(show_model)
    app.callback(
        Output("explore", "reply"),
        Output("outcomes", "children"),
        Output("key", "children"),
        Output("report", "children"),
        Input("explore", "request"),
        prevent_initial_call=True,
    )(show_run)


def show_model(stage: dict[str, Any]) -> list[Any]:
    model = from_link(stage["model"]).model
    return [stage["model"], *json.loads(_panels(model, languages.current()))]


# A room opens the same model thirty times.
@lru_cache(maxsize=16)
def _panels(model: Model, _language: str) -> str:
    return as_json([build(model) for build in _PANELS.values()])


def show_run(request: dict[str, Any]) -> tuple[Any, ...]:
    reply = {"revision": request["revision"]}
    tab = request.get("view", {}).get("tab")
    try:
        runs = gather(request["link"], request["pins"], banded=True)
        report = _report(runs, tab)
    except InputError as error:
        return reply | {"problem": str(error)}, *[no_update] * 3
    model = runs.scenario.model
    drawn = () if report else model.about.charts
    captions = {f"chart.{chart.name}": charts.caption(chart, runs) for chart in drawn}
    figures = {chart.name: charts.draw(chart, runs) for chart in drawn}
    if sketch := charts.sketch(runs):
        figures["sketch"] = sketch
    reply |= {
        "model": model.id,
        "view": {"tab": tab if report else panels.OVER_TIME},
        "figures": figures,
        # With no line that a sweep can move, each reply is drawn while a slider is dragged.
        "follows": runs.many or bool(report),
        "notes": _remarks(runs) | captions | {"basis": _basis(runs)},
        "asides": runs.notes,
        "caution": caution(runs),
        "plain": to_link(runs.scenario.baseline()),
    }
    shown = reports.show(report, charts.credit(runs.scenario), request["revision"])
    return reply, [*summary.outcomes(runs), summary.basis(runs)], summary.key(runs), shown


def _remarks(runs: Runs) -> dict[str, str]:
    """They are worked out from one run, and a lever that is idle there may act in other futures."""
    remarks = runs.scenario.model.remarks_on(runs.single)
    if not runs.many:
        return remarks
    return {name: msg("In a single run: {remark}", remark=said) for name, said in remarks.items()}


def _report(runs: Runs, tab: object) -> Report:
    scenario = runs.scenario
    if tab == panels.INDICATORS:
        return indicator_report(
            scenario if runs.many else replace(scenario, uncertainty="none"), FUTURES
        )
    extra_report = next(
        (one for one in scenario.model.about.extra_reports if one.name == tab), None
    )
    return extra_report.build(scenario.model, scenario.settings) if extra_report else ()


def _restarts(scenario: Scenario) -> list[str]:
    """Why the stock jumps, in a model that is put back on the record to arrive at today."""
    present = scenario.model.about.present
    if present is None or present.copies_record or scenario.value("end_year") < present.year:
        return []
    needed = (scenario.model.settings[name] for name in present.settings)
    return [one.help for one in needed if isinstance(one, Switch) and scenario.value(one.name)]


def _basis(runs: Runs) -> str:
    """What everything on show rests on."""
    scenario, model = runs.scenario, runs.scenario.model
    said = [model.readings_in_force(scenario.settings), *_restarts(scenario)]
    if runs.many:
        seed = scenario.value("seed")
        said += [
            plural(
                "Lines are medians, and outcomes means, of {count} future (seed {seed}).",
                "Lines are medians, and outcomes means, of {count} futures (seed {seed}).",
                FUTURES,
                seed=seed,
            ),
            what_differs(model, scenario.given, scenario.uncertainty),
            summary.moved_baseline(runs),
        ]
    return sentences(*said)
