"""A briefing in each of its formats."""

from layouts.render import workbooks
from layouts.render.paper import html
from sim.briefing.contents import Contents
from sim.briefing.paper import Paper


def to_html(contents: Contents) -> str:
    return html.to_html(contents)


def to_xlsx(paper: Paper) -> bytes:
    return workbooks.to_xlsx(paper.workbook)
