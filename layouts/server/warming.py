"""Loads what is slow to load once the first page is up, so that no request has to wait for it."""

import threading
import time
from importlib import import_module

from sim.models import STOCK_FLOW

# The first page needs the processor more.
_HEAD_START_SECONDS = 4
_begun = threading.Lock()


def begin() -> None:
    if _begun.acquire(blocking=False):
        for model in STOCK_FLOW.values():
            if model.kernel:
                model.kernel.is_coming = True
        threading.Thread(target=_warm, daemon=True).start()


def _warm() -> None:
    time.sleep(_HEAD_START_SECONDS)
    import_module("layouts.server.stored_routes")
    for model in STOCK_FLOW.values():
        if model.kernel:
            model.kernel.load_when_ready()
