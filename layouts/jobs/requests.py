"""An analysis as a page asks for it, and its findings as a page shows them."""

import json
from dataclasses import dataclass
from typing import Any

from layouts.jobs import briefing
from layouts.widgets import reports
from sim.analysis.catalogue import get_analysis
from sim.analysis.work import Findings, Planned
from sim.scenarios.comparison import MOST
from sim.scenarios.links import from_link
from sim.text import languages
from sim.text.errors import damaged_request
from sim.text.messages import msg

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
    match _parsed(text):
        case {"analysis": "briefing", "link": str(link), "words": words}:
            return Request(briefing.plan(link, words), slow=True)
        case {"analysis": name, "links": list(links), "options": dict(options)} if (
            0 < len(links) <= MOST
        ):
            analysis = get_analysis(name)
            plan = analysis.plan([from_link(str(link)) for link in links], options)
            return Request(plan.then(_shown), analysis.slow)
    raise damaged_request()


def with_language(text: str) -> str:
    """A request as a job stores it. Its result will be in the language of whoever asked."""
    return json.dumps(_parsed(text) | {"language": languages.current()})


def language_of(stored: str) -> str:
    """English if the request names none, or one that this server does not have."""
    language = _parsed(stored).get("language")
    return str(language) if language in languages.available() else languages.ENGLISH


def result_of(stored: str | None) -> dict[str, Any]:
    """A job's `report` or its `problem`. Empty until it is done."""
    result: dict[str, Any] = json.loads(stored or "{}")
    if "sheet" in result:  # An older release's names for a report and for its tables.
        return {"report": result["sheet"].replace('"type": "DataGrid"', '"type": "DataTable"')}
    return result


def _parsed(text: str) -> dict[str, Any]:
    try:
        asked = json.loads(text)
    except (ValueError, RecursionError):
        return {}
    return asked if isinstance(asked, dict) else {}


def _shown(findings: Findings) -> str:
    credit = msg(
        "Yellowtail, model {model}, seed {seed}. {caveat}",
        model=findings["model"],
        seed=findings["seed"],
        caveat=findings["caveat"],
    )
    return reports.as_json(findings.report, credit)
