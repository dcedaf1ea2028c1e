import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from benchmarks.assessment import CASES, read
from benchmarks.simulated_stocks import coverage, simulate
from sim import InputError
from sim.stats.assessment import production
from sim.stats.assessment.choices import LIMITS, METHODS, choose
from sim.stats.assessment.diagnostics import diagnose
from sim.stats.assessment.sampling import sample
from tests.sim.stats.assessment.fisheries import columns, fishery, ragged, simulated

pytestmark = pytest.mark.slow  # The first of them may have to compile.
# r and K where they are medians; then MSY, B/BMSY and F/FMSY, each with its interval.
PUBLISHED = {
    1: [(0.231,), (319,), (18.5, 12.1, 23.4), (0.679, 0.462, 0.929), (2.08, 1.27, 3.57)],
    2: [(0.361,), (115000,), (13910, 12590, 15260), (0.760, 0.571, 1.02), (0.972, 0.727, 1.25)],
    3: [(), (), (19.5, 14.2, 23.6), (0.649, 0.511, 0.824), (2.03, 1.43, 2.91)],
    4: [(0.369,), (51100,), (4662, 4064, 5553), (0.900, 0.535, 1.25), (0.838, 0.500, 1.58)],
    5: [(), (), (4378, 3886, 4951), (0.810, 0.467, 1.17), (0.995, 0.580, 1.97)],
    6: [(), (), (28870, 24420, 35910), (0.313, 0.129, 0.617), (0.864, 0.247, 5.28)],
}
STATE_SPACE = choose("state-space")


def assert_sound(posterior):
    for name in ("r", "k", "sigma", "p", "q", "s", "msy", "b_over_bmsy"):
        values = getattr(posterior, name)
        assert np.isfinite(values).all() and (values > 0).all(), name
    assert np.isfinite(posterior.f_over_fmsy).all()
    assert np.isfinite([posterior.r_hat, posterior.effective_size]).all()
    assert posterior.p.shape == (len(posterior.r), len(posterior.years) + 1)


@pytest.mark.parametrize("case", CASES)
def test_it_matches_jabba_and_cmsy(case, source_data):
    file, choices = CASES[case]
    posterior = sample(read(source_data, file), choices)
    assert posterior.r_hat < 1.02 and posterior.effective_size > 600
    for (name, ours), theirs in zip(posterior.estimates().items(), PUBLISHED[case], strict=True):
        looser = 2 if choices.is_catch_only and "over" in name else 1
        for one, other, tolerance in zip(ours, theirs, (0.05, 0.15, 0.15), strict=False):
            assert one == pytest.approx(other, rel=tolerance * looser), name


def test_albacores_diagnostics_match_jabbas(source_data):
    file, choices = CASES[1]
    found = diagnose(sample(read(source_data, file), choices))
    assert found.runs[0].value > 0.9
    assert (found.rho_b.value, found.rho_f.value) == pytest.approx((-0.03, 0.04), abs=0.07)
    assert found.mase.value == pytest.approx(0.83, abs=0.15)


def test_intervals_cover_the_truth_about_as_often_as_they_claim():
    shares = coverage(simulate(seed, years=20) for seed in range(60))
    assert min(shares.values()) >= 0.85
    # Intervals that always hold are too wide.
    assert np.mean([share for name, share in shares.items() if name != "settled"]) < 0.99


def test_without_a_catch_to_speak_of_the_priors_come_back():
    typed = ["r=0.1:0.4", "k=1e5:4e5", "stock_first=0.5:0.6", "catch=0.8:2"]
    # A flat prior on q weighs K by 1/K, which moves a lognormal down by its variance.
    data = fishery([1.0] * 5, [1.0] * 5)
    posterior = sample(data, choose("state-space", priors=[*typed, "index_sd=1:1"]))
    k, catch = np.log(posterior.k), np.log(posterior.draws_of("catch"))
    assert (k.mean(), k.std()) == pytest.approx((np.log(2e5) - 0.3537**2, 0.3537), abs=0.025)
    assert np.exp(np.quantile(catch, [0.025, 0.975])) == pytest.approx([0.8, 2], rel=0.04)
    assert (posterior.s == 1).all()


