"""What the fit's form understands of typed money, and what it has to ask."""

import math
import re
from collections.abc import Mapping
from typing import Any

from sim.text.errors import quoted
from sim.text.messages import Digits, msg
from sim.text.numbers import exact, readings

_FIGURES = ("price", "boats", "cost")
# One mark before three digits: thousands in some countries, and decimals in others.
_EITHER = re.compile(r"\$?\s*\+?([1-9]\d{0,2})[.,](\d{3})(\s*[^\d\s.,'].*)?")


def understood(typed: Mapping[str, str]) -> dict[str, dict[str, Any]]:
    """By field: what is `said` of it, and any `choices`, as the text to put there and a label."""
    found: dict[str, dict[str, Any]] = {}
    for name in _FIGURES:
        text = typed.get(name, "").strip()
        numbers = readings(text)
        if not (numbers and math.isfinite(numbers[0])):
            continue
        if either := _EITHER.fullmatch(text):
            said = msg("{typed} can be read in two ways. Which do you mean?", typed=quoted(text))
            found[name] = {"said": said, "choices": _choices(*either.groups(""))}
        else:
            found[name] = {"said": msg("Read as {number}.", number=_plain(numbers[0]))}
    return found


def _choices(whole: str, rest: str, suffix: str) -> list[tuple[str, str]]:
    # With any other count of decimals than three, it is not asked about again.
    decimals = rest.rstrip("0") if rest.endswith("0") else f"{rest}0"
    texts = (f"{whole}{rest}{suffix}", f"{whole}.{decimals}".rstrip(".") + suffix)
    return [(text, _plain(readings(text)[0])) for text in texts]


def _plain(number: float) -> str:
    """Thousands are set apart by spaces, which nobody takes for a decimal mark."""
    written = Digits(exact(number).replace(",", "\N{NO-BREAK SPACE}"))
    if _EITHER.fullmatch(written):
        return msg("{number} (about {whole})", number=written, whole=round(number))
    return written
