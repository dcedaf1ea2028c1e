"""A briefing as a PDF. Text is set line by line, so none of it is ever read as markup."""

import io
import threading
from collections.abc import Sequence
from dataclasses import replace
from functools import cache

import numpy as np
from reportlab import rl_config
from reportlab.lib.utils import ImageReader
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.pdfgen.canvas import Canvas

from layouts.render import fonts
from layouts.render.charts.drawing import draw
from layouts.render.marks import RIM, Area, Box, Disc, Mark, Points, Stroke, Words, written
from layouts.render.paper import design, furniture
from layouts.render.paper.design import PAGES, Page, Size
from layouts.render.paper.fit import pages_of
from layouts.render.paper.flow import Strip
from sim.briefing.contents import Contents
from sim.text import languages
from sim.text.messages import joined
from sim.text.translation import translated
from sim.version import VERSION

# reportlab's fonts are shared by the whole process, and keep their place in their files.
_ONE_AT_A_TIME = threading.Lock()
# Writing streams as text would take a third of the time, and make the file larger.
rl_config.useA85 = 0


@cache
def _font(bold: bool) -> str:
    file = fonts.file_of(bold)
    pdfmetrics.registerFont(TTFont(file.stem, str(file)))
    return file.stem


def to_pdf(contents: Contents, size: Size = "a4") -> bytes:
    page, pages, file = PAGES[size], pages_of(contents, size), io.BytesIO()
    title = fonts.tidied(translated(contents.title))
    with _ONE_AT_A_TIME:
        canvas = Canvas(
            file, (page.width, page.height), lang=languages.current().replace("_", "-"),
            initialFontName=_font(False),  # type: ignore[arg-type]
        )  # fmt: skip
        canvas.setTitle(title)
        canvas.setAuthor(fonts.tidied(joined(", ", (contents.author, contents.organisation))))
        canvas.setSubject(fonts.tidied(translated(contents.question)))
        canvas.setCreator(f"Yellowtail {VERSION}")
        canvas.setViewerPreference("DisplayDocTitle", "true")
        depth = 0
        for number, strips in enumerate(pages, 1):
            if number == 1 and contents.logo:
                _logo(canvas, page, contents.logo)
            top = page.height - design.TOP_MARGIN + strips[0].before
            for strip in strips:
                top -= strip.before
                if strip.bookmark:
                    depth = _bookmark(canvas, strip.bookmark, top, depth)
                _strip(canvas, strip, top, page, contents)
                top -= strip.height + strip.after
            _foot(
                canvas,
                page,
                furniture.short_title(contents, page),
                design.page_number(number, len(pages)),
            )
            canvas.showPage()
        canvas.save()
    return file.getvalue()


def _logo(canvas: Canvas, page: Page, logo: bytes) -> None:
    width, height = design.logo_size(logo)
    left, bottom = page.width - design.SIDE_MARGIN - width, page.height - design.TOP_MARGIN - height
    canvas.drawImage(ImageReader(io.BytesIO(logo)), left, bottom, width, height, mask="auto")


def _bookmark(canvas: Canvas, words: str, top: float, depth: int) -> int:
    """Gives the depth of the next, as the annex's sections come under it."""
    key = f"{canvas.getPageNumber()} {top}"
    canvas.bookmarkPage(key, "XYZ", left=0, top=top + 6, zoom=0)
    canvas.addOutlineEntry(words, key, depth)
    return 1 if words == design.annex_heading() else depth


def _strip(canvas: Canvas, strip: Strip, top: float, page: Page, contents: Contents) -> None:
    marks = strip.marks
    if strip.figure:
        marks = draw(strip.figure, contents.tones, page.text_width, strip.height).marks
    _paint(canvas, marks, top)


def _foot(canvas: Canvas, page: Page, title: str, number: str) -> None:
    marks = [Words(page.text_width, 0, number, design.FOOT_TYPE, design.QUIET, "end")]
    if canvas.getPageNumber() > 1:
        marks.insert(0, Words(0, 0, title, design.FOOT_TYPE, design.QUIET))
    _paint(canvas, marks, design.FOOT)


def _paint(canvas: Canvas, marks: Sequence[Mark], top: float) -> None:
    """Marks count downwards from `top`, and a PDF counts upwards.

    Plain shapes are written as PDF's own operators, as reportlab is slow to format numbers.
    """
    canvas.saveState()
    canvas.addLiteral(f"1 0 0 1 {design.SIDE_MARGIN} {top:.2f} cm 1 j")
    for mark in marks:
        if not isinstance(mark, Words):
            _shape(canvas, mark)
    text, font, colour = canvas.beginText(), None, None
    for mark in marks:
        if isinstance(mark, Words) and mark.text:
            if font != (font := (_font(mark.bold), mark.size)):
                text.setFont(*font)
            if colour != (colour := mark.colour):
                text.setFillColorRGB(*_parts(mark.colour))
            shown = mark if mark.text.isascii() else replace(mark, text=fonts.printable(mark.text))
            text.setTextOrigin(shown.left, -shown.baseline)
            text.textLine(shown.text)
    canvas.drawText(text)
    canvas.restoreState()


def _shape(canvas: Canvas, mark: Box | Stroke | Area | Disc) -> None:
    colour = _colour(mark.colour)
    if isinstance(mark, Stroke):
        dashes = " ".join(map(str, mark.dashes))
        canvas.addLiteral(f"{colour} RG {mark.width} w [{dashes}] 0 d {_path(mark.points)} S")
    elif isinstance(mark, Box):
        sides = f"{mark.x:.2f} {-mark.y:.2f} {mark.width:.2f} {-mark.height:.2f}"
        canvas.addLiteral(f"{colour} rg {sides} re f")
    elif isinstance(mark, Area):
        canvas.setFillAlpha(mark.opacity)
        canvas.addLiteral(f"{colour} rg {_path(mark.points)} f")
        canvas.setFillAlpha(1)
    else:
        # A line of no length with round ends is a disc.
        spot = f"{mark.x:.2f} {-mark.y:.2f} m {mark.x + 0.01:.2f} {-mark.y:.2f} l"
        rim = f"{_colour(mark.rim)} RG {2 * mark.radius + RIM:.2f} w {spot} S"
        canvas.addLiteral(
            f"[] 0 d 1 J {rim} {colour} RG {2 * mark.radius - RIM:.2f} w {spot} S 0 J"
        )


def _path(points: Points) -> str:
    return written(np.multiply(points, (1, -1)), "%.2f %.2f l ").replace("l", "m", 1)


def _parts(code: str) -> list[float]:
    return [part / 255 for part in bytes.fromhex(code[1:])]


@cache
def _colour(code: str) -> str:
    return " ".join(f"{part:.3f}" for part in _parts(code))
