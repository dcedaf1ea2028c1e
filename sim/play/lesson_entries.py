"""The entries of a lesson file, each of the kind and size that it has to be."""

from collections.abc import Mapping
from typing import Any

from sim.text.errors import InputError
from sim.text.messages import msg

LONGEST_TEXT, MOST_ENTRIES, MOST_CLAIMS = 2000, 12, 40


def _lacking(key: str, kind: type, most: int) -> InputError:
    needs = {
        str: msg(
            "It needs {key}, as text in quotes, of at most {longest:,} letters; compare it with a "
            "bundled lesson.",
            key=key,
            longest=LONGEST_TEXT,
        ),
        int: msg("It needs {key}, as a whole number; compare it with a bundled lesson.", key=key),
        list: msg(
            "It needs {key}, as a list of at most {most}; compare it with a bundled lesson.",
            key=key,
            most=most,
        ),
        dict: msg("It needs {key}, as a table; compare it with a bundled lesson.", key=key),
    }
    return InputError(needs[kind])


def entry(table: Any, key: str, kind: type, default: Any = None) -> Any:
    value = table.get(key, default) if isinstance(table, Mapping) else None
    most = MOST_CLAIMS if key == "claims" else MOST_ENTRIES
    longest = LONGEST_TEXT if kind is str else most if kind is list else 0
    if not isinstance(value, kind) or (longest and len(value) > longest):  # type: ignore[arg-type]
        raise _lacking(key, kind, most)
    return " ".join(value.split()) if isinstance(value, str) else value
