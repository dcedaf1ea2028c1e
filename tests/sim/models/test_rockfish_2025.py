"""The mixed fishery against its reference figures, its sources and a plain loop."""

import csv
import itertools

import numpy as np
import pytest

from sim.data import hindsight
from sim.data import mixed_fishery as record
from sim.data.rockfish import SHARE_OF_UNFISHED
from sim.models import MODELS, PAPER_CHECKS
from sim.models.rockfish_2025.reference import BASE_RUN
from sim.scenarios.presets import presets_of
from sim.spec.futures import in_futures, seeds_after
from sim.text.errors import InputError
from tests.sim.models.mixed_fishery_loop import LEVERS, plain_loop

MODEL = MODELS["rockfish-2025"]
SPECIES = ("yellowtail", "widow", "canary")
BASE = MODEL.run({})


def at(run, name, year):
    return run[name][0, year - 1980]


def mean(run, first, last, name="harvest"):
    return run[name][0, first - 1980 : last - 1979].mean()


def years_of(flags):
    return [1980 + int(index) for index in np.flatnonzero(flags[0])]


def error(run, name, real):
    gaps = [abs(at(run, name, year) / value - 1) for year, value in real.items() if year <= 2024]
    return 100 * np.mean(gaps)


def preset(name, **more):
    return MODEL.run({**presets_of(MODEL)[name].settings, **more})


@pytest.mark.parametrize("year", BASE_RUN)
def test_the_reference_table_to_its_last_digit(year):
    digits = {"harvest": 1, "abc": 1, "widow_status": 4, "canary_status": 4, "vessels": 2}
    assert tuple(round(at(BASE, name, year), n) for name, n in digits.items()) == BASE_RUN[year]


def test_it_is_never_said_to_match_a_paper():
    (check,) = PAPER_CHECKS[MODEL.id]
    assert check.against == "reference"
    assert [row.matches for row in check.compare()] == [True] * 15


def test_rebuilding_years_and_chokes():
    assert years_of(BASE["canary_rebuilding"]) == list(range(2000, 2017))
    assert years_of(BASE["widow_rebuilding"]) == list(range(2002, 2011))
    assert BASE["choke"][0, 20:38].tolist() == [0, 0, 3, 3, *[2] * 7, *[3] * 6, 0]
    assert at(BASE, "harvest", 2000) / at(BASE, "harvest", 1999) == pytest.approx(0.5, abs=0.07)


def test_period_means():
    periods = {(2003, 2010): 779, (2011, 2016): 1475, (2017, 2024): 3750, (1980, 1983): 5667}
    assert {years: round(mean(BASE, *years)) for years in periods} == periods


@pytest.mark.parametrize(
    ("settings", "expected", "digits"),
    [
        ({}, (28.0, 2.8, 6.1, 15.5), 1),
        ({"year_classes_until": 1979}, (36.1, 6.8, 11.7, 15.2), 1),
        ({"beliefs_until": 1979}, (41.8, 2.9, 9.5, 14.6), 1),
        ({"year_classes_until": 1979, "beliefs_until": 1979}, (37.7, 7.6, 12.6, 15.4), 1),
        ({"law_year": 2100}, (183, 15, 26, 43), 0),
    ],
)
def test_errors_in_the_fitted_years(settings, expected, digits):
    run = MODEL.run(settings)
    real = {
        "harvest": record.YELLOWTAIL_CATCH, "biomass": record.YELLOWTAIL_BIOMASS,
        "widow_status": record.WIDOW_STATUS, "canary_status": record.CANARY_STATUS,
    }  # fmt: skip
    assert tuple(round(error(run, *pair), digits) for pair in real.items()) == expected


def test_the_errors_that_its_limits_quote():
    assert round(error(BASE, "widow_catch", record.WIDOW_CATCH)) == 64
    assert round(error(BASE, "canary_catch", record.CANARY_CATCH)) == 33
    assert any("64% off widow's catch and 33% off canary's" in one for one in MODEL.about.limits)


def test_the_fall_in_2026_that_its_limits_warn_of():
    run = MODEL.run({"end_year": 2026})
    assert at(run, "harvest", 2026) / at(run, "harvest", 2025) == pytest.approx(2 / 3, abs=0.03)
    assert at(run, "canary_assessed", 2025) > 1.5 * at(run, "canary_status", 2025)
    assert (round(at(run, "canary_assessed", 2026), 2), at(run, "choke", 2026)) == (0.29, 3)
    assert round(record.CANARY_STATUS[2023], 2) == 0.35


