"""The two questions: "What if we had...?" and "What if we start now?".

A scenario stores neither. Its `policy_start` says which it asks.
"""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import Any

import numpy as np

from sim.engine.settings.yearly import Yearly
from sim.scenarios.scenario import Scenario
from sim.spec.model import Model
from sim.text.errors import InputError
from sim.text.messages import msg, sentences
from sim.text.numbers import amount

# The least that a run looks ahead, once it is made to start now.
_YEARS_AHEAD = 24
# A leap: the status quo's mean catch in its first years is this many times the recent real
# catch, or as many times smaller.
LEAP, FIRST_YEARS, RECENT_YEARS = 1.5, 5, 3


def opening(model: Model) -> Scenario:
    """As a page first shows the model."""
    return Scenario(model).changed(model.about.opens_with)


def starts_now(scenario: Scenario) -> bool:
    return scenario.starts_now


def all_start_now(scenarios: Sequence[Scenario]) -> bool:
    """Whether a set of them asks "What if we start now?". A plain baseline has no say."""
    return all(one.starts_now for one in acting(scenarios) or scenarios)


def acting(scenarios: Sequence[Scenario]) -> list[Scenario]:
    """Those that change something, or name a year in which to."""
    return [
        one
        for one in scenarios
        if one.departures.keys() - {"end_year", "seed", *one.model.about.kept_by_baseline}
    ]


def from_now(scenario: Scenario) -> Scenario:
    """The same policy after history as it was. One that starts later still keeps its year."""
    model, present = scenario.model, scenario.model.about.present
    if present is None:
        return scenario
    start, end = max(scenario.value("policy_start"), present.year), scenario.value("end_year")
    if not scenario.starts_now or end <= start:
        scenario = scenario.ending(max(end, start + _YEARS_AHEAD))
    tables = {
        name: (
            *(row for row in model.settings[name].default if row[0] < present.year),
            *(row for row in rows if row[0] >= present.year),
        )
        for name, rows in scenario.departures.items()
        if isinstance(model.settings[name], Yearly) and model.settings[name].lever
    }
    today = _rebased(scenario, present.levers)
    return today.changed({**tables, **present.settings, "policy_start": start})


def asked_from_now(scenario: Scenario, changes: Mapping[str, object]) -> Scenario:
    """For commands and programs: it starts now with these changes, or they are refused."""
    present = scenario.model.about.present
    if present is None:
        raise InputError(
            msg(
                "{model} has no calendar, so it cannot start now; run it as it is.",
                model=scenario.model.id,
            )
        )
    asked = from_now(scenario).changed(changes)
    if not asked.starts_now or asked.value("end_year") <= present.year:
        raise InputError(
            msg(
                "To start now, policy_start must be {year} or later, and end_year after {year}.",
                year=present.year,
            )
        )
    return asked


def from_the_past(scenario: Scenario) -> Scenario:
    """The same policy from the model's first year."""
    model, present = scenario.model, scenario.model.about.present
    if present is None or not scenario.starts_now:
        return scenario
    usual = {name: model.settings[name].default for name in present.settings}
    # Years that were added only to reach the future go again.
    usual_end = opening(model).value("end_year")
    if usual_end < scenario.value("end_year") == present.year + _YEARS_AHEAD:
        usual["end_year"] = usual_end
    then = _rebased(scenario, {name: model.settings[name].default for name in present.levers})
    return then.changed({**usual, "policy_start": model.about.start_year})


def all_from_the_past(scenarios: Sequence[Scenario]) -> list[Scenario]:
    """A baseline that is the real history already, as a fitted fishery's is, stays so."""
    past = [from_the_past(one) for one in scenarios]
    if not any(one.policy for one in past):
        return past
    return [one if one.policy else _plain(one) for one in past]


def _plain(scenario: Scenario) -> Scenario:
    default = Scenario(scenario.model)
    if not default.starts_now:
        return scenario
    return scenario.changed({"policy_start": default.value("policy_start")})


def _rebased(scenario: Scenario, levers: Mapping[str, Any]) -> Scenario:
    """With these as its baseline's. A lever that was moved stays where it was put."""
    unmoved = {name: value for name, value in levers.items() if name not in scenario.departures}
    base = Scenario(scenario.model).changed({**scenario.base, **levers}).settings
    return replace(scenario.changed(unmoved), base=base)


