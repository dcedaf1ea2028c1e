"""Kernels on disk. Another process compiles them, so that nobody's slider waits."""

import hashlib
import importlib.util
import os
import platform
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from importlib.metadata import version
from pathlib import Path
from typing import Any

import platformdirs

# A claim older than this was left by a compiler that died, or that failed.
ABANDONED_SECONDS = 600
_COMPILE = """
import importlib, os, pathlib, sys
if hasattr(os, "nice"):
    os.nice(10)
path = pathlib.Path(sys.argv[1])
sys.path.insert(0, str(path.parent))
importlib.import_module(path.stem)
path.with_suffix(".ready").touch()
path.with_suffix(".claimed").unlink(missing_ok=True)
"""


def folder() -> Path:
    chosen = os.environ.get("YELLOWTAIL_CACHE_DIR")
    base = Path(chosen).absolute() if chosen else platformdirs.user_cache_path("yellowtail", False)
    return base / "kernels"


class CachedKernel:
    """One generated module, named after its content and what it is compiled for."""

    def __init__(self, source: str) -> None:
        made_for = (source, version("numba"), version("numpy"), sys.version, platform.machine())
        self._source = source
        self._path = (
            folder() / f"kernel_{hashlib.sha256(repr(made_for).encode()).hexdigest()[:20]}.py"
        )
        self._ready = self._path.with_suffix(".ready")

    @property
    def is_ready(self) -> bool:
        return self._ready.exists()

    def compile_in_background(self) -> None:
        """Starts a compiler, unless this or another worker already has."""
        self._write()
        claim = self._path.with_suffix(".claimed")
        try:
            if claim.exists() and time.time() - claim.stat().st_mtime > ABANDONED_SECONDS:
                claim.unlink()
            claim.touch(exist_ok=False)
        except (FileExistsError, FileNotFoundError):
            return
        with self._path.with_suffix(".log").open("w") as log:
            compiler = subprocess.Popen(
                [sys.executable, "-c", _COMPILE, str(self._path)],
                stdin=subprocess.DEVNULL, stdout=log, stderr=log,
            )  # fmt: skip
        threading.Thread(target=compiler.wait, daemon=True).start()

    def load(self) -> Callable[..., Any]:
        """The kernel, compiled here and now if it is not ready."""
        self._write()
        spec = importlib.util.spec_from_file_location(self._path.stem, self._path)
        assert spec and spec.loader
        # numba finds cached functions again through their module's name.
        module = sys.modules[spec.name] = importlib.util.module_from_spec(spec)
        try:
            spec.loader.exec_module(module)
        except Exception:
            self._discard()
            raise
        self._ready.touch()
        kernel: Callable[..., Any] = module.kernel
        return kernel

    def _write(self) -> None:
        # Written once: numba drops its cache when the file's time changes.
        if not self._path.exists():
            self._path.parent.mkdir(parents=True, exist_ok=True)
            draft = self._path.with_suffix(f".{os.getpid()}.{threading.get_ident()}")
            draft.write_text(self._source, encoding="utf-8")
            draft.replace(self._path)

    def _discard(self) -> None:
        for path in self._path.parent.rglob(f"{self._path.stem}.*"):
            path.unlink(missing_ok=True)
