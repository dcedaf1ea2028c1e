"""From files and a user's answers to a dataset, or to the question that has to be settled first."""

import os
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from sim.data.dataset import Dataset, tidy
from sim.data.reader import ledger, span
from sim.data.reader.account import Filter, LeftOut, ShownTable
from sim.data.reader.answers import EVERY, Unsettled, from_options
from sim.data.reader.answers import Answers as Answers
from sim.data.reader.assignment import Assignment
from sim.data.reader.cells import Page, pages_of
from sim.data.reader.layout import WORDS_ONLY, find_tables
from sim.data.reader.matching import in_words
from sim.data.reader.selection import Selection
from sim.data.reader.series import Series, dataset_of
from sim.data.reader.size import MOST_BYTES, Allowance
from sim.data.reader.table import FoundTable
from sim.data.reader.years import forget_cells
from sim.text.errors import InputError, quoted
from sim.text.files import content_of
from sim.text.messages import msg

MOST_FILES, MOST_CHOSEN = 10, 500


@dataclass
class Reading:
    """As far as the reading got. It has a dataset or a question."""

    stocks: list[str] = field(default_factory=list)
    can_add: bool = False
    stock: str | None = None
    # Where `stocks` are fleets, states or the like: the heading of their column.
    divided_by: str = ""
    # Every column of figures, with its role if it has one.
    columns: dict[str, str] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    # The notes, less the list of unused columns: for wherever `left_out` is shown in full.
    warnings: list[str] = field(default_factory=list)
    # Where the catch is missing between its first year and its last.
    gap: str | None = None
    dataset: Dataset | None = None
    question: Unsettled | None = None
    tables: list[ShownTable] = field(default_factory=list)
    filters: list[Filter] = field(default_factory=list)
    left_out: list[LeftOut] = field(default_factory=list)

    def settled(self) -> Dataset:
        if self.dataset is None:
            assert self.question
            raise self.question
        return self.dataset

    def without_gaps(self) -> Dataset:
        if self.gap and self.dataset:
            raise InputError(
                msg("{gap}; fill it in, or give --gaps zero or --gaps line.", gap=self.gap)
            )
        return self.settled()


def read(files: Sequence[tuple[str, bytes]], answers: Answers) -> Reading:
    try:
        return _read(files, answers)
    finally:
        forget_cells()


def _read(files: Sequence[tuple[str, bytes]], answers: Answers) -> Reading:
    if not 1 <= len(files) <= MOST_FILES or (
        len(files) > 1 and sum(len(c) for _, c in files) > MOST_BYTES
    ):
        raise InputError(
            msg(
                "Give 1 to {most} files, of {size} MB in all.",
                most=MOST_FILES,
                size=MOST_BYTES // 10**6,
            )
        )
    if sum(map(len, (*answers.columns.values(), answers.leave_out, answers.where))) > MOST_CHOSEN:
        raise InputError(
            msg("Over {most} columns are chosen; add them up in the file.", most=MOST_CHOSEN)
        )
    # Every file is measured before any is looked into.
    allowance = Allowance()
    pages = []
    for name, content in files:
        with _naming(name):
            pages.append((name, pages_of(name, content, allowance)))
    tables, reading = [], Reading()
    for name, own in pages:
        with _naming(name):
            tables += _tables(own, answers.year, allowance, reading.left_out)
    _name(tables)
    _understand(tables, answers, reading)
    return reading


def read_paths(paths: Sequence[str | os.PathLike[str]], given: Mapping[str, Any]) -> Reading:
    answers = replace(from_options(given), trusts_zeros=True)
    files = [(Path(path).name, content_of(Path(path), MOST_BYTES)) for path in paths]
    return read(files, answers)


