"""The tables of a briefing's workbook, by the title of each one's sheet."""

from sim.analysis.objectives_report import objectives_caption
from sim.briefing import (
    charts,
    costs,
    gaps,
    other_models,
    record,
    sensitivity,
    tables,
    track_record,
)
from sim.briefing.study import Study
from sim.report.parts import Cell, Column, Table
from sim.text.messages import msg


def of(study: Study) -> dict[str, Table]:
    sheets = {
        msg("Options"): tables.options(study),
        msg("Gains and costs"): gaps.table(study),
        msg("Objectives"): objectives(study),
        msg("Models"): other_models.in_full(study),
        msg("Costs"): costs.table(study),
        msg("Year by year"): costs.by_year(study),
        msg("Boats"): tables.boats(study),
        msg("Risks"): tables.risks(study),
        **tables.risks_by_stock(study),
        msg("Ranking"): tables.ranking(study) if len(study.letters) > 1 else None,
        msg("Indicators"): tables.every_indicator(study),
        msg("Differences"): tables.differences(study),
        msg("Sensitivity"): sensitivity.every_test(study),
        msg("Paths"): charts.paths(study),
        msg("History"): charts.history(study),
        msg("Changes"): record.every_change(study),
        msg("Errors"): track_record.table(study.misses),
    }
    return {title: table for title, table in sheets.items() if table and table.rows}


def objectives(study: Study) -> Table | None:
    """As numbers, where the paper has words."""
    if not study.objectives:
        return None
    rows: list[list[Cell]] = [
        [
            one.objective.label, letter, one.word, one.objective.measure.unit,
            None if one.is_never else one.value, one.objective.bound, one.margin,
        ]
        for of_each in zip(*study.judged.verdicts, strict=True)
        for letter, one in zip(study.letters, of_each, strict=True)
    ]  # fmt: skip
    headings = (
        msg("Objective"), msg("Option"), msg("Verdict"), msg("Unit"), msg("Value"), msg("Bound"),
        msg("Room to spare"),
    )  # fmt: skip
    caption = objectives_caption(study.judged)
    return Table("objectives", msg("Objectives"), [*map(Column, headings)], rows, caption)
