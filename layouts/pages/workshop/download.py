"""Download everything: a room as one workbook."""

import json
import logging

from layouts.render import workbooks
from sim.report.parts import Cell, Column, Table
from sim.workshop.activities import KINDS
from sim.workshop.room import Activity, Room

ANSWERS = ("name", "lesson", "prediction", "explanation", "settings", "challenge")


def workbook(room: Room) -> bytes:
    teams = [[team.name, "removed" if team.removed else ""] for team in room.teams]
    pages = {"Teams": Table("teams", "Teams", [Column("Team"), Column("Note")], teams)}
    for number, activity in enumerate(room.activities, 1):
        kind, names = KINDS[activity.kind], room.names_in(activity)
        try:
            records = kind(activity, names).records()
        except Exception:  # The decisions are safe even if their results cannot be worked out.
            logging.getLogger(__name__).exception("The results of %s failed.", kind.title)
            records = [_as_stored(activity, names)]
        pages |= {f"{number} {kind.title} {table.name}": table for table in records}
    if room.answers:
        rows = [[answers[key] for key in ANSWERS] for answers in room.answers_by_student()]
        columns = [Column(key.capitalize()) for key in ANSWERS]
        pages["Lessons"] = Table("lessons", "Lessons", columns, rows)
    return workbooks.to_xlsx(pages)


def _as_stored(activity: Activity, names: dict[str, str]) -> Table:
    rows: list[list[Cell]] = [
        [names[team], number, json.dumps(decision, ensure_ascii=False)]
        for number, decisions in enumerate(activity.closed, 1)
        for team, decision in decisions.items()
    ]
    headings = ("Team", "Round", "Decision as stored. An error in Yellowtail kept its results out")
    return Table("as stored", "As stored", [*map(Column, headings)], rows)
