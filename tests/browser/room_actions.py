"""What people do on a room's screens."""

import re

from playwright.sync_api import expect


def click(page, label):
    page.get_by_role("button", name=label, exact=True).click()


def at(pages, words):
    for page in pages:
        # As when a phone wakes, and quicker than waiting for its next poll.
        page.evaluate("document.dispatchEvent(new Event('visibilitychange'))")
    for page in pages:
        expect(page.locator(".player")).to_contain_text(words)


def send(team):
    team.get_by_role("button", name=re.compile("^Send")).click()
    expect(team.locator(".decision")).to_contain_text("Received")


def choose(console, activity, fishery=None):
    unfold(console, "Start an activity")
    console.get_by_label("Activity", exact=True).select_option(label=activity)
    if fishery:
        console.get_by_label("Fishery", exact=True).select_option(label=fishery)


def start(console, activity, fishery=None):
    choose(console, activity, fishery)
    click(console, "Start")


def unfold(console, title):
    summary = console.locator("summary", has_text=title).first
    if summary.locator("..").get_attribute("open") is None:
        summary.click()


def sketch(page, *heights):
    """Draws through heights, as shares of the chart's own, from its left edge to its right."""
    pad = page.locator(".sketch-pad svg")
    pad.scroll_into_view_if_needed()
    area = pad.bounding_box()
    for place, height in enumerate(heights):
        x = area["x"] + 2 + (area["width"] - 4) * place / (len(heights) - 1)
        page.mouse.move(x, area["y"] + area["height"] * (0.9 - 0.85 * height), steps=3)
        if not place:
            page.mouse.down()
    page.mouse.up()
