"""Where kernels are kept on disk, and how many."""

import hashlib
import os
import platform
import sys
from contextlib import suppress
from importlib.util import find_spec
from pathlib import Path

import numpy as np
import platformdirs

from sim.engine.backends.compiled.files import KernelFiles, remove_if_idle

# Each takes about half a megabyte.
MOST_KERNELS = 100
_NAME_LENGTH = 20


def folder() -> Path:
    chosen = os.environ.get("YELLOWTAIL_CACHE_DIR")
    base = Path(chosen).absolute() if chosen else platformdirs.user_cache_path("yellowtail", False)
    return base / "kernels"


def files_for(source: str) -> KernelFiles:
    """Named after the source and what it is compiled for.

    The source follows from a definition's content alone, so models with the same equations share
    a kernel, and a change to our generator never meets an old one.
    """
    made_for = (source, _numba_release(), np.__version__, sys.version, platform.machine())
    name = hashlib.sha256(repr(made_for).encode()).hexdigest()[:_NAME_LENGTH]
    return KernelFiles(folder() / name / f"kernel_{name}.py", source.encode())


def _numba_release() -> list[str]:
    """From its installer's record, as both numba and `importlib.metadata` are slow to import."""
    spec = find_spec("numba")
    if spec is None or spec.origin is None:
        return []
    return sorted(record.name for record in Path(spec.origin).parents[1].glob("numba-*-info"))


def make_room(wanted: KernelFiles) -> None:
    """Counts a kernel as just used, and removes the least recently used of any too many."""
    ours, used = wanted.path.parent, {}
    with suppress(OSError):
        os.utime(ours)
    # A cache that cannot be tidied still works, and other processes may be tidying it too.
    with suppress(OSError):
        for other in ours.parent.glob("[0-9a-f]" * _NAME_LENGTH):
            with suppress(OSError):
                used[other] = other.stat().st_mtime_ns
    used.pop(ours, None)
    for other in sorted(used, key=used.__getitem__, reverse=True)[MOST_KERNELS - 1 :]:
        remove_if_idle(other)
