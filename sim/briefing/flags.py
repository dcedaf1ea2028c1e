"""Whether a reworded sentence can still be trusted to say what was computed."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from sim.briefing.choices import Rewording, legible
from sim.text import languages
from sim.text.errors import quoted
from sim.text.messages import listed, msg, plural
from sim.text.translation import translated

# Thousands may be set apart by a space, as in 4 000, but only in threes.
_NUMBER = r"\d{1,3}(?:[ '\u2019]\d{3})+(?![\d])(?:[.,]\d+)?|\d+(?:[.,]\d+)*|(?<![\w.])\.\d+"
_SMALL = "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen"
_TEENS = "fifteen sixteen seventeen eighteen nineteen"
_TENS = "twenty thirty forty fifty sixty seventy eighty ninety"
# Figures that are spelt out are found in English only. "One" is too often no figure.
_SPELT: dict[str, float | str] = {
    **{word: n for n, word in enumerate(f"{_SMALL} {_TEENS}".split()) if n != 1},
    **{word: 10 * n for n, word in enumerate(_TENS.split(), 2)},
    **{word: word for word in ("half", "third", "quarter", "hundred", "thousand", "million")},
    **{"billion": "billion", "halves": "half", "thirds": "third", "quarters": "quarter"},
    **dict.fromkeys(("double", "doubles", "twice"), "double"),
}
_FIGURE = re.compile(rf"{_NUMBER}|\b(?:{'|'.join(_SPELT)})\b", re.IGNORECASE)


@dataclass(frozen=True)
class Flag:
    # The sentence's.
    key: str
    kind: Literal["stale", "numbers", "gone", "years"]
    text: str
    # The sentence as it is computed now, if there still is one.
    now: str | None = None


def on_rewording(key: str, rewording: Rewording, computed: str | None) -> Iterator[Flag]:
    """`computed` is the sentence as it is now, if there still is one."""
    yours = quoted(rewording.text)
    if computed is None:
        gone = msg(
            "Your sentence {yours} is kept but not printed, as this run no longer says “{was}”",
            yours=yours,
            was=rewording.computed,
        )
        yield Flag(key, "gone", gone)
        return
    now = legible(translated(computed))
    has, had = ([value for _, value in figures_in(one)] for one in (now, rewording.computed))
    if now != rewording.computed:
        # One that only says more, as of a new option, still has the old numbers in their order.
        remaining = iter(has)
        are_kept = all(one in remaining for one in had)
        yield Flag(key, "stale", _stale(yours, rewording.computed, now, same_numbers=are_kept), now)
        # The old numbers are flagged already.
        has += had
    own = {value: typed for typed, value in figures_in(rewording.text) if value not in has}
    if own:
        text = plural(
            "Your sentence {yours} has a number that was not computed, {numbers}; check it "
            "against “{now}”",
            "Your sentence {yours} has numbers that were not computed, {numbers}; check them "
            "against “{now}”",
            len(own),
            yours=yours,
            numbers=listed(own.values(), "and"),
            now=now,
        )
        yield Flag(key, "numbers", text, now)


def figures_in(text: str) -> list[tuple[str, float | str]]:
    """Each as it is written, with its value: 4,000 and 4000 are the same."""
    found = _FIGURE.findall(text)
    return [(one, _SPELT.get(one.lower(), one) if one.isalpha() else _value(one)) for one in found]


def _value(written: str) -> float | str:
    point = ".".translate(languages.number_marks(languages.current()))
    whole, _, fraction = re.sub("[ '\u2019]", "", written).partition(point)
    first, *groups = re.split("[.,]", whole)
    if all(len(group) == 3 for group in groups) and (fraction.isdecimal() or not fraction):
        return float(f"{first}{''.join(groups)}.{fraction}")
    return written


def _stale(yours: str, was: str, now: str, *, same_numbers: bool) -> str:
    if same_numbers:
        return msg(
            "The finding behind your sentence {yours} has changed. It was “{was}” It is now "
            "“{now}”",
            yours=yours, was=was, now=now,
        )  # fmt: skip
    return msg(
        "The numbers behind your sentence {yours} have changed. It was “{was}” It is now “{now}”",
        yours=yours, was=was, now=now,
    )  # fmt: skip
