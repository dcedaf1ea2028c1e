"""How often an address has lately done something that is limited."""

import hashlib
import ipaddress
import time

from sqlalchemy import Connection, delete, func, insert, select

from sim.text.errors import InputError
from store.database import writing
from store.schema import attempts

WINDOW = 600


def mark(address: str, purpose: str) -> str:
    """Stands for an address in the database."""
    try:
        parsed = ipaddress.IPv6Address(address)
    except ValueError:
        network = address
    else:
        # One household or phone may use any address of its /64.
        network = str(parsed.ipv4_mapped or int(parsed) >> 64)
    return hashlib.sha256(f"{purpose} {network}".encode()).hexdigest()


def recent(connection: Connection, who: str) -> int:
    within = (attempts.c.who == who, attempts.c.at > time.time() - WINDOW)
    return connection.execute(select(func.count()).where(*within)).scalar_one()


def add(connection: Connection, who: str) -> None:
    connection.execute(delete(attempts).where(attempts.c.at < time.time() - WINDOW))
    connection.execute(insert(attempts).values(who=who, at=time.time()))


def count(address: str, purpose: str, most: int, refusal: str) -> None:
    """Adds one more, unless the address has had its share."""
    who = mark(address, purpose)
    with writing() as connection:
        if recent(connection, who) >= most:
            raise InputError(refusal)
        add(connection, who)
