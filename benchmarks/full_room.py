"""A hundred people exploring and playing at once, on two gunicorn workers over loopback.

The yardstick is the same people one at a time. It stops by itself. Not for Windows.
"""

import sys
import time
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

import numpy as np

from benchmarks.memory import peak_megabytes
from benchmarks.participants import Log, Person
from benchmarks.report import Measurement
from layouts.server.connections import raise_file_limit
from sim.models import MODELS
from sim.play.setups import playable
from sim.spec.game import ROUNDS
from store import games, rooms
from tools.browser import serving
from tools.hosting import gunicorn_command

EXPLORERS, TEAMS, PLAYERS = 50, 40, 10
# One explorer in this many has Many futures on.
UNCERTAIN = 5
ARRIVAL_SECONDS, ROUND_SECONDS, ALONE_SECONDS = 15, 6, 8
Part = Callable[[Person], None]


def _parts(code: str) -> list[Part]:
    models, fisheries = list(MODELS), playable()
    return [
        *(
            partial(
                Person.explores,
                model_id=models[n % len(models)],
                many_futures=n % UNCERTAIN == UNCERTAIN - 1,
            )
            for n in range(EXPLORERS)
        ),
        *[partial(Person.joins, code=code)] * TEAMS,
        *(partial(Person.plays, model_id=fisheries[n % len(fisheries)]) for n in range(PLAYERS)),
    ]


def _act(part: Part, person: Person, delay: float) -> None:
    time.sleep(delay)
    try:
        part(person)
    except Exception as error:
        person.log.errors.append(repr(error))


def _session(port: int, chosen: slice, arrival: float, seconds: float) -> Log:
    log, until = Log(), time.monotonic() + arrival + seconds
    room = Person(port, log, -1, until).ask("create_room")
    parts = _parts(room["code"])[chosen]
    people = [Person(port, log, number, until) for number in range(len(parts))]
    with ThreadPoolExecutor(len(parts) + 1) as threads:
        for part, person in zip(parts, people, strict=True):
            threads.submit(_act, part, person, person.dice.uniform(0, arrival))
        if any(getattr(part, "func", None) is Person.joins for part in parts):
            lead = partial(
                Person.facilitates, room=room, seconds_a_round=min(ROUND_SECONDS, seconds / 2)
            )
            threads.submit(_act, lead, Person(port, log, -1, until), arrival)
    for person in people:
        person.connections.close()
    kept = rooms.every()[room["code"]]
    ids = {name: team for team, name in kept.names.items()}
    for kind, who, round_, value in log.decisions:
        held = (
            dict(enumerate(games.load(who).decisions)).get(round_)
            if kind == "game"
            else kept.activities[0].rounds[round_].get(ids[who])
        )
        if not held or held[0] != value:
            log.lost.append((kind, who, round_))
    return log


def _worker_megabytes(port: int) -> list[float]:
    """The peak of each server process on that port."""
    peaks = []
    for folder in Path("/proc").glob("[0-9]*"):
        try:
            words = (folder / "cmdline").read_bytes().decode(errors="replace").split("\0")
            if f"127.0.0.1:{port}" in words or words[-3:-1] == ["--port", str(port)]:
                peaks.append(peak_megabytes(folder.name) or 0)
        except OSError:
            continue
    return peaks


def _times(*logs: Log) -> list[float]:
    """Scripts and styles are many and quick, and would flatter the figures."""
    return [seconds for log in logs for kind, seconds in log.replies if kind != "file"]


def measure() -> Iterator[Measurement]:
    return measure_on(gunicorn_command(workers=2), "gunicorn")


def measure_on(command: Sequence[str], name: str) -> Iterator[Measurement]:
    with serving(command, same_luck=False) as address:
        raise_file_limit()  # For our own 600 connections. The server has to raise its own.
        port = int(address.rpartition(":")[2])
        lone = (1, UNCERTAIN - 1, EXPLORERS, EXPLORERS + TEAMS)
        alone = [_session(port, slice(one, one + 1), 0, ALONE_SECONDS) for one in lone]
        full = _session(port, slice(None), ARRIVAL_SECONDS, ROUND_SECONDS * ROUNDS + 10)
        peaks = _worker_megabytes(port)
    kinds = defaultdict(list)
    for kind, seconds in full.replies:
        kinds[kind].append(1000 * seconds)
    for kind, times in kinds.items():
        spread = "median {:5.0f}, 95% {:5.0f}, worst {:5.0f} ms".format(
            *np.percentile(times, [50, 95, 100])
        )
        print(f"  {kind:14}{len(times):6} replies: {spread}", file=sys.stderr)
    errors = [error for log in (*alone, full) for error in log.errors]
    for error in dict.fromkeys(errors):
        print(f"  {error}", file=sys.stderr)
    slowest, usual = float(np.percentile(_times(full), 95)), float(np.median(_times(*alone)))
    yield Measurement(
        f"100 people, {name}: 95% of replies against a lone median",
        slowest,
        usual,
        "s",
        times_at_most=3,
        at_most=0.3,
    )
    yield Measurement(f"Errors in {len(full.replies):,} requests", len(errors), None, "", at_most=0)
    yield Measurement(
        f"Decisions lost, of {len(full.decisions):,}", len(full.lost), None, "", at_most=0
    )
    if peaks:
        yield Measurement("Peak memory of a worker", max(peaks), None, "MB", at_most=400)
