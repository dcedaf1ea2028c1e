"""An assessed fishery, against the posterior that it came from."""

from dataclasses import replace

import numpy as np
import pytest

from layouts.pages.explore.runs import gather
from sim.models.custom import draw_cache
from sim.models.custom.assessed_model import DRAW
from sim.models.custom.draws import draws_of
from sim.scenarios.cautions import cautions_on
from sim.scenarios.fishery import assessed_fishery
from sim.scenarios.links import to_link
from sim.scenarios.timing import from_the_past
from sim.spec.futures import in_futures, seeds_after
from sim.stats.assessment import production
from sim.stats.cautions import CATCH_ALONE, UNSETTLED
from tests.sim.models.custom.fisheries import CHOICES, EUROS, data, fishery, posterior

pytestmark = pytest.mark.slow
every_fit = pytest.mark.parametrize("name", CHOICES)
# The example has 40 years of catch, so this is the step at which its futures begin.
TODAY = 40


def futures(scenario, uncertainty="all", count=200):
    given = in_futures(scenario.model, scenario.given, uncertainty, seeds_after(0, count))
    return scenario.model.run(given)


@every_fit
def test_one_run_has_the_fits_medians_as_its_past(name):
    scenario, fitted = fishery(name), posterior(name)
    run, reported = scenario.run(), fitted.estimates()
    assert run["stock_status"][0, : TODAY + 1] == pytest.approx(np.median(fitted.p, 0), rel=1e-5)
    assert run["harvest"][0, :TODAY] == pytest.approx(np.median(fitted.catch, 0), rel=1e-5)
    target = scenario.model.about.roles.stocks[0].points.target
    ratio = reported["b_over_bmsy"].median
    assert run["stock_status"][0, TODAY - 1] / target == pytest.approx(ratio, rel=1e-5)
    captions = " ".join(chart.caption for chart in scenario.model.about.charts)
    assert f"{ratio:.2f} of BMSY at the start of 2025" in captions
    assert f"MSY is {reported['msy'].median:,.0f} t a year" in captions


@every_fit
def test_each_future_is_one_whole_draw(name):
    runs, fitted = futures(fishery(name)), posterior(name)
    for place in range(0, 200, 20):
        gaps = np.abs(fitted.p - runs["stock_status"][place, : TODAY + 1]).max(axis=1)
        draw = gaps.argmin()
        assert gaps[draw] < 1e-5
        own = [
            runs.settings[n][place] for n in ("growth_rate", "carrying_capacity", "process_noise")
        ]
        assert own == pytest.approx([fitted.r[draw], fitted.k[draw], fitted.sigma[draw]], rel=1e-5)
    assert len(set(runs.settings[DRAW])) == 200
    middle = np.median(runs["stock_status"][:, TODAY - 1])
    assert middle == pytest.approx(np.median(fitted.p[:, -2]), rel=0.01)


@every_fit
def test_futures_step_as_the_assessment_does_with_luck_that_policies_share(name):
    choices, luck = CHOICES[name], []
    for effort in (30, 400):
        runs = futures(fishery(name, effort=effort))
        rate, capacity, sigma = (
            runs.settings[n][:, None] for n in ("growth_rate", "carrying_capacity", "process_noise")
        )
        share, catch = runs["stock_status"][:, TODAY:], runs["harvest"][:, TODAY:] / capacity
        left = share + production.growth(share, rate, choices.shape, choices.is_catch_only) - catch
        luck.append(
            np.log(share[:, 1:] / np.maximum(left, posterior(name).problem.floor)[:, :-1]) / sigma
        )
    assert share[:, -1].mean() < production.bmsy_share(choices.shape) / 2
    assert luck[0] == pytest.approx(luck[1], abs=1e-6)
    assert (luck[0].mean(), luck[0].std()) == pytest.approx((0, 1), abs=0.05)


@every_fit
def test_the_rate_that_gives_msy_settles_on_the_target(name):
    model = fishery(name).model
    best = model.about.presets["Fish at the rate that gives MSY"]
    run = model.run({**best, "end_year": 2200})
    assert run["stock_status"][0, -1] == pytest.approx(
        production.bmsy_share(CHOICES[name].shape), rel=0.01
    )


