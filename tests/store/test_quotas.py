"""No visitor can crowd others out of games or rooms, on SQLite and on PostgreSQL."""

from dataclasses import replace

import pytest

from sim import InputError
from sim.models import MODELS
from sim.play.game import Game
from sim.scenarios.scenario import Scenario
from sim.text.messages import sentences
from store import attempts, games, rooms
from tests.sim.workshop.workshop_driver import FLOUNDER, ask, later
from tests.translated_text import english_left, refusal_of

GAME = Game(Scenario(MODELS["flounder"]), 1234)


class Games:
    module = games

    def make(self, address):
        return games.create(GAME, address)

    def use(self, key):
        games.decide(key, 0, "30", False)

    def open(self, key):
        return games.load(key)


class Rooms:
    module = rooms

    def make(self, address):
        return rooms.create(address)[0]

    def use(self, code):
        with rooms.changing(code, "") as room:
            room.join("Ants", "secret")

    def open(self, code):
        return rooms.enter(code, "")


@pytest.fixture(params=[Games, Rooms])
def things(request, empty_database):
    return request.param()


def limit(monkeypatch, module, **limits):
    monkeypatch.setattr(module, "QUOTA", replace(module.QUOTA, **limits))


def kept(things, keys):
    def is_kept(key):
        try:
            return bool(things.open(key))
        except InputError:
            return False

    return [key for key in keys if is_kept(key)]


def test_a_full_server_evicts_the_unused_of_whoever_has_most(things, monkeypatch):
    limit(monkeypatch, things.module, most=5)
    prepared, used = things.make("teacher"), things.make("flood")
    things.use(used)
    flood = [things.make("flood") for _ in range(10)]
    newcomer = things.make("another")
    everything = [prepared, used, *flood, newcomer]
    assert kept(things, everything) == [prepared, used, *flood[-2:], newcomer]
    for key in kept(things, everything):
        things.use(key)
    with pytest.raises(InputError, match="full of"):
        things.make("another")
    assert len(kept(things, everything)) == 5


@pytest.mark.parametrize("limits", [{"most_each": 3}, {"most_bytes_each": 1500}])
def test_one_address_cannot_fill_the_server_with_used_ones(things, monkeypatch, limits):
    limit(monkeypatch, things.module, **limits)
    with pytest.raises(InputError, match="one network address"):
        for _ in range(15):
            things.use(things.make("flood"))
    assert things.open(things.make("teacher"))


def test_new_games_are_limited_for_each_address_for_ten_minutes(empty_database, monkeypatch):
    limit(monkeypatch, games, most_new=2)
    replies = [ask("new_game", "192.0.2.1", link=FLOUNDER) for _ in range(3)]
    assert "value" in replies[1] and "too many new games" in replies[2]["problem"]
    assert "value" in ask("new_game", "192.0.2.2", link=FLOUNDER)
    later(monkeypatch, attempts.WINDOW + 1)
    assert "value" in ask("new_game", "192.0.2.1", link=FLOUNDER)


def test_a_room_cannot_grow_past_its_makers_quota(empty_database, monkeypatch):
    limit(monkeypatch, rooms, most_bytes_each=1_500_000)
    code = rooms.create("flood")[0]
    with pytest.raises(InputError, match="one network"), rooms.changing(code, "") as room:
        room.answers = [{"explanation": "x" * 2_000_000}]
    assert rooms.enter(code, "").answers == []


def test_an_ipv6_network_counts_as_one_address():
    first, same, other = (
        attempts.mark(one, "") for one in ("2001:db8::1", "2001:db8::2", "2001:db8:0:1::1")
    )
    assert first == same != other
    assert attempts.mark("::ffff:192.0.2.1", "") == attempts.mark("192.0.2.1", "")


@pytest.mark.slow
@pytest.mark.parametrize("name", ["most", "most_each", "most_new"])
def test_a_refusal_can_be_translated(things, monkeypatch, pseudo_locale, name):
    limit(monkeypatch, things.module, **{name: 0})
    refusals = refusal_of(things.make, "visitor"), refusal_of(things.open, "ABCDEF")
    assert not english_left(sentences(*refusals))
