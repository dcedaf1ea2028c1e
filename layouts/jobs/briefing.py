"""A briefing as a job: from its link and its words to its files."""

import base64
import json

from layouts.render import briefing
from sim.analysis.work import Planned
from sim.briefing import paper
from sim.briefing.draft import draft_of
from sim.scenarios import comparison


def plan(link: str, words: object) -> Planned[str]:
    return paper.plan(draft_of(comparison.from_link(link), words)).then(_files)


def _files(made: paper.Paper) -> str:
    workbook = base64.b64encode(briefing.to_xlsx(made)).decode()
    return json.dumps({"html": briefing.to_html(made.contents), "xlsx": workbook})
