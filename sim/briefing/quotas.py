"""Why a table may show more catch than an option's quota."""

from collections.abc import Iterable

from sim.analysis.standings import Standing
from sim.analysis.terms import Term
from sim.briefing.study import Study
from sim.text.messages import msg


def overshoot(study: Study, figures: Iterable[tuple[Standing, Term]]) -> str:
    """Empty unless one of these is a catch that is over a quota in force."""
    for standing, term in (one for one in figures if one[0].measure.name == "mean_catch"):
        for scenario, catch in zip(study.scenarios, standing.values, strict=True):
            if not {"quota", "policy_start"} <= set(scenario.model.settings):
                continue
            quota = scenario.value("quota")
            if quota and catch >= quota + 1 and scenario.value("policy_start") <= term.first:
                return msg("Catch can be above a quota, as limits are imperfectly kept.")
    return ""
