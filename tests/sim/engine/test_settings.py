import numpy as np
import pytest

import sim
from sim.models import MODELS
from sim.text.messages import Digits, sentences
from sim.text.numbers import amount
from tests.pseudo_locale import english_in
from tests.translated_text import english_left, refusal_of


def setting(name, value):
    return sim.run("rockfish-2003", end_year=1981, **{name: value}).settings[name]


@pytest.mark.parametrize(
    ("name", "typed", "meant"),
    [
        ("bmsy", "0,4", 0.4),
        ("bmsy", "40%", 0.4),
        ("bmsy", " 37,5 % ", 0.375),
        ("bmsy", ".45", 0.45),
        ("bmsy", "0,400", 0.4),
        ("trip_limit_effectiveness", "1,095", 1.095),
        ("quota", "4,000", 4000),
        ("quota", "4\u202f000 t", 4000),
        ("quota", "4.000,5", 4000.5),
        ("quota", "4k", 4000),
        ("quota", "None", None),
        ("mrt", "3 yr", 3),
        ("price", "$0.50", 0.5),
        ("initial_mature", "27 million", 27e6),
        ("initial_mature", "27.000.000", 27e6),
        ("initial_mature", "2.7E7", 27e6),
        ("time_step", "1/8", 0.125),
        ("fishing", "OFF", False),
        ("ocean_form", " Listing", "listing"),
        ("el_nino_curve", "1980: 0,9; 2000:1;", ((1980, 0.9), (2000, 1))),
        ("mrt", np.float32(2), 2),
    ],
)
def test_typed_values_are_understood(name, typed, meant):
    assert setting(name, typed) == meant


@pytest.mark.parametrize(
    "value",
    [1.5, -1, np.nan, np.inf, "nan", "abc", "", "0.4.1", "1/0", None, True, {}, 1j, 10**5000,
     [0.4, np.nan], np.array([0.4, 2]), ["a"], [[0.4]]],
    ids=range(18),
)  # fmt: skip
def test_a_bad_number_gets_the_range(value):
    with pytest.raises(sim.InputError, match="from 0 to 1"):
        setting("bmsy", value)


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"bmsi": 0.4}, "did you mean bmsy"),
        ({"mortality": 0.1}, "natural_mortality"),
        ({"quota": "40%"}, "from 0 to 100,000"),
        ({"quota": "4000 kg"}, "t a year"),
        ({"fishing": "maybe"}, "true or false"),
        ({"quota_mode": "hard"}, "cap or fixed"),
        ({"end_year": 1970}, "from 1981 to 2200"),
        ({"end_year": 2000.5}, "whole number"),
        ({"end_year": [2000, 2010]}, "one value for the whole batch"),
        ({"time_step": 0.3}, "a year divided by a whole number"),
        ({"time_step": 0}, "a year divided by a whole number"),
        ({"mrt": [1, 2], "bmsy": [0.3, 0.4, 0.5]}, "equally long"),
        ({"mrt": []}, "empty"),
        ({"mrt": np.ones((2, 2))}, "flat list"),
        ({"series": ["harvets"]}, "did you mean harvest"),
        ({"el_nino_curve": [(1990, 1), (1985, 1)]}, "Point 2 .* out of order"),
        ({"el_nino_curve": [(1990, 1), (1995, np.nan)]}, "Point 2 .* from 0.1 to 1.5"),
        ({"el_nino_curve": [(1990, 1)]}, "2 to 200 points"),
        ({"mrt": np.ones(1_000_000)}, "limit is 2 GB, so run at most"),
        ({"mrt": np.broadcast_to(1.0, 10**12)}, "too large for memory"),
        ({"seed": range(10**30)}, "too large for memory"),
    ],
)
def test_bad_input_names_the_way_out(settings, message):
    with pytest.raises(sim.InputError, match=message):
        sim.run("rockfish-2003", **settings)


def test_an_unknown_model_gets_the_nearest():
    with pytest.raises(sim.InputError, match="did you mean rockfish-2003"):
        sim.run("rockfish2003")


@pytest.mark.parametrize(
    ("number", "unit", "text"),
    [
        (112_307_868, "$", "$112 million"),
        (-30_000, "$ a year", "-$30,000 a year"),
        (13_632.7, "t", "13,633 t"),
        (1e-12, "vessels", "0 vessels"),
        (0.376, "share", "38%"),
    ],
)
def test_amounts_read_plainly(number, unit, text):
    assert amount(number, unit) == text


@pytest.mark.slow
@pytest.mark.parametrize("model", MODELS.values(), ids=MODELS)
def test_every_setting_and_its_refusal_can_be_translated(pseudo_locale, model):
    for one in model.settings.values():
        typed = set(english_in(" ".join(getattr(one, "options", ()))))
        texts = (one.label, one.help, one.source, one.group, one.expected())
        assert english_left(sentences(*texts, refusal_of(one.check, 1j))) <= typed


@pytest.mark.parametrize(
    ("name", "typed"),
    [
        *(("el_nino_curve", one) for one in ("1990:1; 1985:1", "1990:1; 1995:9", "1990:1; 1995")),
        *(("imposed_catch", one) for one in ("1990:-1", "1:1", "1990:1; 1990:2", "1990:1:1")),
        ("imposed_catch", "1990:1;" * 1001),
    ],
    ids=range(8),
)
def test_a_bad_point_or_row_can_be_translated(pseudo_locale, name, typed):
    assert not english_left(refusal_of(MODELS["rockfish-2003"].settings[name].check, typed))


def test_a_value_is_typed_back_in_english_and_read_in_any_language(pseudo_locale):
    quota = MODELS["rockfish-2003"].settings["quota"]
    assert type(quota.show(1234.5)) is str
    assert isinstance(quota.brief(1234.5), Digits)
    assert (english_left(quota.show(None)), english_left(quota.brief(None))) == ({"none"}, set())
