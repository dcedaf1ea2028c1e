"""A wall's pictures: every proposal on one trade-off, and a few of them through the years."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from sim.analysis.measure import Measure
from sim.analysis.scorecard import Scorecard, charts_of
from sim.analysis.sensitivity import axis_title, in_display_units
from sim.analysis.terms import Term
from sim.analysis.weakest import weakest_of
from sim.report.parts import Band, Dots, Figure, Layer, Line, Tone, Upright
from sim.spec.display import Chart
from sim.text.messages import joined, lower, msg, plural, sentences
from sim.workshop.names import shortened
from sim.workshop.wall import goals
from sim.workshop.wall.board import Board, Proposal

# For the one or two that are brought forward.
_TONES: tuple[Tone, Tone] = ("policy", 0)
_GREEN, _YOURS = 1, 2
# The projector cuts a dot's name to so many letters.
_LONGEST_LABEL = 24


# A proposal that is picked out, with its colour and its label in the key.
_Picked = tuple[Proposal, Tone, str]


def trade_off(
    board: Board, forward: Sequence[Proposal] = (), winners: Sequence[Proposal] = ()
) -> Figure:
    """Those brought forward, and the winners, take the names from the rest."""
    picked = [(one, tone, one.name) for one, tone in zip(forward, _TONES, strict=False)]
    picked += [(one, _YOURS, "") for one in winners if one.team not in [f.team for f in forward]]
    return _trade_off(board, picked, named=True)


def on_a_phone(board: Board, winners: Sequence[Proposal], own: Sequence[Proposal]) -> Figure:
    """The winners keep the projector's colours. There is room for a key, but not for names."""
    picked: list[_Picked] = [
        (one, tone, msg("Most votes: {team}", team=one.name))
        for one, tone in zip(winners, _TONES, strict=False)
    ]
    picked += [(one, _YOURS, msg("Yours")) for one in own]
    up = board.axes[1]
    return replace(
        _trade_off(board, picked, named=False),
        title=msg("The trade-off: {measure}", measure=lower(up.label)),
        y_title=_on_axis(board, up)[2],
        tall=False,
    )


def _trade_off(board: Board, picked: Sequence[_Picked], *, named: bool) -> Figure:
    along, up = board.axes
    everyone = [board.unchanged, *board.proposals]
    (xs, x_goals, x_unit), (ys, y_goals, y_unit) = (_on_axis(board, axis) for axis in (along, up))
    places = {one.team: (x, y) for one, x, y in zip(everyone, xs, ys, strict=True)}
    groups: dict[tuple[float, float], list[Proposal]] = {}
    for one in board.proposals:
        groups.setdefault(places[one.team], []).append(one)

    def dots(label: str, these: Sequence[Sequence[Proposal]], tone: Tone, large: bool) -> Dots:
        x, y = zip(*(places[group[0].team] for group in these), strict=True)
        has_names = named and (large or not picked)
        names = [_name_of(group) for group in these] if has_names else []
        hollow = tone == "history" and bool(board.goals)
        return Dots(label, x, y, tone, large=large, hollow=hollow, names=names)

    span = _span([*xs, *x_goals.values()])
    layers: list[Layer] = [Upright(label, x) for label, x in x_goals.items()]
    layers += [
        Line(label, span, [y, y], "history", dashed=True, thin=True) for label, y in y_goals.items()
    ]
    layers.append(dots(board.unchanged.name, [[board.unchanged]], "baseline", True))
    fronted: dict[tuple[float, float], list[_Picked]] = {}
    for pick in picked:
        fronted.setdefault(places[pick[0].team], []).append(pick)
    rest = [group for place, group in groups.items() if place not in fronted]
    for label, tone, these in _by_verdict(board, rest):
        layers += [dots(label, these, tone, False)] if these else []
    # Two that share a dot are drawn once.
    for place, picks in fronted.items():
        in_front, tones, labels = zip(*picks, strict=True)
        teams = [one.team for one in in_front]
        group = sorted(groups[place], key=lambda other: other.team not in teams)
        layers.append(dots(joined(", ", labels), [group], tones[0], True))
    shared = len(groups) < len(board.proposals)
    caption = msg("Proposals with the same two figures share a dot.") if shared else ""
    x_title, y_title = axis_title(along, x_unit), axis_title(up, y_unit)
    return Figure(
        "trade-off", msg("The trade-off"), x_title, y_title, layers,
        sentences(_off_the_axes(board), caption), tall=True, from_zero=False,
    )  # fmt: skip


