"""Scenario files: TOML, as an editor on any system saves it."""

import re
import tomllib
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

import tomli_w

from sim.scenarios import embedded
from sim.scenarios.scenario import Scenario, from_document
from sim.scenarios.toml_size import check_size
from sim.text.errors import InputError, quoted
from sim.text.files import content_of, decoded
from sim.text.messages import msg

MOST_BYTES = 3_000_000
# Each mended line means parsing again, so mending stops after this many letters in all.
_MOST_PARSED_AGAIN = 2_000_000
T = TypeVar("T")
# What word processors and mail programs put in place of plain characters.
_TYPOGRAPHY = str.maketrans("\u201c\u201d\u201e\u00a0\u2212", '""" -')


def to_toml(scenario: Scenario) -> str:
    return tomli_w.dumps(scenario.to_document())


def read(content: bytes, name: str, understand: Callable[[dict[str, Any]], T]) -> T:
    """Any of our TOML files, or the scenarios inside a briefing."""
    try:
        _check_not_printed(content, name)
        if len(content) > MOST_BYTES:
            raise InputError(
                msg("It is over 3 MB, far more than any scenario; choose a .toml file.")
            )
        text = _decode(content)
        return understand(embedded.within(text) if text.lstrip().startswith("<") else _parse(text))
    except InputError as error:
        raise error.about(msg("Cannot open {file}", file=quoted(name))) from None


def _check_not_printed(content: bytes, name: str) -> None:
    is_word = content.startswith(b"PK") and (name.lower().endswith(".docx") or b"word/" in content)
    if is_word or content.startswith(b"%PDF-"):
        raise InputError(
            msg(
                "It is a Word or PDF file, which holds no scenarios; open the same briefing's "
                ".html file, which keeps them and every edit."
            )
        )


def from_bytes(content: bytes, name: str) -> Scenario:
    return read(content, name, _one_scenario)


def _one_scenario(document: dict[str, Any]) -> Scenario:
    match document:
        case {"scenarios": [dict() as only]}:
            return from_document({**only, "format": document.get("format")})
    return from_document(document)


def from_path(path: Path) -> Scenario:
    return from_bytes(content_of(path, MOST_BYTES), path.name)


def _decode(content: bytes) -> str:
    text = decoded(content)
    if text is None:
        raise InputError(msg("It is not a text file that can be read; choose a .toml scenario."))
    if not text.strip():
        raise InputError(msg("It is empty; choose a scenario that Yellowtail saved."))
    return text


def _parse(text: str) -> dict[str, Any]:
    """Reads TOML, mending a line at a time where it is plain what a person meant."""
    check_size(text)
    lines, parsed = text.split("\n"), 0
    for _ in range(100):
        try:
            return tomllib.loads("\n".join(lines))
        except (ValueError, RecursionError) as error:
            found = re.search(r"at line (\d+), column \d+\)$", str(error))
            number = int(found[1]) if found else len(text.rstrip().split("\n"))
            line, repeated = lines[number - 1], re.search("overwrite|twice", str(error))
        if repeated:
            raise InputError(
                msg(
                    "Line {line}, {text}, is a repeat; keep only one.",
                    line=number,
                    text=quoted(line),
                )
            )
        lines[number - 1] = _mended(line)
        parsed += sum(map(len, lines[:number])) + len(text) // 20
        if lines[number - 1] == line or parsed > _MOST_PARSED_AGAIN:
            break
        # New quotes change what counts as text.
        check_size("\n".join(lines))
    raise InputError(
        msg(
            "Line {line}, {text}, is damaged; write it as name = value, with any text in quotes.",
            line=number,
            text=quoted(text.split("\n")[number - 1]),
        )
    )


def _mended(line: str) -> str:
    plain = line.translate(_TYPOGRAPHY)
    if plain != line:
        return plain
    # An unquoted 0,4 or 40% or none: the setting reads it as if it were typed.
    bare = re.fullmatch(r"""([\w \t]+=)([^"'\[\]{}#=\\]+)(#.*)?""", line)
    return f'{bare[1]} "{bare[2].strip()}"' if bare and bare[2].strip() else line
