"""Recognises a preset's own words, which links and files carry in English."""

import tomllib
from contextlib import suppress
from functools import lru_cache
from pathlib import Path

from sim.spec.model import Model
from sim.text.messages import declared

FOLDER = Path(__file__).parents[2] / "presets"


def worded(model: Model, title: str, description: str) -> tuple[str, str]:
    """As messages if both are exactly a preset's. Any others are a user's, and stay as they are."""
    if title and (title, description) in _words():
        return declared((title, description))
    for words in (model.about.preset_descriptions or {}).items():
        if words == (title, description):
            return words
    own = () if description else model.about.presets or ()
    return next((one for one in own if one == title), title), description


@lru_cache(maxsize=1)
def _words() -> frozenset[tuple[str, ...]]:
    found = set()
    for path in FOLDER.glob("*.toml"):
        with suppress(OSError, ValueError):  # presets.py reports a damaged file.
            document = tomllib.loads(path.read_text(encoding="utf-8"))
            texts = (str(document.get(key, "")) for key in ("title", "description"))
            found.add(tuple(" ".join(text.split()) for text in texts))
    return frozenset(found)
