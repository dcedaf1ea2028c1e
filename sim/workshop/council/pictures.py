"""Charts and tables of all the teams."""

import numpy as np

from sim.engine.ir.ops import Value
from sim.play import choke, debrief, desk
from sim.play.course import StockCourse
from sim.report.parts import Cell, Column, Figure, Layer, Line, Table
from sim.text.messages import lower, msg, sentences
from sim.workshop.council.contest import Contest

MOST_NAMED = 8


def _lateness(since: int) -> str:
    return msg("Joined in round {round}.", round=since + 1) if since else ""


def leaderboard(contest: Contest) -> Table:
    course, over, names = contest.course, contest.is_over, contest.names
    money = Column(msg("Earned"), "$", 0, spoken=True)
    if not over:
        lever = contest.setup.lever
        # Translators: a column's heading, such as "Last quota".
        last = Column(msg("Last {decision}", decision=lower(lever.label)), lever.unit)
        figures = {money: course.earned, last: course.decided[-1]}
        if contest.setup.choke:
            so_far = Column(contest.setup.catch_title(msg("Quota uncaught so far")), "share")
            figures[so_far] = choke.uncaught_share(course)
    else:
        others = contest.others
        every = [course, *(one.course for one in others)]
        names = [*names, *(msg("({yardstick})", yardstick=one.name) for one in others)]
        figures = {
            Column(msg("Score"), "$", 0, spoken=True): np.hstack([one.score for one in every]),
            money: np.hstack([one.earned for one in every]),
        }
        for place, stock in enumerate(contest.setup.roles.stocks):
            heading = contest.setup.roles.titled(msg("Stock handed over"), stock)
            ends = [one.stocks[place].status[-1] for one in every]
            figures[Column(heading, "share")] = np.hstack(ends)
    table = np.array(list(figures.values())).T
    notes = [*map(_lateness, contest.joined), *[""] * (len(names) - len(contest.names))]
    noted = any(notes)
    rows: list[list[Cell]] = [
        [names[i], *table[i].tolist(), *[notes[i]] * noted]
        for i in np.argsort(-table[:, 0], kind="stable")
    ]
    early = msg("The bonus for the stock comes at the end, so a lead may not last.")
    late = msg("A latecomer's earlier rounds were played at {value}.", value=contest.opening)
    remark = debrief.remarks(contest.setup, contest.others) if over else early
    caption = sentences(remark, late if noted else None)
    columns = [Column(msg("Team")), *figures, *[Column(msg("Note"))] * noted]
    return Table("leaderboard", msg("Leaderboard"), columns, rows, caption)


def _named(contest: Contest, most: int) -> list[int]:
    """The runs that a chart names. While playing they stay the same, and so keep their colours."""
    return (
        sorted(contest.order[:most]) if contest.is_over else list(range(contest.course.runs))[:most]
    )


def band(contest: Contest, most: int = MOST_NAMED) -> Figure:
    """What stopped each team's fleet."""
    states = choke.states(contest.course)
    if len(contest.names) <= most:
        caption = ""
    elif contest.is_over:
        caption = msg("These are the best {most} teams.", most=most)
    else:
        caption = msg("These are the first {most} teams to join.", most=most)
    strips = {contest.names[run]: states[:, run] for run in _named(contest, most)}
    return choke.band(contest.setup, strips, caption)


def by_team(
    contest: Contest, name: str, title: str, unit: str, values: Value, most: int, every: int = 1
) -> Figure:
    """`values` is as (times, runs), from the first round on and `every` years apart."""
    names, named = contest.names, _named(contest, most)
    years = contest.setup.first_year + every * np.arange(len(values))
    if contest.is_over:
        caption = msg("The best {most} teams are named; the others are grey.", most=most)
    else:
        caption = msg("The first {most} teams to join are named; the others are grey.", most=most)
    grey = [run for run in range(len(names)) if run not in named]
    lines: list[Layer] = [
        *(Line("", years, values[:, run], "baseline", thin=True) for run in grey),
        *(Line(names[run], years, values[:, run], tone) for tone, run in enumerate(named)),
    ]
    return Figure(name, title, contest.setup.x_title, unit, lines, caption if grey else "")


def catches(contest: Contest, most: int = MOST_NAMED) -> Figure:
    setup = contest.setup
    caught, title = contest.course.played(setup.roles.catch), setup.catch_title(msg("Catch"))
    return by_team(contest, "catches", title, setup.catch_unit, caught, most)


def true_stock(contest: Contest, one: StockCourse, most: int = MOST_NAMED) -> Figure:
    roles, status = contest.setup.roles, 100 * np.array(one.status[contest.course.prelude :])
    name, title = roles.named("stocks", one.stock), roles.titled(msg("The true stock"), one.stock)
    return by_team(contest, name, title, desk.status_unit(one.stock), status, most)
