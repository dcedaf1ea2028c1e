"""Time and memory of large batches, each in a process of its own."""

import time
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context

import sim
from benchmarks.memory import peak_megabytes
from benchmarks.report import Measurement


def flounder(runs: int) -> None:
    sim.run("flounder", recruitment="random", vessels=27, seed=range(runs))


def rockfish(runs: int) -> None:
    sim.compare(["rockfish-2007"], futures=runs)


def rockfish_series(runs: int) -> None:
    sim.run("rockfish-2007", recruitment_noise=0.4, seed=range(runs), series="harvest")


CASES: list[tuple[str, Callable[[int], None], int]] = [
    ("flounder, random, every series", flounder, 10_000),
    *(("rockfish-2007, all indicators", rockfish, runs) for runs in (10_000, 100_000)),
    *(("rockfish-2007, one series kept", rockfish_series, runs) for runs in (10_000, 100_000)),
]


def _cost(work: Callable[[int], None], runs: int) -> tuple[float, float | None]:
    work(2)
    began = time.perf_counter()
    work(runs)
    return time.perf_counter() - began, peak_megabytes("self")


def measure() -> Iterator[Measurement]:
    for name, work, runs in CASES:
        with ProcessPoolExecutor(1, get_context("spawn")) as process:
            seconds, megabytes = process.submit(_cost, work, runs).result()
        yield Measurement(f"{runs:,} runs of {name}", seconds, None, "s")
        if megabytes:
            yield Measurement("  peak memory", megabytes, None, "MB", at_most=500)
