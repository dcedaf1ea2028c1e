"""What became of each row and column of a user's files."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import groupby

SHOWN_ROWS, MOST_LISTED = 8, 20


def runs_of(numbers: Iterable[int]) -> list[str]:
    """Such as `4-9` and `12`."""
    ordered = enumerate(sorted(numbers))
    runs = [[n for _, n in run] for _, run in groupby(ordered, lambda pair: pair[1] - pair[0])]
    return cut_short([f"{run[0]}-{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs])


def cut_short(names: list[str]) -> list[str]:
    return names if len(names) <= MOST_LISTED else [*names[:MOST_LISTED], "\u2026"]


@dataclass(frozen=True)
class ShownColumn:
    # As `Answers.columns`, `leave_out` and `where` name it.
    label: str
    # One of `ROLES`, "year", "filter" for names that tell rows apart, or empty if it is left out.
    role: str
    # Why it is left out, as a whole sentence.
    why: str = ""
    # Only such a column can be given one of `ROLES`.
    has_figures: bool = False
    # The stock that is named above it, which its label leaves out.
    stock: str = ""


@dataclass(frozen=True)
class ShownTable:
    """A table as it was found, with its years running down."""

    name: str
    columns: list[ShownColumn]
    # The first of those in use, as text.
    rows: list[list[str]]
    # All but its headings. Those not in use are in the account of what was left out.
    row_count: int
    rows_used: int
    # Whether its years run across in the file, so that these rows are the file's columns.
    turned: bool = False


@dataclass(frozen=True)
class Filter:
    """A column of names, months or codes by which rows can be kept."""

    column: str
    # Each with its count of rows, among those that the other filters keep.
    values: dict[str, int]
    # Empty if nothing was chosen.
    chosen: list[str]


@dataclass(frozen=True)
class LeftOut:
    table: str
    # "rows", "columns" or "tables".
    what: str
    count: int
    # A whole sentence.
    why: str
    # The labels of columns, or the numbers of rows in runs such as "4-9". Long lists are cut short.
    which: list[str] = field(default_factory=list)
