"""A queue of long jobs. Any worker can add, watch or cancel one; a runner process does it."""

import secrets
import time
from dataclasses import dataclass

from sqlalchemy import ColumnElement, Connection, delete, func, insert, select, update

from sim.text.errors import InputError
from sim.text.messages import msg
from store.database import reading, writing
from store.schema import jobs, runners

MOST_WAITING = 100
MOST_KEPT = 500
# In seconds: how long a result is kept, a job may go unwatched, and a runner may be silent.
KEPT, UNWATCHED, SILENT = 24 * 3600, 600, 20
WAITING, RUNNING, DONE, CANCELLED, LOST = "waiting", "running", "done", "cancelled", "lost"


@dataclass(frozen=True)
class Job:
    state: str
    progress: float = 0
    # How many are waiting in front of it.
    ahead: int = 0
    result: str | None = None
    request: str = ""


def _count(connection: Connection, *conditions: ColumnElement[bool]) -> int:
    return connection.execute(select(func.count()).where(*conditions)).scalar_one()


def _tidy(connection: Connection, now: float) -> None:
    open_jobs = jobs.c.state.in_((WAITING, RUNNING))
    unwatched = update(jobs).where(open_jobs, jobs.c.watched < now - UNWATCHED)
    connection.execute(unwatched.values(state=CANCELLED))
    orphaned = update(jobs).where(jobs.c.state == RUNNING, jobs.c.alive < now - SILENT)
    connection.execute(orphaned.values(state=LOST))
    connection.execute(delete(runners).where(runners.c.alive < now - SILENT))


def submit(request: str, name: str = "") -> str:
    """With a `name`, it joins any open job of that name."""
    now, job = time.time(), name or secrets.token_hex(16)
    with writing() as connection:
        _tidy(connection, now)
        if _count(connection, jobs.c.id == job, jobs.c.state.in_((WAITING, RUNNING))):
            return job
        connection.execute(delete(jobs).where(jobs.c.id == job))
        newest = select(jobs.c.id).order_by(jobs.c.created.desc()).limit(MOST_KEPT)
        expired = (jobs.c.created < now - KEPT) | jobs.c.id.not_in(newest)
        connection.execute(delete(jobs).where(expired, jobs.c.state.not_in((WAITING, RUNNING))))
        if _count(connection, jobs.c.state == WAITING) >= MOST_WAITING:
            raise InputError(
                msg(
                    "{most} jobs are already waiting; try again in a few minutes.",
                    most=MOST_WAITING,
                )
            )
        times = dict.fromkeys(("created", "watched", "alive"), now)
        connection.execute(
            insert(jobs).values(id=job, request=request, state=WAITING, progress=0, **times)
        )
    return job


def watch(job: str) -> Job:
    now = time.time()
    with writing() as connection:
        connection.execute(update(jobs).where(jobs.c.id == job).values(watched=now))
        _tidy(connection, now)
        row = connection.execute(select(jobs).where(jobs.c.id == job)).first()
        if row is None:
            return Job(CANCELLED)
        ahead = _count(connection, jobs.c.state == WAITING, jobs.c.created < row.created)
        return Job(row.state, row.progress, ahead, row.result, row.request)


def finished(job: str) -> Job | None:
    """Unlike `watch`, this takes no lock."""
    with reading() as connection:
        row = connection.execute(select(jobs).where(jobs.c.id == job, jobs.c.state == DONE)).first()
    return None if row is None else Job(DONE, row.progress, 0, row.result, row.request)


def cancel(job: str) -> None:
    with writing() as connection:
        still_open = update(jobs).where(jobs.c.id == job, jobs.c.state.in_((WAITING, RUNNING)))
        connection.execute(still_open.values(state=CANCELLED))


def claim_slot(most: int) -> int | None:
    """A place for one more runner, if there is work for one."""
    with writing() as connection:
        taken = set(connection.scalars(select(runners.c.slot)))
        if len(taken) >= min(most, _count(connection, jobs.c.state.in_((WAITING, RUNNING)))):
            return None
        slot = min(set(range(len(taken) + 1)) - taken)
        connection.execute(insert(runners).values(slot=slot, alive=time.time()))
        return slot


def free_slot(slot: int) -> None:
    with writing() as connection:
        connection.execute(delete(runners).where(runners.c.slot == slot))


def take() -> tuple[str, str] | None:
    """The id and request of the job that has waited longest, which is then running."""
    oldest = (
        select(jobs.c.id, jobs.c.request).where(jobs.c.state == WAITING).order_by(jobs.c.created)
    )
    with reading() as connection:
        if connection.execute(oldest.limit(1)).first() is None:
            return None
    with writing() as connection:
        row = connection.execute(oldest.limit(1)).first()
        if row is None:
            return None
        connection.execute(
            update(jobs).where(jobs.c.id == row.id).values(state=RUNNING, alive=time.time())
        )
        return row.id, row.request


def beat(slot: int, job: str | None, progress: float) -> bool:
    """A runner's sign of life. Says whether its job is still wanted."""
    now = time.time()
    with writing() as connection:
        connection.execute(update(runners).where(runners.c.slot == slot).values(alive=now))
        wanted = (jobs.c.id == job, jobs.c.state == RUNNING, jobs.c.watched >= now - UNWATCHED)
        return (
            connection.execute(
                update(jobs).where(*wanted).values(alive=now, progress=progress)
            ).rowcount
            > 0
        )


def finish(job: str, result: str) -> None:
    with writing() as connection:
        # A job counted as lost while its computer slept may still arrive.
        unfinished = update(jobs).where(jobs.c.id == job, jobs.c.state.in_((RUNNING, LOST)))
        connection.execute(unfinished.values(state=DONE, progress=1, result=result))
