"""An HTML briefing needs nothing else, and can be read on any screen."""

import re

import pytest
from axe_playwright_python.sync_playwright import Axe

from layouts.render.briefing import to_html
from sim.briefing import edits
from sim.briefing.contents import Section
from tests.layouts.render.paper.signed_papers import MARKUP, WORDS, made_up, prose, saying, signed


@pytest.fixture
def shown(browser, tmp_path):
    """Opens contents as a file. Any other request, or any complaint, fails the test."""
    file, faults = tmp_path / "briefing.html", []

    def show(contents, width):
        file.write_text(to_html(contents), encoding="utf-8")
        page.set_viewport_size({"width": width, "height": 800})
        page.goto(file.as_uri())
        assert page.evaluate("document.documentElement.scrollWidth") == width
        return page

    with browser.new_context(offline=True) as context:
        page = context.new_page()
        page.on("request", lambda one: one.url == file.as_uri() or faults.append(one.url))
        page.on("console", lambda one: faults.append(one.text))
        yield show
    assert faults == []


@pytest.mark.parametrize("width", [1440, 390])
def test_it_is_accessible_and_names_its_parts(shown, width):
    contents = signed("schaefer", 4)
    page = shown(contents, width)
    assert [one["id"] for one in Axe().run(page).response["violations"]] == []
    assert page.get_by_alt_text("Logo of Coastal").evaluate("logo => logo.naturalWidth") == 400
    assert page.locator("figure").first.get_by_role("img").count() == 1
    found = page.locator("[data-sentence]").evaluate_all(
        "all => all.map(one => [one.dataset.sentence, one.textContent])"
    )
    assert found == [[one.key, one.text] for one in edits.sentences_of(contents.sections)]
    keys = page.locator("section").evaluate_all("all => all.map(one => one.dataset.section)")
    assert keys == [one.key for one in contents.sections]


def test_users_text_stays_text_and_within_a_phone(shown):
    text = f"{MARKUP} {'w' * 120}"
    page = shown(saying(text), 390)
    assert page.title() == page.locator("h1").text_content() == text
    assert page.locator("script").count() == 1 and page.locator("b", has_text="é").count() == 0


@pytest.mark.parametrize(
    ("first", "second", "expected"),
    [
        (1, 1, ["Page 1", "Page 2", "From page 3"]),
        (1, 0, ["Page 1", "From page 2"]),
        (1, 70, ["Page 1", "Pages 2 to 3", "From page 4"]),
        (70, 1, ["Pages 1 to 2", "From page 3"]),
    ],
)
def test_a_screen_shows_where_each_page_begins(first, second, expected):
    counts = {"first": first, "second": second, "annex": 1}
    sections = [
        Section(place, "Heading", place, [prose("words", WORDS)] * count)
        for place, count in counts.items()
        if count
    ]
    assert re.findall(r'class="marker">(.*?)<', to_html(made_up(*sections))) == expected
