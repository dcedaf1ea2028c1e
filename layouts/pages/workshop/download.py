"""Download everything: a room as one workbook."""

import json
import logging
from collections.abc import Sequence

from layouts.pages.workshop.callers import fishery_of
from layouts.render import workbooks
from sim.report.parts import Cell, Column, Table
from sim.text.messages import joined, msg
from sim.text.translation import translated
from sim.workshop.activities import KINDS
from sim.workshop.answers import answers_by_student
from sim.workshop.classroom import marks
from sim.workshop.classroom.students import Student
from sim.workshop.room import Activity, Room, Team

ANSWERS = {
    "name": msg("Name"),
    "lesson": msg("Lesson"),
    "prediction": msg("Prediction"),
    "explanation": msg("Explanation"),
    "settings": msg("Settings"),
    "challenge": msg("Challenge"),
}

# What each table adds to the name of its sheet, which Excel cuts at 31 letters.
_PARTS = {
    "leaderboard": msg("leaderboard"),
    "decisions": msg("decisions"),
    "stock": msg("stock"),
    "answers": msg("answers"),
    "votes": msg("votes"),
    "statements": msg("statements"),
    "trades": msg("trades"),
    "set-up": msg("set-up"),
    "goals": msg("goals"),
    "boats": msg("boats"),
    "reasons": msg("reasons"),
    "withdrawn": msg("withdrawn"),
    "warning": msg("warning"),
    "as stored": msg("as stored"),
}


def workbook(room: Room, students: Sequence[Student] = ()) -> bytes:
    teams = [[team.name, _note_on(team)] for team in room.teams]
    columns = [Column(msg("Team")), Column(msg("Note"))]
    pages: dict[str, Table] = {msg("Teams"): Table("teams", msg("Teams"), columns, teams)}
    for number, activity in enumerate(room.activities, 1):
        kind, names = KINDS[activity.kind], room.names_in(activity)
        fishery = fishery_of(activity)
        try:
            records = kind(activity, names).records()
        except Exception:  # The decisions are safe even if their results cannot be worked out.
            logging.getLogger(__name__).exception("The results of %s failed.", kind.title)
            records = [_as_stored(activity, names)]
        if fishery and fishery.about.leads_with_caveat:
            warning = [Column(msg("Bear in mind"))], [[fishery.about.caveat]]
            records = [*records, Table("warning", "", *warning)]
        for table in records:
            part = _PARTS.get(table.name)
            pages[joined(" ", (str(number), kind.title, part))] = table
    if room.answers:
        rows = [[answers[key] for key in ANSWERS] for answers in answers_by_student(room)]
        columns = [*map(Column, ANSWERS.values())]
        pages[msg("Lessons")] = Table("lessons", msg("Lessons"), columns, rows)
    if students:
        pages |= marks.sheets(room.classroom, students)
    return workbooks.to_xlsx({translated(title): table for title, table in pages.items()})


def _note_on(team: Team) -> str:
    players = {"computer": msg("played by the computer"), "facilitator": msg("for a rehearsal")}
    return joined(", ", (players.get(team.played_by), msg("removed") if team.removed else None))


def _as_stored(activity: Activity, names: dict[str, str]) -> Table:
    rows: list[list[Cell]] = [
        [names[team], number, json.dumps(decision, ensure_ascii=False)]
        for number, decisions in enumerate(activity.closed, 1)
        for team, decision in decisions.items()
    ]
    headings = (
        msg("Team"),
        msg("Round"),
        msg("Decision as stored. An error in Yellowtail kept its results out"),
    )
    return Table("as stored", msg("As stored"), [*map(Column, headings)], rows)
