"""What the briefing's form asks of the server. The briefing itself is made as a job."""

from contextlib import suppress
from dataclasses import replace
from typing import Any

from flask import request

from layouts.pages.explore.runs import MOST_PINS
from sim.briefing import paper
from sim.briefing.draft import LONGEST, Draft
from sim.briefing.names import changes_of, titles_of
from sim.briefing.study import options_in
from sim.scenarios import comparison, links
from sim.scenarios.comparison import MOST, Comparison
from sim.scenarios.scenario import Scenario
from sim.text.errors import InputError


def for_the_form(draft: Draft) -> dict[str, Any]:
    names = titles_of(options_in(draft))
    return {
        "link": comparison.to_link(draft.compared),
        "names": names,
        "usual": paper.usual_words(len(names)),
        "words": draft.words,
        "longest": LONGEST,
        "reopened": draft.reopened,
    }


def explore_briefing() -> object:
    """Whatever is on the charts: the run, its pins and its several values."""
    current, others = links.from_link(request.form["link"]), []
    for pin in request.form.getlist("pins")[:MOST_PINS]:
        with suppress(InputError):  # Such a pin is not drawn either.
            pinned = links.from_link(pin)
            if pinned.model.about.family == current.model.about.family:
                others.append(pinned.changed({"end_year": current.value("end_year")}))
    plain = replace(current, title="", description="", vary={})
    others += [
        plain.changed({name: one}) for name, values in current.vary.items() for one in values
    ]
    # A run that is the baseline already needs no other beside it.
    first = [current.baseline()] if others and changes_of(current) else []
    distinct: dict[str, Scenario] = {}
    for one in (*first, current, *others):
        distinct.setdefault(links.to_link(replace(one, title="", description="", vary={})), one)
    scenarios = tuple(distinct.values())
    left_out = {"left_out": max(0, len(scenarios) - MOST)}
    return for_the_form(Draft(Comparison(scenarios[:MOST]))) | left_out


def compare_briefing() -> object:
    return for_the_form(Draft(comparison.from_link(request.form["link"])))


ANSWERS = (explore_briefing, compare_briefing)
