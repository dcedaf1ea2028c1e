"""Reduces tables to the rows and columns of one stock, by the user's filters and choice."""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from sim.data.dataset import MOST_SERIES
from sim.data.reader import words
from sim.data.reader.account import Filter
from sim.data.reader.answers import ADD_UP, EVERY, ONCE, Answers, Choice, Unsettled
from sim.data.reader.matching import Owners, choices, in_words, match, matches, stock_choices
from sim.data.reader.names import duplicates, keys_of
from sim.data.reader.size import MOST_STOCKS
from sim.data.reader.table import Column, DatedRow, FoundTable, Names
from sim.text.errors import InputError, quoted
from sim.text.messages import msg

OTHER_STOCK = msg("Of another stock.")


@dataclass(eq=False)
class Kept:
    """What is still in use of a table."""

    table: FoundTable
    rows: list[DatedRow]
    places: list[int]
    # Rows by the reason that they were left out; and the reason for each such place.
    dropped: dict[str, list[int]] = field(default_factory=dict)
    passed: dict[int, str] = field(default_factory=dict)
    # The labels of the names of which the user has chosen.
    settled: set[str] = field(default_factory=set)
    # Those of them that a filter names.
    filtered: set[str] = field(default_factory=set)
    # Those whose values were named one by one, so that none of them is doubted.
    ticked: set[str] = field(default_factory=set)
    # Names that each have an index of their own.
    spread: Names | None = None

    @property
    def names(self) -> list[Names]:
        return [
            n for n in (*self.table.beside, *self.table.above) if n.place != self.table.year_place
        ]

    def values(self, names: Names) -> Counter[str]:
        keys = self.places if names.place is None else (number for _, number, _ in self.rows)
        return Counter(names.of[key] for key in keys)

    def keep(self, names: Names, values: Collection[str], why: str) -> None:
        self.settled.add(names.label)
        if names.place is None:
            self.passed |= {place: why for place in self.places if names.of[place] not in values}
            self.places = [place for place in self.places if place not in self.passed]
        else:
            self.drop({n for _, n, _ in self.rows if names.of[n] not in values}, why)

    def drop(self, numbers: set[int], why: str) -> None:
        if gone := [number for _, number, _ in self.rows if number in numbers]:
            self.dropped.setdefault(why, []).extend(gone)
            self.rows = [row for row in self.rows if row[1] not in numbers]

    def drop_all(self, why: str) -> None:
        self.drop({number for _, number, _ in self.rows}, why)

    def columns(self) -> Iterator[Column]:
        return self.table.columns(self.rows, self.places, self.spread)

    def kinds(self) -> set[str]:
        """What its headings say that it holds."""
        table = self.table
        headings = (
            set(table.pivot[0].of.values()) if table.pivot else map(table.heading, self.places)
        )
        return {*map(words.role_of, headings), table.context}


