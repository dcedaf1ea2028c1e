"""Follows docs/tour.md in a browser, for its pictures and for the test of what it says."""

from collections.abc import Iterator

from playwright.sync_api import Page

from tools.browser import settle


def follow(page: Page, address: str) -> Iterator[int]:
    """Yields a step's number at each screen that the step speaks of."""
    page.goto(address)
    settle(page)
    _press(page, "Got it")
    for tab in ("2003 paper", "2025, ours"):
        _press(page, tab)
        yield 1

    yield 2
    _type(page, "Selective gear", "0")
    _type(page, "Closed areas", "0")
    yield 2

    _press(page, "Reset")
    _press(page, "What if we start now")
    yield 3
    _type(page, "Quota", "2000")
    yield 3
    _press(page, "Pin")
    _type(page, "Quota", "none")
    _type(page, "Biomass target", "0.3")
    yield 3

    page.get_by_label("Many futures").check()
    settle(page)
    yield 4

    page.get_by_role("link", name="Compare").click()
    page.wait_for_selector(".work[data-state=done]", state="attached")
    page.wait_for_selector("#findings table")
    settle(page)
    yield 5

    page.get_by_role("button", name="Briefing").click()
    page.get_by_label("Your recommendation").fill("Adopt the quota, and review it in five years.")
    with page.expect_download(timeout=120_000):
        page.get_by_role("button", name="Download Word").click()
    yield 6


def _press(page: Page, label: str) -> None:
    page.get_by_role("button", name=label, exact=True).click()
    settle(page)


def _type(page: Page, label: str, text: str) -> None:
    box = page.get_by_role("textbox", name=label)
    box.fill(text)
    box.press("Enter")
    settle(page)
