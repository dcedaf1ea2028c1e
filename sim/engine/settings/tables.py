"""Settings that are small tables of numbers, typed in a line or pasted from a spreadsheet."""

import csv
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, ClassVar, TypeAlias

import numpy as np

from sim.engine.ir.ops import Value
from sim.engine.settings.kinds import Number, Setting
from sim.text.errors import InputError, quoted
from sim.text.messages import joined, listed, lower, msg

Rows: TypeAlias = tuple[tuple[float | None, ...], ...]

LONGEST_TEXT = 100_000
_FROM_YEAR = msg("From year")
_NO_ROWS = ("", "none", "[]")


def column(
    label: str, default: float | None, valid: tuple[float, float], unit: str = "", **kind: Any
) -> Number:
    """`default` fills a new row, and a cell that may be left out."""
    return Number("", label, default, unit=unit, slider=None, valid=valid, help="", **kind)


def year_column(first: int, last: int, label: str = _FROM_YEAR) -> Number:
    return column(label, first, (first, last), whole=True, plain=True)


@dataclass(frozen=True, kw_only=True)
class TableSetting(Setting):
    """Set as rows, as a mapping, or as text: `1976:58; 1980:27`."""

    in_brief: ClassVar[str] = msg("a table")

    columns: tuple[Number, ...]
    # The columns that tell rows apart and order them.
    keys: tuple[int, ...] = (0,)
    # How many columns at the end may be left out.
    spare: int = 0
    # Whether it always has the default's rows, so that those given replace theirs.
    complete: bool = False
    fewest: int = 0
    most: int = 1000

    def __post_init__(self) -> None:
        super().__post_init__()
        object.__setattr__(self, "default", self._rows(list(enumerate(self.default, 1))))

    def expected(self) -> str:
        row = joined(":", (lower(one.label) for one in self.columns))
        return msg("rows of {columns}, with ; between them", columns=row)

    def is_batch(self, value: object) -> bool:
        return False

    def check(self, value: object) -> Rows:
        rows = self._rows(self._numbered(value))
        if self.complete:
            given = {self._key(row): row for row in rows}
            rows = tuple(given.get(self._key(row), row) for row in self.default)
        if len(rows) < self.fewest:
            sentence = msg("{label} [{name}] has too few points, {count}; give at least {fewest}.")
            raise self.error(sentence, count=len(rows), fewest=self.fewest)
        return rows

    def show(self, value: Any) -> str:
        rows = (":".join("none" if c is None else f"{c:.15g}" for c in row) for row in value)
        return "; ".join(rows) or "none"

    def stored(self, value: Any) -> Any:
        return [["none" if cell is None else cell for cell in row] for row in value]

    def computable(self, value: Any) -> Value:
        cells = [list(map(Number.computable, self.columns, row)) for row in value]
        return np.array(cells, dtype=np.float64).reshape(-1, len(self.columns))

    def arranged(
        self, heading: Sequence[str], rows: list[tuple[int, Any]]
    ) -> list[tuple[int, Any]]:
        """A chance to reorder numbered rows by the words above them."""
        return rows

    def cell(self, number: int, heading: Number, value: object) -> float | None:
        try:
            return heading.check(value)
        except InputError:
            values = {"column": lower(heading.label), "value": quoted(value), **heading.span()}
            raise self.error(_bad_cell(heading), row=number, **values) from None

    def _numbered(self, value: object) -> list[tuple[int, Any]]:
        heading: list[str] = []
        if isinstance(value, str) and len(value) <= LONGEST_TEXT:
            heading, rows = read_rows(value)
        elif isinstance(value, Mapping):
            cells = (v if isinstance(v, list | tuple) else [v] for v in value.values())
            rows = list(enumerate(([k, *v] for k, v in zip(value, cells, strict=True)), 1))
        elif isinstance(value, list | tuple | np.ndarray) or value is None:
            listing = value.tolist() if isinstance(value, np.ndarray) else value
            rows = list(enumerate(listing or (), 1))
        else:
            raise self.refusal(value)
        if heading and not rows:
            raise self.refusal(value)
        if len(rows) > self.most:
            sentence = msg("{label} [{name}] has {count:,} rows; keep at most {most:,}.")
            raise self.error(sentence, count=len(rows), most=self.most)
        return self.arranged(heading, rows)

    def _rows(self, numbered: list[tuple[int, Any]]) -> Rows:
        found: dict[object, tuple[float | None, ...]] = {}
        for number, cells in numbered:
            row = self._row(number, cells)
            key = self._key(row) or number
            if key in found:
                same = (
                    msg("{label} {value}", label=lower(self.columns[k].label), value=row[k])
                    for k in self.keys
                )
                sentence = msg(
                    "Row {row} of {label} [{name}] repeats {cells}; keep only one such row."
                )
                raise self.error(sentence, row=number, cells=listed(same, "and"))
            found[key] = row
        return tuple(sorted(found.values(), key=self._key))

    def _row(self, number: int, cells: object) -> tuple[float | None, ...]:
        needed = len(self.columns) - self.spare
        if not isinstance(cells, list | tuple) or not needed <= len(cells) <= len(self.columns):
            shown = ":".join(map(str, cells)) if isinstance(cells, list | tuple) else cells
            labels = listed((lower(one.label) for one in self.columns[:needed]), "and")
            sentence = msg("Row {row} of {label} [{name}] must hold {columns}, not {value}.")
            raise self.error(sentence, row=number, columns=labels, value=quoted(shown))
        padded = [*cells, *[""] * (len(self.columns) - len(cells))]
        return tuple(
            heading.default
            if cell == "" and (place >= needed or heading.optional)
            else self.cell(number, heading, cell)
            for place, (heading, cell) in enumerate(zip(self.columns, padded, strict=True))
        )

    def _key(self, row: tuple[float | None, ...]) -> tuple[Any, ...]:
        return tuple(row[place] for place in self.keys)


