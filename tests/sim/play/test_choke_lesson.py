"""What the lesson on the choke species says is read from the charts that its student sees."""

import numpy as np
import pytest

from layouts.render import palette
from layouts.render.figures import colour_of
from sim.play.lesson_charts import report
from sim.play.lessons import answer_key, bundled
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
    assert (start["stock_status"] > 40).all()
    assert (start["harvest"] < 0.1 * start["abc"]).all()
    assert (doubled["harvest"] == start["harvest"]).all()
    assert start["choke"] == doubled["choke"] == {"Canary"}
    assert LESSON.choices[LESSON.answer - 1] == "It does not change."


def test_gear_hands_the_choke_to_widow_and_closures_raise_the_catch():
    gear, both = seen(quota=9000, avoidance=0.8), seen(quota=9000, avoidance=0.8, closed_area=0.8)
    assert gear["choke"] == {"Canary", "Widow"}
    assert (seen()["harvest"] < gear["harvest"]).mean() > 0.75
    assert (gear["harvest"] < both["harvest"]).all()
    assert both["harvest"].mean() > 1000 and (both["harvest"][1:9] < 900).all()


def test_the_key_names_the_species():
    key = answer_key(LESSON)
    assert key.count("Which species stops the fleet, 2004–2010: Widow\n") == 1
    assert "index" not in key


def test_the_choke_comes_first_and_no_run_has_the_colour_of_a_species():
    assert LESSON.charts[0].name == "choke"
    band, catch, _, stock, *_ = report(LESSON, "explain", LESSON.scenario)
    runs = {colour_of(line.tone) for line in catch.layers}
    assert len(runs) == 4 and not runs & set(palette.STATES[: len(band.layers[0].labels)])
    assert stock.y_title == "% of unfished"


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
