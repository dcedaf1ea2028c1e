"""A compiler that dies, or a damaged cache, costs a moment's speed and is never silent."""

import os
import shutil
import subprocess
import sys
import time

import pytest

from app import server
from sim.engine.backends.compiled import cache, compiler, files
from sim.engine.backends.compiled.kernel import Kernel, Status
from sim.models import MODELS
from tools.browser import ROOT

# Stands in for a model, which takes ten times as long to compile. Only a compiler runs `first`.
SMALL = """
import os, pathlib, sys, time
if sys.argv[0].endswith("files.py"):
    tries = pathlib.Path({tries!r})
    with tries.open("a") as file:
        print(os.getpid(), file=file)
    is_first = len(tries.read_text().split()) == 1
    {first}
from numba import njit

@njit("i8(i8)", cache=True)
def kernel(x):
    return x + 1
"""
SCHAEFER = MODELS["schaefer"]
BATCH = SCHAEFER.prepare({"effort": [50, 150]})


@pytest.fixture
def small(tmp_path, monkeypatch):
    """Makes the kernel of one more worker."""
    monkeypatch.setenv("YELLOWTAIL_CACHE_DIR", str(tmp_path / "cache"))
    monkeypatch.setattr(compiler, "_PAUSE_SECONDS", 0)

    def make(first="pass"):
        kernel = Kernel(SCHAEFER.definition, SCHAEFER.id)
        kernel._files = cache.files_for(SMALL.format(tries=str(tmp_path / "tries"), first=first))
        return kernel

    return make


@pytest.fixture
def tries(tmp_path):
    """The process id of each compiler that has begun work."""
    (tmp_path / "tries").touch()
    return lambda: [int(word) for word in (tmp_path / "tries").read_text().split()]


