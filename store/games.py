"""Games, kept on the server so that their truth stays out of the browser. An id is its only key."""

import json
import secrets
import time

from sqlalchemy import delete, func, insert, select, update

from sim.errors import InputError
from sim.play.game import Game, game_from
from store.database import reading, writing
from store.schema import games

KEPT_DAYS, MOST = 90, 50_000


def _oldest_kept() -> float:
    return time.time() - KEPT_DAYS * 24 * 3600


def create(game: Game) -> str:
    key = secrets.token_hex(16)
    with writing() as connection:
        connection.execute(delete(games).where(games.c.touched < _oldest_kept()))
        if connection.execute(select(func.count()).select_from(games)).scalar_one() >= MOST:
            raise InputError(f"This server already holds {MOST:,} games; try again another day.")
        document = json.dumps(game.to_document())
        connection.execute(insert(games).values(id=key, document=document, touched=time.time()))
    return key


def _stored(key: str) -> str:
    kept = (games.c.id == (key if key.isalnum() else ""), games.c.touched >= _oldest_kept())
    with reading() as connection:
        document: str | None = connection.scalar(select(games.c.document).where(*kept))
    if document is None:
        raise InputError(
            f"This server has no such game, and keeps one for {KEPT_DAYS} days; start a new one."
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
        connection.execute(unchanged.values(document=after, touched=time.time()))
    return load(key)
