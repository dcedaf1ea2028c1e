"""Numbers that sum up many futures of any model, over a span of years."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import Any

import numpy as np

from sim.analysis.livelihoods import livelihoods
from sim.analysis.measure import DISCOUNT_RATE, Measure, YearlyRuns, middle
from sim.analysis.terms import Term
from sim.engine.ir.ops import Value
from sim.spec.model import Model
from sim.spec.roles import FishStock, Roles
from sim.text.messages import msg


def indicators(model: Model, settings: Mapping[str, Any]) -> dict[str, Measure]:
    """Those that the model's roles allow."""
    end = settings.get("end_year", model.settings["end_year"].default)
    return {one.name: one for one in _indicators(model, end - model.about.start_year + 2)}


# One briefing asks for them a hundred times.
@lru_cache(maxsize=16)
def _indicators(model: Model, never: float) -> tuple[Measure, ...]:
    every = (*_risks(model.about.roles, never), *_yields(model), *livelihoods(model))
    return tuple(measure.marked(model.about.roles) for measure in every)


def _risks(roles: Roles, never: float) -> Iterator[Measure]:
    each = [_risks_of(stock, never) for stock in roles.stocks]
    if roles.has_several_stocks:
        words = _worst_stock_words(roles)
        for same in zip(*each, strict=True):
            yield _worst_of(same, *words[same[0].name])
    for stock, measures in zip(roles.stocks, each, strict=True):
        for one in measures:
            if roles.has_several_stocks:
                one = replace(one, untitled=one.label, stock=stock.label)
            yield replace(
                one, name=roles.named(one.name, stock), label=roles.titled(one.label, stock)
            )


def _risks_of(stock: FishStock, never: float) -> tuple[Measure, ...]:
    points, status = stock.points, (stock.status,)

    def level(share: float) -> str:
        return points.reference if share == 1 else points.level(share)

    # fmt: off
    return (
        Measure("above_limit", msg("Chance of staying above the limit"), "share", "more",
                msg("The share of futures in which the stock is never below {level}.",
                    level=level(points.limit)),
                status, lambda yearly, term: yearly.stays_above_limit(stock, term),
                is_chance=True),
        Measure("collapse", msg("Chance of collapse"), "share", "less",
                msg("The share of futures that end the term below {level}.",
                    level=level(points.collapse)),
                status, lambda yearly, term: yearly.has_collapsed(stock, term), is_chance=True,
                ends_below=level(points.collapse)),
        Measure("years_to_rebuild", msg("Years to rebuild"), "years", "less",
                msg("From when the stock is first below {level} in the term until it is back "
                    "within 1% of that, even after the term; 0 if it is never below. The median "
                    "future.", level=level(points.target)),
                status,
                lambda yearly, term: np.minimum(yearly.years_to_rebuild(stock, term), never),
                middle, never),
        Measure("final_status", msg("Stock at the end"), "share", "more",
                msg("The stock at the end of the term, as a share of {reference}.",
                    reference=points.reference),
                status, lambda yearly, term: yearly.final_status(stock, term)),
    )
    # fmt: on


def _worst_stock_words(roles: Roles) -> dict[str, tuple[str, str]]:
    return {
        "above_limit": (
            msg("Chance that every stock stays above its limit"),
            msg("The share of futures in which no stock is ever below its own limit."),
        ),
        "collapse": (
            msg("Chance that any stock collapses"),
            msg("The share of futures in which one stock or more ends the term collapsed."),
        ),
        "years_to_rebuild": (
            msg("Years to rebuild the slowest stock"),
            msg("In each future, the longest that any stock takes to rebuild. The median future."),
        ),
        "final_status": (
            msg("Lowest stock at the end"),
            msg(
                "In each future, the lowest of the stocks at the end of the term, as a share of "
                "{reference}.",
                reference=roles.reference,
            ),
        ),
    }


def _worst_of(same: Sequence[Measure], label: str, definition: str) -> Measure:
    """Future by future, so that it is never kinder than the figure of any one stock."""
    worst = np.min if same[0].better == "more" else np.max

    def of_each(yearly: YearlyRuns, term: Term) -> Value:
        return np.asarray(worst([one.of_each(yearly, term) for one in same], axis=0))

    needs = tuple(name for one in same for name in one.needs)
    worst_one = replace(same[0], label=label, definition=definition, needs=needs, of_each=of_each)
    if len({one.ends_below for one in same}) > 1:
        return replace(worst_one, ends_below=msg("its own level for collapse"))
    return worst_one


def _yields(model: Model) -> Iterator[Measure]:
    roles = model.about.roles

    def mean_of(series: str) -> Callable[[YearlyRuns, Term], Value]:
        return lambda yearly, term: yearly.mean(series, term)

    # fmt: off
    if catch := roles.catch:
        mean, swing = _catch_labels(roles)
        yield Measure("mean_catch", mean, model.series[catch].unit, "more",
                      msg("The yearly catch, averaged."), (catch,), mean_of(catch))
        yield Measure("catch_swing", swing, "share", "less",
                      msg("The average change in catch from one year to the next, as a share of "
                          "the catch."), (catch,), YearlyRuns.catch_swing)
    if revenue := roles.revenue:
        yield Measure("mean_revenue", msg("Mean revenue"), roles.currency.a_year, "more",
                      msg("The yearly revenue, averaged, in {dollars}.", dollars=roles.dollars),
                      (revenue,), mean_of(revenue))
        yield Measure("revenue_value", msg("Present value of revenue"), roles.currency, "more",
                      _discounting(model), (revenue,), YearlyRuns.revenue_value)
    if fleet := roles.fleet:
        yield Measure("mean_fleet", msg("Mean fleet"), model.series[fleet].unit, None,
                      msg("The size of the fleet, averaged."), (fleet,), mean_of(fleet))
    if jobs := roles.jobs:
        yield Measure("mean_jobs", msg("Mean jobs"), model.series[jobs].unit, "more",
                      msg("The number of jobs, averaged."), (jobs,), mean_of(jobs))
    # fmt: on


def _catch_labels(roles: Roles) -> tuple[str, str]:
    """Among several stocks, the catch may be that of one alone."""
    whose = [one.label for one in roles.stocks if one.catch == roles.catch]
    if not (whose and roles.has_several_stocks):
        return msg("Mean catch"), msg("Yearly swing in catch")
    return (
        msg("Mean catch of {stock}", stock=whose[0]),
        msg("Yearly swing in catch of {stock}", stock=whose[0]),
    )


def _discounting(model: Model) -> str:
    dollars = model.about.roles.dollars
    if "discount_rate" in model.settings:
        return msg(
            "The term's revenue in {dollars}, discounted at the model's discount rate a year to "
            "the first year of the short term.",
            dollars=dollars,
        )
    return msg(
        "The term's revenue in {dollars}, discounted at {rate:.0%} a year to the first year of "
        "the short term.",
        dollars=dollars,
        rate=DISCOUNT_RATE,
    )
