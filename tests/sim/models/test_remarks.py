"""A control that is said to do nothing does nothing, and Dudley's idle controls all say so."""

import numpy as np
import pytest

from sim.engine.settings.curves import Curve
from sim.engine.settings.kinds import Choice, Switch
from sim.engine.settings.tables import TableSetting
from sim.models import MODELS
from sim.scenarios.presets import presets_of
from tests.changed_settings import CASES

SCENARIOS = CASES + [
    (m.id, dict(p.settings)) for m in MODELS.values() for p in presets_of(m).values()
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


def said_to_be_idle(model, settings):
    remarks = model.remarks_on(model.run(settings))
    return {name for name, remark in remarks.items() if remark.startswith("Does nothing")}


@pytest.mark.slow
@pytest.mark.parametrize(("model", "settings"), SCENARIOS, ids=range(len(SCENARIOS)))
def test_what_is_called_idle_is_idle(model, settings):
    model = MODELS[model]
    assert [n for n in said_to_be_idle(model, settings) if moves_anything(model, settings, n)] == []


@pytest.mark.parametrize("preset", ["boom-and-bust", "textbook", "good-years", "lobby"])
def test_what_is_idle_is_called_idle(preset):
    model = MODELS["dudley"]
    settings = presets_of(model)[preset].settings
    unflagged = (
        set(model.settings) - set(model.remarks_on(model.run(settings))) - {"end_year", "time_step"}
    )
    assert [name for name in sorted(unflagged) if not moves_anything(model, settings, name)] == []
