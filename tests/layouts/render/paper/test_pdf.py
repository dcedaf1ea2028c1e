"""The PDF, read back with pypdf, and the fit that every format shares."""

import io
import re
import unicodedata
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import pytest
from PIL import Image
from pypdf import PdfReader

from layouts.render import fonts, tables
from layouts.render.briefing import to_pdf
from layouts.render.paper import design, notices
from layouts.render.paper.fit import fit, pages_of
from sim.analysis.work import unwatched
from sim.briefing import paper
from sim.briefing.contents import Contents, Picture, Prose, Section, Sentence
from sim.briefing.draft import Draft
from sim.models import MODELS
from sim.report.parts import Column, Figure, Line, Table
from sim.scenarios.comparison import Comparison
from sim.scenarios.presets import presets_of
from tests.layouts.render.sample_figures import FIGURES

SIZES = ("a4", "letter")
ACCENTED = "Łódź, Tromsø, Nguyễn Việt, Ελλάδα, Россия"
MARKUP = r'<b>&amp; <img src="x"/> (Tj) \n {page} </para>'
ADVICE = "We recommend the second option, as it keeps the stock above its limit at a fair cost. "
OBJECTIVES = (
    "collapse<5%;above_limit>80%;final_status>40%;mean_catch>4000;catch_swing<20%;"
    "collapse<2%@short;above_limit>90%@medium;mean_catch>3000@long"
)


def logo():
    file = io.BytesIO()
    Image.new("RGB", (300, 300), "teal").save(file, "PNG")
    return file.getvalue()


def prose(text, style="body"):
    return Prose([Sentence("key", text)], style)


def contents_of(*first, second=(), annex=(), **words):
    places = {"first": first, "second": second, "annex": annex}
    sections = [
        Section(key, f"Heading {key}", key, blocks) for key, blocks in places.items() if blocks
    ]
    usual = {"title": "Title", "question": "Why?", "dateline": "A model", "tones": {}, "source": {}}
    return Contents(sections=sections, **usual | words)


def read(contents, size="a4"):
    return PdfReader(io.BytesIO(to_pdf(contents, size)), strict=True)


def texts(contents, size="a4"):
    return [" ".join(page.extract_text().split()) for page in read(contents, size).pages]


def squeezed(text):
    return "".join(text.split())


def assert_within_margins(contents, size="a4"):
    page = design.PAGES[size]
    for strips in pages_of(contents, size):
        assert sum(one.before + one.height + one.after for one in strips) <= page.text_height
        assert not strips[-1].bookmark
        for strip in strips:
            words = [one for one in strip.marks if hasattr(one, "text")]
            assert all(
                one.left >= 0 and one.left + one.width <= page.text_width + 0.01 for one in words
            )
            assert not any(a.overlaps(b) for n, a in enumerate(words) for b in words[:n])


def briefed(model, count, objectives=""):
    presets = list(presets_of(model).values())
    options = [
        replace(presets[n % len(presets)], title=f"The council's plan {n}") for n in range(count)
    ]
    options[0] = options[0].baseline()
    words = {
        "title": "Options for the management of the fishery from next year, for the spring meeting",
        "notes": (ADVICE * 7)[:600], "author": "Zoë Łukasiewicz", "organisation": "The Council",
    }  # fmt: skip
    draft = Draft(Comparison(options, {"futures": "100", "objectives": objectives})).worded(words)
    return replace(paper.plan(draft).do(unwatched).edited, logo=logo())


@pytest.mark.slow
@pytest.mark.parametrize(("count", "objectives"), [(1, ""), (4, ""), (4, OBJECTIVES), (8, "")])
@pytest.mark.parametrize("model", MODELS.values(), ids=MODELS)
def test_a_paper_has_its_pages_and_all_of_its_words(model, count, objectives):
    contents = briefed(model, count, objectives)
    assert notices.missing_letters(contents) == []
    for size in SIZES:
        fitted, reader = fit(contents, size), read(contents, size)
        assert count > 4 or (fitted.pages, fitted.breaks) == (2, True)
        annex = next(one for one in reader.outline if getattr(one, "title", "") == "Annex")
        assert reader.get_destination_page_number(annex) == fitted.pages
        assert_within_margins(contents, size)
    # Text is slow to read back, so the annex's is read once for each model.
    places = ("first", "second", "annex")[: 3 if objectives else 2]
    feet = re.compile(r"(Optionsforthemanagement[^.]*meeting)?\dof\d+$")
    wanted = reader.pages if objectives else reader.pages[: fitted.pages]
    pages = [feet.sub("", squeezed(page.extract_text())) for page in wanted]
    for number, place in enumerate(places):
        text = pages[number] if count <= 4 and number < 2 else "".join(pages)
        for words in (words for section in contents.on(place) for words in words_in(section)):
            assert squeezed(words) in text


def words_in(section):
    yield section.heading
    for block in section.blocks:
        if isinstance(block, Prose):
            yield from (one.text for one in block.sentences)
        elif isinstance(block, Picture):
            yield from (block.figure.title, block.figure.caption)
        else:
            yield from (block.title, block.caption)
            yield from (cell for row in tables.readable(block) for cell in row)


@pytest.mark.parametrize("text", [ACCENTED, unicodedata.normalize("NFD", ACCENTED), MARKUP])
def test_text_is_printed_as_typed_wherever_it_is(text):
    table = Table("t", text, [Column(text)], [[text]], text)
    figure = Figure("f", text, text, text, [Line(text, [1, 2], [1, 2])], text)
    words = dict.fromkeys(("title", "question", "author", "organisation"), text)
    contents, typed = (
        contents_of(prose(text), table, Picture(figure, ""), **words),
        unicodedata.normalize("NFC", text),
    )
    assert texts(contents)[0].count(typed) == 14
    assert read(contents).metadata.title == typed
    assert notices.notices(contents) == []


