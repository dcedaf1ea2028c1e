"""Does it match the papers? Each published figure beside ours, computed on every visit."""

from dash import html
from dash.development.base_component import Component

from sim.models import MODELS, PAPER_CHECKS
from sim.spec.claims import CheckedFigure, PaperCheck
from sim.text.numbers import rounded


def layout() -> Component:
    sections, jumps = [], []
    for model_id, paper_checks in PAPER_CHECKS.items():
        about = MODELS[model_id].about
        compared = [(paper_check, paper_check.compare()) for paper_check in paper_checks]
        rows = [row for _, rows in compared for row in rows]
        kind = (
            ""
            if any(paper_check.reference == "Published" for paper_check in paper_checks)
            else "reference "
        )
        score = f"{sum(row.matches for row in rows)} of {len(rows)} {kind}figures match"
        jumps.append(html.Li([html.Strong(about.title), f": {score}"]))
        parts = [
            html.H2(about.title),
            html.P(f"{about.citation}. {about.caveat}", className="muted"),
        ]
        for paper_check, rows in compared:
            parts += [
                html.H3(paper_check.title),
                html.P(paper_check.explanation),
                _table(paper_check, rows),
            ]
        sections.append(html.Section(parts))
    lead = html.P(
        "Each published figure stands beside ours, which was computed just now by the same models "
        "that the sliders drive. Where a figure does not reproduce, it says so. Where a source "
        "prints no numbers, a reference calculation stands in."
    )
    heading = html.H1("Does it match the papers?")
    return html.Main([heading, lead, html.Ul(jumps), *sections], className="prose")


def _table(paper_check: PaperCheck, rows: list[CheckedFigure]) -> Component:
    headings = ("Figure", paper_check.reference, "Ours", "Gap", "Verdict")
    head = html.Thead(html.Tr([html.Th(heading, scope="col") for heading in headings]))
    table = html.Table([head, html.Tbody([*map(_row, rows)])], className="figures")
    return html.Div(table, className="scrolls", tabIndex=0)


def _row(row: CheckedFigure) -> Component:
    def shown(number: float) -> str:
        if row.unit == "$":
            return f"${rounded(number)}"
        if row.unit == "million $":
            return f"{'-' if number < 0 else ''}${abs(number):.1f} million"
        return f"{rounded(number, 3)}%" if row.unit == "%" else f"{rounded(number, 4)} {row.unit}"

    gap = row.ours - row.published
    if row.unit == "%":
        apart = f"{gap:+z.1f} points"
    else:
        apart = f"{gap / abs(row.published):+z.1%}" if row.published else f"{gap:+z.1f}"
    verdict = ("✓ Matches", "better") if row.matches else ("✗ Not reproduced", "worse")
    return html.Tr(
        [
            html.Th(row.what, scope="row"),
            html.Td(shown(row.published)),
            html.Td(shown(row.ours)),
            html.Td(apart),
            html.Td(verdict[0], className=verdict[1]),
        ]
    )
