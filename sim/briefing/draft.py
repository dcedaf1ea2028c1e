"""What a briefing is made from: scenarios and the author's words. A briefing carries its own."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass, field, replace
from typing import Any

from sim.briefing import choices, logo
from sim.briefing.account import Account, from_json
from sim.briefing.choices import LONGEST as LONGEST
from sim.briefing.choices import Addition, PaperSize, Rewording, Years, damaged
from sim.briefing.choices import legible as legible
from sim.scenarios import comparison, files
from sim.scenarios.comparison import Comparison
from sim.scenarios.scenario import Scenario
from sim.spec.model import Model
from sim.text.errors import InputError, quoted
from sim.text.messages import msg
from sim.text.translation import translated

# Of what is stored under "briefing". Format 1 had no number, and only a title, question, notes
# and account, which mean the same now.
FORMAT = 2
BASELINE_TITLE = msg("Baseline")


@dataclass(frozen=True)
class Draft:
    compared: Comparison
    title: str = ""
    question: str = ""
    notes: str = ""
    account: Account | None = None
    # Whether it was read from a finished briefing.
    reopened: bool = False
    author: str = ""
    organisation: str = ""
    # As 2027-03-01, or in the author's words. Empty for the day that the paper is written.
    date: str = ""
    logo: bytes | None = field(default=None, repr=False)
    # Whether each is printed, by a section's key or a figure's name, where the author has chosen.
    sections: Mapping[str, bool] = field(default_factory=dict)
    charts: Mapping[str, bool] = field(default_factory=dict)
    # The name of the figure for page 1.
    main_chart: str = ""
    # The first and last that charts over time show.
    years: Years = (None, None)
    annex: bool = True
    paper: PaperSize = "a4"
    # By the key of the sentence that each replaces.
    rewordings: Mapping[str, Rewording] = field(default_factory=dict)
    additions: tuple[Addition, ...] = ()
    # Whether the notes were written for other options, and have not been confirmed since.
    notes_outdated: bool = False

    @property
    def is_report(self) -> bool:
        """Whether it reports a workshop's game, and compares nothing."""
        return bool(self.account and self.account.stands_alone)

    def worded(self, words: Mapping[str, Any]) -> "Draft":
        """With whichever of the author's words and choices are given, in the form of `words`."""
        return replace(self, **choices.read(words))

    @property
    def words(self) -> dict[str, Any]:
        """All but the scenarios, as JSON."""
        texts = ("title", "question", "notes", "author", "organisation", "date")
        return {
            "format": FORMAT,
            **{key: getattr(self, key) for key in texts},
            "logo": logo.to_text(self.logo),
            "sections": dict(self.sections),
            "charts": dict(self.charts),
            "main_chart": self.main_chart,
            "years": list(self.years),
            "annex": self.annex,
            "paper": self.paper,
            "rewordings": {key: asdict(one) for key, one in self.rewordings.items()},
            "additions": [asdict(one) | {"links": list(one.links)} for one in self.additions],
            **({"notes_outdated": True} if self.notes_outdated else {}),
            **({"account": self.account.to_json()} if self.account else {}),
        }

    def to_document(self) -> dict[str, Any]:
        return comparison.to_document(self.compared) | {"briefing": self.words}


def report_of(title: str, question: str, dateline: str, game: Model, account: Account) -> Draft:
    """A game's paper. Its scenario is never run: it is there as every draft's file has one."""
    alone = replace(account, stands_alone=True, dateline=dateline)
    title = translated(title)[: LONGEST["title"]]
    return Draft(Comparison((Scenario(game),)), title, question, account=alone)


def draft_of(compared: Comparison, words: object) -> Draft:
    if not isinstance(words, Mapping):
        raise damaged()
    _check_format(words.get("format", 1))
    account = None if words.get("account") is None else from_json(words["account"])
    return Draft(compared, account=account).worded(words)


def from_document(document: Mapping[str, Any]) -> Draft:
    """A scenario or a comparison reads as a draft with no words yet."""
    read = draft_of(comparison.comparison_from(document), document.get("briefing", {}))
    return replace(read, reopened="briefing" in document)


def from_bytes(content: bytes, name: str) -> Draft:
    return files.read(content, name, from_document)


def _check_format(version: object) -> None:
    if type(version) is not int or version < 1:
        raise damaged()
    if version > FORMAT:
        raise InputError(
            msg(
                "It is in format {version}, from a newer Yellowtail; upgrade to open it.",
                version=quoted(version),
            )
        )
