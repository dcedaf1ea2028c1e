"""From the words of a command to its exit code."""

import argparse
import os
import sys
from collections.abc import Callable, Sequence
from importlib import import_module
from typing import TYPE_CHECKING

from layouts.commands import flags, printing
from layouts.commands.parser import in_current_language
from sim.text.errors import InputError, quoted, unknown_name
from sim.text.messages import msg

if TYPE_CHECKING:
    from flask import Flask


def dispatch(words: Sequence[str], load_server: Callable[[], "Flask"]) -> int:
    printing.choose_encodings()
    try:
        with in_current_language():
            arguments = _parsed(list(words))
        arguments.load_server = load_server
        # Loaded by name, so that no command waits for another's Dash, Jinja or database.
        import_module(f"layouts.commands.{arguments.module}").act(arguments)
        sys.stdout.flush()
    except InputError as error:
        printing.note(str(error))
        return 2
    except BrokenPipeError:  # The reader, such as `head`, has seen enough.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except KeyboardInterrupt:
        return 130
    return 0


def _parsed(words: list[str]) -> argparse.Namespace:
    parser, commands = flags.parsers()
    if not words or (words[0].startswith("-") and words[0] not in ("-h", "--help")):
        words.insert(0, "serve")
    if not words[0].startswith("-") and words[0] not in commands:
        raise unknown_name(msg("There is no command called {name}"), words[0], commands)
    arguments, rest = parser.parse_known_args(words)
    # argparse cannot take more of a list of names once a flag has come between.
    if "sources" in arguments and not any(word.startswith("-") for word in rest):
        arguments.sources += rest
    elif rest:
        parser.error(msg("Unrecognized arguments: {words}", words=quoted(" ".join(rest))))
    return arguments
