"""Tables and figures come back from JSON as they were, or not at all."""

import json
from typing import get_args

import numpy as np
import pytest

from sim.report import parts, stored
from sim.report.parts import Column, Figure, Table
from sim.text import languages
from sim.text.errors import InputError
from sim.text.messages import msg
from sim.text.translation import translated

X = np.array([2000, 2001])
LAYERS = [
    parts.Line("Line", X, [1.5, np.nan], 1.0, dashed=True),
    parts.Dots("Dots", X, X, 1, names=["a", "b"]),
    parts.Band("", X, X - 1, X + 1, "baseline"),
    parts.Bars("Bars", X, X),
    parts.Stack(["a"], X, [X]),
    parts.Heat("t", X, [1], [X]),
    parts.Upright("Now", np.int64(2000)),
    parts.HorizontalBars("Lower", ["a", "b"], X, interval=[X, X]),
    parts.States(["a"], ["b"], X, [[0, 0]]),
    parts.Quadrants(),
]
FIGURE = Figure("all", "All", "", "t", LAYERS, x_range=(2000, 2001))
COLUMNS = [Column(msg("Year"), plain=True), Column("Chance", "share", decimals=1)]
TABLE = Table("risk", "Risk", COLUMNS, [[2000, np.float64(0.25)], ["All", None]])


def through_a_browser(value):
    """It has one kind of number, and no NaN."""
    text = json.dumps(stored.to_json(value), allow_nan=False)
    return json.loads(
        text, parse_float=lambda one: float(one) if float(one) % 1 else int(float(one))
    )


def test_every_kind_of_layer_comes_back():
    assert {type(one) for one in LAYERS} == {*get_args(parts.Layer)}
    figure = stored.from_json(Figure, through_a_browser(FIGURE))
    assert figure.x_range == (2000, 2001)
    for before, after in zip(LAYERS, figure.layers, strict=True):
        assert type(after) is type(before)
        np.testing.assert_equal(vars(after), vars(before))
    assert [type(one.tone) for one in figure.layers[:2]] == [float, int]


def test_text_is_translated_and_a_unit_still_knows_what_it_is(pseudo_locale):
    assert stored.from_json(Table, through_a_browser(TABLE)) == TABLE
    with languages.using(pseudo_locale):
        year, chance = stored.from_json(Table, through_a_browser(TABLE)).columns
        assert year.label == translated(msg("Year")) != "Year"
    assert chance.is_share


def test_text_that_no_word_file_could_hold_is_mended():
    data = through_a_browser(TABLE) | {"title": "a\0b\ud800c"}
    assert stored.from_json(Table, data).title == "a b c"


@pytest.mark.parametrize(
    "change",
    [
        {"type": "Figure"},
        {"title": 5},
        {"rows": [[1]]},
        {"rows": [[1, [2]]]},
        {"rows": [[1, float("inf")]]},
        {"rows": [[1, 10**400]]},
        {"shown": [["a", "b"]]},
        {"columns": []},
        {"folded": "yes"},
    ],
)
def test_a_damaged_table_is_refused(change):
    with pytest.raises(InputError, match="damaged"):
        stored.from_json(Table, through_a_browser(TABLE) | change)


@pytest.mark.parametrize("x", [[1], [[1, 2]], [1, [2]], ["a", "b"], None, [1, float("inf")]])
def test_a_layer_whose_parts_do_not_match_is_refused(x):
    data = through_a_browser(FIGURE)
    for layer in (one for one in data["layers"] if "x" in one):
        with pytest.raises(InputError, match="damaged"):
            stored.from_json(Figure, data | {"layers": [layer | {"x": x}]})


def test_size_is_limited():
    many = np.zeros(stored.MOST_VALUES // 2)
    with pytest.raises(InputError, match="too large to keep"):
        stored.from_json(
            Figure, stored.to_json(Figure("", "", "", "", [parts.Line("", many, many)]))
        )
    with pytest.raises(InputError, match="too large to keep"):
        stored.from_json(Table, stored.to_json(TABLE) | {"caption": "x" * stored.MOST_LETTERS})
