"""Does it match the papers? Each published figure beside ours, computed on every visit."""

from dash import html
from dash.development.base_component import Component

from sim.models import MODELS, PAPER_CHECKS
from sim.spec.claims import CheckedFigure, PaperCheck
from sim.text.messages import msg, msg_in, percent, plural
from sim.text.numbers import formatted, rounded, with_unit
from sim.text.units import Unit, dollars, unit_of

_THEIRS = {
    "published": msg_in("whose figures", "Published"),
    "reference": msg_in("whose figures", "Reference"),
    "exact": msg_in("whose figures", "Exact"),
}


def layout() -> Component:
    sections, scores = [], []
    for model_id, paper_checks in PAPER_CHECKS.items():
        about = MODELS[model_id].about
        compared = [(paper_check, paper_check.compare()) for paper_check in paper_checks]
        rows = [row for _, rows in compared for row in rows]
        published = any(paper_check.against == "published" for paper_check in paper_checks)
        scores.append(html.Li([html.Strong(about.title), _score(rows, published)]))
        source = msg("{citation}. {caveat}", citation=about.citation, caveat=about.caveat)
        parts = [html.H2(about.title), html.P(source, className="muted")]
        for paper_check, rows in compared:
            parts += [
                html.H3(paper_check.title),
                html.P(paper_check.explanation),
                _table(paper_check, rows),
            ]
        sections.append(html.Section(parts))
    lead = html.P(
        msg(
            "Each published figure stands beside ours, which was computed just now by the same "
            "models that the sliders drive. Where a figure does not reproduce, it says so. Where a "
            "source prints no numbers, a reference calculation stands in."
        )
    )
    heading = html.H1(msg("Does it match the papers?"))
    return html.Main([heading, lead, html.Ul(scores), *sections], className="prose")


def _score(rows: list[CheckedFigure], published: bool) -> str:
    matched = sum(row.matches for row in rows)
    if published:
        # Translators: this follows the title of a model.
        return plural(
            ": {matched} of {count} figure matches",
            ": {matched} of {count} figures match",
            len(rows),
            matched=matched,
        )
    # Translators: this follows the title of a model.
    return plural(
        ": {matched} of {count} reference figure matches",
        ": {matched} of {count} reference figures match",
        len(rows),
        matched=matched,
    )


def _table(paper_check: PaperCheck, rows: list[CheckedFigure]) -> Component:
    headings = (
        msg_in("a number", "Figure"),
        _THEIRS[paper_check.against],
        msg("Ours"),
        msg("Gap"),
        msg("Verdict"),
    )
    head = html.Thead(html.Tr([html.Th(heading, scope="col") for heading in headings]))
    table = html.Table([head, html.Tbody([*map(_row, rows)])], className="figures")
    return html.Div(table, className="scrolls", tabIndex=0)


def _shown(number: float, unit: Unit) -> str:
    if unit.is_money and unit.multiple:
        return dollars(msg("{number} million", number=formatted(number, "z.1f")))
    if unit.is_money:
        return dollars(rounded(number))
    return percent(rounded(number)) if unit.is_percent else with_unit(rounded(number, 4), unit)


def _row(row: CheckedFigure) -> Component:
    unit, gap = unit_of(row.unit), row.ours - row.published
    apart: str
    if unit.is_percent:
        # Translators: percentage points.
        apart = msg("{gap:+z.1f} points", gap=gap)
    elif row.published:
        apart = formatted(gap / abs(row.published), "+z.1%")
    else:
        apart = formatted(gap, "+z.1f")
    verdict = (msg("✓ Matches"), "better") if row.matches else (msg("✗ Not reproduced"), "worse")
    return html.Tr(
        [
            html.Th(row.what, scope="row"),
            html.Td(_shown(row.published, unit)),
            html.Td(_shown(row.ours, unit)),
            html.Td(apart),
            html.Td(verdict[0], className=verdict[1]),
        ]
    )
