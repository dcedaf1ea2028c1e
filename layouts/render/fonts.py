"""Liberation Sans, whose letters are as wide as Arial's: what it prints, and in how much room."""

import re
import unicodedata
from functools import cache, lru_cache
from pathlib import Path

_FOLDER = Path(__file__).parents[2] / "assets" / "vendor"
# Printed for a letter that the font lacks.
MISSING = "□"
# From the middle of a line of text down to its baseline, in ems.
BASELINE = 0.35
# Spaces at which a line may break, so not those that hold a number to its unit.
_SPACES = re.compile(r"[^\S\u00a0\u2007\u202f]+")
# They choose among the looks of the letter before them.
_SELECTORS = frozenset(map(chr, range(0xFE00, 0xFE10)))


def file_of(bold: bool) -> Path:
    return _FOLDER / f"LiberationSans-{'Bold' if bold else 'Regular'}.ttf"


@cache
def _widths(bold: bool) -> dict[str, float]:
    """In ems. Hebrew is left out, as we would set it from left to right."""
    from reportlab.pdfbase.ttfonts import TTFontFile  # The server starts sooner without it.

    widths: dict[int, float] = TTFontFile(str(file_of(bold))).charWidths
    return {
        chr(code): width / 1000
        for code, width in widths.items()
        if not 0x590 <= code <= 0x5FF and not 0xFB1D <= code <= 0xFB4F
    }


def _is_invisible(letter: str) -> bool:
    return unicodedata.category(letter) in ("Cc", "Cf", "Cs") or letter in _SELECTORS


def tidied(text: str) -> str:
    """On one line, with accents joined to their letters, and with nothing that has no shape."""
    if not text.isprintable() or "  " in text or not _SELECTORS.isdisjoint(text):
        spaced = _SPACES.sub(" ", text)
        text = _SPACES.sub(" ", "".join(one for one in spaced if not _is_invisible(one)))
    return unicodedata.normalize("NFC", text.strip(" "))


def lacking(text: str) -> list[str]:
    known = _widths(False)
    return [letter for letter in dict.fromkeys(tidied(text)) if letter not in known]


def printable(text: str) -> str:
    known = _widths(False)
    return text if text.isascii() else "".join(c if c in known else MISSING for c in text)


@lru_cache(maxsize=8192)
def _ems(word: str, bold: bool) -> float:
    # Other fonts supply what this one lacks, and most of that is a full em wide.
    known = _widths(bold)
    return sum(known.get(letter, 1.0) for letter in word)


def width_of(text: str, size: float, bold: bool = False) -> float:
    return size * _ems(text, bold)


def widest_word(text: str, size: float, bold: bool = False) -> float:
    return size * _widest_ems(text, bold)


@lru_cache(maxsize=2048)
def _widest_ems(text: str, bold: bool) -> float:
    return max(_ems(word, bold) for word in tidied(text).split(" "))


def wrapped(text: str, width: float, size: float, bold: bool = False) -> list[str]:
    """At least one line. A word is broken only if it is longer than a whole line."""
    room, space = width / size + 1e-6, _ems(" ", bold)
    lines: list[str] = []
    if text.isprintable() and len(text) < 3 * room and _ems(text, bold) <= room:
        return [tidied(text)]
    for paragraph in text.splitlines() or [""]:
        line, used = "", 0.0
        for word in tidied(paragraph).split(" "):
            ems = _ems(word, bold)
            if line and used + space + ems <= room:
                line, used = f"{line} {word}", used + space + ems
                continue
            lines += [line] if line else []
            *whole, line = _broken(word, room, bold) if ems > room else [word]
            lines += whole
            used = _ems(line, bold)
        lines.append(line)
    return lines


def _broken(word: str, room: float, bold: bool) -> list[str]:
    pieces, used = [""], 0.0
    for letter in word:
        ems = _ems(letter, bold)
        if used and used + ems > room:
            pieces, used = [*pieces, ""], 0.0
        pieces[-1] += letter
        used += ems
    return pieces


def shortened(text: str, width: float, size: float, lines: int = 1) -> list[str]:
    """Wrapped, and ended with an ellipsis if it needs more than `lines`."""
    every = wrapped(tidied(text), width, size)
    if len(every) <= lines:
        return every
    last = wrapped(every[lines - 1], width - size, size)[0]
    return [*every[: lines - 1], f"{last}…"]
