"""Where kernels are kept on disk."""

import hashlib
import os
import platform
import sys
from importlib.metadata import version
from pathlib import Path

import platformdirs

from sim.engine.backends.compiled.files import KernelFiles


def folder() -> Path:
    chosen = os.environ.get("YELLOWTAIL_CACHE_DIR")
    base = Path(chosen).absolute() if chosen else platformdirs.user_cache_path("yellowtail", False)
    return base / "kernels"


def files_for(source: str) -> KernelFiles:
    """Named after the source and what it is compiled for."""
    made_for = (source, version("numba"), version("numpy"), sys.version, platform.machine())
    name = hashlib.sha256(repr(made_for).encode()).hexdigest()[:20]
    return KernelFiles(folder() / name / f"kernel_{name}.py", source.encode())
