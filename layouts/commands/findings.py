"""An analysis's findings, printed as a table, CSV or JSON."""

import textwrap

from layouts.commands import printing
from layouts.render.tables import to_text
from sim.analysis.work import Findings
from sim.report.parts import Paragraph, Table
from sim.text.translation import translated


def show(findings: Findings, form: str, table: str | None = None) -> None:
    if form == "json" and table:
        # The table has no place for them.
        paragraphs = (part for part in findings.report if isinstance(part, Paragraph))
        printing.note(*(one.text for one in paragraphs if one.kind == "warning"))
        printing.show_table_json(findings.table(table))
    elif form == "json":
        printing.show_json(findings)
    elif form == "csv":
        printing.note(*(part.text for part in findings.report if isinstance(part, Paragraph)))
        printing.show_table_csv(findings.table(table))
    else:
        printing.show_blocks(*_for_reading(findings, table))


def _for_reading(findings: Findings, table: str | None) -> list[str]:
    """Every paragraph, with the table that is named, or else the main one and all unfolded ones."""
    main = findings.table(table)
    blocks = []
    for part in findings.report:
        if isinstance(part, Paragraph):
            blocks.append(textwrap.fill(translated(part.text), 100))
        elif isinstance(part, Table) and (part is main or not (table or part.folded)):
            blocks.append(to_text(part))
    return blocks
