"""What a briefing says of one boat is true of its own table."""

import re

import numpy as np
import pytest

from sim.analysis.work import unwatched
from sim.briefing import sentences, tables
from sim.briefing.boats import on_boats
from sim.briefing.draft import Draft
from sim.briefing.study import Study
from sim.models import MODELS
from sim.scenarios import timing
from sim.scenarios.comparison import Comparison
from tests.sim.briefing.test_paper import scenario

SAID = re.compile(
    r"Before costs, the average boat earns \$(.+) a year under .+ \((\w)\), and \$(.+) in its "
    r"worst year, in a fleet of about (.+); under .+ \((\w)\) it earns \$(.+) a year, and \$(.+) "
    r"in its worst year, in a fleet of about ([\d,]+)\."
)


def studied(*scenarios, **options):
    compared = Comparison(scenarios, {"futures": "100", **options})
    return Study(Draft(compared)).planned().do(unwatched)


@pytest.mark.slow
@pytest.mark.parametrize("model", ["rockfish-2007", "rockfish-2025", "flounder"])
def test_the_sentence_repeats_the_table(model):
    random, compared = np.random.default_rng(13), 0
    for count in (2, 3, 8):
        quotas = random.choice(np.arange(0, 8000, 250), count, replace=False).tolist()
        study = studied(*(scenario(model, quota=quota, end_year=1995) for quota in quotas))
        table, said = tables.boats(study), on_boats(study)
        rows = {row[0]: row for row in table.rows}
        fleet = next(i for i, one in enumerate(table.columns) if "Mean fleet" in one.label)
        assert ("illustration" in said) == ("illustration" in table.columns[2].label)
        if not (found := SAID.match(said)):
            assert said.startswith(sentences.on_measure(study, study.measures["vessel_income"]))
            continue
        compared += 1
        income, best, worst, boats, other, *others = found.groups()
        for letter, figures in ((best, (income, worst, boats)), (other, others)):
            assert [float(one.replace(",", "")) for one in figures] == pytest.approx(
                [*rows[letter][2:4], rows[letter][fleet]], abs=0.5
            )
        assert rows[best][2] == max(row[2] for row in table.rows) > rows[other][2]
    assert compared


@pytest.mark.slow
def test_one_scenario_equal_options_and_units_of_effort():
    assert "or worse in one future in twenty" in on_boats(studied(scenario("rockfish-2007")))
    same = studied(scenario("rockfish-2003"), scenario("rockfish-2003", quota=90_000))
    assert on_boats(same).endswith("under every option: no difference.")
    units = studied(scenario("schaefer", effort=50))
    assert on_boats(units).startswith("Income per unit of effort before costs is highest")
    assert "boat" not in tables.boats(units).title


@pytest.mark.slow
def test_a_verdict_on_an_illustration_says_so():
    study = studied(scenario("rockfish-2025", quota=1000), up="worst_vessel_income")
    assert "before costs (illustration)" in sentences.verdict(study)
    assert "not been checked" in tables.options(study).caption


@pytest.mark.slow
def test_another_model_is_asked_only_for_what_means_the_same_in_it():
    def recounted(model, up):
        study = studied(scenario(model, quota=1000, end_year=2040), up=up)
        return {one.model.id: list(one.standings) for one in study.recounts}

    assert recounted("rockfish-2007", "vessel_income") == {
        "rockfish-2003": ["vessel_income", "final_status"],
        "rockfish-2025": ["final_status"],
    }
    assert recounted("rockfish-2025", "vessel_income") == {}
    assert recounted("rockfish-2025", "mean_catch")["rockfish-2007"] == ["mean_catch"]


def test_a_worse_worst_year_is_told_even_if_the_average_is_level():
    usual = timing.from_now(timing.opening(MODELS["rockfish-2025"]))
    study = studied(usual, usual.changed({"abc_interval": 1}))
    figures = [f"${value:,.0f}" for value in study.standings["worst_vessel_income"].values]
    assert f"poorest under B: {figures[1]}, against {figures[0]} under A." in on_boats(study)
    assert "the status quo is far from the real catch" in sentences.on_ranking(study, study.goal)


def test_a_model_without_the_lever_is_no_test_of_the_ranking():
    usual = timing.from_now(timing.opening(MODELS["rockfish-2025"]))
    study = studied(usual, usual.changed({"avoidance": 0}))
    said = sentences.on_ranking(study, study.goal)
    assert said.count("cannot run these policies") == 2 and "no difference" not in said