def until(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def health(kernel, monkeypatch, query=""):
    monkeypatch.setattr(SCHAEFER, "kernel", kernel)
    reply = server.test_client().get(f"/health{query}")
    assert (reply.status_code, reply.mimetype) == (200, "text/plain")
    return reply.text


@pytest.mark.slow
def test_a_killed_compiler_is_logged_and_replaced(small, tries, caplog, monkeypatch):
    kernel = small("time.sleep(100 * is_first)")
    assert not kernel.serves(BATCH)
    until(tries)
    assert health(kernel, monkeypatch) == "OK"
    assert "schaefer: compiling" in health(kernel, monkeypatch, "?details")
    os.kill(tries()[0], 9)
    # Nothing asks for the kernel meanwhile.
    until(lambda: kernel.status is Status.RETRYING)
    assert health(kernel, monkeypatch).startswith("OK\nschaefer: retrying")
    until(lambda: kernel.status is Status.NOT_LOADED)
    assert ("exit code 9" if os.name == "nt" else "signal 9") in caplog.text
    assert kernel.serves(BATCH)
    assert (kernel.load()(1), len(tries())) == (2, 2)
    assert health(kernel, monkeypatch) == "OK"
    assert "schaefer: compiled" in health(kernel, monkeypatch, "?details")


@pytest.mark.slow
def test_a_compiler_that_always_fails_is_given_up_with_its_cause(small, tries, caplog, monkeypatch):
    kernel = small("raise MemoryError('the real cause')")
    kernel.load_when_ready()
    assert not kernel.serves(BATCH)
    assert len(tries()) == caplog.text.count("MemoryError: the real cause") == compiler.MOST_TRIES
    assert caplog.records[-1].levelname == "ERROR"
    shown = health(kernel, monkeypatch)
    assert shown.startswith("OK\nschaefer: failed")
    assert "real cause" not in shown
    small("raise MemoryError('the real cause')").load()  # Another worker does better.
    assert kernel.serves(BATCH)


def test_a_stuck_compiler_is_ended(small, caplog, monkeypatch):
    monkeypatch.setattr(files, "LONGEST_SECONDS", 0.1)
    kernel = small("time.sleep(100)")
    kernel.load_when_ready()
    assert kernel.status is Status.FAILED
    assert "did not finish" in caplog.text


@pytest.mark.slow
def test_of_racing_workers_one_compiles_and_another_takes_over(small, tries):
    workers = [small("time.sleep(100 * is_first)") for _ in range(4)]
    assert not any(worker.serves(BATCH) for worker in workers)
    until(tries)
    os.kill(tries()[0], 9)
    for worker in workers:
        worker.load_when_ready()
    assert [worker.load()(1) for worker in workers] == [2] * 4
    assert len(tries()) == 2


@pytest.mark.slow
@pytest.mark.parametrize("fault", ["deleted", "holds random.py"])
def test_the_working_folder_does_not_matter(small, tmp_path, monkeypatch, caplog, fault):
    if fault == "deleted" and os.name == "nt":
        pytest.skip("Windows does not let a working folder be deleted.")
    (folder := tmp_path / "working").mkdir()
    monkeypatch.chdir(folder)
    monkeypatch.setenv("PYTHONPATH", ".")
    if fault == "deleted":
        folder.rmdir()
    else:
        (folder / "random.py").write_text("raise SystemExit('A student wrote this.')")
    kernel = small()
    kernel.load_when_ready()
    assert (kernel.status, caplog.text) == (Status.COMPILED, "")


def zeroed(content):
    third = len(content) // 3
    return content[:third] + bytes(third) + content[2 * third :]


DAMAGE = {"zeroed": zeroed, "halved": lambda it: it[: len(it) // 2], "empty": lambda _: b""}


@pytest.mark.slow
@pytest.mark.parametrize("damage", DAMAGE)
@pytest.mark.parametrize("pattern", ["*.nbc", "*.nbi", "*.py", "checksums"])
def test_a_damaged_file_is_never_loaded(small, pattern, damage):
    small().load()
    (file,) = cache.folder().rglob(pattern)
    file.write_bytes(DAMAGE[damage](file.read_bytes()))
    assert small()._files.is_damaged
    mended = small().load()
    # Damaged source is written again, and the code that was made from it is still good.
    assert mended(1) == 2
    assert pattern == "*.py" or not mended.stats.cache_hits
    assert small().load().stats.cache_hits


@pytest.mark.slow
def test_a_damaged_cache_is_logged_and_rebuilt_in_the_background(small, tries, caplog):
    small().load()
    for pattern in ("*.nbc", "*.py", "*.lock"):
        next(cache.folder().rglob(pattern)).write_text("def (" * 200)
    kernel = small()
    assert not kernel.serves(BATCH)
    assert "damaged" in caplog.text
    kernel.load_when_ready()
    assert (kernel.status, len(tries())) == (Status.COMPILED, 1)
    assert kernel.load().stats.cache_hits


@pytest.mark.slow
def test_a_model_runs_from_a_zeroed_cache(kernel_cache, tmp_path):
    expected = SCHAEFER.run({"effort": [50, 150]})["biomass"].sum()
    ours = SCHAEFER.kernel._files.path.parent
    shutil.copytree(ours, tmp_path / ours.relative_to(kernel_cache))
    for file in tmp_path.rglob("*.nbc"):
        file.write_bytes(zeroed(file.read_bytes()))
    script = (
        "from sim.models import MODELS; model = MODELS['schaefer']; "
        "run = lambda: print(model.run({'effort': [50, 150]})['biomass'].sum()); "
        "run(); model.kernel.load_when_ready(); run(); print(model.kernel.status)"
    )
    places = {"YELLOWTAIL_CACHE_DIR": str(tmp_path), "NUMBA_CACHE_DIR": str(tmp_path / "numba")}
    done = subprocess.run(
        [sys.executable, "-c", script],
        cwd=ROOT, env=os.environ | places, capture_output=True, text=True, check=True,
    )  # fmt: skip
    *sums, status = done.stdout.split()
    assert [float(one) for one in sums] == pytest.approx([expected] * 2, rel=1e-12)
    assert (status, done.stderr.count("is damaged")) == ("compiled", 1)
    assert not list((tmp_path / "numba").rglob("*.nbc"))


def test_a_kernel_that_cannot_be_loaded_is_thrown_away(small, caplog, monkeypatch):
    small().load()
    monkeypatch.setattr("numba.njit", None)
    kernel = small()
    assert not kernel.serves(BATCH)
    assert "more slowly" in caplog.text
    assert (kernel.status, kernel._files.is_ready) == (Status.RETRYING, False)


def test_what_the_first_release_cached_is_left_alone(small):
    """It has no checksums to trust it by, and a worker of that release may still be using it."""
    kernel = small()
    (cache.folder() / "__pycache__").mkdir(parents=True)
    endings = (".py", ".ready", ".claimed")
    old = [cache.folder() / f"{kernel._files.path.stem}{ending}" for ending in endings]
    old.append(cache.folder() / "__pycache__" / f"{kernel._files.path.stem}.kernel-11.py311.nbi")
    for file in old:
        file.write_text("damaged")
    assert not kernel._files.is_ready
    assert kernel.load()(1) == 2
    assert {file.read_text() for file in old} == {"damaged"}


def test_health_says_when_compiling_is_off(small, monkeypatch):
    monkeypatch.setenv("YELLOWTAIL_COMPILE", "off")
    assert health(small(), monkeypatch) == "OK"
    assert "schaefer: off" in health(small(), monkeypatch, "?details")
