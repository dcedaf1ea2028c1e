"""A debrief can take seconds to work out, and no screen waits for it to learn of the close."""

import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

from sim.workshop.council import Council
from tests.sim.workshop.workshop_driver import FLOUNDER, Workshop


@pytest.mark.slow
def test_every_screen_moves_on_while_the_debrief_is_worked_out(monkeypatch):
    room, begun, go_on = (
        Workshop("Ants", "Bees", address="slow"),
        *(threading.Event() for _ in "12"),
    )
    room.control("start", "council", scenario=FLOUNDER)
    while room.stored.activity.round < room.stored.activity.length - 1:
        room.control("advance")

    def report(_self, _team):
        begun.set()
        assert go_on.wait(20)
        return []

    monkeypatch.setattr(Council, "report", report)
    closed = room.control("advance", debrief="later")["value"]
    assert closed["over"] and closed["reportDue"] and not begun.is_set()
    with ThreadPoolExecutor(1) as phone:
        first = phone.submit(room.see, "Ants", debrief="now")
        assert begun.wait(20)
        # The others hold none of the server's threads meanwhile.
        for when in ("later", "now"):
            view = room.see("Bees", debrief=when)
            assert view["turn"] == closed["turn"] and view["reportDue"]
        go_on.set()
        assert "report" in first.result()
    assert "reportDue" not in room.see("Ants", debrief="later", key=first.result()["key"])
    assert "report" in room.see("Bees")
