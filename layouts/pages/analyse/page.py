"""The frames of Analyse and Compare. Their findings arrive through routes.py."""

from dataclasses import replace
from typing import Any

from dash import Dash, Input, Output, html
from dash.development.base_component import Component

from layouts.addresses import site
from layouts.pages.analyse import forms
from layouts.pages.explore.panels import opening_link, pickers, question
from layouts.widgets.components import (
    Compared,
    Look,
    Note,
    Options,
    Progress,
    Toolbar,
    While,
    Workspace,
)
from sim.analysis.calibration import FIT
from sim.analysis.catalogue import OF_ONE_SCENARIO
from sim.analysis.hindcast import HINDCAST
from sim.models import MODELS
from sim.scenarios import timing
from sim.scenarios.links import from_link, to_link
from sim.scenarios.names import changes_in_full, names_of, past_caveat
from sim.scenarios.presets import in_own_words
from sim.spec.model import Model
from sim.text.errors import InputError
from sim.text.messages import msg, sentences

_OF_THE_RECORD = (FIT, HINDCAST)


def _frame(title: str, controls: list[Component], lead: list[Component]) -> Component:
    results = [
        html.H1(title, className="unseen"),
        *lead,
        Progress(),
        html.Div(id="findings", className="report"),
    ]
    return html.Main(
        [html.Div(controls, className="controls"), html.Div(results, className="results")],
        className="analyse",
    )


def analyse_layout() -> Component:
    tabs = [{"value": one.name, "label": one.title} for one in OF_ONE_SCENARIO.values()]
    scenario = html.Div(
        [
            Note(name="scenario"),
            html.A(msg("Change it in Explore"), href=site("/"), className="with-scenario"),
        ],
        className="scenario",
    )
    choose = html.Div(
        Look(field="analysis", kind="buttons", label=msg("Analysis"), options=tabs),
        className="tabs",
    )
    return _frame(
        msg("Analyse"),
        [html.Div(id="analyse-pickers", className="pickers"), scenario, Options()],
        [
            Workspace(id="analyse", opening=opening_link()),
            html.Div([choose, Toolbar()], className="lead"),
            html.Div(Note(name="question"), className="asked"),
        ],
    )


def compare_layout() -> Component:
    models = [[to_link(timing.opening(model)), model.about.title] for model in MODELS.values()]
    return _frame(msg("Compare"), [Compared(models=models)], [])


def register(app: Dash) -> None:
    app.callback(
        Output("analyse", "staged"),
        Output("analyse-pickers", "children"),
        Input("analyse", "stage"),
        prevent_initial_call=True,
    )(show_model)
    app.callback(
        Output("analyse", "reply"), Input("analyse", "request"), prevent_initial_call=True
    )(show_form)


def show_model(stage: dict[str, Any]) -> tuple[str, list[Component]]:
    model = from_link(stage["model"]).model
    return stage["model"], [*pickers(model), *_question(model)]


def _question(model: Model) -> list[Component]:
    """The switch, or on a tab that looks only at the real record, the reason for its absence."""
    if not (switch := question(model)):
        return []
    reason = msg(
        "This tests the model against the real record, so there is no “What if” to choose."
    )
    by_tab = [
        While(
            field="analysis",
            value=name,
            children=[html.P(reason, className="help")] if one in _OF_THE_RECORD else switch,
        )
        for name, one in OF_ONE_SCENARIO.items()
    ]
    return [html.Div(by_tab, className="by-tab")]


def show_form(request: dict[str, Any]) -> dict[str, Any]:
    reply = {"revision": request["revision"]}
    try:
        scenario = from_link(request["link"])
    except InputError as error:
        return reply | {"problem": str(error)}
    analysis = OF_ONE_SCENARIO.get(
        request["view"].get("analysis"), next(iter(OF_ONE_SCENARIO.values()))
    )
    try:
        fields = forms.fields(analysis, scenario)
    except InputError:
        fields = []  # Asking for the work brings the reason.
    caveat = "" if analysis in _OF_THE_RECORD else past_caveat(scenario)
    title = in_own_words(scenario).title
    changes = changes_in_full(scenario) or names_of([replace(scenario, title="")])[0]
    described = (
        msg("{title}. {changes}.", title=title, changes=changes)
        if title
        else msg("{changes}.", changes=changes)
    )
    return reply | {
        "model": scenario.model.id,
        "view": {"analysis": analysis.name},
        "form": {"analysis": analysis.name, "link": request["link"], "fields": fields},
        "figures": {},
        "notes": {"question": analysis.question, "scenario": sentences(described, caveat)},
    }
