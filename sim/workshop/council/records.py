"""Every closed round of a council, for the spreadsheet."""

from sim.play import choke
from sim.report.parts import Cell, Column, Table
from sim.text.messages import msg
from sim.workshop.council.contest import Contest
from sim.workshop.rules import Rules


def decisions(rules: Rules, contest: Contest) -> Table:
    """`contest` is that of `rules.everyone`."""
    activity, setup, course = rules.activity, contest.setup, contest.course
    catch, income = (
        course.played(n).reshape(activity.round, setup.years_a_round, -1).mean(axis=1)
        for n in (setup.roles.catch, setup.income)
    )
    columns = [
        Column(msg("Team")), Column(msg("Round")),
        *(
            Column(setup.roles.titled(msg("Assessed stock"), stock), "share")
            for stock in setup.roles.stocks
        ),
        Column(setup.lever.label, setup.lever.unit), Column(msg("Survey")),
        Column(setup.catch_title(msg("Catch")), setup.catch_unit),
        *[Column(msg("Income"), setup.score_unit.a_year)] * setup.scores_money,
        *([choke.uncaught_column(setup)] if setup.choke else []),
        Column(msg("Decision")), Column(msg("Years")),
    ]  # fmt: skip
    parts = [course.decided, course.surveyed, catch, *[income] * setup.scores_money]
    if setup.choke:
        span = setup.years_a_round
        rounds = (slice(first, first + span) for first in range(0, activity.round * span, span))
        parts.append([choke.uncaught_share(course, years) for years in rounds])
    rows: list[list[Cell]] = []
    for place, (team, name) in enumerate(rules.everyone.items()):
        for round_ in range(activity.left.get(team, activity.round)):
            assessed = [float(one.assessed[round_][place]) for one in course.stocks]
            value, survey, *results = (float(part[round_][place]) for part in parts)
            if round_ < activity.joined[team]:
                source: str = msg("Not yet joined: played at {value}", value=contest.opening)
                chosen: list[Cell] = [None, None]
            else:
                source, chosen = rules.source_of(team, round_), [value, survey]
            when = setup.years_of(round_)
            rows.append([name, round_ + 1, *assessed, *chosen, *results, source, when])
    return Table("decisions", msg("Decisions"), columns, rows)


def true_stock(rules: Rules, contest: Contest) -> Table:
    """Secret until the game is over. `contest` is that of `rules.everyone`."""
    activity, setup, course = rules.activity, contest.setup, contest.course
    heading = msg("True stock as the year began")
    columns = [
        Column(msg("Team")),
        Column(msg("Year"), decimals=0, plain=True),
        *(Column(setup.roles.titled(heading, stock), "share") for stock in setup.roles.stocks),
    ]
    rows: list[list[Cell]] = []
    for place, (team, name) in enumerate(rules.everyone.items()):
        for year in range(activity.left.get(team, activity.round) * setup.years_a_round + 1):
            true = (float(one.status[course.prelude + year][place]) for one in course.stocks)
            rows.append([name, setup.first_year + year, *true])
    return Table("stock", msg("The true stock"), columns, rows)
