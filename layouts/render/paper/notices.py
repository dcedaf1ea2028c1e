"""What an author should know of a paper before sending it."""

from collections.abc import Iterator

from layouts.render import fonts, tables
from layouts.render.charts.drawing import draw
from layouts.render.marks import Words
from layouts.render.paper import design
from layouts.render.paper.design import PAGES, Size
from layouts.render.paper.fit import fit
from sim.briefing.contents import Contents, Picture, Prose
from sim.text.messages import msg
from sim.text.translation import translated

_MOST_LISTED = 12


def notices(contents: Contents, size: Size = "a4") -> list[str]:
    return [*filter(None, (on_length(contents, size), on_letters(contents)))]


def on_length(contents: Contents, size: Size = "a4") -> str:
    fitted = fit(contents, size)
    if fitted.pages > 2:
        return msg(
            "The paper runs to about {pages} pages, not counting any annex. To keep it to two, "
            "shorten your text or leave out a section, a chart or an option.",
            pages=fitted.pages,
        )
    if not fitted.breaks:
        return msg(
            "Page 1 runs over onto page 2. To keep it to one page, shorten your text or leave out "
            "a section, a chart or an option."
        )
    return ""


def on_letters(contents: Contents) -> str:
    letters = missing_letters(contents)
    if not letters:
        return ""
    return msg(
        "The PDF's font lacks {letters}, and prints {box} for each. HTML shows them, and so does "
        "Word, except within charts.",
        letters=" ".join(letters[:_MOST_LISTED]) + " …" * (len(letters) > _MOST_LISTED),
        box=fonts.MISSING,
    )


def missing_letters(contents: Contents) -> list[str]:
    """Those that the PDF cannot print, each once."""
    return fonts.lacking(" ".join(translated(list(_texts(contents)))))


def _texts(contents: Contents) -> Iterator[str]:
    yield from (text for _, text in design.masthead(contents))
    width = PAGES["a4"].text_width
    for section in contents.sections:
        yield section.heading
        for block in section.blocks:
            if isinstance(block, Prose):
                yield design.words_of(block)
            elif isinstance(block, Picture):
                yield from (block.figure.title, block.figure.caption)
                marks = draw(block.figure, contents.tones, width, width).marks
                yield from (mark.text for mark in marks if isinstance(mark, Words))
            else:
                yield from (block.title, block.caption)
                for row in (*tables.headings(block), *tables.readable(block)):
                    yield from row
