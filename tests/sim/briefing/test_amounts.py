"""How values are printed in a briefing's columns and sentences."""

from dataclasses import replace

import pytest

from sim.analysis.indicators import indicators
from sim.briefing.amounts import in_a_column, in_a_range
from sim.models import MODELS

MEASURES = indicators(MODELS["schaefer"], {})
REBUILD = MEASURES["years_to_rebuild"]


@pytest.mark.parametrize(
    ("years", "cell", "words"),
    [
        (0, "0", "0 years"),
        (0.03, "0.1", "0.1 years"),
        (0.375, "0.4", "0.4 years"),
        (1, "1", "1 year"),
        (7.125, "7.1", "7.1 years"),
        (REBUILD.never, "not by the end", "not by the end"),
    ],
)
def test_years_go_to_a_tenth_and_are_zero_only_if_they_are(years, cell, words):
    assert (in_a_column(REBUILD, years), REBUILD.shown(years)) == (cell, words)


@pytest.mark.parametrize(
    ("unit", "low", "high", "words"),
    [
        ("t a year", 4430, 5000, "4,430 to 5,000 t a year"),
        ("t a year", 4430, 4430.1, "4,430 t a year"),
        ("t", 1.2e6, 1.5e6, "1.2 to 1.5 million t"),
        ("$ a year", 1.2e6, 1.5e6, "$1.2 to $1.5 million a year"),
        ("$", 9e5, 1.5e6, "$900,000 to $1.5 million"),
        ("share", 0.2, 0.3, "20% to 30%"),
    ],
)
def test_a_range_says_once_what_its_ends_share(unit, low, high, words):
    assert in_a_range(replace(MEASURES["mean_catch"], unit=unit), low, high) == words
