"""The document that a briefing carries inside its HTML, so that it can be opened again."""

import json
from typing import Any

from sim.text.errors import InputError
from sim.text.messages import msg

ELEMENT_ID = "yellowtail-scenarios"


def within(html: str) -> dict[str, Any]:
    # Users' text cannot imitate this, as its quotes are escaped.
    marks = (f'id="{ELEMENT_ID}"', f"id={ELEMENT_ID}>", f"id={ELEMENT_ID} ")
    start = next((html.rfind(mark) for mark in marks if mark in html), None)
    if start is None:
        raise InputError(
            msg(
                "It is a web page with no scenarios in it; choose a briefing as Yellowtail saved "
                "it, not a copy from a word processor."
            )
        )
    try:
        document = json.loads(html[start:].partition(">")[2].partition("<")[0], strict=False)
    except (ValueError, RecursionError):
        document = None
    if not isinstance(document, dict):
        raise InputError(
            msg("The scenarios in it are damaged or cut short; ask for the file again.")
        )
    return document
