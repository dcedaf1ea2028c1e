import csv

import numpy as np
import pytest

import sim
from sim.data import rockfish as history
from sim.models import MODELS
from sim.models.rockfish import published

BOTH = ["rockfish-2003", "rockfish-2007"]


def at(result, name, year):
    return result[name][0, result.years == year].item()


@pytest.mark.parametrize(
    ("model", "year", "expected"),
    [
        ("rockfish-2003", 1981, (11003.9, 3186.6, 7066.1, 300)),
        ("rockfish-2003", 1990, (13143.3, 6779.6, 7869.2, 151)),
        ("rockfish-2003", 2005, (13357.2, 6826.6, 6926.2, 98.5)),
        ("rockfish-2007", 1981, (11291.6, 4430.0, 9286.2, 229.8)),
        ("rockfish-2007", 1990, (13473.5, 3586.7, 3962.0, 74.3)),
        ("rockfish-2007", 2005, (14613.6, 6437.0, 7594.4, 112.9)),
    ],
)
def test_reference_values(model, year, expected):
    result = sim.run(model)
    names = ("spawning_biomass", "abc", "harvest", "vessels")
    assert [at(result, name, year) for name in names] == pytest.approx(expected, abs=0.051)
    assert result.years[-1] == 2050


def test_published_revenues():
    base, *others = published.revenues()
    gaps = [abs(row.ours / row.published - 1) for row in others]
    assert base.ours == pytest.approx(112_307_868, abs=1)
    assert len(gaps) == 20
    assert max(gaps) < 0.036
    assert np.mean(gaps) < 0.01


def test_the_fleet_of_2002_does_not_reproduce():
    assert [(row.ours, row.matches) for row in published.fleet()] == [(102.5, False), (87, True)]


def test_frequent_assessments_steady_the_stock():
    assert [round(row.ours) for row in published.steadiness()] == [1005, 1994, 3466]


def test_errors_against_history():
    rows = published.errors(MODELS["rockfish-2007"], published.ERRORS_2007)
    assert [row.ours for row in rows] == pytest.approx(
        [18.5, 16.8, 24, 46.3, 28.3, 584.9], abs=0.06
    )
    rows = published.errors(MODELS["rockfish-2003"], published.ERRORS_2003)
    assert [row.ours for row in rows] == pytest.approx([15, 22, 41, 87, 49, 606], abs=0.6)
    assert not any(row.matches for row in rows)


def test_the_listing_gives_revenues_13_percent_lower():
    ratios = [
        sim.run("rockfish-2003", ocean_form="listing", end_year=2002, **{name: value}).summary[
            "total_revenue"
        ]
        / revenue
        for name, revenues in published.REVENUES.items()
        for value, revenue in revenues.items()
    ]
    assert np.mean(ratios) == pytest.approx(0.87, abs=0.01)


def test_the_step_changes_the_harvest_error():
    result = sim.run("rockfish-2007", time_step=0.25)
    errors = [abs(at(result, "harvest", y) / history.HARVEST[y] - 1) for y in range(1980, 2000)]
    assert np.mean(errors) == pytest.approx(0.42, abs=0.005)


def test_a_quota_of_nothing_still_lands_fish_and_says_so():
    result = sim.run("rockfish-2003", quota=0)
    assert round(at(result, "harvest", 1980)) == 5145
    assert "5,145 t a year in 1980" in MODELS["rockfish-2003"].remarks_on(result)["quota"]


def test_the_remark_on_the_target_is_true():
    result = sim.run("rockfish-2003", bmsy=0.39)
    remark = MODELS["rockfish-2003"].remarks_on(result)["bmsy"]
    low, high = (float(word) for word in remark.split() if word.startswith("0."))
    targets = [low - 0.001, low + 0.001, high - 0.001, high + 0.001]
    same = [
        np.array_equal(run, result["abc"][0])
        for run in sim.run("rockfish-2003", bmsy=targets)["abc"]
    ]
    assert same == [False, True, True, False]


