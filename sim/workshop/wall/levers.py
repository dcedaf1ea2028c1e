"""What a team may move: which levers are offered, their controls, and when one does nothing."""

import math
import random
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from functools import lru_cache
from itertools import product
from typing import Any

from sim.analysis.options import across, idle
from sim.analysis.terms import Term
from sim.engine.settings.kinds import Choice, Number, Setting, Switch
from sim.scenarios.links import from_link, to_link
from sim.scenarios.names import in_percent, setting_in_words
from sim.scenarios.scenario import Scenario
from sim.spec.model import Model
from sim.text.errors import InputError
from sim.text.messages import joined, lower, msg
from sim.text.units import unit_of
from sim.workshop.rules import Field
from sim.workshop.wall.scores import alike, figures_of, term_of

USUAL_COUNT, _SAMPLES = 3, 24
# A usual lever moves the stock, the catch or the model's goal by at least this share.
_TELLING = 0.05
# A lever that moves no figure by this share seems to do nothing.
_SLIGHT = 0.002


def levers_of(model: Model) -> list[str]:
    """What a scenario's policy consists of."""
    return [name for name, one in model.settings.items() if one.lever and name != "end_year"]


def offered(model: Model) -> dict[str, Setting]:
    """Those that fit a phone: the main ones first, and among them the game's decision.

    All act from one year.
    """
    about, levers = model.about, levers_of(model)
    names = [*([about.game.decision] if about.game else []), *about.levers, *levers]
    names.sort(key=lambda name: name not in about.levers)
    return {
        name: model.settings[name]
        for name in names
        if name in levers
        and name != "policy_start"
        and isinstance(model.settings[name], Number | Switch | Choice)
    }


def field_name(lever: str) -> str:
    """A model may have a lever called `reason` or `link`."""
    return f"lever.{lever}"


def field(start: Scenario, name: str, value: Any) -> Field:
    setting = start.model.settings[name]
    named = {"name": field_name(name), "label": setting.label}
    if isinstance(setting, Choice):
        options = [*map(list, setting.options.items())]
        return {"kind": "select", **named, "options": options, "value": value}
    if isinstance(setting, Number):
        slider = {"slider": _slider(start, setting), "optional": setting.optional}
        unit = {"unit": setting.unit}
        if in_percent(setting) and not setting.optional:
            # As the ballot will give it. The value that is sent is still a share.
            of = "" if unit_of(setting.unit).is_share else setting.unit
            unit["percent"] = joined(" ", (unit_of("%"), of))
        return {"kind": "slider", **named, **slider, **unit, "value": value}
    return {"kind": "switch", **named, "value": value}


def _slider(start: Scenario, setting: Number) -> tuple[float, float, float]:
    if setting.slider:
        return setting.slider
    low, high = across(start, setting.name)
    return low, high, 1 if setting.whole else (high - low) / 100


def _positions(start: Scenario, name: str) -> list[Any]:
    setting = start.model.settings[name]
    if isinstance(setting, Choice):
        return list(setting.options)
    if not isinstance(setting, Number):
        return [False, True]
    low, high, step = _slider(start, setting)
    return setting.positions() or [low, low + step * round((high - low) / step / 2), high]


