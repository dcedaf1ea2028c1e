"""The queue of long jobs, on SQLite and on PostgreSQL."""

import json
import sqlite3
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext

from app import server
from sim import InputError
from store import database, jobs, schema
from tests.stored import SAMPLES


def ask(route, **fields):
    return server.test_client().post(f"/_yellowtail/{route}", data=fields).json


def work(analysis, model="rockfish-2007", **options):
    return json.dumps(
        {"analysis": analysis, "links": [f"model={model}&format=1"], "options": options}
    )


def wait_for(job, done):
    deadline = time.monotonic() + 120
    while not done(seen := ask("watch_job", job=job)["value"]):
        assert time.monotonic() < deadline
        time.sleep(0.1)
    return seen


def later(monkeypatch, seconds):
    now = time.time()
    monkeypatch.setattr(time, "time", lambda: now + seconds)


def test_the_migrations_build_the_schema(empty_database):
    with database.reading() as connection:
        assert compare_metadata(MigrationContext.configure(connection), schema.metadata) == []


@pytest.mark.slow
def test_workers_that_start_together_migrate_once(empty_database):
    script = "from store import jobs; jobs.submit('x')"
    workers = [subprocess.Popen([sys.executable, "-c", script]) for _ in range(3)]
    assert [worker.wait() for worker in workers] == [0, 0, 0]
    assert jobs.watch(jobs.submit("x")).ahead == 3


def test_each_job_is_taken_once(empty_database):
    submitted = {jobs.submit(str(number)) for number in range(12)}
    with ThreadPoolExecutor(6) as pool:
        taken = [job[0] for job in pool.map(lambda _: jobs.take(), range(20)) if job]
    assert sorted(taken) == sorted(submitted)


def test_runners_are_limited_and_a_silent_one_is_replaced(empty_database, monkeypatch):
    first, *_ = (jobs.submit("x") for _ in range(3))
    assert [jobs.claim_slot(2) for _ in range(3)] == [0, 1, None]
    jobs.take()
    later(monkeypatch, jobs.SILENT + 1)
    assert "cut off" in ask("watch_job", job=first)["problem"]
    assert jobs.claim_slot(2) == 0


def test_jobs_expire_and_the_queue_is_bounded(empty_database, monkeypatch):
    monkeypatch.setattr(jobs, "MOST_WAITING", 2)
    old, _ = jobs.submit("x"), jobs.submit("x")
    with pytest.raises(InputError, match="already waiting"):
        jobs.submit("x")
    jobs.take()
    jobs.finish(old, "{}")
    later(monkeypatch, jobs.KEPT + 1)
    assert jobs.watch(jobs.submit("x")).ahead == 0
    assert jobs.watch(old).result is None


@pytest.mark.slow
def test_a_job_shows_progress_and_a_cancelled_one_makes_way(kernels, empty_database, monkeypatch):
    monkeypatch.setenv("YELLOWTAIL_RUNNERS", "1")
    long = ask("analyse", request=work("compare", "dudley", futures=100_000), start="yes")["value"][
        "job"
    ]
    short = ask("analyse", request=work("sobol", samples=64), start="yes")["value"]["job"]
    assert wait_for(long, lambda job: job["progress"] > 0)["state"] == "running"
    ask("cancel_job", job=long)
    assert "Sobol indices" in wait_for(short, lambda job: job["state"] == "done")["report"]
    assert jobs.watch(long).state == "cancelled"


def test_too_much_work_is_refused_before_it_is_queued():
    asked = work("search", futures=100_000)
    assert (
        "the limit for runs of this length is 1,000,000"
        in ask("analyse", request=asked, start="yes")["problem"]
    )
    assert "damaged" in ask("analyse", request="[1")["problem"]


@pytest.mark.parametrize("address", ["nonsense", "sqlite:////no/such/folder/x.db"])
def test_a_database_that_cannot_be_used_is_named(address, monkeypatch):
    monkeypatch.setenv(database.VARIABLE, address)
    assert database.VARIABLE in ask("analyse", request=work("fit"), start="yes")["problem"]


def test_the_first_database_still_opens(tmp_path, monkeypatch):
    file = tmp_path / "old.db"
    with sqlite3.connect(file) as old:
        old.executescript((SAMPLES / "database-1.sql").read_text())
    monkeypatch.setenv(database.VARIABLE, f"sqlite:///{file}")
    assert ask("watch_job", job="a" * 32)["value"]["report"] == "[]"
    with database.reading() as connection:
        assert compare_metadata(MigrationContext.configure(connection), schema.metadata) == []
