"""The gradebook: a row for each student."""

from collections.abc import Mapping, Sequence
from datetime import UTC, datetime, timedelta, timezone

from sim.play.lessons import Lesson
from sim.report.parts import Cell, Column, Table
from sim.text.messages import filled, msg, sentences
from sim.text.units import unit_of
from sim.workshop.assignments import Classroom
from sim.workshop.classroom.reading import lesson_in
from sim.workshop.classroom.students import STEPS, Student, Work
from sim.workshop.names import distinct

_RULES = (
    msg("A right prediction earns one mark. The first that a student locks in is the one marked."),
    msg("Meeting the challenge earns one mark, however many tries it took."),
    msg("The server gives both marks, from the student's choice and settings."),
    msg("Written explanations, sketches and games are not marked, and are not in the total."),
    msg("A lesson that a student never opened is blank, and adds nothing to their total."),
    msg("A try is a setting of the challenge's sliders that was left for a moment."),
    msg("A student who went back and met the challenge is shown as finishing then."),
    msg("Minutes run from opening a lesson to finishing it, with any breaks."),
    msg("A game's score depends on its luck; the standard rule met the same luck."),
    msg("Names are as students typed them. Namesakes are numbered in the order that they came."),
)


def out_of(lesson: Lesson) -> int:
    return 2 if lesson.choices else 1


def mark_of(work: Work) -> int:
    return bool(work.is_right) + (work.met is not None)


def late_note(work: Work, released: float | None) -> str:
    """`released` is when the teacher released the key, which has a solution."""
    met_late = released is not None and work.met is not None and work.met >= released
    return sentences(
        msg("Predicted after the answer was shown.") if work.is_late else None,
        msg("Met the challenge after the answers were released.") if met_late else None,
    )


def _time(seconds: float | None, offset: timedelta) -> Cell:
    if seconds is None:
        return None
    return (datetime.fromtimestamp(seconds, UTC) + offset).strftime("%Y-%m-%d %H:%M")


_DETAILS = (
    msg("Prediction mark"),
    msg("Challenge mark"),
    msg("Tries"),
    msg("Step"),
    msg("Started"),
    msg("Challenge met"),
    msg("Finished"),
    msg("Minutes"),
    msg("Prediction"),
    msg("Explanation (not marked)"),
    msg("Settings"),
    msg("Note"),
)


def _details(
    lesson: Lesson, work: Work | None, released: float | None, offset: timedelta
) -> list[Cell]:
    if work is None:
        return [None] * len(_DETAILS)
    finished = None if work.finished is None else max(work.finished, work.met or 0)
    return [
        int(bool(work.is_right)) if lesson.choices else None,
        int(work.met is not None),
        work.tries,
        STEPS[work.standing],
        _time(work.started, offset),
        _time(work.met, offset),
        _time(finished, offset),
        None if finished is None else round((finished - work.started) / 60, 1),
        None if work.choice is None else lesson.choices[work.choice],
        work.explanation,
        lesson.in_words(work.settings),
        late_note(work, released),
    ]


_GAME_DETAILS = (
    msg("Score ({unit})"),
    msg("The standard rule's score ({unit})"),
    msg("Handed in"),
    msg("Note"),
)


def _game(student: Student, title: str, unit: str, offset: timedelta) -> list[Cell]:
    game = next((one for one in student.games if (one.title, one.unit) == (title, unit)), None)
    if game is None:
        return [None] * len(_GAME_DETAILS)
    note = msg("Replayed on luck that they had seen.") if game.replayed else ""
    return [round(game.score), round(game.standard), _time(game.handed, offset), note]


def gradebook(
    lessons: Sequence[Lesson],
    students: Sequence[Student],
    offset: timedelta = timedelta(),
    released: Mapping[int, float] | None = None,
) -> Table:
    """The marks come first, and then each lesson's details.

    `offset` is from UTC. `released` has when keys were released, by the lesson's place.
    """
    titles = distinct(one.title for one in lessons)
    games = list(dict.fromkeys((game.title, game.unit) for one in students for game in one.games))
    headings = [
        msg("Name"),
        msg("Total mark"),
        msg("Out of"),
        *(
            msg("{lesson}: mark out of {most}", lesson=title, most=out_of(one))
            for title, one in zip(titles, lessons, strict=True)
        ),
        *(msg("{title}: {part}", title=title, part=part) for title in titles for part in _DETAILS),
        *(
            msg("{title}: {part}", title=title, part=filled(part, unit=unit_of(unit)))
            for title, unit in games
            for part in _GAME_DETAILS
        ),
    ]
    rows: list[list[Cell]] = []
    for name, student in zip(distinct(one.name for one in students), students, strict=True):
        works = [student.works.get(number) for number in range(len(lessons))]
        marks = [None if work is None else mark_of(work) for work in works]
        row: list[Cell] = [name, sum(filter(None, marks)), sum(map(out_of, lessons)), *marks]
        for number, (lesson, work) in enumerate(zip(lessons, works, strict=True)):
            row += _details(lesson, work, (released or {}).get(number), offset)
        rows.append(row + [cell for game in games for cell in _game(student, *game, offset)])
    rows.sort(key=lambda row: str(row[0]).casefold())
    return Table("marks", msg("Marks"), [*map(Column, headings)], rows)


def sheets(classroom: Classroom, students: Sequence[Student], minutes: int = 0) -> dict[str, Table]:
    """The gradebook and its rules. `minutes` is how far the teacher's clock is ahead of UTC."""
    lessons = [lesson_in(one.text) for one in classroom.lessons]
    times = msg(
        "Times are those at which the server received the work, in {zone}.",
        zone=str(timezone(offset := timedelta(minutes=minutes))),
    )
    released = {at: one.released for at, one in enumerate(classroom.lessons) if one.released}
    titles = distinct(one.title for one in lessons)
    releases = (
        msg(
            "The answers to “{lesson}” were released at {time}.",
            lesson=titles[at],
            time=_time(when, offset),
        )
        for at, when in released.items()
    )
    title = msg("How marks are given")
    rules = Table(
        "marking", title, [Column(title)], [[rule] for rule in (*_RULES, times, *releases)]
    )
    return {one.title: one for one in (gradebook(lessons, students, offset, released), rules)}
