"""The draws of assessments, which every worker and runner shares.

They can be made again, but another release or processor may draw others. So those of games and
rooms are kept as long as a game is, and are the last to make way.
"""

import hashlib
import time

from sqlalchemy import Connection, delete, insert, select, update

from sim.models.custom.draws import Draws, from_bytes
from store import games
from store.database import reading, writing
from store.schema import draws

# Fifty years of data take 0.4 MB.
MOST_BYTES = 500_000_000
# In seconds: how often a use is written down, and how long unused draws stay.
_NOTED_EVERY = 3600
KEPT = (games.QUOTA.kept_days + 1) * 24 * 3600


class DamagedDrawsError(Exception):
    pass


def _checksum(key: str, content: bytes) -> str:
    return hashlib.sha256(key.encode() + content).hexdigest()


def load(key: str) -> Draws | None:
    with reading() as connection:
        row = connection.execute(select(draws).where(draws.c.key == key)).first()
    if row is None:
        return None
    if not isinstance(row.content, bytes) or row.checksum != _checksum(key, row.content):
        raise DamagedDrawsError
    return from_bytes(row.content)


def forget(key: str) -> None:
    with writing() as connection:
        connection.execute(delete(draws).where(draws.c.key == key))


def keep(key: str, used: Draws, *, played: bool) -> None:
    """Draws that are there already stay. Most calls take no lock."""
    now, this = time.time(), draws.c.key == key
    with reading() as connection:
        row = connection.execute(select(draws.c.touched, draws.c.played).where(this)).first()
    if row and row.touched > now - _NOTED_EVERY and row.played >= played:
        return
    with writing() as connection:
        noted = {"touched": now, **({"played": True} if played else {})}
        if connection.execute(update(draws).where(this).values(noted)).rowcount:
            return
        content = used.to_bytes()
        _make_room(connection, len(content), now)
        described = {"checksum": _checksum(key, content), "size": len(content), "touched": now}
        connection.execute(
            insert(draws).values(key=key, content=content, played=played, **described)
        )


def _make_room(connection: Connection, needed: int, now: float) -> None:
    connection.execute(delete(draws).where(draws.c.touched < now - KEPT))
    dearest_first = (draws.c.played.desc(), draws.c.touched.desc())
    for row in connection.execute(select(draws.c.key, draws.c.size).order_by(*dearest_first)).all():
        needed += row.size
        if needed > MOST_BYTES:
            connection.execute(delete(draws).where(draws.c.key == row.key))
