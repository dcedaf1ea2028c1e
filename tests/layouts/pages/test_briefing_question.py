"""Which question a briefing from Explore begins with."""

import pytest

from app import server
from sim.scenarios import comparison, links


@pytest.mark.parametrize(
    ("link", "begins_now", "charts_now"),
    [
        ("model=rockfish-2007&quota=4000", True, False),
        ("model=flounder", True, False),
        ("model=rockfish-2007&quota=4000&policy_start=2026&from_assessment=true", True, True),
        ("model=rockfish-2007&quota=4000&policy_start=2000", False, False),
        ("model=rockfish-2007&imposed_catch=1990:10", False, False),
        ("model=rockfish-2025&law_year=1990&end_year=2050", False, False),
    ],
)
def test_it_begins_now_unless_the_run_is_about_the_past(link, begins_now, charts_now):
    link += "&format=1"
    form = server.test_client().post("/_yellowtail/explore_briefing", data={"link": link})
    draft = form.json["value"]
    asked = draft["questions"]
    assert (asked["begins_now"], asked["charts_now"]) == (begins_now, charts_now)
    assert draft["link"] == asked["now" if begins_now else "past"]["link"]
    (now,), (past,) = (
        comparison.from_link(asked[one]["link"]).scenarios for one in ("now", "past")
    )
    assert (now.starts_now, past.starts_now) == (True, False)
    assert (now if charts_now else past) == links.from_link(link)
