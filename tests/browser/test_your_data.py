"""From a file to a fit to a slider, as a person does it."""

import re

import pytest
from playwright.sync_api import expect

from sim.data.example import example
from tests.browser.page_actions import box, downloaded, finished, lines, pick, press
from tools.browser import settle


def upload(page, file):
    page.locator("input[type=file]").set_input_files(file)


def load_when_ready_in_explore(page):
    page.wait_for_url(re.compile(r"\d/#model="))
    settle(page)


@pytest.mark.parametrize("width", [1440, 390])
def test_from_upload_to_fit_to_slider(visit, two_workers, tmp_path, width):
    page, file = visit(f"{two_workers}/your-data", width), tmp_path / "cod.csv"
    file.write_text(example().replace("\n1990,", "\n1990,-"))
    upload(page, file)
    expect(page.locator(".steps")).to_contain_text("Row 7")
    file.write_text(example())
    upload(page, file)
    finished(page, "catch in t for 40 years")
    press(page, "This is right: fit it")
    press(page, "Assess the stock")
    finished(page, "The largest lasting catch is about 5,")
    page.reload()
    finished(page, "Kobe plot")
    assert page.evaluate("document.documentElement.scrollWidth") <= width
    page.get_by_role("link", name="Fly it in Explore").click()
    load_when_ready_in_explore(page)
    before = lines(page, "harvest")["Median future"]
    page.get_by_role("slider", name="Fishing effort").press("Home")
    settle(page)
    after = lines(page, "harvest")["Median future"]
    assert after[:40] == before[:40] and not any(after[40:]) and all(before)

    elsewhere = visit(two_workers, width)
    upload(elsewhere, downloaded(page, "Save").path())
    expect(elsewhere.locator("#pickers")).to_contain_text("from 2026 on")
    settle(elsewhere)
    assert lines(elsewhere, "harvest")["Median future"] == after
    elsewhere.get_by_role("link", name="Compare").click()
    finished(elsewhere, "All the years, 2026–2055")


def test_questions_are_answered_and_catch_alone_is_overlaid(visit, address):
    page = visit(f"{address}/your-data")
    page.get_by_text("Or paste cells").click()
    rows = (
        f"{name}\t{year}\t1,{year % 9}50\t7{year % 7}"
        for name in ("Cod", "Hake")
        for year in (1990, 1991, 1992)
    )
    box(page, "Pasted cells").fill("\n".join(["Species\tYear\tNorth\tSouth", *rows]))
    press(page, "Read these cells")
    expect(page.locator(".steps")).to_contain_text("There are 2 stocks")
    pick(page, "Stock", "Hake")
    expect(page.locator(".steps")).to_contain_text("The catch could be 'North' or 'South'")
    pick(page, "What North is", "Catch")
    pick(page, "Decimals follow", "A point: 1,234.5")
    page.get_by_label("Unit of the catch").fill("thousand kg")
    page.get_by_label("Unit of the catch").press("Enter")
    finished(page, "Hake: catch in thousand kg for 3 years")
    press(page, "This is right: fit it")
    press(page, "Assess the stock")
    expect(page.locator(".fit-form")).to_contain_text("too few years")
    page.get_by_label("Draw these data over a model").select_option("rockfish-2003")
    load_when_ready_in_explore(page)
    assert lines(page, "harvest")["Your North"] == [1150, 1250, 1350]


def test_the_example_and_the_template(visit, address):
    page = visit(f"{address}/your-data")
    assert "Year,Catch (t)" in downloaded(page, "Download a template").path().read_text()
    press(page, "Try an example")
    finished(page, "2 abundance indices")
