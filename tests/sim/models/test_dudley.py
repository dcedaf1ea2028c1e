import numpy as np
import pytest

import sim
from sim.models import MODELS
from sim.models.dudley import published
from sim.scenarios.presets import get_preset

BALANCED = {
    "initial_biomass": 50_000,
    "initial_effort": 100,
    "acceptable_cpue": 50,
    "habitat_damage": 0,
}


def run(preset, **changes):
    return sim.run("dudley", **{**get_preset(MODELS["dudley"], preset).settings, **changes})


def settled(preset, names, end_year=500, **changes):
    result = run(preset, end_year=end_year, **changes)
    return np.concatenate([result[name][:, -1] for name in names.split()])


def exactly(*values):
    return pytest.approx(values, rel=0.001)


def near(value):
    return pytest.approx(value, rel=0.01)


def extreme(result, name, pick):
    """A series' peak or trough, and its year."""
    step = pick(result[name][0])
    return result[name][0, step], result.years[step]


def at_year(value, year):
    return near(value), pytest.approx(year, abs=0.5)


@pytest.mark.parametrize("time_step", [0.0625, 0.125])
def test_with_its_additions_off_it_is_the_schaefer_model(time_step):
    plain = run("textbook", initial_effort=[50, 100, 150], time_step=time_step)
    schaefer = sim.run("schaefer", effort=[50, 100, 150], time_step=time_step, end_year=100)
    for name in ("biomass", "harvest", "effort"):
        assert plain[name] == pytest.approx(schaefer[name], rel=1e-12)


def test_the_textbook_fishery():
    found = settled("textbook", "biomass harvest mean_age", initial_effort=[50, 100, 150])
    assert found == exactly(75_000, 50_000, 25_000, 3750, 5000, 3750, 5, 5, 5)


def test_other_forms_of_growth():
    found = settled(
        "textbook", "biomass mean_age", saturating_growth=True, initial_effort=[0, 50, 100, 150]
    )
    assert found == exactly(100_000, 70_000, 50_000, 35_714, 7.5, 6, 5, 4.286)
    assert settled("textbook", "biomass", alt_growth=True, initial_effort=150) == exactly(32_227)


def test_forms_of_recruitment():
    assert settled("textbook", "biomass", fixed_share=0.5, recruit_delay=4) == exactly(50_000)
    capped = {"fixed_share": 0.5, "constant_recruits": True, "initial_effort": 0}
    assert settled("textbook", "biomass", **capped) == exactly(80_902)
    seasonal = run("textbook", fixed_share=0.5, seasonal=True, end_year=500)
    assert np.count_nonzero(seasonal["recruits"][0, -16:]) == 6
    last_year = seasonal["biomass"][0, -16:]
    assert (np.ptp(last_year), last_year.mean()) == (near(3130), near(49_980))


def test_recruits_arrive_after_their_delay():
    result = sim.run("dudley", recruit_delay=2, noise_sd=0.5)
    assert np.array_equal(result["recruits"][0, 32:], result["spawned"][0, :-32])
    assert (result["recruits"][0, :32] == result["expected_recruits"][0, 0]).all()


def test_habitat_damage_and_open_access_settle_where_they_must():
    assert settled("textbook", "capacity biomass", habitat_damage=0.0001) == exactly(90_909, 45_455)
    plain = {"fixed_fleet": False, "initial_effort": 20, "initial_biomass": 95_000}
    assert settled("textbook", "biomass effort harvest", 1000, **plain) == exactly(
        40_000, 120, 4800
    )


def test_nothing_moves_in_balance_under_any_mandate():
    result = sim.run("dudley", mandate=[0, 0.5, 1], **BALANCED)
    levels = {
        "biomass": 50_000,
        "effort": 100,
        "harvest": 5000,
        "price": 1000,
        "mean_age": 5,
        "efficiency": 0.001,
    }
    for name, level in levels.items():
        assert result[name] == pytest.approx(level, rel=1e-9), name


def test_reference_figures():
    assert all(row.matches for row in published.scenarios())


def test_boom_and_bust():
    result = run("boom-and-bust")
    assert extreme(result, "harvest", np.argmax) == at_year(11_780, 4.8)
    assert extreme(result, "effort", np.argmax) == at_year(245, 14.2)
    assert extreme(result, "biomass", np.argmin) == at_year(20_970, 19.4)
    names = "biomass effort efficiency total_catch"
    final = settled("boom-and-bust", names, 100)
    assert final == near([37_080, 115.9, 0.001117, 485_600])
    assert settled("boom-and-bust", names, 100, time_step=1 / 32) == pytest.approx(final, rel=0.005)
    hungrier = run("boom-and-bust", acceptable_cpue=30)
    assert (hungrier["effort"].max(), hungrier["biomass"].min()) == near((351, 10_850))


def test_good_years_build_too_many_boats():
    result = run("good-years", seed=np.arange(40))
    assert result["effort"].max(axis=1).mean() == pytest.approx(155, rel=0.1)
    assert result["biomass"].min(axis=1).mean() == pytest.approx(33_000, rel=0.1)
    assert result["pink_noise"].std() == pytest.approx(0.5, rel=0.1)


def test_technology_creep_and_the_damaged_seabed():
    assert settled("technology-creep", "efficiency biomass cpue", 100) == near(
        [0.002886, 16_890, 48.7]
    )
    result = run("damaged-seabed")
    assert extreme(result, "capacity", np.argmin) == at_year(33_260, 18.6)
    assert extreme(result, "biomass", np.argmin) == at_year(5430, 23.2)
    assert (result["capacity"][0, -1], result["total_catch"][0, -1]) == near((66_020, 163_600))


def test_firm_management():
    result = run("firm-management")
    assert (result["effort"].max(), result["biomass"].min()) == near((80.8, 46_240))
    assert settled("firm-management", "biomass", managers_see_habitat=[False, True]) == exactly(
        50_000, 45_656
    )
    assert run("firm-management", mandate=0)["biomass"].min() == near(3210)


def test_the_lobby():
    result, willed = run("lobby"), run("lobby", political_will=True)
    assert result["strength"][0, [0, -1]] == near([0.2, 0.905])
    assert extreme(result, "effort", np.argmax) == at_year(252, 7.9)
    assert extreme(result, "biomass", np.argmin) == at_year(18_760, 15.1)
    assert result["biomass"][0, -1] == near(37_220)
    assert willed["biomass"].min() == near(14_220)
    assert extreme(willed, "strength", np.argmax) == at_year(1, 13.9)


def test_rosy_assessments():
    result = run("rosy-assessments")
    assert extreme(result, "effort", np.argmax) == at_year(249, 17.9)
    assert extreme(result, "biomass", np.argmin) == at_year(16_960, 25.3)
    assert settled("rosy-assessments", "biomass assessed_status") == exactly(33_333, 0.5)


def test_only_a_few_values_can_be_negative():
    random, model = np.random.default_rng(2), MODELS["dudley"]
    settings = {
        name: random.choice(
            np.array(setting.positions()[:-1] if name == "quota" else setting.positions()), 300
        )
        for name, setting in model.settings.items()
        if getattr(setting, "slider", None)
    }
    settings |= {
        n: random.random(300) < 0.5
        for n, s in model.settings.items()
        if isinstance(s.default, bool)
    }
    negative = {name for name, values in model.run(settings).items() if values.min() < -1e-6}
    signed = {
        "luck",
        "white_noise",
        "pink_noise",
        "verdict",
        "perception",
        "advised_entry",
        "entry_gap",
    }
    assert {name for name in negative if not name.endswith("_change")} == signed
