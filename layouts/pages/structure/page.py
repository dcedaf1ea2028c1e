"""The frame of How it works and its two callbacks: one for a new model, one for each change."""

from dataclasses import asdict
from typing import Any

from dash import Dash, Input, Output, State, html, no_update
from dash.development.base_component import Component

from layouts.pages.explore import charts
from layouts.pages.explore.panels import model_picker, opening_link
from layouts.pages.explore.runs import gather
from layouts.pages.structure import diagram, inspector, method, why
from layouts.pages.structure.equations import follow
from layouts.pages.structure.view import (
    accumulations,
    key_of,
    loop_named,
    panels,
    parts,
    resolve,
    sector_of,
)
from layouts.widgets.components import Diagram, Look, Memo, Note, Plot, Toolbar, Workspace
from sim.engine.settings.curves import Curve
from sim.models import MODELS
from sim.scenarios.links import from_link
from sim.spec.display import Loop
from sim.spec.stockflow import StockFlowModel
from sim.text.errors import InputError
from sim.text.messages import joined, msg, msg_in
from sim.text.translation import translated

_XMILE = {
    "label": msg("Export XMILE"),
    "title": msg("The model with these settings, for Stella or Vensim"),
    "route": "xmile",
    "ending": ".xmile",
}
_LOOP_KINDS = {
    "reinforcing": msg_in("a feedback loop", "reinforcing"),
    "balancing": msg_in("a feedback loop", "balancing"),
}
_PANELS = ("picker", "sectors", "key", "loops", "curves", "chooser", "question", "method")


def layout() -> Component:
    def panel(name: str, kind: str = "") -> Component:
        return html.Div(id=f"how-{name}", className=kind or name)

    figure = [
        panel("sectors"),
        Diagram(),
        panel("key", "diagram-key"),
        panel("loops"),
        panel("curves"),
    ]
    detail = [
        panel("chooser"),
        panel("description"),
        inspector.over_time("part"),
        panel("neighbours"),
    ]
    question = [
        html.H2(msg("Why did this change?")),
        panel("question"),
        html.Div(
            [panel("answer"), Plot(name="why", label=msg("Each flow's part"))], className="pair"
        ),
    ]
    return html.Main(
        [
            html.H1(msg("How it works"), className="unseen"),
            Workspace(id="how", opening=opening_link()),
            Memo(id="how-described"),
            html.Div([panel("picker"), Toolbar(exports=[_XMILE])], className="bar"),
            html.Section(figure, className="card picture"),
            html.Section(detail, className="card inspector"),
            html.Section(question, className="card why"),
            panel("method", "card method"),
        ],
        className="how",
    )


def register(app: Dash) -> None:
    app.callback(
        Output("how", "staged"),
        *(Output(f"how-{name}", "children") for name in _PANELS),
        Input("how", "stage"),
        prevent_initial_call=True,
    )(show_model)
    app.callback(
        Output("how", "reply"),
        Output("how-answer", "children"),
        Output("how-described", "data"),
        Output("how-description", "children"),
        Output("how-neighbours", "children"),
        Input("how", "request"),
        State("how-described", "data"),
        prevent_initial_call=True,
    )(show_view)


def show_model(stage: dict[str, Any]) -> list[Any]:
    model = from_link(stage["model"]).model
    if not isinstance(model, StockFlowModel):
        return [
            stage["model"],
            model_picker(model),
            *[[]] * (len(_PANELS) - 2),
            method.passages(model),
        ]
    sectors = [{"value": key_of(name), "label": name} for name in panels(model)]
    choose_sector = Look(
        field="sector", kind="buttons", label=msg("Sector"), options=sectors, clears=["variable"]
    )
    return [
        stage["model"],
        model_picker(model),
        [choose_sector] if len(sectors) > 1 else [],
        _key(model),
        _loops(model),
        _curves(model),
        _chooser(model),
        _question(model),
        [],
    ]


