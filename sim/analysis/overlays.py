"""Several scenarios in one figure: over time, as a trade-off and as a Kobe plot."""

from collections.abc import Sequence
from itertools import combinations

import numpy as np

from sim.analysis.measure import Measure
from sim.analysis.scorecard import Scorecard, widest
from sim.analysis.sensitivity import axis_title, in_display_units
from sim.analysis.terms import Term
from sim.report.parts import Band, Dots, Figure, Layer, Line, Quadrants, Tone
from sim.scenarios import timing
from sim.scenarios.comparison import MOST, tones_of
from sim.scenarios.links import to_link
from sim.spec.display import Chart
from sim.spec.roles import FishStock, Roles
from sim.text.messages import lower, msg, sentences

# Bands of more scenarios than this hide one another.
_MOST_BANDED = 2


def _toned(scored: Sequence[Scorecard]) -> list[tuple[Tone, Scorecard]]:
    return list(zip(tones_of([one.scenario for one in scored]), scored, strict=True))


def first_shown(scored: Sequence[Scorecard]) -> float:
    """Options that start now leave out the early years, and with them those years' heights."""
    scenarios = [one.scenario for one in scored]
    spans = [span for one in scenarios if (span := timing.shown_years(one))]
    return min(spans)[0] if spans and timing.all_start_now(scenarios) else -np.inf


def overlay(chart: Chart, scored: Sequence[Scorecard], uncertain: bool) -> Figure:
    banded = uncertain and len(scored) <= _MOST_BANDED
    layers: list[Layer] = []
    first, last = first_shown(scored), scored[0].years[-1]
    for tone, one in _toned(scored):
        shown = one.years >= first
        low, middle, high = one.paths[chart.series][:, shown] / chart.scale
        layers[:0] = [Band("", one.years[shown], low, high, tone)] if banded else []
        layers.append(Line(one.name, one.years[shown], middle, tone))
    for observed in (one for one in chart.history if one.kind in ("published", "later", "yours")):
        known = {y: v / chart.scale for y, v in observed.values.items() if first <= y <= last}
        if not known:
            continue
        label = observed.label if observed.kind == "yours" else observed.key or observed.label
        layers.append(
            Dots(label, list(known), list(known.values()), hollow=observed.kind == "later")
        )
    medians = (
        msg("Lines are medians, and bands hold 90% of futures.")
        if banded
        else msg("Lines are medians.")
    )
    x_title = "" if scored[0].years[0] else msg("year")
    title = chart.title
    if any(chart.series in one.roles.illustrations for one in scored):
        title = msg("{measure} (illustration)", measure=title)
    lines = [one for one in layers if isinstance(one, Line)]
    caption = sentences(medians if uncertain else None, _covered(lines))
    return Figure(chart.series, title, x_title, chart.unit, layers, caption)


def _covered(lines: Sequence[Line]) -> str:
    """A line that cannot be seen looks like one that was left out."""
    for under, over in combinations(lines, 2):
        low, high = np.asarray(under.y), np.asarray(over.y)
        if low.shape == high.shape and np.allclose(low, high, 0, 0.01 * np.abs(high).max()):
            return msg("“{under}” lies under “{over}”.", under=under.label, over=over.label)
    return ""


def trade_off(scored: Sequence[Scorecard], axes: Sequence[Measure], term: Term) -> Figure:
    (x, x_unit), (y, y_unit) = (
        in_display_units(axis, np.array([one.scores[term.name][axis.name] for one in scored]))
        for axis in axes
    )
    links = [to_link(one.scenario) for one in scored]
    dots = [
        Dots(one.name, [x[place]], [y[place]], tone, large=True, links=[links[place]])
        for place, (tone, one) in enumerate(_toned(scored[:MOST]))
    ]
    if scored[MOST:]:
        # No more colours than these can be told apart.
        dots.insert(0, Dots(msg("The others"), x[MOST:], y[MOST:], hollow=True, links=links[MOST:]))
    along, up = axes
    title = msg("Trade-off: {measure}", measure=lower(up.label))
    caption = sentences(msg("{term}.", term=term.label), msg("Click a dot to open it."))
    return Figure("trade-off", title, axis_title(along, x_unit), y_unit, dots, caption)


def kobe_plots(scored: Sequence[Scorecard], term: Term) -> list[Figure]:
    """One for each stock that has a harvest rate."""
    roles = widest([one.scenario for one in scored]).model.about.roles
    return [_kobe(scored, roles, stock, term) for stock in roles.stocks if stock.has_harvest_rate]


def _kobe(scored: Sequence[Scorecard], roles: Roles, stock: FishStock, term: Term) -> Figure:
    years = slice(term.first - term.origin, term.last - term.origin + 1)
    layers: list[Layer] = [Quadrants()]
    for tone, one in _toned(scored):
        if stock.name in one.kobe:
            status, pressure = (path[years] for path in one.kobe[stock.name])
            layers.append(Line("", status, pressure, tone, thin=True))
            layers.append(Dots(one.name, status[-1:], pressure[-1:], tone, large=True))
    caption = msg(
        "Median paths, each ending at its dot. The stock's target is {level}; a model's target "
        "rate is {rate}.",
        level=stock.points.level(stock.points.target),
        rate=stock.points.proper_rate_is,
    )
    return Figure(
        roles.named("kobe", stock), roles.titled(msg("Kobe plot"), stock),
        msg("stock ÷ target"), msg("harvest rate ÷ target"), layers, caption,
    )  # fmt: skip
