"""Which languages there are, and which one the current request, job or command is in.

A language is one gettext catalogue, named by its code: `es.po`. English needs none.
"""

import gettext
import io
import logging
import os
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from functools import lru_cache
from pathlib import Path

ENGLISH = "en"
FOLDER = Path(__file__).with_name("catalogues")
# Another folder of catalogues, for a translator to try one out.
MORE_CATALOGUES = "YELLOWTAIL_CATALOGUES"

_current = ContextVar("language", default=ENGLISH)


def current() -> str:
    return _current.get()


@contextmanager
def using(language: str) -> Iterator[None]:
    token = _current.set(language)
    try:
        yield
    finally:
        _current.reset(token)


def available() -> list[str]:
    return [ENGLISH, *_files(os.environ.get(MORE_CATALOGUES, ""))]


@lru_cache(maxsize=4)
def _files(more: str) -> dict[str, Path]:
    folders = [FOLDER, *([Path(more)] if more else [])]
    return {file.stem: file for folder in folders for file in sorted(folder.glob("*.po"))}


def file_of(language: str) -> Path | None:
    return _files(os.environ.get(MORE_CATALOGUES, "")).get(language)


def catalogue(language: str) -> gettext.NullTranslations:
    """Whatever it lacks stays in English."""
    return _compiled(file_of(language))


@lru_cache(maxsize=16)
def _compiled(file: Path | None) -> gettext.NullTranslations:
    if file is None:
        return gettext.NullTranslations()
    from babel.messages import mofile, pofile  # English starts sooner without it.

    messages, compiled = pofile.read_po(io.BytesIO(file.read_bytes()), file.stem), io.BytesIO()
    for message in messages:
        if message.id and not _can_be_filled(message.string or "", message.id):
            log = logging.getLogger(__name__)
            log.warning("%s changes the {names} of %r, so it stays English.", file.name, message.id)
            message.flags.add("fuzzy")
    mofile.write_mo(compiled, messages)
    return gettext.GNUTranslations(io.BytesIO(compiled.getvalue()))


def _can_be_filled(translation: str | Sequence[str], english: str | Sequence[str]) -> bool:
    def places(forms: str | Sequence[str]) -> set[str]:
        # A lone brace counts as a place too, and so as a change.
        return set(
            re.findall(r"\{[^{}]*\}|[{}]", "\n".join([forms] if isinstance(forms, str) else forms))
        )

    return places(translation) <= places(english)


def keeps_capitals(language: str) -> bool:
    """Whether a label keeps its capital in the middle of a sentence, as nouns do in German."""
    return _keeps_capitals(file_of(language))


@lru_cache(maxsize=16)
def _keeps_capitals(file: Path | None) -> bool:
    # Read here, as Babel drops the headers that it does not know.
    return file is not None and b"X-Labels-Keep-Capitals: yes" in file.read_bytes()


@lru_cache(maxsize=16)
def number_marks(language: str) -> dict[int, str]:
    """For `str.translate`: from the English thousands and decimal marks to the language's."""
    from babel import numbers  # English starts sooner without it.

    marks = numbers.get_group_symbol(language), numbers.get_decimal_symbol(language)
    return dict(zip(map(ord, ",."), marks, strict=True))
