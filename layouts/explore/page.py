"""Explore's frame and its two callbacks: one for a new model, one for each settled change."""

from typing import Any

from dash import Dash, Input, Output, html, no_update
from dash.development.base_component import Component

from layouts import sheets
from layouts.components import Note, Title, Toolbar, Workspace
from layouts.explore import charts, panels, summary
from layouts.explore.runs import MOST_PINS, gather
from sim.errors import InputError
from sim.models import DEFAULT_MODEL, get_model

_PANELS = {
    "pickers": panels.pickers,
    "levers": panels.levers,
    "assumptions": panels.assumptions,
    "tabs": panels.tabs,
    "fittings": panels.fittings,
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
        html.Div([panel("tabs"), Note(name="readings")], className="tab-row"),
        panel("fittings"),
        panel("sheet"),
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
        Output("sheet", "children"),
        Input("explore", "request"),
        prevent_initial_call=True,
    )(show_run)


def show_model(stage: dict[str, Any]) -> list[Any]:
    model = get_model(stage["model"])
    return [model.id, *(build(model) for build in _PANELS.values())]


def show_run(request: dict[str, Any]) -> tuple[Any, ...]:
    reply = {"revision": request["revision"]}
    try:
        runs = gather(request["link"], request["pins"], banded=True)
        scenario, tab = runs.scenario, request.get("view", {}).get("tab")
        model, result = scenario.model, runs.current.result
        exhibit = next((one for one in model.about.exhibits if one.name == tab), None)
        sheet = exhibit.build(model, scenario.settings) if exhibit else ()
    except InputError as error:
        return reply | {"problem": str(error)}, *[no_update] * 3
    drawn = () if exhibit else model.about.charts
    captions = {f"chart.{chart.name}": charts.caption(chart, result) for chart in drawn}
    readings = {"readings": model.readings_in_force(result.settings)}
    reply |= {
        "model": model.id,
        "view": {"tab": exhibit.name if exhibit else panels.OVER_TIME},
        "figures": {chart.name: charts.draw(chart, runs) for chart in drawn},
        "notes": model.remarks_on(result) | captions | readings,
        "asides": result.notes,
    }
    shown = sheets.show(sheet, charts.credit(scenario), request["revision"])
    return reply, summary.outcomes(runs), summary.key(runs), shown
