"""The tables of a council's paper, in the game's own years and units."""

from collections.abc import Iterator

import numpy as np

from sim.engine.ir.ops import Value
from sim.play.course import Course
from sim.play.rule_search import FUTURES
from sim.play.yardsticks import harm_means
from sim.report.parts import Column, Table
from sim.text.messages import filled, msg, sentences
from sim.text.numbers import amount, exact
from sim.text.units import unit_of
from sim.workshop import write_up
from sim.workshop.council import pictures, verdict
from sim.workshop.council.contest import Contest
from sim.workshop.rules import Rules
from sim.workshop.write_up import BLANK, Written, share, whole


def yearly(contest: Contest, series: str) -> Value:
    """Each round's mean, as (rounds, teams)."""
    played = contest.course.played(series)
    return np.asarray(
        played.reshape(contest.setup.rounds, contest.setup.years_a_round, -1).mean(axis=1)
    )


def _scored(contest: Contest, value: float) -> Written:
    return float(value), amount(value, contest.setup.score_unit)


def _in(value: float, unit: str) -> Written:
    """Without the unit, which the heading has."""
    return share(value) if unit_of(unit).is_share else (float(value), amount(value, ""))


def _left(course: Course, run: int) -> Written:
    weakest = course.weakest(run)
    level = float(weakest.status[-1][run])
    if not course.setup.roles.has_several_stocks:
        return share(level)
    return level, msg("{stock}, {share:.0%}", stock=weakest.stock.label, share=level)


def _left_column(contest: Contest) -> Column:
    several = contest.setup.roles.has_several_stocks
    return Column(
        msg("Weakest stock handed over") if several else msg("Stock handed over"), "share"
    )


def _columns(contest: Contest) -> list[Column]:
    lever = contest.setup.lever
    return [
        Column(msg("Team")),
        Column(msg("Place"), decimals=0),
        Column(msg("Score"), contest.setup.score_unit, spoken=True),
        Column(msg("Earned"), contest.setup.score_unit, spoken=True),
        _left_column(contest),
        Column(msg("{decision}, on average", decision=lever.label), lever.unit),
    ]


def _result(contest: Contest, run: int, name: str) -> list[Written]:
    course = contest.course
    usual = np.transpose(course.decided)[run, contest.joined[run] :].mean()
    return [
        name, whole(contest.place(run)[0]), _scored(contest, course.score[run]),
        _scored(contest, course.earned[run]), _left(course, run),
        _in(usual, contest.setup.lever.unit),
    ]  # fmt: skip


def _reference(contest: Contest) -> str:
    reference = verdict.weakest(contest).stock.points.reference
    return msg("A stock is given as a share of {reference}.", reference=reference)


def results(contest: Contest) -> Table:
    runs, how = write_up.first_and_last(contest.order, contest.names, contest.places)
    marked = [run for run in runs if contest.joined[run] or contest.missed[run]]
    names = [
        msg("* {name}", name=name) if run in marked else name
        for run, name in enumerate(contest.names)
    ]
    caption = sentences(
        how,
        msg("The score is what a team earned, not discounted, plus a bonus for the stock."),
        _reference(contest),
        msg("* Joined late, or sent nothing in some round.") if marked else "",
    )
    rows = [_result(contest, run, names[run]) for run in runs]
    return write_up.table("results", "", _columns(contest), rows, caption)


def every_team(contest: Contest) -> Table:
    notes = [
        sentences(pictures.lateness(since), pictures.silence(contest, run))
        for run, since in enumerate(contest.joined)
    ]
    noted = any(notes)
    rows = [[*_result(contest, n, contest.names[n]), *[notes[n]] * noted] for n in contest.order]
    columns = [*_columns(contest), *[Column(msg("Note"))] * noted]
    return write_up.table("teams", "", columns, rows, _reference(contest))


def _at_round_ends(course: Course, status: list[Value]) -> Value:
    span = course.setup.years_a_round
    return np.array(status[course.prelude + span :: span])


