"""Models with different fish stocks, cut down to the figures that mean the same in each."""

import copy
from collections.abc import Sequence
from dataclasses import replace

from sim.analysis.trials import Trials
from sim.scenarios.scenario import Scenario
from sim.spec.roles import Roles
from sim.text.messages import listed, msg, sentences


def like_for_like(every: Sequence[Trials]) -> list[Trials]:
    """The same runs, each judged only by the stocks that they all have."""
    shared = _shared_stocks([trials.scenario.model.about.roles for trials in every])
    if not shared:
        return list(every)
    return [
        replace(one, scenario=_judged_by(one.scenario, shared), uncut=one.scenario) for one in every
    ]


def left_out_in_words(roles: Sequence[Roles]) -> str:
    """What `like_for_like` drops. It is empty where that is nothing."""
    shared = _shared_stocks(roles)
    if not shared:
        return ""
    labels = {stock.name: stock.label for one in roles for stock in one.stocks}
    return sentences(
        msg(
            "These models have different fish stocks, so every row for a stock or a catch is "
            "for {shared} alone.",
            shared=listed([labels[name] for name in labels if name in shared], "and"),
        ),
        msg(
            "Left out, as they would not mean the same in each: {others}, any money and jobs, and "
            "each model's own outcomes. To see them, compare scenarios of one model.",
            others=listed([labels[name] for name in labels if name not in shared], "and"),
        ),
    )


def _shared_stocks(roles: Sequence[Roles]) -> set[str]:
    """Empty if they all have the same stocks, or none in common."""
    each = [{stock.name for stock in one.stocks} for one in roles]
    shared = set.intersection(*each)
    return set() if shared == set.union(*each) else shared


def _judged_by(scenario: Scenario, shared: set[str]) -> Scenario:
    about = scenario.model.about
    stocks = tuple(one for one in about.roles.stocks if one.name in shared)
    roles = replace(about.roles, revenue="", gain="", profit="", jobs="")
    if len(stocks) < len(roles.stocks):
        roles = replace(roles, stocks=stocks, catch=stocks[0].catch if len(stocks) == 1 else "")
    model = copy.copy(scenario.model)
    model.about = replace(about, roles=roles, outcomes=(), same_as_indicators=())
    return replace(scenario, model=model)
