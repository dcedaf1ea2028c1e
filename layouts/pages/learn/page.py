"""The frame of Learn. assets/js/pages/learn.js fills it through layouts/pages/learn/routes.py."""

from dash import html
from dash.development.base_component import Component

from layouts.widgets.components import Learn
from sim.play.lessons import bundled
from sim.text.messages import msg


def layout() -> Component:
    lessons = [
        {"name": name, "title": one.title, "minutes": one.minutes, "introduction": one.introduction}
        for name, (one, _) in bundled().items()
    ]
    results = [
        html.H1(msg("Learn"), className="unseen"),
        html.Div(id="findings", className="report"),
    ]
    return html.Main(
        [
            html.Div(Learn(lessons=lessons), className="controls"),
            html.Div(results, className="results"),
        ],
        className="analyse play learn",
    )
