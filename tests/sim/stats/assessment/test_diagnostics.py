from dataclasses import replace

import numpy as np
import pytest
from scipy.signal import lfilter

from sim.stats.assessment.choices import choose
from sim.stats.assessment.convergence import effective_size, r_hat
from sim.stats.assessment.diagnostics import Check, Diagnostics, diagnose, runs_test
from sim.stats.assessment.sampling import sample
from tests.sim.stats.assessment.fisheries import columns, fishery, ragged, simulated

NOISE = np.random.default_rng(0).normal(size=(4000, 4, 1))
STATE_SPACE = choose("state-space")


@pytest.mark.parametrize("memory", [0, 0.5, 0.9])
def test_the_effective_size_of_an_autoregression(memory):
    draws = lfilter([1], [1, -memory], NOISE, axis=0)
    assert effective_size(draws) == pytest.approx(16000 * (1 - memory) / (1 + memory), rel=0.15)
    assert r_hat(draws) < 1.02


def test_r_hat_sees_a_stray_chain_a_drift_and_chains_that_never_moved():
    assert r_hat(NOISE + np.array([0, 0, 0, 1])[:, None]) > 1.05
    assert r_hat(NOISE + np.linspace(0, 2, 4000)[:, None, None]) > 1.05
    assert 1.05 < r_hat(np.full((100, 4, 1), 0.1)) < np.inf


def test_the_runs_test_against_its_formula():
    # Five of each sign make 6 runs on average, with a variance of 20/9.
    blocks = runs_test(np.array([1.0] * 5 + [-1] * 5))
    assert blocks == Check(pytest.approx(0.003645, abs=1e-6), False)
    assert runs_test(np.array([1.0, -1] * 5)) == Check(pytest.approx(1 - blocks.value), True)


@pytest.mark.parametrize("residuals", [[], [1, 1, 1, -1, -1], [1] * 9, [0] * 9])
def test_a_runs_test_that_could_not_fail_is_not_made(residuals):
    assert runs_test(np.array(residuals, float)) == Check(None, None)


@pytest.mark.slow
class TestFits:
    def test_catch_only_has_only_its_chains_to_check(self):
        posterior = sample(simulated(10), choose("catch-only", resilience="low"))
        assert diagnose(posterior) == Diagnostics(Check(posterior.r_hat, True))
        assert diagnose(replace(posterior, r_hat=1.06)).r_hat == Check(1.06, False)

    @pytest.mark.parametrize(("years", "peels"), [(5, 0), (6, 1)])
    def test_a_short_index_is_peeled_only_as_far_as_a_fit_allows(self, years, peels):
        found = diagnose(sample(simulated(years), STATE_SPACE))
        assert found.peels == peels
        assert [one.value is not None for one in (found.rho_b, found.mase)] == [bool(peels)] * 2

    def test_a_collapse_that_the_catch_cannot_explain_fails_every_check(self):
        index = [*np.linspace(1, 1.05, 14), *0.7 ** np.arange(1, 7)]
        choices = choose("state-space", priors=["process_sd=0.04:0.04", "index_sd=0.1:0.1"])
        found = diagnose(sample(fishery([5.0] * 20, index), choices))
        assert found.rho_b.value > 0.2 and found.rho_f.value < -0.15
        assert [one.passed for one in (*found.runs, found.rho_b, found.rho_f, found.mase)] == [
            False
        ] * 4

    def test_indices_that_a_refit_loses_and_years_with_no_catch(self):
        catch, first, second = columns(ragged())
        shares = []
        late = [None] * 18 + second[18:]
        found = diagnose(sample(fishery(catch, late, first), STATE_SPACE), shares.append)
        assert found.runs[0] == Check() and found.peels == 5
        assert np.isfinite([found.runs[1].value, found.rho_f.value, found.mase.value]).all()
        assert shares == sorted(shares) and shares[-1] == 1

    def test_an_index_that_never_changes_has_no_mase(self):
        assert diagnose(sample(fishery([5.0] * 6, [1.0] * 6), STATE_SPACE)).mase == Check()
