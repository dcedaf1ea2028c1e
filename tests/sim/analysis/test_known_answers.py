"""The analyses against answers that are known some other way."""

import numpy as np
import pytest

import sim
from sim.analysis.sobol import sobol_indices
from sim.data.rockfish import LATER_CATCH
from sim.models.rockfish.published import REVENUES
from sim.stats import pareto


def indicators(model, term="whole", **settings):
    found = sim.compare([model], settings=settings, uncertainty="none")
    return found["scenarios"][0]["indicators"][term]


def test_indicators_of_a_balanced_fishery():
    found = indicators("schaefer", "medium", initial_biomass=50_000)
    worth = 10_000 * sum(1.05**-year for year in range(5, 15))
    assert found == pytest.approx(
        {
            "above_limit": 1, "collapse": 0, "years_to_rebuild": 0, "final_status": 0.5,
            "mean_catch": 5000, "catch_swing": 0, "mean_revenue": 10_000, "revenue_value": worth,
            "mean_fleet": 100, "vessel_income": 100, "worst_vessel_income": 100,
            "vessel_profit": 20, "season_open": 1, "final_biomass": 50_000,
            "mean_harvest": 5000, "mean_profit": 2000, "final_effort": 100, "lowest_status": 0.5,
        }
    )  # fmt: skip


def test_rebuilding_follows_the_logistic_curve():
    found = indicators("schaefer", initial_biomass=10_000, effort=0, time_step=1 / 64)
    assert found["years_to_rebuild"] == pytest.approx(np.log(9 * 0.495 / 0.505) / 0.2, abs=0.05)
    lost = indicators("schaefer", effort=250)
    assert (lost["years_to_rebuild"], lost["collapse"], lost["above_limit"]) == (None, 1, 0)


def test_the_swing_of_a_catch_that_alternates():
    catch = {year: 1000 + 2000 * (year % 2) for year in range(50)}
    assert indicators("schaefer", imposed_catch=catch)["catch_swing"] == pytest.approx(1)


def test_terms_count_from_the_start_of_the_policy():
    later = {"model": "rockfish-2003", "settings": {"quota": 3000, "policy_start": 2027}}
    terms = sim.compare(["rockfish-2007", later], futures=5)["terms"]
    assert terms == {
        "whole": [2027, 2049],
        "short": [2027, 2031],
        "medium": [2032, 2041],
        "long": [2042, 2049],
    }


def test_scenarios_meet_the_same_luck_and_a_seed_repeats():
    pair = ["rockfish-2007", {"model": "rockfish-2007", "settings": {"quota": 100_000, "seed": 9}}]
    first, again, other = (sim.compare(pair, seed=seed, futures=50) for seed in (4, 4, 5))
    one, two = (scenario["indicators"] for scenario in first["scenarios"])
    assert one == two != other["scenarios"][0]["indicators"]
    assert dict(first) == dict(again) and "Seed 4" in repr(first)


def test_sobol_indices_of_the_ishigami_function():
    def ishigami(x):
        return np.sin(x[0]) + 7 * np.sin(x[1]) ** 2 + 0.1 * x[2] ** 4 * np.sin(x[0])

    found = sobol_indices(ishigami, [(-np.pi, np.pi)] * 3, 4096, 0)
    for ours, exact in (
        (found.first, [0.3139, 0.4424, 0]),
        (found.total, [0.5576, 0.4424, 0.2437]),
    ):
        assert ours[0] == pytest.approx(exact, abs=0.01)
        assert (ours[1] < exact).all() and (ours[2] > exact).all()
        assert (ours[2] - ours[1]).max() < 0.12


def test_sobol_indices_of_the_schaefer_equilibrium():
    # The stock settles at k (1 - E / 200): a product of two independent factors.
    found = sim.sensitivity(
        "schaefer", method="sobol", outcome="final_biomass", settings={"end_year": 200},
        vary={"carrying_capacity": (50e3, 150e3), "effort": (0, 100), "price": (1, 3)},
    )["indices"]  # fmt: skip
    k, e = 1 / 12, 1 / 27  # Each factor's squared coefficient of variation.
    assert [found[name]["first"] for name in ("carrying_capacity", "effort", "price")] == (
        pytest.approx(np.array([k, e, 0]) / (k + e + k * e), abs=0.01)
    )


def test_the_tornado_is_the_papers_study():
    found = sim.sensitivity("rockfish-2003", outcome="total_revenue", settings={"end_year": 2002})
    assert len(found["effects"]) == 8
    for name in ("natural_mortality", "normal_rate", "trip_limit_effectiveness"):
        values, outcomes = (
            np.delete(found["effects"][name][key], 2) for key in ("values", "outcomes")
        )
        assert values == pytest.approx(list(REVENUES[name]))
        assert outcomes == pytest.approx(list(REVENUES[name].values()), rel=0.036)


