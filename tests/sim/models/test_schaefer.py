import numpy as np
import pytest

import sim
from sim.models import MODELS
from sim.models.schaefer import published
from sim.scenarios.presets import get_preset


@pytest.mark.parametrize("study", [published.open_fishery, published.managed_fishery])
def test_reference_figures(study):
    for row in study():
        assert row.ours == pytest.approx(row.published, rel=0.001), row.what


def test_fixed_effort_settles_on_the_yield_parabola():
    efforts = np.arange(0, 176, 25)
    run = sim.run("schaefer", effort=efforts, end_year=600)
    assert run["biomass"][:, -1] == pytest.approx(100_000 * (1 - 0.001 * efforts / 0.2), rel=1e-5)
    best = run["harvest"][:, -1].argmax()
    assert (efforts[best], run["harvest"][best, -1]) == (100, pytest.approx(5000))
    biomass, catch = MODELS["schaefer"].about.charts[2].against.guide[1](run)
    assert np.interp(run["biomass"][:, -1], biomass, catch) == pytest.approx(
        run["harvest"][:, -1], abs=0.1
    )


def test_an_unfished_stock_grows_along_the_logistic_curve():
    run = sim.run("schaefer", effort=0, initial_biomass=10_000, time_step=1 / 256)
    assert run["biomass"][0] == pytest.approx(1e5 / (1 + 9 * np.exp(-0.2 * run.years)), rel=1e-3)


def test_a_balanced_fishery_stays_exactly_there():
    run = get_preset(MODELS["schaefer-open"], "balanced").run()
    assert (run["biomass"] == 50_000).all()
    assert (run["effort"] == 100).all()


def test_a_managed_stock_returns_after_better_gear():
    run = get_preset(MODELS["schaefer-managed"], "better-gear").run()
    assert run["biomass"][0, -1] == pytest.approx(50_000, rel=0.03)
    assert run["effort"][0, -1] == pytest.approx(66.7, rel=0.02)


@pytest.mark.parametrize(
    ("name", "stock", "fleet"), [("quicker", 38_179, 60.3), ("quickest", 43_115, 53.4)]
)
def test_the_quick_agency_presets(name, stock, fleet):
    run = get_preset(MODELS["schaefer-managed"], f"{name}-agency").run()
    assert (run["biomass"].min(), run["effort"].min()) == pytest.approx((stock, fleet), rel=0.001)


@pytest.mark.parametrize(
    ("gear_end", "gains"), [(15, [0, 0.5, 0.5]), (30, [0, 0.125, 0.5]), (10, [0.5] * 3)]
)
def test_gear_improves_between_its_years(gear_end, gains):
    run = sim.run("schaefer", gear_gain=0.5, gear_end=gear_end)
    assert run["efficiency"][0, [80, 120, 240]] == pytest.approx(0.001 * (1 + np.array(gains)))


@pytest.mark.parametrize("model", ["schaefer", "schaefer-open", "schaefer-managed"])
def test_money_feeds_nothing_back_and_a_quota_caps_the_catch(model):
    run = sim.run(model, price=[1, 5], effort_cost=[0, 200], quota=3000)
    assert np.array_equal(*run["biomass"])
    assert run["harvest"].max() == 3000
    assert run["profit"][1] == pytest.approx(5 * run["harvest"][1] - 200 * run["effort"][1])
