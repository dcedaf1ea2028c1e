import math
import tomllib

import pytest
import tomli_w

from sim import InputError
from sim.stats.assessment.choices import choose, from_document


def test_flags_and_python_values_make_the_same_choices():
    typed = choose("state-space", " Fox", ["R = 0,2 : 0,8", "k=40,000:1e6"], "Very low", 7)
    given = choose("state-space", 1, {"k": (40000, 1e6), "r": [0.2, 0.8]}, "very-low", 7)
    assert typed == given
    assert hash(typed) == hash(given)


@pytest.mark.parametrize("resilience", [None, "low"])
def test_choices_come_back_from_a_file(resilience):
    choices = choose("catch-only", 1.188, ["stock_1990=0.1:0.4", "catch=1:1"], resilience, 9)
    assert from_document(tomllib.loads(tomli_w.dumps(choices.to_document()))) == choices


@pytest.mark.parametrize(
    "document",
    [None, [], {}, {"method": "state-space", "colour": 1}, {"method": "state-space", "priors": 3}],
)
def test_a_damaged_document_is_refused(document):
    with pytest.raises(InputError, match="damaged"):
        from_document(document)


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"method": "statespace"}, "did you mean state-space"),
        ({"shape": 0}, "schaefer, fox or a number"),
        ({"shape": "pella"}, "schaefer, fox or a number"),
        ({"shape": math.nan}, "schaefer, fox or a number"),
        ({"shape": True}, "schaefer, fox or a number"),
        ({"resilience": "medum"}, "did you mean medium"),
        ({"seed": -1}, "whole number"),
        ({"seed": 1.5}, "whole number"),
        ({"priors": ["r"]}, "NAME=LOW:HIGH"),
        ({"priors": ["r=0.2"]}, "two numbers"),
        ({"priors": ["r=0.2:fast"]}, "two numbers"),
        ({"priors": {"r": (0.2, math.inf)}}, "two numbers"),
        ({"priors": {"k": (1, 10**400)}}, "two numbers"),
        ({"priors": ["r=0.8:0.2"]}, "lower end first"),
        ({"priors": ["r=0:0.5"]}, "between 0.001 and 5"),
        ({"priors": ["k=-5:100"]}, "must lie between"),
        ({"priors": ["r=0.3:0.3"]}, "give r a range"),
        ({"priors": ["r=0.3:0.30001"]}, "too narrow"),
        ({"priors": ["stock_last=0.4:0.4"]}, "give stock_last a range"),
        ({"priors": ["stock_last=20:60"]}, "share of the unfished stock"),
        ({"priors": ["r=0.1:0.2", "r=0.2:0.3"]}, "twice"),
        ({"priors": ["k=1:2", "msy=1:2"]}, "not both"),
        ({"priors": ["stok_last=0.1:0.2"]}, "did you mean stock_last"),
        ({"method": "catch-only", "priors": ["stock_first=1:1"]}, "give stock_first a range"),
        ({"method": "catch-only", "priors": ["stock_first=0.6:1.6"]}, "between 0.001 and 1,"),
        ({"method": "catch-only", "priors": ["index_sd=0.1:0.2"]}, "uses no index"),
    ],
)
def test_a_bad_choice_is_refused_in_plain_words(options, words):
    with pytest.raises(InputError, match=words):
        choose(**{"method": "state-space", **options})
