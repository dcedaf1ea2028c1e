"""The flounder against the 1977 report, and against an independent check of the same reading."""

import csv

import numpy as np
import pytest

import sim
from sim.data import flounder as history
from sim.models.flounder import printed, published
from sim.models.flounder.effort_curves import fleets_up_to, steady_state
from sim.models.flounder.model import MODEL
from sim.scenarios.presets import get_preset

CORRECTED = {"mortality_form": "corrected", "surplus_form": "corrected"}


def run(**settings):
    return sim.run("flounder", **settings)


def millions(result, who="social"):
    return result.summary[f"{who}_surplus"] / 1e6


def gaps(rows):
    return [abs(row.ours / row.published - 1) for row in rows]


def misses(table, recruitment):
    theirs = np.array(list(table.values()), dtype=float)
    worst = np.nanmax(np.abs(published.gains(list(table), recruitment) - theirs), axis=1)
    return dict(zip(table, worst, strict=True))


@pytest.mark.parametrize(
    ("forms", "fisherman", "consumer"),
    [
        ({}, [64.68, 55.19, -40.16], [98.95, 149.80, 63.09]),
        (CORRECTED, [64.71, 55.39, 37.68], [38.30, 65.29, 99.87]),
    ],
)
def test_regression_values(forms, fisherman, consumer):
    result = run(vessels=[20, 27, 40], **forms)
    assert millions(result, "fisherman") == pytest.approx(fisherman, abs=0.011)
    assert millions(result, "consumer") == pytest.approx(consumer, abs=0.011)


def test_the_first_years_with_ten_vessels():
    result = run(vessels=10)
    assert result.years.tolist() == list(range(1976, 2001))
    assert result["biomass"][0, :2] == pytest.approx([30_886, 40_729.6], abs=0.5)
    assert result["harvest"][0, 0] == pytest.approx(3331.7, abs=0.05)
    assert result["recruits"][0, :3] == pytest.approx([48.9, 51.1, 55.425], abs=0.001)


def test_the_ricker_constants_and_the_sample_year():
    assert np.less(gaps(published.ricker_constants()), [0.0012, 0.0003, 0.0018, 0.0032]).all()
    assert np.less(gaps(published.sample_year()), [0.00003, 0.00003, 0.0003]).all()


def test_catch_at_age():
    theirs, ours = np.array(list(printed.CATCH_AT_AGE.values())), published.catch_at_age()
    assert np.abs(ours.sum(axis=1) - theirs[:, -1]).max() < 1.1
    assert np.abs(ours - theirs[:, :-1]).max() < 20
    assert np.sqrt(((ours - theirs[:, :-1]) ** 2).mean()) < 4.5


def test_gains_with_ricker_recruits():
    for (vessels, quota), miss in misses(printed.RICKER, "ricker").items():
        if vessels != 28:
            assert miss < (0.16 if vessels <= 27 else 0.8 if quota else 1.65), vessels


def test_gains_with_given_recruits():
    for (vessels, _), miss in misses(printed.FIXED_RECRUITS, "fixed").items():
        if vessels != 24:
            assert miss < (0.26 if vessels <= 23 else 2.15), vessels


def test_the_two_cliff_rows_are_reported_as_not_reproduced():
    assert published.gains([(28, 10_000)], "ricker")[0] == pytest.approx(
        [35.4, 121.4, 156.8], abs=0.06
    )
    assert published.gains([(24, 10_000)], "fixed")[0] == pytest.approx(
        [54.9, 122.5, 177.4], abs=0.06
    )
    rows = published.surpluses(printed.RICKER, "ricker")
    assert {row.what[:10] for row in rows if not row.matches} == {"28 vessels"}


def test_gains_with_random_recruits():
    ours = dict(zip(printed.RANDOM, published.random_gains(2000), strict=True))
    for vessels, (mean, spread) in printed.RANDOM.items():
        allowed = 0.75 if vessels <= 25 else 1.5 * ours[vessels].std() / np.sqrt(20)
        assert ours[vessels].mean() == pytest.approx(113 if vessels == 30 else mean, abs=allowed)
        if vessels in (27, 28, 30, 40, 50):
            assert ours[vessels].std() == pytest.approx(spread, rel=0.2)
    assert ours[30].mean() == pytest.approx(113, abs=2)
    assert [ours[n].std() for n in (25, 26, 35)] == pytest.approx([5.4, 15, 26], rel=0.25)


