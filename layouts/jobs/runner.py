"""A process that does waiting jobs, so that no web worker is kept from its sliders."""

import json
import logging
import os
import subprocess
import sys
import threading
import time
from contextlib import suppress
from pathlib import Path

from layouts.jobs import requests
from layouts.jobs.shared_draws import SharedDraws
from sim.models.custom import draw_cache
from sim.text import languages
from sim.text.errors import InputError
from sim.text.flags import for_a_page
from sim.text.messages import msg
from sim.text.translation import translated
from store import jobs
from store.database import StoreError

# Seconds between signs of life, and how long an idle runner stays for the next job.
_BEAT, _STAY = 0.3, 20
_ROOT = str(Path(__file__).parents[2])


class _Cancelled(Exception):
    pass


def start_runner() -> None:
    """Starts a runner, if there is work and room for one."""
    chosen = os.environ.get("YELLOWTAIL_RUNNERS", "")
    most = int(chosen) if chosen.isdecimal() else min(4, max(2, (os.cpu_count() or 2) // 2))
    if (slot := jobs.claim_slot(max(1, most))) is None:
        return
    paths = os.pathsep.join(filter(None, [_ROOT, os.environ.get("PYTHONPATH")]))
    process = subprocess.Popen(
        [sys.executable, "-P", "-m", "layouts.jobs.runner", str(slot)],
        env={**os.environ, "PYTHONPATH": paths, "OPENBLAS_NUM_THREADS": "1"},
        stdin=subprocess.DEVNULL,
        stdout=subprocess.DEVNULL,
        creationflags=getattr(subprocess, "BELOW_NORMAL_PRIORITY_CLASS", 0),
    )
    threading.Thread(target=process.wait, daemon=True).start()


class _Runner:
    def __init__(self, slot: int) -> None:
        self.slot = slot
        self.job: str | None = None
        self.unwanted: str | None = None
        self.done = 0.0

    def serve(self) -> None:
        threading.Thread(target=self._beat, daemon=True).start()
        parent, idle_since = os.getppid(), time.monotonic()
        # When its server has gone, it finishes the job in hand and no more.
        while time.monotonic() - idle_since < _STAY and os.getppid() == parent:
            if taken := jobs.take():
                self._do(*taken)
                idle_since = time.monotonic()
            else:
                time.sleep(0.1)

    def _beat(self) -> None:
        while True:
            job = self.job
            with suppress(StoreError):
                if not jobs.beat(self.slot, job, self.done):
                    self.unwanted = job
            time.sleep(_BEAT)

    def _progress(self, done: float) -> None:
        self.done = done
        if self.unwanted == self.job:
            raise _Cancelled

    def _do(self, job: str, request: str) -> None:
        self.done, self.job = 0.0, job
        with suppress(_Cancelled), languages.using(requests.language_of(request)):
            jobs.finish(job, json.dumps(translated(self._result(request))))

    def _result(self, request: str) -> dict[str, str]:
        draws = SharedDraws(may_sample=True)
        draw_cache.shared.set(draws)
        try:
            report = requests.read(request).plan.do(self._progress)
            draws.save()
            return {"report": report}
        except _Cancelled:
            raise
        except InputError as error:
            return {"problem": for_a_page(str(error))}
        except Exception:
            logging.getLogger(__name__).exception("A job failed.")
            return {"problem": msg("The analysis failed; the server's log has the details.")}
        finally:
            draw_cache.shared.set(None)


def main(slot: int) -> None:
    if nice := getattr(os, "nice", None):
        nice(10)
    with suppress(KeyboardInterrupt, StoreError):
        try:
            _Runner(slot).serve()
        finally:
            jobs.free_slot(slot)


if __name__ == "__main__":
    main(int(sys.argv[1]))
