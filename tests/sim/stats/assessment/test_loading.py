import subprocess
import sys

import pytest

from sim.stats.assessment import loading

# Stands in for the sampler, which takes seconds to compile.
SMALL = """
from numba import njit

@njit("i8(i8)", cache=__name__.startswith("kernel_"))
def following(x):
    return x + 1

def kernel():
    return [following] * 4
"""


@pytest.fixture
def load(tmp_path, monkeypatch):
    package = tmp_path / tmp_path.name
    package.mkdir()
    (package / "__init__.py").touch()
    (package / "kernel.py").write_text(SMALL)
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setattr(loading, "_PACKAGE", package.name)
    monkeypatch.setenv("YELLOWTAIL_CACHE_DIR", str(tmp_path / "cache"))
    return lambda: loading._load.__wrapped__().evaluate


@pytest.mark.slow
def test_it_is_compiled_once_and_again_if_damaged(load, tmp_path):
    assert not load().stats.cache_hits
    assert load().stats.cache_hits
    (code,) = tmp_path.rglob("*.nbc")
    assert code.is_relative_to(tmp_path / "cache")
    code.write_bytes(bytes(code.stat().st_size))
    rebuilt = load()
    assert rebuilt(1) == 2 and not rebuilt.stats.cache_hits


@pytest.mark.slow
def test_a_cache_that_cannot_be_written_costs_only_time(load, tmp_path, caplog):
    (tmp_path / "cache").write_text("A file is in the way.")
    assert load()(1) == 2
    assert "YELLOWTAIL_CACHE_DIR" in caplog.text
    assert not list(tmp_path.rglob("*.nbc"))


@pytest.mark.slow
def test_the_sampler_is_cached_and_lets_other_threads_run():
    advance = loading.compiled().advance
    assert advance.targetoptions["nogil"]
    assert "kernels" in advance.stats.cache_path


@pytest.mark.slow
def test_checking_a_problem_does_not_load_numba(pytestconfig):
    script = """
import sys, sim
from sim.stats.assessment import choices, diagnostics, problem
from tests.sim.stats.assessment.fisheries import simulated
problem.check(simulated(), choices.choose("state-space"))
sys.exit("numba" in sys.modules)
"""
    subprocess.run([sys.executable, "-c", script], cwd=pytestconfig.rootpath, check=True)
