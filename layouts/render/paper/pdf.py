"""A briefing as a PDF. Text is set line by line, so none of it is ever read as markup."""

import io
import threading
from functools import cache

from reportlab.lib.utils import ImageReader
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.pdfgen.canvas import Canvas

from layouts.render import fonts
from layouts.render.charts.drawing import draw
from layouts.render.marks import RIM, Area, Box, Disc, Mark, Points, Stroke, Words
from layouts.render.paper import design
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
            _foot(canvas, page, title, design.page_number(number, len(pages)))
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
    canvas.saveState()
    canvas.translate(design.SIDE_MARGIN, top)
    for mark in marks:
        _paint(canvas, mark)
    canvas.restoreState()


def _foot(canvas: Canvas, page: Page, title: str, number: str) -> None:
    size, y = design.FOOT_TYPE, -design.FOOT
    if canvas.getPageNumber() > 1:
        (short,) = fonts.shortened(title, page.text_width - 80, size)
        _paint(canvas, Words(design.SIDE_MARGIN, y, short, size, design.QUIET))
    _paint(canvas, Words(page.width - design.SIDE_MARGIN, y, number, size, design.QUIET, "end"))


def _paint(canvas: Canvas, mark: Mark) -> None:
    """Marks count downwards, and a PDF counts upwards."""
    if isinstance(mark, Stroke):
        canvas.setStrokeColor(_colour(mark.colour))
        canvas.setLineWidth(mark.width)
        canvas.setLineJoin(1)
        canvas.setDash(list(mark.dashes))
        canvas.addLiteral(f"{_path(mark.points)} S")
        return
    canvas.setFillColor(_colour(mark.colour))
    if isinstance(mark, Words):
        shown = Words(mark.x, 0, fonts.printable(mark.text), mark.size, "", mark.anchor, mark.bold)
        text = canvas.beginText(shown.left, -mark.baseline)
        text.setFont(_font(mark.bold), mark.size)
        text.textLine(shown.text)
        canvas.drawText(text)
    elif isinstance(mark, Box):
        canvas.addLiteral(f"{mark.x:.2f} {-mark.y:.2f} {mark.width:.2f} {-mark.height:.2f} re f")
    elif isinstance(mark, Area):
        canvas.setFillAlpha(mark.opacity)
        canvas.addLiteral(f"{_path(mark.points)} f")
        canvas.setFillAlpha(1)
    elif isinstance(mark, Disc):
        canvas.setStrokeColor(_colour(mark.rim))
        canvas.setLineWidth(RIM)
        canvas.setDash([])
        canvas.circle(mark.x, -mark.y, mark.radius, fill=1)


def _path(points: Points) -> str:
    first, *rest = (f"{x:.2f} {-y:.2f}" for x, y in points)
    return f"{first} m {' l '.join(rest)} l"


@cache
def _colour(code: str) -> tuple[float, float, float]:
    red, green, blue = bytes.fromhex(code[1:])
    return red / 255, green / 255, blue / 255