def _bad_cell(heading: Number) -> str:
    if heading.whole and heading.optional:
        # Translators: none is typed, so keep it in English.
        return msg(
            "Row {row} of {label} [{name}] needs a whole number from {low} to {high} or none "
            "for {column}, not {value}."
        )
    if heading.whole:
        return msg(
            "Row {row} of {label} [{name}] needs a whole number from {low} to {high} "
            "for {column}, not {value}."
        )
    if heading.optional:
        # Translators: none is typed, so keep it in English.
        return msg(
            "Row {row} of {label} [{name}] needs a number from {low} to {high} or none "
            "for {column}, not {value}."
        )
    return msg(
        "Row {row} of {label} [{name}] needs a number from {low} to {high} "
        "for {column}, not {value}."
    )


def read_rows(text: str) -> tuple[list[str], list[tuple[int, Any]]]:
    """The heading, if any, and each row of figures with its number. Titles and notes are left."""
    text = text.strip("\ufeff\x1a\r\n ")
    if text.lower() in _NO_ROWS:
        return [], []
    lines = text.splitlines()
    if len(lines) == 1 and (":" in text or "\t" not in text):
        lines = text.split(";")
    heading: list[str] = []
    rows: list[tuple[int, Any]] = []
    for number, cells in enumerate(_cells(lines), 1):
        if not any(cells) or cells[0].startswith("#"):
            continue
        if any(map(_is_figure, cells)):
            rows.append((number, cells))
        elif not rows and sum(map(bool, cells)) >= sum(map(bool, heading)):
            # A line of units adds to the names above it.
            above = [*heading, *[""] * len(cells)] if sum(map(bool, heading)) > 1 else []
            heading = [f"{a} {b}".strip() for a, b in zip(above, cells, strict=False)] or cells
    used = max((place + 1 for _, row in rows for place, c in enumerate(row) if c), default=0)
    width = max(used, sum(map(bool, heading)))
    return heading, [(number, cells[:width]) for number, cells in rows]


def _is_figure(cell: str) -> bool:
    return bool(re.fullmatch(r"[-+\N{MINUS SIGN}$.]*\d[\d.,' \xa0]*\S{0,8}", cell))


def _cells(lines: list[str]) -> list[list[str]]:
    lines = [line.rstrip("; ") if ":" in line else line for line in lines]
    figures = [line for line in lines if re.match(r"""\s*["'-]?[\d.]""", line)] or lines
    for mark in "\t:;,":
        # Between spaces, a comma is a decimal comma or a thousands mark.
        spaced = mark == "," and any(re.match(r"\s*[\d.,]*\d +\d", line) for line in figures)
        if not spaced and 2 * sum(mark in line for line in figures) >= len(figures):
            split = (next(csv.reader([line], delimiter=mark), []) for line in lines)
            return [[cell.strip() for cell in cells] for cells in split]
    return [line.split() if line in figures else re.sub(r"\d", "", line).split() for line in lines]


def held(table: Value, year: float, otherwise: Any) -> Any:
    """The second cell of the latest row that has begun by `year`."""
    begun = int(table[:, 0].searchsorted(year, side="right"))
    return table[begun - 1, 1] if begun else otherwise
