"""Where a command's text leaves. What people read is translated; CSV and JSON are not."""

import json
import sys
from collections.abc import Iterable, Mapping
from typing import Any

from layouts.render import tables
from sim.report.parts import Table
from sim.text import languages
from sim.text.numbers import formatted
from sim.text.translation import translated


def choose_encodings() -> None:
    """A file or a pipe gets UTF-8. A terminal keeps its own, which may lack some letters."""
    for stream in (sys.stdout, sys.stderr):
        if reconfigure := getattr(stream, "reconfigure", None):
            reconfigure(encoding=stream.encoding if stream.isatty() else "utf-8", errors="replace")


def show(*lines: str) -> None:
    print(*translated(lines), sep="\n")


def show_blocks(*blocks: str) -> None:
    """With an empty line between them. Empty ones are left out."""
    print(*filter(None, translated(blocks)), sep="\n\n")


def note(*lines: str) -> None:
    """On standard error, so that the result can be piped without it."""
    for line in lines:
        print(translated(line), file=sys.stderr)


def progress(done: float) -> None:
    if sys.stderr.isatty():
        print(f"{translated(formatted(done, '.0%')):>4}\r", end="", file=sys.stderr, flush=True)


def show_json(data: Mapping[str, Any]) -> None:
    print(json.dumps(dict(data), allow_nan=False))


def show_table_json(table: Table, **more: str) -> None:
    with languages.using(languages.ENGLISH):
        show_json(tables.to_plain(table) | more)


def show_csv(rows: Iterable[Iterable[Any]]) -> None:
    with languages.using(languages.ENGLISH):
        print(tables.as_csv(rows).rstrip("\n"))


def show_table_csv(table: Table) -> None:
    with languages.using(languages.ENGLISH):
        print(tables.to_csv(table).rstrip())
