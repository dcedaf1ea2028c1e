"""A fitted fishery in Explore and Compare, on small screens."""

import pytest
from playwright.sync_api import expect

from sim.scenarios.links import to_link
from tests.browser.page_actions import box, finished, pick, press, type_into
from tests.sim.models.custom.fisheries import EUROS, fishery
from tools.browser import settle


@pytest.fixture
def url(address):
    return f"{address}/#{to_link(fishery('least squares', EUROS))}"


@pytest.mark.parametrize("many", [False, True])
def test_an_altered_preset_says_so(visit, url, many):
    page = visit(url)
    pick(page, "Preset", "Carry on as now")
    page.get_by_label("Many futures").set_checked(many)
    settle(page)
    expect(box(page, "Scenario title")).to_have_value("Carry on as now")
    type_into(page, "Quota", "1500")
    assert box(page, "Scenario title").input_value() == "Carry on as now (changed)"


def test_a_projector_has_tall_plots_and_the_whole_comparison(visit, url):
    page = visit(url, 1280, 720)
    for preset in ("Fish at the rate that gives MSY", "The 40-10 rule"):
        pick(page, "Preset", preset)
        press(page, "Pin")
    type_into(page, "Quota", "1500")
    page.get_by_label("Many futures").check()
    settle(page)
    area = page.locator("[data-chart=stock_status]").bounding_box()
    cards = [one.bounding_box()["y"] for one in page.locator(".outcome").all()]
    page.get_by_role("link", name="Compare", exact=True).click()
    finished(page, "Mean profit")
    rows = page.locator(".data-table .rows").first
    hidden = rows.evaluate("rows => rows.scrollHeight - rows.clientHeight")
    assert (area["height"] >= 190, len(set(cards)), hidden) == (True, 1, 0)


def test_a_phone_opens_with_a_figure_and_a_lever_in_view(visit, url):
    page = visit(url, 390, 844)
    pick(page, "Preset", "The 40-10 rule")
    page.get_by_label("Many futures").check()
    settle(page)
    for part in (page.locator(".outcome").first, page.get_by_role("slider", name="Fishing effort")):
        place = part.bounding_box()
        assert place["y"] + place["height"] + page.evaluate("scrollY") <= 844
