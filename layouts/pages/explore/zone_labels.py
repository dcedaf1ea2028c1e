"""The names of a chart's zones, each where it hides the fewest lines."""

from typing import Any

import numpy as np

from layouts.render import plotly_parts
from layouts.render.plotly_parts import Trace
from sim.spec.display import Chart

# About how much of a small plot a name covers, as shares of its width and height.
_WIDE, _TALL = 0.45, 0.1
_THINNEST_ZONE = 0.055


def label_zones(
    layout: dict[str, Any], chart: Chart, traces: list[Trace], first: float, last: float
) -> None:
    """`traces` start with the zones', the highest first."""
    below, height, count = 0.0, layout["yaxis"]["range"][1], len(chart.zones)
    # Bands and single futures are too faint to matter.
    lines = [one for one in traces[count:] if one["x"] and one.get("hoverinfo") != "skip"]
    half, wide = _TALL * height / 2, _WIDE * (last - first)
    for zone, trace in zip(chart.zones, reversed(traces[:count]), strict=True):
        top = trace["y"][-1]
        if top - below > _THINNEST_ZONE * height:
            levels = [(top + below) / 2]
            if top - below > 2 * half:
                levels += [below + half, top - half]
            places = [(last, "right", last - wide, y) for y in levels]
            # A zone whose edge moves may be elsewhere at the left.
            if all(_is_level(one) for one in traces[:count]):
                places += [(first, "left", first, y) for y in levels]
            x, side, _, y = min(places, key=lambda at: _crossings(lines, at[2], wide, at[3], half))
            middle = {"y": y, "yref": "y", "yanchor": "middle"}
            layout["annotations"].append(plotly_parts.note(zone.label, x, 0, side) | middle)
        below = top


def _is_level(trace: Trace) -> bool:
    return len(set(trace["y"])) == 1


def _crossings(lines: list[Trace], left: float, wide: float, y: float, half: float) -> int:
    """How many points of the lines a name would cover."""
    covered = 0
    for line in lines:
        xs, ys = (np.array(line[axis], dtype=float) for axis in "xy")
        covered += int(((left <= xs) & (xs <= left + wide) & (abs(ys - y) < half)).sum())
    return covered