def test_a_past_policy_of_the_same_catch_retraces_the_past_and_less_catch_leaves_more():
    scenario = fishery("fox")
    usual, past = scenario.run(), from_the_past(scenario).changed({"policy_start": 2000})
    same = [[1986 + step, float(catch)] for step, catch in enumerate(usual["harvest"][0, :TODAY])]
    assert past.changed({"imposed_catch": same}).run()["biomass"] == pytest.approx(usual["biomass"])
    closed, before = futures(past.changed({"quota": 0}))["biomass"], futures(scenario)["biomass"]
    assert closed[:, :15] == pytest.approx(before[:, :15])
    assert (closed[:, 15] > before[:, 15]).all()


@pytest.mark.parametrize("setting", ["growth_rate", "carrying_capacity"])
def test_moving_r_or_k_leaves_the_past_alone_and_says_so(setting):
    scenario = fishery("fox")
    moved = scenario.changed({setting: 1.5 * scenario.value(setting)})
    usual, run = scenario.run(), moved.run()
    assert run["biomass"][0, : TODAY + 1] == pytest.approx(usual["biomass"][0, : TODAY + 1])
    assert run["biomass"][0, -1] > 1.2 * usual["biomass"][0, -1]
    assert "no longer the fit" in scenario.model.remarks_on(run)[setting]
    assert setting not in scenario.model.remarks_on(usual)


@pytest.mark.parametrize("name", [*CHOICES, "least squares"])
def test_the_shared_kernel_agrees_with_the_models_own_equations(name, monkeypatch):
    scenario = fishery(name, EUROS, harvest_rule="ramp", effort=300, assessment_lag=2)
    compiled = futures(scenario, count=20)
    assert scenario.model.kernel.status == "compiled"
    monkeypatch.setenv("YELLOWTAIL_COMPILE", "off")
    for series, values in futures(scenario, count=20).items():
        np.testing.assert_allclose(compiled[series], values, rtol=1e-7, atol=1e-4, err_msg=series)


@every_fit
@pytest.mark.parametrize(
    "extreme",
    [{"growth_rate": 100}, {"growth_rate": 0, "effort": 1e12}, {"carrying_capacity": 1e-30}],
)
def test_no_extreme_breaks_it(name, extreme):
    runs = futures(fishery(name, EUROS, process_noise=3, **extreme), count=10)
    assert all(np.isfinite(values).all() for values in runs.values())
    assert runs["biomass"].min() >= 0 <= runs["harvest"].min()


def test_a_fit_that_failed_its_check_says_so_whichever_question_is_asked(monkeypatch):
    assert not any(UNSETTLED in said for said in cautions_on([fishery("fox")]))
    monkeypatch.setattr(draw_cache, "_in_memory", {})
    failed = replace(posterior("fox"), r_hat=1.3)
    assert not draws_of(failed).settled
    scenario = assessed_fishery(data(), failed)
    for asked in (scenario, from_the_past(scenario)):
        assert UNSETTLED in cautions_on([asked])[0]


def test_another_program_runs_its_xmile(tmp_path):
    import pysd  # Slow to import.

    scenario, file = fishery("fox", EUROS, process_noise=0.1), tmp_path / "fox.xmile"
    file.write_text(scenario.to_xmile(), encoding="utf-8")
    theirs, ours = pysd.read_xmile(file).run(), scenario.run()
    assert list(theirs["profit"]) == pytest.approx(ours["profit"][0], rel=1e-4)


def test_different_fits_side_by_side_are_said_to_differ():
    fox, other, squares = (fishery(name) for name in ("fox", "catch-only", "least squares"))
    assert cautions_on([fox, fox.changed({"quota": 0})]) == []
    assert "its own target" in cautions_on([fox, squares])[-1]
    assert "different fits" in cautions_on([other, squares])[-1]
    assert CATCH_ALONE in gather(to_link(fox), [to_link(other)]).notes[0]
