"""A report of findings on a page."""

from dash import html
from dash.development.base_component import Component

from layouts.addresses import site
from layouts.render import figures, tables
from layouts.widgets import components
from layouts.widgets.cards import chart_card
from layouts.widgets.components import DataTable, Plot
from sim.report.parts import Action, Figure, Paragraph, Report, States, Table
from sim.text.messages import msg

_WORDS = {"finding": "finding", "warning": "aside", "footnote": "help"}


def show(report: Report, credit: str, revision: int | None = None) -> list[Component]:
    """`credit` goes under a downloaded figure, and `revision` is the state that it shows."""
    shown: list[Component] = []
    for part in report:
        if isinstance(part, Paragraph):
            shown.append(html.P(part.text, className=_WORDS[part.kind]))
        elif isinstance(part, Action):
            href, target = site(f"{part.page}#{part.link}"), "_blank" if part.new_tab else None
            link = html.A(part.label, href=href, target=target, className="action")
            shown.append(html.P(link))
        elif isinstance(part, Figure):
            shown.append(_figure(part, credit, revision))
        else:
            shown.append(_table(part))
    return shown


def as_json(report: Report, credit: str) -> str:
    """For a page's script to put in place."""
    return components.as_json(show(report, credit))


def _figure(figure: Figure, credit: str, revision: int | None) -> Component:
    drawn = figures.draw(figure)
    drawn["layout"]["meta"]["source"] = credit
    key = [
        html.Li([html.I(className=entry.shape, style={"color": entry.colour}), entry.label])
        for entry in figures.key(figure)
    ]
    unit = figure.y_title or figure.x_title
    label = msg("Chart of {title}, in {unit}", title=figure.title, unit=unit)
    tall = figure.tall or not figure.y_title
    if any(isinstance(layer, States) for layer in figure.layers):
        label, tall = msg("Chart of {title}, year by year", title=figure.title), figure.tall
    kind = "wide " * figure.wide + "tall" * tall
    body = [
        html.Ul(key, className="legend"),
        Plot(name=figure.name, label=label, figure=drawn, revision=revision),
        html.P(figure.caption, className="note"),
    ]
    return chart_card(figure.title, body, kind=kind)


def _table(table: Table) -> Component:
    return DataTable(
        name=table.name,
        title=table.title,
        caption=table.caption,
        folded=table.folded,
        columns=tables.headings(table),
        wordy=tables.wordy(table),
        rows=tables.readable(table),
        shades=tables.visible(table, table.shades),
        links=list(table.links),
        csv=tables.to_csv(table),
    )
