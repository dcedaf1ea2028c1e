"""Games, kept on the server so that their truth stays out of the browser. An id is its only key."""

import json
import secrets
import time

from sqlalchemy import select, update

from sim.play.game import Game, game_from
from sim.text.errors import InputError
from sim.text.messages import msg
from store.database import reading, writing
from store.quotas import Quota
from store.schema import games

# A lecture hall may share one address.
QUOTA = Quota(
    table=games, kept_days=90, most=50_000, most_each=10_000,
    most_bytes=1_000_000_000, most_bytes_each=100_000_000, most_new=600,
    too_many_new=msg("That is too many new games at once; wait ten minutes."),
    address_is_full=msg(
        "This server keeps no more games for one network address until older ones go; "
        "use another network, or ask whoever runs it."
    ),
    server_is_full=msg("This server is full of games that are in use; try again another day."),
)  # fmt: skip


def create(game: Game, address: str = "") -> str:
    key, document = secrets.token_hex(16), json.dumps(game.to_document())
    with writing() as connection:
        QUOTA.add(connection, key, document, address)
    return key


def _stored(key: str) -> str:
    kept = (games.c.id == (key if key.isalnum() else ""), QUOTA.is_kept)
    with reading() as connection:
        document: str | None = connection.scalar(select(games.c.document).where(*kept))
    if document is None:
        raise InputError(
            msg(
                "This server has no such game, and keeps one for {days} days; start a new one.",
                days=QUOTA.kept_days,
            )
        )
    return document


def load(key: str) -> Game:
    return game_from(json.loads(_stored(key)))


def decide(key: str, round_: int, typed: str, survey: bool) -> Game:
    """If two decisions for one round arrive together, the first stands."""
    before = _stored(key)
    after = json.dumps(game_from(json.loads(before)).decided(round_, typed, survey).to_document())
    with writing() as connection:
        unchanged = update(games).where(games.c.id == key, games.c.document == before)
        saved = {"document": after, "touched": time.time(), "size": len(after), "used": True}
        connection.execute(unchanged.values(saved))
    return load(key)
