"""What the facilitator chooses before a wall starts: its levers and its goals."""

from collections.abc import Mapping, Sequence
from functools import cache
from typing import Any

from sim.analysis.objectives import Objective, settled
from sim.analysis.objectives_typed import objective_on
from sim.analysis.scorecard import measures_for
from sim.analysis.terms import terms_of
from sim.scenarios.links import to_link
from sim.scenarios.scenario import Scenario
from sim.text.errors import InputError, quoted
from sim.text.messages import joined, lower, msg
from sim.text.units import unit_of
from sim.workshop.rules import Field
from sim.workshop.wall import goals, levers

MOST_LEVERS, MOST_GOALS = 6, 4
_LEVERS, _GOALS = msg("Choose other levers"), msg("Choose other goals")
# What a goal's key ends in, and its sign. A "!" makes it strict.
_SIGNS = {">": ">=", ">!": ">", "<": "<=", "<!": "<"}


def form(start: Scenario) -> list[Field]:
    link, offered = to_link(start), levers.offered(start.model)
    usual, idle = levers.usual(link), levers.idle_in(link)
    suggested = goals.suggested(link, usual)
    options = [
        [n, msg("{label} (no effect as things are set)", label=s.label) if n in idle else s.label]
        for n, s in offered.items()
    ]
    told = msg(
        "Unless you choose others, teams move: {levers}. The goals for those are: {goals}.",
        levers=joined("; ", (lower(offered[name].label) for name in usual)),
        goals=goals.listed(suggested) or msg("none"),
    )
    ways = [
        ["suggested", msg("Goals that the chosen levers can meet")],
        ["own", msg("My own goals")],
    ]
    return [
        {"kind": "note", "name": "usual", "text": told},
        {
            "kind": "several", "name": "levers", "label": msg("Levers on the phones"),
            "options": options, "value": list(usual), "fold": _LEVERS,
            "help": msg("Three fit a phone's screen, and {most} is the most.", most=MOST_LEVERS),
        },
        {
            "kind": "choice", "name": "goals", "label": msg("Goals"),
            "options": ways, "value": "suggested", "fold": _GOALS,
        },
        *_goal_fields(start, suggested),
    ]  # fmt: skip


def _goal_fields(start: Scenario, suggested: Sequence[Objective]) -> list[Field]:
    options = [["", msg("No goal")], *map(list, _ways(start).items())]
    terms = [[name, term.label] for name, term in terms_of([start]).items()]
    fields: list[Field] = []
    for number in range(1, MOST_GOALS + 1):
        goal = suggested[number - 1] if number <= len(suggested) else None
        fields += [
            {
                "kind": "select", "name": f"goal{number}", "options": options,
                "label": msg("Goal {number}", number=number),
                "value": goal.measure.name + goal.sign[0] if goal else "",
            },
            {
                "kind": "text", "name": f"bound{number}", "rows": 1, "longest": 30,
                "label": msg("Figure for goal {number}", number=number),
                "value": goal.typed_bound if goal else "",
            },
            {
                "kind": "select", "name": f"term{number}", "options": terms, "value": "whole",
                "label": msg("Years for goal {number}", number=number),
            },
        ]  # fmt: skip
    return [one | {"when": ["goals", "own"], "fold": _GOALS} for one in fields]


def _ways(start: Scenario) -> dict[str, str]:
    """Each measure with the side on which it may be bounded."""
    ways: dict[str, str] = {}
    for name, one in goals.measures(start).items():
        bound = msg("…%") if one.is_share else unit_of(one.unit).after("…")
        words = {"measure": one.label, "bound": bound}
        if one.better != "less":
            ways[f"{name}>"] = msg("{measure} at least {bound}", **words)
            ways[f"{name}>!"] = msg("{measure} above {bound}", **words)
        if one.better != "more":
            ways[f"{name}<"] = msg("{measure} at most {bound}", **words)
            ways[f"{name}<!"] = msg("{measure} under {bound}", **words)
    return ways


def checked(start: Scenario, given: Mapping[str, Any]) -> dict[str, Any]:
    link, offered = to_link(start), levers.offered(start.model)
    if not offered:
        raise InputError(msg("This model has no lever that a phone can move; choose another."))
    asked = given["levers"] if "levers" in given else list(levers.usual(link))
    if not (isinstance(asked, list) and 1 <= len(asked) <= MOST_LEVERS):
        raise InputError(msg("Choose 1 to {most} levers for the phones.", most=MOST_LEVERS))
    for name in asked:
        if not (isinstance(name, str) and name in offered):
            raise InputError(
                msg("{name} is not a lever of this wall; choose another.", name=quoted(name))
            )
    chosen = tuple(dict.fromkeys(asked))
    limits = _own(start, given) if given.get("goals") == "own" else goals.suggested(link, chosen)
    return {"levers": list(chosen), "goals": [_stored(one) for one in limits]}


def _stored(goal: Objective) -> list[Any]:
    """The usual ending, of one that is neither strict nor for a shorter term, is left off."""
    is_plain = not goal.strict and goal.term == "whole"
    rest = [] if is_plain else [goal.strict, goal.term]
    return [goal.measure.name, goal.at_most, goal.bound, *rest]


def _own(start: Scenario, given: Mapping[str, Any]) -> tuple[Objective, ...]:
    ways, measures, terms = _ways(start), goals.measures(start), terms_of([start])
    chosen: dict[tuple[str, bool, str], Objective] = {}
    for number in range(1, MOST_GOALS + 1):
        if not (key := str(given.get(f"goal{number}") or "")):
            continue
        name, term = key.rstrip("<>!"), str(given.get(f"term{number}") or "whole")
        if key not in ways or term not in terms or (name, "<" in key, term) in chosen:
            raise InputError(
                msg("Choose goal {number} from its list, and each goal once.", number=number)
            )
        measure, typed = measures[name], str(given.get(f"bound{number}", "")).strip()
        # The list shows a percent sign, so 1 is 1% here.
        typed += "%" if measure.is_share and typed[-1:].isdigit() else ""
        sign = _SIGNS[key.removeprefix(name)]
        chosen[name, "<" in key, term] = objective_on(measure, sign, typed, term)
    return settled(list(chosen.values()), [start], terms, "whole")


def goals_in(start: Scenario, setup: Mapping[str, Any]) -> tuple[Objective, ...]:
    terms = terms_of([start])
    measures_in = cache(lambda term: measures_for(start, terms[term]))

    def goal(
        name: str, at_most: bool, bound: float, strict: bool = False, term: str = "whole"
    ) -> Objective:
        return Objective(measures_in(term)[name], at_most, bound, strict, term, terms[term])

    return tuple(goal(*one) for one in setup.get("goals", ()))
