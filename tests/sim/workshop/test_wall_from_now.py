"""A wall that starts now keeps history as it was, and counts only the future."""

import pytest

from sim.scenarios import timing
from sim.scenarios.links import to_link
from sim.workshop.activities import choices_for, models_for
from tests.sim.workshop.workshop_driver import Workshop, sentences

CHOICES = [scenario for _, scenario in choices_for("wall")]


def wall_from_now(model, **proposals):
    start = next(one for one in CHOICES if one.model.id == model and one.starts_now)
    room = Workshop(*proposals)
    room.control("start", "wall", scenario=to_link(start), setup='{"levers": ["effort", "quota"]}')
    for team, settings in proposals.items():
        assert "value" in room.decide(team, link=f"model={model}&format=1&{settings}", reason="So")
    room.control("advance")
    return room


def test_each_model_is_offered_as_it_opens_and_as_starting_now_if_it_can():
    for model in models_for("wall"):
        offered = [one for one in CHOICES if one.model is model]
        assert offered[0] == timing.opening(model)
        assert [one.starts_now for one in offered[1:]] == [True] * bool(model.about.present)


def test_a_proposal_made_in_the_past_acts_from_now():
    room = wall_from_now("rockfish-2025", A="effort=0.5", B="effort=0.5&policy_start=2040")
    table = room.rules.records()[0]
    assert "2026–2049" in table.title and "from 2026 on" in room.see()["brief"]
    assert table.rows[0][1:] == table.rows[1][1:]
    assert not timing.changes_history(room.rules.policy("model=rockfish-2025&format=1&effort=0.5"))
    assert "not been peer reviewed" in room.see()["brief"]


@pytest.mark.slow
def test_a_leaping_status_quo_is_flagged():
    room = wall_from_now("rockfish-2007", A="quota=4000")
    leap = timing.leap(room.rules.start)
    assert leap and leap in sentences(room.see())
