"""From files and a user's answers to a dataset, or to the question that has to be settled first."""

import os
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from difflib import get_close_matches
from itertools import islice
from pathlib import Path
from typing import Any

from sim.data import dataset
from sim.data.dataset import ROLES, DataSeries, Dataset, tidy
from sim.data.reader import roles, words
from sim.data.reader.account import SHOWN_ROWS, Filter, LeftOut, ShownColumn, ShownTable
from sim.data.reader.answers import Answers as Answers
from sim.data.reader.answers import Choice, Unsettled, from_options
from sim.data.reader.cells import Page, pages_of
from sim.data.reader.layout import MOST_NOTES, Column, FoundTable, find_table
from sim.data.reader.size import MOST_BYTES, MOST_COLUMNS, Allowance
from sim.data.reader.units import unit_in
from sim.data.reader.values import Values, gaps_in, summed, values_of
from sim.data.units import EFFORT_UNITS
from sim.text.errors import InputError, quoted
from sim.text.files import content_of
from sim.text.messages import msg

MOST_FILES, MOST_CHOSEN = 10, 500
EVERY_STOCK = "all"


@dataclass
class Reading:
    """As far as the reading got. It has a dataset or a question."""

    stocks: list[str] = field(default_factory=list)
    can_add: bool = False
    stock: str | None = None
    # Every column of figures, with its role if it has one.
    columns: dict[str, str] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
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
    if sum(map(len, answers.columns.values())) > MOST_CHOSEN:
        raise InputError(
            msg("Over {most} columns are chosen; add them up in the file.", most=MOST_CHOSEN)
        )
    # Every file is measured before any is looked into.
    allowance = Allowance()
    pages = []
    for name, content in files:
        with _naming(name):
            pages.append((name, pages_of(name, content, allowance)))
    tables = []
    for name, own in pages:
        with _naming(name):
            tables += _tables(own, answers.year, allowance)
    reading = Reading()
    try:
        _understand(tables, answers, reading)
    except Unsettled as question:
        reading.question = question
    for table in tables:
        shown = [
            ShownColumn(
                label := table.heading(place) or f"column {place + 1}",
                role := "year" if place == table.year_place else reading.columns.get(label, ""),
                "" if role else msg("Nothing says what it holds."),
                label in reading.columns,
            )
            for place in range(table.width)
        ]
        rows = [[*map(str, row)] for *_, row in table.rows[:SHOWN_ROWS]]
        count = len(table.rows)
        reading.tables.append(ShownTable(table.page.file, shown, rows, count, count))
    return reading


def read_paths(paths: Sequence[str | os.PathLike[str]], given: Mapping[str, Any]) -> Reading:
    answers = from_options(given)
    files = [(Path(path).name, content_of(Path(path), MOST_BYTES)) for path in paths]
    return read(files, answers)


