"""The draws that workers share, and what happens when they are gone."""

import pytest
from sqlalchemy import delete, select, update

from app import server
from layouts.jobs import runner
from sim.models.custom import draw_cache
from sim.models.custom.draws import draws_of
from sim.scenarios.links import to_link
from sim.stats.assessment import sampling
from store import draws, jobs, schema
from store.database import reading, writing
from tests.sim.models.custom.fisheries import fishery, posterior
from tests.sim.workshop.workshop_driver import Workshop, ask, later

pytestmark = pytest.mark.slow


@pytest.fixture
def link(monkeypatch, tmp_path):
    """Of a fishery whose draws only this process has. The test itself does any job."""
    monkeypatch.setenv("YELLOWTAIL_DATABASE_URL", f"sqlite:///{tmp_path / 'own.db'}")
    monkeypatch.setattr(runner, "start_runner", lambda: None)
    monkeypatch.setattr(draw_cache, "_in_memory", {})
    made = to_link(fishery("catch-only"))
    monkeypatch.setattr(sampling, "sample", lambda *_: pytest.fail("It sampled."))
    return made


def another_worker():
    draw_cache._in_memory.clear()


def lose_them():
    another_worker()
    with writing() as connection:
        connection.execute(delete(schema.draws))


def do_the_job():
    with pytest.MonkeyPatch.context() as changes:
        changes.setattr(sampling, "sample", lambda *_: posterior("catch-only"))
        runner._Runner(0)._do(*jobs.take())
    assert jobs.take() is None
    another_worker()


def kept():
    with reading() as connection:
        return dict(connection.execute(select(schema.draws.c.key, schema.draws.c.played)).all())


def test_another_worker_finds_them_and_never_samples(link):
    first = ask("sweep", link=link, name="effort", series="biomass")["value"]
    another_worker()
    assert ask("sweep", link=link, name="effort", series="biomass")["value"] == first


def test_requests_that_miss_them_share_one_job(link):
    lose_them()
    job = ask("open_link", link=link)["awaiting"]
    assert ask("games_on_offer", link=link) == {"awaiting": job}
    do_the_job()
    assert ask("watch_job", job=job)["value"]["state"] == "done"
    assert ask("open_link", link=link) == {"value": link}


def test_a_callback_starts_the_job_and_goes_unanswered(link):
    lose_them()
    outputs = ("explore.reply", "outcomes.children", "key.children", "report.children")
    asked = {"link": link, "pins": [], "revision": 1}
    call = {
        "output": f"..{'...'.join(outputs)}..",
        "outputs": [dict(zip(("id", "property"), one.split("."), strict=True)) for one in outputs],
        "inputs": [{"id": "explore", "property": "request", "value": asked}],
        "changedPropIds": ["explore.request"],
    }
    assert server.test_client().post("/_dash-update-component", json=call).status_code == 204
    do_the_job()
    assert "Median future" in server.test_client().post("/_dash-update-component", json=call).text


def test_damaged_draws_are_made_again(link):
    ask("open_link", link=link)
    another_worker()
    with writing() as connection:
        content = connection.scalar(select(schema.draws.c.content))
        connection.execute(update(schema.draws).values(content=content[:-500]))
    assert "awaiting" in ask("open_link", link=link)
    do_the_job()
    assert ask("open_link", link=link) == {"value": link}


def test_a_fit_that_cannot_be_made_starts_no_job(link):
    impossible = link.replace("%2C%22resilience%22%3A%22medium%22", "")
    assert "how fast the stock grows" in ask("open_link", link=impossible)["problem"]
    assert jobs.take() is None


def test_a_game_and_a_room_carry_on_with_the_same_figures(link):
    game, room = ask("new_game", link=link)["value"], Workshop("Ants")
    room.control("start", "council", scenario=link)
    room.control("advance")
    seen = room.see("Ants")["report"]
    assert list(kept().values()) == [True]
    lose_them()
    assert "awaiting" in ask("open_game", game=game["game"])
    assert "awaiting" in room.send("Ants", "see_room")
    do_the_job()
    assert ask("open_game", game=game["game"])["value"] == game
    assert room.see("Ants")["report"] == seen


def test_the_store_is_bounded_and_games_are_the_last_to_go(empty_database, monkeypatch):
    some = draws_of(posterior("catch-only"))
    monkeypatch.setattr(draws, "MOST_BYTES", 3 * len(some.to_bytes()))
    for key in ("game", "a", "b", "c"):
        later(monkeypatch, 10)
        draws.keep(key, some, played=key == "game")
    assert kept() == {"game": True, "b": False, "c": False}
    assert (draws.load("b").p == some.p).all() and draws.load("a") is None
    later(monkeypatch, draws.KEPT - 100)
    draws.keep("game", some, played=False)
    later(monkeypatch, 200)
    draws.keep("d", some, played=False)
    assert kept() == {"game": True, "d": False}