def unrecorded(scenario: Scenario) -> Scenario:
    """Fit to be scored against history: a run that copies the record cannot miss it."""
    model, present = scenario.model, scenario.model.about.present
    if present is None or not present.copies_record:
        return scenario
    if scenario.starts_now:
        scenario = from_the_past(scenario.changed(_unmoved(scenario)))
    return scenario.changed({name: model.settings[name].default for name in present.settings})


def _unmoved(scenario: Scenario) -> dict[str, Any]:
    """The baseline's values of the levers that it has moved."""
    baseline, settings = scenario.baseline(), scenario.model.settings
    return {name: baseline.value(name) for name in scenario.policy if settings[name].lever}


def shown_years(scenario: Scenario) -> tuple[float, float] | None:
    """The years to draw, so that the future has about three quarters of the width."""
    about, end = scenario.model.about, scenario.value("end_year")
    if about.present is None or not scenario.starts_now or end <= about.present.year:
        return None
    ahead = end - about.present.year
    return max(about.start_year, about.present.year - max(1, min(ahead // 3, 20))), end


def leap(scenario: Scenario) -> str:
    """A warning if it starts now and its status quo leaps away from the real catch, or ""."""
    if not scenario.starts_now:
        return ""
    # Every seed gives one sentence, unless the scenario has luck of its own.
    baseline = scenario.baseline()
    settings = {n: v for n, v in baseline.settings.items() if n != "seed"}
    if baseline.model.about.has_luck({n: baseline.value(n) for n in baseline.model.settings}):
        settings = dict(baseline.settings)
    return _leap(scenario.model, tuple(settings.items()), tuple(baseline.base.items()))


def changes_history(scenario: Scenario) -> bool:
    """Whether its catch before the present differs from its baseline's."""
    present, series = scenario.model.about.present, scenario.model.about.roles.catch
    if present is None or not series:
        return False
    past = scenario.ending(present.year)
    own, usual = past.run([series]), past.baseline().run([series])
    before = own.years < present.year
    return not np.allclose(own[series][0, before], usual[series][0, before])


_Items = tuple[tuple[str, Any], ...]


@lru_cache(maxsize=128)
def _leap(model: Model, settings: _Items, base: _Items) -> str:
    present, series = model.about.present, model.about.roles.catch
    assert present
    recent = _recent(present.catch, present.year)
    status_quo = Scenario(model, settings=dict(settings), base=dict(base))
    last = min(present.year + FIRST_YEARS, status_quo.value("end_year") + model.about.whole_years)
    if not (series and recent) or last <= present.year:
        return ""
    run = status_quo.ending(last).run([series])
    catch = run[series][0, (run.years >= present.year) & (run.years < last)]
    real = float(np.mean(list(recent.values())))
    if not real or real / LEAP <= catch.mean() <= real * LEAP:
        return ""
    rises, unit = catch.mean() > real, model.series[series].unit
    figures = {
        "model": model.about.title,
        "catch": amount(_about(catch.max() if rises else catch.min()), unit),
        "years": _span(present.year, last - 1),
        "real": amount(_about(real), unit),
        "real_years": _span(min(recent), max(recent)),
    }
    gap = (
        msg(
            "In a single run of “{model}”, the status quo's catch goes as high as about {catch} "
            "in {years}, against a real catch of about {real} in {real_years}.",
            **figures,
        )
        if rises
        else msg(
            "In a single run of “{model}”, the status quo's catch goes as low as about {catch} "
            "in {years}, against a real catch of about {real} in {real_years}.",
            **figures,
        )
    )
    return sentences(
        gap, msg("So a gain or loss against this status quo is not one against today's fishery.")
    )


def _recent(catch: Mapping[int, float], now: int) -> dict[int, float]:
    """Empty if the record stops too long ago to speak for today."""
    years = sorted(year for year in catch if now - FIRST_YEARS <= year < now)
    return {year: catch[year] for year in years[-RECENT_YEARS:]}


def _span(first: int, last: int) -> str:
    return msg("{first}–{last}", first=first, last=last) if last > first else str(first)


def _about(value: float) -> float:
    """The roundest figure within a twentieth of it."""
    rough = float(f"{value:.1g}")
    return rough if abs(rough - value) <= value / 20 else float(f"{value:.2g}")
