"""A set of scenarios to compare, as a file and as a link."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any
from urllib.parse import parse_qsl, urlencode

import tomli_w

from sim.report.parts import Tone
from sim.scenarios import files, links
from sim.scenarios.names import is_reference
from sim.scenarios.scenario import FORMAT, Scenario, check_format, from_document
from sim.text.errors import InputError, unknown_name
from sim.text.messages import msg

MOST = 8
_KEYS = ("format", "options", "shared", "scenarios", "briefing")


@dataclass(frozen=True)
class Comparison:
    scenarios: tuple[Scenario, ...]
    # As they would be typed. The analysis checks them.
    options: Mapping[str, str] = field(default_factory=dict)

    def __post_init__(self) -> None:
        check_comparable(self.scenarios)


def check_comparable(scenarios: Sequence[Scenario]) -> None:
    if not 1 <= len(scenarios) <= MOST:
        raise InputError(
            msg(
                "A comparison holds 1 to {most} scenarios, not {count}.",
                most=MOST,
                count=len(scenarios),
            )
        )
    first = scenarios[0].model
    for other in (one.model for one in scenarios):
        if other.about.family != first.about.family:
            raise InputError(
                msg(
                    "'{one}' and '{other}' are different fisheries, so they cannot share charts; "
                    "compare each with its own kind.",
                    one=other.about.title,
                    other=first.about.title,
                )
            )
    if not all(a.model.shares_charts_with(b.model) for a in scenarios for b in scenarios):
        raise InputError(
            msg("These fits count money in different currencies; fit each with the same one.")
        )


def tones_of(scenarios: Sequence[Scenario]) -> list[Tone]:
    """A baseline at the head keeps its usual grey."""
    leading: list[Tone] = ["baseline", "policy"] if is_reference(scenarios[0]) else ["policy"]
    return [*leading, *range(len(scenarios))][: len(scenarios)]


def to_link(comparison: Comparison) -> str:
    scenarios = [("scenario", links.to_link(one)) for one in comparison.scenarios]
    return urlencode([*scenarios, *sorted(comparison.options.items()), ("format", FORMAT)])


def from_link(link: str) -> Comparison:
    try:
        if len(link) > MOST * links.LONGEST:
            raise InputError(msg("It is far longer than any comparison; ask for the link again."))
        pairs = parse_qsl(link.lstrip("#").rstrip(".,;)>] "))
        options = {key: text for key, text in pairs if key != "scenario"}
        if "format" not in options:
            raise InputError(
                msg(
                    "It is cut short or damaged (a whole one ends in &format={format}); ask for "
                    "the link again.",
                    format=FORMAT,
                )
            )
        check_format(options.pop("format"))
    except InputError as error:
        raise error.about(msg("Cannot open this link")) from None
    return Comparison(
        tuple(links.from_link(text) for key, text in pairs if key == "scenario"), options
    )


def to_toml(comparison: Comparison) -> str:
    return tomli_w.dumps(to_document(comparison))


def to_document(comparison: Comparison) -> dict[str, Any]:
    documents = [one.to_document() for one in comparison.scenarios]
    scenarios = [{key: one[key] for key in one if key != "format"} for one in documents]
    document = {"format": FORMAT, "options": dict(comparison.options), "scenarios": scenarios}
    return {key: value for key, value in document.items() if value}


def from_bytes(content: bytes, name: str) -> Comparison:
    return files.read(content, name, comparison_from)


def comparison_from(document: Mapping[str, Any]) -> Comparison:
    """A scenario reads as a comparison of one."""
    if "scenarios" not in document:
        return Comparison((from_document(document),))
    check_format(document.get("format"))
    for key in document.keys() - _KEYS:
        raise unknown_name(msg("There is no comparison entry called {name}"), key, _KEYS)
    scenarios, options = document["scenarios"], document.get("options", {})
    if not isinstance(scenarios, list) or not all(
        isinstance(t, dict) for t in (*scenarios, options)
    ):
        raise InputError(
            msg("Write each scenario below a line [[scenarios]], and options below [options].")
        )
    shared = document.get("shared", {})
    if not isinstance(shared, dict):
        raise InputError(msg("Write what the scenarios have in common below a line [shared]."))
    if len(scenarios) > MOST:
        raise InputError(
            msg("It has {count} scenarios; keep at most {most}.", count=len(scenarios), most=MOST)
        )
    return Comparison(
        tuple(from_document({**shared, **one, "format": FORMAT}) for one in scenarios),
        {key: str(value) for key, value in options.items()},
    )
