"""The tables of a briefing's workbook, by the title of each one's sheet."""

from sim.briefing import charts, record, sensitivity, tables, track_record
from sim.briefing.study import Study
from sim.report.parts import Table
from sim.text.messages import msg


def of(study: Study) -> dict[str, Table]:
    sheets = {
        msg("Options"): tables.options(study),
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
        msg("Errors"): track_record.table(track_record.misses(study)),
    }
    return {title: table for title, table in sheets.items() if table and table.rows}
