"""A briefing in each of its formats."""

from layouts.render import workbooks
from layouts.render.paper import html
from layouts.render.paper.design import Size
from sim.briefing.contents import Contents
from sim.briefing.paper import Paper


def to_html(contents: Contents, size: Size = "any") -> str:
    """By default it prints on A4 and Letter alike."""
    return html.to_html(contents, size)


def to_docx(contents: Contents, size: Size = "a4") -> bytes:
    from layouts.render.paper import word  # The server starts sooner without python-docx.

    return word.to_docx(contents, size)


def to_pdf(contents: Contents, size: Size = "a4") -> bytes:
    from layouts.render.paper import pdf  # The server starts sooner without reportlab.

    return pdf.to_pdf(contents, size)


def to_xlsx(paper: Paper) -> bytes:
    return workbooks.to_xlsx(paper.workbook)
