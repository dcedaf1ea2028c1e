"""A table set for a page: its cells in words, and columns that share the width."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from layouts.render import fonts, tables
from layouts.render.figures import colour_of
from layouts.render.paper.design import TextStyle
from sim.report.parts import Table, Tone
from sim.text.translation import translated

# At each side of a cell's text, and above and below it.
PADDING_X = 4
PADDING_Y = 2
LEADING = 1.2
# Before an option's name, for its colour and its letter, in ems.
LETTER_ROOM = 2.2
_TYPE = TextStyle(0.9)
_LEAST_TYPE = 7.5
# A longer word than this, in ems, is broken sooner than make a table too wide.
_LONGEST_WORD = 11


@dataclass(frozen=True)
class Grid:
    # Each column's label, which is bold, and its unit, which is on a line of its own.
    headings: Sequence[Sequence[str]]
    rows: Sequence[Sequence[str]]
    # Which columns are set to the left.
    wordy: Sequence[bool]
    # Which cells are bold and shaded.
    best: Sequence[Sequence[bool]]
    # In a table of options, the letter and colour that lead each row's first cell.
    letters: Sequence[tuple[str, str]]
    size: float
    widths: Sequence[float] = ()

    @property
    def leading(self) -> float:
        return round(self.size * LEADING, 1)

    def indent(self, column: int) -> float:
        return LETTER_ROOM * self.size if self.letters and not column else 0

    def only(self, columns: Sequence[int]) -> "Grid":
        return replace(
            self,
            headings=[self.headings[n] for n in columns],
            rows=[[row[n] for n in columns] for row in self.rows],
            wordy=[self.wordy[n] for n in columns],
            best=[[row[n] for n in columns] for row in self.best],
        )


def grids(table: Table, tones: Mapping[str, Tone], width: float, body: float) -> list[Grid]:
    """One, unless it is too wide even in small type. Then each repeats the first column."""
    grid = _in_words(table, tones, _TYPE.size(body))
    if not grid.headings:
        return []
    needs = _needs(grid)
    while sum(needs[0]) > width and grid.size > _LEAST_TYPE:
        grid = replace(grid, size=grid.size - 0.5)
        needs = _needs(grid)
    least = needs[0]
    parts = [[0]]
    for column in range(1, len(least)):
        if len(parts[-1]) > 1 and sum(least[n] for n in (*parts[-1], column)) > width:
            parts.append([0])
        parts[-1].append(column)
    return [
        replace(grid.only(part), widths=_shared([[one[n] for n in part] for one in needs], width))
        for part in parts
    ]


def _in_words(table: Table, tones: Mapping[str, Tone], size: float) -> Grid:
    headings, rows = translated(tables.headings(table)), translated(tables.readable(table))
    shades = tables.visible(table, table.shades) or [[None] * len(row) for row in rows]
    best = [[shade == 1 for shade in row] for row in shades]
    grid = Grid(headings, rows, tables.wordy(table) or [True] * len(headings), best, (), size)
    named = len(headings) > 1 and grid.wordy[1]
    if not (rows and named and all(row[0] in tones for row in rows)):
        return grid
    letters = [(row[0], colour_of(tones[row[0]])) for row in rows]
    grid = grid.only(range(1, len(headings)))
    return replace(grid, headings=[headings[0], *headings[2:]], letters=letters)


def _needs(grid: Grid) -> tuple[list[float], list[float], list[float]]:
    """Each column's width with every line wrapped, with only its heading wrapped, and with none."""
    least, usual, most, size = [], [], [], grid.size
    for column, (label, unit) in enumerate(grid.headings):
        cells = {
            (row[column], best[column]) for row, best in zip(grid.rows, grid.best, strict=True)
        }
        whole = max((fonts.width_of(text, size, bold) for text, bold in cells), default=0)
        word = max((fonts.widest_word(text, size, bold) for text, bold in cells), default=0)
        # A short cell, such as a number with its unit, stays on one line.
        word = min(max(word, min(whole, 6 * size)), _LONGEST_WORD * size)
        head = max(fonts.widest_word(label, size, True), fonts.widest_word(unit, size))
        head = min(head, _LONGEST_WORD * size)
        full = max(fonts.width_of(label, size, True), fonts.width_of(unit, size))
        # The last point allows for programs that round differently.
        indent, sides = grid.indent(column), 2 * PADDING_X + 1
        least.append(sides + max(head, word + indent))
        usual.append(sides + max(head, min(full * 0.62, 9 * size), whole + indent))
        most.append(sides + max(full, whole + indent))
    return least, usual, most


def _shared(needs: Sequence[Sequence[float]], width: float) -> list[float]:
    least, usual, most = needs
    for low, high in ((least, usual), (usual, most)):
        if sum(low) <= width < sum(high):
            return _grown(low, high, width)
    widths = least if sum(least) > width else most
    return [one * width / sum(widths) for one in widths]


def _grown(low: Sequence[float], high: Sequence[float], width: float) -> list[float]:
    """Columns that want little get all of it, and the others share what is left."""
    widths, spare = list(low), width - sum(low)
    wants = [most - least for least, most in zip(low, high, strict=True)]
    waiting = sorted((n for n in range(len(low)) if wants[n] > 0), key=wants.__getitem__)
    for place, column in enumerate(waiting):
        share = wants[column] ** 0.5 / sum(wants[n] ** 0.5 for n in waiting[place:])
        given = min(wants[column], spare * share)
        widths[column] += given
        spare -= given
    return widths
