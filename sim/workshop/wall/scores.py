"""Every policy on a wall meets the same futures, on a phone and on the projector alike."""

import math
from functools import lru_cache

from sim.analysis.scorecard import Scorecard, try_out
from sim.analysis.terms import Term, terms_of
from sim.analysis.trials import Tally, Trials
from sim.analysis.work import unwatched
from sim.scenarios.links import from_link, to_link
from sim.scenarios.scenario import Scenario

FUTURES = 100


def term_of(*policies: Scenario) -> Term:
    return terms_of(policies)["whole"]


def scored(policy: Scenario, term: Term) -> Scorecard:
    return _scored(to_link(policy), term)


def figures_of(policy: Scenario, term: Term) -> dict[str, float]:
    return dict(scored(policy, term).scores["whole"])


def alike(one: Scenario, other: Scenario, term: Term, within: float = 0) -> bool:
    """Whether no figure differs by more than that share of itself."""
    pairs = zip(figures_of(one, term).values(), figures_of(other, term).values(), strict=True)
    return all(math.isclose(*pair, rel_tol=within) for pair in pairs)


def basis(start: Scenario, term: Term) -> str:
    return Trials(start, "all", FUTURES).basis(term)


@lru_cache(maxsize=512)
def _scored(link: str, term: Term) -> Scorecard:
    trials = Trials(from_link(link), "all", FUTURES)
    return try_out("", trials, {"whole": term}, Tally(FUTURES, unwatched))
