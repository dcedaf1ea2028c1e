"""A briefing as a job: from its link and its words to its files, or to a paper to edit."""

import base64
import json

from layouts.render import briefing
from sim.analysis.work import Planned
from sim.briefing import paper
from sim.briefing.contents import Contents
from sim.briefing.draft import Draft, draft_of
from sim.report import stored
from sim.report.parts import Table
from sim.scenarios import comparison
from sim.text.translation import translated
from sim.version import VERSION

# The name of the work that ends in a paper to edit.
UNEDITED = "unedited briefing"


def plan(link: str, words: object) -> Planned[str]:
    return paper.plan(_draft(link, words)).then(_files)


def plan_unedited(link: str, words: object) -> Planned[str]:
    return paper.plan(_draft(link, words)).then(_to_stored)


def from_stored(link: str, words: object, result: str) -> paper.Paper | None:
    """None if another release made it."""
    kept = json.loads(result)
    if kept["version"] != VERSION:
        return None
    return paper.Paper(
        draft=_draft(link, words),
        contents=stored.from_json(Contents, kept["contents"]),
        sheets={title: stored.from_json(Table, table) for title, table in kept["sheets"]},
        adjusted=kept["adjusted"],
        search_address=kept.get("search_address", ""),
    )


def _draft(link: str, words: object) -> Draft:
    return draft_of(comparison.from_link(link), words)


def _to_stored(made: paper.Paper) -> str:
    kept = {
        "version": VERSION,
        "contents": stored.to_json(made.contents),
        "sheets": [(title, stored.to_json(table)) for title, table in made.sheets.items()],
        "adjusted": list(made.adjusted),
        "search_address": made.search_address,
    }
    return json.dumps(translated(kept))


def _files(made: paper.Paper) -> str:
    workbook = base64.b64encode(briefing.to_xlsx(made)).decode()
    return json.dumps({"html": briefing.to_html(made.edited, made.draft.paper), "xlsx": workbook})