@contextmanager
def _naming(file: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise error.about(msg("Cannot read {file}", file=quoted(file))) from None


def _tables(
    pages: list[Page], year: str | None, allowance: Allowance, left_out: list[LeftOut]
) -> list[FoundTable]:
    tables, has_years = [], False
    for page in pages:
        name = page.sheet or page.file
        if page.hidden:
            left_out.append(LeftOut(name, "tables", 1, msg("A hidden sheet.")))
        left_out += ledger.lines(name, "rows", page.remarks, WORDS_ONLY)
        for found in find_tables(page, year, allowance):
            has_years |= isinstance(found, FoundTable)
            if isinstance(found, FoundTable) and found.figure_places:
                tables.append(found)
            else:
                is_row = isinstance(found, list) or found.line == "row"
                numbers = found if isinstance(found, list) else [n for _, n, _ in found.rows]
                why = msg("In no table of years and figures.")
                left_out += ledger.lines(name, "rows" if is_row else "columns", numbers, why)
    if tables:
        return tables
    if has_years:
        raise InputError(msg("It has years but no figures beside them; add a column of catch."))
    raise InputError(
        msg(
            "It has no row or column of years with figures; give it one headed year, with a row "
            "for each year and a column of catch."
        )
    )


def _name(tables: list[FoundTable]) -> None:
    on_page = Counter(id(table.page) for table in tables)
    seen: Counter[str] = Counter()
    for table in tables:
        name = table.page.sheet or table.page.file
        if on_page[id(table.page)] > 1 and table.title:
            name = tidy(table.title)
        seen[name] += 1
        table.name = f"{name} ({seen[name]})" if seen[name] > 1 else name


def _understand(tables: list[FoundTable], answers: Answers, reading: Reading) -> None:
    selection = Selection.of(tables)
    with _asking(reading):
        if answers.year and not any(table.as_asked for table in tables):
            raise _no_such_years(answers.year)
        selection.settle(answers)
        span.keep_years(selection.tables, answers)
    reading.divided_by = selection.divided_by
    reading.stocks, reading.stock = selection.stocks, selection.stock
    reading.can_add, reading.filters = bool(selection.stocks), selection.filters
    in_use = [kept.table for kept in selection.tables if kept.rows]
    notes = [*(note for table in in_use for note in table.notes), *selection.notes]
    assignment = Assignment.of(selection)
    with _asking(reading):
        assignment.settle(selection, answers)
    notes += assignment.notes
    series = Series(selection, answers, notes)
    if not reading.question:
        with _asking(reading):
            series.make(assignment.roles, assignment.by_user)
            reading.dataset = dataset_of(_stock_name(selection, answers), series.found)
    for column, why in series.passed.items():
        assignment.reasons[column] = why
        del assignment.roles[column]
    reading.gap = series.gap
    reading.columns = {one.label: assignment.roles.get(one, "") for one in assignment.columns}
    if reading.dataset and not reading.dataset.catch.unit:
        notes.append(msg("The file does not give the unit of the catch."))
    reading.warnings = [*dict.fromkeys(notes)]
    reading.notes = [*reading.warnings]
    if unused := [label for label, role in reading.columns.items() if not role]:
        reading.notes.append(msg("Not used: {columns}.", columns=in_words(unused)))
    for kept in selection.tables:
        shown, left_out = ledger.account_for(kept, assignment, series.skipped)
        reading.tables.append(shown)
        reading.left_out += left_out


@contextmanager
def _asking(reading: Reading) -> Iterator[None]:
    """Keeps the first question, and goes on so that the tables can be shown beside it."""
    try:
        yield
    except Unsettled as question:
        reading.question = reading.question or question


def _no_such_years(heading: str) -> Unsettled:
    return Unsettled(
        msg("No column headed {heading} holds years; choose another."),
        msg("No column headed {heading} holds years; choose another with {flag}."),
        "year",
        heading=quoted(heading),
    )


def _stock_name(selection: Selection, answers: Answers) -> str:
    own = (
        values
        for kept in selection.tables
        for names in kept.names
        if names.kind == "stock" and 0 < len(values := kept.values(names)) < 4
    )
    first = selection.tables[0].table.page.file.rsplit(".", 1)[0]
    chosen = selection.stock or answers.stock
    if chosen and (chosen != EVERY or EVERY in selection.stocks):
        return chosen
    return " + ".join(next(own, ())) or first
