"""An analysis as a page asks for it, and its findings as a page shows them."""

import json
from dataclasses import dataclass

from layouts.jobs import briefing
from layouts.widgets import reports
from sim.analysis.catalogue import get_analysis
from sim.analysis.work import Findings, Planned
from sim.scenarios.comparison import MOST
from sim.scenarios.links import from_link
from sim.text.errors import InputError

# Work of up to this many steps is over sooner than a process could be started for it.
_QUICK_STEPS = 1_000_000


@dataclass(frozen=True)
class Request:
    # Its work ends in JSON for the page.
    plan: Planned[str]
    slow: bool

    @property
    def is_quick(self) -> bool:
        return self.plan.runs * self.plan.steps_a_run <= _QUICK_STEPS and not self.slow


def read(text: str) -> Request:
    """`text` is JSON: the `analysis`, its scenarios' `links`, and its `options` as typed.

    For a briefing it is the `link` of a comparison, and the author's `words`.
    """
    try:
        asked = json.loads(text)
    except (ValueError, RecursionError):
        asked = None
    match asked:
        case {"analysis": "briefing", "link": str(link), "words": words}:
            return Request(briefing.plan(link, words), slow=True)
        case {"analysis": name, "links": list(links), "options": dict(options)} if (
            0 < len(links) <= MOST
        ):
            analysis = get_analysis(name)
            plan = analysis.plan([from_link(str(link)) for link in links], options)
            return Request(plan.then(_shown), analysis.slow)
    raise InputError("The request was damaged; reload the page.")


def _shown(findings: Findings) -> str:
    credit = f"Yellowtail, model {findings['model']}, seed {findings['seed']}. {findings['caveat']}"
    return reports.as_json(findings.report, credit)