def test_the_same_seed_gives_the_same_draws():
    first, again = (sample(simulated(10), STATE_SPACE) for _ in range(2))
    other = sample(simulated(10), choose("state-space", seed=1))
    assert np.array_equal(first.p, again.p) and np.array_equal(first.q, again.q)
    assert not np.array_equal(first.r[:100], other.r[:100])


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("unit", [2.0**-40, 2.0**30])
def test_the_unit_makes_no_difference(method, unit):
    catch, index = np.array(columns(simulated(10)))
    choices = choose(method, resilience="low")
    plain = sample(fishery(catch, index), choices).estimates()
    scaled = sample(fishery(catch * unit, index / unit), choices).estimates()
    for name, found in plain.items():
        times = unit if name in ("k", "msy") else 1
        assert scaled[name].median / times == pytest.approx(found.median, rel=0.03)


def test_the_year_after_follows_from_each_draws_last_year():
    found = sample(simulated(10), choose("state-space", "fox"))
    last = found.p[:, -2]
    left = last + production.growth(last, found.r, 1, False) - found.catch[:, -1] / found.k
    luck = np.log(found.p[:, -1] / left) / found.sigma
    assert (luck.mean(), luck.std()) == pytest.approx((0, 1), abs=0.06)
    assert found.estimates()["b_over_bmsy"].median == pytest.approx(np.median(last) * np.e)


def test_an_index_in_the_year_after_is_heard():
    catch, index = columns(simulated())
    low, high = (
        np.median(
            sample(fishery([*catch, None], [*index, index[-1] * times]), STATE_SPACE).p[:, -1]
        )
        for times in (0.7, 1.4)
    )
    assert high > 1.1 * low


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("shape", [0.01, "fox", 1 + 1e-9, 5])
def test_zero_catches_gaps_and_any_shape(method, shape):
    posterior = sample(ragged(), choose(method, shape, resilience="low"))
    assert_sound(posterior)
    assert posterior.settled


def test_the_most_indices_are_each_fitted():
    data = simulated(12, 29)
    posterior = sample(data, STATE_SPACE)
    assert_sound(posterior)
    for place, seen in enumerate(columns(data)[1:]):
        fitted = np.median(posterior.fitted(place), axis=0)[:-1]
        assert np.log(seen / fitted).mean() == pytest.approx(0, abs=0.03)


def test_more_dimensions_than_warm_up_draws():
    posterior = sample(simulated(130), STATE_SPACE)
    assert_sound(posterior)
    assert posterior.settled


@st.composite
def any_priors(draw):
    names = draw(st.sets(st.sampled_from([n for n in LIMITS if n != "msy"]), max_size=3))
    limits = {**LIMITS, "k": (1, 1e7)}
    shares = st.lists(st.sampled_from([0, 0.3, 0.5, 0.8, 1]), min_size=2, max_size=2).map(sorted)
    return {
        name: [limits[name][0] ** (1 - x) * limits[name][1] ** x for x in draw(shares)]
        for name in sorted(names)
    }


@settings(max_examples=15)
@given(
    st.sampled_from(METHODS),
    st.lists(st.sampled_from([0.0, 1e-9, 1.0, 30.0, 1e4]), min_size=7, max_size=7),
    st.lists(st.sampled_from([None, 1e-9, 1.0, 2.0, 3.0, 1e12]), min_size=7, max_size=7),
    st.sampled_from([0.01, 1, 2, 100]),
    any_priors(),
)
def test_any_input_gets_a_result_or_a_refusal(method, catch, index, shape, priors):
    try:
        posterior = sample(fishery(catch, index), choose(method, shape, priors, "medium"))
    except InputError as error:
        assert str(error).endswith(".")
    else:
        assert_sound(posterior)


def test_draws_that_overflow_are_refused():
    data = fishery([1.0] * 6, [1e-300, 1e12] * 3)
    with pytest.raises(InputError, match="too far from anything"):
        sample(data, choose("state-space", priors=["index_sd=0.1:0.3"]))


def test_progress_rises_to_one_and_can_stop_the_work():
    shares = []
    sample(simulated(10), STATE_SPACE, shares.append)
    assert shares == sorted(shares) and (shares[0], shares[-1]) == (0, 1) and len(shares) > 4

    def cancel(share):
        if share:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        sample(simulated(10), STATE_SPACE, cancel)
