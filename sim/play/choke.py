"""In a game with a choke: which stock stopped the fleet, and what that left in the sea."""

from collections.abc import Iterator, Mapping
from itertools import groupby

import numpy as np

from sim.engine.ir.ops import Value, divide
from sim.play.course import Course
from sim.play.setups import Setup, span_of
from sim.report.parts import Column, Figure, Line, States
from sim.spec.roles import FishStock
from sim.text.messages import msg, plural, sentences
from sim.text.numbers import amount

# Less than this of a quota would be shown as 0%.
_NOTHING = 0.005


def states(course: Course) -> Value:
    """As (years played, runs): 0 for no stock, or else the stock's place from 1."""
    assert course.setup.choke
    return np.rint(course.played(course.setup.choke.series)).astype(int)


def uncaught_share(course: Course, years: slice = slice(None)) -> Value:
    """Of the quota of the stock that the fleet is after, for each run."""
    left, limit = _uncaught(course)[years], course.played(course.setup.roles.catch_limit)[years]
    return np.asarray(divide(left.sum(axis=0), limit.sum(axis=0), 0))


def uncaught_column(setup: Setup) -> Column:
    return Column(setup.catch_title(msg("Quota uncaught")), "share")


def _uncaught(course: Course) -> Value:
    roles = course.setup.roles
    return np.maximum(0, course.played(roles.catch_limit) - course.played(roles.catch))


def _stock_of(setup: Setup, state: int) -> FishStock | None:
    return setup.roles.stocks[state - 1] if state else None


def last_round(course: Course) -> str:
    """What stopped the fleet, what went uncaught, and why."""
    setup, roles = course.setup, course.setup.roles
    years = slice(-setup.years_a_round, None)
    stopped = states(course)[years, 0].tolist()
    said = [*_spells(setup, stopped, setup.year_of(len(course.decided) - 1))]
    if all(_stock_of(setup, state) is not setup.decided_stock for state in stopped):
        said.append(msg("A larger quota from you would have made no difference."))
    share = float(uncaught_share(course, years)[0])
    if share < _NOTHING:
        return sentences(*said)
    season, catch, limit = (
        course.played(name)[years, 0] for name in (roles.season, roles.catch, roles.catch_limit)
    )
    said.append(
        msg(
            "The fleet fished for {season:.0%} of the season, and left {share:.0%} of its quota of "
            "{stock} uncaught: {uncaught}.",
            season=season.mean(),
            share=share,
            stock=roles.stocks[0].label,
            uncaught=amount(_uncaught(course)[years].mean(), setup.catch_unit),
        )
    )
    if (catch < season * limit).all():
        said.append(msg("Even in a full season, a fleet of this size could not catch it all."))
    return sentences(*said)


def _spells(setup: Setup, stopped: list[int], year: int) -> Iterator[str]:
    for state, spell in groupby(stopped):
        first, year = year, year + len(list(spell))
        years, stock = span_of(first, year - 1), _stock_of(setup, state)
        if stock is None:
            yield msg("In {years}, no quota stopped the fleet.", years=years)
        elif stock is setup.decided_stock:
            yield msg(
                "In {years}, your quota of {stock} stopped the fleet.",
                years=years,
                stock=stock.label,
            )
        else:
            yield msg(
                "In {years}, the quota of {stock} stopped the fleet.",
                years=years,
                stock=stock.label,
            )


def whole_game(course: Course) -> str:
    setup, stopped = course.setup, states(course)[:, 0]
    counts = [int((stopped == state).sum()) for state in range(1, len(course.stocks) + 1)]
    each = (
        plural(
            "The quota of {stock} stopped the fleet in {some} of {count} year.",
            "The quota of {stock} stopped the fleet in {some} of {count} years.",
            len(stopped),
            stock=stock.label,
            some=some,
        )
        for some, stock in sorted(zip(counts, setup.roles.stocks, strict=True), key=lambda c: -c[0])
        if some
    )
    left = msg(
        "In all, {share:.0%} of the quota of {stock} went uncaught.",
        share=uncaught_share(course)[0],
        stock=setup.roles.stocks[0].label,
    )
    return sentences(*each, left)


def band(setup: Setup, strips: Mapping[str, Value], caption: str = "") -> Figure:
    """A strip for each manager, from the first round on."""
    assert setup.choke
    chart = next(one for one in setup.model.about.charts if one.series == setup.choke.series)
    values = np.array(list(strips.values()))
    layer = States(chart.states, list(strips), setup.first_year + np.arange(len(values.T)), values)
    return Figure("choke", chart.title, setup.x_title, "", [layer], caption)


def catches(course: Course) -> list[Figure]:
    """Against their quotas: the stock that the fleet is after, and the one that is decided."""
    setup, roles, decided = course.setup, course.setup.roles, course.setup.decided_stock
    assert decided
    limit = course.played(roles.catch_limit)[:, 0]
    own = np.hstack(course.decided).repeat(setup.years_a_round)
    years = setup.first_year + np.arange(len(own))

    def figure(stock: FishStock, label: str, quota: Value) -> Figure:
        lines = [
            Line(msg("Catch"), years, course.played(stock.catch)[:, 0]),
            Line(label, years, quota, "history", dashed=True, thin=True),
        ]
        title = roles.titled(msg("Catch"), stock)
        return Figure(roles.named("catch", stock), title, setup.x_title, setup.catch_unit, lines)

    return [
        figure(roles.stocks[0], msg("Its quota"), limit),
        figure(decided, msg("Your quota"), own),
    ]
