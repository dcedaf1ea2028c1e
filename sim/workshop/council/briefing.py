"""A finished council as scenarios to brief on."""

from dataclasses import replace

import numpy as np

from sim.briefing.draft import Account, Draft, reported
from sim.scenarios.comparison import MOST
from sim.scenarios.scenario import Scenario
from sim.spec.game import ROUNDS
from sim.text.messages import msg, plural, sentences
from sim.text.numbers import amount, formatted
from sim.workshop.council.contest import Contest
from sim.workshop.council.verdict import winners_collapses
from sim.workshop.rules import leaders, some_of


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
    options = [
        replace(
            baseline.changed({**setup.settings, **start, lever.name: usual[one]}),
            title=names[one],
        )
        for one in order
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
            msg("Each option here is a team's average decision, held steady."),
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
            msg("Only the best {most} teams are shown.", most=len(order))
            if len(order) < len(names)
            else None,
        ),
        ((msg("Team"), msg("Score"), left, msg("Average decision")), *rows),
    )
    return reported(msg("How the teams managed the fishery"), baseline, options, account)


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
