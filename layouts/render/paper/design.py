"""The look of a briefing, which every format follows so that one measurement serves them all.

Lengths are in points.
"""

import io
from dataclasses import KW_ONLY, dataclass
from typing import Literal, TypeAlias

from layouts.render import palette
from sim.briefing.contents import Contents, Picture, Prose, Section
from sim.report.parts import Table
from sim.text.messages import joined, msg
from sim.text.translation import translated

# "any" is the room that both have, for a file that does not know what it will be printed on.
Size: TypeAlias = Literal["a4", "letter", "any"]

SIDE_MARGIN = 46
TOP_MARGIN = 36
BOTTOM_MARGIN = 40
# From the bottom of the page to the middle of its foot, which has the title and the page's number.
FOOT = 26
FOOT_TYPE = 7.5
# Sizes of body type, from the best to the least.
BODY_TYPES = (10.0, 9.5, 9.0, 8.5)
LEADING = 1.25

ACCENT = "#f2b705"
HEADING = "#12345b"
QUIET = "#4a5561"
RULE = "#d9dfe5"
# Behind the best cell of a table, which is also bold.
BEST = "#d9e9fb"

# The line under the masthead, and the space above and below it.
MASTHEAD_RULE = 2
MASTHEAD_GAP = 4
# The logo fits this box, at the right of the masthead.
LOGO_BOX = (110, 46)
LOGO_GAP = 14
# The width of a stripe at the left of a paragraph.
BAR = 3
# After a table or a picture, and before its caption.
BLOCK_GAP = 4


@dataclass(frozen=True)
class Page:
    width: float
    height: float

    @property
    def text_width(self) -> float:
        return self.width - 2 * SIDE_MARGIN

    @property
    def text_height(self) -> float:
        return self.height - TOP_MARGIN - BOTTOM_MARGIN


PAGES: dict[str, Page] = {
    "a4": Page(595.28, 841.89),
    "letter": Page(612, 792),
    "any": Page(595.28, 792),
}


@dataclass(frozen=True)
class TextStyle:
    # Times the body's type.
    scale: float = 1
    _: KW_ONLY
    bold: bool = False
    colour: str = palette.INK
    before: float = 0
    after: float = 4
    # From the margin to the text. A bullet or a bar stands in it.
    indent: float = 0
    fill: str = ""
    bar: str = ""
    # Within the fill: above, below and to the right of the text.
    padding: float = 0

    def size(self, body: float) -> float:
        """In half points, as Word has no finer."""
        return max(7.5, round(2 * self.scale * body) / 2)

    def leading(self, body: float) -> float:
        return round(self.size(body) * (LEADING if self.scale < 1.3 else 1.15), 1)


STYLES = {
    "dateline": TextStyle(0.8, colour=QUIET, after=2),
    "title": TextStyle(1.9, bold=True, colour=HEADING, after=3),
    "long title": TextStyle(1.35, bold=True, colour=HEADING, after=3),
    "question": TextStyle(1.1, after=2),
    "byline": TextStyle(0.85, colour=QUIET, after=2),
    "part": TextStyle(1.5, bold=True, colour=HEADING, after=2),
    "heading": TextStyle(1.15, bold=True, colour=HEADING, before=5, after=3),
    "label": TextStyle(0.9, bold=True, before=2, after=2),
    "body": TextStyle(),
    "lead": TextStyle(bold=True),
    "bullet": TextStyle(indent=11, after=2.5),
    "note": TextStyle(0.8, colour=QUIET),
    "warning": TextStyle(0.95, indent=9, fill="#fff6e0", bar="#b86e00", padding=3),
    "recommendation": TextStyle(indent=9, fill="#eef4fc", bar=palette.POLICY, padding=3),
}


def masthead(contents: Contents) -> list[tuple[str, str]]:
    """The style and words of each paragraph at the top of the first page."""
    title = translated(contents.title)
    lines = [
        ("dateline", joined(" · ", (msg("Policy briefing"), contents.dateline))),
        ("long title" if len(title) > 50 else "title", title),
        ("question", contents.question),
        ("byline", joined(" · ", (contents.author, contents.organisation, contents.date))),
    ]
    return [(style, translated(text)) for style, text in lines if text]


def logo_size(logo: bytes) -> tuple[float, float]:
    from PIL import Image  # The server starts sooner without it.

    width, height = Image.open(io.BytesIO(logo)).size
    scale = min(LOGO_BOX[0] / width, LOGO_BOX[1] / height)
    return width * scale, height * scale


def words_of(prose: Prose) -> str:
    return " ".join(filter(None, (translated(one.text) for one in prose.sentences)))


def label_of(block: Table | Picture, section: Section) -> str:
    """The title over a table or a picture, unless its section's heading has said it."""
    title = translated(block.title if isinstance(block, Table) else block.figure.title)
    return "" if title == translated(section.heading) else title


def annex_heading() -> str:
    return translated(msg("Annex"))


def page_number(page: object, pages: object) -> str:
    # Translators: the number at the foot of a printed page.
    return translated(msg("{page} of {pages}", page=page, pages=pages))
