"""The part of a language's catalogue that assets/js/core/messages.js reads from the page."""

import json
from collections.abc import Iterator
from functools import lru_cache
from gettext import NullTranslations
from pathlib import Path

from sim.models import MODELS
from sim.models.custom.fishery import PRESET_DESCRIPTIONS
from sim.scenarios.presets import presets_of
from sim.text import languages

_KEYWORDS = {"msg": None, "plural": (1, 2), "msgIn": ((1, "c"), 2)}
_COUNTS = range(200)


def messages_tag(scripts: Path) -> str:
    """For the current language. English needs nothing."""
    language = languages.current()
    if language == languages.ENGLISH:
        return ""
    content = _as_json(scripts, language, languages.catalogue(language))
    return f'<script type="application/json" id="messages">{content}</script>'


def messages_in(script: Path) -> Iterator[tuple[str | None, str | tuple[str, ...]]]:
    """The context of each, and its English: two forms if it has a plural."""
    from babel.messages.extract import extract_from_file  # English starts sooner without it.

    for _, english, _, context in extract_from_file("javascript", script, _KEYWORDS):
        yield context, english


@lru_cache(maxsize=16)
def _as_json(scripts: Path, language: str, catalogue: NullTranslations) -> str:
    forms: list[int] = [vars(catalogue)["plural"](count) for count in _COUNTS]
    samples = [forms.index(form) if form in forms else 2 for form in range(max(forms) + 1)]
    messages, plurals = {}, {}
    for script in sorted(scripts.rglob("*.js")):
        for context, english in messages_in(script):
            if isinstance(english, tuple):
                one, many = english
                own = [catalogue.ngettext(one, many, count) for count in samples]
                # What is still in English follows the English rule.
                if not set(own) <= {one, many}:
                    plurals[one] = own
            elif context:
                messages[f"{context}\x04{english}"] = catalogue.pgettext(context, english)
            else:
                messages[english] = catalogue.gettext(english)
    marks = languages.number_marks(language)
    content = {
        "messages": messages,
        "plurals": plurals,
        "forms": forms,
        "presets": {text: catalogue.gettext(text) for text in _text_of_presets()},
        "marks": {"group": marks[ord(",")], "decimal": marks[ord(".")]},
    }
    # With no "<", no text can end the script element.
    return json.dumps(content, ensure_ascii=False, separators=(",", ":")).replace("<", "\\u003c")


def _text_of_presets() -> Iterator[str]:
    """It reaches the browser inside links, which are in English."""
    for model in MODELS.values():
        for preset in presets_of(model).values():
            yield from filter(None, (preset.title, preset.description))
    yield from (*PRESET_DESCRIPTIONS, *PRESET_DESCRIPTIONS.values())
