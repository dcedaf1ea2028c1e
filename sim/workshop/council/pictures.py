"""Charts and tables of all the teams."""

from dataclasses import dataclass
from itertools import count

import numpy as np

from sim.engine.ir.ops import Value
from sim.play import choke, debrief, desk
from sim.play.course import StockCourse
from sim.report.parts import Cell, Column, Figure, Layer, Line, Table
from sim.text.messages import lower, msg, plural, sentences
from sim.workshop.council.contest import Contest

# As many as there are colours.
_MOST_NAMED = 8
# More lines than this cannot be told apart from the back of a room.
ON_A_SLIDE = 4


@dataclass(frozen=True)
class Named:
    """The runs that a chart names, and how they were picked. That is empty if all are named."""

    runs: list[int]
    how: str


def lateness(since: int) -> str:
    return msg("Joined in round {round}.", round=since + 1) if since else ""


def silence(contest: Contest, run: int) -> str:
    if not (missed := len(contest.missed[run])):
        return ""
    return plural(
        "Nothing was sent in {count} round, so the value before it stood.",
        "Nothing was sent in {count} rounds, so the value before each stood.",
        missed,
    )


def leaderboard(contest: Contest) -> Table:
    course, over, names = contest.course, contest.is_over, contest.names
    money = Column(msg("Earned"), contest.setup.score_unit, 0, spoken=True)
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
            Column(msg("Score"), contest.setup.score_unit, 0, spoken=True): np.hstack(
                [one.score for one in every]
            ),
            money: np.hstack([one.earned for one in every]),
        }
        for place, stock in enumerate(contest.setup.roles.stocks):
            heading = contest.setup.roles.titled(msg("Stock handed over"), stock)
            ends = [one.stocks[place].status[-1] for one in every]
            figures[Column(heading, "share")] = np.hstack(ends)
    table = np.array(list(figures.values())).T
    notes: list[str] = [
        sentences(lateness(since), silence(contest, run) if over else None)
        for run, since in enumerate(contest.joined)
    ]
    notes += [""] * (len(names) - len(notes))
    noted = any(notes)
    rows: list[list[Cell]] = [
        [names[i], *table[i].tolist(), *[notes[i]] * noted]
        for i in np.argsort(-table[:, 0], kind="stable")
    ]
    early = msg("The bonus for the stock comes at the end, so a lead may not last.")
    late = msg("A latecomer's earlier rounds were played at {value}.", value=contest.opening)
    remark = debrief.remarks(contest.setup, contest.others) if over else early
    caption = sentences(remark, late if any(contest.joined) else None)
    columns = [Column(msg("Team")), *figures, *[Column(msg("Note"))] * noted]
    return Table("leaderboard", msg("Leaderboard"), columns, rows, caption)


def leading(contest: Contest, most: int = _MOST_NAMED) -> Named:
    """While playing they stay the same."""
    if len(contest.names) <= most:
        return Named(list(range(len(contest.names))), "")
    if contest.is_over:
        return Named(
            sorted(contest.order[:most]), msg("The best {most} teams are named.", most=most)
        )
    return Named(list(range(most)), msg("The first {most} teams to join are named.", most=most))


def varied(contest: Contest, most: int) -> Named:
    """For a slide, where the best few would lie on top of each other."""
    if len(contest.names) <= most or not contest.is_over:
        return leading(contest, most)
    places = np.linspace(0, len(contest.names) - 1, most).round().astype(int)
    how = msg("The best team, the last, and {between} in between are named.", between=most - 2)
    return Named([contest.order[place] for place in places], how)


def in_colour(contest: Contest) -> Named:
    """Off the slides: every team, if the colours go round, and else those on the slides."""
    few = len(contest.names) <= _MOST_NAMED
    return leading(contest) if few else varied(contest, ON_A_SLIDE)


def _tones(contest: Contest, named: Named) -> list[int]:
    """A team keeps its colour, and one that is first named in the debrief gets an unused one."""
    if len(contest.names) <= _MOST_NAMED:
        return named.runs
    unused = count(ON_A_SLIDE)
    return [run if run < ON_A_SLIDE else next(unused) for run in named.runs]


def band(contest: Contest, named: Named) -> Figure:
    """What stopped each team's fleet."""
    states = choke.states(contest.course)
    strips = {contest.names[run]: states[:, run] for run in named.runs}
    rest = msg("The others are left out.") if named.how else None
    return choke.band(contest.setup, strips, sentences(named.how, rest))


def by_team(
    contest: Contest, name: str, title: str, unit: str, values: Value, named: Named, every: int = 1
) -> Figure:
    """`values` is as (times, runs), from the first round on and `every` years apart."""
    names, years = contest.names, contest.setup.first_year + every * np.arange(len(values))
    grey = [run for run in range(len(names)) if run not in named.runs]
    toned = zip(named.runs, _tones(contest, named), strict=True)
    lines: list[Layer] = [
        *(Line("", years, values[:, run], "baseline", thin=True) for run in grey),
        *(Line(names[run], years, values[:, run], tone) for run, tone in toned),
    ]
    caption = sentences(named.how, msg("The others are grey.") if grey else None)
    return Figure(name, title, contest.setup.x_title, unit, lines, caption)


def catches(contest: Contest, named: Named) -> Figure:
    setup = contest.setup
    caught, title = contest.course.played(setup.roles.catch), setup.catch_title(msg("Catch"))
    return by_team(contest, "catches", title, setup.catch_unit, caught, named)


def true_stock(contest: Contest, one: StockCourse, named: Named) -> Figure:
    roles, status = contest.setup.roles, 100 * np.array(one.status[contest.course.prelude :])
    name, title = roles.named("stocks", one.stock), roles.titled(msg("The true stock"), one.stock)
    return by_team(contest, name, title, desk.status_unit(one.stock), status, named)
