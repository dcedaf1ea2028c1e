"""A briefing is edited on each page, downloaded, and opened again."""

import re
from urllib.parse import urlencode

import docx
import openpyxl
import pytest
from PIL import Image
from playwright.sync_api import expect
from pypdf import PdfReader

from tests.browser.page_actions import box, downloaded, finished, press, type_into
from tools.browser import settle

SCHAEFER = "/#model=schaefer&effort=50&format=1"


def editor(page):
    return page.get_by_role("dialog", name="Make a briefing")


def click(page, label):
    editor(page).get_by_role("button", name=label, exact=True).click()


def paper(page):
    """The preview, once it has caught up with the draft."""
    expect(page.locator(".editor[data-state=done][data-current=true]")).to_be_visible()
    return page.frame_locator(".editor iframe")


def unfold(page, title):
    editor(page).locator("summary", has_text=title).click()


def close(page):
    click(page, "Close")
    expect(page.locator("dialog.paper")).to_have_count(0)


def recommendation(page):
    return box(page, "Your recommendation")


@pytest.mark.parametrize("width", [1440, 390])
def test_made_on_explore_and_opened_again(visit, address, tmp_path, width):
    page = visit(f"{address}/#model=schaefer&format=1", width)
    type_into(page, "Fishing effort", "50")
    link = page.url
    press(page, "Briefing")
    expect(editor(page).get_by_role("listitem")).to_have_count(2)
    unfold(page, "Title and question")
    box(editor(page), "Title").fill("Less <b>effort</b>")
    recommendation(page).fill("Staff agree.")
    word = docx.Document(downloaded(page, "Download Word").path().open("rb"))
    assert "Staff agree." in [one.text for one in word.paragraphs]
    expect(paper(page).locator("h1")).to_have_text("Less <b>effort</b>")

    unfold(page, "Author, date and logo")
    box(page, "Organisation").fill("Conseil des pêches")
    Image.new("RGB", (120, 40), "navy").save(tmp_path / "logo.png")
    chooser = editor(page).locator("input[type=file]")
    chooser.set_input_files(tmp_path / "logo.png")
    expect(paper(page).locator("img")).to_have_js_property("naturalWidth", 120)
    chooser.set_input_files({"name": "a.png", "mimeType": "image/png", "buffer": b"<svg/>"})
    expect(editor(page)).to_contain_text("not a PNG or JPEG")
    unfold(page, "Annex and paper size")
    page.get_by_label("US Letter").check()
    page.get_by_label("Add the annex").uncheck()
    recommendation(page).fill("Staff agree, mostly.")
    pages = PdfReader(downloaded(page, "Download PDF").path()).pages
    assert (len(pages), pages[0].mediabox.width, len(pages[0].images)) == (2, 612, 1)
    assert "Staff agree, mostly." in pages[0].extract_text()
    file = downloaded(page, "HTML")
    assert file.suggested_filename == "less-b-effort-b.html"
    file.save_as(tmp_path / "b.html")
    with downloaded(page, "Workbook").path().open("rb") as workbook:
        assert openpyxl.load_workbook(workbook)["Briefing"]["B2"].value == "Less <b>effort</b>"
    assert editor(page).evaluate("dialog => dialog.scrollWidth") == width

    later = visit(f"{address}/", width)
    later.locator("input[type=file]").set_input_files(tmp_path / "b.html")
    later.wait_for_url(link)
    press(later, "Briefing")
    expect(recommendation(later)).to_have_value("Staff agree, mostly.")
    expect(paper(later).locator("body")).to_contain_text("Conseil des pêches")
    expect(paper(later).locator("img")).to_have_count(1)
    expect(later.get_by_label("US Letter")).to_be_checked()


def test_made_on_compare_and_opened_from_either_page(visit, address, tmp_path):
    page = visit(f"{address}/compare#model=flounder&vessels=26&format=1")
    type_into(page, "Random seed", "12")
    page.wait_for_url(re.compile("seed=12"))
    press(page, "Briefing")
    unfold(page, "Years")
    editor(page).get_by_role("radio", name="Short term").check()
    unfold(page, "Set objectives")
    box(editor(page), "Figure, in").fill("5")
    click(page, "Add the objective")
    expect(paper(page).locator("body")).to_contain_text(re.compile("objective", re.IGNORECASE))
    expect(editor(page)).to_contain_text("Objectives (1)")
    downloaded(page, "HTML").save_as(tmp_path / "b.html")
    assert "seed 12" in (tmp_path / "b.html").read_text(encoding="utf-8")
    close(page)
    page.wait_for_url(re.compile("objectives=.*term=short"))
    for path in ("/", "/compare"):
        later = visit(address + path)
        later.locator("input[type=file]").set_input_files(tmp_path / "b.html")
        later.wait_for_url(page.url)
        settle(later)
        finished(later, "Seed 12")


