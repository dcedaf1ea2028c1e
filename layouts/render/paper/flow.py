"""A briefing's contents as strips, the least pieces that a page may break between."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import accumulate, groupby

from layouts.render import fonts, palette
from layouts.render.marks import Anchor, Box, Disc, Mark, Words
from layouts.render.paper import design
from layouts.render.paper.grids import PADDING_X, PADDING_Y, Grid, grids
from sim.briefing.contents import Contents, Picture, Prose, Section
from sim.report.parts import Figure, Table, Tone
from sim.text.translation import translated

# A table of no more rows than this stays on one page.
_SHORT_TABLE = 9
# A row of more lines than this may break.
_TALL_ROW = 16


@dataclass(frozen=True)
class Strip:
    height: float
    # From its own top left.
    marks: Sequence[Mark] = ()
    before: float = 0
    after: float = 0
    # Whether it stays on the same page as the next.
    keeps: bool = False
    # The headings of its table, to repeat if it starts a page.
    head: "Strip | None" = field(default=None, repr=False)
    bookmark: str = ""
    # Drawn only when the page is, as measuring has no need of it.
    figure: Figure | None = None


def paragraphs(texts: Sequence[str], name: str, width: float, body: float) -> list[Strip]:
    """A strip for each line. Neither a first line nor a last is left alone on a page.

    In a style with a fill they share one box, as they do in Word.
    """
    style = design.STYLES[name]
    size, leading = style.size(body), style.leading(body)
    room = width - style.indent - style.padding
    every = [fonts.wrapped(translated(text), room, size, style.bold) for text in texts if text]
    strips = []
    for lines in every:
        for place, line in enumerate(lines):
            is_first, is_last = place == 0, place == len(lines) - 1
            opens, closes = is_first and lines is every[0], is_last and lines is every[-1]
            height, after = leading + style.padding * (opens + closes), style.after * is_last
            middle = style.padding * opens + leading / 2
            marks: list[Mark] = []
            if style.fill:
                # Each overlaps the next, or a viewer shows a hairline between them.
                tall = height if closes else height + after + 0.4
                marks.append(Box(0, 0, width, tall, style.fill))
                marks.append(Box(0, 0, design.BAR, tall, style.bar))
            if name == "bullet" and is_first:
                marks.append(Disc(3, middle + 0.5, 1.2, design.HEADING, design.HEADING))
            marks.append(Words(style.indent, middle, line, size, style.colour, bold=style.bold))
            keeps = not is_last and place in (0, len(lines) - 2)
            strips.append(Strip(height, marks, style.before * is_first, after, keeps))
    return strips


def heading(text: str, name: str, width: float, body: float) -> list[Strip]:
    strips = [replace(one, keeps=True) for one in paragraphs([text], name, width, body)]
    if strips and name != "label":
        strips[0] = replace(strips[0], bookmark=fonts.tidied(translated(text)))
    return strips


def masthead(contents: Contents, width: float, body: float) -> list[Strip]:
    wide, tall = design.logo_size(contents.logo) if contents.logo else (-design.LOGO_GAP, 0)
    room = width - wide - design.LOGO_GAP
    strips = [
        strip
        for name, text in design.masthead(contents)
        for strip in paragraphs([text], name, room, body)
    ]
    gap = design.MASTHEAD_GAP + max(0, tall - height_of(strips))
    rule = Box(0, 0, width, design.MASTHEAD_RULE, design.ACCENT)
    return [*strips, Strip(design.MASTHEAD_RULE, [rule], gap, design.MASTHEAD_GAP)]


def section(one: Section, tones: Mapping[str, Tone], width: float, body: float) -> list[Strip]:
    """Its pictures have no height yet."""
    strips = heading(one.heading, "heading", width, body)
    for style, blocks in groupby(one.blocks, lambda block: getattr(block, "style", "")):
        run = list(blocks)
        if texts := [design.words_of(block) for block in run if isinstance(block, Prose)]:
            strips += paragraphs(texts, style, width, body)
        for block in run:
            if not isinstance(block, Prose):
                strips += heading(design.label_of(block, one), "label", width, body)
                strips += _exhibit(block, tones, width, body)
    return strips


def _exhibit(
    block: Picture | Table, tones: Mapping[str, Tone], width: float, body: float
) -> list[Strip]:
    """With its caption."""
    if isinstance(block, Picture):
        strips, caption = (
            [Strip(0, after=design.BLOCK_GAP, figure=block.figure)],
            block.figure.caption,
        )
    else:
        strips = [row for grid in grids(block, tones, width, body) for row in _table(grid)]
        caption = block.caption
    strips[-1:] = [replace(last, keeps=bool(caption)) for last in strips[-1:]]
    return strips + paragraphs([caption], "note", width, body)


def height_of(strips: Sequence[Strip]) -> float:
    return sum(one.before + one.height + one.after for one in strips)


def _table(grid: Grid) -> list[Strip]:
    head = _head(grid)
    rows = [strip for row in range(len(grid.rows)) for strip in _row(grid, row, head)]
    is_short = len(rows) <= _SHORT_TABLE and height_of(rows) < 250
    strips = [head] + [
        replace(row, keeps=True) if is_short or place in (0, len(rows) - 2) else row
        for place, row in enumerate(rows)
    ]
    return [*strips[:-1], replace(strips[-1], keeps=False, after=design.BLOCK_GAP)]


def _edges(grid: Grid) -> list[tuple[float, Anchor]]:
    """Where each column's text is set from."""
    rights = accumulate(grid.widths)
    return [
        (right - width + PADDING_X, "start") if wordy else (right - PADDING_X, "end")
        for right, width, wordy in zip(rights, grid.widths, grid.wordy, strict=True)
    ]


