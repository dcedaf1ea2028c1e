"""What is said beside the mixed fishery's levers is true, and no idle lever goes unexplained."""

import re

import numpy as np
import pytest

from sim.models import MODELS
from sim.spec.model import BASELINE
from tests.sim.models.mixed_fishery_loop import LEVERS

MODEL = MODELS["rockfish-2025"]
CATCHES = ["harvest", "widow_catch", "canary_catch"]
FELT = [*CATCHES, "vessels", "jobs", "revenue", "biomass", "widow_status", "canary_status"]
SHOWN = [*FELT, "abc", "widow_limit", "canary_limit", "season", "cpue", "choke", "closed"]
NOW = {"policy_start": 2026, "end_year": 2050}


def said(**settings):
    return MODEL.remarks_on(MODEL.run(settings))


def random_settings(seed):
    random = np.random.default_rng(seed)
    settings = {}
    for name in LEVERS:
        stops = MODEL.settings[name].positions()
        if random.random() < 0.4:
            settings[name] = random.choice(stops if random.random() < 0.7 else stops[:1])
    rare = {
        "law_year": [1990, 2100], "limits_year": [2100], "beliefs_until": [1979],
        "quota_mode": ["fixed"], "recruitment_noise": [0.4], "assessment_error": [0.2],
        "canary_quota": [100, 1200], "deepest_cut": [0.2, 1], BASELINE: [{"avoidance": 0.3}],
    }  # fmt: skip
    settings |= {name: random.choice(v) for name, v in rare.items() if random.random() < 0.12}
    start, end = random.choice(
        [(1980, 2025), (1980, 2050), (2026, 2050), (2026, 2050), (2015, 2030), (2026, 2025),
         (2026, 2026), (2026, 2028), (1980, 1995)]
    )  # fmt: skip
    return settings | {"policy_start": start, "end_year": end, "seed": seed}


def differ(run, others, series):
    return any(np.abs(others[one] - run[one]).max() > 1e-6 for one in series)


def moves_a_catch(run, settings, name, values):
    return differ(run, MODEL.run({**settings, name: values}, CATCHES), CATCHES)


def numbers_in(sentence):
    return [float(one.replace(",", "")) for one in re.findall(r"\d[\d,]*(?:\.\d+)?", sentence)]


def plan_years(run):
    planned = (run["widow_rebuilding"][0] + run["canary_rebuilding"][0]) > 0
    return planned & (run.years >= run.settings["policy_start"])


@pytest.mark.slow
def test_a_lever_is_called_idle_exactly_when_it_is():
    caught = set()
    for settings in map(random_settings, range(100)):
        run = MODEL.run(settings)
        idle = MODEL.idle_in(run)
        for name in LEVERS:
            others = MODEL.run({**settings, name: MODEL.settings[name].positions()}, SHOWN)
            assert (name in idle) != differ(run, others, FELT), (name, settings)
            if idle.get(name, "").startswith("Does nothing"):
                assert not differ(run, others, SHOWN), (name, settings)
        caught |= set(idle)
    assert caught >= set(LEVERS)


