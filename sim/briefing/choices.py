"""What an author types and chooses, checked as it is read from a form, a flag or a file."""

import re
import unicodedata
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from datetime import date
from functools import partial
from typing import Any, Literal, TypeAlias, TypeVar, get_args

from sim.analysis.fit_options import MONEY
from sim.briefing import logo
from sim.scenarios import comparison, links
from sim.text.errors import InputError, quoted
from sim.text.messages import filled, msg

T = TypeVar("T")
PaperSize: TypeAlias = Literal["a4", "letter"]
Years: TypeAlias = tuple[int | None, int | None]

PAPER_SIZES: tuple[PaperSize, ...] = get_args(PaperSize)
LONGEST = {
    "title": 120, "question": 300, "notes": 2000, "author": 80, "organisation": 80, "date": 40,
    "rewording": 1000,
}  # fmt: skip
MOST_NOTE_LINES, MOST_REWORDINGS, MOST_ADDITIONS = 25, 100, 6
_MOST_CHOICES, _LONGEST_KEY, _LONGEST_COMPUTED, _LAST_YEAR = 500, 200, 5000, 9999
# An option's lists nest no further than in a search's levers: [[name, [low, high]]].
_DEEPEST = 3
_TOO_LONG = {
    "title": msg("The title can have {most:,} letters, not {count:,}; shorten the text."),
    "question": msg("The question can have {most:,} letters, not {count:,}; shorten the text."),
    "notes": msg("The notes can have {most:,} letters, not {count:,}; shorten the text."),
    "author": msg("The author can have {most:,} letters, not {count:,}; shorten the text."),
    "organisation": msg(
        "The organisation can have {most:,} letters, not {count:,}; shorten the text."
    ),
    "date": msg("The date can have {most:,} letters, not {count:,}; shorten the text."),
    "rewording": msg(
        "A reworded sentence can have {most:,} letters, not {count:,}; shorten the text."
    ),
}


@dataclass(frozen=True)
class Rewording:
    text: str
    # The sentence that it was written against.
    computed: str


@dataclass(frozen=True)
class Addition:
    """An analysis as its page asked for it. It is run again with the briefing."""

    analysis: str
    links: tuple[str, ...]
    # As they were typed.
    options: Mapping[str, Any]


def read(words: Mapping[str, Any]) -> dict[str, Any]:
    """Whichever of a draft's fields are given."""
    return {key: one(words[key]) for key, one in _READERS.items() if words.get(key) is not None}


def legible(text: str) -> str:
    """One line, with nothing in it that a page or a workbook cannot hold."""
    unfit = ("Cc", "Cs", "Cn")
    return " ".join("".join(" " if unicodedata.category(c) in unfit else c for c in text).split())


def day_of(typed: str) -> date | None:
    """None unless it is written as 2027-03-01, the one way that cannot be misread."""
    found = re.fullmatch(r"(\d{4})-(\d\d?)-(\d\d?)", typed)
    try:
        return date(*map(int, found.groups())) if found else None
    except ValueError:
        raise InputError(
            msg(
                "There is no such day as {date}; write the year, month and day, as in 2027-03-01.",
                date=quoted(typed),
            )
        ) from None


def damaged() -> InputError:
    return InputError(msg("The briefing's own words are damaged; ask for the file again."))


def _as(kind: type[T], given: object) -> T:
    if not isinstance(given, kind):
        raise damaged()
    return given


def _within_limit(key: str, given: object) -> str:
    # A Mac may spell é as two characters, which a PDF would draw apart.
    text = unicodedata.normalize("NFC", _as(str, given)).replace("\r\n", "\n").strip()
    if len(text) > LONGEST[key]:
        raise InputError(filled(_TOO_LONG[key], most=LONGEST[key], count=len(text)))
    return text


def _line(key: str, given: object) -> str:
    return legible(_within_limit(key, given))


