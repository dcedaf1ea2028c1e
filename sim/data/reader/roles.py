"""Decides what each column holds, from its heading, its neighbours and its figures."""

from dataclasses import dataclass, field
from itertools import pairwise

from sim.data.reader import evidence, words
from sim.data.reader.table import Column, FoundTable
from sim.text.errors import quoted
from sim.text.messages import msg

# Why a column of each kind is left out.
REASONS = {
    "spread": msg("Standard errors or the like."),
    "bound": msg("Lower or upper bounds."),
    "money": msg("Money."),
    "date": msg("Dates."),
    "other": msg("Headed as something that is not needed."),
    "discards": msg("Discards, which are added only if you choose them as catch."),
    "count": msg("Row numbers."),
    "constant": msg("Only one value."),
    "unheaded": msg("No heading."),
    "": msg("Not recognised."),
}
_COMPANIONS = ("index", "effort", "biomass", "limit")
# Each column is compared with no more than so many on either side.
_NEAR = 40


@dataclass
class Verdicts:
    # As `words.Meaning` has them, and the further kinds in `REASONS`.
    kinds: dict[Column, str] = field(default_factory=dict)
    # Those that could be indices, with the cause for doubt as a sentence without its full stop.
    doubts: dict[Column, str] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)

    def of(self, *kinds: str) -> list[Column]:
        return [column for column, kind in self.kinds.items() if kind in kinds]


def judge(columns: list[Column]) -> Verdicts:
    verdicts = Verdicts()
    tables: dict[FoundTable, list[Column]] = {}
    for column in columns:
        tables.setdefault(column.table, []).append(column)
    for own in tables.values():
        _judge_table(own, verdicts)
    without_catch = [
        own for own in tables.values() if not any(verdicts.kinds[c] in words.CATCHES for c in own)
    ]
    for own in without_catch:
        _apply_context(own, verdicts)
    return verdicts


def _judge_table(columns: list[Column], verdicts: Verdicts) -> None:
    kinds = verdicts.kinds
    said = {one: words.meaning(one.heading) for one in columns}
    plain = [one for one in columns if not said[one].kind and not evidence.is_constant(one)]
    is_plain = set(plain)
    has_catch = any(one.kind in words.CATCHES and not one.weak for one in said.values())
    for index, column in enumerate(columns):
        near = columns[max(index - _NEAR, 0) : index + _NEAR]
        kinds[column] = kind = said[column].kind
        is_open = said[column].weak and not has_catch
        if evidence.holds_dates(column):
            kinds[column] = "date"
        elif evidence.counts_rows(column):
            kinds[column] = "count"
        elif said[column].weak and kind in ("spread", "bound") and said[column].subject:
            kinds[column] = _qualified(column, near, verdicts)
        elif is_open and _is_like(column, [one for one in near if one in is_plain]):
            kinds[column] = ""
        elif kind == "index" and len(column.known) > 3 and evidence.is_constant(column):
            kinds[column] = "constant"
        elif kind == "index" and words.tokens(column.heading)[-1] == "std":
            _doubt_std(column, near, verdicts)
        elif not kind and words.names_trade(column.heading) and len(columns) > 1:
            kinds[column] = "other"
        elif not kind and words.names_year(column.heading):
            kinds[column] = "date"
        elif not kind and evidence.is_constant(column):
            is_part = not has_catch and len(plain) > 1 and not words.grouping(column.heading)
            kinds[column] = "" if is_part and column.heading else "constant"
    if any(one.heading and kinds[one] in ("", *words.CATCHES) for one in columns):
        kinds |= {c: "unheaded" for c in columns if not c.table.heading(c.place) and not kinds[c]}
    for column, after in pairwise(columns):
        # Errors follow what they are errors of.
        is_followed = kinds[after] == "spread" and not said[after].subject
        is_open = not kinds[column] and (has_catch or len(plain) > 1)
        if is_open and is_followed and evidence.could_be_errors_of(after, column):
            kinds[column] = "index"


