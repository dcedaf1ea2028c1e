"""Students. Each has a row, so that saving one's work rewrites neither the room nor the class."""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

from sqlalchemy import ColumnElement, Connection, delete, insert, select, update

from sim.text.errors import InputError
from sim.text.messages import msg
from sim.workshop.classroom.students import MOST_STUDENTS, Student, student_from
from sim.workshop.names import distinct
from sim.workshop.room import same_secret
from store.database import reading, writing
from store.rooms import QUOTA, USUAL_BYTES
from store.schema import rooms, students


def _is(code: str, key: str) -> ColumnElement[bool]:
    return (students.c.room == code) & (students.c.key == key)


def _find(connection: Connection, code: str, key: str) -> Student | None:
    document = connection.scalar(select(students.c.document).where(_is(code, key)))
    return student_from(document) if document else None


def _grow_room(connection: Connection, code: str, by: int) -> None:
    """A room's students count towards its size, and keep it from expiring."""
    this = rooms.c.code == code
    grown = {"size": rooms.c.size + by, "touched": time.time(), "used": True}
    connection.execute(update(rooms).where(this).values(grown))
    room = connection.execute(select(rooms.c.owner, rooms.c.size).where(this)).first()
    if room is None:
        raise InputError(msg("The room has been deleted."))
    if room.size > USUAL_BYTES:
        QUOTA.make_space(connection, room.owner, 0, 0)


def find(code: str, key: str) -> Student | None:
    with reading() as connection:
        return _find(connection, code, key)


def of_room(code: str) -> dict[str, Student]:
    """By key, in the order in which they came."""
    with reading() as connection:
        rows = connection.execute(select(students).where(students.c.room == code))
        found = [(row.key, student_from(row.document)) for row in rows]
    return dict(sorted(found, key=lambda pair: (pair[1].joined, pair[0])))


def version(code: str) -> float | None:
    """Changes whenever a room's students do, and costs little to poll."""
    with reading() as connection:
        touched: float | None = connection.scalar(
            select(rooms.c.touched).where(rooms.c.code == code)
        )
    return touched


def add(code: str, key: str, student: Student) -> None:
    """A join that is sent twice makes one student. A namesake is numbered here, for good."""
    with writing() as connection:
        if _find(connection, code, key):
            return
        others = connection.scalars(select(students.c.document).where(students.c.room == code))
        names = [student_from(one).name for one in others]
        if len(names) >= MOST_STUDENTS:
            raise InputError(
                msg(
                    "This room is full, at {most} students; ask your teacher for another.",
                    most=MOST_STUDENTS,
                )
            )
        name = distinct([*names, student.name])[-1]
        document = replace(student, name=name, is_namesake=name != student.name).to_json()
        row = {"room": code, "key": key, "document": document, "size": len(document)}
        connection.execute(insert(students).values(row))
        _grow_room(connection, code, len(document))


@contextmanager
def changing(code: str, key: str) -> Iterator[Student]:
    """An error inside leaves the student as they were."""
    with writing() as connection:
        if (student := _find(connection, code, key)) is None:
            raise InputError(msg("You are not in this room; join it first."))
        before = student.to_json()
        yield student
        if (document := student.to_json()) != before:
            saved = {"document": document, "size": len(document)}
            connection.execute(update(students).where(_is(code, key)).values(saved))
            _grow_room(connection, code, len(document) - len(before))


def take_over(code: str, handover: str, key: str) -> None:
    """Gives a student's work to a new phone."""
    with writing() as connection:
        if _find(connection, code, key):
            return
        for row in connection.execute(select(students).where(students.c.room == code)).all():
            student = student_from(row.document)
            if time.time() < student.handover_ends and same_secret(handover, student.handover):
                document = replace(student, handover="", handover_ends=0).to_json()
                moved = {"key": key, "document": document, "size": len(document)}
                connection.execute(update(students).where(_is(code, row.key)).values(moved))
                _grow_room(connection, code, len(document) - row.size)
                return
    raise InputError(
        msg("That code is wrong, used or too old; check it, or ask your teacher for another.")
    )


def remove(code: str, key: str) -> None:
    with writing() as connection:
        size = connection.scalar(select(students.c.size).where(_is(code, key))) or 0
        connection.execute(delete(students).where(_is(code, key)))
        _grow_room(connection, code, -size)
