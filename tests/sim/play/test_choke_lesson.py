"""What the lesson on the choke species says is read from the charts that its student sees."""

import numpy as np
import pytest

from layouts.pages.learn.figures import report
from sim.play.lessons import bundled
from sim.report.parts import Figure

LESSON = bundled()["9-the-choke-species"][0]


def seen(**sliders):
    """The student's own run, by chart."""
    parts = report(LESSON, "run", LESSON.scenario.changed(sliders))
    charts = {one.name: one.layers[-1] for one in parts if isinstance(one, Figure)}
    band = charts.pop("choke")
    assert list(band.x) == list(range(2002, 2017))
    stopped = {band.labels[int(state)] for state in band.values[-1]}
    return {name: np.asarray(line.y) for name, line in charts.items()} | {"choke": stopped}


def test_twice_the_quota_changes_nothing_because_canary_is_the_choke():
    start, doubled = seen(), seen(quota=9000)
    assert (start["abc"] == 4500).all() and (doubled["abc"] == 9000).all()
    assert (start["yellowtail_status"] > 40).all()
    assert (start["harvest"] < 0.1 * start["abc"]).all()
    assert (doubled["harvest"] == start["harvest"]).all()
    assert start["choke"] == doubled["choke"] == {"Canary"}
    assert LESSON.choices[LESSON.answer - 1] == "It does not change."


def test_gear_hands_the_choke_to_widow_and_closures_raise_the_catch():
    gear, both = seen(quota=9000, avoidance=0.8), seen(quota=9000, avoidance=0.8, closed_area=0.8)
    assert gear["choke"] == {"Canary", "Widow"}
    assert (seen()["harvest"] < gear["harvest"]).mean() > 0.75
    assert (gear["harvest"] < both["harvest"]).all()


def test_the_challenge_is_judged_on_what_the_charts_show():
    solved = LESSON.scenario.changed(LESSON.challenge.settings)
    catch, canary = (value for _, value, _ in LESSON.judged(LESSON.challenge, solved))
    charts = seen(**LESSON.challenge.settings)
    assert "From 2002 to 2016" in LESSON.challenge.text
    assert catch == pytest.approx(charts["harvest"].mean())
    assert 100 * canary == pytest.approx(charts["canary_status"][-1])


@pytest.mark.parametrize("name", ["quota", "avoidance", "rebuilding_strictness"])
def test_neither_quota_nor_gear_nor_laxity_alone_meets_the_challenge(name):
    for value in LESSON.scenario.model.settings[name].positions()[::4]:
        judged = LESSON.judged(LESSON.challenge, LESSON.scenario.changed({name: value}))
        assert not all(met for *_, met in judged)