@pytest.mark.slow
def test_each_surprise_is_true_of_its_run():
    seen = set()
    targets = [{"bmsy": target} for target in MODEL.settings["bmsy"].positions()]
    for settings in [*map(random_settings, range(200)), *targets]:
        run = MODEL.run(settings)
        remarks, years = MODEL.remarks_on(run), plan_years(run)
        for name in ("bmsy", "rebuilding_strictness"):
            if flat := re.search(r"No catch changes from \S+ to \S+", remarks.get(name, "")):
                low, high = numbers_in(flat[0])
                assert low <= run.settings[name] <= high
                assert not moves_a_catch(run, settings, name, np.linspace(low, high, 23))
                seen.add(name)
        if bargain := re.search("buys canary little.*", remarks.get("rebuilding_strictness", "")):
            *_, points, lax, strict = numbers_in(bargain[0])
            ends = MODEL.run({**settings, "rebuilding_strictness": [0, 1]})
            assert 100 * np.ptp(ends["canary_status"], axis=0).max() <= points <= 3
            assert ends["harvest"][:, years].mean(axis=1).round().tolist() == [lax, strict]
            seen.add("bargain")
        if "raises" in remarks.get("closed_area", ""):
            more = MODEL.run({**settings, "closed_area": run.settings["closed_area"] + 0.01})
            for name in ("harvest", "season"):
                assert more[name][0, years].sum() > run[name][0, years].sum()
            seen.add("closing")
        if jump := re.search("jumpy.*", remarks.get("bmsy", "")):
            here, there, target = numbers_in(jump[0])
            both = MODEL.run({**settings, "bmsy": [run.settings["bmsy"], target]})
            assert both["widow_rebuilding"].sum(axis=1).tolist() == [here, there]
            assert abs(target - run.settings["bmsy"]) == pytest.approx(0.01)
            seen.add("jump")
        quota = remarks.get("quota", "")
        if "never" in quota and run.settings["quota_mode"] == "cap":
            assert not moves_a_catch(run, settings, "quota", [None])
            seen.add("slack")
        if "whole fleet" in quota:
            looser = MODEL.run({**settings, "quota": run.settings["quota"] + 1})
            for name in ("widow_catch", "canary_catch"):
                gaps = looser[name][0] - run[name][0]
                assert gaps[np.abs(gaps) > 1e-9][0] > 0
            seen.add("quota")
    assert len(seen) == 7


def test_surprises_are_explained_once_their_lever_moves():
    assert not said(end_year=2050).keys() & set(LEVERS)
    assert said(closed_area=0.85)["closed_area"].startswith("Closing a little more raises")
    assert "buys canary little" in said(rebuilding_strictness=1)["rebuilding_strictness"]
    assert "12 years here, against 9 at a target of 0.4." in said(bmsy=0.41)["bmsy"]
    assert "from 0 to 0.61." in said(rebuilding_strictness=0.3)["rebuilding_strictness"]


@pytest.mark.parametrize("interval", range(1, 7))
def test_a_missed_widow_plan_is_explained_only_when_it_is_missed(interval):
    remark = said(abc_interval=interval).get("abc_interval", "")
    is_missed = not MODEL.run({"abc_interval": interval})["widow_rebuilding"].any()
    assert ("never declared overfished" in remark) == is_missed
    assert is_missed or interval not in (4, 5)


def test_closures_are_not_said_to_raise_the_catch_when_no_limit_stops_the_fleet():
    assert "closed_area" not in said(rebuilding_strictness=0, closed_area=0.85)


def test_starting_now_with_no_plan_in_force():
    remarks = said(**NOW)
    for name in ("closed_area", "rebuilding_strictness"):
        assert "no stock has a rebuilding plan from 2026 on" in remarks[name]


def test_a_quota_waits_for_enforcement():
    assert "no catch before 1984" in said(quota=2000)["quota"]
    assert "1984" not in said(quota=2000, **NOW)["quota"]


@pytest.mark.parametrize("fish", ["widow", "canary"])
def test_a_weak_stocks_quota_says_when_it_loosens_the_rules_limit(fish):
    lever = f"{fish}_quota"
    assert "may be lower than the slider" in MODEL.settings[lever].help
    by_rule = MODEL.run(NOW)
    limit = by_rule[f"{fish}_limit"][0, by_rule.years == 2026].item()
    loose = said(**NOW, **{lever: limit + 1})[lever]
    assert f"first in 2026, when the rule would allow only {int(limit):,} t" in loose
    assert "first in 2026" not in said(**NOW, **{lever: limit - 1}).get(lever, "")
    for quota in (0, None):
        assert "loosens" not in said(**NOW, **{lever: quota}).get(lever, "")
