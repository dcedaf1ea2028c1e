"""What a team's phone shows, and what the whole room may read."""

from dataclasses import replace

from sim.play import choke, debrief, desk
from sim.play.advice import advice_on
from sim.play.course import Course
from sim.play.game import Game
from sim.play.news import news
from sim.report.parts import Paragraph, Report
from sim.text.messages import msg, sentences
from sim.text.numbers import amount
from sim.workshop.council import pictures, verdict
from sim.workshop.council.contest import Contest


def _caveat(contest: Contest) -> list[Paragraph]:
    return [Paragraph(words, "footnote") for words in [contest.setup.model.about.caveat] if words]


def _not_sent(contest: Contest, run: int) -> str:
    """Empty if the last round was played as the team had sent it."""
    setup, last, since = contest.setup, contest.rounds_played - 1, contest.joined[run]
    decision = amount(contest.decisions[run][last][0], setup.lever.unit)
    said = {"years": setup.years_of(last), "decision": decision}
    if last < since:
        return msg("Before you joined, {years} was played at {decision}.", **said)
    if last not in contest.missed[run]:
        return ""
    if len(contest.missed[run]) == contest.rounds_played - since:
        return msg("You sent nothing for {years}, so the opening value stood: {decision}.", **said)
    return msg("You sent nothing for {years}, so your last decision stood: {decision}.", **said)


def _last_round(course: Course, not_sent: str) -> str:
    setup = course.setup
    if setup.choke:
        return sentences(not_sent, choke.last_round(course))
    catch, income = (
        course.played(name)[-setup.years_a_round :].mean()
        for name in (setup.roles.catch, setup.income)
    )
    results = {"catch": amount(catch, setup.catch_unit), "income": amount(income, setup.score_unit)}
    allowed = msg(
        "In {years} you allowed {decision}.",
        years=setup.years_of(len(course.decided) - 1),
        decision=amount(course.decided[-1][0], setup.lever.unit),
    )
    landed = (
        msg("The fleet landed {catch}, and income was {income} a year.", **results)
        if setup.scores_money
        else msg("The fleet landed {catch}.", **results)
    )
    return sentences(not_sent or allowed, landed)


def while_playing(contest: Contest, run: int) -> Report:
    own = contest.course.of(run)
    decided = next((one for one in own.stocks if one.stock is own.setup.decided_stock), None)
    return [
        Paragraph(desk.standing(own)),
        *([Paragraph(_last_round(own, _not_sent(contest, run)))] if own.decided else []),
        *(Paragraph(story, "warning") for story in news(own)[:2]),
        desk.assessments(own, decided or own.weakest_as_assessed()),
        *_caveat(contest),
    ]


def afterwards(contest: Contest, run: int, game: Game) -> Report:
    own, advice = contest.course.of(run), advice_on(game, contest.joined[run])
    return [
        Paragraph(debrief.outcome(own, verdict.placing(contest, run))),
        *(Paragraph(words) for words in [pictures.silence(contest, run)] if words),
        *map(Paragraph, debrief.lessons(game, own, advice)),
        debrief.truth(own, own.weakest()),
        replace(pictures.leaderboard(contest), folded=True),
        Paragraph(debrief.footnote(contest.setup), "footnote"),
    ]


def for_the_room(contest: Contest) -> Report:
    named = pictures.in_colour(contest)
    board, catches = pictures.leaderboard(contest), pictures.catches(contest, named)
    band = [pictures.band(contest, pictures.leading(contest))] if contest.setup.choke else []
    if not contest.is_over:
        return [board, *(replace(one, wide=True) for one in (*band, catches)), *_caveat(contest)]
    truths = [pictures.true_stock(contest, one, named) for one in contest.course.stocks]
    charts = [*band, catches, *truths] if band else [*truths, catches]
    return [Paragraph(verdict.verdict(contest)), board, *charts, *_caveat(contest)]
