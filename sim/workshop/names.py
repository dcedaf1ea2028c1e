"""The names and short texts that people type in a room."""

from collections import Counter
from collections.abc import Iterable

from sim.text.errors import InputError
from sim.text.messages import filled
from sim.text.numbers import exact

LONGEST_NAME, LONGEST_COMMENT = 40, 300


def checked_text(text: object, refusal: str, longest: int) -> str:
    """`refusal` is a message with a place for `{longest}`."""
    words = " ".join("".join(c if c.isprintable() else " " for c in str(text)).split())
    if not 1 <= len(words) <= longest:
        raise InputError(filled(refusal, longest=exact(longest)))
    return words


def distinct(names: Iterable[str]) -> list[str]:
    """Numbers any name that comes again: Zoe, Zoe (2)."""
    names = list(names)
    taken, seen, shown = {name.casefold() for name in names}, Counter[str](), []
    for name in names:
        key = name.casefold()
        seen[key] += 1
        while seen[key] > 1 and f"{key} ({seen[key]})" in taken:
            seen[key] += 1
        shown.append(name if seen[key] == 1 else f"{name} ({seen[key]})")
    return shown


def shortened(name: str, longest: int) -> str:
    return name if len(name) <= longest else f"{name[: longest - 1].rstrip()}…"
