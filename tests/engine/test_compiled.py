import subprocess
import sys
import time
from functools import cache

import numpy as np
import pytest

from sim.engine.compiled import cache as disk
from sim.engine.compiled.kernel import Kernel
from sim.engine.model import Model
from sim.engine.stockflow import StockFlowModel
from sim.models import MODELS
from sim.models.schaefer import fixed_effort, rule, shared
from tests.changed_settings import CASE_IDS, CASES
from tools.browser import ROOT

BATCHES = [
    ("dudley", {"noise_sd": 0.5, "seed": [3, 1, 3], "recruit_delay": [0, 8, 1],
                "seasonal": [True, False, True], "end_year": 20}),
    ("rockfish-2007", {"quota": [None, 0, 4000], "policy_start": [1980, 1990, 2000]}),
]  # fmt: skip


@cache
def kernel_of(model):
    return Kernel(model)


@pytest.mark.parametrize(
    ("model", "settings"), CASES + BATCHES, ids=[*CASE_IDS, "dudley-batch", "rockfish-batch"]
)
def test_the_kernel_agrees_with_numpy(model, settings):
    model = MODELS[model]
    inputs, names = model.prepare(settings), list(model.series)
    compiled, plain = kernel_of(model).record(inputs, names), Model.record(model, inputs, names)
    for name in names:
        # Only exp may differ in its last digit, and no model that is served compiled uses it.
        allowed = 1e-12 * (np.abs(plain[name]).max() + 1) if model.kernel else 1e-6
        np.testing.assert_allclose(compiled[name], plain[name], 1e-9, allowed, err_msg=name)


@pytest.fixture
def uncompiled(tmp_path, monkeypatch):
    monkeypatch.setenv("YELLOWTAIL_CACHE_DIR", str(tmp_path / "cache"))
    sectors = (shared.fish, fixed_effort.fleet, shared.fleet, shared.money, *rule.SECTORS)
    return lambda: StockFlowModel(fixed_effort.ABOUT, sectors, shared.CLOCK, compiled=True)


def test_numpy_serves_until_the_kernel_is_on_disk(uncompiled):
    model, batch = uncompiled(), {"effort": [50, 150]}
    inputs = model.prepare(batch)
    assert not model.kernel.serves(inputs)
    meanwhile = model.run(batch)["biomass"]
    deadline = time.monotonic() + 180
    while not model.kernel.serves(inputs):
        assert time.monotonic() < deadline, next(disk.folder().glob("*.log")).read_text()
        time.sleep(0.2)
    assert model.run(batch)["biomass"] == pytest.approx(meanwhile, rel=1e-12)
    elsewhere = (
        "from sim.models import MODELS; kernel = MODELS['schaefer'].kernel.load(); "
        "print(len(kernel.stats.cache_hits), len(kernel.stats.cache_misses))"
    )
    assert subprocess.check_output([sys.executable, "-c", elsewhere], cwd=ROOT).split() == [
        b"1",
        b"0",
    ]


def test_a_lone_run_starts_no_compiler(uncompiled):
    uncompiled().run({})
    assert not disk.folder().exists()


def test_a_cache_that_cannot_be_written_costs_only_speed(uncompiled, tmp_path, caplog):
    (tmp_path / "cache").write_text("A file where the folder should be.")
    assert uncompiled().run({"effort": [0, 0]})["biomass"].min() == 100_000
    assert "YELLOWTAIL_CACHE_DIR" in caplog.text


def test_a_damaged_cache_is_thrown_away(uncompiled, caplog):
    uncompiled().kernel.load()
    next(disk.folder().glob("*.py")).write_text("def (")
    assert uncompiled().run({"effort": [0, 0]})["biomass"].min() == 100_000
    assert "more slowly" in caplog.text
    assert not list(disk.folder().glob("*.ready"))
