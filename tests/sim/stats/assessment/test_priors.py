import numpy as np
import pytest
from scipy import stats

from sim import InputError
from sim.stats.assessment import catch_rules
from sim.stats.assessment.choices import STOCK_STATES, choose
from sim.stats.assessment.distributions import Spread
from sim.stats.assessment.problem import check, methods_for
from tests.sim.stats.assessment.fisheries import columns, fishery, simulated

DATA = simulated()
CATCH, INDEX = columns(DATA)


def priors(method, *typed, resilience="medium", data=DATA):
    return check(data, choose(method, priors=typed, resilience=resilience)).priors


def test_each_prior_says_whose_it_is():
    state_space = priors("state-space", "stock_2000=0.2:0.6", resilience=None)
    assert {name: one.source for name, one in state_space.items()} == {
        **dict.fromkeys(["r", "k", "stock_first", "catch", "process_sd", "index_sd"], "jabba"),
        "stock_2000": "user",
    }
    assert state_space["k"].median == pytest.approx(8 * max(CATCH))
    catch_only = priors("catch-only", "stock_2000=0.2:0.6")
    assert {name: one.source for name, one in catch_only.items()} == {
        "r": "resilience",
        "stock_2000": "user",
        **dict.fromkeys(["stock_first", "stock_last"], "cmsy"),
        **dict.fromkeys(["msy", "catch", "process_sd"], "cmsy++"),
    }


def test_a_prior_on_r_outranks_resilience():
    rate = priors("catch-only", "r=0.1:0.3", resilience="high")["r"]
    assert (rate.low, rate.high, rate.source) == (0.1, 0.3, "user")


def test_the_last_year_by_its_number_is_the_last_stock():
    assert priors("catch-only", "stock_2009=0.1:0.3") == priors("catch-only", "stock_last=0.1:0.3")


@pytest.mark.parametrize("method", ["state-space", "catch-only"])
def test_each_curve_holds_99_percent(method):
    for prior in priors(method).values():
        values, density = prior.curve()
        assert np.trapezoid(density, values) == pytest.approx(0.99, abs=0.005), prior.name


@pytest.mark.parametrize("ends", [(0.035, 0.102), (0.041, 0.233), (0.001, 3), (0.1, 0.1002)])
def test_a_range_of_an_sd_gives_its_inverse_gamma(ends):
    spread = Spread.between(*ends)
    exact = stats.invgamma(spread.shape, scale=spread.scale).ppf([0.025, 0.975]) ** 0.5
    assert exact == pytest.approx(ends)
    assert [spread.quantile(0.025), spread.quantile(0.975)] == pytest.approx(ends, rel=0.005)


@pytest.mark.parametrize("ends", STOCK_STATES.values())
@pytest.mark.parametrize("method", ["state-space", "catch-only"])
def test_every_plain_answer_can_be_used(method, ends):
    found = check(DATA, choose(method, None, {"stock_first": ends, "stock_last": ends}, "low"))
    assert ends[0] < found.priors["stock_last"].median < ends[1]


def course(*corners):
    return np.interp(np.linspace(0, 1, 31), np.linspace(0, 1, len(corners)), corners)


@pytest.mark.parametrize(
    ("catch", "first", "middle", "last"),
    [
        (course(9, 10), (0.2, 0.6), (15, (0.2, 0.6)), (0.4, 0.8)),
        (course(10, 4, 7, 7), (0.5, 0.9), (10, (0.2, 0.6)), (0.2, 0.6)),
        (course(10, 4, 7, 4), (0.2, 0.6), (10, (0.01, 0.4)), (0.01, 0.4)),
        (course(10, 1, 2, 2), (0.5, 0.9), (11, (0.01, 0.4)), (0.01, 0.3)),
        (course(1, 10, 9, 8, 7, 6, 0.6), (0.2, 0.6), (6, (0.5, 0.9)), (0.01, 0.2)),
        (course(1, 10), (0.5, 0.9), (26, (0.2, 0.6)), (0.4, 0.8)),
        (np.array([5.0] + [0] * 30), (0.2, 0.6), (2, (0.2, 0.6)), (0.01, 0.1)),
    ],
)
def test_cmsys_stock_ranges(catch, first, middle, last):
    assert catch_rules.middle_range(catch, first) == middle
    assert catch_rules.last_range(catch) == last


def test_the_first_range_turns_in_1960():
    assert [catch_rules.first_range(year) for year in (1959, 1960)] == [(0.5, 0.9), (0.2, 0.6)]


def test_msy_is_near_the_top_catches_unless_they_are_past():
    assert catch_rules.likely_msy(course(0, 30)) == pytest.approx(29)
    assert catch_rules.likely_msy(course(30, 0)) == pytest.approx(0.75 * 28)
    assert catch_rules.likely_msy(course(33, 30)) == pytest.approx(32.9)


def test_smoothing_keeps_a_steady_catch_to_its_ends():
    assert catch_rules.smoothed(np.full(9, 4.0)) == pytest.approx(4)


@pytest.mark.parametrize(
    ("data", "methods"),
    [
        (DATA, ["state-space", "catch-only"]),
        (fishery(CATCH[:5], INDEX[:5]), ["state-space"]),
        (fishery(CATCH[:7]), ["catch-only"]),
        (fishery(CATCH, INDEX[:4] + [None] * 16), ["catch-only"]),
        (fishery(CATCH[:4], INDEX[:4]), []),
        (fishery(CATCH[:6]), []),
    ],
)
def test_the_methods_offered_are_those_that_are_not_refused(data, methods):
    assert methods_for(data) == methods
    for method in ("state-space", "catch-only"):
        if method in methods:
            assert priors(method, data=data)
        else:
            with pytest.raises(InputError, match=r"too few years|needs an abundance index"):
                priors(method, data=data)


@pytest.mark.parametrize(
    ("method", "typed", "words"),
    [
        ("state-space", ["k=1:2"], "unit of the catch"),
        ("catch-only", ["msy=0.01:0.02"], "unit of the catch"),
        ("state-space", ["k=1e10:1e11"], "million times"),
        ("state-space", ["stock_1989=0.1:0.2"], "from 1990 to 2009"),
        ("state-space", ["stock_1990=0.1:0.2", "stock_first=0.1:0.2"], "two priors"),
        ("state-space", ["stock_last=1.5:2"], "between 0.02 and 1.3"),
        ("catch-only", ["stock_last=0.001:0.005"], "between 0.011 and 1.1"),
        ("catch-only", ["stock_last=0.99:1"], "too close to 1"),
    ],
)
def test_an_impossible_prior_is_refused(method, typed, words):
    with pytest.raises(InputError, match=words):
        priors(method, *typed)


def test_catch_only_asks_how_fast_the_stock_grows():
    with pytest.raises(InputError, match="resilience"):
        priors("catch-only", resilience=None)


def test_a_catch_so_small_that_q_would_overflow_is_refused():
    with pytest.raises(InputError, match="smaller unit"):
        priors("state-space", data=fishery([1e-300] * 20, INDEX))
