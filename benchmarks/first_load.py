"""From the command to a usable page, and the bytes that a phone in a room has to fetch."""

import os
import statistics
import tempfile
import time
from collections.abc import Iterator
from unittest.mock import patch

from playwright.sync_api import Browser, Page, Request

from benchmarks.report import Measurement
from tools.browser import chromium, serving, settle


def _bytes_to_show(page: Page, address: str) -> int:
    finished: list[Request] = []
    page.on("requestfinished", lambda request: finished.append(request))
    page.goto(address)
    settle(page)
    page.wait_for_load_state("networkidle")
    # What comes from the browser's cache has a size below zero.
    sizes = (request.sizes() for request in finished)
    return sum(max(0, size["responseBodySize"] + size["responseHeadersSize"]) for size in sizes)


def _seconds_to_usable(browser: Browser) -> float:
    """As on a first start, with nothing compiled and nothing in the browser's cache."""
    with tempfile.TemporaryDirectory() as empty, patch.dict(os.environ, YELLOWTAIL_CACHE_DIR=empty):
        page, began = browser.new_page(viewport={"width": 1440, "height": 900}), time.perf_counter()
        with serving() as address, page:
            page.goto(address)
            settle(page)
            return time.perf_counter() - began


def measure() -> Iterator[Measurement]:
    with chromium() as browser:
        seconds = statistics.median(_seconds_to_usable(browser) for _ in range(3))
        # Over plain HTTP, browsers ask for nothing better than gzip.
        with (
            serving() as address,
            browser.new_page(extra_http_headers={"Accept-Encoding": "gzip"}) as page,
        ):
            first, again = (
                _bytes_to_show(page, address),
                _bytes_to_show(page, f"{address}/workshop"),
            )
    yield Measurement("From the command to a usable page", seconds, None, "s", at_most=5)
    yield Measurement("The first load of Explore", first / 1000, None, "kB")
    yield Measurement("Going on to Workshop", again / 1000, None, "kB")
