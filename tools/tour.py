"""Follows docs/tour.md in a browser, for its pictures and for the test of what it says."""

from collections.abc import Iterator

from playwright.sync_api import Page

from tools.browser import settle


def follow(page: Page, address: str) -> Iterator[int]:
    """Yields a step's number at each screen that the step speaks of."""
    page.goto(address)
    settle(page)
    _press(page, "Got it")
    page.get_by_label("Model", exact=True).select_option(label="Georges Bank flounder (1977)")
    settle(page)
    yield 1

    for vessels in ("27", "28"):
        _type(page, "Fishing effort", vessels)
        yield 2

    _type(page, "Fishing effort", "27")
    _press(page, "Pin")
    _type(page, "Fishing effort", "58")
    _type(page, "Quota", "7000")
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
    with page.expect_download():
        page.get_by_role("button", name="Download the briefing").click()
    yield 6


def _press(page: Page, label: str) -> None:
    page.get_by_role("button", name=label, exact=True).click()
    settle(page)


def _type(page: Page, label: str, text: str) -> None:
    box = page.get_by_role("textbox", name=label)
    box.fill(text)
    box.press("Enter")
    settle(page)
