import random
from dataclasses import replace
from itertools import permutations

import pytest

from sim.models import MODELS
from sim.scenarios import timing
from sim.scenarios.family import moved_to
from sim.scenarios.presets import get_preset
from sim.scenarios.scenario import Scenario

FAMILY = OLD, MIDDLE, NEW = [MODELS[f"rockfish-{year}"] for year in (2003, 2007, 2025)]
SIX = NEW.about.levers[:6]


def through(scenario, *models):
    held = {}
    for model in models:
        move = moved_to(scenario, model, held)
        scenario, held = move.scenario, move.held
    return move


@pytest.mark.parametrize(("source", "target"), [*permutations(FAMILY, 2)], ids=lambda one: one.id)
def test_an_untouched_move_gives_the_models_own_run(source, target):
    move = through(timing.opening(source), target)
    assert move.scenario == timing.opening(target)
    assert bool(move.note) == (MIDDLE in (source, target))


def test_other_defaults_are_named():
    assert through(timing.opening(NEW), MIDDLE).note == (
        "At this model's own defaults: Management response time (MRT) 3; "
        "Trip-limit effectiveness 1."
    )


def test_any_walk_keeps_what_was_moved_and_comes_back_whole():
    chance = random.Random(13)
    for _ in range(60):
        source = chance.choice(FAMILY)
        sliders = [one for one in source.settings.values() if getattr(one, "slider", None)]
        chosen = [*map(source.setting, chance.sample(SIX, 3)), *chance.sample(sliders, 2)]
        start = timing.opening(source).changed(
            {one.name: chance.choice(one.positions()) for one in chosen}
            | {"end_year": chance.randint(2030, 2080), "policy_start": chance.randint(1980, 2025)}
        )
        start = timing.from_now(start) if chance.random() < 0.5 else start
        walk = chance.choices(FAMILY, k=chance.randint(1, 3))
        there = through(start, *walk).scenario
        for name in ("end_year", "policy_start"):
            assert there.value(name) == start.value(name)
        for name in start.policy.keys() & SIX:
            low, high = there.model.settings[name].valid
            if low <= start.value(name) <= high:
                assert there.value(name) == start.value(name)
        assert through(start, *walk, source).scenario == start


def test_a_value_that_is_the_other_models_default_survives():
    start = timing.opening(NEW).changed({"mrt": 3})
    assert through(start, MIDDLE, OLD).scenario.settings == {"mrt": 3}


def test_what_stays_behind_is_named():
    start = Scenario(OLD, "Mine").changed({"trip_limit_effectiveness": 1.1, "quota": 3000})
    move = through(start, NEW)
    assert move.scenario.policy == {"quota": 3000}
    assert move.note.startswith("Not carried over: Trip-limit effectiveness 1.1.")
    assert not move.scenario.title


def test_an_assumption_of_the_same_name_is_each_models_own():
    move = through(Scenario(OLD).changed({"natural_mortality": 0.2}), MIDDLE)
    assert not move.scenario.settings
    assert "Natural mortality 0.2" in move.note


def test_a_fixed_quota_stays_fixed():
    fixed = {"quota": 6000, "quota_mode": "fixed"}
    assert through(Scenario(OLD).changed(fixed), NEW).scenario.policy == fixed


def test_starting_now_restarts_a_papers_model_from_the_assessment():
    there = through(timing.from_now(timing.opening(NEW)), MIDDLE).scenario
    assert there == timing.from_now(Scenario(MIDDLE))


def test_a_title_goes_along_unless_it_is_a_presets():
    assert through(Scenario(OLD, "Mine"), NEW).scenario.title == "Mine"
    assert through(get_preset(OLD, "base"), NEW).scenario.title == ""


def test_a_calibration_is_said_to_stay_behind():
    calibrated = replace(Scenario(OLD).changed({"mrt": 5}), base={"mrt": 5})
    move = through(calibrated, NEW)
    assert not move.scenario.policy
    assert "own baseline stays behind" in move.note
