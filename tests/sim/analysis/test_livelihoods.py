"""A boat's income, its worst year and the season, against answers found some other way."""

from dataclasses import replace

import numpy as np
import pytest

import sim
from sim.analysis.indicators import indicators
from sim.analysis.livelihoods import OF_A_BOAT
from sim.analysis.measure import YearlyRuns
from sim.analysis.terms import Term
from sim.models import MODELS
from sim.spec.futures import in_futures, seeds_after

ROCKFISH = [name for name, model in MODELS.items() if model.about.family == "rockfish"]


def scores(model, term="whole", **settings):
    found = sim.compare([model], settings=settings, uncertainty="none")
    return found["scenarios"][0]["indicators"][term]


def measured(model, result, first, last):
    yearly, term = YearlyRuns(model, result), Term("whole", first, last, first)
    return {n: m.of_each(yearly, term) for n, m in indicators(model, {}).items() if n in OF_A_BOAT}


def test_a_quota_that_holds_the_stock_steady():
    # At 80,000 kg the stock grows by 3,200 kg a year, and the fleet could land 8,000.
    found = scores("schaefer", initial_biomass=80_000, quota=3200)
    assert [found[name] for name in OF_A_BOAT] == pytest.approx([64, 64, -16, 0.4])


def test_the_flounders_season_is_its_open_months():
    closed = [(month, -1 if month <= 3 else 0) for month in range(1, 13)]
    assert scores("flounder", season_by_month=closed)["season_open"] == 0.75
    run = MODELS["flounder"].run({"quota": 4000})
    assert run["season"] * 12 == pytest.approx(run["open_months"]) and run["season"].min() < 0.5


def test_the_flounders_income_after_costs_leaves_out_the_buyers_gain():
    run = MODELS["flounder"].run({"vessels": 20})
    kept = (run["revenue"] - run["outlays"] - run["capital_charge"]).mean() / 20
    assert scores("flounder", vessels=20)["vessel_profit"] == pytest.approx(kept)


@pytest.mark.parametrize(("effectiveness", "share"), [(0, 1), (0.5, 0.5), (1, 0)])
def test_trip_limits_leave_the_fleet_the_rest_of_its_power(effectiveness, share):
    found = scores("rockfish-2003", "short", quota=0, trip_limit_effectiveness=effectiveness)
    assert found["season_open"] == pytest.approx(share)


@pytest.mark.parametrize("model", ["schaefer", "schaefer-open", "dudley", "flounder"])
def test_a_fishery_is_always_open_with_no_limit_and_shut_by_a_quota_of_nothing(model):
    assert scores(model)["season_open"] == 1
    shut = scores(model, quota=0)
    assert shut["season_open"] == shut["vessel_income"] == shut["worst_vessel_income"] == 0


def test_emptying_the_sea_is_not_a_closure():
    assert scores("schaefer", effort=1e6)["season_open"] == 1


@pytest.mark.parametrize("model", ROCKFISH)
def test_with_no_days_allowed_there_is_no_season_and_no_income(model):
    found = scores(model, effort=0)
    assert found["season_open"] == found["vessel_income"] == 0


def test_years_with_no_fleet_count_as_no_income():
    flounder = MODELS["flounder"]
    run = flounder.run({"vessels": 20, "vessels_by_year": [(1981, 0, 1)]})
    fished, whole = measured(flounder, run, 1976, 1980), measured(flounder, run, 1976, 2000)
    assert whole["vessel_income"] == pytest.approx(fished["vessel_income"] / 5)
    assert fished["worst_vessel_income"] > 0 == whole["worst_vessel_income"]
    assert scores("flounder", vessels=0.01)["vessel_income"] == 0


def test_a_windfall_for_the_last_boats_does_not_swamp_the_other_years():
    flounder = MODELS["flounder"]
    run = flounder.run({"vessels_by_year": [(2000, 1, 1)], "imposed_catch": [(2000, 1000)]})
    each_year = (run["revenue"] / run["fleet"])[0]
    assert each_year[-1] > 20 * each_year[:-1].mean()
    assert measured(flounder, run, 1976, 2000)["vessel_income"] < 1.1 * each_year[:-1].mean()


def random_levers(model, random):
    levers = (model.settings[name] for name in model.about.levers if name != "end_year")
    sliders = {one.name: one.slider for one in levers if getattr(one, "slider", None)}
    return {
        name: round(low + step * int(random.integers(round((high - low) / step) + 1)), 6)
        for name, (low, high, step) in sliders.items()
        if random.random() < 0.7
    }


@pytest.mark.slow
@pytest.mark.parametrize("model", MODELS.values(), ids=MODELS)
def test_random_policies_against_a_year_by_year_count(model):
    random, roles, start = np.random.default_rng(13), model.about.roles, model.about.start_year
    for _ in range(15):
        run = model.run(
            in_futures(model, random_levers(model, random), "all", seeds_after(1, 3, 0))
        )
        found = measured(model, run, start + 2, start + 21)
        assert 0 <= run[roles.season].min() <= run[roles.season].max() <= 1
        for future in range(3):
            years = [np.floor(run.years) == year for year in range(start + 2, start + 22)]
            money, boats = (
                [run[name][future, year].mean() for year in years]
                for name in (roles.revenue, roles.fleet)
            )
            afloat = [(one, count) for one, count in zip(money, boats, strict=True) if count >= 1]
            worst = min(one / count for one, count in afloat) if len(afloat) == 20 else 0
            mean = np.divide(*np.sum(afloat, axis=0)) * len(afloat) / 20 if afloat else 0
            assert found["vessel_income"][future] == pytest.approx(mean)
            assert found["worst_vessel_income"][future] == pytest.approx(worst)
            assert worst <= mean + 1e-6


@pytest.mark.parametrize("model", MODELS.values(), ids=MODELS)
def test_a_unit_of_effort_is_not_called_a_vessel(model):
    is_of_boats = model.about.family in ("rockfish", "flounder")
    for name, one in indicators(model, {}).items():
        if "vessel" in name:
            assert ("vessel" in one.label + one.definition) == is_of_boats
            assert ("after costs" if name == "vessel_profit" else "before costs") in one.label


def test_what_rests_on_an_illustration_is_marked_once():
    model = MODELS["rockfish-2025"]
    measures = indicators(model, {})
    marked = {name for name, one in measures.items() if one.label.endswith("(illustration)")}
    assert marked == {"mean_fleet", "mean_jobs", "vessel_income", "worst_vessel_income"}
    assert measures["mean_jobs"].marked(model.about.roles).label == "Mean jobs (illustration)"
    doubted = replace(model.about.roles, illustrations=("revenue",))
    assert measures["mean_revenue"].marked(doubted).is_illustration
    titles = [getattr(part, "title", "") for part in sim.compare([model.id], futures=2).report]
    assert [one for one in titles if "(illustration)" in one] == ["Fleet (illustration)"]


def test_a_search_for_most_catch_keeps_the_worst_year_above_a_floor():
    # Unbounded, the most catch takes over 100 units, which earn under $100 each at worst.
    found = sim.search(
        "schaefer", goal="mean_catch", limit="worst_vessel_income>$140", uncertainty="none"
    )
    # The stock settles where a unit earns $200 less $1 for each unit that fishes.
    assert found["best"]["levers"] == {"effort": 60}
    assert found["best"]["fresh"]["worst_vessel_income"] == pytest.approx(140, abs=0.1)
    assert found["best"]["fresh"]["mean_fleet"] == 60
