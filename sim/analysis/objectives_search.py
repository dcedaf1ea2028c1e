"""The search to offer when no option passes: on the same years and futures, so that what it
finds passes beside the others too."""

import json
import re
import shlex
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from urllib.parse import urlencode

import numpy as np

from sim.analysis.objectives import Objective
from sim.analysis.options import Range, Ranges
from sim.analysis.search import SEARCH, as_limit
from sim.analysis.stops import stops_of
from sim.analysis.terms import Term
from sim.analysis.trials import Tally, Trials
from sim.analysis.work import unwatched
from sim.engine.settings.kinds import Choice
from sim.report.parts import Action, Paragraph, Report
from sim.scenarios.links import to_link
from sim.scenarios.names import is_reference
from sim.scenarios.scenario import Scenario
from sim.text.errors import InputError
from sim.text.messages import msg, plural

_FEWER_TRIES = (200, 100, 50)
# More would make a policy that is hard to explain, and harder to find.
_MOST_LEVERS = 4
# How each lever is tried alone, to choose among them.
_STOPS, _FEW_FUTURES = 6, 10
_TIMING = ("policy_start", "end_year")


@dataclass(frozen=True)
class Search:
    scenario: Scenario
    objectives: tuple[Objective, ...]
    levers: Mapping[str, Range]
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
    """`objectives` are settled ones. Without `levers`, it takes those that help most and those that
    the options move. It raises where the model or the size allows no search."""
    scenarios = [one.uncut or one.scenario for one in every]
    start, first = _start(scenarios, term), every[0]
    declared = {one.name: one for one in SEARCH.options(start)}
    ranges, goals = declared["lever"], declared["goal"]
    assert isinstance(ranges, Ranges) and isinstance(goals, Choice)

    def movable(names: Iterable[str]) -> list[str]:
        return [n for n in dict.fromkeys(names) if n in ranges.offered and n not in _TIMING]

    names = movable(levers)
    if not levers:
        moved = movable(name for one in scenarios for name in one.policy)
        main = {n: ranges.offered[n] for n in movable([*ranges.default, *start.model.about.levers])}
        helpful = _by_help(replace(first, scenario=start), objectives, term, main)
        names = movable([*helpful[:1], *moved, *helpful[1:2], *ranges.default])[:_MOST_LEVERS]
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


def _by_help(
    trials: Trials, objectives: Sequence[Objective], term: Term, levers: Mapping[str, Range]
) -> list[str]:
    """The levers by how near to the objectives each can come alone, the nearest first."""
    few = replace(trials, futures=min(trials.futures, _FEW_FUTURES))
    limits = [as_limit(one, term) for one in objectives]
    missed = {}
    for name, ends in levers.items():
        stops = {name: stops_of(few.scenario, name, ends, _STOPS)}
        with suppress(InputError):  # Its range may not suit the other settings.
            scores = few.scores(stops, [one.measure for one in limits], term, Tally(1, unwatched))
            missed[name] = np.array([one.excess(scores[one.measure.name]) for one in limits])
    if not missed:
        return []
    spans = np.maximum(np.ptp(np.hstack([*missed.values()]), axis=1, keepdims=True), 1e-12)
    return sorted(missed, key=lambda name: (np.maximum(missed[name], 0) / spans).sum(axis=0).min())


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
