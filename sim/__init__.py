"""Yellowtail's simulations. The names here are the public interface; see docs/python.md."""

from collections.abc import Iterable

from sim.analysis.work import Findings
from sim.api import compare, fit, hindcast, read_data, search, sensitivity
from sim.engine.result import Result
from sim.models import get_model
from sim.text.errors import InputError

__all__ = [
    "Findings",
    "InputError",
    "Result",
    "compare",
    "fit",
    "hindcast",
    "read_data",
    "run",
    "search",
    "sensitivity",
]


def run(model: str, /, *, series: Iterable[str] | None = None, **settings: object) -> Result:
    """Runs a model. A setting given as a list or an array makes one run for each value.

    `series` names what to keep, to save memory; by default everything is kept.
    """
    return get_model(model).run(settings, series)
