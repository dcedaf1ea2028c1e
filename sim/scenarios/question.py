"""One question for a whole comparison: "What if we had...?" or "What if we start now?"."""

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from typing import Literal, TypeAlias

import numpy as np

from sim.engine.ir.ops import Value
from sim.engine.settings.kinds import Number
from sim.scenarios import links, timing
from sim.scenarios.presets import in_own_words, preset_of
from sim.scenarios.scenario import Scenario
from sim.text.errors import InputError

# None for a fishery without a calendar.
Question: TypeAlias = Literal["past", "now", "mixed"] | None


def question_of(scenarios: Sequence[Scenario]) -> Question:
    if any(one.model.about.present is None for one in scenarios):
        return None
    ahead = [one for one in scenarios if one.starts_now]
    others = [one for one in scenarios if not one.starts_now]
    # A fitted fishery's baseline is the real history, and so belongs with either question.
    if not ahead or (others and not timing.acting(ahead)):
        return "past"
    agree = all(_same_history(one, other) for one in ahead for other in others)
    return "now" if agree and not timing.acting(others) else "mixed"


def _same_history(one: Scenario, other: Scenario) -> bool:
    present = one.model.about.present
    shared = (present.settings.keys() if present else set()) & other.model.settings.keys()
    return all(one.value(name) == other.value(name) for name in shared)


def asking(scenario: Scenario, question: Question) -> Scenario:
    """The same policy under that question. A preset that is altered by it loses its words."""
    if question == "now":
        scenario = timing.from_now(scenario)
    elif question == "past":
        scenario = timing.from_the_past(scenario)
    return in_own_words(scenario)


def all_asking(scenarios: Sequence[Scenario], *, now: bool) -> tuple[Scenario, ...]:
    asked = map(timing.from_now, scenarios) if now else timing.all_from_the_past(scenarios)
    return tuple(map(in_own_words, asked))


def joining(scenario: Scenario, question: Question) -> Scenario:
    """As it enters a comparison. A preset that rewrites history cannot be made to start now."""
    return asking(scenario, None if is_another_history(scenario) else question)


def is_another_history(scenario: Scenario) -> bool:
    """Whether it is a preset, as it came, whose point lies before the present."""
    as_it_came = preset_of(in_own_words(scenario))
    return bool(as_it_came and not scenario.starts_now and rewriting_the_past(scenario))


def rewriting_the_past(scenario: Scenario) -> tuple[str, ...]:
    """Those of its changes that alter the years before the present, whenever its policy starts."""
    if scenario.model.about.present is None:
        return ()
    return _rewriting(links.to_link(replace(scenario, title="", description="", vary={})))


@lru_cache(maxsize=256)
def _rewriting(link: str) -> tuple[str, ...]:
    scenario = links.from_link(link)
    if not scenario.starts_now:
        scenario = timing.from_now(scenario)
    settings, status_quo = scenario.model.settings, scenario.baseline()
    # A run says which, as a setting such as the year of a law may lie on either side.
    untimed = {
        name: value
        for name, value in scenario.policy.items()
        if value != status_quo.value(name)
        and not (isinstance(setting := settings[name], Number) and setting.policy)
    }
    if not untimed:
        return ()
    history = _history(status_quo)

    def alters(name: str) -> bool:
        try:
            other = _history(status_quo.changed({name: untimed[name]}))
        except InputError:  # It cannot run without the rest, so nothing shows it to be harmless.
            return True
        return other.shape != history.shape or not np.allclose(other, history, equal_nan=True)

    return tuple(filter(alters, untimed))


def _history(scenario: Scenario) -> Value:
    about = scenario.model.about
    assert about.present
    roles = about.roles
    named = (roles.catch, roles.revenue, roles.fleet, *(one.biomass for one in roles.stocks))
    series = [name for name in named if name]
    run = scenario.ending(about.present.year).run(series)
    return np.array([run[name][0, run.years < about.present.year] for name in series])
