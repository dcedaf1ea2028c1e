"""The database as the store of assessments' draws, for one request or one job."""

from sim.models.custom.draws import Draws


class SharedDraws:
    """It writes nothing until `save`, as a request may meet draws while it holds the lock.

    The database is imported late, as most requests need none and the server starts sooner.
    """

    def __init__(self, *, may_sample: bool) -> None:
        self.may_sample = may_sample
        # Whether they are in use by a game or a room.
        self.played = False
        self._used: dict[str, Draws] = {}
        self._damaged: set[str] = set()

    def load(self, key: str) -> Draws | None:
        from store import draws

        try:
            return draws.load(key)
        except draws.DamagedDrawsError:
            self._damaged.add(key)
            return None

    def note_use(self, key: str, draws: Draws) -> None:
        self._used[key] = draws

    def save(self) -> None:
        if not (self._used or self._damaged):
            return
        from store import draws

        while self._damaged:
            draws.forget(self._damaged.pop())
        while self._used:
            draws.keep(*self._used.popitem(), played=self.played)
