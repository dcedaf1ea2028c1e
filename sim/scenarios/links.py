"""Links: a scenario as the part of an address after the `#`.

`format` comes last, so that a link that was cut short is noticed.
assets/js/core/link.js edits these.
"""

import json
from typing import Any
from urllib.parse import parse_qsl, urlencode

from sim.engine.settings.kinds import Number, Setting
from sim.scenarios.scenario import FORMAT, Scenario, from_document
from sim.text.errors import InputError
from sim.text.messages import msg

LONGEST = 400_000
_VARY, _BASE = "vary.", "baseline."
_WORDS = ("title", "description", "uncertainty")
_UNREADABLE = {
    "data": msg("Its data cannot be read; ask for the link again."),
    "fit": msg("Its fit cannot be read; ask for the link again."),
}


def link_text(setting: Setting, value: Any) -> str:
    """A value as it stands in a link."""
    if isinstance(setting, Number) and value is not None:
        return repr(value)
    return setting.show(value)


def edited_text(scenario: Scenario, key: str, typed: str) -> str | None:
    """What a link should hold under `key` once `typed` is entered; None if that is the default."""
    if key.startswith(_VARY):
        edited = scenario.varied(key.removeprefix(_VARY), typed)
    else:
        edited = scenario.changed({key: typed})
    return dict(parse_qsl(to_link(edited))).get(key)


def to_link(scenario: Scenario) -> str:
    settings = scenario.model.settings
    fields = [("model", scenario.model.id)]
    fields += [(n, link_text(settings[n], value)) for n, value in sorted(scenario.settings.items())]
    for name, values in scenario.vary.items():
        fields.append((_VARY + name, ";".join(link_text(settings[name], v) for v in values)))
    fields += [(_BASE + n, link_text(settings[n], v)) for n, v in sorted(scenario.base.items())]
    attachment = scenario.model.attachment
    fields += [(key, json.dumps(attachment[key], separators=(",", ":"))) for key in attachment]
    document = scenario.to_document()
    fields += [(key, document.get(key, "")) for key in _WORDS]
    return urlencode([(key, text) for key, text in fields if text] + [("format", FORMAT)])


def from_link(link: str) -> Scenario:
    try:
        return from_document(_document(link))
    except InputError as error:
        raise error.about(msg("Cannot open this link")) from None


def _document(link: str) -> dict[str, Any]:
    if len(link) > LONGEST:
        raise InputError(msg("It is far longer than any scenario; ask for the link again."))
    # A link at the end of a sentence often takes the punctuation with it.
    pairs = parse_qsl(link.lstrip("#").rstrip(".,;)>] "), keep_blank_values=True)
    fields = dict(pairs)
    if not fields.get("format") or "model" not in fields:
        raise InputError(
            msg(
                "It is cut short or damaged (a whole one starts with #model= and ends in "
                "format={format}); ask for the link again.",
                format=FORMAT,
            )
        )
    if len(fields) < len(pairs):
        raise InputError(
            msg("It sets something twice, as if two links ran together; ask for it again.")
        )
    document: dict[str, Any] = {"settings": {}, "vary": {}, "baseline": {}}
    for key, text in pairs:
        if key in ("format", "model", *_WORDS):
            document[key] = text
        elif key in _UNREADABLE:
            try:
                document[key] = json.loads(text)
            except (ValueError, RecursionError):
                raise InputError(_UNREADABLE[key]) from None
        elif key.startswith((_VARY, _BASE)):
            table, _, name = key.partition(".")
            document[table][name] = text
        else:
            document["settings"][key] = text
    return document
