"""A briefing's tables of results. Each holds its numbers in full, and as they are printed."""

from collections.abc import Sequence
from itertools import combinations

from sim.analysis.indicators import Measure, indicators, reference_points_of
from sim.briefing.sentences import in_percent, level, shortened
from sim.briefing.standings import Standing
from sim.briefing.study import SAFETY, Study
from sim.report.parts import Cell, Column, Table, table_of
from sim.text.messages import lower

# A cell's number, its printed form, and whether it is shaded.
Entry = tuple[Cell, str, bool]
_SHORT = {
    "above_limit": "Stays above the limit",
    "catch_swing": "Yearly swing in catch",
}


def _by_option(
    study: Study, name: str, title: str, columns: dict[Column, list[Entry]], caption: str
) -> Table:
    lines = list(zip(study.letters, study.names, zip(*columns.values(), strict=True), strict=True))
    return Table(
        name,
        title,
        [Column("Option"), Column("Name"), *columns],
        [[letter, called, *(entry[0] for entry in row)] for letter, called, row in lines],
        caption,
        shown=[
            [letter, shortened(called), *(entry[1] for entry in row)]
            for letter, called, row in lines
        ],
        shades=[[None, None, *(1.0 if entry[2] else None for entry in row)] for *_, row in lines],
    )


def _column(measure: Measure, detail: str = "") -> Column:
    return Column(_SHORT.get(measure.name, measure.label) + detail, measure.unit)


def _entry(measure: Measure, value: float, mark: str = "", shaded: bool = False) -> Entry:
    # The column's heading has the unit, except for the signs that belong to the number.
    shown = measure.shown(value).removesuffix(measure.unit.removeprefix("$")).strip()
    return None if value >= measure.never else float(value), mark + shown, shaded


def _marked(study: Study, standing: Standing) -> list[Entry]:
    best = standing.leaders if standing.wins and standing.measure.better else []
    return [
        _entry(
            standing.measure,
            value,
            "† " * (one != study.reference and standing.level(one, study.reference)),
            one in best,
        )
        for one, value in enumerate(standing.values)
    ]


def options(study: Study) -> Table:
    names = dict.fromkeys([study.goal.name, "mean_catch", *SAFETY, "mean_revenue", "mean_fleet"])
    columns = {
        _column(study.measures[name]): _marked(study, study.standings[name])
        for name in list(names)[:6]
    }
    points = reference_points_of(study.models[0])
    marks = (
        f"Shaded: the best, or no different from it. † No difference from "
        f"{study.letters[study.reference]}. "
    )
    caption = (
        f"{study.term.label}; means of {study.futures:,} futures. "
        f"{marks * (len(study.letters) > 1)}The limit is {level(study, points.limit)}, and "
        f"collapse is ending below {points.collapse:.0%}. Money is in {points.dollars}."
    )
    return _by_option(study, "options", "The options side by side", columns, caption)


def risks(study: Study) -> Table:
    limit, places = study.measures["above_limit"], range(len(study.letters))
    columns = {
        Column(f"Stays above the limit, {term.span}", "share"): [
            _entry(limit, one.scores[term.name][limit.name]) for one in study.scored
        ]
        for term in study.terms.values()
        if term.name != "whole"
    }
    for measure in (one for one in study.ranked if one.name not in SAFETY[1:]):
        poor = map(study.standings[measure.name].poor_future, places)
        columns[_column(measure, ", in a poor future")] = [_entry(measure, one) for one in poor]
    for name in ("years_to_rebuild", "catch_swing"):
        columns[_column(study.measures[name])] = _marked(study, study.standings[name])
    caption = (
        "One future in twenty is worse than the poor one. Rebuilding is the return to "
        f"{level(study, reference_points_of(study.models[0]).target)}, "
        "in the middle future; 0 means that "
        "the stock is never below that."
    )
    return _by_option(study, "risks", "Risks", columns, caption)


def ranking(study: Study) -> Table:
    def ranks(standing: Standing) -> list[Entry]:
        found = [standing.rank(one) for one in range(len(study.letters))]
        return [
            (rank, f"{rank}{'=' * (found.count(rank) > 1)}", rank == 1 and bool(standing.wins))
            for rank in found
        ]

    columns: dict[Column, list[Entry]] = {}
    for measure in study.ranked:
        standing = study.standings[measure.name]
        columns[Column(f"Rank on {lower(measure.label)}")] = ranks(standing)
        columns[Column(f"First on {lower(measure.label)}", "share")] = [
            (share, in_percent(share), False)
            for share in (standing.comes_first([one]) for one in range(len(study.letters)))
        ]
        for recount in study.recounts:
            column = Column(f"Rank on {lower(measure.label)}", recount.model.id)
            columns[column] = ranks(recount.standings[measure.name])
    caption = (
        "Options with no difference share a rank (=). “First” is the share of futures in which an "
        "option does best, alone or in an exact tie."
    )
    return _by_option(study, "ranking", "Ranking", columns, caption)


def every_indicator(study: Study) -> Table:
    first = study.scenarios[0]
    termly = indicators(first.model, first.settings)
    rows: list[list[Cell]] = [
        [
            term.label, measure.label, measure.unit,
            *(_entry(measure, one.scores[term.name][name])[0] for one in study.scored),
            measure.definition,
        ]
        for term in study.terms.values()
        for name, measure in study.measures.items()
        if name in termly or term.name == "whole"
    ]  # fmt: skip
    headings = ["Years", "Indicator", "Unit", *study.letters, "Definition"]
    return Table("indicators", "Indicators", [*map(Column, headings)], rows)


def differences(study: Study) -> Table:
    tested = [(study.models, study.standings), *(([r.model], r.standings) for r in study.recounts)]
    rows: list[list[Cell]] = [
        [
            ", ".join(model.id for model in models), standing.measure.label, standing.measure.unit,
            *(study.letters[one] for one in pair),
            *(_entry(standing.measure, standing.values[one])[0] for one in pair),
            "no difference" if standing.level(*pair) else "different",
        ]
        for models, standings in tested
        for standing in standings.values()
        for pair in combinations(range(len(study.letters)), 2)
    ]  # fmt: skip
    headings = ["Model", "Indicator", "Unit", "First", "Second", "First's", "Second's", "Verdict"]
    return Table("differences", "Differences", [*map(Column, headings)], rows)


def sensitivity(study: Study) -> Table:
    effects, outcome = study.effects, f"{study.goal.label} of {study.letters[study.contenders[0]]}"
    columns: dict[Column, Sequence[Cell]] = {
        Column("Assumption"): [one.setting.label for one in effects],
        Column("Unit"): [one.setting.unit for one in effects],
        Column(f"{outcome}, as set", study.goal.unit): [study.as_set] * len(effects),
    }
    for end, side in enumerate(("Lower", "Higher")):
        columns[Column(f"{side} value")] = [float(one.ends[end]) for one in effects]
        columns[Column(f"{outcome}, if {side.lower()}", study.goal.unit)] = [
            float(one.outcomes[end]) for one in effects
        ]
        columns[Column(f"Overtaken if {side.lower()}")] = [
            "yes" if one.overtaken[end] else "no" for one in effects
        ]
    return table_of("sensitivity", "Sensitivity", columns)
