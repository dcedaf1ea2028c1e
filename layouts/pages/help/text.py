"""The words of Help. tools/write_docs.py writes the same words into the manual."""

import tomllib
import unicodedata
from dataclasses import dataclass
from importlib.resources import files
from typing import Any, TypeAlias

from sim.text.messages import declared
from sim.text.translation import translated

# Each a heading or a term, and what is said of it.
Entries: TypeAlias = tuple[tuple[str, str], ...]


@dataclass(frozen=True)
class Help:
    introduction: str
    steps: Entries
    glossary: Entries


def load() -> Help:
    """The glossary is in the alphabetical order of the current language."""
    guide = _read("layouts.pages.help", "steps.toml")
    terms = declared(tuple(_read("sim.text", "glossary.toml").items()))
    return Help(
        declared(guide["introduction"]),
        declared(tuple(guide["steps"].items())),
        tuple(sorted(terms, key=lambda entry: _alphabetical(translated(entry[0])))),
    )


def _read(package: str, name: str) -> dict[str, Any]:
    return tomllib.loads(files(package).joinpath(name).read_text(encoding="utf-8"))


def _alphabetical(term: str) -> str:
    """Without case or accents, so that É sorts with E and not after Z."""
    letters = unicodedata.normalize("NFKD", term.casefold())
    return "".join(letter for letter in letters if not unicodedata.combining(letter))
