"""A briefing as one HTML file, with everything in it and no script."""

import base64
import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from itertools import groupby

from markupsafe import Markup

from layouts.render.charts.drawing import draw
from layouts.render.charts.svg import to_svg
from layouts.render.paper import furniture
from layouts.render.paper.design import PAGES, Size
from layouts.render.paper.fit import Fit, fit
from layouts.render.paper.templating import rendered
from sim.briefing.contents import Block, Contents, Picture, Place, Prose, Section
from sim.scenarios.embedded import ELEMENT_ID
from sim.text import languages
from sim.text.messages import msg
from sim.text.translation import translated

# A chart is drawn again for a phone, where the page's own would shrink past reading.
_PHONE_WIDTH = 270


@dataclass(frozen=True)
class _Sheet:
    """What starts on a new page."""

    # Written above it on a screen.
    name: str
    place: Place
    sections: Sequence[Section]


def to_html(contents: Contents, size: Size = "any") -> str:
    page, fitted = PAGES[size], fit(contents, size)
    return rendered(
        "briefing.html",
        contents=contents,
        page=page,
        size=size,
        body=fitted.body,
        sheets=_sheets(contents, fitted),
        runs_of=_runs_of,
        chart=partial(_chart, contents, fitted),
        phone_width=_PHONE_WIDTH,
        logo=_data_address(contents.logo) if contents.logo else "",
        logo_description=furniture.logo_description(contents),
        element_id=ELEMENT_ID,
        language=languages.current().replace("_", "-"),
        short_title=_css_string(furniture.short_title(contents, page)),
        page_number=_page_number(),
    )


def _sheets(contents: Contents, fitted: Fit) -> list[_Sheet]:
    first, second, annex = contents.on("first"), contents.on("second"), contents.on("annex")
    if fitted.breaks and second:
        sheets = [
            _Sheet(_pages(1, 1), "first", first),
            _Sheet(_pages(2, fitted.pages), "second", second),
        ]
    else:
        sheets = [_Sheet(_pages(1, fitted.pages), "first", first + second)]
    if annex:
        sheets.append(_Sheet(msg("From page {page}", page=fitted.pages + 1), "annex", annex))
    return sheets


def _pages(first: int, last: int) -> str:
    if first >= last:
        return msg("Page {page}", page=first)
    return msg("Pages {first} to {last}", first=first, last=last)


def _runs_of(section: Section) -> list[tuple[str, list[Block]]]:
    """Paragraphs of one style in a row, which make one list or one box; and other blocks."""
    runs = groupby(section.blocks, lambda one: one.style if isinstance(one, Prose) else "")
    return [(style, list(blocks)) for style, blocks in runs]


def _chart(contents: Contents, fitted: Fit, picture: Picture, place: Place, width: float) -> Markup:
    height = fitted.height_of(picture.figure, place, width)
    drawing = draw(picture.figure, contents.tones, width, height)
    return to_svg(drawing, translated(picture.description))


def _data_address(image: bytes) -> str:
    kind = "png" if image.startswith(b"\x89PNG") else "jpeg"
    return f"data:image/{kind};base64,{base64.b64encode(image).decode()}"


def _page_number() -> Markup:
    """The foot of each page, as a value for CSS's `content`."""
    counters = {"{page}": "counter(page)", "{pages}": "counter(pages)"}
    pieces = furniture.page_number_pieces()
    return Markup(" ".join(counters.get(piece) or _css_string(piece) for piece in pieces))


def _css_string(text: str) -> Markup:
    escaped = re.sub(r"[^\w ]", lambda found: f"\\{ord(found[0]):x} ", text)
    return Markup(f'"{escaped}"')