def test_a_rewording_is_flagged_when_its_figures_change(visit, address):
    page = visit(address + SCHAEFER, height=720)
    press(page, "Briefing")
    sentence = paper(page).locator("[data-sentence='answer.gains']")
    computed = sentence.text_content()
    sentence.press("Enter")
    expect(page.locator(".reworder .computed")).to_have_text(computed)
    scrolled = sentence.evaluate("() => (scrollTo(0, 90), scrollY)")
    box(page, "Your wording").fill("It <i>pays</i>.")
    expect(sentence).to_have_text("It <i>pays</i>.")
    assert sentence.evaluate("() => scrollY") == scrolled == 90
    box(page, "Your wording").press("Escape")
    expect(sentence).to_be_focused()
    recommendation(page).fill("Go to 50.")
    close(page)

    type_into(page, "Fishing effort", "30")
    page.reload()
    settle(page)
    press(page, "Briefing")
    flags = page.get_by_role("region", name="Check 1 sentence that you reworded")
    expect(flags).to_contain_text(re.compile(r"It <i>pays</i>\.Old figures.*\d.*New figures.*\d"))
    expect(sentence).to_have_attribute("data-mark", "flagged")
    click(page, "It still holds")
    expect(editor(page)).not_to_contain_text("The options have changed")
    click(page, "Accept my wording")
    paper(page)
    expect(flags).to_have_count(0)
    sentence.click()
    now = page.locator(".reworder .computed").text_content()
    click(page, "Back to the computed sentence")
    expect(sentence).to_have_text(now)
    assert now != computed


def test_the_draft_outlasts_an_outage_and_stays_with_its_fishery(visit, address):
    page = visit(address + SCHAEFER)
    press(page, "Briefing")
    paper(page)
    page.route("**/_yellowtail/*", lambda route: route.abort())
    recommendation(page).fill("Typed in the dark.")
    expect(editor(page)).to_contain_text("The server is not answering")
    # When it is back, it has lost the runs.
    expired = {"value": {"state": "expired"}}
    page.route("**/preview_briefing", lambda route: route.fulfill(json=expired), times=1)
    with page.expect_response("**/start_briefing"):
        page.unroute("**/_yellowtail/*")
    expect(paper(page).locator("body")).to_contain_text("Typed in the dark.")
    click(page, "Start afresh")
    expect(recommendation(page)).to_have_value("")
    click(page, "Bring back the earlier draft")
    close(page)

    for model, words in (("flounder", ""), ("schaefer", "Typed in the dark.")):
        page.goto(f"{address}/help")
        page.goto(f"{address}/#model={model}&format=1")
        settle(page)
        press(page, "Briefing")
        expect(recommendation(page)).to_have_value(words)
        close(page)


def test_results_are_added_and_removed(visit, address):
    page = visit(f"{address}/analyse{SCHAEFER[1:]}")
    page.get_by_role("button", name="Add to briefing").click()
    expect(page.locator(".adding")).to_contain_text("Added to the annex")
    page.get_by_role("button", name="Open the briefing").click()
    added = page.frame_locator(".editor iframe").locator("[data-section^='added.']")
    expect(added).to_have_count(1)
    unfold(page, "1 added result")
    click(page, "Remove added result 1")
    expect(added).to_have_count(0)

    page.goto(f"{address}/your-data")
    for button in (
        "Try an example",
        "This is right: fit it",
        "Assess the stock",
        "Add to briefing",
    ):
        page.get_by_role("button", name=button).click()
    page.get_by_role("button", name="Open the briefing").click()
    expect(added).to_contain_text("A made-up fishery")


def test_an_outdated_recommendation_stays_flagged_in_its_file(visit, address, tmp_path):
    page = visit(address + SCHAEFER)
    press(page, "Briefing")
    recommendation(page).fill("Go to 50.")
    close(page)
    type_into(page, "Fishing effort", "30")
    press(page, "Briefing")
    box(editor(page), "Name of scenario 2").fill("A long rest")
    box(editor(page), "Name of scenario 2").press("Enter")
    expect(paper(page).locator("body")).to_contain_text("“A long rest” (B)")
    expect(page.locator(".downloads")).to_contain_text("written for other options")
    downloaded(page, "HTML").save_as(tmp_path / "b.html")
    assert "size: a4" in (tmp_path / "b.html").read_text(encoding="utf-8")

    later = visit(f"{address}/compare")
    later.locator("input[type=file]").set_input_files(tmp_path / "b.html")
    later.wait_for_url(re.compile("rest"))
    press(later, "Briefing")
    click(later, "It still holds")
    expect(later.locator(".downloads")).not_to_contain_text("written for other options")


def test_on_a_phone_one_thing_scrolls_and_every_verdict_shows(visit, address):
    options = [("scenario", f"model=schaefer&effort={one}&format=1") for one in (50, 80, 99, 120)]
    link = urlencode([*options, ("objectives", "mean_catch>90000"), ("format", 1)])
    page = visit(f"{address}/compare#{link}", 390)
    press(page, "Briefing")
    table = paper(page).get_by_role("group", name="Objectives")
    assert table.evaluate("one => one.scrollWidth <= one.clientWidth")
    page.wait_for_function(
        """() => {
          const frame = document.querySelector(".editor iframe");
          return frame.contentDocument.documentElement.scrollHeight <= frame.clientHeight;
        }"""
    )
    expect(editor(page).get_by_role("link", name="Search for a policy")).to_be_visible()