@dataclass
class Selection:
    tables: list[Kept]
    stocks: list[str] = field(default_factory=list)
    stock: str | None = None
    divided_by: str = ""
    owners: Owners = field(default_factory=Owners)
    filters: list[Filter] = field(default_factory=list)
    by_filters: list[Owners] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    # Whether the user has said which stock is meant, so that its parts may be added up.
    narrowed: bool = False

    @classmethod
    def of(cls, tables: list[FoundTable]) -> "Selection":
        return cls([Kept(table, table.rows, table.figure_places) for table in tables])

    def settle(self, answers: Answers) -> None:
        chosen: dict[str, list[str]] = {}
        offered: dict[Kept, Names] = {}
        try:
            self._filter(answers.where, chosen)
            with_catch = self._with_catch()
            offered = {k: n for k in with_catch if (n := _stock_names(k, self.narrowed))}
            self.divided_by = next((n.label for n in offered.values() if n.kind == "part"), "")
            self._choose_stock(answers.stock, with_catch, offered)
            self.owners.filters = self.by_filters
            for kept in self.tables:
                if kept not in offered:
                    self._follow(kept, kept in with_catch, with_catch)
        finally:
            self._list_filters(chosen, {names.label for names in offered.values()})

    def _with_catch(self) -> list[Kept]:
        named = [kept for kept in self.tables if kept.kinds() & {*words.CATCHES}]
        others = {"index", "effort", "biomass", "limit", "spread", "money"}
        return named or [kept for kept in self.tables if not kept.kinds() & others] or self.tables

    def _filter(self, where: Mapping[str, Sequence[str]], chosen: dict[str, list[str]]) -> None:
        years = {kept.table.label(kept.table.year_place) for kept in self.tables}
        labels = [*dict.fromkeys(names.label for kept in self.tables for names in kept.names)]
        for typed, values in where.items():
            if not values:
                continue
            label = match(typed, [*labels, *sorted(years)], "where")
            own = [(k, n) for k in self.tables for n in _names_labelled(k, label)]
            if label in years and ONCE in values:
                for kept, _ in own:
                    kept.drop(duplicates(kept.rows), msg("Exact copies of earlier rows."))
                continue
            known = [*dict.fromkeys(value for _, names in own for value in names.of.values())]
            every = EVERY in values and EVERY not in known
            chosen[label] = [EVERY] if every else [_value(one, known, label) for one in values]
            why = msg("Not kept by the filter on {column}.", column=quoted(label))
            rest = [] if every else [one for one in known if one not in chosen[label]]
            if rest and own[0][1].kind not in ("stock", "time", "unit"):
                self.by_filters.append(Owners(chosen[label], rest))
            for kept, names in own:
                kept.keep(names, set(known if every else chosen[label]), why)
                kept.filtered.add(label)
                if not every:
                    kept.ticked.add(label)
                if names.kind == "stock":
                    self.narrowed = True
                    self.owners = Owners(chosen[label], rest)
        if not any(kept.rows and kept.places for kept in self.tables):
            raise Unsettled(
                msg("No row passes all of the filters; choose other values."),
                msg("No row passes all of the filters; choose other values with {flag}."),
                "where",
            )

    def _choose_stock(
        self, typed: str | None, with_catch: list[Kept], offered: dict[Kept, Names]
    ) -> None:
        # A table may hold one stock, which a column of it names, or else its sheet or title.
        whole = {} if offered else _stocks_by_table(with_catch, typed)
        stocks = [*(one for kept, n in offered.items() for one in kept.values(n)), *whole]
        self.stocks = [*dict.fromkeys(stocks)]
        if len(self.stocks) > MOST_STOCKS:
            raise InputError(
                msg(
                    "There are over {most:,} stocks; keep only the stock and the columns that you "
                    "need.",
                    most=MOST_STOCKS,
                )
            )
        if typed == EVERY and EVERY not in self.stocks:
            self.stock, self.narrowed = EVERY if self.stocks else None, True
            for kept, names in offered.items():
                kept.settled.add(names.label)
            return
        if not self.stocks:
            if typed and self._named_elsewhere(typed, with_catch):
                self.narrowed = True
            elif typed and not self.narrowed:
                _check_only_stock(typed, with_catch)
            return
        if typed and not matches(typed, self.stocks):
            self.stock = self._named_elsewhere(typed, with_catch)
            if self.stock:
                self.narrowed = True
                return
        # Until one is chosen, the tables are shown as they would be for the first.
        shown = (matches(typed or "", self.stocks) or self.stocks)[0]
        self.owners = Owners([shown], (one for one in self.stocks if one != shown))
        for kept, names in offered.items():
            alike = [one for one in kept.values(names) if words.tokens(one) == words.tokens(shown)]
            kept.keep(names, [shown] if shown in alike else alike, OTHER_STOCK)
        for name, kept in whole.items():
            if name != shown:
                kept.drop_all(OTHER_STOCK)
        if typed is None:
            raise _which_stock(self.stocks, next(iter(offered.values()), None))
        self.stock, self.narrowed = match(typed, self.stocks, "stock"), True

    def _named_elsewhere(self, typed: str, with_catch: list[Kept]) -> str | None:
        """A stock may be named by any column, such as its Latin name, or by several together."""
        for kept in with_catch:
            keys = keys_of(kept.table, kept.rows)[0]
            for names in (*kept.names, _together(keys)):
                known = [*kept.values(names)] if names.of else []
                if len(found := matches(typed, known)) != 1:
                    continue
                kept.keep(names, found, OTHER_STOCK)
                aliases = {n: kept.values(n) for n in kept.names if n.kind == "stock"}
                own = [one for values in aliases.values() if len(values) == 1 for one in values]
                rest = {one for n in (names, *aliases) for one in n.of.values()} - {*found, *own}
                self.owners = Owners([*found, *own], sorted(rest))
                return found[0]
        return None

    def _follow(self, kept: Kept, has_catch: bool, with_catch: list[Kept]) -> None:
        """Keeps what a further table has of the chosen stock."""
        table = kept.table
        said = f"{table.page.file.rpartition('.')[0]} {table.page.sheet} {table.title}"
        named = [n for n in kept.names if n.kind == "stock" and n.label not in kept.settled]
        if not kept.rows or (has_catch and not self.owners.others):
            return
        if not named and self.owners.is_chosen(table.name or said) is False:
            kept.drop_all(OTHER_STOCK)
        elif named:
            self._follow_names(kept, named, with_catch)
        elif not has_catch:
            keys = [n for n in keys_of(table, kept.rows)[0] if n.kind != "time"]
            values = [*kept.values(keys[0])] if keys and keys[0].label not in kept.settled else []
            if mine := [one for one in values if self.owners.is_chosen(one)]:
                kept.keep(keys[0], mine, OTHER_STOCK)
        keys = [] if has_catch else [n for n in keys_of(table, kept.rows)[0] if n.kind != "time"]
        is_index = "index" in kept.kinds() or "effort" not in kept.kinds()
        if len(keys) == 1 and keys[0].kind != "stock" and is_index and not table.pivot:
            kept.spread = keys[0] if len(kept.values(keys[0])) < MOST_SERIES else None

    def _follow_names(self, kept: Kept, named: list[Names], with_catch: list[Kept]) -> None:
        ours = [
            one
            for other in with_catch
            for names in other.names
            if names.kind == "stock" and len(left := other.values(names)) == 1
            for one in left
        ]
        mine = [*self.owners.chosen, *ours]
        for names in named:
            values = [*kept.values(names)]
            same = {words.tokens(one) for one in mine}
            found = [one for one in values if words.tokens(one) in same] or [
                one
                for one in values
                if self.owners.is_chosen(one) is not False
                and any(matches(one, [own]) or matches(own, [one]) for own in mine)
            ]
            if len(found) == 1:
                kept.keep(names, found, OTHER_STOCK)
                return
        names, values = named[0], [*kept.values(named[0])]
        others = {words.tokens(one) for one in self.owners.others}
        if self.stock == EVERY and len(self.stocks) > 1:
            kept.drop_all(msg("Of single stocks, while the catch is of several."))
        elif any(words.tokens(one) in others for one in values):
            kept.drop_all(OTHER_STOCK)
            self.notes.append(
                msg(
                    "{table} has nothing for {stock}.",
                    table=quoted(kept.table.name),
                    stock=quoted(mine[0]),
                )
            )
        elif len(values) > 1 or mine:
            elsewhere = self._own(names)
            raise Unsettled(
                msg("{table} names {names}; say which is the stock of the catch."),
                msg(
                    "{table} names {names}; say which is the stock of the catch, as in {flag} "
                    "{one}."
                ),
                "where",
                [
                    *choices(values, lambda one: {"where": {names.label: [one, *elsewhere]}}),
                    *[Choice(msg("None of them"), {"where": {names.label: elsewhere}})]
                    * bool(elsewhere),
                ],
                table=quoted(kept.table.name),
                names=in_words(values),
                one=quoted(f"{names.label}={values[0]}"),
            )

    def _own(self, names: Names) -> list[str]:
        """A filter holds for every table with that column, so it has to keep their rows too."""
        alike = ((k, n) for k in self.tables for n in _names_labelled(k, names.label))
        return [one for kept, other in alike if other is not names for one in kept.values(other)]

    def _list_filters(self, chosen: dict[str, list[str]], of_stocks: set[str]) -> None:
        values: dict[str, Counter[str]] = {}
        for kept in self.tables:
            for names in kept.names:
                if names.label in chosen:
                    counts = _without_own_filter(kept, names)
                elif names.label in of_stocks or not (
                    names.place is None or kept.table.repeats_years
                ):
                    continue
                else:
                    counts = kept.values(names)
                values.setdefault(names.label, Counter()).update(counts)
        self.filters = [
            Filter(label, dict(counts), chosen.get(label, []))
            for label, counts in values.items()
            if len(counts) > 1 or label in chosen
        ]