def _tried(start: Scenario, name: str) -> Iterator[Scenario]:
    """With the lever near either end."""
    positions = _positions(start, name)
    for value in (positions[len(positions) // 8], positions[-1], positions[0]):
        with suppress(InputError):
            yield start.changed({name: value})


@lru_cache(maxsize=128)
def idle_in(link: str) -> Mapping[str, str]:
    """The model's own reasons, from one run."""
    return idle(from_link(link))


@lru_cache(maxsize=32)
def usual(link: str) -> tuple[str, ...]:
    """The first few that tell in this scenario, or failing that do anything at all.

    Either way, the model's main levers come before any other.
    """
    start = from_link(link)
    term, about = term_of(start), start.model.about
    before = figures_of(start, term)
    watched = before.keys() & {about.goal, "mean_catch", "final_status"}

    def moves(name: str, least: float) -> bool:
        # Any limit stops the catch at 0, which says nothing of the rest of its slider.
        tried = (
            one for one in _tried(start, name) if (start.value(name), one.value(name)) != (None, 0)
        )
        afters = (figures_of(one, term) for one in tried)
        return any(
            not math.isclose(after[one], before[one], rel_tol=least)
            for after in afters
            for one in watched
        )

    chosen: list[str] = []
    names = sorted(offered(start.model), key=lambda name: name in idle_in(link))
    main = [name for name in names if name in about.levers]
    for least, among in product((_TELLING, 1e-9), (main, names)):
        for name in among:
            if len(chosen) < USUAL_COUNT and name not in chosen and moves(name, least):
                chosen.append(name)
    return tuple(chosen or names[:USUAL_COUNT])


@lru_cache(maxsize=32)
def samples(link: str, levers: tuple[str, ...]) -> tuple[Scenario, ...]:
    """Different policies from all over the levers' ranges, the same every time."""
    start, luck = from_link(link), random.Random(0)
    found: dict[str, Scenario] = {}
    for _ in range(10 * _SAMPLES):
        moved = {n: luck.choice(_positions(start, n)) for n in levers if luck.random() < 0.7}
        with suppress(InputError):
            policy = start.changed(moved)
            found[to_link(policy)] = policy
        if len(found) == _SAMPLES:
            break
    return tuple(found.values())


def doing_nothing(
    start: Scenario, policy: Scenario, levers: Sequence[str], term: Term
) -> Iterator[str]:
    """A sentence for each lever that does next to nothing, with the reason."""
    reasons = idle_in(to_link(policy))
    moved = [name for name in levers if policy.value(name) != start.value(name)]

    def put_back(one: Scenario, name: str) -> Scenario:
        return one.changed({name: start.value(name)})

    def why(name: str, exactly: bool) -> str:
        if exactly and name in reasons:
            return reasons[name]
        if exactly and start.value(name) is None:
            return msg("At this level it never holds fishing back, so it changes no figure.")
        for other in moved:
            freed = put_back(policy, other)
            if other != name and not alike(freed, put_back(freed, name), term, _SLIGHT):
                return msg(
                    "It makes little or no difference while {lever} is set like this.",
                    lever=lower(start.model.settings[other].label),
                )
        return msg("Set like this, it makes little or no difference.")

    for name in (one for one in levers if one in moved or one in reasons):
        with suppress(InputError):
            others = [put_back(policy, name)] if name in moved else [*_tried(policy, name)]
            if all(alike(policy, other, term, _SLIGHT) for other in others):
                reason = why(name, all(alike(policy, other, term) for other in others))
                label = start.model.settings[name].label
                yield msg("{label}: {reason}", label=label, reason=reason)


def misleading(policy: Scenario, levers: Sequence[str]) -> Iterator[str]:
    """The model's warnings about levers that work against their own names."""
    model = policy.model
    remarks = [
        (name, one) for one in model.about.remarks for name in one.settings
        if one.warns and name in levers
    ]  # fmt: skip
    if not remarks:
        return
    run = policy.run()
    for name, remark in remarks:
        if (said := remark.say(run)) and name not in idle_in(to_link(policy)):
            yield msg("{label}: {reason}", label=model.settings[name].label, reason=said)


def name_of_start(start: Scenario) -> str:
    return msg("No change") if start.policy else msg("Status quo")


def in_words(start: Scenario, policy: Scenario) -> str:
    """What a team moved, with units."""
    moved = [name for name in levers_of(start.model) if policy.value(name) != start.value(name)]
    said = (setting_in_words(policy, name, policy.value(name)) for name in moved)
    return joined(", ", said) or name_of_start(start)
