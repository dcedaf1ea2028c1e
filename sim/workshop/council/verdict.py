"""What is said of a finished council."""

from collections.abc import Iterator

import numpy as np

from sim.play.course import StockCourse
from sim.text.messages import msg, plural, sentences
from sim.text.numbers import amount
from sim.workshop.council.contest import Contest
from sim.workshop.rules import leaders, some_of


def verdict(contest: Contest) -> str:
    return sentences(
        winners(contest), *winners_collapses(contest), *collapses(contest), _damage(contest)
    )


def placing(contest: Contest, run: int) -> str:
    score, teams = amount(contest.course.score[run], contest.setup.score_unit), len(contest.names)
    scored = msg("You scored {score}.", score=score)
    if teams == 1:
        return scored
    place, sharing = contest.place(run)
    if not sharing:
        among = msg("Among the {teams} teams, you are in place {place}.", teams=teams, place=place)
        return sentences(scored, among)
    shared = plural(
        "Among the {teams} teams, you share place {place} with {count} other.",
        "Among the {teams} teams, you share place {place} with {count} others.",
        sharing,
        teams=teams,
        place=place,
    )
    return sentences(scored, shared)


def winners(contest: Contest) -> str:
    scores = contest.course.score
    if len(scores) == 1:
        return msg(
            "{team} scored {score}.",
            team=contest.names[0],
            score=amount(scores[0], contest.setup.score_unit),
        )
    best = leaders(contest.names, scores.tolist())
    return plural(
        "{teams} did best, with {score}.",
        "{teams} did best, with {score} each.",
        len(best),
        teams=some_of(best),
        score=amount(scores.max(), contest.setup.score_unit),
    )


def winners_collapses(contest: Contest) -> Iterator[str]:
    names = contest.names
    best = leaders(names, contest.course.score.tolist())
    for one in contest.course.stocks:
        teams = [name for name in best if one.collapsed[names.index(name)]]
        if teams and contest.setup.roles.has_several_stocks:
            yield plural(
                "But {teams} ended with {stock} collapsed.",
                "But {teams} ended with {stock} collapsed.",
                len(teams),
                teams=some_of(teams),
                stock=one.stock.label,
            )
        elif teams:
            yield plural(
                "But {teams} ended with the stock collapsed.",
                "But {teams} ended with the stock collapsed.",
                len(teams),
                teams=some_of(teams),
            )


def any_collapse(contest: Contest) -> str:
    """One sentence, however many stocks there are."""
    course = contest.course
    if not contest.setup.roles.has_several_stocks:
        return sentences(*collapses(contest))
    some = int(np.any([one.collapsed for one in course.stocks], axis=0).sum())
    said = plural(
        "{some} of {count} team ended with a stock collapsed.",
        "{some} of {count} teams ended with a stock collapsed.",
        course.runs,
        some=some,
    )
    return said if some else ""


def collapses(contest: Contest, only: StockCourse | None = None) -> Iterator[str]:
    for one in [only] if only else contest.course.stocks:
        points, some = one.stock.points, int(one.collapsed.sum())
        if some and contest.setup.roles.has_several_stocks:
            yield plural(
                "{some} of {count} team ended with {stock} collapsed, below {level}.",
                "{some} of {count} teams ended with {stock} collapsed, below {level}.",
                contest.course.runs,
                some=some,
                stock=one.stock.label,
                level=points.level(points.collapse),
            )
        elif some:
            yield plural(
                "{some} of {count} team ended with the stock collapsed, below {level}.",
                "{some} of {count} teams ended with the stock collapsed, below {level}.",
                contest.course.runs,
                some=some,
                level=points.level(points.collapse),
            )


def weakest(contest: Contest) -> StockCourse:
    """Across the teams, in truth."""
    stocks, roles = contest.course.stocks, contest.setup.roles
    found = roles.weakest(
        [one.status[-1].mean() for one in stocks], [one.collapsed.mean() for one in stocks]
    )
    return stocks[roles.stocks.index(found)]


def harm(contest: Contest, one: StockCourse) -> str:
    course, points = contest.course, one.stock.points
    several = contest.setup.roles.has_several_stocks
    said = {"stock": one.stock.label, "limit": points.level(points.limit)}
    if one.status[course.prelude][0] >= points.limit:
        some = int((course.lowest(one) < points.limit).sum())
        if several:
            return plural(
                "{some} of {count} team took {stock} below {limit}.",
                "{some} of {count} teams took {stock} below {limit}.",
                course.runs,
                some=some,
                **said,
            )
        return plural(
            "{some} of {count} team took the stock below {limit}.",
            "{some} of {count} teams took the stock below {limit}.",
            course.runs,
            some=some,
            **said,
        )
    some = int((one.status[-1] >= points.limit).sum())
    if several:
        return plural(
            "{stock} began below {limit}; {some} of {count} team ended with it above that.",
            "{stock} began below {limit}; {some} of {count} teams ended with it above that.",
            course.runs,
            some=some,
            **said,
        )
    return plural(
        "The stock began below {limit}; {some} of {count} team ended with it above that.",
        "The stock began below {limit}; {some} of {count} teams ended with it above that.",
        course.runs,
        some=some,
        **said,
    )


def same_luck(contest: Contest) -> str:
    return msg("All met the same luck.") if len(contest.names) > 1 else ""


def _damage(contest: Contest) -> str:
    stocks, worst = contest.course.stocks, weakest(contest)
    named = msg("Across the teams, the weakest stock is {stock}.", stock=worst.stock.label)
    return sentences(
        named if len(stocks) > 1 else None,
        *(harm(contest, one) for one in sorted(stocks, key=lambda one: one is not worst)),
        same_luck(contest),
    )
