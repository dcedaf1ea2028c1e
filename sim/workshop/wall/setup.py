"""What the facilitator chooses before a wall starts: its levers and its goals."""

from collections.abc import Mapping, Sequence
from typing import Any

from sim.analysis.options import Limit, limit_on
from sim.analysis.scorecard import measures_for
from sim.scenarios.links import to_link
from sim.scenarios.scenario import Scenario
from sim.text.errors import InputError, quoted
from sim.text.messages import joined, lower, msg
from sim.text.numbers import exact
from sim.text.units import unit_of
from sim.workshop.rules import Field
from sim.workshop.wall import goals, levers

MOST_LEVERS, MOST_GOALS = 6, 4
_LEVERS, _GOALS = msg("Choose other levers"), msg("Choose other goals")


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


def _goal_fields(start: Scenario, suggested: Sequence[Limit]) -> list[Field]:
    options = [["", msg("No goal")], *map(list, _ways(start).items())]
    fields: list[Field] = []
    for number in range(1, MOST_GOALS + 1):
        goal = suggested[number - 1] if number <= len(suggested) else None
        fields += [
            {
                "kind": "select", "name": f"goal{number}", "options": options,
                "label": msg("Goal {number}", number=number),
                "value": _key(goal.measure.name, goal.at_most) if goal else "",
            },
            {
                "kind": "text", "name": f"bound{number}", "rows": 1, "longest": 30,
                "label": msg("Figure for goal {number}", number=number),
                "value": _typed(goal) if goal else "",
            },
        ]  # fmt: skip
    return [one | {"when": ["goals", "own"], "fold": _GOALS} for one in fields]


def _key(measure: str, at_most: bool) -> str:
    return measure + ("<" if at_most else ">")


def _typed(goal: Limit) -> str:
    if goal.measure.is_share:
        return f"{100 * goal.bound:.6g}%"
    return str.__str__(exact(goal.bound)).replace(",", "")


def _ways(start: Scenario) -> dict[str, str]:
    """Each measure with the side on which it may be bounded."""
    ways: dict[str, str] = {}
    for name, one in goals.measures(start).items():
        bound = msg("…%") if one.is_share else unit_of(one.unit).after("…")
        words = {"measure": one.label, "bound": bound}
        if one.better != "less":
            ways[_key(name, False)] = msg("{measure} at least {bound}", **words)
        if one.better != "more":
            ways[_key(name, True)] = msg("{measure} at most {bound}", **words)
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
    return {
        "levers": list(chosen),
        "goals": [[one.measure.name, one.at_most, one.bound] for one in limits],
    }


def _own(start: Scenario, given: Mapping[str, Any]) -> list[Limit]:
    ways, measures = _ways(start), goals.measures(start)
    limits: dict[str, Limit] = {}
    for number in range(1, MOST_GOALS + 1):
        if not (key := str(given.get(f"goal{number}") or "")):
            continue
        if key not in ways or key in limits:
            raise InputError(
                msg("Choose goal {number} from its list, and each goal once.", number=number)
            )
        measure, typed = measures[key[:-1]], str(given.get(f"bound{number}", "")).strip()
        # The list shows a percent sign, so 1 is 1% here.
        typed += "%" if measure.is_share and typed and "%" not in typed else ""
        limits[key] = limit_on(measure, key.endswith("<"), typed)
    return list(limits.values())


def goals_in(start: Scenario, setup: Mapping[str, Any]) -> tuple[Limit, ...]:
    measures = measures_for(start)
    return tuple(Limit(measures[name], *rest) for name, *rest in setup.get("goals", ()))
