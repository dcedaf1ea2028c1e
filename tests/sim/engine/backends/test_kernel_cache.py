import os
import shutil
import sys

import pytest

from sim.engine.backends.compiled import cache, files

SMALL = """
from numba import njit

@njit("i8(i8)", cache=True)
def kernel(x):
    return x + {}
"""


@pytest.fixture
def kept(tmp_path, monkeypatch):
    """A full cache of three kernels, the oldest first."""
    monkeypatch.setenv("YELLOWTAIL_CACHE_DIR", str(tmp_path))
    monkeypatch.setattr(cache, "MOST_KERNELS", 3)
    kernels = [cache.files_for(SMALL.format(number)) for number in range(3)]
    for age, kernel in enumerate(kernels):
        kernel.write_source()
        os.utime(kernel.path.parent, (age, age))
    return kernels


def present(kernels):
    return [kernel.path.parent.exists() for kernel in kernels]


def test_the_least_recently_used_makes_room_for_a_new_one(kept):
    (cache.folder() / "notes").mkdir()
    os.utime(cache.folder() / "notes", (0, 0))
    cache.make_room(kept[0])
    assert present(kept) == [True, True, True]
    cache.make_room(cache.files_for("new"))
    assert present(kept) == [True, False, True]
    assert (cache.folder() / "notes").exists()


def test_one_that_is_being_compiled_or_loaded_is_left_until_later(kept):
    with files._locked(kept[0].path.parent, 0):
        cache.make_room(cache.files_for("new"))
    assert present(kept) == [True, True, True]
    cache.make_room(cache.files_for("new"))
    assert present(kept) == [False, True, True]


def test_a_removed_kernel_runs_on_and_can_be_made_again(kept):
    loaded = kept[2].load()
    shutil.rmtree(kept[2].path.parent)
    assert (loaded(1), kept[2].load()(1), kept[2].is_ready) == (3, 3, True)
    assert kept[2].path.stem not in sys.modules
