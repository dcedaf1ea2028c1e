"""The search to offer when no option passes: on the same years and futures, so that what it
finds passes beside the others too."""

import json
import re
import shlex
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from urllib.parse import urlencode

from sim.analysis.objectives import Objective
from sim.analysis.options import Ranges
from sim.analysis.search import SEARCH
from sim.analysis.terms import Term
from sim.analysis.trials import Trials
from sim.engine.settings.kinds import Choice
from sim.report.parts import Action, Paragraph, Report
from sim.scenarios.links import to_link
from sim.scenarios.names import is_reference
from sim.scenarios.scenario import Scenario
from sim.text.errors import InputError
from sim.text.messages import msg, plural

_FEWER_TRIES = (200, 100, 50)
_USUAL_LEVERS = 3
_TIMING = ("policy_start", "end_year")


@dataclass(frozen=True)
class Search:
    scenario: Scenario
    objectives: tuple[Objective, ...]
    levers: Mapping[str, tuple[float, float]]
    # The rest of its options, as they are typed.
    others: Mapping[str, str]

    @property
    def options(self) -> dict[str, object]:
        """As the form on Analyse holds them, and as `sim.search` takes them."""
        return {
            **self.others,
            "limit": [],
            "objectives": "; ".join(one.typed for one in self.objectives),
            "lever": [
                [name, [f"{end:.10g}" for end in ends]] for name, ends in self.levers.items()
            ],
        }

    @property
    def command(self) -> str:
        flags = [
            *(("objective", one.typed) for one in self.objectives),
            *(("lever", name) for name in self.levers),
            *self.others.items(),
        ]
        words = [*_naming(self.scenario), *(w for flag, text in flags for w in (f"--{flag}", text))]
        return " ".join(["yellowtail", "search", *map(_for_a_shell, words)])

    @property
    def action(self) -> Action:
        label = plural(
            "Search for a policy that passes it",
            "Search for a policy that passes them all",
            len(self.objectives),
        )
        page = "/analyse?" + urlencode({"search": json.dumps(self.options)})
        return Action(label, to_link(self.scenario), page=page)


def search_for(
    objectives: Sequence[Objective],
    every: Sequence[Trials],
    term: Term,
    goal: str,
    levers: Sequence[str] = (),
) -> Search:
    """`objectives` are settled ones. Without `levers`, it takes those that the options move, and
    then the model's usual ones. It raises where the model or the size allows no search."""
    scenarios = [one.uncut or one.scenario for one in every]
    start, first = _start(scenarios, term), every[0]
    declared = {one.name: one for one in SEARCH.options(start)}
    ranges, goals = declared["lever"], declared["goal"]
    assert isinstance(ranges, Ranges) and isinstance(goals, Choice)
    wanted = levers or [*(name for one in scenarios for name in one.policy), *ranges.default]
    names = [n for n in dict.fromkeys(wanted) if n in ranges.offered and n not in _TIMING]
    if not levers:
        main = (n for n in start.model.about.levers if n in ranges.offered and n not in _TIMING)
        names = list(dict.fromkeys([*names, *main]))[: max(len(names), _USUAL_LEVERS)]
    if not names:
        raise InputError(msg("A search moves levers that take a number, and here there is none."))
    others = {
        **({"goal": goal} if goal in goals.options else {}),
        **({} if term.name == "whole" else {"term": term.name}),
        "uncertainty": first.uncertainty,
        **({} if first.uncertainty == "none" else {"futures": str(first.futures)}),
        "seed": str(start.value("seed")),
    }
    chosen = {name: ranges.offered[name] for name in names[: ranges.count[1]]}
    return _within_the_limit(Search(start, tuple(objectives), chosen, others))


def offer(
    objectives: Sequence[Objective],
    every: Sequence[Trials],
    term: Term,
    goal: str,
    levers: Sequence[str] = (),
) -> tuple[Report, str]:
    """The button and the command; or else the reason that there is no search, and no command."""
    try:
        search = search_for(objectives, every, term, goal, levers)
    except InputError as error:
        reason = error.about(msg("A search for a policy that passes cannot be offered"))
        return [Paragraph(str(reason), "warning")], ""
    return [search.action], search.command


def _start(scenarios: Sequence[Scenario], term: Term) -> Scenario:
    """The status quo, with any change that all the options share."""

    def unfitness(one: Scenario) -> tuple[int, int, bool]:
        # The objectives are about the stocks that all the models have.
        late = abs(one.settings.get("policy_start", term.origin) - term.origin)
        return len(one.model.about.roles.stocks), late, not is_reference(one)

    first = min(scenarios, key=unfitness)
    alike = [one for one in scenarios if one.model.id == first.model.id]
    shared = {
        name: value
        for name, value in first.departures.items()
        if all(one.value(name) == value for one in alike)
    }
    if "policy_start" in first.model.settings:
        shared["policy_start"] = term.origin
    return first.baseline().changed(shared)


def _within_the_limit(search: Search) -> Search:
    """With fewer tries, if the futures are too many for the usual number."""
    fewer = [replace(search, others={**search.others, "tries": str(n)}) for n in _FEWER_TRIES]
    *larger, smallest = search, *fewer
    for one in larger:
        with suppress(InputError):
            SEARCH.plan([one.scenario], one.options)
            return one
    SEARCH.plan([smallest.scenario], smallest.options)
    return smallest


def _naming(scenario: Scenario) -> Iterator[str]:
    model = scenario.model
    if scenario.base or model.attachment:
        # Flags cannot give a calibration or a user's data.
        yield from ("--link", to_link(scenario))
        return
    yield model.id
    for name, value in scenario.settings.items():
        if name != "seed":
            yield from ("--set", f"{name}={model.settings[name].show(value)}")


def _for_a_shell(word: str) -> str:
    """Double quotes where they will do, as Windows knows no others."""
    if re.fullmatch(r"[\w.=:+-]+", word):
        return word
    return shlex.quote(word) if re.search(r'["$`\\!]', word) else f'"{word}"'
