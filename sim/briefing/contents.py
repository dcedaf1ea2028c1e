"""What a briefing holds, in reading order. HTML, Word and PDF are all drawn from this."""

from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Any, Literal, TypeAlias

from sim.report.parts import Figure, Table, Tone

# Page 1, page 2, or after the paper.
Place: TypeAlias = Literal["first", "second", "annex"]
Style: TypeAlias = Literal["lead", "body", "bullet", "warning", "note", "recommendation"]


@dataclass(frozen=True)
class Sentence:
    # Names what the sentence is about, so that a rewording finds it again after a new run.
    key: str
    text: str
    _: KW_ONLY
    # Where the author has reworded it: the sentence as it is computed now.
    computed: str | None = None


@dataclass(frozen=True)
class Prose:
    """A paragraph."""

    sentences: Sequence[Sentence]
    style: Style = "body"


@dataclass(frozen=True)
class Picture:
    figure: Figure
    # What it shows, for a reader who cannot see it.
    description: str
    _: KW_ONLY
    # Whether it is printed until the author chooses otherwise.
    shown: bool = True
    # Its x is the year, so it can be cut to the author's years, or put on page 1. The figure has
    # all its years, with those that are usually shown as its `x_range`.
    over_time: bool = False


# In a table whose first cells are all options' letters, the second cells are their names.
Block: TypeAlias = Prose | Picture | Table


@dataclass(frozen=True)
class Section:
    key: str
    heading: str
    place: Place
    blocks: Sequence[Block]
    _: KW_ONLY
    # The author cannot leave it out, as the rest would mislead without it.
    required: bool = False
    shown: bool = True


@dataclass(frozen=True, kw_only=True)
class Contents:
    title: str
    question: str
    # The models that were run.
    dateline: str
    author: str = ""
    organisation: str = ""
    # In words.
    date: str = ""
    # A PNG or JPEG of our own encoding.
    logo: bytes | None = None
    # By each option's letter.
    tones: Mapping[str, Tone]
    sections: Sequence[Section]
    # The draft as a document, which the HTML file carries so that it can be opened again.
    source: Mapping[str, Any]

    def on(self, place: Place) -> list[Section]:
        return [one for one in self.sections if one.place == place]
