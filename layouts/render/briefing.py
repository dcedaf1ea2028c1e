"""A briefing in each of its formats."""

from layouts.render import workbooks
from layouts.render.paper import html
from layouts.render.paper.design import Size
from sim.briefing.contents import Contents
from sim.briefing.paper import Paper


def to_html(contents: Contents) -> str:
    return html.to_html(contents)


def to_pdf(contents: Contents, size: Size = "a4") -> bytes:
    from layouts.render.paper import pdf  # The server starts sooner without reportlab.

    return pdf.to_pdf(contents, size)


def to_xlsx(paper: Paper) -> bytes:
    return workbooks.to_xlsx(paper.workbook)
