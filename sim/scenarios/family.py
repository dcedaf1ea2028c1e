"""Moving a scenario between the models of a family, there and back.

A lever that was moved keeps its value. One left at its default takes the other model's default,
so that an untouched scenario gives that model's own run.
"""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, replace

from sim.engine.settings.kinds import Choice, Setting
from sim.models import get_model
from sim.scenarios import timing
from sim.scenarios.links import link_text
from sim.scenarios.scenario import Scenario
from sim.spec.model import Model
from sim.text.errors import InputError
from sim.text.messages import joined, msg, sentences

# By a setting's name: the model on which it was set, and its value as in a link.
Held = Mapping[str, tuple[str, str]]


@dataclass(frozen=True)
class Move:
    scenario: Scenario
    # What was set but does not show in the scenario, for the next move.
    held: Held
    # What the user would not expect, or "".
    note: str


def moved_to(scenario: Scenario, target: Model, held: Held) -> Move:
    """Keeps the question, the years and the levers. `held` is from the move before."""
    source = scenario.model
    own = {
        name: (source.id, link_text(source.settings[name], value))
        for name, value in scenario.policy.items()
    }
    wanted, twin = {**held, **own}, _timed_like(scenario, target)
    behind = set(own)
    for name, (set_on, text) in wanted.items():
        if _means_the_same(name, get_model(set_on), target):
            with suppress(InputError):  # A value that the other model cannot take stays behind.
                twin = twin.changed({name: text})
                behind.discard(name)
    for name, values in scenario.vary.items():
        if _means_the_same(name, source, target):
            with suppress(InputError):
                twin = twin.varied(name, list(values))
    # A preset's title speaks of its own model.
    title = "" if scenario.description or behind else scenario.title
    return Move(
        replace(twin, title=title, uncertainty=scenario.uncertainty),
        {name: entry for name, entry in wanted.items() if name not in twin.settings},
        _note(scenario, twin, [name for name in own if name in behind]),
    )


def _timed_like(scenario: Scenario, target: Model) -> Scenario:
    twin = timing.opening(target)
    if scenario.starts_now:
        twin = timing.from_now(twin)
    twin = twin.ending(scenario.value("end_year"))
    for name in ("policy_start", "seed"):
        if name in scenario.settings and name in target.settings:
            with suppress(InputError):
                twin = twin.changed({name: scenario.value(name)})
    return twin


def _means_the_same(name: str, source: Model, target: Model) -> bool:
    """Levers and like choices do. Assumptions are each model's own."""
    if name not in target.settings or name not in source.settings:
        return False
    ours, theirs = source.settings[name], target.settings[name]
    shared = theirs.lever or name in target.about.kept_by_baseline or _like_choices(ours, theirs)
    return source.id == target.id or shared


def _like_choices(ours: Setting, theirs: Setting) -> bool:
    both = isinstance(ours, Choice) and isinstance(theirs, Choice)
    return both and ours.default == theirs.default


def _note(left: Scenario, arrived: Scenario, behind: list[str]) -> str:
    def in_words(scenario: Scenario, names: list[str]) -> str:
        return joined("; ", [scenario.change_in_words(n, scenario.value(n)) for n in names])

    shared = [name for name in arrived.model.about.levers if name in left.model.settings]
    defaults = [
        name for name in shared if arrived.value(name) != left.value(name)
        and name not in arrived.settings
    ]  # fmt: skip
    said = []
    if behind:
        said.append(msg("Not carried over: {settings}.", settings=in_words(left, behind)))
    if left.base:
        said.append(msg("The other model's own baseline stays behind; Undo goes back to it."))
    if left.vary and not arrived.vary:
        said.append(msg("This model cannot draw the same several values."))
    if defaults:
        said.append(
            msg("At this model's own defaults: {settings}.", settings=in_words(arrived, defaults))
        )
    return sentences(*said)
