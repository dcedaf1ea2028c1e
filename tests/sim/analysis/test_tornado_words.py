"""The tornado's words, against its own table."""

import numpy as np
import pytest

from sim.analysis.sensitivity import TORNADO, options_for
from sim.analysis.work import unwatched
from sim.models import MODELS
from sim.scenarios import timing

MIXED = timing.from_now(timing.opening(MODELS["rockfish-2025"]))


@pytest.mark.parametrize("outcome", ["mean_catch", "mean_revenue", "final_status"])
def test_each_number_whose_effect_turns_is_named(outcome):
    found = TORNADO.plan([MIXED.changed({"bmsy": 0.3})], {"outcome": outcome}).do(unwatched)
    said = found.report[0].text.partition("matters most")[2]
    for name, effect in found["effects"].items():
        steps = np.diff(effect["outcomes"])
        assert (MIXED.model.settings[name].label in said) == (steps.min() < 0 < steps.max())


def test_the_form_owns_up_to_a_range_that_is_cut_short():
    vary = next(one for one in options_for(MIXED) if one.name == "vary")
    assert vary.default["steepness"][1] < 1.5 * MIXED.value("steepness")
    assert "or as far as is valid" in vary.help