PRESETS = {
    "base": (1077, 3750, 0.285, 345, 229),
    "ignore-weak-stocks": (4610, 4364, 0.051, 441, 473),
    "act-sooner": (2364, 3854, 0.361, 313, 356),
    "limits-alone": (179, 3589, 0.222, 313, 210),
    "if-they-had-known": (1235, 1526, 0.347, 291, 243),
}


@pytest.mark.parametrize("name", presets_of(MODEL))
def test_the_preset_table(name):
    run = preset(name)
    assert run.years[-1] == 2025
    assert PRESETS[name] == (
        round(mean(run, 2003, 2016)),
        round(mean(run, 2017, 2024)),
        round(at(run, "canary_status", 2025), 3),
        round(at(run, "total_revenue", 2025) / 1e6),
        round(at(run, "jobs", 2010)),
    )


def test_what_the_presets_say_of_themselves():
    def against_base(run, *years, name="harvest"):
        return mean(run, *years, name) / mean(BASE, *years, name)

    assert mean(BASE, 2002, 2016, "uncaught") > mean(BASE, 2002, 2016, "abc") / 2
    assert BASE["stock_status"][0, 22:37].min() > 0.4
    ignored, sooner = preset("ignore-weak-stocks"), preset("act-sooner")
    assert ignored["harvest"][0, 20:].min() > 0.75 * at(ignored, "harvest", 1999)
    assert 1.25 < against_base(ignored, 2025, 2025, name="total_revenue") < 1.3
    assert round(against_base(sooner, 2025, 2025, name="total_revenue"), 2) == 0.91
    assert round(against_base(sooner, 2003, 2016)) == 2
    assert against_base(sooner, 1990, 1999) < 0.7
    alone = preset("limits-alone")
    assert round(1 / against_base(alone, 2003, 2016)) == 6
    assert mean(alone, 2003, 2016, "season") < 0.1
    known = preset("if-they-had-known", end_year=2050)
    assert years_of(known["canary_rebuilding"]) == list(range(2000, 2035))
    assert against_base(known, 2017, 2024) < 0.5


def test_every_corner_of_the_levers_is_sound_to_2100():
    ends = [MODEL.settings[name].slider[:2] for name in LEVERS]
    ends[LEVERS.index("quota")] = (0, 12_000, None)
    corners = dict(zip(LEVERS, zip(*itertools.product(*ends), strict=True), strict=True))
    run = MODEL.run({**corners, "end_year": 2100}, list(plain_loop(BASE.settings)))
    assert run.runs == 768
    assert [name for name, v in run.items() if not (np.isfinite(v) & (v >= 0)).all()] == []


@pytest.mark.parametrize("seed", range(30))
def test_a_plain_loop_gives_the_same_run(seed):
    random = np.random.default_rng(seed)
    of_luck = ("noise", "assessment", "outlook", "_quota")
    settings = {
        name: random.choice(one.positions())
        for name, one in MODEL.settings.items()
        if getattr(one, "slider", None) and not any(word in name for word in of_luck)
        if random.random() < 0.5
    }
    dates = ("policy_start", "limits_year", "law_year", "year_classes_until", "beliefs_until")
    settings |= {name: random.integers(1980, 2026) for name in dates if random.random() < 0.5}
    run = MODEL.run({**settings, "quota_mode": random.choice(["cap", "fixed"]), "end_year": 2060})
    for name, expected in plain_loop(run.settings).items():
        np.testing.assert_allclose(run[name][0], expected, rtol=1e-8, atol=1e-7, err_msg=name)


def test_the_step_of_a_year_cannot_be_changed():
    with pytest.raises(InputError, match="no rockfish-2025 setting called 'time_step'"):
        MODEL.run({"time_step": 0.5})


def test_a_weak_stocks_quota_is_its_limit_from_the_policys_start():
    run = MODEL.run({"canary_quota": 50, "policy_start": 2018, "trip_limit_effectiveness": 1})
    assert (run["canary_limit"][0, :38] == BASE["canary_limit"][0, :38]).all()
    np.testing.assert_allclose(run["canary_catch"][0, 38:], 50)


def futures(count=400, **settings):
    return MODEL.run(
        in_futures(
            MODEL, {"end_year": 2050, "luck_from": 2026, **settings}, "all", seeds_after(0, count)
        )
    )


def test_every_future_has_the_same_past_until_hindsight_ends():
    many = futures()
    for name in ("harvest", "abc", "biomass", "widow_status", "canary_status", "jobs"):
        assert (many[name][:, :47] == MODEL.run({"end_year": 2026})[name]).all(), name
        assert many[name][:, -1].std() > 0
    assert many["biomass"][:, 47].std() > 0


