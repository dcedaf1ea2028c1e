"""A Word briefing is a document that Word opens as it is, and that an analyst can edit."""

import io
import zipfile
from dataclasses import replace

import docx
import pytest
from docx.oxml.ns import qn
from lxml import etree
from PIL import Image

from layouts.render.briefing import to_docx
from sim.briefing.contents import Section
from sim.report.parts import Column, Table
from sim.text import languages
from tests.layouts.render.paper.signed_papers import MARKUP, WORDS, made_up, saying, table
from tests.pseudo_locale import accented

# The order that ECMA-376 gives to the children of each. Word refuses a file that breaks it.
ORDER = {
    "pPr": "pStyle keepNext keepLines pageBreakBefore widowControl numPr pBdr shd tabs spacing ind "
    "jc outlineLvl",
    "rPr": "rStyle rFonts b bCs color sz szCs lang",
    "pBdr": "top left bottom right",
    "style": "name basedOn next semiHidden qFormat pPr rPr tblPr tblStylePr",
    "tbl": "tblPr tblGrid tr",
    "tblPr": "tblStyle tblW tblInd tblBorders tblLayout tblCellMar tblLook tblCaption",
    "tblCellMar": "top left bottom right",
    "tcPr": "tcW tcBorders shd vAlign",
    "sectPr": "footerReference pgSz pgMar titlePg",
    "lvl": "start numFmt pStyle lvlText lvlJc pPr rPr",
    "settings": "defaultTabStop characterSpacingControl compat doNotAutoCompressPictures",
    "anchor": "simplePos positionH positionV extent wrapSquare docPr cNvGraphicFramePr graphic",
}


def read(contents, size="a4"):
    return docx.Document(io.BytesIO(to_docx(contents, size)))


def parts_of(contents):
    package = zipfile.ZipFile(io.BytesIO(to_docx(contents)))
    return {name: package.read(name) for name in package.namelist()}


def with_tables(*tables):
    return made_up(Section("tables", "Tables", "first", tables))


def name_of(element):
    return etree.QName(element).localname


@pytest.mark.parametrize("contents", [saying("Cod"), with_tables(table(3, 2), table(12, 30))])
def test_elements_are_in_the_schemas_order_and_every_style_is_defined(contents):
    parts = [etree.fromstring(one) for name, one in parts_of(contents).items() if ".xml" in name]
    elements = [element for part in parts for element in part.iter()]
    for element in (one for one in elements if name_of(one) in ORDER):
        order, children = ORDER[name_of(element)].split(), [*map(name_of, element)]
        assert children == sorted(children, key=order.index)
    defined = [one.get(qn("w:styleId")) for one in elements if name_of(one) == "style"]
    references = ("pStyle", "rStyle", "tblStyle", "basedOn", "next")
    used = {one.get(qn("w:val")) for one in elements if name_of(one) in references}
    assert used <= set(defined) and len(set(defined)) == len(defined)
    pictures = [one.get("id") for one in elements if name_of(one) == "docPr"]
    assert len(set(pictures)) == len(pictures)


def test_its_look_is_in_words_own_styles():
    document = read(saying("Cod"))
    names = [one.style.name for one in document.paragraphs]
    assert names[:5] == ["Dateline", "Title", "Subtitle", "Byline", "Heading 1"]
    assert {"Heading 2", "Caption", "List Bullet", "Recommendation"} < set(names)
    body = document.element.body
    assert {*map(name_of, body.xpath(".//w:rPr/*"))} == {"rStyle"}
    assert {*map(name_of, body.xpath(".//w:pPr/*"))} == {"pStyle", "keepNext", "pageBreakBefore"}
    assert not body.xpath(".//w:br[@w:type]")


def test_a_table_repeats_its_headings_and_splits_only_a_row_that_may_outgrow_a_page():
    reasons = Table("reasons", "Reasons", [Column("Reason")], [["Short"], [WORDS * 40]])
    (found,) = read(with_tables(reasons)).tables
    marks = [[*map(name_of, row._tr.xpath("w:trPr/*"))] for row in found.rows]
    assert marks == [["cantSplit", "tblHeader"], ["cantSplit"], []]


def test_tables_never_touch_and_keep_within_the_margins():
    document = read(with_tables(table(2, 2, title=""), table(2, 30, title="")), "letter")
    assert len(document.tables) > 2
    assert {name_of(one._tbl.getnext()) for one in document.tables} == {"p"}
    page = document.sections[0]
    assert (page.page_width.inches, page.page_height.inches) == (8.5, 11)
    room = page.page_width.pt - page.left_margin.pt - page.right_margin.pt
    for one in document.tables:
        assert sum(column.width.pt for column in one.columns) == pytest.approx(room, abs=0.5)


def test_pictures_are_sharp_and_described():
    document = read(saying("Cod"))
    described = document.element.body.xpath(".//wp:docPr/@descr")
    assert described == ["Logo of Cod", "Cod", "Cod", "Cod"]
    for shape in document.inline_shapes:
        (link,) = shape._inline.xpath(".//a:blip/@r:embed")
        picture = Image.open(io.BytesIO(document.part.related_parts[link].blob))
        assert picture.width / shape.width.inches >= 200
        assert picture.width / picture.height == pytest.approx(shape.width / shape.height, 0.01)


def test_its_properties_are_the_authors():
    contents = made_up(title="Cod", question=WORDS * 4, author="Zoë", organisation="The council")
    properties = read(contents).core_properties
    assert (properties.title, properties.author) == ("Cod", "Zoë, The council")
    assert properties.subject.startswith(WORDS) and properties.language == "en-GB"
    assert read(replace(contents, author="", organisation="")).core_properties.author == ""
    assert not any(b"python-docx" in part for part in parts_of(contents).values())


def test_users_text_stays_text():
    document = read(saying(f"{MARKUP}\x00\x0b\ud800\uffff!"))
    expected = f"{MARKUP}    !"
    assert document.paragraphs[1].text == document.core_properties.title == expected
    assert document.tables[0].cell(1, 1).text.split() == expected.split()
    assert not document.element.body.xpath(".//w:fldSimple | .//w:instrText")
    footer = document.sections[0].footer._element
    assert footer.xpath(".//w:fldSimple/@w:instr") == ["PAGE", "NUMPAGES"]


def test_it_is_in_the_readers_language(pseudo_locale):
    with languages.using(pseudo_locale):
        document = read(saying("Cod"))
    assert document.styles.element.xpath(".//w:lang/@w:val") == ["zu-ZA"]
    assert accented("Annex") in [one.text for one in document.paragraphs]
    assert accented(" of ") in document.sections[0].footer.paragraphs[0].text
