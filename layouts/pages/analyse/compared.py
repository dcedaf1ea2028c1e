"""What Compare asks of the server about its set of scenarios."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from flask import request

from layouts.pages.analyse import forms, objectives
from layouts.render import figures
from sim.analysis.compare import COMPARE
from sim.models import DEFAULT_MODEL, get_model, relatives_of
from sim.scenarios import comparison, links, timing
from sim.scenarios.comparison import MOST, Comparison
from sim.scenarios.names import (
    changes_in_full,
    in_a_line,
    is_reference,
    names_of,
    past_caveat,
    same_run,
    setting_in_words,
)
from sim.scenarios.presets import in_own_words, offered_presets, preset_of
from sim.scenarios.question import (
    Question,
    all_asking,
    asking,
    is_another_history,
    joining,
    question_of,
)
from sim.scenarios.scenario import Scenario
from sim.scenarios.starters import quick_levers, starters
from sim.text.errors import InputError
from sim.text.messages import listed, msg, plural, sentences

# Letters of a name.
_FITS_THE_BOX = 34


def first_comparison() -> object:
    """The baseline with what Explore has, or else with two options. It starts now if it can."""
    current = timing.opening(get_model(DEFAULT_MODEL))
    if link := request.form.get("link"):
        current = links.from_link(link)
    pins = (links.from_link(pin) for pin in request.form.getlist("pins")[:MOST])
    own = [
        one
        for one in (*pins, current)
        if one.model.shares_charts_with(current.model) and not same_run(one, current.baseline())
        if not (is_reference(one) and one.model.id == current.model.id and one.model.about.present)
    ]
    question: Question = "past" if any(map(is_another_history, own)) else "now"
    baseline = asking(current.baseline(), question)
    if baseline.starts_now and current.model.about.present:
        baseline = baseline.changed({"policy_start": current.model.about.present.year})
    chosen = [baseline]
    for one in [joining(one, question) for one in own] or starters(baseline):
        if not any(same_run(one, other) for other in chosen):
            chosen.append(one)
    moved = any(not same_run(one, joining(one, question)) for one in own)
    note = _now_acts(baseline) if moved else ""
    return {"link": comparison.to_link(Comparison(tuple(chosen[:MOST]))), "note": note}


def _now_acts(scenario: Scenario) -> str:
    year = scenario.value("policy_start")
    if scenario.starts_now:
        return msg(
            "A new comparison starts now: history is as it was until {year}, and the policies "
            "from Explore act only after it.",
            year=year - 1,
        )
    return msg("This comparison asks “What if we had…”, so its policies act from a past year.")


def ask_of_all() -> object:
    """Puts one question to every scenario."""
    compared = comparison.from_link(request.form["link"])
    asked = all_asking(compared.scenarios, now=bool(request.form.get("now")))
    return {"link": comparison.to_link(replace(compared, scenarios=asked))}


def add_to_comparison() -> object:
    """Adds a `scenario`, the `twin` of one on another model, or the baseline with one `lever`
    moved. With `instead`, it takes the place of that one."""
    compared, form = comparison.from_link(request.form["link"]), request.form
    scenarios, left_behind = list(compared.scenarios), ""
    question = question_of(scenarios)
    if "lever" in form:
        new = asking(scenarios[0].baseline(), question).changed({form["lever"]: form["value"]})
    else:
        new = links.from_link(form["scenario"])
    if "twin" in form:
        original, new = new, _twin(new, form["twin"])
        left_behind = _left_behind(original, new)
    taken = joining(new, question)
    place = form.get("instead", -1, type=int)
    if 0 <= place < len(scenarios):
        scenarios[place] = taken
    else:
        place, scenarios = len(scenarios), [*scenarios, taken]
    link = comparison.to_link(replace(compared, scenarios=tuple(scenarios)))
    moved = "" if same_run(new, taken) else _took_the_question(taken, names_of(scenarios)[place])
    return {"link": link, "note": sentences(moved, left_behind)}


def _took_the_question(scenario: Scenario, name: str) -> str:
    said = {"name": name, "year": scenario.value("policy_start")}
    if scenario.starts_now:
        return msg(
            "“{name}” was changed to ask “What if we start now”, like the rest: its policy acts "
            "from {year}.",
            **said,
        )
    return msg(
        "“{name}” was changed to ask “What if we had…”, like the rest: its policy acts from "
        "{year}.",
        **said,
    )


def _twin(scenario: Scenario, model_id: str) -> Scenario:
    """A preset's title is about its own model, so only a user's title goes along."""
    own, twin = in_own_words(scenario), scenario.carried_to(model_id)
    twin = replace(twin, title="" if preset_of(own) or _left_behind(own, twin) else own.title)
    if scenario.model.about.present:
        twin = twin.ending(scenario.value("end_year"))
    return timing.from_now(twin) if scenario.starts_now else twin


def _left_behind(scenario: Scenario, twin: Scenario) -> str:
    lost = [
        setting_in_words(scenario, name, value)
        for name, value in scenario.policy.items()
        if name not in twin.model.settings or twin.value(name) != value
    ]
    if not lost:
        return ""
    return plural(
        "This change does not carry over to “{model}”: {changes}.",
        "These changes do not carry over to “{model}”: {changes}.",
        len(lost),
        model=twin.model.about.title,
        changes=in_a_line(lost),
    )


def save_comparison() -> object:
    return comparison.to_toml(comparison.from_link(request.form["link"]))


def describe_comparison() -> object:
    """`explored` is the scenario that Explore has, to learn whether it is here already."""
    compared = comparison.from_link(request.form["link"])
    scenarios, first = compared.scenarios, compared.scenarios[0]
    question, present = question_of(scenarios), first.model.about.present
    names, tones = names_of(scenarios), comparison.tones_of(scenarios)
    return {
        "link": comparison.to_link(compared),
        "rows": [
            _row(one, name, scenarios) | {"colour": figures.colour_of(tone)}
            for one, name, tone in zip(scenarios, names, tones, strict=True)
        ],
        "question": question and present and {"asked": question, "year": present.year},
        "mixed": _mixed(scenarios, names) if question == "mixed" else "",
        "model": first.model.about.title
        if len({one.model.shown_id for one in scenarios}) == 1
        else "",
        "caveats": _caveats(scenarios),
        "hasExplored": _holds(scenarios, request.form.get("explored", "")),
        "presets": _presets(scenarios, question),
        "levers": [
            {"name": one.name, "label": one.label, "unit": one.unit, "usual": one.show(usual)}
            for one in quick_levers(first)
            for usual in [first.baseline().value(one.name)]
        ],
        "family": []
        if "fit" in first.model.attachment
        else [m.id for m in relatives_of(first.model)],
        "fields": forms.fields(COMPARE, first),
    }


def _caveats(scenarios: Sequence[Scenario]) -> list[str]:
    """Each model's own, with its name if there are several."""
    abouts = list({one.model.shown_id: one.model.about for one in scenarios}.values())
    return [
        msg("{title}. {text}", title=one.title, text=one.caveat) if len(abouts) > 1 else one.caveat
        for one in abouts
        if one.caveat
    ]


