"""A game from its brief to its debrief, with a reload on the way."""

import pytest
from playwright.sync_api import expect

from tests.browser.page_actions import box, lines, press
from tools.browser import settle


@pytest.mark.parametrize("width", [1440, 390])
def test_a_game_is_played_debriefed_and_replayed(visit, two_workers, width):
    page = visit(f"{two_workers}/play", width)
    press(page, "Play Georges Bank flounder, 1976")
    box(page, "Fishing effort").fill("many")
    press(page, "Decide, and go on")
    expect(page.locator(".player")).to_contain_text("must be a number from 0 to 80")
    for round_ in range(1, 13):
        expect(page.locator(".turn")).to_contain_text(f"Round {round_} of 12")
        if round_ == 6:
            page.reload()
            settle(page)
            expect(page.locator("#findings")).to_contain_text("Your survey puts the stock")
        page.get_by_role("slider").fill("80" if round_ == 3 else "20")
        if round_ == 5:
            page.get_by_label("Pay for a better survey").check()
        page.get_by_role("button", name="Decide").click()
    expect(page.locator("#findings")).to_contain_text("Round 3 (1980–1981) could have gone better")
    settle(page)
    assert len(lines(page, "truth")["The truth"]) == 25
    assert page.evaluate("document.documentElement.scrollWidth") <= width
    press(page, "Replay from there, on the same luck")
    expect(page.locator(".turn")).to_contain_text("Round 3 of 12")