def test_a_different_past_has_luck_on_top_of_hindsight():
    many, real = futures(2000, luck_from=1980), MODEL.run({"end_year": 2050})
    for name in ("widow_year_class", "canary_misreading"):
        assert many[name][:, 25].std() > 0.05
        assert many[name][:, 25].mean() == pytest.approx(real[name][0, 25], rel=0.04)


def test_luck_takes_the_place_of_hindsight_that_is_switched_off():
    classes, beliefs = futures(20, year_classes_until=1999), futures(20, beliefs_until=1999)
    assert years_of(np.ptp(classes["widow_year_class"], axis=0)[None])[0] == 2000
    assert years_of(np.ptp(beliefs["widow_misreading"], axis=0)[None])[0] == 2000
    assert years_of(np.ptp(beliefs["widow_year_class"], axis=0)[None])[0] == 2026


@pytest.mark.parametrize(("part", "spread"), [("year_class", 0.4), ("misreading", 0.2)])
def test_each_stock_has_its_own_luck_which_keeps_the_mean(part, spread):
    names = [f"{one}_{part}" for one in SPECIES]
    luck = {**MODEL.about.uncertainty.luck, "seed": np.arange(4000), "end_year": 2030}
    run = MODEL.run(luck, names)
    draws = np.array([run[name][:, -1] for name in names])
    assert draws.mean(axis=1) == pytest.approx(1, abs=0.025)
    assert np.log(draws).std(axis=1) == pytest.approx(spread, rel=0.05)
    np.testing.assert_allclose(np.corrcoef(draws), np.eye(3), atol=0.05)


def test_the_seed_matters_only_where_luck_can_act():
    for since, end, matters in ((2026, 2025, False), (2026, 2030, True), (1980, 2025, True)):
        lucky = {"recruitment_noise": 0.4, "luck_from": since, "end_year": end}
        one, two = (MODEL.run({**lucky, "seed": n}) for n in (1, 2))
        assert MODEL.about.has_luck(one.settings) == matters
        assert (one["biomass"] != two["biomass"]).any() == matters


_YELLOWTAIL, _WIDOW = "yellowtail_rockfish_assessment_2025", "widow_rockfish_assessment_2025"
_CANARY, _INPUTS = "canary_rockfish_assessment_2023", "rockfish_2025_inputs"
TABLES = [
    (record.YELLOWTAIL_CATCH, _YELLOWTAIL, "total_catch_t"),
    (record.YELLOWTAIL_BIOMASS, _YELLOWTAIL, "biomass_age4plus_t"),
    (SHARE_OF_UNFISHED, _YELLOWTAIL, "fraction_unfished"),
    (record.WIDOW_STATUS, _WIDOW, "fraction_unfished"),
    (record.WIDOW_CATCH, _WIDOW, "total_catch_t"),
    (record.WIDOW_LIMIT, "canary_widow_limits", "widow_acl_t"),
    (record.CANARY_STATUS, _CANARY, "fraction_unfished"),
    (record.CANARY_CATCH, _CANARY, "total_catch_t"),
    (record.CANARY_LIMIT, "canary_widow_limits", "canary_acl_t"),
    (hindsight.YELLOWTAIL_YEAR_CLASSES, _INPUTS, "yellowtail_year_class"),
    (hindsight.WIDOW_YEAR_CLASSES, _INPUTS, "widow_year_class"),
    (hindsight.CANARY_YEAR_CLASSES, _INPUTS, "canary_year_class"),
    (hindsight.WIDOW_BELIEFS, _INPUTS, "widow_belief"),
    (hindsight.CANARY_BELIEFS, _INPUTS, "canary_belief"),
]


def source_rows(folder, file):
    with (folder / "data" / f"{file}.csv").open(encoding="utf-8") as lines:
        return {int(row["year"]): row for row in csv.DictReader(lines)}


@pytest.mark.parametrize(("ours", "file", "column"), TABLES, ids=[f"{f}-{c}" for _, f, c in TABLES])
def test_our_tables_are_those_of_the_sources(source_data, ours, file, column):
    rows = source_rows(source_data, file)
    theirs = {y: float(row[column]) for y, row in rows.items() if row[column] and 1980 <= y <= 2025}
    assert ours == pytest.approx(theirs, abs=5e-5)


def test_the_error_in_revenue_that_its_limits_quote(source_data):
    rows = source_rows(source_data, "rockfish_landings_revenue")
    real = {y: sum(float(row[f"{s}_revenue_usd"]) for s in SPECIES) for y, row in rows.items()}
    assert round(error(BASE, "revenue", real)) == 38
