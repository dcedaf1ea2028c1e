"""One part of a model: its meaning, unit, source, equation, causes and effects."""

from dash import html
from dash.development.base_component import Component

from layouts.pages.structure.equations import equation, follow
from layouts.pages.structure.view import parts
from layouts.widgets.components import Note, Plot
from layouts.widgets.controls import control, source_of
from sim.engine.declare import Constant, Variable
from sim.engine.settings.kinds import Setting
from sim.spec.display import Chart
from sim.spec.stockflow import StockFlowModel
from sim.text.messages import joined, msg
from sim.text.numbers import exact
from sim.text.units import unit_of


def description(model: StockFlowModel, name: str) -> list[Component]:
    part = parts(model)[name]
    if isinstance(part, Setting):
        return [control(part), html.P(source_of(part), className="help"), over_time("stock")]
    lines: list[Component] = [html.P(part.meaning)]
    if isinstance(part, Variable):
        lines += equation(model, part)
    elif isinstance(part, Constant):
        lines.append(html.P(joined(" ", ("=", exact(part.value))), className="equation"))
    facts = msg(
        "Unit: {unit}. Source: {source}. Name in files: ", unit=part.unit, source=part.source
    )
    return [*lines, html.P([facts, html.Code(name)], className="help")]


def over_time(name: str) -> Component:
    both = [Note(name=f"chart.{name}"), Plot(name=name, label=msg("Chart over time"))]
    return html.Div(both, className="history")


def charts_for(model: StockFlowModel, name: str) -> dict[str, Chart]:
    """A part over time. For a setting: the fish stock, and the first thing that it acts on."""
    if name in model.variables or name in model.chances:
        return {"part": _chart(model, name)}
    effects, about = model.structure.effects(name), model.about
    acted_on = effects[0] if effects else about.roles.catch or about.charts[0].series
    return {"part": _chart(model, acted_on), "stock": _chart(model, model.about.outcomes[0].series)}


def neighbours(model: StockFlowModel, name: str) -> list[Component]:
    def row(title: str, names: list[str], none: str) -> Component:
        buttons = [follow(model, other) for other in names]
        return html.Div([html.H3(title), html.Div(buttons or none)])

    return [
        row(msg("Causes"), model.structure.causes(name), msg("Nothing in the model moves it.")),
        row(
            msg("Effects"),
            model.structure.effects(name),
            msg("No other variable uses it directly."),
        ),
    ]


def _chart(model: StockFlowModel, name: str) -> Chart:
    series = model.series[name]
    unit, scale = ("%", 0.01) if unit_of(series.unit).is_share else (series.unit, 1)
    return Chart(name, series.label, unit, series.meaning, scale=scale)
