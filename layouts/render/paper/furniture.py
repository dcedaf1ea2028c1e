"""What the HTML and Word files both put around a briefing's contents."""

import re

from layouts.render import fonts
from layouts.render.paper import design
from layouts.render.paper.design import Page
from sim.briefing.contents import Contents
from sim.text.messages import msg
from sim.text.translation import translated

# At the right of a page's foot, for its number.
_NUMBER_ROOM = 80


def short_title(contents: Contents, page: Page) -> str:
    """For the foot of a page."""
    room = page.text_width - _NUMBER_ROOM
    return fonts.shortened(translated(contents.title), room, design.FOOT_TYPE)[0]


def page_number_pieces() -> list[str]:
    """Words, `{page}` and `{pages}`, in the order that the language has them."""
    text = design.page_number("{page}", "{pages}")
    return [piece for piece in re.split(r"(\{pages?\})", text) if piece]


def logo_description(contents: Contents) -> str:
    name = contents.organisation
    return msg("Logo of {organisation}", organisation=name) if name else msg("Logo")
