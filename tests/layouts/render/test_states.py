"""A band of states shows each year's state, and nothing else."""

import numpy as np
import pytest

from layouts.render import figures
from sim.report.parts import Figure, States

LABELS = ["None", "Cod", "Hake", "Sole"]


@pytest.mark.parametrize(("strips", "years"), [(1, 1), (2, 36), (15, 70)])
def test_the_bars_can_be_read_back_as_the_states(strips, years):
    values = np.random.default_rng(1).integers(0, len(LABELS), (strips, years))
    names = [f"<b>{row}" for row in range(strips)]
    figure = Figure(
        "band", "Band", "", "", [States(LABELS, names, 2000 + np.arange(years), values)]
    )
    drawn, read = figures.draw(figure), np.zeros((len(LABELS), strips, years))
    for state, (trace, entry) in enumerate(zip(drawn["data"], figures.key(figure), strict=True)):
        assert (trace["name"], trace["marker"]["color"]) == (entry.label, entry.colour)
        for row, first, length in zip(trace["y"], trace["base"], trace["x"], strict=True):
            read[state, row, int(first) - 2000 : int(first + length) - 2000] += 1
    assert (read.sum(axis=0) == 1).all() and (read.argmax(axis=0) == values).all()
    assert drawn["layout"]["yaxis"]["ticktext"][0] == "&lt;b&gt;0"
