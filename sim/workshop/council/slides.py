"""A council on the projector. Until the end, nothing here shows a true stock or a survey."""

from sim.play import choke, desk
from sim.play.course import Course
from sim.play.setups import Setup
from sim.report.parts import Cell, Column, Table
from sim.text.messages import msg, plural, sentences
from sim.text.numbers import amount
from sim.workshop.council import pictures
from sim.workshop.council.contest import Contest
from sim.workshop.rules import cut_ties
from sim.workshop.slides import LONGEST_SENTENCE, MOST_ROWS, Slide

# A leaderboard that cannot hold every team ends with so many of the last places.
_LAST_PLACES = 3


def named(contest: Contest) -> pictures.Named:
    return pictures.varied(contest, pictures.ON_A_SLIDE)


def _story(setup: Setup) -> Slide:
    decision = msg("{title}. Your decision: {help}", title=setup.title, help=setup.lever.help)
    is_short = len(setup.brief) <= LONGEST_SENTENCE
    return Slide(
        "brief",
        setup.title,
        setup.brief if is_short else decision,
        question=msg("What could go wrong in this fishery?"),
        footnote="" if is_short else setup.brief,
    )


def opening(course: Course) -> list[Slide]:
    """Every team starts from the same assessment, so the room may see it."""
    setup, one = course.setup, course.weakest_as_assessed()
    start = Slide(
        "start",
        msg("Where you start"),
        sentences(desk.assessment(course, one), desk.over_the_top(course, one)),
        desk.assessments(course, one),
        question=msg("What will you allow at first, and why?"),
        footnote=setup.model.about.caveat,
    )
    return [
        _story(setup),
        Slide("aim", msg("Your goal"), desk.aim(setup), question=msg("Who gains from that?")),
        Slide(
            "bonus",
            msg("The bonus"),
            desk.reward(setup),
            question=msg("What is a fish in the sea worth to you?"),
        ),
        start,
    ]


def while_playing(contest: Contest) -> list[Slide]:
    setup, course = contest.setup, contest.course
    years = setup.years_of(contest.rounds_played - 1)
    landed = course.played(setup.roles.catch)[-setup.years_a_round :].mean(axis=0)
    low, high = (amount(one, setup.catch_unit) for one in (landed.min(), landed.max()))
    if low != high:
        said = msg(
            "In {years} the teams' mean catches ran from {low} to {high}.",
            years=years,
            low=low,
            high=high,
        )
    else:
        said = msg("In {years} every team's mean catch was {catch}.", years=years, catch=low)
    catches = Slide(
        "catches",
        msg("The catch so far"),
        said,
        pictures.catches(contest, named(contest)),
        question=msg("Does a good catch mean a healthy stock?"),
        footnote=setup.model.about.caveat,
    )
    earned = Slide(
        "earned",
        msg("Earned so far"),
        msg("The bonus for the stock comes at the end, so a lead may not last."),
        ranking(contest),
        question=msg("Are the leaders earning it, or borrowing it from later years?"),
    )
    return [catches, earned, *what_stopped(contest)]


def what_stopped(contest: Contest) -> list[Slide]:
    setup = contest.setup
    if not setup.decided_stock:
        return []
    stopped = choke.states(contest.course) == 1 + setup.roles.stocks.index(setup.decided_stock)
    said = msg(
        "Over all the teams, the quota of {stock} stopped the fleet in {share:.0%} of the years.",
        stock=setup.decided_stock.label,
        share=stopped.mean(),
    )
    question = msg("Why does one stock's quota decide the catch of the others?")
    title, band = msg("What stopped the fleet"), pictures.band(contest, pictures.varied(contest, 6))
    return [Slide("choke", title, said, band, question=question)]


def _entrant(contest: Contest, run: int) -> str:
    name, missed = contest.names[run], len(contest.missed[run])
    if not (missed and contest.is_over):
        return name
    return plural(
        "{team} (missed {count} round)", "{team} (missed {count} rounds)", missed, team=name
    )


def ranking(contest: Contest) -> Table:
    course, order = contest.course, contest.order
    shown, rest = order[:MOST_ROWS], max(0, course.runs - MOST_ROWS)
    left_out = plural("{count} more team is not shown.", "{count} more teams are not shown.", rest)
    if rest and contest.is_over:
        shown[-_LAST_PLACES:] = order[-_LAST_PLACES:]
        left_out = plural(
            "These are the first and last places: {count} team in between is not shown.",
            "These are the first and last places: {count} teams in between are not shown.",
            rest,
        )
    figures = {Column(msg("Earned"), contest.setup.score_unit, 0, spoken=True): course.earned}
    if contest.is_over:
        figures[Column(msg("Bonus"), contest.setup.score_unit, 0, spoken=True)] = course.bonus
        figures[Column(msg("Score"), contest.setup.score_unit, 0, spoken=True)] = course.score
    rows: list[list[Cell]] = [
        [
            contest.place(run)[0],
            _entrant(contest, run),
            *(float(one[run]) for one in figures.values()),
        ]
        for run in shown
    ]
    silent = contest.is_over and any(contest.missed[run] for run in shown)
    stood = msg("In a missed round nothing was sent, so the value before it stood.")
    ties = cut_ties(contest.places, shown)
    caption = sentences(left_out if rest else None, ties, stood if silent else None)
    columns = [Column(msg("Place"), decimals=0), Column(msg("Team")), *figures]
    return Table("ranking", msg("Leaderboard"), columns, rows, caption)
