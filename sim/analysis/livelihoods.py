"""What a policy means for one boat: its income, its worst year, and how long it may fish."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

import numpy as np

from sim.analysis.measure import ILLUSTRATION, Measure, YearlyRuns
from sim.analysis.terms import Term
from sim.engine.ir.ops import Value, divide
from sim.spec.model import Model
from sim.text.messages import msg, sentences
from sim.text.units import unit_of

# The names of the measures here.
INCOMES = ("vessel_income", "worst_vessel_income", "vessel_profit")
OF_A_BOAT = (*INCOMES, "season_open")
# As a share of the futures.
_OFTEN = 0.1


def counts_vessels(model: Model) -> bool:
    """Whether its fleet is of boats, and not of units of effort."""
    fleet = model.about.roles.fleet
    return bool(fleet) and unit_of(model.series[fleet].unit).is_vessels


def heading_of(model: Model) -> str:
    if counts_vessels(model):
        return msg("What it means for a boat")
    return msg("What it means for those who fish")


def for_a_boat(measures: Mapping[str, Measure]) -> list[Measure]:
    """The columns of a table about one boat. The fleet's size shows how many share the income."""
    if measures.keys().isdisjoint(OF_A_BOAT):
        return []
    return [measures[name] for name in (*OF_A_BOAT, "mean_fleet", "mean_jobs") if name in measures]


def how_to_read(measures: Sequence[Measure], dollars: str) -> str:
    """The caption of such a table."""
    income = msg(
        "Income is the average of those still in the fleet, in {dollars}. The worst year is each "
        "future's lowest, averaged.",
        dollars=dollars,
    )
    return sentences(
        income if any(one.name == "vessel_income" for one in measures) else None,
        ILLUSTRATION if any(one.is_illustration for one in measures) else None,
    )


def no_income_in_words(cards: Iterable[Mapping[str, Mapping[str, Value]]]) -> str:
    """Empty unless some fleet is often that small. Each has its futures by term, then measure."""
    fleets = (each["mean_fleet"] for one in cards for each in one.values() if INCOMES[0] in each)
    if not any(np.mean(one < 1) >= _OFTEN for one in fleets):
        return ""
    return msg("A year with a fleet of less than one counts as no income, whatever is landed.")


def livelihoods(model: Model) -> Iterator[Measure]:
    roles = model.about.roles
    words = (_of_a_vessel if counts_vessels(model) else _of_a_unit)(roles.dollars)
    for name, money, read in (
        ("vessel_income", roles.revenue, _mean_income),
        ("worst_vessel_income", roles.revenue, _worst_income),
        ("vessel_profit", roles.profit, _mean_profit),
    ):
        if roles.fleet and money:
            label, definition = words[name]
            unit = roles.currency.a_year
            yield Measure(name, label, unit, "more", definition, (money, roles.fleet), read)
    if season := roles.season:
        definition = sentences(
            msg("The share of a full year's fishing that the limits allow, averaged."),
            model.series[season].meaning,
        )
        yield Measure(
            "season_open", msg("Season open"), "share", "more", definition, (season,),
            lambda yearly, term: yearly.mean(season, term),
        )  # fmt: skip


def _afloat(yearly: YearlyRuns, money: str, term: Term) -> tuple[Value, Value]:
    """Each year's money and fleet; both are 0 once less than one vessel is left to earn it."""
    fleet = yearly.yearly(yearly.roles.fleet, term)
    return np.where(fleet >= 1, yearly.yearly(money, term), 0), np.where(fleet >= 1, fleet, 0)


def _shared_out(money: Value, fleet: Value) -> Value:
    # Years weigh by their vessels, or a windfall for the last few boats would swamp the rest.
    return np.asarray(divide(money.sum(axis=1), fleet.sum(axis=1), 0) * (fleet > 0).mean(axis=1))


def _mean_income(yearly: YearlyRuns, term: Term) -> Value:
    return _shared_out(*_afloat(yearly, yearly.roles.revenue, term))


def _mean_profit(yearly: YearlyRuns, term: Term) -> Value:
    return _shared_out(*_afloat(yearly, yearly.roles.profit, term))


def _worst_income(yearly: YearlyRuns, term: Term) -> Value:
    return np.asarray(divide(*_afloat(yearly, yearly.roles.revenue, term), 0).min(axis=1))


def _of_a_vessel(dollars: str) -> dict[str, tuple[str, str]]:
    return {
        "vessel_income": (
            msg("Income per vessel before costs"),
            msg(
                "The fleet's revenue shared among the vessels in it each year, in {dollars}. A "
                "year with less than one vessel counts as no income. Those that have left are not "
                "counted, so read it beside the size of the fleet.",
                dollars=dollars,
            ),
        ),
        "worst_vessel_income": (
            msg("Worst-year income per vessel before costs"),
            msg(
                "The lowest yearly revenue per vessel in each future, averaged over the futures, "
                "so some are worse. A year with less than one vessel counts as no income."
            ),
        ),
        "vessel_profit": (
            msg("Income per vessel after costs"),
            msg("The income per vessel, less the costs that the model counts."),
        ),
    }


def _of_a_unit(dollars: str) -> dict[str, tuple[str, str]]:
    return {
        "vessel_income": (
            msg("Income per unit of effort before costs"),
            msg(
                "The fleet's revenue shared among its units of effort each year, in {dollars}. A "
                "year with less than one unit counts as no income. Those that have left are not "
                "counted, so read it beside the size of the fleet.",
                dollars=dollars,
            ),
        ),
        "worst_vessel_income": (
            msg("Worst-year income per unit of effort before costs"),
            msg(
                "The lowest yearly revenue per unit in each future, averaged over the futures, "
                "so some are worse. A year with less than one unit counts as no income."
            ),
        ),
        "vessel_profit": (
            msg("Income per unit of effort after costs"),
            msg("The income per unit of effort, less the costs that the model counts."),
        ),
    }
