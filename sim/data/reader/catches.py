"""Chooses the column of catch, or the columns that add up to it."""

from dataclasses import dataclass, field

from sim.data.reader import evidence, words
from sim.data.reader.answers import ADD_UP, EVERY, Choice, Unsettled
from sim.data.reader.matching import Owners, choices, in_words, match, matches, total_choices
from sim.data.reader.roles import Verdicts
from sim.data.reader.selection import OTHER_STOCK, Selection
from sim.data.reader.table import Column
from sim.data.reader.units import unit_in
from sim.data.units import factor
from sim.text.errors import quoted
from sim.text.messages import msg

TOTAL = msg("Totals of other columns.")
ANOTHER = msg("Another column is the catch.")
_MOST_COMPARED = 40


@dataclass
class Catches:
    """The columns that could be the catch, and which of them are."""

    verdicts: Verdicts
    chosen: list[Column] = field(default_factory=list)
    # Why each of the others is not.
    passed: dict[Column, str] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    # Where the columns are stocks and some of them were chosen.
    owners: Owners | None = None

    def __post_init__(self) -> None:
        kinds = self.verdicts.kinds
        self.named = self.verdicts.of(*words.CATCHES)
        unknown = self.verdicts.of("", "value")
        tables = {one.table for one in self.named}
        hinted = [one for one in unknown if one.table.context == "catch"]
        self.unknown = [c for c in unknown if c.table in tables] if tables else hinted or unknown
        # A code that was taken for something else is a part if the total holds it.
        tables |= {one.table for one in self.unknown}
        pool = {*self.named, *self.unknown, *self.verdicts.of("discards")}
        weak = {c for c in kinds if c.table in tables and words.meaning(c.heading).weak}
        weak = {one for one in weak if one.size >= 2} | {*self.verdicts.of("constant")}
        self.sums = evidence.sums_among([one for one in kinds if one in pool])
        if weak and not self.sums:
            self.sums = evidence.sums_among([one for one in kinds if one in pool or one in weak])
            parts = {part for own in self.sums.values() for part in own} & weak
            self.unknown += [one for one in kinds if one in parts and one not in self.named]
            kinds |= {one: "" for one in parts if one not in self.named}

    @property
    def candidates(self) -> list[Column]:
        own = {*self.named, *self.unknown}
        return [one for one in self.verdicts.kinds if one in own]

    def take(self, columns: list[Column]) -> None:
        """Those that the user chose."""
        self.chosen = columns
        summed = {one for total, own in self.sums.items() for one in (total, *own)}
        rivals = [one for one in self.unknown if one in summed or unit_in(one.heading)]
        self.passed |= dict.fromkeys(rivals if columns else (), ANOTHER)
        for total in columns:
            parts = [one for one in self.sums.get(total, ()) if one in columns]
            if parts and words.names_total(total.whose):
                rest = [one.label for one in columns if one is not total]
                raise Unsettled(
                    msg("{total} already holds {parts}; choose the total or its parts."),
                    msg(
                        "{total} already holds {parts}; choose the total or its parts with {flag}."
                    ),
                    "catch",
                    [_as_catch([total.label]), _as_catch(rest)],
                    total=quoted(total.label),
                    parts=in_words([one.label for one in parts]),
                )
            if parts:
                self.notes.append(self._sum_note(total))
        self._name_owners()

    def choose(self, typed: str | None, selection: Selection, taken: set[Column]) -> None:
        """`typed` is a stock that no row or sheet is named for. `taken` have other uses."""
        free = [one for one in self.candidates if one not in taken]
        found = self._best(free)
        if typed and typed != EVERY and (own := self._of_stock(typed, free, found)):
            found = self._best(own)
            self.passed |= {one: OTHER_STOCK for one in free if one not in own}
            self.passed |= {one: TOTAL for one in self.sums if one not in own}
        elif typed and typed != EVERY and len(found) == 1 and not selection.narrowed:
            self.notes.append(
                msg("There is only one stock, so it is called {name}.", name=quoted(typed))
            )
        if len(found) > 1:
            parts = self._parts(found)
            is_wanted = typed == EVERY or (selection.narrowed and _differ_by_part(parts))
            parts = parts if self._can_add(parts) else []
            unsure = [one for one in self._namesakes(parts) if one not in taken]
            if not (is_wanted and parts):
                raise _which_catch(found, parts, unsure, [c for c in parts if c in self.named])
            if unsure:
                raise _is_it_a_part(unsure, parts)
            self.passed |= {one: TOTAL for one in found if one not in parts}
            found = parts
            self.notes.append(
                msg("{columns} were added up.", columns=in_words([one.label for one in found]))
            )
        elif found and found[0] in self.sums:
            self._check_total(found[0], is_wanted=bool(typed) or selection.narrowed)
            self.notes.append(self._sum_note(found[0]))
            why = msg("Part of {total}.", total=quoted(found[0].label))
            self.passed |= dict.fromkeys(self.sums[found[0]], why)
        elif found and self.verdicts.kinds[found[0]] != "catch":
            if found[0] not in self.named and _is_unlike_a_catch(found[0]):
                raise _is_it_the_catch(found[0])
            self.notes.append(
                msg("{column} was taken as the catch.", column=quoted(found[0].label))
            )
        self.chosen = found
        if typed and typed != EVERY:
            self._name_owners()

    def _check_total(self, total: Column, *, is_wanted: bool) -> None:
        """A sum may be of several stocks, or may be one more part that equals the rest."""
        parts, kinds = self.sums[total], self.verdicts.kinds
        is_unnamed = words.own_words(total.heading) and not words.names_total(total.whose)
        if is_unnamed and all(kinds[one] == kinds[total] for one in parts):
            raise _is_it_a_total(total, parts)
        of_species = words.names_species(total.heading) or words.names_species(total.table.title)
        if of_species and not is_wanted and not any(words.names_share(c.heading) for c in parts):
            raise _which_catch([*parts, total], [], [], [])

    def _sum_note(self, total: Column) -> str:
        parts = in_words([one.label for one in self.sums[total]])
        return msg("{total} is the sum of {parts}.", total=quoted(total.label), parts=parts)

    def _name_owners(self) -> None:
        if any(one in self.sums or words.names_total(one.whose) for one in self.chosen):
            return
        stocks = [one for one in self.candidates if _could_be_stock(one)]
        if any(one in self.chosen for one in stocks):
            self.owners = Owners(
                (one.heading for one in self.chosen),
                (one.heading for one in stocks if one not in self.chosen),
            )

    def _of_stock(self, typed: str, free: list[Column], found: list[Column]) -> list[Column]:
        """The columns that a stock's name picks out. None, if it only names the whole."""
        tables = {one.table for one in found}
        pool = {one.label: one for one in free if one in self.named or one.table in tables}
        if len(pool) < 2:
            return []
        own = [pool[label] for label in matches(typed, [*pool])]
        names = {words.own_words(one.heading) for one in own}
        if len(names) == 1 and not any(one.table.above for one in own):
            return [one for one in pool.values() if words.own_words(one.heading) in names]
        if len(own) > 1:
            return own
        stocks = [label for label, one in pool.items() if _could_be_stock(one)]
        is_total = len(found) == 1 and (found[0] in self.sums or words.names_total(found[0].whose))
        said = [f"{table.page.file} {table.page.sheet} {table.title}" for table in tables]
        if own or (len(stocks) > 1 and (len(found) > 1 or (is_total and not matches(typed, said)))):
            return [pool[match(typed, [*pool], "stock")]]
        return []

    def _best(self, free: list[Column]) -> list[Column]:
        """The column of catch, or several if nothing tells them apart."""
        named = [one for one in free if one in self.named]
        rest = [one for one in free if one not in self.named]
        found = self._among_named(named, rest) if named else self._among_unknown(rest)
        # A sum stands for its parts, if it leaves no rival out.
        whole = [
            total
            for total in self.sums
            if total in free
            and (total in found or words.names_total(total.whose) or len(found) > 1)
            and set(found) <= {total, *self._held_by(total)}
        ]
        found = whole[-1:] or _once_each(found)
        if len(found) != 1:
            return found
        return [*found, *(one for one in free if self._contests(one, found[0]))]

    def _held_by(self, total: Column) -> set[Column]:
        parts = {
            *self.sums[total],
            *(p for one in self.sums[total] for p in self.sums.get(one, ())),
        }
        return parts | {other for other, own in self.sums.items() if set(own) < parts}

    def _among_named(self, named: list[Column], rest: list[Column]) -> list[Column]:
        kinds = self.verdicts.kinds
        catches = {words.own_words(one.heading) for one in named if kinds[one] == "catch"}
        found = [
            one
            for one in named
            if kinds[one] == "catch" or not catches & {frozenset(), words.own_words(one.heading)}
        ]
        bare = [one for one in found if not words.own_words(one.heading)]
        totals = [one for one in found if words.names_total(one.whose)]
        for narrower in ([one for one in totals if one in bare], bare, totals):
            if len(narrower := _once_each(narrower)) == 1 and (
                narrower[0] in bare
                or all(
                    words.own_words(narrower[0].heading) <= words.own_words(c.heading)
                    for c in found
                )
            ):
                return narrower
        # One fleet's heading may say "catch" where the others' do not.
        few = found[:_MOST_COMPARED]
        peers = [c for c in rest if c.size >= 5 and evidence.alike_in_size(c, few, 30)]
        return found if bare else [one for one in self.candidates if one in found or one in peers]

    def _among_unknown(self, unknown: list[Column]) -> list[Column]:
        amounts = [c for c in unknown if words.names_amount(c.heading) or unit_in(c.heading)]
        totals = [one for one in unknown if words.names_total(one.whose)]
        if len(totals) == 1 and (not amounts or totals[0] in amounts):
            others = [one for one in amounts or unknown if one is not totals[0]][:_MOST_COMPARED]
            if not any(evidence.ratio(one, totals[0]) > 1 for one in others):
                return totals
        is_named = all(words.own_words(one.heading) for one in amounts)
        peers = [
            one
            for one in unknown
            if is_named
            and self.verdicts.kinds[one] != "value"
            and one.size >= 5
            and evidence.alike_in_size(one, amounts[:_MOST_COMPARED], 10)
        ]
        return [one for one in unknown if one in amounts or one in peers] or unknown

    def _contests(self, other: Column, best: Column) -> bool:
        """Whether the figures speak against the column that the names prefer."""
        if other is best or _in_two_units(best, other) or _in_two_units(other, best):
            return False
        if other in self.named or other in self.sums.get(best, ()):
            is_longer = len(other.yearly.keys() - best.yearly.keys()) > 1
            same_unit = unit_in(other.heading) == unit_in(best.heading)
            return is_longer or (same_unit and evidence.ratio(other, best) > 2)
        # Money may be called "landings" too, but not in tonnes.
        is_vague = words.own_words(best.heading) and not unit_in(best.heading)
        if is_vague and evidence.ratio(best, other) > 20 and evidence.tracks(best, other):
            return True
        if "live" in words.tokens(other.heading) and "live" not in words.tokens(best.heading):
            return True
        is_weight = words.names_amount(other.heading) and not words.own_words(other.heading)
        is_odd = bool(words.own_words(best.heading)) or evidence.ratio(best, other) > 1.5
        return is_weight and is_odd and not unit_in(best.heading)

    def _parts(self, rivals: list[Column]) -> list[Column]:
        largest = max(one.size for one in rivals)

        def is_total(one: Column) -> bool:
            # "Total Bay" is a place, but "Total north" may be a subtotal.
            is_place = one.whose == one.heading and words.own_words(one.heading)
            return words.names_total(one.whose) and not (is_place and one.size < largest)

        return [one for one in rivals if one not in self.sums and not is_total(one)]

    def _namesakes(self, parts: list[Column]) -> list[Column]:
        """Columns among the fleets or places whose names, such as `Limit Reef`, suggest a role."""
        if self.named or not parts:
            return []
        codes = all(len(one.heading) == 3 and one.heading.isupper() for one in parts)
        return [
            one
            for one in self.verdicts.of("limit", "other", "index", "biomass", "money", "effort")
            if one.table is parts[0].table
            and evidence.alike_in_size(one, parts, 3)
            and (
                (codes and len(one.heading) == 3 and one.heading.isupper())
                or (
                    self.verdicts.kinds[one] in ("limit", "effort", "index")
                    and words.own_words(one.heading)
                )
                or words.tokens(one.heading) in (("survey",), ("surveys",))
            )
        ]

    def _can_add(self, parts: list[Column]) -> bool:
        """Not if some are the same fish again, in other words or units, or are money."""
        kinds = self.verdicts.kinds
        units = {unit_in(one.heading) or unit_in(one.unit) for one in parts} - {""}
        names = {(words.own_words(one.whose), one.table) for one in parts}
        if len(parts) < 2 or len(units) > 1 or any(kinds[one] == "value" for one in parts):
            return False
        largest, second, *_ = sorted(parts, key=lambda one: one.size, reverse=True)
        is_money = evidence.ratio(largest, second) > 100 and evidence.tracks(largest, second)
        return not is_money and (len(names) == len(parts) or _differ_by_part(parts))


