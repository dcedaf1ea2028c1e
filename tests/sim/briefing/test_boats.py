"""What a briefing says of one boat."""

from copy import copy
from functools import cache

import numpy as np
import pytest

from sim.analysis.standings import Standing
from sim.briefing import costs, first_page, tables
from sim.models import MODELS
from sim.scenarios import timing
from tests.sim.briefing.studies import scenario, sentences_in, studied


def test_equal_options_cost_a_boat_nothing():
    same = studied(scenario("rockfish-2003"), scenario("rockfish-2003", quota=90_000))
    assert list(sentences_in(costs.section(same))) == ["costs.none"]


def test_units_of_effort_are_not_called_boats():
    units = studied(scenario("schaefer", effort=150))
    assert "income per unit of effort" in sentences_in(costs.section(units))["costs.boat"]
    assert "boat" not in tables.boats(units).title


@pytest.mark.slow
def test_an_illustration_says_so():
    study = studied(scenario("rockfish-2025", quota=1000), up="worst_vessel_income")
    section = costs.section(study)
    assert "before costs (illustration)" in sentences_in(section)["costs.boat"]
    assert "not been checked" in section.blocks[-1].caption
    assert "not been checked" in tables.options(study).caption


@pytest.mark.slow
def test_another_model_is_asked_only_for_what_means_the_same_in_it():
    def recounted(model, up):
        study = studied(scenario(model, quota=1000, end_year=2040), up=up)
        return {one.model.id for one in study.recounts if up in one.standings}

    assert recounted("rockfish-2007", "vessel_income") == {"rockfish-2003"}
    assert recounted("rockfish-2025", "vessel_income") == set()
    assert "rockfish-2007" in recounted("rockfish-2025", "mean_catch")


def test_a_cost_of_yearly_assessments_is_told_though_it_caps_nothing():
    usual = timing.from_now(timing.opening(MODELS["rockfish-2025"]))
    said = sentences_in(costs.section(studied(usual, usual.changed({"abc_interval": 1}))))
    assert "income per vessel" in said["costs.boat"]
    assert "under B" in said["costs.boat"]


def test_lean_first_years_are_told_even_if_a_boat_gains_in_all():
    usual = timing.from_now(timing.opening(MODELS["rockfish-2007"]))
    study = studied(usual, usual.changed({"quota": 4000}))
    before, after = study.standings["vessel_income"].values
    assert after > before
    assert "under B in 2026–2030" in sentences_in(costs.section(study))["costs.boat"]


@pytest.mark.parametrize(
    ("revenue", "income", "words"),
    [
        (50, 200, "Under B revenue falls, but income per vessel after costs rises."),
        (200, 50, "Under B revenue rises, but income per vessel after costs falls."),
        (50, 50, None),
        (100, 200, None),
    ],
)
def test_page_1_says_when_revenue_and_income_after_costs_part_ways(revenue, income, words):
    study = copy(_with_no_mean_profit())
    study.standings = dict(study.standings)
    for name, value in {"mean_revenue": revenue, "vessel_profit": income}.items():
        futures = [one + np.linspace(0, 1, 100) for one in (100, value)]
        study.standings[name] = Standing(study.measures[name], futures)
    assert sentences_in(*first_page.sections(study)).get("answer.after_costs") == words


@cache
def _with_no_mean_profit():
    return studied(scenario("rockfish-2003", quota=3000))
