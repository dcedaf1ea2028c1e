"""What holds for every model, wherever its controls are put."""

import json

import numpy as np
import pytest
from hypothesis import given, reject
from hypothesis import strategies as st

from layouts.pages.explore.page import show_run
from sim.engine.settings.curves import Curve
from sim.engine.settings.kinds import Choice, Number, Switch
from sim.engine.settings.tables import TableSetting
from sim.models import MODELS
from sim.scenarios.links import to_link
from sim.scenarios.scenario import Scenario
from sim.text.errors import InputError
from tests.changed_settings import BUSY

every_model = pytest.mark.parametrize("model", MODELS.values(), ids=MODELS)


def values_of(setting):
    if isinstance(setting, Switch):
        return st.booleans()
    if isinstance(setting, Choice):
        return st.sampled_from(list(setting.options))
    if isinstance(setting, Curve):
        xs = [x for x, _ in setting.default]
        heights = st.lists(st.sampled_from(setting.valid), min_size=len(xs), max_size=len(xs))
        return heights.map(lambda ys: list(zip(xs, ys, strict=True)))
    if isinstance(setting, TableSetting):
        return st.sampled_from([setting.default, BUSY.get(setting.name, setting.default)])
    if setting.name == "time_step":
        return st.sampled_from([setting.valid[1], setting.default, 0.2])
    if setting.name == "end_year":
        return st.sampled_from([setting.valid[0], setting.default])
    stops = setting.positions()
    return st.sampled_from([*setting.valid, *stops[:1], *stops[-2:], *stops[::7]])


def any_settings(model):
    return st.fixed_dictionaries({}, optional={n: values_of(s) for n, s in model.settings.items()})


def assert_sound(model, result):
    for name, values in result.items():
        assert np.isfinite(values).all(), name
    for stock in getattr(model, "stocks", ()):
        assert stock.floor is None or result[stock.name].min() >= 0, stock.name
    assert not model.about.roles.catch or result[model.about.roles.catch].min() >= 0


@pytest.mark.slow
@every_model
def test_every_position_of_every_slider(model):
    for name, setting in model.settings.items():
        if isinstance(setting, Number) and setting.slider:
            assert_sound(model, model.run({name: setting.positions()}))


@pytest.mark.slow
@every_model
@pytest.mark.parametrize("reach", ["slider", "valid"])
def test_corners_of_the_ranges_together(model, reach):
    random = np.random.default_rng(1)
    corners = {
        name: random.choice([*getattr(setting, reach)[:2]], 300)
        for name, setting in model.settings.items()
        if isinstance(setting, Number) and setting.slider
    }
    for low, high in (("price_floor", "price_ceiling"), ("scarce_landings", "glut_landings")):
        if low in corners:
            corners[high] = np.maximum(corners[high], 2)
            corners[low] = np.minimum(corners[low], corners[high] - 1)
    for name, setting in model.settings.items():
        if isinstance(setting, Switch) and setting.per_run:
            corners[name] = random.random(300) < 0.5
    # A hundred at a time, as the finest steps make long runs.
    for part in np.split(np.arange(300), 3):
        assert_sound(model, model.run({name: values[part] for name, values in corners.items()}))


def test_a_switch_that_holds_for_a_whole_batch_refuses_a_list():
    with pytest.raises(InputError, match="one value for the whole batch"):
        MODELS["flounder"].run({"from_assessment": [True, False]})


@pytest.mark.slow
@every_model
@given(data=st.data())
def test_any_settings_give_a_sound_run_and_a_drawable_page(model, data):
    try:
        scenario = Scenario(model).changed(data.draw(any_settings(model)))
    except InputError:
        assert model.id == "flounder", "only its settings can contradict one another"
        reject()
    assert_sound(model, scenario.run())
    reply, outcomes, *_ = show_run({"link": to_link(scenario), "pins": [], "revision": 1})
    json.dumps(reply, allow_nan=False)
    assert set(reply["figures"]) >= {chart.name for chart in model.about.charts}
    assert "nan" not in str(outcomes).lower()


@every_model
def test_everything_is_explained(model):
    assert set(model.about.levers) <= {n for n, s in model.settings.items() if s.lever}
    for setting in model.settings.values():
        assert setting.help.endswith(".") and setting.source, setting.name
    for series in model.series.values():
        assert series.meaning.endswith(".") and series.unit and series.source, series.name
    for remark in model.about.remarks:
        assert set(remark.settings) <= set(model.settings)