def _without_own_filter(kept: Kept, names: Names) -> Counter[str]:
    """Its values in the rows that every other choice keeps."""
    others = [
        (other.of, set(kept.values(other)))
        for other in kept.names
        if other is not names
        and other.label in kept.settled
        and (other.place is None) == (names.place is None)
    ]
    own = (one for key, one in names.of.items() if all(of[key] in left for of, left in others))
    return Counter(own) or Counter(names.of.values())


def _names_labelled(kept: Kept, label: str) -> list[Names]:
    table = kept.table
    found = [names for names in kept.names if names.label == label]
    if found or label != table.label(table.year_place):
        return found
    return [Names(label, "time", {n: str(year) for year, n, _ in table.rows}, table.year_place)]


def _value(typed: str, known: list[str], label: str) -> str:
    found = matches(typed, known)
    if len(found) == 1:
        return found[0]
    raise Unsettled(
        msg("{column} has no one value {name}; choose one such as {names}."),
        msg("{column} has no one value {name}; choose one such as {names} with {flag}."),
        "where",
        choices(found or known, lambda one: {"where": {label: [one]}}),
        column=quoted(label),
        name=quoted(typed),
        names=in_words(found or known, "or"),
    )


def _together(keys: list[Names]) -> Names:
    """As in `Cod / Trawl`."""
    keys = sorted((n for n in keys if n.kind != "time"), key=lambda n: n.kind != "stock")
    if len(keys) < 2:
        return Names("", "", {}, -1)
    return Names("", "", {n: " / ".join(one.of[n] for one in keys) for n in keys[0].of}, -1)


