"""A briefing is made on each page, printed, and opened again."""

import io
import re
from dataclasses import replace

import openpyxl
import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from layouts.render.briefing import to_html
from sim.analysis.work import unwatched
from sim.briefing import paper
from sim.briefing.draft import LONGEST, Account, Draft
from sim.models import MODELS
from sim.scenarios.comparison import Comparison
from sim.scenarios.scenario import Scenario
from tests.browser.page_actions import box, downloaded, finished, press, type_into
from tools.browser import settle

WORDS = "Workshop members weighed the stock against their income and said so at length. "
# Any verdict may open with one.
LONGEST_WARNING = (
    "Collapse of some stock, most likely Haddock or Cod, is more likely than not under every "
    "option."
)


def longest_draft():
    """Eight options on two models, with every text at its limit."""
    changes = {"mrt": 4, "bmsy": 0.45, "abc_interval": 2, "effort": 0.9, "natural_mortality": 0.1}
    scenarios = tuple(
        Scenario(MODELS[f"rockfish-200{'37'[n % 2]}"], f"{n} {WORDS * 3}"[:200]).changed(
            {**changes, "quota": 1000 * (n + 1)}
        )
        for n in range(8)
    )
    words = {key: (WORDS * 30)[:most] for key, most in LONGEST.items()}
    return Draft(Comparison(scenarios, {"futures": "100"})).worded(words)


def fullest_wall():
    reasons = [(f"Team {n} of the north dock", "2", (WORDS * 4)[:300]) for n in range(7)]
    account = Account(WORDS, WORDS, (("Team", "Votes", "Reason"), *reasons))
    scenarios = tuple(
        Scenario(MODELS["flounder"], f"Team {n}").changed({"vessels": 10 + 5 * n}) for n in range(8)
    )
    return replace(longest_draft(), compared=Comparison(scenarios), account=account)


def three_stocks():
    mixed = Scenario(MODELS["rockfish-2025"]).changed({"policy_start": 2026, "end_year": 2050})
    scenarios = tuple(mixed.changed({"quota": 1000 * (n + 1)}) for n in range(4))
    return Draft(Comparison(scenarios, {"futures": "100"}))


def shortest_draft():
    return Draft(Comparison((Scenario(MODELS["schaefer"]),)))


@pytest.mark.parametrize("draft", [shortest_draft, longest_draft, fullest_wall, three_stocks])
def test_it_prints_on_two_to_four_pages_with_no_network(browser, tmp_path, draft):
    made, file = paper.plan(draft()).do(unwatched), tmp_path / "briefing.html"
    made = replace(made, verdict=f"{LONGEST_WARNING} {made.verdict}")
    file.write_text(to_html(made), encoding="utf-8")
    with browser.new_context(offline=True, viewport={"width": 390, "height": 800}) as context:
        page, requests = context.new_page(), []
        page.on("request", requests.append)
        page.goto(file.as_uri())
        assert (len(requests), page.evaluate("document.documentElement.scrollWidth")) == (1, 390)
        for size in ("A4", "Letter"):
            pages = [
                one.extract_text() for one in PdfReader(io.BytesIO(page.pdf(format=size))).pages
            ]
            assert 2 <= len(pages) <= 4
            assert "The options side by side" in pages[0] and made.charts[0].title in pages[0]
            assert "Sources and method" in pages[-1]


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
