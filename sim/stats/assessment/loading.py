"""Loads the sampler's machine code, which is compiled once into the models' cache."""

import logging
import threading
from collections.abc import Callable
from functools import cache
from importlib import import_module, resources
from typing import NamedTuple

from sim.engine.backends.compiled.cache import files_for, make_room
from sim.engine.ir.ops import Value

_PACKAGE = "sim.stats.assessment"
_loading = threading.Lock()
_log = logging.getLogger(__name__)


class Compiled(NamedTuple):
    evaluate: Callable[..., tuple[Value, Value]]
    advance: Callable[..., float]
    product: Callable[..., None]
    inverse_root: Callable[..., bool]


def compiled() -> Compiled:
    with _loading:
        return _load()


@cache
def _load() -> Compiled:
    try:
        files = files_for(resources.files(_PACKAGE).joinpath("kernel.py").read_text("utf-8"))
        make_room(files)
        return Compiled(*files.load()())
    except Exception as error:  # A full disk or a read-only cache must only cost time.
        _log.warning(
            "The sampler is compiled afresh, as its cache is unavailable (%s: %s). To keep it, set "
            "YELLOWTAIL_CACHE_DIR to a folder that can be written.",
            type(error).__name__,
            error,
        )
        return Compiled(*import_module(f"{_PACKAGE}.kernel").kernel())
