"""HTML, Word and PDF hold the same headings, sentences and cells, in the same order."""

import io
import re
from html import unescape

import docx
import pytest
from pypdf import PdfReader

from layouts.render import tables
from layouts.render.briefing import to_docx, to_html, to_pdf
from sim.briefing.contents import Picture, Prose
from tests.layouts.render.paper.signed_papers import signed


def from_html(contents):
    return unescape(re.sub(r"(?s)<(head|script|svg)\b.*?</\1>|<[^>]+>", "", to_html(contents)))


def from_word(contents):
    body = docx.Document(io.BytesIO(to_docx(contents))).element.body
    return "".join(body.xpath(".//w:t/text()"))


def from_pdf(contents):
    pages = [page.extract_text() for page in PdfReader(io.BytesIO(to_pdf(contents))).pages]
    # A sentence may run over the foot of a page.
    foot = rf"(?:{re.escape(contents.title)}\s*)?\d+ of {len(pages)}\s*$"
    return "".join(re.sub(foot, "", page) for page in pages)


def texts_in(contents):
    yield from (contents.dateline, contents.title, contents.question, contents.author)
    for section in contents.sections:
        yield section.heading
        for block in section.blocks:
            if isinstance(block, Prose):
                yield from (one.text for one in block.sentences)
            elif isinstance(block, Picture):
                yield block.figure.caption
            else:
                yield from ("".join(row) for row in tables.readable(block))
                yield block.caption


@pytest.mark.slow
def test_each_format_holds_everything_in_order():
    contents = signed("rockfish-2007", 4)
    expected = ["".join(text.split()) for text in texts_in(contents)]
    assert len(expected) > 100
    for read in (from_html, from_word, from_pdf):
        rest = "".join(read(contents).split())
        for text in filter(None, expected):
            _, found, rest = rest.partition(text)
            assert found, (read.__name__, text)
