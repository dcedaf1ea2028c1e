"""The tables as they are today. A change here needs a migration in migrations/versions."""

from sqlalchemy import Column, Double, Integer, MetaData, String, Table, Text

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

games = Table(
    "games",
    metadata,
    Column("id", String(32), primary_key=True),
    # As sim/play/game.py writes it, in JSON.
    Column("document", Text, nullable=False),
    Column("touched", Double, nullable=False, index=True),
)

rooms = Table(
    "rooms",
    metadata,
    Column("code", String(16), primary_key=True),
    # As sim/play/workshop/room.py writes it, in JSON.
    Column("document", Text, nullable=False),
    Column("touched", Double, nullable=False),
)

# A row for each wrong code and each new room, by a hash of the address that it came from.
attempts = Table(
    "attempts",
    metadata,
    Column("who", String(64), nullable=False, index=True),
    Column("at", Double, nullable=False),
)
