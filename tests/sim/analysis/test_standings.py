"""Telling a difference from noise, against scipy's tests and made-up futures."""

import numpy as np
import pytest
from scipy import stats

from sim.analysis.indicators import indicators
from sim.analysis.standings import Standing, differ
from sim.models import MODELS

MEASURES = indicators(MODELS["schaefer"], {})
LUCK = np.random.default_rng(1).normal(100, 20, (400, 100))


def test_options_that_differ_by_luck_alone_seldom_raise_an_alarm():
    alarms = [
        bool(Standing(MEASURES["mean_catch"], four).wins) for four in LUCK.reshape(-1, 4, 100)
    ]
    assert np.mean(alarms) <= 0.08


def test_it_is_the_paired_t_test():
    pairs = LUCK.reshape(-1, 2, 100) + np.array([[0], [5]])
    expected = [stats.ttest_rel(*pair).pvalue < 0.05 for pair in pairs]
    assert 20 < sum(expected) < 180
    assert [differ(*pair) for pair in pairs] == expected


@pytest.mark.parametrize(("collapses", "told"), [(4, False), (5, False), (6, True)])
def test_chances_use_the_exact_test(collapses, told):
    assert (stats.binomtest(0, collapses).pvalue < 0.05) == told
    assert differ(np.zeros(200), 1.0 * (np.arange(200) < collapses)) == told


def test_a_sure_but_trifling_gap_is_no_difference():
    assert not differ(LUCK[0], LUCK[0] + 1.5)
    assert differ(LUCK[0], LUCK[0] + 3)
    assert not differ(np.full(100, 1000.0), np.full(100, 1005.0))
    assert differ(np.full(100, 1000.0), np.full(100, 1020.0))


def test_ranks_leaders_and_reversals():
    each = [LUCK[0], LUCK[0] + 30, LUCK[0] + 30.1]
    more, less = (
        Standing(MEASURES["mean_catch"], each),
        Standing(MEASURES["catch_swing"], each),
    )
    assert (more.leaders, [*map(more.rank, range(3))]) == ([2, 1], [3, 1, 1])
    assert [more.comes_first([one]) for one in range(3)] == [0, 0, 1]
    assert less.leaders == [0]
    assert more.reverses(less) == [(2, 0), (1, 0)]
