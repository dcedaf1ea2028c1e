"""The frame of Workshop. assets/js/pages/workshop.js fills it through routes.py."""

from dash import html
from dash.development.base_component import Component

from layouts.widgets.components import Workshop
from sim.scenarios.links import to_link
from sim.text.messages import msg
from sim.workshop.activities import KINDS, choices_for

# Shown beside the console until an activity starts.
_FIRST_STEPS = (
    msg("Open the projector view, and put it on the big screen. Keep this console to yourself."),
    msg("People join on their phones with the code. Their teams are listed here as they do."),
    msg("Choose an activity and press Start. Results appear here as you close each round."),
    msg("New to this? Choose “Rehearse alone”, and try it all first with computer teams."),
)


def _models(kind: str) -> list[list[str]]:
    return [[to_link(scenario), title] for title, scenario in choices_for(kind)]


def layout() -> Component:
    kinds = [
        {"kind": kind, "title": rules.title, "about": rules.about, "models": _models(kind)}
        for kind, rules in KINDS.items()
        if kind != "poll"
    ]
    room = Workshop(kinds=kinds)
    results = [
        html.H1(msg("Workshop"), className="unseen"),
        # assets/js/pages/class-view.js draws a class here.
        html.Div(id="class-pane"),
        html.Div(id="findings", className="report"),
        html.Ol([*map(html.Li, _FIRST_STEPS)], className="intro first-steps"),
    ]
    return html.Main(
        [html.Div(room, className="controls"), html.Div(results, className="results")],
        className="analyse play workshop",
    )