def test_a_cell_of_the_heat_map_is_its_scenario():
    found = sim.sensitivity(
        "rockfish-2003", method="heat", vary="mrt=1:4; quota", outcome="total_revenue"
    )
    mrt, quota = found["axes"]["mrt"][2], found["axes"]["quota"][5]
    expected = sim.run("rockfish-2003", mrt=mrt, quota=quota).summary["total_revenue"][0]
    assert found["values"][5][2] == pytest.approx(expected)
    assert found.best.run().summary["total_revenue"][0] == pytest.approx(np.max(found["values"]))


def test_parameters_are_recovered_from_simulated_data():
    truth = {"growth_rate": 0.27, "catchability": 0.0013, "normal_entry": 14}
    run = sim.run("schaefer-open", **truth)
    observed = {name: dict(enumerate(run[name][0, ::8])) for name in ("biomass", "harvest")}
    found = sim.fit("schaefer-open", vary=list(truth), observed=observed, years="0-30")
    assert found["parameters"] == pytest.approx(truth, rel=0.002)
    assert found["held_back_error"] < 0.002 and found["warnings"] == []


def test_calibrating_the_2007_model_fits_better_and_forecasts_worse():
    found = sim.fit("rockfish-2007")
    assert found["error_before"] == pytest.approx(0.236, abs=0.001)
    assert found["error"] <= 0.205
    assert any("upper bound" in warning for warning in found["warnings"])
    assert "got worse for Catch limit (ABC)" in found["warnings"][-1]
    assert found.best.departures == {} and found.best.base == pytest.approx(found["parameters"])


def test_the_forecast_against_what_happened():
    scores = {(s["model"], s["series"]): s for s in sim.hindcast("rockfish-2007")["scores"]}
    real = np.array(list(LATER_CATCH.values()))
    for model in ("rockfish-2003", "rockfish-2007"):
        catch, stock = scores[model, "harvest"], scores[model, "spawning_biomass"]
        yearly = sim.run(model)["harvest"][0, 52:90].reshape(-1, 2).mean(axis=1)
        assert catch["forecast"] == pytest.approx(np.abs(yearly / real - 1).mean())
        assert catch["no_change"] == pytest.approx(np.abs(892 / real - 1).mean())
        assert catch["imposed"] is None and stock["imposed"] < stock["no_change"]


def test_a_stock_that_dies_out_is_not_called_a_good_forecast():
    said = repr(sim.hindcast("flounder"))
    assert "runs out of fish in 1977" in said
    assert said.count("worse than no change") == 2


def test_the_search_finds_the_schaefer_optimum():
    found = sim.search("schaefer", uncertainty="none", term="long", settings={"end_year": 500})
    assert found["best"]["levers"] == {"effort": 100}
    limited = sim.search(
        "schaefer", uncertainty="none", limit="final_status>69%", settings={"end_year": 500}
    )
    assert limited["best"]["levers"] == {"effort": 60}


def test_evolution_finds_an_optimum_on_a_limit_in_a_large_grid():
    def judge(points):
        x, y, z = points.T
        return np.column_stack([(x - 70) ** 2 + (y - 20) ** 2 + (z - 55) ** 2, x, x - 50]).astype(
            float
        )

    archive = pareto.explore(judge, [101] * 3, 1000, 0)
    allowed = archive.table[:, 2] <= 0
    assert archive.points[allowed][archive.table[allowed, 0].argmin()].tolist() == [50, 20, 55]
    assert len(archive.rows) <= 1000
    assert pareto.front(np.array([[1.0, 5], [2, 5], [0, 9], [3, 1], [3, 2]])).tolist() == [2, 0, 3]


@pytest.mark.slow
def test_the_flounders_best_fleet_and_a_rule_that_beats_it():
    best = sim.search("flounder", settings={"recruitment": "random"})["best"]
    assert best["levers"] == {"vessels": 26}
    assert best["fresh"] == pytest.approx(
        {"social_surplus": 197e6, "collapse": 0.07}, rel=0.01, abs=0.02
    )
    assert best["fresh"] != best["searched"]
    rule = sim.search("flounder", settings={"fleet_rule": "follow_stock"}, limit="collapse<1%")[
        "best"
    ]
    assert rule["fresh"]["social_surplus"] >= 204e6 and rule["fresh"]["collapse"] < 0.01


def test_limits_that_nothing_keeps_are_said_so():
    found = sim.search("schaefer", limit="mean_catch>1 million", futures=5)
    assert "No policy" in found["warnings"][0] and not found["best"]["keeps_limits"]