def _is_unlike_a_catch(column: Column) -> bool:
    if column.table.context == "catch" or words.names_amount(column.heading) or column.unit:
        return False
    return words.names_people(column.heading) or evidence.is_scaled(column)


def _is_it_the_catch(column: Column) -> Unsettled:
    return Unsettled(
        msg("{column} does not look like a catch; add a file that has one, or say that it is."),
        msg(
            "{column} does not look like a catch; add a file that has one, or give {flag} {column}."
        ),
        "catch",
        [Choice(msg("It is the catch"), {"columns": {"catch": [column.label]}})],
        column=quoted(column.label),
    )


def _could_be_stock(column: Column) -> bool:
    return bool(words.own_words(column.heading)) and not words.is_period(column.heading)


def _in_two_units(kept: Column, other: Column) -> bool:
    """Whether the other is the same weight in a unit that is less usual."""
    unit, other_unit = unit_in(kept.heading), unit_in(other.heading)
    times = factor(other_unit, unit) if unit and unit != other_unit else None
    preferred = unit == "t" or (other_unit != "t" and unit < other_unit)
    return bool(times and preferred and abs(evidence.ratio(other, kept) * times - 1) < 0.02)


def _once_each(columns: list[Column]) -> list[Column]:
    if len(columns) > _MOST_COMPARED:
        return columns
    return [one for one in columns if not any(_in_two_units(other, one) for other in columns)]


