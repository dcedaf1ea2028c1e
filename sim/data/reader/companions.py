"""Chooses the indices, effort, biomass and catch limit that go with a catch."""

from collections.abc import Collection
from dataclasses import dataclass, field

from sim.data.reader import evidence, words
from sim.data.reader.answers import Choice, Unsettled
from sim.data.reader.matching import Owners, choices, in_words
from sim.data.reader.roles import Verdicts
from sim.data.reader.selection import OTHER_STOCK
from sim.data.reader.table import Column, FoundTable
from sim.text.errors import quoted
from sim.text.messages import joined, msg


@dataclass
class Companions:
    verdicts: Verdicts
    owners: Owners
    with_catch: Collection[FoundTable] = ()
    roles: dict[Column, str] = field(default_factory=dict)
    # Why each of the others that might have had a role has none.
    passed: dict[Column, str] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)

    def choose(self, open_roles: Collection[str], taken: Collection[Column]) -> None:
        """For the roles that the user left open, among the columns that they have not placed."""
        for role in ("index", "biomass", "effort", "limit"):
            if role not in open_roles:
                continue
            found = self._of_stock([one for one in self.verdicts.of(role) if one not in taken])
            if role == "biomass":
                fixed = [c for c in found if evidence.is_constant(c) and len(c.known) > 1]
                self.verdicts.kinds |= dict.fromkeys(fixed, "constant")
                found = [one for one in found if one not in fixed]
            if found and role == "index":
                found = self._indices(found)
            elif found:
                found = self._one(role, found)
            self.roles |= dict.fromkeys(found, role)
            unnamed = [one.label for one in found if self.owners.is_chosen(_said(one)) is None]
            if self.owners.others and unnamed and self._are_apart(found):
                self.notes.append(
                    msg(
                        "No stock is named for {columns}, which went with {stock}.",
                        columns=in_words(unnamed),
                        stock=quoted(self.owners.chosen[0]),
                    )
                )

    def check_whose(self, parts: list[Column]) -> None:
        """A series that is named for one species says little about the catch of several."""
        names = {one: words.own_words(one.heading) for one in parts}
        if len(set(names.values())) < 2:
            return
        stocks = {
            one: own for one, own in names.items() if own and not words.names_share(one.heading)
        }
        owned = {
            column: part
            for column, role in self.roles.items()
            for part, own in stocks.items()
            if role != "limit" and own <= words.own_words(column.heading)
        }
        if not owned:
            return
        labels = [one.label for one in owned]
        every = {
            role: [one.label for one in self.roles if self.roles[one] == role]
            for role in (self.roles[one] for one in owned)
        }
        raise Unsettled(
            msg(
                "{column} is named for {part}, which is only part of the catch; choose the catch "
                "that goes with it."
            ),
            msg(
                "{column} is named for {part}, which is only part of the catch; choose that part "
                "with {flag}, or keep the whole catch and give --{role} {column} or --leave-out "
                "{column}."
            ),
            "catch",
            [
                *choices(
                    dict.fromkeys(one.label for one in owned.values()),
                    lambda label: {"columns": {"catch": [label]}},
                ),
                Choice(
                    msg("The whole catch, without {columns}", columns=in_words(labels)),
                    {"leave_out": labels},
                ),
                Choice(msg("The whole catch: it is all one stock"), {"columns": every}),
            ],
            column=quoted(labels[0]),
            part=quoted(next(iter(owned.values())).label),
            role=self.roles[next(iter(owned))],
        )

    @staticmethod
    def _are_apart(columns: list[Column]) -> bool:
        """Whether their tables leave it open whose they are."""
        return not any(one.table.beside or one.table.above for one in columns)

    def _of_stock(self, columns: list[Column]) -> list[Column]:
        verdicts = {
            one: self.owners.is_chosen(one.heading)
            for one in columns
            if not any(names.kind == "stock" for names in (*one.table.beside, *one.table.above))
        }
        elsewhere = [
            one
            for one in verdicts
            if one.table not in self.with_catch and self.owners.is_chosen(one.table.name) is False
        ]
        self.passed |= {one: OTHER_STOCK for one in elsewhere if not verdicts[one]}
        # Beside "Conch CPUE", "Lobster CPUE" is another's, even if no catch is named for it.
        forms = {_form(one) for one, is_ours in verdicts.items() if is_ours}
        for column, is_ours in verdicts.items():
            is_like = is_ours is None and words.own_words(column.heading) and _form(column) in forms
            if is_ours is False or is_like:
                self.passed[column] = OTHER_STOCK
        return [one for one in columns if one not in self.passed]

    def _indices(self, found: list[Column]) -> list[Column]:
        doubts = {one: why for one, why in self.verdicts.doubts.items() if one in found}
        standardised = {
            words.own_words(one.heading): one
            for one in found
            if words.names_standardised(one.heading) and one not in doubts
        }
        for column in found:
            better = standardised.get(words.own_words(column.heading))
            is_raw = "nominal" in words.tokens(column.heading) or (
                better
                and "cpue" in {*words.tokens(column.heading)} & {*words.tokens(better.heading)}
            )
            if better and is_raw and not words.names_standardised(column.heading):
                self.passed[column] = msg(
                    "The standardised form, {column}, is used.", column=quoted(better.label)
                )
        found = [one for one in found if one not in self.passed]
        sure = [one.label for one in found if one not in doubts]
        if doubts:
            self.roles |= {one: "index" for one in found if one not in doubts}
            labels = [one.label for one in doubts]
            raise _which_indices(
                joined("; ", [*doubts.values()][:3]),
                [
                    Choice(
                        msg("Leave out {columns}", columns=in_words(labels)), {"leave_out": labels}
                    ),
                    Choice(
                        msg("Use {columns}", columns=in_words(labels)),
                        {"columns": {"index": [*sure, *labels]}},
                    ),
                    *(
                        choices(labels, lambda label: {"columns": {"index": [*sure, label]}})
                        if len(labels) > 1
                        else ()
                    ),
                ],
            )
        nameless = [
            one
            for one in found
            if self.owners.is_chosen(_said(one)) is None and not words.role_of(one.heading)
        ]
        # A column for each stock, but under other names.
        is_parallel = len(nameless) == len(self.owners.chosen) + len(self.owners.others)
        if self.owners.others and is_parallel and self._are_apart(nameless):
            labels = [one.label for one in nameless]
            raise _which_indices(
                msg("{columns} could be of different stocks", columns=in_words(labels)),
                [
                    *choices(labels, lambda label: {"columns": {"index": [label]}}),
                    Choice(msg("Use them all"), {"columns": {"index": sure}}),
                ],
            )
        guessed = [c.label for c in found if not words.role_of(c.heading) and not c.table.context]
        if guessed:
            self.notes.append(
                msg(
                    "No heading says so, but these were taken as abundance indices: {columns}.",
                    columns=in_words(guessed),
                )
            )
        return found

    def _one(self, role: str, found: list[Column]) -> list[Column]:
        def rank(one: Column) -> tuple[bool, bool, bool]:
            is_bare = not words.own_words(one.heading)
            is_standard = words.names_standardised(one.heading)
            return words.names_total(one.heading) or one in sums, is_standard, is_bare

        sums = evidence.sums_among(found)
        best = max(found, key=rank)
        tied = [one for one in found if rank(one) == rank(best)]
        if role != "effort" or len({words.own_words(one.whose) for one in tied}) == 1:
            why = msg("{column} is used instead.", column=quoted(best.label))
            self.passed |= {one: why for one in found if one is not best}
            return [best]
        if {"index", "biomass"} & {*self.roles.values()}:
            why = msg("Nothing says which of these efforts took the catch.")
            self.passed |= dict.fromkeys(found, why)
            return []
        labels = [one.label for one in tied]
        raise Unsettled(
            msg("The effort could be {columns}; choose the one that took this catch."),
            msg("The effort could be {columns}; choose the one that took this catch with {flag}."),
            "effort",
            [
                *choices(labels, lambda label: {"columns": {"effort": [label]}}),
                Choice(msg("None of them"), {"columns": {"effort": []}}),
            ],
            columns=in_words(labels, "or"),
        )


def _said(column: Column) -> str:
    return f"{column.heading} {column.table.name}"


def _form(column: Column) -> tuple[object, frozenset[str]]:
    """Its table, and what is left of its heading without the name."""
    return column.table, frozenset(words.tokens(column.heading)) - words.own_words(column.heading)


def _which_indices(doubt: str, offered: list[Choice]) -> Unsettled:
    return Unsettled(
        # Translators: {doubt} is such as "'North' could hold standard errors".
        msg("{doubt}; choose the abundance indices."),
        msg("{doubt}; choose the abundance indices with {flag}, or use --leave-out."),
        "index",
        offered,
        doubt=doubt,
    )
