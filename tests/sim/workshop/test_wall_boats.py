"""The wall shows what each proposal means for a boat."""

import pytest

from sim.analysis.work import unwatched
from sim.briefing import tables
from sim.briefing.study import Study
from tests.sim.workshop.workshop_driver import FLOUNDER, Workshop


@pytest.mark.slow
def test_the_screen_the_workbook_and_the_briefing_agree():
    room = Workshop("Ants", "Bees")
    room.control("start", "wall", scenario=FLOUNDER)
    room.decide("Ants", link="model=flounder&vessels=26&format=1", reason="Fewer boats.")
    room.decide("Bees", link="model=flounder&quota=0&format=1", reason="Shut it.")
    room.finish()
    headings, ants, bees = room.workbook()["1 Scenario wall boats"]
    assert headings[1] == "Income per vessel before costs ($ a year)"
    assert ants[4:] == (1, 26) and bees[1:3] == (0, 0) and bees[3] < 0 and bees[4:] == (0, 58)
    assert f"${ants[1]:,.0f}" in room.see()["report"]
    printed = tables.boats(Study(room.rules.for_briefing()).planned().do(unwatched)).rows[1]
    assert printed[2:] == pytest.approx(ants[1:])
    room.control("delete")
