"""The paper is two pages in LibreOffice and from a browser, as was measured for it."""

import io
import re

import pytest
from pypdf import PdfReader

from layouts.render.briefing import to_docx, to_html
from layouts.render.paper.design import PAGES
from layouts.render.paper.fit import fit
from sim.briefing.choices import LONGEST
from sim.briefing.contents import Section
from sim.models import MODELS
from tests.layouts.render.paper.libreoffice import need_libreoffice, opened
from tests.layouts.render.paper.signed_papers import WORDS, made_up, prose, signed, table

pytestmark = pytest.mark.slow

# Options, paper and annex: every pair of their values.
KINDS = [(1, "a4", False), (1, "letter", True), (4, "a4", True), (4, "letter", False)]
CASES = [(model, *kind) for model in MODELS for kind in KINDS]


def text_of(page):
    return " ".join(page.extract_text().split())


def check_two_pages(pages, contents, case):
    *_, size, annex = case
    assert len(pages) > 2 if annex else len(pages) == 2, case
    assert float(pages[0].mediabox.height) == pytest.approx(PAGES[size].height, abs=2), case
    texts = [*map(text_of, pages[:3])]
    for place, text in zip(("first", "second"), texts, strict=False):
        assert all(one.heading in text for one in contents.on(place)), case
    if annex:
        assert f"Annex {contents.on('annex')[0].heading}" in texts[2], case
        assert contents.on("annex")[1].heading in texts[2], case
    # A blank page could only come before a break, which is ruled out above, or at the end.
    last, foot = text_of(pages[-1]), f"{len(pages)} of {len(pages)}"
    assert foot in last and f"1 of {len(pages)}" in texts[0], case
    assert re.search(r"\w", last.replace(foot, "").replace(contents.title, "")), case


def test_in_word_on_every_model(tmp_path):
    need_libreoffice()
    papers = {case: signed(*case[:2], annex=case[3]) for case in CASES}
    documents = {case: to_docx(contents, case[2]) for case, contents in papers.items()}
    for case, pages in opened(documents, tmp_path).items():
        check_two_pages(pages, papers[case], case)


def printed(page, contents, size):
    page.set_content(to_html(contents))
    return PdfReader(io.BytesIO(page.pdf(format=size))).pages


def test_from_a_browser_on_every_model(browser):
    with browser.new_context(offline=True) as context:
        page = context.new_page()
        for case in CASES:
            contents = signed(*case[:2], annex=case[3])
            check_two_pages(printed(page, contents, case[2]), contents, case)


def test_eight_options_with_every_text_at_its_limit_take_four_pages_at_most(browser):
    words = {key: (WORDS * 30)[: LONGEST[key]] for key in ("title", "question", "notes")}
    contents = signed("schaefer", 8, annex=False, **words)
    with browser.new_context(offline=True, viewport={"width": 390, "height": 800}) as context:
        page = context.new_page()
        for size in ("a4", "letter"):
            assert 2 <= len(printed(page, contents, size)) <= 4
        assert page.evaluate("document.documentElement.scrollWidth") == 390


def too_long():
    """Half a page too much for page 1, and a table that is too long and too wide for any page."""
    lines = [prose(f"line.{n}", f"Line{n}. {WORDS * 3}", "recommendation") for n in range(38)]
    return made_up(
        Section("first", "Opening", "first", lines),
        Section("second", "Sequel", "second", [prose("sequel", WORDS)]),
        Section("annex", "Records", "annex", [table(90, 21, title="")]),
    )


def check_runs_on(pages):
    texts = [*map(text_of, pages)]
    assert not fit(too_long()).breaks
    assert "Line37." in texts[1] and "Sequel" in texts[1] and "Annex" in texts[2]
    assert all("Heading0" in text for text in texts[2:] if "Row" in text)
    cells = {f"{1000 * row + n:,}" for row in range(1, 91) for n in range(1, 21)}
    assert cells <= set(" ".join(texts).split())


def test_in_word_what_is_too_long_runs_on_with_its_headings(tmp_path):
    check_runs_on(opened({"long": to_docx(too_long())}, tmp_path)["long"])


def test_from_a_browser_what_is_too_long_runs_on_with_its_headings(browser):
    with browser.new_context(offline=True) as context:
        check_runs_on(printed(context.new_page(), too_long(), "a4"))
