"""Gains against effort: over the run, and in the steady state."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from sim.engine.ir.ops import Value
from sim.models.flounder import effort_curves
from sim.models.flounder.detail import in_detail
from sim.models.flounder.effort_curves import SteadyState
from sim.models.flounder.provenance import FIRST_YEAR
from sim.models.flounder.year import GAINERS
from sim.report.parts import Column, Dots, Figure, Line, Paragraph, Report, Tone, Upright, table_of
from sim.spec.model import Model
from sim.text.messages import joined, msg, plural, sentences
from sim.text.numbers import amount
from sim.text.units import unit_of

_WHO = (msg("Fishermen"), msg("Buyers"), msg("Together"))
_TONES: tuple[Tone, ...] = (0, 1, "policy")
_EFFORT = msg("class 1 vessels (150 days fished each)")
_MONEY = unit_of("million 1976 $ a year")
_VESSELS = Column(msg("Vessels"), decimals=0)
_NOT_FOR_TODAY = Paragraph(
    msg(
        "This compares fleets of whole vessels, and today's catch is less than one vessel's. "
        "It is worked out only for a run that does not follow the record."
    ),
    "warning",
)
# The name and the meaning of each.
_LANDMARKS = {
    "mmp": (msg("MMP"), msg("Maximum monopoly profit: the most for fishermen")),
    "mni": (msg("MNI"), msg("Maximum national income: the most in total")),
    "msy": (msg("MSY"), msg("Maximum sustainable yield: the largest catch")),
    "free_entry": (msg("Free entry"), msg("The largest fleet still in profit")),
}


def _your_fleet(model: Model, settings: Mapping[str, Any]) -> tuple[float, bool]:
    """The mean number of class 1 vessels, and whether it varies over the run."""
    inputs = model.prepare(settings)
    years = in_detail(inputs).years
    years = years[min(inputs.settings["policy_start"] - FIRST_YEAR, len(years) - 1) :]
    counts = np.hstack([year.accounts[1].vessels for year in years])
    return float(counts.mean()), bool(np.ptp(counts))


def _fleet_marker(vessels: float, varies: bool) -> Upright:
    return Upright(msg("Your average fleet") if varies else msg("Your fleet"), vessels, "policy")


def _gain_lines(vessels: Value, gains: list[Value]) -> list[Line]:
    return [
        Line(who, vessels, gain / 1e6, tone)
        for who, gain, tone in zip(_WHO, gains, _TONES, strict=True)
    ]


def gains(model: Model, settings: Mapping[str, Any]) -> Report:
    if settings.get("from_assessment"):
        return [_NOT_FOR_TODAY]
    yours, varies = _your_fleet(model, settings)
    fleets = effort_curves.fleets_up_to(yours)
    result, own = (
        effort_curves.constant_fleets(model, settings, fleets),
        model.run(settings).summary,
    )
    present = [result.summary[f"{who}_surplus"] for who in GAINERS]
    own_gains = np.hstack([own[f"{who}_surplus"] for who in GAINERS]) / 1e6
    # What one dollar in every year of the run is worth.
    years_worth = (
        (1.0 + result.settings["discount_rate"]) ** -(result.years - result.years[0])
    ).sum()
    best, richest = int(present[2].argmax()), int(present[0].argmax())
    words = [
        plural(
            "The total gain is greatest with {count:.0f} vessel, at {most}; "
            "your policy gives {yours}.",
            "The total gain is greatest with {count:.0f} vessels, at {most}; "
            "your policy gives {yours}.",
            fleets[best],
            most=amount(present[2][best], "$"),
            yours=amount(own_gains[2] * 1e6, "$"),
        ),
        msg(
            "Fishermen alone do best with {vessels:.0f}, as a small catch sells dear.",
            vessels=fleets[richest],
        ),
    ]
    if model.about.has_luck(result.settings):
        words.append(msg("Every fleet here meets this one seed's luck; the Luck tab tries many."))

    def figure(name: str, title: str, unit: str, divisor: float) -> Figure:
        marks: list[Upright | Dots] = [
            _fleet_marker(yours, varies),
            Dots(msg("Your policy"), [yours] * 3, own_gains / divisor, large=True),
        ]
        lines = _gain_lines(fleets, [gain / divisor for gain in present])
        return Figure(name, title, _EFFORT, unit, [*lines, *marks])

    columns = {_VESSELS: fleets} | {
        Column(who, unit_of("1976 $"), 0): gain for who, gain in zip(_WHO, present, strict=True)
    }
    return [
        Paragraph(sentences(*words)),
        figure(
            "surplus-effort", msg("Gains over the run, discounted"), unit_of("million 1976 $"), 1
        ),
        figure("income-effort", msg("The same, as a level yearly income"), _MONEY, years_worth),
        table_of("effort", msg("Discounted gains by fleet"), columns, folded=True),
    ]


def steady_state(model: Model, settings: Mapping[str, Any]) -> Report:
    if settings.get("from_assessment"):
        return [_NOT_FOR_TODAY]
    yours, varies = _your_fleet(model, settings)
    steady = effort_curves.steady_state(model, settings, effort_curves.fleets_up_to(yours))
    fleets, caught = steady.vessels, steady.harvest >= 1
    together: dict[int, list[str]] = {}
    for landmark, place in steady.landmarks.items():
        together.setdefault(place, []).append(_LANDMARKS[landmark][0])
    places, names = list(together), [joined(" = ", names) for names in together.values()]

    def figure(name: str, title: str, unit: str, lines: list[Line], marked: Value) -> Figure:
        dots = Dots("", fleets[places], marked[places], large=True, names=names)
        return Figure(name, title, _EFFORT, unit, [*lines, dots, _fleet_marker(yours, varies)])

    money = [
        Line(msg("Revenue"), fleets, steady.revenue / 1e6),
        Line(msg("Costs"), fleets, steady.costs / 1e6, 0),
    ]
    gain_lines = _gain_lines(fleets, [steady.fisherman, steady.consumer, steady.social])
    price = Line("", fleets[caught], steady.price[caught])
    return [
        Paragraph(_steady_finding(steady, yours, varies)),
        figure(
            "steady-catch",
            msg("Lasting catch"),
            unit_of("tonnes a year"),
            [Line("", fleets, steady.harvest)],
            steady.harvest,
        ),
        figure("steady-gains", msg("Lasting gains"), _MONEY, gain_lines, steady.social / 1e6),
        figure("steady-money", msg("Revenue and costs"), _MONEY, money, steady.revenue / 1e6),
        figure("steady-price", msg("Price"), unit_of("1976 $ a tonne"), [price], steady.price),
        table_of(
            "landmarks",
            msg("The four landmarks"),
            {
                Column(msg("Landmark")): [name for name, _ in _LANDMARKS.values()],
                Column(msg("Meaning")): [meaning for _, meaning in _LANDMARKS.values()],
            }
            | _columns(steady, list(steady.landmarks.values())),
            msg(
                "Each fleet is held for 300 years from the stock of 1976, without luck, and the "
                "last 100 are averaged. The report only sketches these curves; the method is ours."
            ),
        ),
        table_of("steady-state", msg("Every fleet"), _columns(steady, slice(None)), folded=True),
    ]


def _columns(steady: SteadyState, places: list[int] | slice) -> dict[Column, Value]:
    money = {
        msg("Revenue"): steady.revenue,
        msg("Costs"): steady.costs,
        msg("Fishermen's gain"): steady.fisherman,
        msg("Buyers' gain"): steady.consumer,
        msg("Total gain"): steady.social,
    }
    columns = {
        _VESSELS: steady.vessels,
        Column(msg("Stock"), "t", 0): steady.biomass,
        Column(msg("Catch"), unit_of("t a year"), 0): steady.harvest,
    } | {Column(label, unit_of("1976 $ a year"), 0): values for label, values in money.items()}
    return {column: values[places] for column, values in columns.items()}


def _steady_finding(steady: SteadyState, yours: float, varies: bool) -> str:
    catch = float(np.interp(yours, steady.vessels, steady.harvest))
    best = {landmark: steady.vessels[place] for landmark, place in steady.landmarks.items()}
    at_edge = max(steady.landmarks.values()) == len(steady.vessels) - 1
    return sentences(
        _lasting_catch(yours, varies, catch),
        plural(
            "Fishermen earn most with {count:.0f} vessel (MMP) and the nation with "
            "{mni:.0f} (MNI).",
            "Fishermen earn most with {count:.0f} vessels (MMP) and the nation with "
            "{mni:.0f} (MNI).",
            best["mmp"],
            mni=best["mni"],
        ),
        msg(
            "The catch peaks at {msy:.0f} (MSY), and profit ends beyond {free_entry:.0f} "
            "(free entry).",
            msy=best["msy"],
            free_entry=best["free_entry"],
        ),
        msg("A landmark at the right-hand edge may lie beyond it.") if at_edge else None,
    )


def _lasting_catch(vessels: float, varies: bool, tonnes: float) -> str:
    if tonnes < 1 and varies:
        return msg(
            "Your average fleet of {vessels:.0f}, held for good, lands nothing.", vessels=vessels
        )
    if tonnes < 1:
        return msg("Your fleet of {vessels:.0f}, held for good, lands nothing.", vessels=vessels)
    values = {"vessels": vessels, "catch": amount(tonnes, "t a year")}
    if varies:
        return msg("Your average fleet of {vessels:.0f}, held for good, lands {catch}.", **values)
    return msg("Your fleet of {vessels:.0f}, held for good, lands {catch}.", **values)
