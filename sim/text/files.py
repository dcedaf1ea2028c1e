"""Users' files, and text from their bytes, as an editor or a spreadsheet on any system saves it."""

import codecs
import errno
import os
import re
from pathlib import Path

from sim.text.errors import InputError
from sim.text.messages import msg

_REASONS: dict[int | None, str] = {
    errno.ENOENT: msg("No such file or directory"),
    errno.EACCES: msg("Permission denied"),
    errno.EISDIR: msg("Is a directory"),
}


def content_of(path: Path, most: int) -> bytes:
    """Up to one byte more than `most`, which is enough to refuse it by."""
    try:
        with path.open("rb") as file:
            return file.read(most + 1)
    except OSError as error:
        raise InputError(
            msg("Cannot read {path}: {reason}; check the path.", path=path, reason=_reason(error))
        ) from None


def write(path: Path, content: bytes) -> None:
    try:
        path.write_bytes(content)
    except OSError as error:
        raise _unwritable(path, error) from None


def check_writable(path: Path) -> None:
    """For before long work. It leaves a file that is there as it is, and makes none."""
    try:
        is_new = not os.path.lexists(path)
        path.open("ab").close()
        if is_new:
            path.unlink()
    except OSError as error:
        raise _unwritable(path, error) from None


def _unwritable(path: Path, error: OSError) -> InputError:
    return InputError(
        msg(
            "Cannot write {path}: {reason}; choose another place.", path=path, reason=_reason(error)
        )
    )


def _reason(error: OSError) -> str | None:
    """Rare causes stay in the system's own words."""
    return _REASONS.get(error.errno, error.strerror)


def decoded(content: bytes) -> str | None:
    """With plain line endings. None if it is not text."""
    start = content[:200]
    if content.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        encodings = ["utf-32"]
    elif content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        encodings = ["utf-16"]
    elif b"\0" in content[:2]:
        encodings = ["utf-16-be" if start[::2].count(0) > start[1::2].count(0) else "utf-16-le"]
    elif re.search(rb"[a-z][\x8e\x8f\x96\x97][a-z]|A\x96o", content) and not re.search(
        rb"[\xc2-\xff]", content
    ):
        # In Windows' code page these bytes are dashes and the like, which no word holds.
        encodings = ["mac-roman"]
    else:
        encodings = ["utf-8-sig", "cp1252", "mac-roman"]
    for encoding in encodings:
        try:
            text = content.decode(encoding).rstrip("\x1a\0")
        except UnicodeError:
            continue
        if not re.search(r"[\0-\x08]", text):
            return _plain_endings(text).lstrip("\ufeff")
    return None


def _plain_endings(text: str) -> str:
    # re.sub would hold every line as a string of its own.
    while "\r\r" in text:
        text = text.replace("\r\r", "\r")
    return text.replace("\r\n", "\n").replace("\r", "\n")
