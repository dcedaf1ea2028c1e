"""Each kind of figure as marks, as SVG and as a picture."""

import io
from dataclasses import replace
from itertools import combinations
from xml.etree import ElementTree

import numpy as np
import pytest
from PIL import Image

from layouts.render import palette
from layouts.render.charts.drawing import draw, height_for
from layouts.render.charts.key import BAND
from layouts.render.charts.png import DOTS_AN_INCH, to_png
from layouts.render.charts.svg import to_svg
from layouts.render.marks import Area, Box, Disc, Stroke, Words
from sim.report.parts import Bars, Figure, Heat, HorizontalBars, Line
from tests.layouts.render.sample_figures import FIGURES, LETTERS, YEARS


def drawn(figure, width=495, height=165):
    return draw(figure, LETTERS, width, height_for(figure, width, height))


def marks_of(drawing, kind, colour=None):
    return [one for one in drawing.marks if isinstance(one, kind) and colour in (None, one.colour)]


def words_of(drawing):
    return {one.text: one for one in marks_of(drawing, Words)}


def corners_of(mark):
    if isinstance(mark, Words):
        half = mark.size / 2
        return [(mark.left, mark.y - half), (mark.left + mark.width, mark.y + half)]
    if isinstance(mark, Box):
        return [(mark.x, mark.y), (mark.x + mark.width, mark.y + mark.height)]
    return [(mark.x, mark.y)] if isinstance(mark, Disc) else mark.points


def reader_of(drawing, low, high, side):
    """Reads a place as a value, from two of the axis's numbers, as a person would."""
    one, other = (getattr(words_of(drawing)[f"{value:,}"], side) for value in (low, high))
    return lambda place: low + (place - one) / (other - one) * (high - low)


@pytest.mark.parametrize("box", [(495, 240), (495, 100), (270, 165)])
@pytest.mark.parametrize("name", FIGURES)
def test_nothing_is_cut_off_and_no_words_overlap(name, box):
    drawing = drawn(FIGURES[name], *box)
    corners = np.vstack([corners_of(mark) for mark in drawing.marks])
    assert (corners >= -0.01).all()
    assert (corners <= np.add((drawing.width, drawing.height), 0.01)).all()
    assert not [
        pair for pair in combinations(marks_of(drawing, Words), 2) if pair[0].overlaps(pair[1])
    ]


def test_a_line_reads_true_against_its_axes_and_ends_at_its_letter():
    drawing = drawn(Figure("f", "F", "days", "t", [Line("B", [10, 20, 40], [300, 150, 500])]))
    along, up = reader_of(drawing, 10, 40, "x"), reader_of(drawing, 0, 500, "y")
    points = marks_of(drawing, Stroke, palette.POLICY)[0].points
    assert np.allclose([(along(x), up(y)) for x, y in points], [(10, 300), (20, 150), (40, 500)])
    assert up(words_of(drawing)["B"].y) == pytest.approx(500)


def test_bars_stand_on_one_another_and_hang_below_zero():
    layers = [Bars("", [11, 12], [400, 200], "baseline"), Bars("", [11, 12], [100, -100], "loss")]
    drawing = drawn(Figure("f", "F", "year", "t", layers))
    up = reader_of(drawing, 0, 500, "y")
    spans = [(up(one.y + one.height), up(one.y)) for one in marks_of(drawing, Box)]
    assert np.allclose(spans, [(0, 400), (0, 200), (400, 500), (-100, 0)])


def test_a_lying_bar_runs_from_its_start_beside_its_own_name():
    bars = HorizontalBars("", ["Growth", "Price"], [10, 80], start=40)
    drawing = drawn(Figure("f", "F", "t", "", [bars]))
    along, boxes = reader_of(drawing, 10, 80, "x"), marks_of(drawing, Box)
    assert np.allclose([(along(b.x), along(b.x + b.width)) for b in boxes], [(10, 40), (40, 80)])
    for name, box in zip(bars.names, boxes, strict=True):
        assert box.y < words_of(drawing)[name].y < box.y + box.height


def test_a_heat_map_has_its_first_row_at_the_bottom_and_leaves_out_what_is_unknown():
    heat = Heat("t", [1, 2], [10, 20], [[0, 5], [np.nan, 9]])
    cells = [
        one for one in marks_of(drawn(Figure("f", "F", "x", "y", [heat])), Box) if one.width > 9
    ]
    least, _, most = cells
    assert (least.colour, most.colour) == tuple(palette.ramp(2))
    assert least.x < most.x and least.y > most.y


