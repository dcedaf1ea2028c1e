"""A council on the projector. Until the end, nothing here shows a true stock or a survey."""

from sim.play import choke, desk
from sim.play.course import Course
from sim.play.setups import Setup
from sim.report.parts import Cell, Column, Table
from sim.text.messages import msg, plural, sentences
from sim.text.numbers import amount
from sim.workshop.council import pictures
from sim.workshop.council.contest import Contest
from sim.workshop.slides import LONGEST_SENTENCE, MOST_ROWS, Slide

# More lines than this cannot be told apart from the back of a room.
_MOST_NAMED = 4


def named(contest: Contest) -> pictures.Named:
    return pictures.varied(contest, _MOST_NAMED)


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


def ranking(contest: Contest) -> Table:
    course, shown = contest.course, contest.order[:MOST_ROWS]
    figures = {Column(msg("Earned"), "$", 0, spoken=True): course.earned}
    if contest.is_over:
        figures[Column(msg("Bonus"), "$", 0, spoken=True)] = course.bonus
        figures[Column(msg("Score"), "$", 0, spoken=True)] = course.score
    rows: list[list[Cell]] = [
        [contest.place(run)[0], contest.names[run], *(float(one[run]) for one in figures.values())]
        for run in shown
    ]
    rest = course.runs - len(shown)
    caption = plural("{count} more team is not shown.", "{count} more teams are not shown.", rest)
    columns = [Column(msg("Place"), decimals=0), Column(msg("Team")), *figures]
    return Table("ranking", msg("Leaderboard"), columns, rows, caption if rest else "")
