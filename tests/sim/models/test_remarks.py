"""A control that is said to do nothing does nothing, and Dudley's idle controls all say so."""

import numpy as np
import pytest

from sim.engine.settings.curves import Curve
from sim.engine.settings.kinds import Choice, Switch
from sim.engine.settings.tables import TableSetting
from sim.models import MODELS
from sim.scenarios.presets import presets_of
from sim.text import languages
from sim.text.translation import translated
from tests.changed_settings import BUSY, CASES
from tests.pseudo_locale import english_in

SCENARIOS = CASES + [
    (m.id, dict(p.settings)) for m in MODELS.values() for p in presets_of(m).values()
]
# These reach the sentences that no preset does.
RARE = [
    ("flounder", BUSY),
    ("flounder", {"vessels_by_year": "1976:5", "quota_by_year": "1976:5000"}),
    ("flounder", {"fleet_rule": "follow_stock", "quota": 100_000}),
    ("flounder", {"fleet_rule": "open_access", "quota": 1000}),
    ("rockfish-2003", {"policy_start": 2010, "end_year": 2005}),
    ("rockfish-2003", {"quota": 50_000}),
    ("rockfish-2007", {"effort": 5}),
    *(("rockfish-2003", {"bmsy": target, "policy_start": 1980}) for target in (0.1, 0.6)),
    ("schaefer", {"quota": 1e6, "gear_gain": 0.5, "gear_start": 20, "gear_end": 10}),
    ("schaefer-open", {"quota": 1000}),
    ("schaefer-managed", {"quota": 100}),
    ("flounder", {"recruit_curve": "fitted"}),
    ("dudley", {"use_fixed_share": True, "fixed_share": 1}),
    ("dudley", {"gear_potential": 0, "background_uptake": 1}),
]


def other_values(setting, value):
    if isinstance(setting, Switch):
        return [not value]
    if isinstance(setting, Choice):
        return list(setting.options)
    if isinstance(setting, Curve):
        return [[(0, height), (1, height)] for height in setting.valid]
    if isinstance(setting, TableSetting):
        return [[[column.default for column in setting.columns]]]
    return [1, 2] if setting.slider is None else setting.slider[:2]


def moves_anything(model, settings, name):
    names = ["harvest", "revenue", *(outcome.series for outcome in model.about.outcomes)]
    before = model.run(settings, names)
    others = other_values(model.settings[name], before.settings[name])
    runs = (model.run({**settings, name: value}, names) for value in others)
    same_steps = (run for run in runs if len(run.years) == len(before.years))
    return any(not np.allclose(run[n], before[n], rtol=1e-9) for run in same_steps for n in names)


@pytest.mark.slow
@pytest.mark.parametrize(("model", "settings"), SCENARIOS, ids=range(len(SCENARIOS)))
def test_what_is_called_idle_is_idle(model, settings):
    model = MODELS[model]
    idle = model.idle_in(model.run(settings))
    assert [name for name in idle if moves_anything(model, settings, name)] == []


@pytest.mark.parametrize("preset", ["boom-and-bust", "textbook", "good-years", "lobby"])
def test_what_is_idle_is_called_idle(preset):
    model = MODELS["dudley"]
    settings = presets_of(model)[preset].settings
    unflagged = (
        set(model.settings) - set(model.remarks_on(model.run(settings))) - {"end_year", "time_step"}
    )
    assert [name for name in sorted(unflagged) if not moves_anything(model, settings, name)] == []


@pytest.mark.parametrize("model_id", MODELS)
def test_every_remark_can_be_translated(model_id, pseudo_locale):
    model = MODELS[model_id]
    cases = [settings for name, settings in SCENARIOS + RARE if name == model_id]
    runs = [model.run(settings) for settings in ({}, *cases)]
    said = {remark.say(run) for run in runs for remark in model.about.remarks} - {None}
    assert said or not model.about.remarks
    with languages.using(pseudo_locale):
        assert [sentence for sentence in said if english_in(translated(sentence))] == []