def _holds(scenarios: Sequence[Scenario], link: str) -> bool:
    """Whether that scenario is among them, as it is or as it would join them."""
    try:
        given = links.from_link(link)
    except InputError:
        return False
    return any(
        same_run(one, other) and all(one.value(n) == other.value(n) for n in ("end_year", "seed"))
        for one in (given, joining(given, question_of(scenarios)))
        for other in scenarios
    )


def _row(scenario: Scenario, name: str, every: Sequence[Scenario]) -> dict[str, Any]:
    changes = changes_in_full(scenario)
    return {
        "link": links.to_link(scenario),
        "name": name,
        # What is in the box to edit. A name of our making shows behind it.
        "title": "" if preset_of(scenario) else in_own_words(scenario).title,
        "changes": "" if changes in name and len(name) <= _FITS_THE_BOX else changes,
        "caveat": past_caveat(scenario),
        "twins": [
            {
                "model": other.id,
                "label": other.about.short_title or other.about.title,
                "title": other.about.title,
            }
            for other in relatives_of(scenario.model)[1:]
            if not any(same_run(_twin(scenario, other.id), one) for one in every)
        ],
    }


def _mixed(scenarios: Sequence[Scenario], names: Sequence[str]) -> str:
    past = [
        msg("“{name}”", name=name)
        for one, name in zip(scenarios, names, strict=True)
        if not one.starts_now
    ]
    return plural(
        "This comparison mixes the two questions: {names} does not start now, so the scenarios "
        "may not share a history. Choose one question for all of them.",
        "This comparison mixes the two questions: {names} do not start now, so the scenarios "
        "may not share a history. Choose one question for all of them.",
        len(past),
        names=listed(past, "and"),
    )


def _presets(scenarios: Sequence[Scenario], question: Question) -> list[dict[str, Any]]:
    """Those that cannot start now come last, under a heading that says so."""
    apart = msg("These rewrite the past, and cannot start now")
    entries = [
        {
            "label": label,
            "link": links.to_link(one),
            "here": any(same_run(joining(one, question), other) for other in scenarios),
            "group": apart
            if question == "now" and is_another_history(one)
            else one.model.about.title,
        }
        for label, one in offered_presets(scenarios[0].model)
        if not one.vary or one.settings
    ]
    return sorted(entries, key=lambda entry: entry["group"] is apart)


ANSWERS = (
    *(first_comparison, ask_of_all, add_to_comparison, save_comparison, describe_comparison),
    *objectives.ANSWERS,
)
