import subprocess
import sys
import time
from functools import cache, partial
from itertools import cycle

import numpy as np
import pytest
from numba.core import event

from sim.engine.backends.compiled import cache as disk
from sim.engine.backends.compiled.kernel import Kernel
from sim.models import MODELS
from sim.models.schaefer import fixed_effort, rule, shared
from sim.spec.model import Model
from sim.spec.stockflow import StockFlowModel
from tests.changed_settings import CASE_IDS, CASES
from tools.browser import ROOT

BATCHES = [
    ("dudley", {"noise_sd": 0.5, "seed": [3, 1, 3], "recruit_delay": [0, 8, 1],
                "seasonal": [True, False, True], "end_year": 20}),
    ("rockfish-2007", {"quota": [None, 0, 4000], "policy_start": [1980, 1990, 2000]}),
    # More runs than the kernel takes at once, and not a multiple of that.
    ("rockfish-2003", {"seed": range(70), "recruitment_noise": 0.4,
                       "assessment_lag": np.linspace(0, 6, 70)}),
]  # fmt: skip


@cache
def kernel_of(model):
    return Kernel(model.definition, model.id)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("model", "settings"),
    CASES + BATCHES,
    ids=[*CASE_IDS, "dudley-batch", "rockfish-batch", "lanes"],
)
def test_the_kernel_agrees_with_numpy(model, settings):
    model = MODELS[model]
    inputs, names = model.prepare(settings), list(model.series)
    both = np.empty((2, len(names), inputs.runs, inputs.steps))
    kernel_of(model).record(inputs, names, both[0])
    Model.record(model, inputs, names, both[1])
    # Only exp may differ in its last digit, and the rockfish can make much of that.
    share = 1e-9 if model.about.family == "rockfish" else 1e-12
    for name, compiled, plain in zip(names, *both, strict=True):
        np.testing.assert_allclose(
            compiled, plain, 1e-9, share * (np.abs(plain).max() + 1), err_msg=name
        )


@pytest.mark.parametrize("first", ["numpy", "kernel"])
@pytest.mark.parametrize(("model", "settings"), BATCHES)
def test_a_state_passes_between_the_kernel_and_numpy(model, settings, first):
    model = MODELS[model]
    inputs, whole = model.prepare(settings), model.run(settings)["harvest"]
    ways = cycle(
        [partial(Model.advance, model), kernel_of(model).advance][:: 1 if first == "numpy" else -1]
    )
    state, parts = model.start(inputs), []
    for steps in (3, 1, 20, 7, 50, 50):
        kept, state = next(ways)(state, inputs, steps, ["harvest"])
        parts.append(kept["harvest"])
    np.testing.assert_allclose(np.hstack(parts), whole[:, :131], 1e-9)


@pytest.fixture
def uncompiled(tmp_path, monkeypatch):
    monkeypatch.setenv("YELLOWTAIL_CACHE_DIR", str(tmp_path / "cache"))
    sectors = (shared.fish, fixed_effort.fleet, shared.fleet, shared.money, *rule.SECTORS)
    return lambda: StockFlowModel(fixed_effort.ABOUT, sectors, shared.CLOCK, compiled=True)


@pytest.mark.slow
def test_numpy_serves_until_the_kernel_is_on_disk(uncompiled, caplog):
    model, batch = uncompiled(), {"effort": [50, 150]}
    inputs = model.prepare(batch)
    assert not model.kernel.serves(inputs)
    meanwhile = model.run(batch)["biomass"]
    deadline = time.monotonic() + 180
    while not model.kernel.serves(inputs):
        assert time.monotonic() < deadline, caplog.text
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


def test_loading_a_cached_kernel_compiles_none_of_its_parts():
    model = MODELS["schaefer"]
    model.kernel.load()
    with event.install_recorder("numba:compile") as compiled:
        Kernel(model.definition, model.id).load()
    assert [one.data["dispatcher"].__name__ for _, one in compiled.buffer] == []


def test_a_lone_run_starts_no_compiler(uncompiled):
    uncompiled().run({})
    assert not disk.folder().exists()


def test_a_cache_that_cannot_be_written_costs_only_speed(uncompiled, tmp_path, caplog):
    (tmp_path / "cache").write_text("A file where the folder should be.")
    assert uncompiled().run({"effort": [0, 0]})["biomass"].min() == 100_000
    assert "YELLOWTAIL_CACHE_DIR" in caplog.text