def rounds(contest: Contest) -> Table:
    setup, course, weakest = contest.setup, contest.course, verdict.weakest(contest)
    unit = setup.lever.unit
    columns = [
        Column(msg("Years")),
        Column(msg("Lowest decision"), unit),
        Column(msg("Average decision"), unit),
        Column(msg("Highest decision"), unit),
        Column(setup.catch_title(msg("Catch")), setup.catch_unit),
        *[Column(msg("Income a year"), contest.setup.score_unit, spoken=True)] * setup.scores_money,
        Column(setup.roles.titled(msg("Stock left"), weakest.stock), "share"),
    ]
    caught, income = yearly(contest, setup.roles.catch), yearly(contest, setup.income)
    left = _at_round_ends(course, weakest.status)
    rows: list[list[Written]] = [
        [
            setup.years_of(n), *(_in(one, unit) for one in (made.min(), made.mean(), made.max())),
            _in(caught[n].mean(), setup.catch_unit),
            *[_scored(contest, income[n].mean())] * setup.scores_money, share(left[n].mean()),
        ]
        for n, made in enumerate(course.decided)
    ]  # fmt: skip
    said = (
        msg(
            "The decision is “{decision}”. Catch, income and the true stock are the teams' "
            "averages."
        )
        if setup.scores_money
        else msg("The decision is “{decision}”. Catch and the true stock are the teams' averages.")
    )
    caption = filled(said, decision=setup.lever.label)
    return write_up.table("rounds", msg("All the rounds"), columns, rows, caption)


def yardsticks(contest: Contest) -> Table:
    columns = [
        Column(msg("Manager")),
        Column(msg("Score on this luck"), contest.setup.score_unit, spoken=True),
        _left_column(contest),
        Column(msg("Mean score on other luck"), contest.setup.score_unit, spoken=True),
        Column(msg("Of {futures} futures, a stock harmed in", futures=FUTURES), decimals=0),
    ]
    rows: list[list[Written]] = []
    for one in contest.others:
        record = one.record
        luck = (
            [_scored(contest, record.score), whole(record.harmed_in)] if record else [BLANK, BLANK]
        )
        rows.append([one.name, _scored(contest, one.score), _left(one.course, 0), *luck])
    return write_up.table("yardsticks", "", columns, rows, harm_means())


def by_team(rules: Rules, everyone: Contest) -> Iterator[Table]:
    """`everyone` is the contest of `rules.everyone`."""
    setup, course, lever = everyone.setup, everyone.course, everyone.setup.lever
    headings = [msg("Team"), *map(setup.years_of, range(setup.rounds))]
    teams = list(rules.everyone)

    def rows(cells: list[list[Written]], *, own: bool = False) -> dict[str, list[Written]]:
        """`cells` is as (rounds, teams). A latecomer has results from before it decided."""
        spans = (write_up.rounds_of(rules, team) for team in teams)
        return {
            everyone.names[run]: [
                cells[n][run] if span.start * own <= n < span.stop else BLANK
                for n in range(setup.rounds)
            ]
            for run, span in enumerate(spans)
        }

    def decision(round_: int, run: int) -> Written:
        value, survey = everyone.decisions[run][round_]
        text: str = (
            msg("{number:.0%}", number=value) if unit_of(lever.unit).is_share else exact(value)
        )
        cell = (value, msg("{figure}†", figure=text) if survey else text)
        return write_up.starred(cell, write_up.was_silent(rules, teams[run], round_))

    decided = [[decision(n, run) for run in range(len(teams))] for n in range(setup.rounds)]
    notes = msg(
        "* The team sent nothing. † It paid for a better survey. A blank is a round in which it "
        "was not there."
    )
    title = Column(lever.label, lever.unit).heading
    yield write_up.by_round("decided", title, headings, rows(decided, own=True), notes)
    caught = [
        [_in(n, setup.catch_unit) for n in row] for row in yearly(everyone, setup.roles.catch)
    ]
    title = Column(setup.catch_title(msg("Catch")), setup.catch_unit).heading
    yield write_up.by_round("caught", title, headings, rows(caught))
    if setup.scores_money:
        income = [[_scored(everyone, n) for n in row] for row in yearly(everyone, setup.income)]
        yield write_up.by_round("income", msg("Income a year"), headings, rows(income))
    for one in course.stocks:
        left = [[*map(share, row)] for row in _at_round_ends(course, one.status)]
        name, title = (
            setup.roles.named("left", one.stock),
            setup.roles.titled(msg("Stock left"), one.stock),
        )
        yield write_up.by_round(name, title, headings, rows(left))
