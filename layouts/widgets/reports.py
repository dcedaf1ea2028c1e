"""A sheet of findings on a page."""

from dash import html
from dash.development.base_component import Component

from layouts.addresses import site
from layouts.render import figures, tables
from layouts.widgets import components
from layouts.widgets.cards import chart_card
from layouts.widgets.components import DataGrid, Plot
from sim.report.parts import Action, Grid, Picture, Sheet, Words

_WORDS = {"finding": "finding", "warning": "aside", "footnote": "help"}


def show(sheet: Sheet, credit: str, revision: int | None = None) -> list[Component]:
    """`credit` goes under a downloaded picture, and `revision` is the state that it shows."""
    shown: list[Component] = []
    for part in sheet:
        if isinstance(part, Words):
            shown.append(html.P(part.text, className=_WORDS[part.kind]))
        elif isinstance(part, Action):
            link = html.A(part.label, href=site(f"/#{part.link}"), className="action")
            shown.append(html.P(link))
        elif isinstance(part, Picture):
            shown.append(_picture(part, credit, revision))
        else:
            shown.append(_grid(part))
    return shown


def as_json(sheet: Sheet, credit: str) -> str:
    """For a page's script to put in place."""
    return components.as_json(show(sheet, credit))


def _picture(picture: Picture, credit: str, revision: int | None) -> Component:
    figure = figures.draw(picture)
    figure["layout"]["meta"]["source"] = credit
    key = [
        html.Li([html.I(className=entry.shape, style={"color": entry.colour}), entry.label])
        for entry in figures.key(picture)
    ]
    label = f"Chart of {picture.title}, in {picture.y_title or picture.x_title}"
    kind = "wide " * picture.wide + "tall" * (picture.tall or not picture.y_title)
    body = [
        html.Ul(key, className="legend"),
        Plot(name=picture.name, label=label, figure=figure, revision=revision),
        html.P(picture.caption, className="note"),
    ]
    return chart_card(picture.title, body, kind=kind)


def _grid(grid: Grid) -> Component:
    return DataGrid(
        name=grid.name,
        title=grid.title,
        caption=grid.caption,
        folded=grid.folded,
        columns=tables.headings(grid),
        wordy=tables.wordy(grid),
        rows=tables.readable(grid),
        shades=tables.visible(grid, grid.shades),
        links=list(grid.links),
        csv=tables.to_csv(grid),
    )
