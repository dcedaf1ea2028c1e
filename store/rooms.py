"""Rooms. Each is one document, changed under the database's lock and saved before any reply."""

import json
import secrets
import time
from collections.abc import Iterator
from contextlib import contextmanager

from sqlalchemy import Connection, delete, func, select, update

from sim.text.errors import InputError
from sim.text.messages import msg
from sim.workshop.documents import room_from, to_document
from sim.workshop.room import Room, same_secret
from store import attempts
from store.database import reading, writing
from store.quotas import Quota
from store.schema import rooms, students

QUOTA = Quota(
    table=rooms, kept_days=30, most=1000, most_each=200,
    most_bytes=1_000_000_000, most_bytes_each=100_000_000, most_new=20,
    too_many_new=msg("That is too many new rooms at once; wait ten minutes."),
    address_is_full=msg(
        "This server keeps no more rooms for one network address until older ones go; "
        "use another network, or ask whoever runs it."
    ),
    server_is_full=msg("This server is full of rooms that are in use; try again another day."),
)  # fmt: skip
# The wrong codes that one address may try in ten minutes. The second holds for a room that
# someone at that address is in already: a whole class may share one, and its typing errors.
MOST_WRONG_CODES, MOST_WRONG_CODES_NEARBY = 40, 2000
_MOST_ADDRESSES = 300
# Far more than a workshop makes. A larger room has to fit its maker's quota as it grows.
USUAL_BYTES = 1_000_000
# No vowels, so that a code spells nothing, and nothing that looks like something else.
_LETTERS, _LENGTH = "BCDFGHJKMNPQRSTVWXZ", 6


class NoRoomError(InputError):
    """It never was, or it has gone."""


def tidy_code(typed: str) -> str:
    return "".join(
        letter for letter in typed[:40].upper() if letter.isascii() and letter.isalnum()
    )[:16]


def new_code(length: int = _LENGTH) -> str:
    return "".join(secrets.choice(_LETTERS) for _ in range(length))


def is_code(text: str, length: int) -> bool:
    return len(text) == length and set(text) <= set(_LETTERS)


def _find(connection: Connection, code: str) -> Room | None:
    document = connection.scalar(
        select(rooms.c.document).where(rooms.c.code == code, QUOTA.is_kept)
    )
    return room_from(json.loads(document)) if document else None


def _no_room() -> NoRoomError:
    return NoRoomError(
        msg(
            "There is no room with that code; check it. A room is kept for {days} days.",
            days=QUOTA.kept_days,
        )
    )


def _mark(room: Room, address: str) -> str:
    return attempts.mark(address, room.secret)[:16]


def create(address: str) -> tuple[str, Room]:
    room = Room(secrets.token_urlsafe(18))
    room.addresses.append(_mark(room, address))
    with writing() as connection:
        taken = set(connection.scalars(select(rooms.c.code)))
        while (code := new_code()) in taken:
            continue
        QUOTA.add(connection, code, json.dumps(to_document(room)), address)
        # Making space may have deleted rooms.
        connection.execute(delete(students).where(students.c.room.not_in(select(rooms.c.code))))
    return code, room


def enter(code: str, address: str, secret: str = "", guest_pass: str = "") -> Room:
    """Guessing is limited. Nobody who holds a secret or the pass is ever shut out by that."""
    who = attempts.mark(address, "guess")
    with reading() as connection:
        room = _find(connection, code)
        if room and (
            same_secret(secret, room.secret)
            or room.team_with(secret)
            or same_secret(guest_pass, room.guest_pass)
        ):
            return room
        tries = attempts.recent(connection, who)
    if room is None and tries < MOST_WRONG_CODES_NEARBY:
        with writing() as connection:
            attempts.add(connection, who)
    is_nearby = room and _mark(room, address) in room.addresses
    if tries >= (MOST_WRONG_CODES_NEARBY if is_nearby else MOST_WRONG_CODES):
        raise InputError(
            msg(
                "Too many wrong codes have come from this network; check yours, scan the room's QR "
                "code, or wait ten minutes."
            )
        )
    if room is None:
        raise _no_room()
    return room


def with_pass(code: str, guest_pass: str) -> Room | None:
    """For a browser that was once in the room. It is no guess if the room has since gone."""
    with reading() as connection:
        room = _find(connection, code)
    return room if room and same_secret(guest_pass, room.guest_pass) else None


@contextmanager
def changing(code: str, address: str) -> Iterator[Room]:
    """An error inside leaves the room as it was."""
    with writing() as connection:
        if (room := _find(connection, code)) is None:
            raise _no_room()
        yield room
        if (mark := _mark(room, address)) not in room.addresses:
            room.addresses = [*room.addresses, mark][-_MOST_ADDRESSES:]
        document, this = json.dumps(to_document(room)), rooms.c.code == code
        work = select(func.sum(students.c.size)).where(students.c.room == code)
        size = len(document) + (connection.scalar(work) or 0)
        saved = {"document": document, "touched": time.time(), "size": size}
        is_used = bool(room.teams or room.answers) or size > len(document)
        connection.execute(update(rooms).where(this).values(used=is_used, **saved))
        if size > USUAL_BYTES:
            owner = connection.execute(select(rooms.c.owner).where(this)).scalar_one()
            QUOTA.make_space(connection, owner, 0, 0)


def remove(code: str) -> None:
    with writing() as connection:
        connection.execute(delete(rooms).where(rooms.c.code == code))
        connection.execute(delete(students).where(students.c.room == code))


def every() -> dict[str, Room]:
    """By code, the most recently used first."""
    kept = select(rooms).where(QUOTA.is_kept).order_by(rooms.c.touched.desc())
    with reading() as connection:
        return {row.code: room_from(json.loads(row.document)) for row in connection.execute(kept)}
