"""A team's own account of how it played a game. It is asked once, and ends its last decision."""

from collections.abc import Mapping, Sequence
from typing import Any

from sim.report.parts import Column, Table
from sim.text.messages import msg
from sim.workshop.names import LONGEST_COMMENT, checked_text
from sim.workshop.room import Activity
from sim.workshop.rules import Field, Rules


def _is_asked(activity: Activity) -> bool:
    return activity.round == activity.length - 1


def _reason_in(decision: Sequence[Any] | None) -> str:
    return decision[-1] if decision and isinstance(decision[-1], str) else ""


def fields(activity: Activity, sent: Sequence[Any] | None) -> list[Field]:
    field = {
        "kind": "text", "name": "reason", "rows": 2, "longest": LONGEST_COMMENT,
        "label": msg("Why did you play as you did? If you answer, the report quotes your team."),
        "value": _reason_in(sent),
    }  # fmt: skip
    return [field] if _is_asked(activity) else []


def checked(activity: Activity, given: Mapping[str, Any]) -> list[str]:
    """What to put at the end of the decision."""
    typed = str(given.get("reason") or "")
    if not (_is_asked(activity) and any(c.isprintable() and c.strip() for c in typed)):
        return []
    return [checked_text(typed, msg("Keep your reason to {longest} letters."), LONGEST_COMMENT)]


def by_name(rules: Rules) -> dict[str, str]:
    """Of the teams that gave one, once the game is over."""
    last = rules.activity.closed[-1] if rules.activity.is_over else {}
    given = {name: _reason_in(last.get(team)) for team, name in rules.names.items()}
    return {name: reason for name, reason in given.items() if reason}


def table(given: Mapping[str, str]) -> Table:
    columns = [Column(msg("Team")), Column(msg("Reason"))]
    return Table("reasons", msg("Reasons"), columns, [*given.items()])


def records(rules: Rules) -> list[Table]:
    given = by_name(rules)
    return [table(given)] if given else []
