"""Gives each column of figures its role, or the reason why it has none."""

from dataclasses import dataclass, field, replace
from itertools import islice

from sim.data import dataset
from sim.data.dataset import ROLES, tidy
from sim.data.reader import roles, words
from sim.data.reader.answers import EVERY, Answers
from sim.data.reader.catches import ANOTHER, Catches, no_catch
from sim.data.reader.companions import Companions
from sim.data.reader.matching import Owners, match
from sim.data.reader.selection import Selection
from sim.data.reader.size import MOST_COLUMNS
from sim.data.reader.table import Column
from sim.text.errors import InputError
from sim.text.messages import msg

_BY_USER = msg("Left out by you.")


@dataclass
class Assignment:
    """It holds what has been decided so far, even if `settle` ends in a question."""

    columns: list[Column]
    roles: dict[Column, str] = field(default_factory=dict)
    reasons: dict[Column, str] = field(default_factory=dict)
    by_user: set[Column] = field(default_factory=set)
    notes: list[str] = field(default_factory=list)

    @classmethod
    def of(cls, selection: Selection) -> "Assignment":
        every = (one for kept in selection.tables for one in kept.columns())
        columns = _labelled([*islice(every, MOST_COLUMNS + 1)])
        if len(columns) > MOST_COLUMNS:
            raise InputError(
                msg(
                    "There are over {most:,} columns of figures; keep only the stock and the "
                    "columns that you need.",
                    most=MOST_COLUMNS,
                )
            )
        return cls(columns)

    def settle(self, selection: Selection, answers: Answers) -> None:
        verdicts = roles.judge(self.columns)
        catches = Catches(verdicts)
        companions = Companions(verdicts, selection.owners)
        refused: list[Column] = []
        try:
            refused = self._follow(answers, selection)
            taken = {*refused, *self.by_user}
            if "catch" in answers.columns:
                catches.take([one for one in self.columns if self.roles.get(one) == "catch"])
            else:
                typed = answers.stock if answers.stock == EVERY or not selection.stock else None
                catches.choose(typed, selection, taken)
            if not catches.chosen:
                raise no_catch(selection.stock)
            roles.judge_beside(verdicts, catches.chosen)
            companions.with_catch = {one.table for one in catches.chosen}
            companions.owners = _owners(selection, catches, answers.stock)
            companions.owners.filters = selection.by_filters
            companions.choose(ROLES.keys() - answers.columns.keys(), {*taken, *catches.chosen})
            if _are_stocks_above(catches.chosen):
                mixed = [c for c in companions.roles if c.table is catches.chosen[0].table]
                why = msg("Of single stocks, while the catch is of several.")
                companions.passed |= {one: why for one in mixed if companions.roles.pop(one)}
            parts = [part for one in catches.chosen for part in catches.sums.get(one, [one])]
            companions.check_whose(parts)
        finally:
            found = companions.roles | dict.fromkeys(catches.chosen, "catch") | self.roles
            self.roles = {one: found[one] for one in self.columns if one in found}
            self.notes += [*catches.notes, *verdicts.notes, *companions.notes]
            passed = catches.passed | companions.passed | dict.fromkeys(refused, _BY_USER)
            self.reasons = {
                one: passed.get(one) or _reason(verdicts.kinds[one], answers, bool(catches.chosen))
                for one in self.columns
                if one not in self.roles
            }

    def _follow(self, answers: Answers, selection: Selection) -> list[Column]:
        """Places the columns that the user named, and gives those that they left out."""
        by_label = {column.label: column for column in self.columns}
        for role, labels in answers.columns.items():
            self.roles |= {by_label[match(one, [*by_label], role)]: role for one in labels}
        self.by_user = set(self.roles)
        # A column of words, or of another stock, is out already.
        tables = [kept.table for kept in selection.tables]
        idle = {table.label(place) for table in tables for place in range(table.width)}
        labels = [one for one in answers.leave_out if one in by_label or one not in idle]
        return [by_label[match(one, [*by_label], "leave-out")] for one in labels]


def _owners(selection: Selection, catches: Catches, typed: str | None) -> Owners:
    if selection.owners.others or (selection.owners.chosen and not catches.owners):
        return selection.owners
    if catches.owners and catches.owners.others:
        return catches.owners
    # A lone catch may still be named as one of the indices is.
    named = [" ".join(words.own_words(one.heading)) for one in catches.chosen[:1]]
    return (
        Owners()
        if typed == EVERY or len(catches.chosen) > 1
        else Owners([typed] if typed else named)
    )


def _are_stocks_above(catches: list[Column]) -> bool:
    above = [names for names in catches[0].table.above if names.kind == "stock"]
    return any(len({names.of.get(one.place) for one in catches}) > 1 for names in above)


def _reason(kind: str, answers: Answers, has_catch: bool) -> str:
    if kind in words.CATCHES and has_catch:
        return ANOTHER
    if kind in answers.columns:
        return _BY_USER
    if kind in (*ROLES, "landings"):
        return msg("Waiting for your answer.")
    return roles.REASONS.get(kind, roles.REASONS[""])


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
