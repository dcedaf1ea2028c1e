"""The frames that pages share: a fold, and the card around a chart."""

from collections.abc import Sequence

from dash import html
from dash.development.base_component import Component

from layouts.widgets.components import marks
from sim.text.messages import msg


def fold(title: str, children: Sequence[Component], kind: str = "") -> Component:
    return html.Details([html.Summary(title), html.Div(children)], className=f"fold {kind}")


def chart_card(
    title: str,
    body: Sequence[Component],
    about: Sequence[Component] = (),
    kind: str = "",
    tag: str = "",
) -> Component:
    figures = [
        html.Button(msg("Download PNG"), **marks(data_picture="png")),
        html.Button(msg("Download SVG"), **marks(data_picture="svg")),
    ]
    heading = [
        html.H2([title, " ", html.Span(tag, className="tag")] if tag else title),
        *([_popup("about", msg("About {title}", title=title), about)] if about else []),
        _popup("picture", msg("Download {title} as a picture", title=title), figures),
    ]
    return html.Section([html.Div(heading, className="heading"), *body], className=f"chart {kind}")


def _popup(kind: str, label: str, children: Sequence[Component]) -> Component:
    opener = html.Summary(title=label, **marks(aria_label=label))
    return html.Details([opener, html.Div(children)], className=f"popup {kind}")
