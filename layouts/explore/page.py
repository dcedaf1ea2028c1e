"""Explore's frame and its two callbacks: one for a new model, one for each settled change."""

from typing import Any

from dash import Dash, Input, Output, html, no_update
from dash.development.base_component import Component

from layouts.components import Title, Toolbar, Workspace
from layouts.explore import charts, panels, summary
from layouts.explore.runs import MOST_PINS, gather
from sim.errors import InputError
from sim.models import DEFAULT_MODEL, get_model

_PANELS = {
    "pickers": panels.pickers,
    "levers": panels.levers,
    "assumptions": panels.assumptions,
    "charts": panels.charts,
    "extras": panels.extras,
}
_DATA = {"label": "Data", "title": "Download the data as CSV", "route": "data", "ending": ".csv"}


def layout() -> Component:
    def panel(name: str) -> Component:
        return html.Div(id=name, className=name)

    controls = [panel("pickers"), panel("levers"), panel("assumptions")]
    results = [
        html.H1("Explore", className="unseen"),
        Workspace(id="explore", defaultModel=DEFAULT_MODEL),
        html.Div([Title(), Toolbar(mostPins=MOST_PINS, exports=[_DATA])], className="lead"),
        html.Dl(id="outcomes", className="outcomes"),
        html.Ul(id="key", className="key"),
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
        Input("explore", "request"),
        prevent_initial_call=True,
    )(show_run)


def show_model(stage: dict[str, Any]) -> list[Any]:
    model = get_model(stage["model"])
    return [model.id, *(build(model) for build in _PANELS.values())]


def show_run(request: dict[str, Any]) -> tuple[Any, ...]:
    reply = {"revision": request["revision"]}
    try:
        runs = gather(request["link"], request["pins"])
    except InputError as error:
        return reply | {"problem": str(error)}, no_update, no_update
    model, result = runs.scenario.model, runs.current.result
    captions = {f"chart.{one.name}": charts.caption(one, result) for one in model.about.charts}
    reply |= {
        "model": model.id,
        "figures": {chart.name: charts.draw(chart, runs) for chart in model.about.charts},
        "notes": model.remarks_on(result) | captions,
        "asides": result.notes,
    }
    return reply, summary.outcomes(runs), summary.key(runs)
