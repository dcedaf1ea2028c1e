"""The largest type and chart with which a paper keeps to its two pages, in every format."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from layouts.render.charts.drawing import height_for
from layouts.render.paper import design, flow
from layouts.render.paper.design import PAGES, Size
from layouts.render.paper.flow import Strip
from sim.briefing.contents import Contents, Place
from sim.report.parts import Figure, Heat, Quadrants

# Left empty on each page, as Word and browsers break a line here and there where we do not.
SLACK = 22
# The chart gives way before the type does, and goes below 140 only with the least type.
_CHART_HEIGHTS = range(240, 139, -10)
_LAST_RESORTS = range(130, 99, -10)
_USUAL_CHART = 165
_TALL_CHART = 230


@dataclass(frozen=True)
class Fit:
    # The size of the body's type.
    body: float
    chart_height: float
    # Without the annex.
    pages: int = 2
    # Whether page 2's sections start a page. They run on when page 1's have spilt over.
    breaks: bool = True

    def height_of(self, figure: Figure, place: Place, width: float) -> float:
        is_tall = figure.tall or any(isinstance(one, Heat | Quadrants) for one in figure.layers)
        usual = _TALL_CHART if is_tall else _USUAL_CHART
        wanted = {
            "first": self.chart_height,
            "second": min(usual, self.chart_height),
            "annex": usual,
        }
        return height_for(figure, width, wanted[place])


def fit(contents: Contents, size: Size = "a4") -> Fit:
    page = PAGES[size]
    width, room = page.text_width, page.text_height - SLACK
    tried = []
    for body in design.BODY_TYPES:
        first, second = (_strips(contents, place, width, body) for place in ("first", "second"))
        tried.append((body, first, second))
        is_least = body == design.BODY_TYPES[-1]
        for height in (*_CHART_HEIGHTS, *(_LAST_RESORTS if is_least else ())):
            one = Fit(body, height, 2 if second else 1)
            parts = _sized(first, one, "first", width), _sized(second, one, "second", width)
            if max(map(flow.height_of, parts)) <= room:
                return one
    # It is too long, so it takes the largest type that makes it no longer.
    longer = []
    choices = [(*one, _CHART_HEIGHTS[-1]) for one in tried] + [(*tried[-1], _LAST_RESORTS[-1])]
    for body, first, second, height in choices:
        one = Fit(body, height)
        first, second = _sized(first, one, "first", width), _sized(second, one, "second", width)
        breaks = flow.height_of(first) <= room
        runs = (first, second) if breaks else (first + second,)
        pages = sum(len(flow.paged(run, room)) for run in runs)
        longer.append(replace(one, pages=pages, breaks=breaks))
    return min(longer, key=lambda one: one.pages)


def pages_of(contents: Contents, size: Size = "a4") -> list[list[Strip]]:
    """Every page, with the annex."""
    page, fitted = PAGES[size], fit(contents, size)
    width = page.text_width
    first, second, annex = (
        _sized(_strips(contents, place, width, fitted.body), fitted, place, width)
        for place in ("first", "second", "annex")
    )
    runs = (first, second, annex) if fitted.breaks else (first + second, annex)
    # With the same slack, so that it has as many pages as the author was told.
    return [one for run in runs for one in flow.paged(run, page.text_height - SLACK)]


def _strips(contents: Contents, place: Place, width: float, body: float) -> list[Strip]:
    strips = [
        strip
        for one in contents.on(place)
        for strip in flow.section(one, contents.tones, width, body)
    ]
    if place == "first":
        return flow.masthead(contents, width, body) + strips
    if place == "annex" and strips:
        return flow.heading(design.annex_heading(), "part", width, body) + strips
    return strips


def _sized(strips: Sequence[Strip], fitted: Fit, place: Place, width: float) -> list[Strip]:
    return [
        replace(one, height=fitted.height_of(one.figure, place, width)) if one.figure else one
        for one in strips
    ]
