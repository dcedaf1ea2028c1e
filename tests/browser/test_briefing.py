"""A briefing is made on each page, and opened again."""

import re

import openpyxl
import pytest
from playwright.sync_api import expect

from tests.browser.page_actions import box, downloaded, finished, press, type_into
from tools.browser import settle


@pytest.mark.parametrize("width", [1440, 390])
def test_made_on_explore_and_opened_again(visit, address, tmp_path, width):
    page = visit(f"{address}/#model=schaefer&format=1", width)
    type_into(page, "Fishing effort", "50")
    link = page.url
    press(page, "Briefing")
    expect(page.get_by_role("dialog").get_by_role("listitem")).to_have_count(2)
    box(page, "Title").last.fill("Less <b>effort</b>")
    box(page, "Your own notes").fill("Staff agree.")
    file = downloaded(page, "Download the briefing")
    assert file.suggested_filename == "less-b-effort-b.html"
    file.save_as(tmp_path / "b.html")
    with downloaded(page, "Download the workbook").path().open("rb") as workbook:
        assert openpyxl.load_workbook(workbook)["Briefing"]["B2"].value == "Less <b>effort</b>"
    with page.expect_popup() as preview:
        page.get_by_role("link", name="to read or print").click()
    expect(preview.value.locator("h1")).to_have_text("Less <b>effort</b>")

    later = visit(f"{address}/", width)
    later.locator("input[type=file]").set_input_files(tmp_path / "b.html")
    later.wait_for_url(link)
    press(later, "Briefing")
    expect(box(later, "Your own notes")).to_have_value("Staff agree.")


def test_made_on_compare_and_opened_from_either_page(visit, address, tmp_path):
    page = visit(f"{address}/compare#model=flounder&vessels=26&format=1")
    type_into(page, "Random seed", "12")
    page.wait_for_url(re.compile("seed=12"))
    press(page, "Briefing")
    downloaded(page, "Download the briefing").save_as(tmp_path / "b.html")
    assert "seed 12" in (tmp_path / "b.html").read_text(encoding="utf-8")
    for path in ("/", "/compare"):
        later = visit(address + path)
        later.locator("input[type=file]").set_input_files(tmp_path / "b.html")
        later.wait_for_url(page.url)
        settle(later)
        finished(later, "Seed 12")