def test_letters_that_the_font_lacks_are_marked_and_named():
    figure = Figure("f", "F", "", "魚", [Line("", [1, 2], [1, 2])])
    table = Table("t", "T", [Column("Team")], [["שם"]])
    contents = contents_of(prose("Fish 🐟\ufe0f of 東京\u200b"), table, Picture(figure, ""))
    assert "Fish □ of □□" in texts(contents)[0]
    assert notices.missing_letters(contents) == [*"🐟東京שם魚"]
    assert "🐟 東 京" in notices.notices(contents)[0]


def test_it_has_its_size_its_details_a_logo_bookmarks_and_page_numbers():
    contents = contents_of(
        prose("One"), second=[prose("Two")], annex=[prose("Three")],
        author="Ana", organisation="The Council", date="1 May 2027", logo=logo(),
    )  # fmt: skip
    reader = read(contents, "letter")
    assert [*reader.pages[0].mediabox] == [0, 0, 612, 792]
    assert [round(side) for side in read(contents).pages[0].mediabox] == [0, 0, 595, 842]
    assert (reader.metadata.author, reader.root_object["/Lang"]) == ("Ana, The Council", "en")
    assert [len(page.images) for page in reader.pages] == [1, 0, 0]
    *top, (under_annex,) = reader.outline
    marked = [(one.title, reader.get_destination_page_number(one)) for one in (*top, under_annex)]
    assert marked == [
        ("Heading first", 0),
        ("Heading second", 1),
        ("Annex", 2),
        ("Heading annex", 2),
    ]
    assert "Ana · The Council · 1 May 2027" in texts(contents)[0]
    assert [text[-6:] for text in texts(contents)] == ["1 of 3", "2 of 3", "3 of 3"]


def test_a_long_table_repeats_its_headings_and_a_wide_one_its_first_column():
    columns = [Column("Year", plain=True), *(Column(f"Measure{n:02}") for n in range(20))]
    rows = [[1900 + row, *(f"r{row}c{n}." for n in range(20))] for row in range(90)]
    contents = contents_of(Table("t", "T", columns, rows))
    pages = texts(contents)
    assert_within_margins(contents)
    assert all("Year Measure" in page for page in pages)
    assert sorted(re.findall(r"r\d+c\d+\.", " ".join(pages))) == sorted(
        c for r in rows for c in r[1:]
    )
    assert " ".join(pages).count("1989") == 3


def test_long_words_wrap_and_a_cell_may_be_taller_than_a_page():
    table = Table("t", "T", [Column("W" * 90), Column("Why")], [["W" * 300, "zq " * 4000]])
    contents = contents_of(prose("W" * 500, "recommendation"), table, title="W" * 120)
    assert_within_margins(contents)
    assert " ".join(texts(contents)).count("zq") == 4000
    assert "W" * 500 in squeezed(texts(contents)[0])


def test_no_heading_is_left_at_the_foot_of_a_page():
    for lines in range(30, 50):
        blocks = (prose("Line\n" * lines), Picture(FIGURES["bars"], ""), prose("Line\n" * 3))
        sections = [Section("k", "Heading", "annex", [block]) for block in blocks * 2]
        assert_within_margins(replace(contents_of(), sections=sections))


def test_every_kind_of_chart_is_drawn_with_text_that_can_be_selected():
    contents = contents_of(annex=[Picture(one, "") for one in FIGURES.values()])
    assert_within_margins(contents)
    text = " ".join(texts(contents))
    assert all(words in text for words in ("Team 60", "Small stock", "3 of 9 votes", "Haddock"))


@pytest.mark.parametrize("size", SIZES)
def test_the_chart_gives_way_first_then_the_type_and_then_the_author_is_told(size):
    def with_advice(times):
        blocks = prose(ADVICE * times, "recommendation"), Picture(FIGURES["bands"], "")
        return contents_of(*blocks, second=[prose(ADVICE * 20)])

    fits = [fit(with_advice(times), size) for times in range(1, 80, 2)]
    kept = [one for one in fits if one.breaks]
    assert [one.body for one in kept] == sorted((one.body for one in kept), reverse=True)
    assert {one.body for one in kept} == set(design.BODY_TYPES)
    assert min(one.chart_height for one in kept if one.body == 10) < kept[0].chart_height - 70
    assert notices.on_length(with_advice(7), size) == ""
    assert "Page 1 runs over" in notices.on_length(with_advice(80), size)
    pages = texts(with_advice(200), size)
    assert f"about {len(pages)} pages" in notices.on_length(with_advice(200), size)
    assert " ".join(pages).count("recommend") == 220


def test_threads_do_not_mix_their_letters():
    words = [f"{ACCENTED[n:]} {n}".strip() for n in range(12)]
    with ThreadPoolExecutor(6) as threads:
        pages = threads.map(lambda text: texts(contents_of(prose(text)))[0], words)
    assert all(text in page for text, page in zip(words, pages, strict=True))


def test_a_number_stays_with_a_unit_that_is_tied_to_it():
    assert fonts.wrapped("about 4,000\u00a0t", 52, 10) == ["about", "4,000\u00a0t"]
    assert fonts.wrapped("about 4,000 t", 54, 10) == ["about 4,000", "t"]