def _notes(given: object) -> str:
    lines = [line for line in map(legible, _within_limit("notes", given).splitlines()) if line]
    if len(lines) > MOST_NOTE_LINES:
        raise InputError(
            msg(
                "The notes can have {most} lines, not {count}; join some.",
                most=MOST_NOTE_LINES,
                count=len(lines),
            )
        )
    return "\n".join(lines)


def _date(given: object) -> str:
    typed = _line("date", given)
    day = day_of(typed)
    return day.isoformat() if day else typed


def _key(given: object) -> str:
    key = _as(str, given)
    if len(key) > _LONGEST_KEY:
        raise damaged()
    return key


def _shown(given: object) -> dict[str, bool]:
    chosen = _as(dict, given)
    if len(chosen) > _MOST_CHOICES:
        raise damaged()
    return {_key(key): _as(bool, shown) for key, shown in chosen.items()}


def _years(given: object) -> Years:
    if not isinstance(given, list | tuple) or len(given) != 2:
        raise damaged()
    first, last = given
    for year in given:
        if year is not None and (type(year) is not int or not 0 <= year <= _LAST_YEAR):
            raise InputError(
                msg(
                    "A chart's year is a whole number, such as 2030, not {typed}.",
                    typed=quoted(year),
                )
            )
    if first is not None and last is not None and first >= last:
        raise InputError(
            msg(
                "The charts cannot run from {first} to {last}; make the last year the later one.",
                first=first,
                last=last,
            )
        )
    return first, last


def _paper(given: object) -> str:
    size = _as(str, given).strip().lower()
    if size not in PAPER_SIZES:
        # Translators: "a4" and "letter" are typed as they are.
        raise InputError(msg("The paper is a4 or letter, not {typed}.", typed=quoted(given)))
    return size


def _rewordings(given: object) -> dict[str, Rewording]:
    found = {}
    for key, one in _as(dict, given).items():
        text = _line("rewording", _as(dict, one).get("text"))
        computed = _as(str, one.get("computed"))
        if len(computed) > _LONGEST_COMPUTED:
            raise damaged()
        if text and text != legible(computed):
            found[_key(key)] = Rewording(text, legible(computed))
    if len(found) > MOST_REWORDINGS:
        raise InputError(
            msg(
                "A briefing can have {most} reworded sentences, not {count}; restore some.",
                most=MOST_REWORDINGS,
                count=len(found),
            )
        )
    return found


def _additions(given: object) -> tuple[Addition, ...]:
    found: list[Addition] = []
    for one in map(_addition, _as(list, given)):
        if one not in found:
            found.append(one)
        if len(found) > MOST_ADDITIONS:
            raise InputError(
                msg("A briefing can have {most} added results; remove one.", most=MOST_ADDITIONS)
            )
    if len(repr(found)) > links.LONGEST:
        raise InputError(msg("The added results hold too much data for one briefing; remove one."))
    return tuple(found)


def _addition(given: object) -> Addition:
    match given:
        case {"analysis": str(name), "links": list(named), "options": dict(options)} if (
            0 < len(named) <= comparison.MOST
        ):
            typed = {_key(key): _typed(value) for key, value in options.items()}
            if name == "surplus":  # Money changes nothing in a fit's report.
                typed = {key: value for key, value in typed.items() if key not in MONEY}
            return Addition(_key(name), tuple(_as(str, link) for link in named), typed)
    raise damaged()


def _typed(value: object, depth: int = _DEEPEST) -> object:
    if isinstance(value, list) and depth:
        return [_typed(one, depth - 1) for one in value]
    if isinstance(value, float):
        return repr(value)
    if value is None or isinstance(value, str | int):
        return value
    raise damaged()


_READERS: dict[str, Callable[[Any], Any]] = {
    **{key: partial(_line, key) for key in ("title", "question", "author", "organisation")},
    "notes": _notes,
    "notes_outdated": partial(_as, bool),
    "date": _date,
    "logo": lambda given: logo.from_text(_as(str, given)),
    "sections": _shown,
    "charts": _shown,
    "main_chart": _key,
    "years": _years,
    "annex": partial(_as, bool),
    "paper": _paper,
    "rewordings": _rewordings,
    "additions": _additions,
}