def _head(grid: Grid) -> Strip:
    size, cells = grid.size, []
    for (label, unit), width in zip(grid.headings, grid.widths, strict=True):
        room = width - 2 * PADDING_X
        lines = [(line, True) for line in fonts.wrapped(label, room, size, True)]
        cells.append(lines + [(line, False) for line in fonts.wrapped(unit, room, size) if line])
    height = max(map(len, cells)) * grid.leading + 2 * PADDING_Y
    marks: list[Mark] = [Box(0, height, sum(grid.widths), 0.75, palette.INK)]
    for lines, (x, anchor) in zip(cells, _edges(grid), strict=True):
        for place, (line, bold) in enumerate(lines):
            y = height - PADDING_Y - (len(lines) - place - 0.5) * grid.leading
            marks.append(
                Words(x, y, line, size, palette.INK if bold else design.QUIET, anchor, bold)
            )
    return Strip(height + 0.75, marks, keeps=True)


def _row(grid: Grid, row: int, head: Strip) -> Iterator[Strip]:
    size, best, edges = grid.size, grid.best[row], _edges(grid)
    cells = [
        fonts.wrapped(text, grid.widths[n] - 2 * PADDING_X - grid.indent(n), size, best[n])
        for n, text in enumerate(grid.rows[row])
    ]
    count, first = max(map(len, cells)), PADDING_Y + grid.leading / 2
    for start in range(0, count, _TALL_ROW):
        height = min(_TALL_ROW, count - start) * grid.leading + 2 * PADDING_Y
        marks: list[Mark] = []
        if grid.letters and not start:
            letter, colour = grid.letters[row]
            marks.append(Box(PADDING_X, first - 0.35 * size, 0.7 * size, 0.7 * size, colour))
            marks.append(Words(PADDING_X + size, first, letter, size, palette.INK, bold=True))
        for column, (x, anchor) in enumerate(edges):
            if best[column]:
                left = sum(grid.widths[:column])
                marks.append(Box(left, 0, grid.widths[column], height, design.BEST))
            x += grid.indent(column)
            marks += [
                Words(
                    x, first + place * grid.leading, line, size, palette.INK, anchor, best[column]
                )
                for place, line in enumerate(cells[column][start : start + _TALL_ROW])
            ]
        if start + _TALL_ROW >= count:
            marks.append(Box(0, height, sum(grid.widths), 0.5, design.RULE))
        yield Strip(height + 0.5, marks, head=head)


def paged(strips: Sequence[Strip], height: float) -> list[list[Strip]]:
    runs: list[list[Strip]] = []
    for strip in strips:
        # What would fill most of a page cannot all be kept together.
        if runs and runs[-1][-1].keeps and height_of([*runs[-1], strip]) < 0.9 * height:
            runs[-1].append(strip)
        else:
            runs.append([strip])
    pages: list[list[Strip]] = []
    used = 0.0
    for run in runs:
        if not pages or used + height_of(run) - run[-1].after > height:
            pages.append([run[0].head] if run[0].head else [])
            used = height_of(pages[-1])
        pages[-1] += run
        used += height_of(run)
    return pages
