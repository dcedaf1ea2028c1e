"""argparse, made to print in the current language and to raise `InputError`."""

import argparse
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, NoReturn

from sim.text.errors import InputError
from sim.text.messages import msg
from sim.text.translation import translated

# argparse's own words, which come with no translations. It fills in the % marks afterwards.
_ARGPARSE = {
    "usage: ": msg("usage: {command}", command=""),
    "positional arguments": msg("positional arguments"),
    "options": msg("options"),
    "show this help message and exit": msg("show this help message and exit"),
    "argument %(argument_name)s: %(message)s": msg(
        "argument {flag}: {problem}", flag="%(argument_name)s", problem="%(message)s"
    ),
    "the following arguments are required: %s": msg(
        "the following arguments are required: {names}", names="%s"
    ),
    "expected one argument": msg("expected one argument"),
    "not allowed with argument %s": msg("not allowed with argument {flag}", flag="%s"),
    "ignored explicit argument %r": msg("ignored explicit argument {value}", value="%r"),
    "ambiguous option: %(option)s could match %(matches)s": msg(
        "ambiguous option: {typed} could match {flags}", typed="%(option)s", flags="%(matches)s"
    ),
    "invalid %(type)s value: %(value)r": msg(
        "invalid {type} value: {value}", type="%(type)s", value="%(value)r"
    ),
    "invalid choice: %(value)r (choose from %(choices)s)": msg(
        "invalid choice: {value} (choose from {choices})", value="%(value)r", choices="%(choices)s"
    ),
}


@contextmanager
def in_current_language() -> Iterator[None]:
    """For building and using a parser. argparse looks its words up through its global `_`."""
    names = vars(argparse)
    original = names["_"]
    names["_"] = lambda english: translated(_ARGPARSE.get(english, english))
    try:
        yield
    finally:
        names["_"] = original


class _Formatter(argparse.HelpFormatter):
    """Translates before argparse measures and wraps."""

    def start_section(self, heading: str | None) -> None:
        super().start_section(translated(heading))

    def add_text(self, text: str | None) -> None:
        super().add_text(translated(text))

    def _get_help_string(self, action: argparse.Action) -> str:
        return translated(action.help or "").replace("%", "%%")


class Parser(argparse.ArgumentParser):
    def __init__(self, **options: Any) -> None:
        super().__init__(**{**options, "formatter_class": _Formatter})

    def error(self, message: str) -> NoReturn:
        problem = translated(message)
        raise InputError(
            msg(
                "{problem}; see {command} --help.",
                problem=problem[0].upper() + problem[1:],
                command=self.prog,
            )
        )
