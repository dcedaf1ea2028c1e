"""The hundred people of `full_room`, on `yellowtail serve`."""

from collections.abc import Iterator

from benchmarks.full_room import measure_on
from benchmarks.report import Measurement
from tools.browser import YELLOWTAIL


def measure() -> Iterator[Measurement]:
    return measure_on(YELLOWTAIL, "serve")
