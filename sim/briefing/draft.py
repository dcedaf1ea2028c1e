"""What a briefing is made from: scenarios and the author's words. A briefing carries its own."""

import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, replace
from typing import Any

from sim.scenarios import comparison, files
from sim.scenarios.comparison import Comparison
from sim.scenarios.scenario import Scenario
from sim.text.errors import InputError
from sim.text.messages import filled, msg
from sim.text.translation import translated

LONGEST = {"title": 120, "question": 300, "notes": 2000}
MOST_NOTE_LINES, MOST_ROWS, MOST_COLUMNS, LONGEST_CELL = 25, 8, 5, 600
BASELINE_TITLE = msg("Baseline")
_TOO_LONG = {
    "title": msg("The title can have {most:,} letters, not {count:,}; shorten the text."),
    "question": msg("The question can have {most:,} letters, not {count:,}; shorten the text."),
    "notes": msg("The notes can have {most:,} letters, not {count:,}; shorten the text."),
}


@dataclass(frozen=True)
class Account:
    """What happened in a workshop, and how its options were made from that."""

    summary: str
    method: str
    # The first row holds the headings.
    table: tuple[tuple[str, ...], ...]


@dataclass(frozen=True)
class Draft:
    compared: Comparison
    title: str = ""
    question: str = ""
    notes: str = ""
    account: Account | None = None
    # Whether it was read from a finished briefing.
    reopened: bool = False

    def worded(self, words: Mapping[str, Any]) -> "Draft":
        """With whichever of the title, question and notes are given."""
        given = {key: _text(words[key], key) for key in LONGEST if words.get(key) is not None}
        return replace(self, **given)  # type: ignore[arg-type]

    @property
    def words(self) -> dict[str, Any]:
        """All but the scenarios."""
        account = {"account": asdict(self.account)} if self.account else {}
        return {key: getattr(self, key) for key in LONGEST} | account

    def to_document(self) -> dict[str, Any]:
        return comparison.to_document(self.compared) | {"briefing": self.words}


def reported(
    title: str, baseline: Scenario, options: Sequence[Scenario], account: Account, **asked: str
) -> Draft:
    """A workshop's options, after the baseline. Those that do not fit are left out."""
    # A link holds a title as plain text, so it has to be in the reader's language by then.
    named = (replace(one, title=translated(one.title)) for one in options)
    scenarios = (replace(baseline, title=BASELINE_TITLE), *named)[: comparison.MOST]
    return Draft(Comparison(scenarios, asked), title, account=account)


def draft_of(compared: Comparison, words: object) -> Draft:
    if not isinstance(words, Mapping):
        raise _damaged()
    account = None if words.get("account") is None else _account(words["account"])
    return Draft(compared, account=account).worded(words)


def from_document(document: Mapping[str, Any]) -> Draft:
    """A scenario or a comparison reads as a draft with no words yet."""
    read = draft_of(comparison.comparison_from(document), document.get("briefing", {}))
    return replace(read, reopened="briefing" in document)


def from_bytes(content: bytes, name: str) -> Draft:
    return files.read(content, name, from_document)


def legible(text: str) -> str:
    """One line, with nothing in it that a page or a workbook cannot hold."""
    unfit = ("Cc", "Cs", "Cn")
    return " ".join("".join(" " if unicodedata.category(c) in unfit else c for c in text).split())


def _text(given: object, key: str) -> str:
    if not isinstance(given, str):
        raise _damaged()
    text = given.replace("\r\n", "\n").strip()
    if len(text) > LONGEST[key]:
        raise InputError(filled(_TOO_LONG[key], most=LONGEST[key], count=len(text)))
    if key != "notes":
        return legible(text)
    lines = [line for line in map(legible, text.splitlines()) if line]
    if len(lines) > MOST_NOTE_LINES:
        raise InputError(
            msg(
                "The notes can have {most} lines, not {count}; join some.",
                most=MOST_NOTE_LINES,
                count=len(lines),
            )
        )
    return "\n".join(lines)


def _account(given: Any) -> Account:
    def cell(text: object) -> str:
        return legible(str(text)[:LONGEST_CELL])

    try:
        rows = (row[:MOST_COLUMNS] for row in given["table"][: MOST_ROWS + 1])
        table = tuple(tuple(map(cell, row)) for row in rows)
        account = Account(cell(given["summary"]), cell(given["method"]), table)
    except (KeyError, TypeError):
        raise _damaged() from None
    if len(set(map(len, table))) != 1 or not table[0]:
        raise _damaged()
    return account


def _damaged() -> InputError:
    return InputError(msg("The briefing's own words are damaged; ask for the file again."))