def _differ_by_part(columns: list[Column]) -> bool:
    """Whether the headings above them differ only in a country, a sector or the like."""
    if len({(one.table, one.heading) for one in columns}) != 1:
        return False
    above = columns[0].table.above
    varied = {names.kind for names in above if len({names.of[c.place] for c in columns}) > 1}
    return bool(varied & {"part", "time", "stock"}) and not varied & {"version", "unit"}


def _as_catch(labels: list[str]) -> Choice:
    return Choice(in_words(labels), {"columns": {"catch": labels}})


def _which_catch(
    rivals: list[Column], parts: list[Column], unsure: list[Column], named: list[Column]
) -> Unsettled:
    """`named` are those of the parts whose headings say that they are catches."""
    labels = [one.label for one in rivals]
    offered = choices(labels, lambda label: {"columns": {"catch": [label]}})
    if 1 < len(named) < len(parts):
        offered.append(_as_catch([one.label for one in named]))
    if unsure:
        offered += [_as_catch([one.label for one in own]) for own in ([*unsure, *parts], parts)]
    elif parts:
        offered.append(Choice(ADD_UP, {"columns": {"catch": [one.label for one in parts]}}))
    first, second, *_ = rivals
    if not parts and len(second.yearly) > len(first.yearly):
        return Unsettled(
            msg(
                "{short} has figures for only {few} of the years, and {long} for {many}; choose "
                "the catch."
            ),
            msg(
                "{short} has figures for only {few} of the years, and {long} for {many}; choose "
                "the catch with {flag}."
            ),
            "catch",
            offered,
            short=quoted(first.label),
            few=len(first.yearly),
            long=quoted(second.label),
            many=len(second.yearly),
        )
    return Unsettled(
        msg("The catch could be {columns}; choose the catch."),
        msg(
            "The catch could be {columns}; choose the catch with {flag} (once for each, to add "
            "them up), or with --stock if they are stocks."
        ),
        "catch",
        offered,
        columns=in_words(labels, "or"),
    )


def _is_it_a_total(total: Column, parts: list[Column]) -> Unsettled:
    others = [one.label for one in parts]
    return Unsettled(
        msg("{name} is about the sum of {others}; say whether it is their total."),
        msg(
            "{name} is about the sum of {others}; if it is their total give {flag} {name}, and if "
            "not, give {flag} once for each."
        ),
        "catch",
        total_choices(total.label, others, lambda own: {"columns": {"catch": own}}),
        name=quoted(total.label),
        others=in_words(others),
    )


def _is_it_a_part(unsure: list[Column], parts: list[Column]) -> Unsettled:
    labels, others = [one.label for one in unsure], [one.label for one in parts]
    return Unsettled(
        msg("{columns} could be part of the catch; choose the columns to add up."),
        msg("{columns} could be part of the catch; choose each column to add up with {flag}."),
        "catch",
        [_as_catch([*labels, *others]), _as_catch(others)],
        columns=in_words(labels, "or"),
    )


def no_catch(stock: str | None) -> Unsettled:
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
