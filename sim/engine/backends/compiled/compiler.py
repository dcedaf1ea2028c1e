"""Has another process compile a kernel, so that nobody's slider waits, and watches over it."""

import logging
import signal
import subprocess
import sys
import threading
import time

from sim.engine.backends.compiled import files
from sim.engine.backends.compiled.files import KernelFiles

MOST_TRIES = 3
_PAUSE_SECONDS = 2
_log = logging.getLogger(__name__)


class Compiler:
    """Each worker has its own. The kernel's lock lets one of them work while the others wait."""

    def __init__(self, model: str) -> None:
        self._model = model
        self._failures = 0
        # Whether the last try went wrong.
        self.is_failing = False
        self._watcher = threading.Thread()
        self._starting = threading.Lock()

    @property
    def is_running(self) -> bool:
        return self._watcher.is_alive()

    @property
    def has_given_up(self) -> bool:
        return self._failures >= MOST_TRIES

    def start(self, kernel: KernelFiles) -> None:
        with self._starting:
            if self.is_running or self.has_given_up:
                return
            if kernel.is_damaged:
                _log.warning(
                    "The compiled form of %s in %s is damaged, and is being rebuilt.",
                    self._model,
                    kernel.path.parent,
                )
            # Launched here and not in the thread, which a brief command would not wait for.
            process = _launch(kernel)
            self._watcher = threading.Thread(
                target=self._watch, args=(kernel, process), daemon=True
            )
            self._watcher.start()

    def note_failure(self, cause: object) -> None:
        if self.has_given_up:
            return
        if isinstance(cause, Exception):
            cause = f"{type(cause).__name__}: {cause}"
        if self._failures + 1 < MOST_TRIES:
            level, outlook = logging.WARNING, "It will be tried again."
        else:
            level, outlook = logging.ERROR, f"That was the last of {MOST_TRIES} tries; restart."
        _log.log(
            level,
            "%s runs more slowly, as its compiled form is unavailable (%s). %s If the cache is at "
            "fault, set YELLOWTAIL_CACHE_DIR to a folder that can be written.",
            self._model,
            cause,
            outlook,
        )
        self._failures += 1
        self.is_failing = True

    def _watch(self, kernel: KernelFiles, process: "subprocess.Popen[bytes]") -> None:
        while cause := _failure_of(process, kernel):
            self.note_failure(cause)
            if self.has_given_up:
                return
            time.sleep(_PAUSE_SECONDS * self._failures)
            try:
                process = _launch(kernel)
            except OSError as error:
                self.note_failure(error)
                return
        self.is_failing = False


def _launch(kernel: KernelFiles) -> "subprocess.Popen[bytes]":
    kernel.write_source()
    return subprocess.Popen(
        # Our own working folder may be gone, or hold a random.py that would be imported.
        [sys.executable, "-P", files.__file__, kernel.path],
        cwd=kernel.path.anchor,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.PIPE,
        start_new_session=True,  # So that stopping the server is not logged as a failure.
    )


def _failure_of(process: "subprocess.Popen[bytes]", kernel: KernelFiles) -> str | None:
    """Waits for the compiler, and says what went wrong, if anything."""
    try:
        _, printed = process.communicate(timeout=files.LONGEST_SECONDS)
    except subprocess.TimeoutExpired:
        process.kill()
        process.communicate()
        return f"the compiler did not finish in {files.LONGEST_SECONDS} s"
    if kernel.is_ready:
        return None
    code, last_words = process.returncode, printed.decode(errors="replace").strip()[-2000:]
    if code == 0:
        return "its files were changed or removed as soon as they were made"
    ending = f"signal {-code}, {signal.strsignal(-code)}" if code < 0 else f"exit code {code}"
    return f"the compiler ended with {ending}" + (f":\n{last_words}" if last_words else "")