@pytest.mark.parametrize("model", BOTH)
def test_a_quota_caps_the_rule_or_replaces_it(model):
    assert sim.run(model, quota=4000)["abc"].max() == 4000
    assert np.array_equal(sim.run(model, quota=99_000)["abc"], sim.run(model)["abc"])
    assert (sim.run(model, quota=9000, quota_mode="fixed")["abc"] == 9000).all()
    assert np.array_equal(sim.run(model, quota_mode="fixed")["abc"], sim.run(model)["abc"])


@pytest.mark.parametrize("model", BOTH)
@pytest.mark.parametrize(
    "policy",
    [{"mrt": 1}, {"bmsy": 0.6}, {"trip_limit_effectiveness": 0.5}, {"abc_interval": 1},
     {"quota": 1000, "quota_mode": "fixed"}, {"effort": 0.5}, {"normal_rate": 0.05}],
    ids=str,
)  # fmt: skip
def test_a_policy_waits_for_its_year(model, policy):
    baseline, late = sim.run(model), sim.run(model, policy_start=1990, **policy)
    before = baseline.years <= 1990
    assert np.array_equal(late["mature"][:, before], baseline["mature"][:, before])
    assert not np.array_equal(late["mature"], baseline["mature"])


@pytest.mark.parametrize("time_step", [1, 0.5, 1 / 3, 0.1])
def test_events_fall_on_their_years_at_any_step(time_step):
    result = sim.run("rockfish-2003", time_step=time_step, abc_interval=4, end_year=1992)
    assert result.years[result["assessment_due"][0] > 0].tolist() == [1980, 1984, 1988, 1992]
    assert result.years[result["review_due"][0] > 0].tolist() == [1983, 1986, 1989, 1992]


def test_switches():
    assert not sim.run("rockfish-2003", fishing=False)["harvest"].any()
    assert (sim.run("rockfish-2003", fleet_reduction=False)["vessels"] == 300).all()


@pytest.mark.parametrize(("model", "effort"), [("rockfish-2003", 5), ("rockfish-2007", 1.5)])
def test_the_catch_is_cut_to_the_fish_that_are_there(model, effort):
    result = sim.run(model, effort=effort, trip_limit_effectiveness=0.5)
    taken = 0.5 * (result["fishing_deaths"] + result["natural_deaths"]) / result["mature"]
    assert taken.max() == pytest.approx(1)
    assert result["revenue"] == pytest.approx(result["harvest"] * 2200 * 0.34)


def test_an_empty_fleet_lands_nothing():
    result = sim.run("rockfish-2007", mrt=0.5, early_enforcement=2, break_even_revenue=1e6)
    assert at(result, "vessels", 1981) == 0
    assert not result["harvest"][result["vessels"] == 0].any()


def test_habitat_has_a_floor():
    assert sim.run("rockfish-2007", habitat_damage=1)["habitat"].min() == 0.05


def test_our_tables_hold_the_sources_figures(source_data):
    def column(file, name, first=1980):
        with (source_data / file).open() as rows:
            found = {int(r["year"]): float(r[name]) for r in csv.DictReader(rows) if r[name]}
        return {year: value for year, value in found.items() if year >= first}

    papers, limits = "published/rockfish_history.csv", "data/yellowtail_rockfish_limits.csv"
    assessment = "data/yellowtail_rockfish_assessment_2025.csv"
    assert column(papers, "abc_t") == history.ABC
    assert column(papers, "harvest_t") == history.HARVEST
    assert column(papers, "spawning_biomass_t") == history.SPAWNING_BIOMASS
    assert column(limits, "ofl_t") | column(limits, "abc_t") == history.LATER_ABC
    assert column(assessment, "total_catch_t", 2006) == history.LATER_CATCH
    assert column(assessment, "fraction_unfished") == history.SHARE_OF_UNFISHED
