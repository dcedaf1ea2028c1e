"""How many games or rooms are kept, so that no visitor can crowd the others out.

Only what has expired, or was never used, is deleted to make space.
"""

import time
from dataclasses import dataclass

from sqlalchemy import ColumnElement, Connection, Table, delete, func, insert, select

from sim.text.errors import InputError
from store import attempts


@dataclass(frozen=True, kw_only=True)
class Quota:
    table: Table
    kept_days: int
    # On the server, and from one address.
    most: int
    most_each: int
    most_bytes: int
    most_bytes_each: int
    # From one address in ten minutes.
    most_new: int
    # What a visitor is told at each limit.
    too_many_new: str
    address_is_full: str
    server_is_full: str

    @property
    def is_kept(self) -> ColumnElement[bool]:
        return self.table.c.touched >= time.time() - self.kept_days * 24 * 3600

    def add(self, connection: Connection, key: str, document: str, address: str) -> None:
        table = self.table
        owner = attempts.mark(address, table.name)
        if attempts.recent(connection, owner) >= self.most_new:
            raise InputError(self.too_many_new)
        attempts.add(connection, owner)
        connection.execute(delete(table).where(~self.is_kept))
        self.make_space(connection, owner, 1, len(document))
        row = {"document": document, "touched": time.time(), "size": len(document)}
        connection.execute(
            insert(table).values({self._key.key: key, "owner": owner, "used": False, **row})
        )

    def make_space(self, connection: Connection, owner: str, rows: int, size: int) -> None:
        table = self.table
        own = table.c.owner == owner
        while self._exceeds(connection, self.most_each - rows, self.most_bytes_each - size, own):
            if not self._evict(connection, owner):
                raise InputError(self.address_is_full)
        while self._exceeds(connection, self.most - rows, self.most_bytes - size):
            # Whoever has most unused loses one, so a room prepared for tomorrow is safe.
            holders = select(table.c.owner).where(~table.c.used).group_by(table.c.owner)
            order = (func.count().desc(), func.min(table.c.touched))
            largest = connection.scalar(holders.order_by(*order).limit(1))
            if largest is None or not self._evict(connection, largest):
                raise InputError(self.server_is_full)

    @property
    def _key(self) -> ColumnElement[str]:
        return next(iter(self.table.primary_key))

    def _exceeds(
        self, connection: Connection, rows: int, size: int, *where: ColumnElement[bool]
    ) -> bool:
        held = select(func.count(), func.coalesce(func.sum(self.table.c.size), 0)).where(*where)
        held_rows, held_size = connection.execute(held).one()
        return bool(held_rows > rows or held_size > size)

    def _evict(self, connection: Connection, owner: str) -> bool:
        table = self.table
        unused = select(self._key).where(table.c.owner == owner, ~table.c.used)
        oldest = connection.scalar(unused.order_by(table.c.touched).limit(1))
        if oldest is not None:
            connection.execute(delete(table).where(self._key == oldest))
        return oldest is not None
