"""The tables as they are today. A change here needs a migration in migrations/versions."""

from sqlalchemy import (
    Boolean,
    Column,
    Double,
    Index,
    Integer,
    LargeBinary,
    MetaData,
    String,
    Table,
    Text,
)
from sqlalchemy.schema import SchemaItem

metadata = MetaData()

# Times are seconds since 1970.
jobs = Table(
    "jobs",
    metadata,
    Column("id", String(32), primary_key=True),
    Column("request", Text, nullable=False),
    Column("state", String(16), nullable=False),
    Column("progress", Double, nullable=False),
    Column("result", Text),
    Column("created", Double, nullable=False),
    # When its page last asked after it, and when its runner last gave a sign of life.
    Column("watched", Double, nullable=False),
    Column("alive", Double, nullable=False),
)

runners = Table(
    "runners",
    metadata,
    Column("slot", Integer, primary_key=True, autoincrement=False),
    Column("alive", Double, nullable=False),
)


def _for_quota(name: str) -> list[SchemaItem]:
    """What store/quotas.py reads. The index spares it reading the documents."""
    return [
        # A hash of the address that made it.
        Column("owner", String(64), nullable=False),
        Column("size", Integer, nullable=False),
        # Whether a game has had a decision, or a room a team or an answer.
        Column("used", Boolean, nullable=False),
        Index(f"ix_{name}_quota", "owner", "used", "touched", "size"),
    ]


games = Table(
    "games",
    metadata,
    Column("id", String(32), primary_key=True),
    # As sim/play/game.py writes it, in JSON.
    Column("document", Text, nullable=False),
    Column("touched", Double, nullable=False, index=True),
    *_for_quota("games"),
)

rooms = Table(
    "rooms",
    metadata,
    Column("code", String(16), primary_key=True),
    # As sim/workshop/documents.py writes it, in JSON.
    Column("document", Text, nullable=False),
    Column("touched", Double, nullable=False),
    *_for_quota("rooms"),
)

students = Table(
    "students",
    metadata,
    Column("room", String(16), primary_key=True),
    # A hash of the secret that their browser holds.
    Column("key", String(64), primary_key=True),
    # As sim/workshop/classroom/students.py writes it, in JSON.
    Column("document", Text, nullable=False),
    Column("size", Integer, nullable=False),
)

# A row for each wrong code, new room and new game, by a hash of the address that it came from.
attempts = Table(
    "attempts",
    metadata,
    Column("who", String(64), nullable=False, index=True),
    Column("at", Double, nullable=False),
)

# A cache, by a hash of an assessment's data and choices.
draws = Table(
    "draws",
    metadata,
    Column("key", String(32), primary_key=True),
    Column("checksum", String(64), nullable=False),
    Column("size", Integer, nullable=False),
    Column("touched", Double, nullable=False),
    # Whether a game or a room has used it.
    Column("played", Boolean, nullable=False),
    # As sim/models/custom/draws.py writes it.
    Column("content", LargeBinary, nullable=False),
)