@contextmanager
def _naming(file: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise error.about(msg("Cannot read {file}", file=quoted(file))) from None


def _tables(pages: list[Page], year: str | None, allowance: Allowance) -> list[FoundTable]:
    found = [table for page in pages if (table := find_table(page, year, allowance))]
    if tables := [table for table in found if table.pivot or any(table.columns(None))]:
        return tables
    if found:
        raise InputError(msg("It has years but no figures beside them; add a column of catch."))
    if year:
        raise InputError(
            msg(
                "It has no column headed {heading} with figures; give it one headed year, with a "
                "row for each year and a column of catch.",
                heading=quoted(year),
            )
        )
    raise InputError(
        msg(
            "It has no row or column of years with figures; give it one headed year, with a row "
            "for each year and a column of catch."
        )
    )


def _understand(tables: list[FoundTable], answers: Answers, reading: Reading) -> None:
    tables, stock = _choose_stock(tables, answers, reading)
    adding = stock == EVERY_STOCK and stock not in reading.stocks
    every = (one for table in tables for one in table.columns(None if adding else stock))
    columns = _labelled([*islice(every, MOST_COLUMNS + 1)])
    if len(columns) > MOST_COLUMNS:
        raise InputError(
            msg(
                "There are over {most:,} columns of figures; keep only the stock and the columns "
                "that you need.",
                most=MOST_COLUMNS,
            )
        )
    by_label = {column.label: column for column in columns}
    guessed, notes, rivals = roles.guess(columns)
    chosen = {
        role: [_match(one, list(by_label), role) for one in labels]
        for role, labels in answers.columns.items()
    }
    if answers.stock and not reading.stocks and rivals and "catch" not in chosen:
        # Each stock's catch may be a column of its own.
        chosen["catch"] = (
            rivals if answers.stock == EVERY_STOCK else [_match(answers.stock, rivals, "stock")]
        )
    assigned = {
        label: role
        for label, role in guessed.items()
        if role not in chosen and label not in answers.leave_out and (role == "catch" or not adding)
    }
    assigned |= {label: role for role, labels in chosen.items() for label in labels}
    reading.columns = {label: assigned.get(label, "") for label in by_label}
    reading.notes += [
        *(note for table in tables for note in table.notes[:MOST_NOTES]),
        *([] if "catch" in chosen else notes),
    ]
    if answers.stock and not reading.stocks and not rivals:
        reading.notes.append(
            msg("There is only one stock, so it is called {name}.", name=quoted(answers.stock))
        )
    if "catch" not in assigned.values():
        raise _which_catch([] if "catch" in chosen else rivals, stock)
    if unused := [label for label in by_label if label not in assigned]:
        reading.notes.append(msg("Not used: {columns}.", columns=roles.in_words(unused)))
    found: list[tuple[str, str, str, Values]] = []
    for role in ROLES:
        own = [by_label[label] for label in by_label if assigned.get(label) == role]
        values = [
            values_of(one, role, answers.decimal, reading.notes, adding=adding) for one in own
        ]
        if role == "catch":
            total = summed(values)
            if not total.by_year:
                raise Unsettled(
                    msg("{column} holds no figures; choose another column."),
                    msg("{column} holds no figures; choose another column with {flag}."),
                    "catch",
                    column=quoted(own[0].label),
                )
            reading.gap = gaps_in(total, own[0], answers.gaps, reading.notes)
            found.append(
                (role, " + ".join(one.label for one in own), _unit(own[0], role, answers), total)
            )
        else:
            found += [
                (role, one.label, _unit(one, role, answers), v)
                for one, v in zip(own, values, strict=True)
                if v.by_year
            ]
    named = next(
        (name for table in tables for name in table.row_stocks[:1] if not table.stocks), ""
    )
    reading.dataset = _dataset(
        stock or answers.stock or named or tables[0].page.file.rsplit(".", 1)[0], found
    )
    if not reading.dataset.catch.unit:
        reading.notes.append(msg("The file does not give the unit of the catch."))


def _which_catch(rivals: list[str], stock: str | None) -> Unsettled:
    if rivals:
        return Unsettled(
            msg("The catch could be {columns}; choose the catch."),
            msg(
                "The catch could be {columns}; choose the catch with {flag} (once for each, to add "
                "them up), or with --stock if they are stocks."
            ),
            "catch",
            [Choice(one, {"columns": {"catch": [one]}}) for one in rivals],
            columns=roles.in_words(rivals, "or"),
        )
    if stock:
        return Unsettled(
            msg(
                "{stock} has no catch that could be found; add a file that has it, or choose its "
                "column."
            ),
            msg(
                "{stock} has no catch that could be found; add a file that has it, or choose its "
                "column with {flag}."
            ),
            "catch",
            stock=quoted(stock),
        )
    return Unsettled(
        msg(
            "The table has no catch that could be found; add a file that has it, or choose its "
            "column."
        ),
        msg(
            "The table has no catch that could be found; add a file that has it, or choose its "
            "column with {flag}."
        ),
        "catch",
    )


def _choose_stock(
    tables: list[FoundTable], answers: Answers, reading: Reading
) -> tuple[list[FoundTable], str | None]:
    reading.stocks = list(dict.fromkeys(name for table in tables for name in table.stocks))
    sheets = []
    if not reading.stocks and len(tables) > 1:
        with_catch = [
            t
            for t in tables
            if any(words.role_of(c.heading) in ("catch", "landings") for c in t.columns(None))
        ]
        sheets = (
            with_catch
            if len({table.page.sheet for table in with_catch}) > 1
            and all(t.page.sheet for t in with_catch)
            else []
        )
        reading.stocks = [table.page.sheet for table in sheets]
    if not reading.stocks:
        return tables, None
    reading.can_add = any(table.stocks and table.row_stocks for table in tables)
    if answers.stock is None:
        raise Unsettled(
            msg("There are {count} stocks: {names}; choose one."),
            msg("There are {count} stocks: {names}; choose one with {flag}."),
            "stock",
            count=len(reading.stocks),
            names=roles.in_words(reading.stocks),
        )
    reading.stock = _match(
        answers.stock, [*reading.stocks, *[EVERY_STOCK] * reading.can_add], "stock"
    )
    if sheets:
        return [table for table in sheets if table.page.sheet == reading.stock], reading.stock
    return tables, reading.stock


def _match(typed: str, names: list[str], flag: str) -> str:
    """The name itself, or the only one that has all the typed words."""
    if names.count(typed) == 1:
        return typed
    wanted = words.tokens(typed[:500])
    said = {name: words.tokens(name) for name in names}
    for found in (
        [name for name in names if name == typed],
        [name for name in names if said[name] == wanted],
        [name for name in names if wanted and set(wanted) <= set(said[name])],
    ):
        if len(found) == 1:
            return found[0]
        if found:
            raise Unsettled(
                msg("{name} could be {names}; choose one."),
                msg("{name} could be {names}; choose one with {flag}."),
                flag,
                name=quoted(typed),
                names=roles.in_words(found, "or"),
            )
    near = get_close_matches(typed[:100], names[:1000], n=3, cutoff=0.5) or names
    if flag == "stock":
        on_page = msg("There is no stock called {name}; choose one such as {names}.")
        by_flag = msg("There is no stock called {name}; choose one such as {names} with {flag}.")
    else:
        on_page = msg("There is no column called {name}; choose one such as {names}.")
        by_flag = msg("There is no column called {name}; choose one such as {names} with {flag}.")
    raise Unsettled(on_page, by_flag, flag, name=quoted(typed), names=roles.in_words(near, "or"))


def _labelled(columns: list[Column]) -> list[Column]:
    """With labels that differ."""
    seen: dict[str, Column] = {}
    counts: dict[str, int] = {}
    for column in columns:
        label = first = tidy(column.label, dataset.LONGEST_NAME - 6)
        while label in seen:
            counts[first] = counts.get(first, 1) + 1
            label = f"{first} ({counts[first]})"
        seen[label] = replace(column, label=label)
    return list(seen.values())


def _unit(column: Column, role: str, answers: Answers) -> str:
    if role in answers.units:
        typed = answers.units[role]
        return unit_in(typed) if len(words.tokens(typed)) <= 3 and unit_in(typed) else typed
    if role in ("index", "effort"):
        counted = EFFORT_UNITS & set(words.tokens(column.heading))
        return (
            min(counted)
            if counted and role == "effort" and not unit_in(f"{column.heading} t").count(" ")
            else ""
        )
    title = column.table.title if role == "catch" else ""
    return unit_in(column.heading) or unit_in(column.unit) or unit_in(title)


def _dataset(name: str, found: list[tuple[str, str, str, Values]]) -> Dataset:
    known = [year for *_, values in found for year in values.by_year]
    years = range(min(known), max(known) + 1)
    if len(years) > dataset.MOST_YEARS:
        raise InputError(
            msg(
                "The years run from {first} to {last}; keep at most {most}.",
                first=years[0],
                last=years[-1],
                most=dataset.MOST_YEARS,
            )
        )
    if len(found) > dataset.MOST_SERIES:
        raise Unsettled(
            msg("There are {count} series, and at most {most} can be used; choose the indices."),
            msg(
                "There are {count} series, and at most {most} can be used; choose the indices with "
                "{flag}."
            ),
            "index",
            count=len(found),
            most=dataset.MOST_SERIES,
        )
    series = [
        DataSeries(role, tidy(label), tidy(unit, 40), tuple(map(values.by_year.get, years)))
        for role, label, unit, values in found
    ]
    return Dataset(tidy(name), years[0], tuple(series))
