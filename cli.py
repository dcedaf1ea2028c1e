"""The `yellowtail` command. Wiring only."""

import sys
from collections.abc import Sequence
from typing import TYPE_CHECKING

from layouts.commands.dispatch import dispatch

if TYPE_CHECKING:
    from flask import Flask


def _load_server() -> "Flask":
    from app import server  # Only serving needs Dash, which is slow to import.

    return server


def main(argv: Sequence[str] | None = None) -> int:
    return dispatch(sys.argv[1:] if argv is None else argv, _load_server)


if __name__ == "__main__":
    sys.exit(main())