def _is_like(column: Column, plain: list[Column]) -> bool:
    """Whether a heading such as `SEN` or `IND` is one more in a row of fleets or countries."""

    def shape(one: Column) -> tuple[int, bool]:
        return len(one.heading), one.heading.isupper()

    plain = [one for one in plain if one is not column]
    if not plain or column.size < 2 or not evidence.alike_in_size(column, plain, 200):
        return False
    is_code = column.heading.isupper() and any(shape(one) == shape(column) for one in plain)
    is_worded = words.role_of(column.heading) != "spread" and len(words.tokens(column.heading)) > 1
    return is_code or is_worded or (len(plain) > 1 and evidence.alike_in_size(column, plain, 20))


def _partner(column: Column, near: list[Column]) -> Column | None:
    """The series that a heading such as `CPUE SE` would qualify."""
    name, subject = words.unqualified(column.heading), words.meaning(column.heading).subject
    return next(
        (
            one
            for one in near
            if one is not column
            and words.role_of(one.heading) in (subject, "")
            and words.own_words(one.heading) == name
            and (name or words.role_of(one.heading))
        ),
        None,
    )


def _qualified(column: Column, near: list[Column], verdicts: Verdicts) -> str:
    """In `CPUE SE` and `Catch, lower bay`, the last words may name a place."""
    said = words.meaning(column.heading)
    partner = _partner(column, near)
    if said.kind == "bound":
        return "bound" if partner or not words.unqualified(column.heading) else said.subject
    is_slight = column.size < 2 and "cv" in words.tokens(column.heading)
    if is_slight or (partner and evidence.could_be_errors_of(column, partner)):
        return "spread"
    before = near[: near.index(column)][-1:]
    is_place = any(words.names_compass(one.heading) for one in near)
    is_small = any(evidence.could_be_errors_of(column, one) for one in before)
    if said.subject in words.CATCHES:
        return "spread" if evidence.could_be_cvs(column) else said.subject
    if is_place:
        return said.subject
    follows = any(words.meaning(one.heading).kind in (said.subject, "") for one in before)
    if said.subject == "index" and not (is_small and follows):
        verdicts.doubts[column] = _could_be_errors(column)
        return "index"
    return "spread"


def _doubt_std(column: Column, near: list[Column], verdicts: Verdicts) -> None:
    """After a series, `std` may be its standard deviation or its standardised form."""
    partner = _partner(column, near)
    if partner and evidence.could_be_errors_of(column, partner) and not evidence.is_scaled(column):
        verdicts.doubts[column] = _could_be_errors(column)


def _could_be_errors(column: Column) -> str:
    return msg("{column} could hold standard errors", column=quoted(column.label))


def _apply_context(columns: list[Column], verdicts: Verdicts) -> None:
    """A table's file, sheet or title speaks for columns that are named only for a fleet."""
    kinds, context = verdicts.kinds, columns[0].table.context
    # Beside a plain column of weights, not everything in a table of values is money.
    is_mixed = any(
        words.names_amount(c.heading) and not words.own_words(c.heading) for c in columns
    )
    for column in columns:
        if context in (*_COMPANIONS, "money") and kinds[column] in ("", "value"):
            is_apart = words.names_amount(column.heading) or (is_mixed and not kinds[column])
            kinds[column] = kinds[column] if is_apart and context == "money" else context


def judge_beside(verdicts: Verdicts, catches: list[Column]) -> None:
    """Once the catch is known, a table that holds none is there for its indices."""
    kinds, with_catch = verdicts.kinds, {one.table for one in catches}
    with_catch |= {one.table for one in verdicts.of(*words.CATCHES)}
    apart = [c for c in kinds if c.table not in with_catch and c.table.context != "catch"]
    unnamed = [one for one in apart if kinds[one] in ("", "value")]
    kinds |= dict.fromkeys(unnamed, "index")
    indices = verdicts.of("index")[: 10 * _NEAR]
    _find_error_tables(
        [one for one in (*indices, *verdicts.of("constant")) if one in apart], verdicts
    )
    for column, before in zip(indices, [None, *indices], strict=False):
        if kinds[column] != "index" or column in verdicts.doubts:
            continue
        if column in unnamed and any(
            evidence.tracks(column, one) and evidence.ratio(column, one) > 1
            for one in catches[:_NEAR]
        ):
            verdicts.doubts[column] = msg(
                "{column} rises and falls with the catch, as money or effort would",
                column=quoted(column.label),
            )
        elif column in unnamed and (
            words.names_people(column.heading) or words.names_amount(column.heading)
        ):
            verdicts.doubts[column] = msg(
                "Nothing says that {column} measures the stock", column=quoted(column.label)
            )
        elif words.names_class(column.heading):
            verdicts.doubts[column] = msg(
                "{column} could be one class of age or length", column=quoted(column.label)
            )
        elif before and _shadows(column, before):
            verdicts.doubts[column] = _could_be_errors(column)
        elif len(indices) <= _NEAR and (main := _described(column, indices)):
            verdicts.doubts[column] = msg(
                "{column} could describe {index} rather than the stock",
                column=quoted(column.label),
                index=quoted(main.label),
            )


