"""Models with different fish stocks, cut down to the figures that mean the same in each."""

import copy
from collections.abc import Sequence
from dataclasses import replace

from sim.scenarios.scenario import Scenario
from sim.text.messages import listed, msg, sentences


def like_for_like(scenarios: Sequence[Scenario]) -> list[Scenario]:
    """The same runs, each judged only by the stocks that they all have."""
    shared = _shared_stocks(scenarios)
    return [_judged_by(one, shared) if shared else one for one in scenarios]


def left_out_in_words(scenarios: Sequence[Scenario]) -> str:
    """What `like_for_like` drops. It is empty where that is nothing."""
    shared = _shared_stocks(scenarios)
    if not shared:
        return ""
    roles = [one.model.about.roles for one in scenarios]
    labels = {stock.name: stock.label for one in roles for stock in one.stocks}
    return sentences(
        msg(
            "These models have different fish stocks, so every figure for a stock or a catch is "
            "for {shared} alone.",
            shared=listed([labels[name] for name in labels if name in shared], "and"),
        ),
        msg(
            "Left out, as they would not mean the same in each: {others}, any money and jobs, and "
            "each model's own outcomes. To see them, compare scenarios of one model.",
            others=listed([labels[name] for name in labels if name not in shared], "and"),
        ),
    )


def _shared_stocks(scenarios: Sequence[Scenario]) -> set[str]:
    """Empty if they all have the same stocks, or none in common."""
    each = [{stock.name for stock in one.model.about.roles.stocks} for one in scenarios]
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
