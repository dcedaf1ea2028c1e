"""The frame of Play. assets/js/pages/play.js fills it through layouts/pages/play/routes.py."""

from dash import html
from dash.development.base_component import Component

from layouts.widgets.components import Player
from sim.text.messages import msg


def layout() -> Component:
    results = [
        html.H1(msg("Play"), className="unseen"),
        html.Div(id="findings", className="report"),
    ]
    return html.Main(
        [html.Div(Player(), className="controls"), html.Div(results, className="results")],
        className="analyse play",
    )
