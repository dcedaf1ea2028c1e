"""How much one reading may hold, over all of its files and sheets."""

from dataclasses import dataclass

from sim.text.errors import InputError
from sim.text.messages import msg

MOST_BYTES = 20_000_000
MOST_CELLS, MOST_ROWS, MOST_COLUMNS, MOST_SHEETS = 1_000_000, 200_000, 5000, 50
MOST_TABLES, MOST_STOCKS = 500, 20_000
# The rest of a longer cell is left out.
LONGEST_CELL = 1000


@dataclass
class Allowance:
    """What is left. Taking more than that refuses the reading."""

    cells: int = MOST_CELLS
    rows: int = MOST_ROWS
    letters: int = MOST_BYTES
    # Of workbooks: bytes of XML, and its tags. A cell takes two.
    unpacked: int = MOST_BYTES
    tags: int = 3 * MOST_CELLS // 2
    # The widths of the tables, added up. Where years run across, each row counts.
    columns: int = 4 * MOST_COLUMNS
    tables: int = MOST_TABLES

    def take(self, *, cells: int = 0, rows: int = 0, letters: int = 0, columns: int = 0) -> None:
        self.cells -= cells
        self.rows -= rows
        self.letters -= letters
        self.columns -= columns
        if self.cells < 0:
            raise InputError(
                msg(
                    "There are over {most:,} cells, counting empty ones up to the last column in "
                    "use; keep only the stock and the columns that you need.",
                    most=MOST_CELLS,
                )
            )
        if self.rows < 0:
            raise InputError(
                msg(
                    "There are over {most:,} rows; keep only the stock and the columns that you "
                    "need.",
                    most=MOST_ROWS,
                )
            )
        if self.letters < 0:
            raise InputError(
                msg(
                    "There are over {most} MB of text; keep only the stock and the columns that "
                    "you need.",
                    most=MOST_BYTES // 10**6,
                )
            )
        if self.columns < 0:
            raise InputError(
                msg(
                    "There are over {most:,} series; keep only the stock and the columns that you "
                    "need.",
                    most=4 * MOST_COLUMNS,
                )
            )

    def take_table(self) -> None:
        self.tables -= 1
        if self.tables < 0:
            raise InputError(
                msg(
                    "There are over {most} tables; keep only the stock and the columns that you "
                    "need.",
                    most=MOST_TABLES,
                )
            )

    def take_xml(self, *, unpacked: int = 0, tags: int = 0) -> None:
        self.unpacked -= unpacked
        self.tags -= tags
        if self.unpacked < 0:
            raise InputError(
                msg(
                    "It is over {most} MB once unpacked; keep only the stock and the columns that "
                    "you need.",
                    most=MOST_BYTES // 10**6,
                )
            )
        if self.tags < 0:
            raise InputError(
                msg(
                    "It has too many cells or formats for a workbook; keep only the stock and the "
                    "columns that you need."
                )
            )


def check_width(columns: int) -> None:
    if columns > MOST_COLUMNS:
        raise InputError(
            msg(
                "It has over {most:,} columns; keep only the stock and the columns that you need.",
                most=MOST_COLUMNS,
            )
        )


def check_sheets(count: int) -> None:
    if count > MOST_SHEETS:
        raise InputError(
            msg(
                "It has over {most} sheets; keep only the stock and the columns that you need.",
                most=MOST_SHEETS,
            )
        )
