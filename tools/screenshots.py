"""Retakes the pictures in the docs: python -m tools.screenshots [tour]"""

import sys

from playwright.sync_api import Browser, Page

from tools import tour
from tools.browser import ROOT, chromium, serving, settle

PAGES = {
    "explore": "/#model=rockfish-2025&avoidance=0.9&end_year=2050&format=1",
    "compare": "/compare#model=flounder&vessels=26&format=1",
    "how-it-works": "/how-it-works#model=schaefer-managed&gear_gain=0.5&format=1",
}
# For a step of the tour: its picture's name, and the left, top and bottom of what it shows.
TOUR = {1: ("baseline", 0, 0, 900), 3: ("policies", 372, 48, 660), 5: ("compare", 372, 48, 710)}


def _tour(browser: Browser, address: str) -> None:
    page = browser.new_page(viewport={"width": 1440, "height": 900})
    for step in tour.follow(page, address):
        if step in TOUR:
            name, left, top, bottom = TOUR[step]
            page.mouse.move(0, 0)  # So that no button is lit.
            page.screenshot(
                path=ROOT / "docs" / f"tour-{name}.png",
                clip={"x": left, "y": top, "width": 1440 - left, "height": bottom - top},
            )


def _workshop(browser: Browser, address: str) -> Page:
    """A console, some years into a game of Commons."""
    page = browser.new_page(viewport={"width": 1440, "height": 900})
    page.goto(f"{address}/workshop")
    page.get_by_role("button", name="Create room").click()
    page.get_by_label("Activity", exact=True).select_option(label="Commons")
    code = page.locator(".invitation .code").inner_text()
    for name in ("North Dock", "Harbour Co-op"):
        fields: dict[str, str | float | bool] = {"code": code, "name": name, "secret": name * 3}
        page.request.post(f"{address}/_yellowtail/join_room", form=fields)
    page.get_by_role("button", name="Start", exact=True).click()
    for year in range(1, 6):
        page.get_by_text(f"Year {year} of").wait_for()
        page.get_by_role("button", name="Close this round").click()
    page.get_by_text("Year 6 of").wait_for()
    settle(page)
    return page


def _briefing(browser: Browser, address: str) -> Page:
    page = browser.new_page(viewport={"width": 900, "height": 900})
    page.goto(f"{address}/#model=rockfish-2007&quota=4000&vary.quota=3000;5000&format=1")
    settle(page)
    page.get_by_role("button", name="Briefing").click()
    page.get_by_text("Title and question").click()
    page.get_by_label("Title", exact=True).last.fill("A fixed quota for yellowtail rockfish")
    with page.expect_download(timeout=120_000) as download:
        page.get_by_role("button", name="HTML").click()
    paper = browser.new_page(viewport={"width": 900, "height": 900})
    paper.set_content(download.value.path().read_text(encoding="utf-8"))
    return paper


def main() -> None:
    with serving() as address, chromium() as browser:
        _tour(browser, address)
        if sys.argv[1:] == ["tour"]:
            return
        _workshop(browser, address).screenshot(path=ROOT / "docs" / "workshop.png")
        _briefing(browser, address).screenshot(path=ROOT / "docs" / "briefing.png")
        for name, path in PAGES.items():
            page = browser.new_page(viewport={"width": 1440, "height": 900})
            page.goto(address + path)
            page.wait_for_selector(".js-plotly-plot")
            settle(page)
            page.wait_for_load_state("networkidle")
            page.screenshot(path=ROOT / "docs" / f"{name}.png")


if __name__ == "__main__":
    main()
