"""The Help page."""

from dash import html
from dash.development.base_component import Component

from layouts.pages.help import text
from sim.text.messages import msg


def layout() -> Component:
    words = text.load()
    return html.Main(
        [
            html.H1(msg("Help")),
            html.P(words.introduction),
            _entries(words.steps),
            html.H2(msg("Glossary")),
            _entries(words.glossary),
        ],
        className="prose",
    )


def _entries(entries: text.Entries) -> Component:
    return html.Dl([html.Div([html.Dt(term), html.Dd(meaning)]) for term, meaning in entries])
