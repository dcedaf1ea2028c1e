"""An analysis as a page asks for it, and its findings as a page shows them."""

import json
from dataclasses import dataclass

from layouts import sheets
from sim.analysis.catalogue import get_analysis
from sim.analysis.work import Analysis, Plan, Progress
from sim.errors import InputError
from sim.scenarios.comparison import MOST
from sim.scenarios.links import from_link

# Work of up to this many steps is over sooner than a process could be started for it.
_QUICK_STEPS = 1_000_000


@dataclass(frozen=True)
class Request:
    analysis: Analysis
    plan: Plan

    @property
    def is_quick(self) -> bool:
        return self.plan.runs * self.plan.steps_a_run <= _QUICK_STEPS and not self.analysis.slow

    def answer(self, progress: Progress) -> str:
        """The findings, as the JSON of Dash components."""
        findings = self.plan.do(progress)
        credit = (
            f"Yellowtail, model {findings['model']}, seed {findings['seed']}. {findings['caveat']}"
        )
        return sheets.as_json(findings.sheet, credit)


def read(text: str) -> Request:
    """`text` is JSON: the `analysis`, its scenarios' `links`, and its `options` as typed."""
    try:
        asked = json.loads(text)
        name, links, options = (
            asked["analysis"],
            [*map(str, asked["links"])],
            dict(asked["options"]),
        )
    except (KeyError, TypeError, ValueError):
        links = []
    if not 1 <= len(links) <= MOST:
        raise InputError("The request was damaged; reload the page.")
    analysis = get_analysis(name)
    return Request(analysis, analysis.plan([*map(from_link, links)], options))
