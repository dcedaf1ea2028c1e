"""Luck, assessment error, harvest rules, an imposed catch and a restart: all ours."""

import numpy as np
import pytest

import sim
from sim.engine import chance
from sim.models import MODELS
from sim.scenarios.scenario import from_document

ROCKFISH = ["rockfish-2003", "rockfish-2007"]


def test_the_generator_is_splitmix64():
    # The first outputs for the state 1234567, as its reference implementation gives them.
    counters = np.uint64(1234567) + chance._GOLDEN * np.arange(1, 3, dtype=np.uint64)
    assert chance._mixed(counters).tolist() == [6457827717110365317, 3203168211198807973]


def test_streams_and_neighbouring_seeds_are_independent():
    one, other = (chance.normal(np.arange(4000), name, 20) for name in ("one", "other"))
    assert (one.mean(), one.std()) == pytest.approx((0, 1), abs=0.015)
    for a, b in ((one, other), (one[1:], one[:-1]), (one[:, 1:], one[:, :-1])):
        assert abs(np.corrcoef(a.ravel(), b.ravel())[0, 1]) < 0.015


def test_noise_has_its_size_and_memory_and_keeps_the_mean():
    run = sim.run(
        "rockfish-2007",
        recruitment_noise=0.4,
        noise_correlation=0.7,
        seed=range(2000),
        series="good_year",
    )
    yearly = run["good_year"][:, 20::2]
    logs = np.log(yearly)
    assert (yearly.mean(), logs.std()) == pytest.approx((1, 0.4), abs=0.01)
    assert np.corrcoef(logs[:, 1:].ravel(), logs[:, :-1].ravel())[0, 1] == pytest.approx(
        0.7, abs=0.01
    )


def test_luck_is_the_same_at_any_step_and_in_both_rockfish_models():
    luck = [
        run["good_year"][0, run.years % 1 == 0]
        for model, step in (("rockfish-2003", 0.5), ("rockfish-2007", 0.125))
        for run in [sim.run(model, recruitment_noise=0.5, seed=3, time_step=step)]
    ]
    assert luck[0] == pytest.approx(luck[1])


def test_an_assessment_is_late_biased_and_noisy():
    run = sim.run("rockfish-2003", assessment_lag=3, assessment_bias=1.5)
    assert run["seen_status"][0, 6:] == pytest.approx(1.5 * run["stock_status"][0, :-6])
    noisy = sim.run("schaefer", assessment_error=0.3, seed=range(500), series="misreading")[
        "misreading"
    ]
    assert (noisy.mean(), np.log(noisy).std()) == pytest.approx((1, 0.3), abs=0.01)


@pytest.mark.parametrize(
    ("rule", "limits"),
    [
        ("steps", [0, 700, 1625 * 1.2, 6000]),
        ("ramp", [0, 4000 / 3, 8000 / 3, 6000]),
        ("constant_rate", [500, 2000, 3000, 6000]),
        ("constant_catch", [4000] * 4),
    ],
)
def test_each_rule_gives_its_limit_and_is_drawn_as_it_acts(rule, limits):
    stocks = [5000, 20_000, 30_000, 60_000]
    run = sim.run("schaefer", harvest_rule=rule, initial_biomass=stocks, effort=1000)
    assert run["harvest"][:, 0] == pytest.approx(limits)
    x, y = MODELS["schaefer"].about.sketch.curve(sim.run("schaefer", harvest_rule=rule))
    assert np.interp([5, 20, 30, 60], x, y) == pytest.approx(limits)


def test_a_constant_rate_settles_where_it_should():
    run = sim.run("schaefer", harvest_rule="constant_rate", normal_rate=0.05, end_year=200)
    assert run["biomass"][0, -1] == pytest.approx(75_000)


@pytest.mark.parametrize("model", ROCKFISH)
def test_a_cap_holds_and_a_rule_waits_for_the_policy(model):
    base, capped = (
        sim.run(model),
        sim.run(model, change_cap=0.03, harvest_rule="ramp", policy_start=1990),
    )
    assert np.array_equal(capped["abc"][0, :20], base["abc"][0, :20])
    swings = [
        np.abs(run["abc"][0, 21::2] / run["abc"][0, 19:-2:2] - 1).max() for run in (base, capped)
    ]
    assert swings[0] > 0.2 and swings[1] == pytest.approx(0.03)


@pytest.mark.parametrize("model", [*ROCKFISH, "schaefer", "flounder"])
def test_an_imposed_catch_replaces_the_harvest_in_its_years_only(model):
    year = MODELS[model].about.start_year + 3
    base, run = (
        sim.run(model),
        sim.run(model, imposed_catch={year: 123, year + 2: 0, year + 5: 1e9}),
    )
    harvest, years = run["harvest"][0], np.floor(run.years)
    assert np.array_equal(harvest[years < year], base["harvest"][0, years < year])
    assert harvest[years == year] == pytest.approx(123)
    assert harvest[years == year + 1].min() > 123 and not harvest[years == year + 2].any()
    assert harvest.max() < 1e6 and run["stock_status"].min() >= 0


@pytest.mark.parametrize("model", ROCKFISH)
@pytest.mark.parametrize("step", [0.5, 0.2])
def test_a_projection_starts_from_the_assessed_status(model, step):
    base, run = (sim.run(model, from_assessment=on, time_step=step) for on in (False, True))
    at = run.years.searchsorted(2025)
    assert np.array_equal(run["mature"][0, :at], base["mature"][0, :at])
    assert run["stock_status"][0, at] == pytest.approx(0.6256)


def test_before_a_policy_the_levers_keep_a_calibrations_values():
    document = {"format": 1, "model": "rockfish-2007", "baseline": {"mrt": 5}}
    scenario = from_document(document | {"settings": {"mrt": 1, "policy_start": 2000}})
    calibrated = sim.run("rockfish-2007", mrt=5)["vessels"]
    assert np.array_equal(scenario.run()["vessels"][0, :41], calibrated[0, :41])
    assert np.array_equal(scenario.baseline().run()["vessels"], calibrated)


def test_a_batch_is_the_same_in_chunks():
    settings = {"recruitment_noise": 0.4, "end_year": 1990, "series": "harvest"}
    whole = sim.run("rockfish-2007", seed=range(12_000), **settings)["harvest"]
    assert whole[[0, 5000, 11_999]] == pytest.approx(
        sim.run("rockfish-2007", seed=[0, 5000, 11_999], **settings)["harvest"]
    )
