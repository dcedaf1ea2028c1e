"""Where an assessment's draws come from: this process, a shared store, or the sampler."""

import hashlib
import json
import threading
from collections.abc import Callable
from contextvars import ContextVar
from typing import Protocol

from sim.data.dataset import Dataset
from sim.models.custom.draws import Draws, draws_of
from sim.stats.assessment import problem, sampling
from sim.stats.assessment.choices import Choices
from sim.stats.assessment.posterior import Posterior

_MOST_IN_MEMORY = 64


class DrawsMissingError(Exception):
    """Nothing is wrong with the input, but the sampler may not run here.

    It is no InputError, so that code which skips what it cannot open does not skip this.
    """

    def __init__(self, data: Dataset, choices: Choices) -> None:
        super().__init__("An assessment's draws have to be made again.")
        self.data, self.choices = data, choices


class SharedStore(Protocol):
    may_sample: bool

    def load(self, key: str) -> Draws | None: ...

    def note_use(self, key: str, draws: Draws) -> None: ...


# A server and its job runner set this. Commands and programs have none, and just sample.
shared: ContextVar[SharedStore | None] = ContextVar("shared draws", default=None)
# The most recently used come last.
_in_memory: dict[str, Draws] = {}
_lock = threading.Lock()


def key_of(data: Dataset, choices: Choices) -> str:
    content = json.dumps([data.to_document(), choices.to_document()], sort_keys=True)
    return hashlib.sha256(content.encode()).hexdigest()[:32]


def draws_for(
    data: Dataset,
    choices: Choices,
    progress: Callable[[float], None] | None = None,
    posterior: Posterior | None = None,
) -> Draws:
    """`posterior` saves sampling, but draws that are in use already are never replaced."""
    key, store = key_of(data, choices), shared.get()
    draws = _in_memory.get(key) or (store.load(key) if store else None)
    if draws is None:
        if posterior is None and store and not store.may_sample:
            problem.check(data, choices)
            raise DrawsMissingError(data, choices)
        draws = draws_of(posterior or sampling.sample(data, choices, progress))
    with _lock:
        _in_memory[key] = draws = _in_memory.pop(key, draws)
        if len(_in_memory) > _MOST_IN_MEMORY:
            del _in_memory[next(iter(_in_memory))]
    if store:
        store.note_use(key, draws)
    return draws
