"""The costliest things that one anonymous request can ask, each under a cap on memory. Linux only.

The yardstick is an ordinary request: reading the example data.
"""

import io
import json
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cache
from multiprocessing import get_context
from pathlib import Path
from typing import Any

import numpy as np
import openpyxl
from flask.testing import FlaskClient

from benchmarks.memory import peak_megabytes
from benchmarks.report import Measurement
from sim.data.dataset import MOST_SERIES, MOST_YEARS
from sim.data.example import example
from sim.data.reader.size import MOST_CELLS
from sim.models import get_model
from sim.models.custom.attach import attached
from sim.scenarios.links import to_link
from sim.scenarios.scenario import Scenario

WORKER_MEGABYTES = 400
# On address space, which libraries reserve more of than they use. It only stops a runaway.
_HEADROOM_BYTES = 600_000_000
_LONGEST_RUNS = "model=dudley&end_year=390&time_step=0.00390625&vary.seed=1;2;3;4;5;6;7;8&format=1"


@dataclass(frozen=True)
class Request:
    route: str
    form: dict[str, str] = field(default_factory=dict)
    files: dict[str, tuple[str, bytes]] = field(default_factory=dict)


@dataclass(frozen=True)
class Cost:
    seconds: float
    megabytes: float
    refusal: str | None


def _upload(name: str, content: bytes) -> Request:
    return Request("read_data", {"answers": "{}"}, {"files": (name, content)})


def _scenario_file(text: str) -> Request:
    return Request("open_file", files={"file": ("scenario.toml", text.encode())})


def _wide_workbook() -> Request:
    book, file = openpyxl.Workbook(), io.BytesIO()
    for sheet in (book.create_sheet() for _ in range(5)):
        for row in range(1, 990):
            sheet.cell(row, 4999, "x")
    book.save(file)
    return _upload("wide.xlsx", file.getvalue())


def _long_table(rows: int, columns: int) -> Request:
    heading = ",".join(["stock", "year", "catch", *(f"cpue {n}" for n in range(columns - 3))])
    figures = ",".join(["1.5"] * (columns - 3))
    lines = (f"Stock {n // 50},{1970 + n % 50},{100 + n % 77},{figures}" for n in range(rows))
    return _upload("long.csv", "\n".join([heading, *lines]).encode())


def _fitted(route: str, years: int, indices: int) -> Request:
    random, stock, stocks = np.random.default_rng(0), 1000.0, []
    rates = 0.15 + 0.12 * np.sin(np.arange(years) / 6)
    for rate in rates:
        stocks.append(stock)
        stock += 0.4 * stock * (1 - stock / 1000) - rate * stock
    seen = np.array(stocks) * random.lognormal(0, 0.2, (indices, years))
    columns = [("catch", "Catch", rates * stocks)]
    columns += [("index", f"Survey {n}", one) for n, one in enumerate(seen)]
    series = [
        {"role": role, "name": name, "unit": "", "values": values.round(1).tolist()}
        for role, name, values in columns
    ]
    data = {"name": "Long", "first_year": 2020 - years, "series": series}
    fit = {"growth_rate": 0.4, "carrying_capacity": 1000.0, "initial_biomass": 1000.0, "seed": 0}
    ranges = {"start": "unfished", "growth_rates": [0.01, 1.5], "capacities": [200.0, 200_000.0]}
    model = attached(get_model("schaefer"), data, fit | ranges)
    return Request(route, {"link": to_link(Scenario(model))})


CASES: dict[str, Callable[[], Request]] = {
    "a download of ten of the longest runs": lambda: Request("data", {"link": _LONGEST_RUNS}),
    "a download of ten usual runs": lambda: Request(
        "data", {"link": "model=dudley&vary.seed=1;2;3;4;5;6;7;8&format=1"}
    ),
    "a scenario with a name of 30,000 parts": lambda: _scenario_file("a." * 30_000 + "a=1"),
    "a scenario of 200,000 tables": lambda: _scenario_file(
        "".join(f"[t{n}]\n" for n in range(200_000))
    ),
    "five sheets with marks in column 4,999": _wide_workbook,
    "a CSV of 19 MB": lambda: _long_table(150_000, 30),
    "a CSV with the most cells": lambda: _long_table(MOST_CELLS // 10 - 1, 10),
    "a link with 320 years and 28 indices": lambda: _fitted("open_link", 320, 28),
    "a game on those data": lambda: _fitted("new_game", 320, 28),
    "a link with the most data": lambda: _fitted("open_link", MOST_YEARS, MOST_SERIES - 1),
}


@cache
def _client() -> FlaskClient:
    import resource

    from app import server

    client = server.test_client()
    _send(client, Request("new_game", {"link": "model=schaefer&format=1"}))
    _send(client, Request("data", {"link": "model=dudley&format=1"}))
    pages = int(Path("/proc/self/statm").read_text().split()[0])
    cap = pages * resource.getpagesize() + _HEADROOM_BYTES
    resource.setrlimit(resource.RLIMIT_AS, (cap, cap))
    return client


def _send(client: FlaskClient, request: Request) -> str | None:
    files = {key: (io.BytesIO(content), name) for key, (name, content) in request.files.items()}
    data: dict[str, Any] = {**request.form, **files}
    response = client.post(f"/_yellowtail/{request.route}", data=data)
    if response.status_code != 200:
        raise RuntimeError(f"{request.route} gave {response.status}")
    # Only a refusal is kept: the browser would hold the rest, not the server.
    pieces = response.iter_encoded()
    first = next(pieces)
    for _ in pieces:
        pass
    return str(json.loads(first)["problem"]) if first.startswith(b'{"problem"') else None


def _cost(request: Request) -> Cost:
    client = _client()
    Path("/proc/self/clear_refs").write_text("5")  # Forgets the peak so far.
    began = time.perf_counter()
    refusal = _send(client, request)
    return Cost(time.perf_counter() - began, peak_megabytes("self") or 0, refusal)


@contextmanager
def capped_worker() -> Iterator[Callable[[Request], Cost]]:
    with ProcessPoolExecutor(1, get_context("spawn")) as process:
        yield lambda request: process.submit(_cost, request).result()


def measure() -> Iterator[Measurement]:
    with capped_worker() as cost_of:
        usual = min(cost_of(_upload("example.csv", example().encode())).seconds for _ in range(3))
        for name, make in CASES.items():
            cost = cost_of(make())
            verdict = "refused" if cost.refusal else "answered"
            most = 1 if cost.refusal else None
            yield Measurement(f"{name}: {verdict}", cost.seconds, usual, "s", at_most=most)
            yield Measurement("  peak memory", cost.megabytes, None, "MB", at_most=WORKER_MEGABYTES)
