"""Rooms. Each is one document, changed under the database's lock and saved before any reply."""

import hashlib
import json
import secrets
import time
from collections.abc import Iterator
from contextlib import contextmanager

from sqlalchemy import Connection, delete, func, insert, select, update

from sim.errors import InputError
from sim.play.workshop.room import Room, room_from, same_secret
from store.database import reading, writing
from store.schema import attempts, rooms

KEPT_DAYS, MOST = 30, 1000
# What one address may do in ten minutes.
WINDOW, MOST_WRONG_CODES, MOST_NEW_ROOMS = 600, 40, 20
# No vowels, so that a code spells nothing, and nothing that looks like something else.
_LETTERS, _LENGTH = "BCDFGHJKMNPQRSTVWXZ", 6


class NoRoomError(InputError):
    """It never was, or it has gone."""


def tidy_code(typed: str) -> str:
    return "".join(
        letter for letter in typed[:40].upper() if letter.isascii() and letter.isalnum()
    )[:16]


def _oldest_kept() -> float:
    return time.time() - KEPT_DAYS * 24 * 3600


def _who(address: str, doing: str) -> str:
    return hashlib.sha256(f"{doing} {address}".encode()).hexdigest()


def _tries(connection: Connection, who: str) -> int:
    recent = (attempts.c.who == who, attempts.c.at > time.time() - WINDOW)
    return connection.execute(select(func.count()).where(*recent)).scalar_one()


def _count_try(connection: Connection, who: str) -> None:
    connection.execute(delete(attempts).where(attempts.c.at < time.time() - WINDOW))
    connection.execute(insert(attempts).values(who=who, at=time.time()))


def _find(connection: Connection, code: str) -> Room | None:
    kept = select(rooms.c.document).where(rooms.c.code == code, rooms.c.touched >= _oldest_kept())
    document = connection.scalar(kept)
    return room_from(json.loads(document)) if document else None


def _no_room() -> NoRoomError:
    return NoRoomError(
        f"There is no room with that code; check it. A room is kept for {KEPT_DAYS} days."
    )


def create(address: str) -> tuple[str, Room]:
    room, who = Room(secrets.token_urlsafe(18)), _who(address, "create")
    with writing() as connection:
        connection.execute(delete(rooms).where(rooms.c.touched < _oldest_kept()))
        taken = set(connection.scalars(select(rooms.c.code)))
        if len(taken) >= MOST:
            raise InputError(
                f"This server holds {MOST:,} rooms already; delete one, or try another day."
            )
        if _tries(connection, who) >= MOST_NEW_ROOMS:
            raise InputError("That is too many new rooms at once; wait ten minutes.")
        _count_try(connection, who)
        while (code := "".join(secrets.choice(_LETTERS) for _ in range(_LENGTH))) in taken:
            continue
        document = json.dumps(room.to_document())
        connection.execute(insert(rooms).values(code=code, document=document, touched=time.time()))
    return code, room


def enter(code: str, secret: str, address: str) -> Room:
    """Guessing is limited. Someone who is in the room already is never shut out by it."""
    who = _who(address, "guess")
    with reading() as connection:
        room, tries = _find(connection, code), _tries(connection, who)
    if room and (same_secret(secret, room.secret) or room.team_with(secret)):
        return room
    if tries >= MOST_WRONG_CODES:
        raise InputError("Too many wrong codes have come from this address; wait ten minutes.")
    if room is None:
        with writing() as connection:
            _count_try(connection, who)
        raise _no_room()
    return room


@contextmanager
def changing(code: str) -> Iterator[Room]:
    """An error inside leaves the room as it was."""
    with writing() as connection:
        if (room := _find(connection, code)) is None:
            raise _no_room()
        yield room
        saved = {"document": json.dumps(room.to_document()), "touched": time.time()}
        connection.execute(update(rooms).where(rooms.c.code == code).values(saved))


def remove(code: str) -> None:
    with writing() as connection:
        connection.execute(delete(rooms).where(rooms.c.code == code))


def every() -> dict[str, Room]:
    """By code, the most recently used first."""
    kept = select(rooms).where(rooms.c.touched >= _oldest_kept()).order_by(rooms.c.touched.desc())
    with reading() as connection:
        return {row.code: room_from(json.loads(row.document)) for row in connection.execute(kept)}
