"""What any activity's slides have to keep to, so that they read from the back of a room."""

import json

from layouts.render import slides as drawing
from sim.report.parts import HorizontalBars
from sim.text.translation import translated
from sim.workshop import slides as limits


def assert_fits(slides):
    names = [slide.name for slide in slides]
    assert names and len(set(names)) == len(names), names
    for slide in slides:
        shown = translated(drawing.drawn(slide))
        json.dumps(shown, allow_nan=False)
        assert shown["title"], slide.name
        assert 0 < len(shown["sentence"]) <= limits.LONGEST_SENTENCE, shown["sentence"]
        assert sum(map(len, shown["notes"])) <= limits.LONGEST_NOTES, shown["notes"]
        if table := shown["table"]:
            assert 0 < len(table["rows"]) <= limits.MOST_ROWS, slide.name
            assert len(table["columns"]) <= limits.MOST_COLUMNS, slide.name
            letters = sum(len(cell) for row in table["rows"] for cell in row)
            assert letters <= limits.MOST_LETTERS_IN_A_TABLE, slide.name
        if chart := shown["chart"]:
            assert len(chart["entries"]) <= limits.MOST_IN_A_KEY, slide.name
            bars = [one for one in slide.picture.layers if isinstance(one, HorizontalBars)]
            assert len({name for one in bars for name in one.names}) <= limits.MOST_BARS, slide.name