def _off_the_axes(board: Board) -> str:
    """The goals that have no line, as a dot may be hollow for those alone."""
    drawn = [one.name for one in board.axes]
    if not (others := [goal for goal in board.goals if goals.key(goal) not in drawn]):
        return ""
    named = plural(
        "One goal has no line here: {goals}.",
        "These goals have no line here: {goals}.",
        len(others), goals=goals.listed(others),
    )  # fmt: skip
    count = board.missing_only_elsewhere(drawn)
    hollow = plural(
        "{count} proposal passes the lines, but fails on that.",
        "{count} proposals pass the lines, but fail on that.",
        count,
    )
    return sentences(named, hollow if count else "")


def _on_axis(board: Board, axis: Measure) -> tuple[list[float], dict[str, float], str]:
    """The status quo and the proposals, the goals by their labels, and the unit of them all."""
    figures = [one.figures[axis.name] for one in (board.unchanged, *board.proposals)]
    own = board.goals_on(axis)
    values, unit = in_display_units(axis, np.array(figures + [goal.bound for goal in own]))
    labels = [msg("Goal: {goal}", goal=goals.listed([goal])) for goal in own]
    placed, bounds = values[: len(figures)].tolist(), values[len(figures) :].tolist()
    return placed, dict(zip(labels, bounds, strict=True)), unit


def _span(values: Sequence[float]) -> list[float]:
    low, high = min(values), max(values)
    margin = 0.05 * (high - low) or 1
    return [low - margin * (low != 0), high + margin]


def _name_of(group: Sequence[Proposal]) -> str:
    every = joined(", ", (one.name for one in group))
    if len(group) == 1 or len(every) <= _LONGEST_LABEL:
        return every
    first = shortened(group[0].name, _LONGEST_LABEL // 2)
    return msg("{team} and {count} more", team=first, count=len(group) - 1)


def _by_verdict(
    board: Board, groups: Sequence[Sequence[Proposal]]
) -> list[tuple[str, Tone, Sequence[Sequence[Proposal]]]]:
    if not board.goals:
        return [(msg("Proposals"), "history", groups)]
    kinds: list[tuple[str, Tone, set[bool]]] = [
        (msg("Misses a goal"), "history", {False}),
        (msg("Only some here meet every goal"), 3, {False, True}),
        (msg("Meets every goal"), _GREEN, {True}),
    ]
    return [
        (label, tone, [group for group in groups if set(map(board.meets_all, group)) == verdicts])
        for label, tone, verdicts in kinds
    ]


def two_charts(board: Board, card: Scorecard) -> list[Chart]:
    """The stock, or the weakest of several under this policy, and then the catch."""
    charts, stocks = charts_of(board.start), card.roles.stocks
    if len(stocks) < 2:
        return charts[:2]
    weakest = stocks.index(weakest_of(card, board.term))
    return [charts[weakest], *charts[len(stocks) :][:1]]


def through_the_years(
    chart: Chart, term: Term, unchanged: Scorecard, cards: Sequence[Scorecard]
) -> Figure:
    """One or two policies beside the status quo, in the years that count. A lone one has a band."""
    shown = unchanged.years >= term.first
    years, layers = unchanged.years[shown], list[Layer]()
    # The status quo is dashed and on top, so that it shows where a policy changes nothing.
    tones: list[Tone] = [*_TONES[: len(cards)], "baseline"]
    for tone, card in zip(tones, [*cards, unchanged], strict=True):
        low, middle, high = card.paths[chart.series][:, shown] / chart.scale
        if len(cards) == 1 and card is not unchanged:
            layers.insert(0, Band("", years, low, high, tone))
        layers.append(Line(card.name, years, middle, tone, dashed=card is unchanged))
    caption = (
        msg("Lines are medians, and bands hold 90% of futures.")
        if len(cards) == 1
        else msg("Lines are medians.")
    )
    x_title = "" if unchanged.years[0] else msg("year")
    return Figure(chart.series, chart.title, x_title, chart.unit, layers, caption)