def test_a_gap_is_not_bridged():
    drawing = drawn(FIGURES["gaps"])
    # One more of each is in the key, and the year that stands alone is a dot.
    assert len(marks_of(drawing, Stroke, palette.POLICY)) == len(marks_of(drawing, Area)) == 3 + 1
    assert len(marks_of(drawing, Disc, palette.POLICY)) == 1


def test_a_long_line_keeps_its_spike():
    heights = np.where(np.arange(9001) == 4321, 500, 100)
    drawing = drawn(Figure("f", "F", "", "t", [Line("", np.linspace(1990, 2050, 9001), heights)]))
    (line,) = marks_of(drawing, Stroke, palette.POLICY)
    assert len(line.points) < 600
    assert max(reader_of(drawing, 0, 500, "y")(y) for _, y in line.points) == pytest.approx(500)


def test_each_of_many_bands_has_a_panel_under_its_own_letter():
    drawing = drawn(FIGURES["eight bands"])
    heads = [one for one in marks_of(drawing, Words) if one.bold]
    assert [one.text[-1] for one in heads] == LETTERS
    lines = [one for one in marks_of(drawing, Stroke) if one.width > 1]
    swatches, bands = marks_of(drawing, Box), marks_of(drawing, Area)
    for head, swatch, band, line in zip(heads, swatches, bands, lines, strict=True):
        full, pale = (255 - np.array([*bytes.fromhex(one.colour[1:])]) for one in (line, band))
        assert swatch.colour == line.colour and np.allclose(pale, BAND * full, atol=1)
        assert band.points[0][0] < head.x < max(x for x, _ in band.points)


def test_lines_without_letters_differ_in_grey():
    lines = [one for one in marks_of(drawn(FIGURES["named lines"]), Stroke) if one.width > 1]
    in_key, in_plot = (
        [(one.colour, one.dashes) for one in part] for part in (lines[:4], lines[4:])
    )
    assert in_key == in_plot
    assert len({dashes for colour, dashes in in_plot if colour != palette.BASELINE}) == 3


def test_every_row_and_named_dot_has_its_name():
    assert {f"Team {n}" for n in range(1, 61)} <= words_of(drawn(FIGURES["sixty rows"])).keys()
    assert {f"Team {n}" for n in range(1, 8)} <= words_of(drawn(FIGURES["named dots"])).keys()
    assert "There is nothing to draw." in words_of(drawn(FIGURES["unknown"]))


@pytest.mark.parametrize("name", FIGURES)
def test_svg_has_every_mark_and_keeps_text_as_text(name):
    hostile = '</text><script>"&amp;'
    drawing = drawn(replace(FIGURES[name], y_title=hostile))
    svg = ElementTree.fromstring(to_svg(drawing, hostile))
    assert len(svg) == len(drawing.marks)
    assert svg.get("aria-label") == svg[0].text == hostile


@pytest.mark.slow
@pytest.mark.parametrize("name", FIGURES)
def test_a_picture_is_sharp_and_has_each_box_where_it_was_laid_out(name):
    drawing = drawn(FIGURES[name])
    image, scale = Image.open(io.BytesIO(to_png(drawing))), DOTS_AN_INCH / 72
    assert image.size == (round(drawing.width * scale), round(drawing.height * scale))
    assert round(image.info["dpi"][0]) == DOTS_AN_INCH
    pixels = np.asarray(image.convert("RGB"))
    for mark in marks_of(drawing, Box)[:9] + marks_of(drawing, Words):
        (left, top), (right, bottom) = np.rint(scale * np.array(corners_of(mark))).astype(int)
        patch = pixels[top : bottom + 1, left : right + 1].astype(int)
        assert np.abs(patch - list(bytes.fromhex(mark.colour[1:]))).max(axis=2).min() < 30, mark


def test_years_are_whole_and_have_no_commas():
    line = Line("", YEARS[:3], [7, 8, 9])
    years = [text for text in words_of(drawn(Figure("f", "F", "", "", [line]))) if len(text) > 2]
    assert years == ["2020", "2021", "2022"]
