"""Connects to the database, and brings it up to date on first use."""

import logging
import os
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path

import platformdirs
from alembic import command
from alembic.config import Config
from alembic.util import CommandError
from sqlalchemy import URL, Connection, Engine, create_engine, make_url, text
from sqlalchemy.exc import ArgumentError, OperationalError, SQLAlchemyError

from sim.text.errors import InputError
from sim.text.messages import msg

VARIABLE = "YELLOWTAIL_DATABASE_URL"
_MIGRATIONS = Path(__file__).with_name("migrations")
# Any number that no other program on the database is likely to lock.
_WRITE_LOCK = 0x59454C4C
_connecting = threading.Lock()


class StoreError(InputError):
    """The database cannot be used. Its address and password stay out of the message."""


@contextmanager
def writing() -> Iterator[Connection]:
    """One transaction, with no other writer beside it in any process."""
    with _plain_errors(), _engine().begin() as connection:
        _lock(connection)
        yield connection


@contextmanager
def reading() -> Iterator[Connection]:
    with _plain_errors(), _engine().connect() as connection:
        yield connection


@contextmanager
def _plain_errors() -> Iterator[None]:
    try:
        yield
    except CommandError:
        raise StoreError(
            msg(
                "The database was made by a newer Yellowtail; upgrade, or set {variable} to "
                "another database.",
                variable=VARIABLE,
            )
        ) from None
    except ImportError:
        raise StoreError(
            msg(
                "The driver for {variable} is missing; install Yellowtail with its postgres extra.",
                variable=VARIABLE,
            )
        ) from None
    except (SQLAlchemyError, OSError) as error:
        logging.getLogger(__name__).warning(
            "The database failed: %s", getattr(error, "orig", error)
        )
        raise StoreError(
            msg(
                "The server cannot use its database; try again, or ask whoever runs it to check "
                "its log, its disk and {variable}.",
                variable=VARIABLE,
            )
        ) from None


def _lock(connection: Connection) -> None:
    if connection.dialect.name == "sqlite":
        connection.exec_driver_sql("BEGIN IMMEDIATE")
    else:
        connection.execute(text("SELECT pg_advisory_xact_lock(:key)"), {"key": _WRITE_LOCK})


def _engine() -> Engine:
    with _connecting:
        # A forked worker must not use its parent's connections.
        return _connect(os.environ.get(VARIABLE, ""), os.getpid())


def _url(address: str) -> URL:
    if not address:
        folder = platformdirs.user_data_path("yellowtail", appauthor=False, ensure_exists=True)
        return URL.create("sqlite", database=str(folder / "yellowtail.db"))
    try:
        url = make_url(address)
    except (ArgumentError, ValueError):
        url = URL.create("unknown")
    if url.drivername in ("postgres", "postgresql"):
        return url.set(drivername="postgresql+psycopg")
    if url.get_backend_name() not in ("postgresql", "sqlite") or not url.database:
        raise StoreError(
            msg(
                "{variable} must be postgresql://USER@HOST/NAME or sqlite:///FILE.",
                variable=VARIABLE,
            )
        )
    return url


@cache
def _connect(address: str, _process: int) -> Engine:
    url = _url(address)
    if url.get_backend_name() == "sqlite":
        # With no isolation level the driver begins nothing by itself, and _lock does.
        engine = create_engine(url, connect_args={"timeout": 30, "isolation_level": None})
        with engine.connect() as connection:
            try:
                connection.exec_driver_sql("PRAGMA journal_mode=WAL")
            except OperationalError as error:
                # Another worker is making the same switch, which lasts.
                if "locked" not in str(error):
                    raise
    else:
        engine = create_engine(url, pool_pre_ping=True, connect_args={"connect_timeout": 10})
    with engine.begin() as connection:
        _lock(connection)
        config = Config(attributes={"connection": connection})
        config.set_main_option("script_location", str(_MIGRATIONS).replace("%", "%%"))
        command.upgrade(config, "head")
    return engine
