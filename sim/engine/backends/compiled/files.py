"""One kernel's files: its source, numba's machine code, and checksums of that code.

numba trusts what it reads, and damaged machine code crashes the process, so nothing is loaded
unchecked. Run as a script, this is the compiler. It imports nothing of ours, so that a compiler
that only has to wait for another costs next to nothing.
"""

import hashlib
import os
import shutil
import sqlite3
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path
from types import ModuleType
from typing import Any

# Compiling takes seconds. Whatever takes longer than this is stuck.
LONGEST_SECONDS = 600
_importing = threading.Lock()


class KernelFiles:
    """`path` is the source file, in a folder that holds this kernel alone."""

    def __init__(self, path: Path, source: bytes) -> None:
        self.path, self._source = path, source
        self._code = path.parent / "__pycache__"
        self._checksums = path.with_name("checksums")

    @property
    def is_ready(self) -> bool:
        return _read(self.path) == self._source and self._has_sound_code()

    @property
    def is_damaged(self) -> bool:
        return self._checksums.exists() and not self.is_ready

    def write_source(self) -> None:
        # Only if need be: older numba drops its cache when the file's time changes.
        if _read(self.path) != self._source:
            _write(self.path, self._source)

    def build(self) -> None:
        """Compiles it, unless that is done by the time that the lock is free."""
        with _locked(self.path.parent, LONGEST_SECONDS):
            if not self._has_sound_code():
                self._load_or_compile()

    def load(self) -> Callable[..., Any]:
        """The kernel, compiled here and now if it is not ready."""
        import numba  # noqa: F401  # Slow, so done before others have to wait for the lock.

        with _locked(self.path.parent, LONGEST_SECONDS):
            return self._load_or_compile()

    def _load_or_compile(self) -> Callable[..., Any]:
        # Under the lock, as another process may have removed the folder to make room.
        self.write_source()
        if not self._has_sound_code():
            self._checksums.unlink(missing_ok=True)
            for path in self._code.glob("*"):
                path.unlink(missing_ok=True)
        try:
            kernel = self._import()
        except Exception:
            self._checksums.unlink(missing_ok=True)
            raise
        # Even sound code is added to, when numba meets another kind of processor.
        if not self._has_sound_code():
            if not (found := self._code_checksums()):
                raise RuntimeError(f"numba saved no machine code in {self._code}")
            _write(self._checksums, found)
        return kernel

    def _import(self) -> Callable[..., Any]:
        from numba import config

        with _importing:
            # While it loads cached functions, numba finds their module by its name.
            module = sys.modules[self.path.stem] = ModuleType(self.path.stem)
            # NUMBA_CACHE_DIR would put the code where it is not checked.
            settings = vars(config)
            chosen, settings["CACHE_DIR"] = settings["CACHE_DIR"], ""
            try:
                # Not imported, as Python would then keep a .pyc that could be damaged too.
                exec(compile(self._source, self.path, "exec"), vars(module))
            finally:
                settings["CACHE_DIR"] = chosen
                del sys.modules[self.path.stem]
        kernel: Callable[..., Any] = module.kernel
        return kernel

    def _has_sound_code(self) -> bool:
        recorded = _read(self._checksums)
        return bool(recorded) and recorded == self._code_checksums()

    def _code_checksums(self) -> bytes:
        return "".join(
            f"{hashlib.sha256(_read(path)).hexdigest()}  {path.name}\n"
            for path in sorted(self._code.glob("*.nb[ic]"))
        ).encode()


def remove_if_idle(folder: Path) -> None:
    """Not while it is being compiled or loaded. A process that has loaded it needs it no more."""
    with suppress(OSError, sqlite3.Error), _locked(folder, 0):
        shutil.rmtree(folder)


def _read(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except OSError:
        return b""


def _write(path: Path, content: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_suffix(f".{os.getpid()}.{threading.get_ident()}")
    try:
        draft.write_bytes(content)
        draft.replace(path)
    except OSError:
        draft.unlink(missing_ok=True)
        # Windows refuses while another worker, which has just written the same, has it open.
        if _read(path) != content:
            raise


@contextmanager
def _locked(folder: Path, patience: float) -> Iterator[None]:
    """A lock that ends with its process. SQLite has one that works alike on every system.

    Removing a lock's file would let two processes hold it. So locks lie outside the kernels'
    folders, and kernels share 256 of them.
    """
    path = folder.with_name("locks") / f"{folder.name[:2]}.lock"
    path.parent.mkdir(parents=True, exist_ok=True)
    deadline, pause = time.monotonic() + patience, min(0.5, patience)
    with closing(sqlite3.connect(path, timeout=pause, isolation_level=None)) as connection:
        while True:
            try:
                connection.execute("PRAGMA journal_mode = OFF")
                connection.execute("BEGIN EXCLUSIVE")
                break
            except sqlite3.DatabaseError as error:
                if error.sqlite_errorcode == sqlite3.SQLITE_NOTADB and path.stat().st_size:
                    os.truncate(path, 0)
                elif error.sqlite_errorcode != sqlite3.SQLITE_BUSY:
                    raise
                if time.monotonic() >= deadline:
                    raise TimeoutError(f"another process does not let go of {path}") from None
        yield


if __name__ == "__main__":
    with suppress(AttributeError, OSError):
        os.nice(10)
    given = Path(sys.argv[1])
    KernelFiles(given, given.read_bytes()).build()
