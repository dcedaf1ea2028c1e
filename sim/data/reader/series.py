"""Makes the yearly series of the columns that were chosen."""

from dataclasses import dataclass, field
from statistics import fmean

from sim.data import dataset
from sim.data.dataset import ROLES, DataSeries, Dataset, tidy
from sim.data.reader import adding, span, words
from sim.data.reader.answers import EVERY, Answers, Unsettled
from sim.data.reader.matching import in_words
from sim.data.reader.selection import Selection
from sim.data.reader.table import Column
from sim.data.reader.units import unit_in
from sim.data.reader.values import Values, gaps_in, jumps_in, summed, values_of
from sim.data.units import EFFORT_UNITS
from sim.text.errors import InputError, quoted
from sim.text.messages import msg

# Each year's figures, by the numbers of their rows.
ByRow = dict[int, dict[int, float]]
_MOST_FLEETS = 10


@dataclass
class Series:
    selection: Selection
    answers: Answers
    notes: list[str]
    # Each with its role, its label and its unit.
    found: list[tuple[str, str, str, Values]] = field(default_factory=list)
    # Columns that turned out to be of no use, with the reason.
    passed: dict[Column, str] = field(default_factory=dict)
    # For each column in use, the rows that it has no need of.
    skipped: dict[Column, set[int]] = field(default_factory=dict)
    gap: str | None = None

    def make(self, roles: dict[Column, str], by_user: set[Column]) -> None:
        gathered = self._catch([column for column, role in roles.items() if role == "catch"])
        for role in ROLES:
            for column in (one for one in roles if roles[one] == role != "catch"):
                self.found += [
                    (role, label, _unit(column, role, self.answers), Values(by_year, {}))
                    for label, by_year in self._companion(column, role, column in by_user).items()
                ]
                if column in self.passed:
                    del self.skipped[column]
        self.notes[:0] = [note for _, label, _, own in self.found for note in jumps_in(label, own)]
        surveyed = {
            year
            for role, *_, own in self.found
            if role in ("index", "biomass")
            for year in own.by_year
        }
        catch = self.found[0][-1].by_year
        span.check_ends(catch, gathered, surveyed, self.answers, self.notes)

    def _read(self, column: Column, role: str) -> tuple[ByRow, adding.Gathered]:
        kept = next(one for one in self.selection.tables if one.table is column.table)
        add_all = self.answers.stock == EVERY
        gathered = adding.gather(column, kept, add_all=add_all, is_catch=role == "catch")
        self.skipped[column] = gathered.totals
        return values_of(column, role, self.answers.decimal, gathered.totals, self.notes), gathered

    def _catch(self, columns: list[Column]) -> dict[Column, adding.Gathered]:
        parts, unit, gathered = {}, "", {}
        for column in columns:
            factors, unit = adding.in_one_unit(column, self.notes)
            by_year, gathered[column] = self._read(column, "catch")
            by_time = {names.kind for names in gathered[column].keys} == {"time"}
            runs_on = by_time and words.is_cumulative(column.heading)
            parts[column] = {
                year: (max if runs_on else sum)(
                    one * factors.get(row, 1) for row, one in own.items()
                )
                for year, own in by_year.items()
            }
            if runs_on:
                self.notes.append(
                    msg(
                        "{column} is a running total, so each year's largest figure was used.",
                        column=quoted(column.label),
                    )
                )
            else:
                self.notes += adding.notes_on(column, gathered[column])
        total = summed(parts, self.notes)
        if not total.by_year:
            raise Unsettled(
                msg("{column} holds no figures; choose another column."),
                msg("{column} holds no figures; choose another column with {flag}."),
                "catch",
                column=quoted(columns[0].label),
            )
        units = sorted({unit_in(one.heading) for one in columns} - {""})
        if len(units) > 1:
            self.notes.append(
                msg(
                    "The columns that were added name different units: {units}.",
                    units=in_words(units),
                )
            )
        self.gap = gaps_in(total, columns[0], self.answers.gaps, self.notes)
        label = " + ".join(one.label for one in columns)
        self.found.append(("catch", label, unit or _unit(columns[0], "catch", self.answers), total))
        return gathered

    def _companion(self, column: Column, role: str, by_user: bool) -> dict[str, dict[int, float]]:
        """Its series by label: one, or for an index of several fleets one for each."""
        by_year, gathered = self._read(column, role)
        if not by_year:
            self.passed[column] = msg("No figures.")
            return {}
        rows = [row for own in by_year.values() for row in own]
        parts = [names for names in gathered.keys if names.kind != "time"]
        whose = {names: {names.of[row] for row in rows} for names in parts}
        is_total = all(words.names_total(one) for own in whose.values() for one in own)
        # A year's figure may be repeated on each of its rows.
        is_repeated = (
            len(rows) > len(by_year)
            and role != "effort"
            and all(len({*own.values()}) == 1 for own in by_year.values())
        )
        if is_total or is_repeated:
            return {column.label: self._yearly(column, by_year, add=role == "effort")}
        of_fleets = len(parts) == 1 and parts[0].kind == "part" and role == "index"
        if of_fleets and len(whose[parts[0]]) <= _MOST_FLEETS:
            fleets: dict[str, ByRow] = {}
            for year, own in by_year.items():
                for row, figure in own.items():
                    fleet = fleets.setdefault(f"{column.label} {parts[0].of[row]}", {})
                    fleet.setdefault(year, {})[row] = figure
            return {one: self._yearly(column, own, add=False) for one, own in fleets.items()}
        if by_user:
            return {column.label: self._yearly(column, by_year, add=role != "index")}
        self.passed[column] = msg(
            "Given for each of the rows that were added up. Keep one kind of row, or choose the "
            "column yourself."
        )
        return {}

    def _yearly(self, column: Column, by_year: ByRow, *, add: bool) -> dict[int, float]:
        label, years = quoted(column.label), by_year.items()
        if add and any(len(own) > 1 for _, own in years):
            self.notes.append(msg("{column} was added up over each year's rows.", column=label))
            return {year: sum(own.values()) for year, own in years}
        if any(len({*own.values()}) > 1 for _, own in years):
            self.notes.append(msg("{column} was averaged over each year's rows.", column=label))
            return {year: fmean(own.values()) for year, own in years}
        return {year: min(own.values()) for year, own in years}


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


def dataset_of(name: str, found: list[tuple[str, str, str, Values]]) -> Dataset:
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
