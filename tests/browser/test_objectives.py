"""A council's objectives on Compare, from the form to a policy that passes."""

from urllib.parse import urlencode

from playwright.sync_api import expect

from tests.browser.page_actions import box, finished, pick, press

STATUS_QUO = "model=rockfish-2025&end_year=2050&policy_start=2026&format=1"


def test_objectives_are_set_and_a_policy_that_passes_is_found_and_added(visit, address):
    link = urlencode({"scenario": STATUS_QUO, "futures": 20, "format": 1})
    page = visit(f"{address}/compare#{link}")
    page.get_by_text("Set objectives").click()
    box(page, "Figure, in %").fill("lots")
    press(page, "Add the objective")
    expect(page.locator(".objectives")).to_contain_text("must be from 0% to 100%")
    expect(box(page, "Figure, in %")).to_have_value("lots")
    box(page, "Figure, in %").fill("50")
    press(page, "Add the objective")
    finished(page, "passes the objective")

    pick(page, "Measure", "Stock at the end")
    pick(page, "Stock", "Widow rockfish")
    page.get_by_label("Years", exact=True).select_option("long")
    box(page, "Figure, in %").fill("1")
    press(page, "Add the objective")
    finished(page, "passes both objectives")
    press(page, "Edit Stock at the end above 1% (Widow rockfish, long term)")
    box(page, "Figure, in %").fill("80")
    press(page, "Change the objective")
    finished(page, "No option passes both objectives")
    page.reload()
    finished(page, "Stock at the end above 80% (Widow rockfish, long term)")

    page.get_by_role("link", name="Search for a policy that passes them all").click()
    finished(page, "stock at the end above 80% (Widow rockfish, long term)")
    page.get_by_role("button", name="Add to briefing").click()
    expect(page.locator(".adding")).to_contain_text("Added to the annex")
    # As the search gives it, once its objective has been loosened.
    way_back = page.get_by_role("link", name="Add the best to Compare").get_attribute("href")
    page.goto(address + way_back.replace("%3E80%25", "%3E79%25"))
    finished(page, "Only “")
    expect(page.locator(".asked-of-all")).to_contain_text("now those of the search")
    cells = page.locator("[data-table=objectives] tbody tr:last-child td")
    expect(cells).to_contain_text(["Fail", "Pass"])

    page.get_by_text("Objectives (2)").click()
    press(page, "Remove Stock at the end above 79% (Widow rockfish, long term)")
    finished(page, "Every option passes the objective")
