"""An analysis as a page asks for it, and its findings as a page shows them."""

import json
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from layouts.jobs import briefing, redrawing
from layouts.widgets import components, reports
from sim.analysis.catalogue import get_analysis
from sim.analysis.compare import COMPARE
from sim.analysis.surplus_fit import SURPLUS_FIT
from sim.analysis.work import Findings, Planned
from sim.report.parts import Paragraph
from sim.scenarios.comparison import MOST
from sim.scenarios.links import from_link, to_link
from sim.text import languages
from sim.text.errors import damaged_request
from sim.text.flags import for_a_page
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
        case {"analysis": briefing.UNEDITED, "link": str(link), "words": words}:
            return Request(briefing.plan_unedited(link, words), slow=True)
        case {"analysis": redrawing.NAME, "data": data, "choices": choices}:
            return Request(redrawing.plan(data, choices), slow=True)
        case {"analysis": name, "links": list(links), "options": dict(options)} if (
            0 < len(links) <= MOST
        ):
            analysis = get_analysis(name)
            scenarios = [from_link(str(link)) for link in links]
            plan = analysis.plan(scenarios, options)
            asked = {"analysis": name, "links": links, "options": options}
            return Request(
                plan.then(partial(_shown, asked, scenarios[0].model.about.shown_id)), analysis.slow
            )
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


def _shown(asked: dict[str, Any], shown_id: str, findings: Findings) -> str:
    credit = msg(
        "Yellowtail, model {model}, seed {seed}. {caveat}",
        model=shown_id or findings["model"],
        seed=findings["seed"],
        caveat=findings["caveat"],
    )
    report = [
        replace(one, text=for_a_page(one.text)) if isinstance(one, Paragraph) else one
        for one in findings.report
    ]
    shown = reports.show(report, credit)
    # A comparison is what a briefing is about, so it is not added to one.
    if asked["analysis"] != COMPARE.name:
        # A fit's own scenario has the data, but none of the estimates.
        fitted = findings.best if asked["analysis"] == SURPLUS_FIT.name else None
        link = to_link(fitted) if fitted else asked["links"][0]
        shown.insert(0, components.AddToBriefing(asked=asked, link=link))
    return components.as_json(shown)
