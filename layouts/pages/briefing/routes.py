"""What a briefing would be about, and what can be put into its draft. See also editing.py."""

import hashlib
import json
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import asdict, replace
from typing import Any

from flask import request

from layouts.pages.explore.runs import MOST_PINS
from sim.analysis.catalogue import ANALYSES
from sim.analysis.terms import TERMS
from sim.briefing import additions, choices, logo, paper
from sim.briefing.choices import MOST_ADDITIONS
from sim.briefing.draft import LONGEST, Draft
from sim.briefing.names import changes_of, titles_of
from sim.briefing.study import options_in
from sim.models.custom.attach import data_of
from sim.scenarios import comparison, links, timing
from sim.scenarios.comparison import MOST, Comparison
from sim.scenarios.presets import in_own_words
from sim.scenarios.question import asking
from sim.scenarios.scenario import Scenario
from sim.text.errors import InputError, damaged_request


def for_the_form(draft: Draft) -> dict[str, Any]:
    first = draft.compared.scenarios[0]
    names = [] if draft.is_report else titles_of(options_in(draft))
    return {
        "link": comparison.to_link(draft.compared),
        "names": names,
        "usual": paper.usual_words(len(names)),
        "words": draft.words,
        "longest": LONGEST,
        "reopened": draft.reopened,
        "is_report": draft.is_report,
        "fishery": _fishery_of(first),
        "terms": list(TERMS.items()),
        "analyses": {name: one.title for name, one in ANALYSES.items()},
        "logo": {"bytes": logo.MOST_BYTES, "help": logo.LIMITS},
    }


def _fishery_of(scenario: Scenario) -> str:
    """Names the draft that the browser keeps for it. A user's data are a fishery of their own,
    whichever model they are drawn over or fitted to."""
    model = scenario.model
    if "data" not in model.attachment:
        return model.about.family
    data = data_of(model)
    return hashlib.sha256(repr((data.first_year, data.catch.values)).encode()).hexdigest()[:12]


def explore_briefing() -> object:
    """Whatever is on the charts: the run, its pins and its several values."""
    current, others = links.from_link(request.form["link"]), []
    for pin in request.form.getlist("pins")[:MOST_PINS]:
        with suppress(InputError):  # Such a pin is not drawn either.
            pinned = links.from_link(pin)
            if pinned.model.shares_charts_with(current.model):
                others.append(pinned.changed({"end_year": current.value("end_year")}))
    plain = replace(current, title="", description="", vary={})
    others += [
        plain.changed({name: one}) for name, values in current.vary.items() for one in values
    ]
    # A run that is the baseline already needs no other beside it.
    first = [current.baseline()] if others and changes_of(current) else []
    scenarios = _distinct([*first, current, *others])
    left_out = {"left_out": max(0, len(scenarios) - MOST)}
    return _with_both_questions(scenarios[:MOST]) | left_out


def _with_both_questions(charted: Sequence[Scenario]) -> dict[str, Any]:
    """The form's own draft, and under `questions` one for each side of its switch."""
    present = charted[0].model.about.present
    if present is None:
        return _form(charted)
    is_now = timing.all_start_now(charted)
    now = _form(charted if is_now else [asking(one, "now") for one in charted])
    past = _form([*map(in_own_words, timing.all_from_the_past(charted))] if is_now else charted)
    begins_now = is_now or not any(map(_is_about_the_past, charted))
    questions = {
        "year": present.year, "now": now, "past": past, "begins_now": begins_now,
        "charts_now": is_now,
    }  # fmt: skip
    return (now if begins_now else past) | {"questions": questions}


def _is_about_the_past(scenario: Scenario) -> bool:
    """It names a past year of its own, or changes something that no policy from now can."""
    if scenario.starts_now:
        return False
    if "policy_start" in scenario.departures:
        return True
    now = timing.from_now(scenario)
    return bool(scenario.policy.keys() - now.policy.keys()) or timing.changes_history(now)


def _form(scenarios: Sequence[Scenario]) -> dict[str, Any]:
    return for_the_form(Draft(Comparison(_distinct(scenarios))))


def _distinct(scenarios: Sequence[Scenario]) -> tuple[Scenario, ...]:
    found: dict[str, Scenario] = {}
    for one in scenarios:
        found.setdefault(links.to_link(replace(one, title="", description="", vary={})), one)
    return tuple(found.values())


def compare_briefing() -> object:
    return for_the_form(Draft(comparison.from_link(request.form["link"])))


def briefing_logo() -> object:
    file = request.files["file"]
    return logo.to_text(logo.read(file.read(), file.filename or ""))


def briefing_addition() -> object:
    """Checks a page's `request` for an analysis, and says whose draft it belongs in."""
    try:
        asked = json.loads(request.form["request"])
    except (ValueError, RecursionError):
        raise damaged_request() from None
    (addition,) = choices.read({"additions": [asked]})["additions"]
    scenario = links.from_link(addition.links[0])
    additions.planned(Draft(Comparison((scenario,)), additions=(addition,)))
    return {"fishery": _fishery_of(scenario), "addition": asdict(addition), "most": MOST_ADDITIONS}


ANSWERS = (explore_briefing, compare_briefing, briefing_logo, briefing_addition)
