"""A finished council as scenarios to brief on."""

from dataclasses import replace

import numpy as np

from sim.briefing.draft import Account, Draft, reported
from sim.scenarios.comparison import MOST
from sim.scenarios.scenario import Scenario
from sim.spec.game import ROUNDS
from sim.text.messages import listed, msg, plural, sentences
from sim.text.numbers import amount, formatted
from sim.workshop.council.contest import Contest
from sim.workshop.council.verdict import any_collapse, winners_collapses
from sim.workshop.rules import leaders, some_of

# In letters, so that the account stays within what a briefing keeps.
_LONGEST_LIST = 250


def draft(contest: Contest, scenario: Scenario) -> Draft:
    course, setup, names = contest.course, contest.setup, contest.names
    order, lever = contest.order[: MOST - 1], setup.lever
    own = zip(np.transpose(course.decided), contest.joined, strict=True)
    usual = [float(f"{decided[since:].mean():.3g}") for decided, since in own]
    usual = [
        min(max(round(one) if lever.whole else one, lever.valid[0]), lever.valid[1])
        for one in usual
    ]
    world = replace(scenario, base=setup.world).changed(setup.world)
    baseline = world.ending(setup.year_of(ROUNDS))
    start = {"policy_start": setup.first_year} if lever.policy else {}
    # No team is named, as one that steered may have fared far better than its average would.
    options = [
        replace(
            baseline.changed({**setup.settings, **start, lever.name: value}),
            title=msg(
                "{decision} {value}, held steady",
                decision=lever.label,
                value=amount(value, lever.unit),
            ),
        )
        for value in dict.fromkeys(usual[one] for one in order)
    ]
    if setup.otherwise and not setup.real_catch:
        # The game's own yardstick, so that the options differ from it only by the decision.
        baseline = baseline.changed({**setup.otherwise, **start})
    rows = [
        (
            names[one],
            amount(course.score[one], "$"),
            _stock_left(contest, one),
            amount(usual[one], lever.unit),
        )
        for one in order
    ]
    several = setup.roles.has_several_stocks
    left = msg("Weakest stock handed over") if several else msg("Stock handed over")
    account = Account(
        sentences(
            _result(contest),
            *winners_collapses(contest),
            _top_stock(contest),
            any_collapse(contest),
            msg(
                "The options here are not the teams' results: each holds a team's average "
                "decision steady, whatever the stock does."
            ),
        ),
        sentences(
            msg(
                "The teams could change their decisions each round, in one run of luck, so "
                "their scores need not rank like the options."
            ),
            msg(
                "The game's scores are not discounted, and include the bonus for the stock "
                "handed over."
            ),
            _left_out(contest, len(order)),
        ),
        ((msg("Team"), msg("Score"), left, msg("Average decision")), *rows),
    )
    return reported(
        msg("The workshop's average decisions, held steady"), baseline, options, account
    )


def _left_out(contest: Contest, shown: int) -> str:
    names = [contest.names[run] for run in reversed(contest.order[shown:])]
    if not names:
        return ""
    fits = sum(len(name) + 2 for name in names) <= _LONGEST_LIST
    return msg(
        "Only the best {most} teams are shown. Left out, from the last place up: {teams}.",
        most=shown,
        teams=listed(names, "and") if fits else some_of(names),
    )


def _top_stock(contest: Contest) -> str:
    run = contest.order[0]
    if contest.place(run)[1]:
        return ""
    one = contest.course.weakest(run)
    said = {"team": contest.names[run], "level": one.stock.points.level(one.status[-1][run])}
    if contest.setup.roles.has_several_stocks:
        return msg("{team} handed over its weakest stock at {level}.", **said)
    return msg("{team} handed over the stock at {level}.", **said)


def _result(contest: Contest) -> str:
    names = contest.names
    if len(names) == 1:
        return msg("One team played the workshop's game: {team}.", team=names[0])
    best = leaders(names, contest.course.score.tolist())
    if len(best) == len(names):
        return msg("In the workshop's game all {all} teams scored the same.", all=len(names))
    # Translators: the form goes by how many teams share the best score.
    return plural(
        "In the workshop's game {teams} scored highest of {all}.",
        "In the workshop's game {teams} scored highest of {all}.",
        len(best),
        teams=some_of(best),
        all=len(names),
    )


def _stock_left(contest: Contest, run: int) -> str:
    weakest = contest.course.weakest(run)
    share = formatted(weakest.status[-1][run], ".0%")
    if not contest.setup.roles.has_several_stocks:
        return share
    return msg("{stock}, {share}", stock=weakest.stock.label, share=share)
