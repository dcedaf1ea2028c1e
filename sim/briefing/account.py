"""What happened in a workshop. A draft keeps it, so that its paper outlasts the room."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from sim.briefing.choices import damaged, legible
from sim.briefing.contents import Section
from sim.report import stored
from sim.report.parts import Table
from sim.text.translation import translated

MOST_ROWS, MOST_COLUMNS, LONGEST_CELL = 8, 5, 600


@dataclass(frozen=True)
class Account:
    # The gist, which is all that a briefing of format 1 has.
    summary: str
    method: str
    # The first row holds the headings.
    table: tuple[tuple[str, ...], ...]
    # What is printed.
    sections: tuple[Section, ...] = ()
    # Whether they are the whole paper, with no comparison to run; and then what was played.
    stands_alone: bool = False
    dateline: str = ""

    def to_json(self) -> dict[str, Any]:
        gist = {"summary": self.summary, "method": self.method, "table": self.table}
        if not self.sections:
            return gist
        return gist | {
            "sections": [*map(stored.to_json, self.sections)],
            "stands_alone": self.stands_alone,
            "dateline": self.dateline,
        }


def account_of(summary: str, method: str, results: Table, sections: Sequence[Section]) -> Account:
    """`results` has its cells in words."""
    rows = [[column.label for column in results.columns], *results.shown[:MOST_ROWS]]
    table = tuple(tuple(row[:MOST_COLUMNS]) for row in rows)
    return Account(summary, method, table, tuple(sections))


def from_json(given: Any) -> Account:
    def cell(text: object) -> str:
        return legible(translated(str(text))[:LONGEST_CELL])

    try:
        rows = (row[:MOST_COLUMNS] for row in given["table"][: MOST_ROWS + 1])
        table = tuple(tuple(map(cell, row)) for row in rows)
        gist = cell(given["summary"]), cell(given["method"]), table
        sections = tuple(stored.from_json(list[Section], given.get("sections", [])))
        stands_alone = given.get("stands_alone") is True
    except (KeyError, TypeError):
        raise damaged() from None
    if len(set(map(len, table))) != 1 or not table[0] or (stands_alone and not sections):
        raise damaged()
    return Account(*gist, sections, stands_alone, cell(given.get("dateline", "")))