def show_view(request: dict[str, Any], described: list[str] | None) -> tuple[Any, ...]:
    reply = {"revision": request["revision"]}
    try:
        runs = gather(request["link"], every_series=True, varied=False)
    except InputError as error:
        return reply | {"problem": str(error)}, *[no_update] * 4
    model, result = runs.scenario.model, runs.current.result
    if not isinstance(model, StockFlowModel):
        return reply | {"model": model.id, "view": {}, "figures": {}, "notes": {}}, [], None, [], []
    view = resolve(model, request["view"], runs.scenario.value("end_year"))
    shown, loop = inspector.charts_for(model, view.variable), loop_named(model, view.loop)
    bars, answer = why.explain(model, runs, view)
    notes: dict[str, str] = {
        f"chart.{name}": msg("{title}: this run in blue, the baseline in grey", title=chart.title)
        for name, chart in shown.items()
    }
    notes["loop"] = _loop_note(loop) if loop else ""
    reply |= {
        "model": model.id,
        "view": asdict(view),
        "dot": diagram.dot(model, view),
        "figures": {name: charts.draw(chart, runs) for name, chart in shown.items()}
        | {"why": bars},
        "notes": model.remarks_on(result) | notes,
        "asides": runs.notes,
    }
    # A control in the description may be in mid-drag, so it is rebuilt only for another part.
    part = [key_of(model.about.title), view.variable]
    if described == part:
        return reply, answer, *[no_update] * 3
    details = (
        inspector.description(model, view.variable),
        inspector.neighbours(model, view.variable),
    )
    return reply, answer, part, *details


def _loop_note(loop: Loop) -> str:
    kind = _LOOP_KINDS[loop.kind]
    return msg("{loop} ({kind}): {sentence}", loop=loop.name, kind=kind, sentence=loop.sentence)


def _key(model: StockFlowModel) -> list[Component]:
    entries = {
        "stock": msg("Stock: builds up"),
        "flow": msg("Flow: fills or drains it"),
        "arrow": msg("Acts on"),
        "lever": msg("Lever"),
    }
    if any(stock.follows for stock in model.stocks):
        entries["memory"] = msg("Memory: lags behind")
    if len(panels(model)) > 1:
        entries["elsewhere"] = msg("In another sector")
    if model.about.grows_from:
        entries["added"] = msg("Added to {model}", model=MODELS[model.about.grows_from].about.title)
    keys = [html.Span([html.I(className=kind), words]) for kind, words in entries.items()]
    return [*keys, html.Span(joined(" ", ("\u2601\ufe0e", msg("Outside the model"))))]


def _loops(model: StockFlowModel) -> list[Component]:
    if not model.about.loops:
        return []
    options = [
        {
            "value": key_of(loop.name),
            "label": loop.name,
            "badge": loop.kind,
            "hint": loop.sentence,
        }
        for loop in model.about.loops
    ]
    title = msg("Feedback loops")
    kinds = msg("Reinforcing loops amplify a change; balancing loops resist it.")
    return [
        html.H2(title),
        html.P(kinds, className="help"),
        Look(
            field="loop", kind="buttons", label=title, options=options, optional=True,
            clears=["variable", "sector"],
        ),
        html.Div(Note(name="loop"), role="status"),
    ]  # fmt: skip


def _curves(model: StockFlowModel) -> list[Component]:
    curves = [name for name, setting in model.settings.items() if isinstance(setting, Curve)]
    if not curves:
        return []
    return [html.H2(msg("Curves you can edit")), html.Div([follow(model, name) for name in curves])]


def _chooser(model: StockFlowModel) -> list[Component]:
    options = [
        {"value": name, "label": part.label, "group": sector_of(model, name)}
        for name, part in sorted(parts(model).items(), key=lambda item: translated(item[1].label))
    ]
    options.sort(key=lambda option: [*model.sectors, "Run"].index(option["group"]))
    return [
        html.Label(msg("Click a part of the diagram, or choose one"), htmlFor="look-variable"),
        Look(field="variable", kind="select", options=options, clears=["sector"]),
    ]


def _question(model: StockFlowModel) -> list[Component]:
    stocks = [{"value": stock.name, "label": stock.label} for stock in accumulations(model)]
    spans = [
        {"value": "all", "label": msg("The whole run so far")},
        {"value": "year", "label": msg("The last year")},
    ]
    asked = {
        msg("Stock"): Look(field="stock", kind="select", options=stocks),
        msg("Year"): Look(field="year", kind="years", first=model.about.start_year + 1),
        msg("Counting"): Look(field="span", kind="select", options=spans),
    }
    return [
        html.Div([html.Label(label, htmlFor=f"look-{field}"), look])
        for (label, look), field in zip(asked.items(), ("stock", "year", "span"), strict=True)
    ]
