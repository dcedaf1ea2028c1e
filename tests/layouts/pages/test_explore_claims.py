"""What Explore says around its charts is true of the lines and cards beside it."""

import random
import re
from dataclasses import replace

import pytest

from layouts.pages.explore import charts, summary
from layouts.pages.explore.page import show_run
from sim.scenarios import timing
from sim.scenarios.links import to_link
from sim.scenarios.presets import presets_of
from tests.layouts.pages.test_explore import FIRST, MIDDLE, NEW, OLD, runs_of

NOW = timing.from_now(FIRST)


def errors_of(scenario):
    """The figures that are called the model's error, by chart."""
    runs = runs_of(scenario)
    said = {one.name: charts.caption(one, runs) for one in scenario.model.about.charts}
    return {name: one for name, one in said.items() if re.search("fitted years|Error vs", one)}


@pytest.mark.parametrize("model", [OLD, MIDDLE, NEW], ids=lambda one: one.id)
@pytest.mark.parametrize("asked", [timing.from_the_past, timing.from_now])
def test_the_gap_of_another_past_is_never_called_the_models_error(model, asked):
    opening = timing.opening(model)
    usual = errors_of(asked(opening))
    assert usual
    for scenario in (*presets_of(model).values(), opening.changed({"quota": 3000})):
        if scenario.value("end_year") >= 2025:
            assert errors_of(asked(scenario)).items() <= usual.items(), scenario.title
    assert errors_of(timing.from_now(opening.changed({"quota": 3000})))


def weakest_card(scenario):
    cards = (
        [part.children for part in one.children] for one in summary.outcomes(runs_of(scenario))
    )
    return next(card for card in cards if card[0].startswith("Weakest"))


def test_the_weakest_stock_is_set_against_the_same_stock_in_the_baseline():
    chance, usual, seen = random.Random(8), NOW.run(), set()
    for effort in (1, 1.02, 2, *(chance.uniform(0, 2) for _ in range(12))):
        scenario = NOW.changed({"effort": effort})
        label, _, said = weakest_card(scenario)
        status = f"{label.split()[2].lower()}_status"
        gap = 100 * (scenario.run()[status][0, -1] - usual[status][0, -1])
        seen.add(status)
        if round(gap):
            assert re.match(rf"{'▲' if gap > 0 else '▼'} {abs(round(gap))} point", said)
        else:
            assert said.startswith("Within" if gap else "Same")
    assert len(seen) == 2


def basis_of(scenario):
    return show_run({"link": to_link(scenario), "pins": [], "revision": 1})[0]["notes"]["basis"]


@pytest.mark.parametrize("model", [OLD, MIDDLE, NEW], ids=lambda one: one.id)
def test_a_stock_that_jumps_to_its_assessment_is_explained(model):
    past, why = timing.opening(model), "the stock is set to its assessed status"
    assert why not in basis_of(past)
    assert (why in basis_of(timing.from_now(past))) == (model is not NEW)


@pytest.mark.slow
def test_many_futures_say_how_far_they_move_the_baseline():
    many = replace(NOW.changed({"bmsy": 0.3}), uncertainty="all")
    assert "is 2,315 t a year here, against 2,805 t a year in one run" in basis_of(many)
    assert weakest_card(replace(NOW, uncertainty="all"))[2] == "Same as baseline"


def test_a_quota_of_nothing_explains_the_dollars_that_are_left():
    run = NOW.changed({"quota": 0}).run()
    assert 0 < run["yellowtail_catch"][0, run.years >= 2026].max() < 0.01
    assert "a few kilograms" in NEW.remarks_on(run)["quota"]
    assert "kilograms" not in NEW.remarks_on(NOW.changed({"quota": 2000}).run())["quota"]