def _stock_names(kept: Kept, narrowed: bool) -> Names | None:
    """Those that name its stocks; or else its fleets, states or the like."""
    free = [names for names in kept.names if names.label not in kept.settled]
    counts = {names: len(kept.values(names)) for names in free if names.kind == "stock"}
    if max(counts.values(), default=0) > 1 and not narrowed:
        return max(counts, key=lambda n: (counts[n], words.role_of(n.label) != "other"))
    keys = [] if narrowed else keys_of(kept.table, kept.rows)[0]
    return next((n for n in keys if n in free and n.kind in ("part", "")), None)


def _stocks_by_table(with_catch: list[Kept], typed: str | None) -> dict[str, Kept]:
    """Files are stocks only if one is asked for: they may as well be fleets or periods."""
    named = {}
    by_file = bool(matches(typed or "", [kept.table.page.file for kept in with_catch]))
    for kept in with_catch:
        own = [one for names in kept.names if names.kind == "stock" for one in kept.values(names)]
        if own or kept.table.name != kept.table.page.file:
            named[own[0] if own else kept.table.name] = kept
        elif by_file:
            named[kept.table.name.rsplit(".", 1)[0]] = kept
    return named if len(named) == len(with_catch) > 1 else {}


def _check_only_stock(typed: str, with_catch: list[Kept]) -> None:
    """A table that names its one stock is not to be taken for another."""
    own = [one for k in with_catch for n in k.names if n.kind == "stock" for one in k.values(n)]
    said = [k.table.label(place) for k in with_catch for place in k.places]
    if own and not matches(typed, [*said, *(kept.table.name for kept in with_catch)]):
        match(typed, own, "stock")


def _which_stock(stocks: list[str], names: Names | None) -> Unsettled:
    offered = [*stock_choices(stocks), Choice(ADD_UP, {"stock": EVERY})]
    if names and names.kind == "part":
        return Unsettled(
            msg("The catch is divided by {column}: {names}; choose one, or add them all up."),
            msg(
                "The catch is divided by {column}: {names}; choose one with {flag}, or add them "
                "up with {flag} all."
            ),
            "stock",
            offered,
            column=quoted(names.label),
            names=in_words(stocks),
        )
    return Unsettled(
        msg("There are {count} stocks: {names}; choose one."),
        msg("There are {count} stocks: {names}; choose one with {flag}."),
        "stock",
        offered,
        count=len(stocks),
        names=in_words(stocks),
    )