def _described(column: Column, indices: list[Column]) -> Column | None:
    """The index of which a column could be a bound, a sample size or the like."""
    others = [one for one in indices if one.table is column.table and one is not column]
    said = set(words.tokens(column.heading))
    for main in others:
        if not (main.size and evidence.same_gaps(column, main)):
            continue
        if any(evidence.brackets(column, main, one) for one in others if one is not main):
            return main
        more = said - set(words.tokens(main.heading))
        is_longer = set(words.tokens(main.heading)) < said and not all(map(str.isdecimal, more))
        if (
            is_longer
            and not words.names_standardised(column.heading)
            and evidence.is_unlike(column, main)
        ):
            return main
    return None


def _shadows(column: Column, before: Column) -> bool:
    """Whether an index by name or by place behaves as the errors of the one before it."""
    if column.table is not before.table or not evidence.same_gaps(column, before):
        return False
    if not evidence.could_be_errors_of(column, before):
        return False
    name, earlier = set(words.tokens(column.heading)), set(words.tokens(before.heading))
    in_step = evidence.tracks(column, before) and 0.03 < evidence.ratio(column, before) < 0.5
    return not name or earlier <= name or (in_step and not words.role_of(column.heading))


def _find_error_tables(apart: list[Column], verdicts: Verdicts) -> None:
    """JABBA's users keep the errors of their indices in a table of the same shape."""
    tables: dict[FoundTable, list[Column]] = {}
    for column in apart:
        tables.setdefault(column.table, []).append(column)
    indices = verdicts.of("index")
    for table, own in tables.items():
        elsewhere = [one for one in indices if one.table is not table]
        twins = {c: twin for c in own if (twin := _twin(c, elsewhere))}
        is_small = sum(map(evidence.could_be_cvs, own)) >= 0.8 * len(own)
        twins_small = all(map(evidence.could_be_cvs, twins.values()))
        is_below = all(evidence.could_be_errors_of(c, twin) for c, twin in twins.items())
        says_so = table.context == "spread" and not any(
            one.table is table for one in verdicts.of("spread")
        )
        contexts = {twin.table.context for twin in twins.values()}
        # Where one is called the indices and the other is not, that one is not in doubt.
        outranks = "spread" in contexts or (table.context == "index" and "index" not in contexts)
        is_twin = 2 * len(twins) >= len(own) and not outranks
        alike = is_twin and all(evidence.same_gaps(c, twin) for c, twin in twins.items())
        is_named = table.context == "index" or any(words.role_of(one.heading) for one in own)
        if (says_so and (twins or is_small)) or (
            alike and is_small and not twins_small and not is_named
        ):
            verdicts.kinds |= dict.fromkeys(own, "spread")
            verdicts.notes.append(
                msg("{table} was taken to hold standard errors.", table=quoted(table.name))
            )
        elif says_so or (is_twin and ((is_below and alike) or (is_small and not is_named))):
            verdicts.doubts |= {one: _could_be_errors(one) for one in own}
        elif is_small and elsewhere and not table.context:
            unnamed = [one for one in own if not words.role_of(one.heading)]
            verdicts.doubts |= {
                one: _could_be_errors(one)
                for one in unnamed
                if any(evidence.same_gaps(one, other) for other in elsewhere)
            }


def _twin(column: Column, others: list[Column]) -> Column | None:
    name = words.unqualified(column.heading)
    same = (one for one in others if words.tokens(one.heading) == words.tokens(column.heading))
    alike = (one for one in others if name and words.unqualified(one.heading) == name)
    return next(same, None) or next(alike, None)
