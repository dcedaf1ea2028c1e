"""Every policy on a wall meets the same futures, on a phone and on the projector alike."""

import math
from functools import lru_cache

from sim.analysis.scorecard import Scorecard, try_out
from sim.analysis.terms import Term, terms_between, terms_of
from sim.analysis.trials import Tally, Trials
from sim.analysis.work import unwatched
from sim.scenarios.links import from_link, to_link
from sim.scenarios.scenario import Scenario
from sim.text.messages import msg, sentences

FUTURES = 100


def term_of(*policies: Scenario) -> Term:
    return terms_of(policies)["whole"]


def scored(policy: Scenario, term: Term, parts: tuple[str, ...] = ()) -> Scorecard:
    """`parts` names the shorter terms that are wanted too."""
    return _scored(to_link(policy), term, parts)


def figures_of(policy: Scenario, term: Term, parts: tuple[str, ...] = ()) -> dict[str, float]:
    return figures_in(scored(policy, term, parts))


def figures_in(card: Scorecard) -> dict[str, float]:
    return {
        key_of(name, term): value
        for term, scores in card.scores.items()
        for name, value in scores.items()
    }


def key_of(measure: str, term: str) -> str:
    """Among a policy's figures."""
    return measure if term == "whole" else f"{measure}@{term}"


def alike(one: Scenario, other: Scenario, term: Term, within: float = 0) -> bool:
    """Whether no figure differs by more than that share of itself."""
    pairs = zip(figures_of(one, term).values(), figures_of(other, term).values(), strict=True)
    return all(math.isclose(*pair, rel_tol=within) for pair in pairs)


def basis(start: Scenario, term: Term) -> str:
    when = msg("Collapse counts only at the end of those years.")
    return sentences(
        Trials(start, "all", FUTURES).basis(term), when if start.model.about.roles.stocks else None
    )


@lru_cache(maxsize=512)
def _scored(link: str, term: Term, parts: tuple[str, ...]) -> Scorecard:
    trials = Trials(from_link(link), "all", FUTURES)
    every = terms_between(term.origin, term.last)
    terms = {"whole": term, **{name: every[name] for name in parts}}
    return try_out("", trials, terms, Tally(FUTURES, unwatched))