def test_the_unfished_cycle_and_the_long_run():
    unfished = run(vessels=0)["biomass"][0]
    assert unfished[[5, 18]] == pytest.approx([89_762, 84_493], abs=1)
    ours = [row.ours for row in published.long_run()]
    assert ours[:2] == pytest.approx([12.75, 55_900], rel=0.01)
    assert ours[2:5] == pytest.approx([50_000, 42_000, 32_000], rel=0.007)
    assert ours[5:] == pytest.approx([150_750, 123_600, 88_000], rel=0.005)


@pytest.mark.parametrize(
    ("settings", "vessels", "gain"),
    [({}, 27, 205.0), ({"mortality_form": "corrected"}, 42, 237.1), (CORRECTED, 42, 138.5)],
)
def test_the_advice_depends_on_the_reading(settings, vessels, gain):
    gains = millions(run(vessels=range(60), **settings))
    assert (gains.argmax(), gains.max()) == (vessels, pytest.approx(gain, abs=0.06))


def test_fishermen_under_given_recruits():
    gains = millions(run(vessels=range(60), recruitment="fixed"), "fisherman")
    assert (150 * gains.argmax(), 150 * np.flatnonzero(gains > 0).max()) == (2400, 4950)


def test_lower_natural_mortality():
    result = run(vessels=range(60), natural_mortality=0.1)
    assert 150 * millions(result).argmax() == 4650
    assert result["harvest"][31, -1] == pytest.approx(10_208, abs=1)
    assert result["stock_status"][32, -1] < 0.25


@pytest.mark.slow
@pytest.mark.parametrize(
    ("settings", "landmarks", "catch"),
    [
        ({"recruitment": "fixed"}, [16, 23, 23, 30], 7661),
        ({}, [16, 27, 27, 27], 8895),
        (CORRECTED, [16, 42, 42, 42], 13_684),
    ],
)
def test_the_steady_state(settings, landmarks, catch):
    steady = steady_state(MODEL, settings, fleets_up_to(58))
    assert list(steady.landmarks.values()) == landmarks
    assert steady.harvest.max() == pytest.approx(catch, abs=1)
    assert steady.costs[1] == pytest.approx(145_000 + 13_756, abs=1)


def test_a_quota_is_overshot_and_stops_fuel_but_not_other_outlays():
    result = run(vessels=40, quota=10_000)
    assert result["harvest"][0, 0] == pytest.approx(10_863, abs=0.5)
    assert result["open_months"][0, 0] == 10
    assert result["outlays"][0, 0] == pytest.approx(40 * (91_000 + 54_000 * 10 / 12), abs=20)


def preset(name, **changes):
    return run(**{**get_preset(MODEL, name).settings, **changes})


def test_presets_show_what_they_promise():
    holds = ("best-fleet", "quota-alone", "wider-mesh", "as-described", "low-mortality")
    assert all(preset(name)["stock_status"][0, -1] > 0.9 for name in holds)
    falls = ("base", "one-too-many", "reports-quota", "open-access")
    assert all(preset(name)["stock_status"][0, -1] < 0.25 for name in falls)
    assert millions(preset("quota-alone"), "fisherman") < -40
    constant, rule = (preset(n, seed=range(1000)) for n in ("random-recruits", "follow-the-stock"))
    assert (constant["stock_status"][:, -1] < 0.25).mean() == pytest.approx(0.25, abs=0.04)
    assert (rule["stock_status"][:, -1] < 0.25).mean() < 0.01
    assert millions(rule).mean() > 204


def test_our_history_is_the_source_tables(source_data):
    with (source_data / "data" / "georges_bank_yellowtail_flounder.csv").open() as file:
        rows = {int(row["year"]): row for row in csv.DictReader(file)}
    for ours, column in (
        (history.LATER_CATCH, "total_catch_t"),
        (history.SPAWNING_STOCK_2025, "ssb_t"),
        (history.SPAWNING_STOCK_2012, "ssb_2012_vpa_t"),
    ):
        assert ours == {year: float(rows[year][column]) for year in ours}
