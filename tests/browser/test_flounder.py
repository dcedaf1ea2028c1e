"""The flounder's tabs and tables, as a person uses them."""

import csv

import pytest
from playwright.sync_api import expect

import sim
from tests.browser.page_actions import box, downloaded, lines, press, type_into
from tools.browser import settle

LINK = "#model=flounder&format=1"


@pytest.mark.parametrize("width", [1440, 390])
def test_every_tab_draws_and_names_the_reading(visit, address, width):
    page = visit(f"{address}/{LINK}", width)
    expect(page.locator("#key")).to_contain_text("2025 assessment")
    page.get_by_label("Fish deaths", exact=True).select_option("corrected")
    for tab, words in {
        "Ages": "aged 5 and over",
        "Who gains": "greatest with 42 vessels",
        "Steady state": "peaks at 42 (MSY)",
        "Recruitment": "peak at 69 million",
        "Luck": "Chance of collapse",
        "Tables": "By year and vessel class",
    }.items():
        press(page, tab)
        expect(page.locator("#report")).to_contain_text(words)
        expect(page.get_by_text("In force: fish deaths as the report describes")).to_be_visible()
        assert page.evaluate("document.documentElement.scrollWidth") <= width
    page.reload()
    settle(page)
    rows = list(csv.DictReader(downloaded(page, "CSV of By month").path().read_text().splitlines()))
    expected = sim.run("flounder", mortality_form="corrected")["harvest"].sum()
    assert sum(float(row["Catch (t)"]) for row in rows) == pytest.approx(expected)
    press(page, "Over time")
    expect(page.locator("[data-chart=biomass]")).to_be_visible()


def test_a_fleet_is_edited_year_by_year(visit, address):
    page = visit(f"{address}/{LINK}")
    for fold in ("More levers", "Year by year"):
        page.get_by_text(fold, exact=True).click()
    for _ in range(2):
        press(page, "Add a row to Vessels by year")
    type_into(page, "Vessels by year, row 2, From year", "1985")
    type_into(page, "Vessels by year, row 2, Vessels", "-4")
    expect(page.get_by_role("alert").filter(has_text="Row 2")).to_contain_text("from 0 to 1,000")
    type_into(page, "Vessels by year, row 2, Vessels", "10")
    page.reload()
    settle(page)
    expected = sim.run("flounder", vessels_by_year={1976: 27, 1985: 10})["harvest"][0]
    assert lines(page, "harvest")["This run"] == pytest.approx(expected, rel=1e-6)


def test_a_pasted_series_is_fitted_and_flown(visit, address):
    page = visit(f"{address}/{LINK}")
    press(page, "Recruitment")
    page.locator("#fittings").get_by_text("Paste from a spreadsheet").click()
    use = page.locator("#fittings").get_by_role("button", name="Use these rows")
    box(page, "Stock-recruit data, pasted").fill("10\t50\n20\t60")
    use.click()
    expect(page.locator("#fittings")).to_contain_text("too few points")
    expect(box(page, "Stock-recruit data, pasted")).to_have_value("10\t50\n20\t60")
    box(page, "Stock-recruit data, pasted").fill("5\t40\n10\t62\n20\t71\n30\t66\n40\t50\n50\t41")
    use.click()
    expect(page.locator("#report")).to_contain_text("On these 6 points")
    page.get_by_label("Curve in force", exact=True).select_option("fitted")
    settle(page)
    assert lines(page, "stock-recruit")["Data"] == [40, 62, 71, 66, 50, 41]
    expect(page.locator("#outcomes")).not_to_contain_text("Same as baseline")


def test_how_it_works_gives_the_equations(visit, address):
    page = visit(f"{address}/how-it-works{LINK}")
    expect(page.get_by_text("N = (N − C) × exp(−m)")).to_be_visible()
    page.get_by_label("Model", exact=True).select_option(label="Schaefer 1: you set the effort")
    expect(page.locator("#part-biomass")).to_be_visible()
