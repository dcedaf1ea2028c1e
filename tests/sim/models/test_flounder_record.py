"""The flounder's later start, and its start from the latest assessment."""

import numpy as np
import pytest

import sim
from sim.data import flounder as history
from sim.models import MODELS
from sim.models.flounder import record
from sim.scenarios import timing
from sim.scenarios.scenario import Scenario

TODAY = timing.from_now(Scenario(MODELS["flounder"]))


def test_the_years_between_are_the_record_in_every_future():
    run = TODAY.model.run(
        TODAY.given | {"recruitment": "random", "seed": [1, 2], "natural_mortality": [0.1, 0.3]}
    )
    for year in range(1977, 2025):
        assert run["harvest"][:, year - 1976] == pytest.approx(history.LATER_CATCH[year])
        assert run["biomass"][:, year - 1976] == pytest.approx(history.SPAWNING_STOCK_2025[year])
    assert run["biomass"][:, 2025 - 1976] == pytest.approx(713)
    gains = run["social_present_value"]
    assert not gains[:, : 2025 - 1976].any()
    assert gains[:, 2025 - 1976] == pytest.approx(run["social_surplus"][:, 2025 - 1976])


def test_todays_fleet_and_recruits_are_worked_out_from_the_record():
    fleet = TODAY.run()["fleet"][0, 2022 - 1976 : 2025 - 1976]
    assert round(fleet.mean(), 1) == record.RECENT_VESSELS
    years, settings = range(2020, 2025), TODAY.model.settings
    stock = np.array([history.SPAWNING_STOCK_2025[year - 2] for year in years]) / 1000
    curve = settings["ricker_alpha"].default * stock
    curve *= np.exp(-settings["ricker_beta"].default * stock)
    shares = np.array([record.ages_in(year)[0] for year in years]) / curve
    assert round(np.exp(np.log(shares).mean()), 2) == record.RECENT_RECRUIT_SHARE


def test_a_later_start_is_the_same_as_a_table_that_starts_then():
    later = sim.run("flounder", vessels=20, quota=5000, policy_start=1979)
    tabled = sim.run("flounder", vessels_by_year="1979:20", quota_by_year="1979:5000")
    assert all(np.array_equal(later[name], tabled[name]) for name in later)


def test_a_run_that_copies_the_record_is_not_scored_against_it():
    copied = {key: value for key, value in TODAY.to_document().items() if key != "format"}
    assert sim.hindcast(copied)["scores"] == sim.hindcast("flounder")["scores"]


def test_its_tables_leave_out_what_the_record_lacks():
    assert min(row[0] for row in TODAY.table("month").rows) == 2025
    with pytest.raises(sim.InputError, match="whole vessels"):
        TODAY.table("steady-state")
