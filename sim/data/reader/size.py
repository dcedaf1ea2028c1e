"""How much one reading may hold, over all of its files and sheets."""

from dataclasses import dataclass

from sim.text.errors import InputError

MOST_BYTES = 20_000_000
MOST_CELLS, MOST_ROWS, MOST_COLUMNS, MOST_SHEETS = 1_000_000, 200_000, 5000, 50
# The rest of a longer cell is left out.
LONGEST_CELL = 1000
WAY_OUT = "keep only the stock and the columns that you need."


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

    def take(self, *, cells: int = 0, rows: int = 0, letters: int = 0, columns: int = 0) -> None:
        self.cells -= cells
        self.rows -= rows
        self.letters -= letters
        self.columns -= columns
        if self.cells < 0:
            raise InputError(
                f"There are over {MOST_CELLS:,} cells, counting empty ones up to the last column "
                f"in use; {WAY_OUT}"
            )
        if self.rows < 0:
            raise InputError(f"There are over {MOST_ROWS:,} rows; {WAY_OUT}")
        if self.letters < 0:
            raise InputError(f"There are over {MOST_BYTES // 10**6} MB of text; {WAY_OUT}")
        if self.columns < 0:
            raise InputError(f"There are over {4 * MOST_COLUMNS:,} series; {WAY_OUT}")

    def take_xml(self, *, unpacked: int = 0, tags: int = 0) -> None:
        self.unpacked -= unpacked
        self.tags -= tags
        if self.unpacked < 0:
            raise InputError(f"It is over {MOST_BYTES // 10**6} MB once unpacked; {WAY_OUT}")
        if self.tags < 0:
            raise InputError(f"It has too many cells or formats for a workbook; {WAY_OUT}")


def check_width(columns: int) -> None:
    if columns > MOST_COLUMNS:
        raise InputError(f"It has over {MOST_COLUMNS:,} columns; {WAY_OUT}")
