"""A link to an assessed fishery, opened on a server that has never seen it."""

from playwright.sync_api import expect

from sim.scenarios.links import to_link
from sim.stats.cautions import CATCH_ALONE
from tests.browser.page_actions import lines
from tests.sim.models.custom.fisheries import EUROS, fishery
from tools.browser import settle


def test_it_is_fitted_again_and_the_page_carries_on(visit, two_workers):
    # No other test has this seed, so the server cannot have its draws.
    link = to_link(fishery("catch-only", EUROS)).replace("seed%22%3A0", "seed%22%3A8642")
    page = visit(f"{two_workers}/#{link}", charts=False)
    expect(page.locator(".awaiting")).to_contain_text("Fitting this fishery again", timeout=60_000)
    expect(page.locator(".awaiting")).to_have_count(0, timeout=180_000)
    settle(page)
    expect(page.locator(".results")).to_contain_text(CATCH_ALONE)
    expect(page.locator(".outcomes")).to_contain_text("EUR")
    assert lines(page, "harvest")["Median future"][-1] > 0
    page.get_by_role("slider", name="Fishing effort").press("Home")
    settle(page)
    assert lines(page, "harvest")["Median future"][-1] == 0
