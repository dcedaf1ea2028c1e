"""Refuses TOML that would be costly to parse.

tomllib needs memory by the square of a dotted name's length, and about 1 kB for each table.
"""

import re

from sim.text.errors import InputError
from sim.text.messages import msg

MOST_PARTS, MOST_NAMES, MOST_VALUES, LONGEST_WORD = 10, 50_000, 300_000, 10_000

# A closing quote is optional, so that no text is searched twice.
_TEXT_OR_COMMENT = re.compile(
    r'''"""(?:[^"\\]++|\\.|"(?!""))*+"{0,5}'''
    r"""|'''(?:[^']++|'(?!''))*+'{0,5}"""
    r"""|"(?:[^"\\\n]++|\\.)*+"?|'[^'\n]*+'?|\#[^\n]*+""",
    re.DOTALL,
)
_PART = r"[ \t]*+[\w-]++[ \t]*+"
_LONG_NAME = re.compile(rf"[\n\[{{,](?:{_PART}\.){{{MOST_PARTS}}}")
_NAME = re.compile(rf"[\n{{,](?:{_PART}\.)*+{_PART}=|\n[ \t]*+\[\[?(?:{_PART}\.)*+{_PART}\]")
_LONG_WORD = re.compile(rf"\W\w{{{LONGEST_WORD + 1}}}")


def check_size(text: str) -> None:
    # What is left once each text and comment is a single letter.
    bare, texts = _TEXT_OR_COMMENT.subn("x", f"\n{text}", count=2 * MOST_VALUES)
    values = bare.count(",") + bare.count("[") + bare.count("{")
    if max(values, texts, bare.count("\n"), text.count("\\")) > MOST_VALUES:
        raise InputError(
            msg(
                "It has over {most:,} values or lines; choose a file that Yellowtail saved, or "
                "remove what it does not need.",
                most=MOST_VALUES,
            )
        )
    if _LONG_NAME.search(bare):
        raise InputError(
            msg(
                "It has a name of over {most} parts joined by dots; write each setting as name = "
                "value.",
                most=MOST_PARTS,
            )
        )
    if _LONG_WORD.search(bare):
        raise InputError(
            msg("It has a name or number of over {most:,} letters; shorten it.", most=LONGEST_WORD)
        )
    if sum(name.count(".") + 1 for name in _NAME.findall(bare)) > MOST_NAMES:
        raise InputError(
            msg(
                "It has over {most:,} names; choose a file that Yellowtail saved, or remove what "
                "it does not need.",
                most=MOST_NAMES,
            )
        )
