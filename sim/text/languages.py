"""Which languages there are, and which one the current request, job or command is in.

A language is one gettext catalogue, named by its code: `es.po`. English needs none.
"""

import gettext
import io
import os
from collections.abc import Iterator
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

    compiled = io.BytesIO()
    mofile.write_mo(compiled, pofile.read_po(io.BytesIO(file.read_bytes()), locale=file.stem))
    return gettext.GNUTranslations(io.BytesIO(compiled.getvalue()))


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
