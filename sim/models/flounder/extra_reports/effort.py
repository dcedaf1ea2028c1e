"""Gains against effort: over the run, and in the steady state."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from sim.engine.ir.ops import Value
from sim.models.flounder import effort_curves
from sim.models.flounder.detail import in_detail
from sim.models.flounder.effort_curves import SteadyState
from sim.models.flounder.year import GAINERS
from sim.report.parts import Column, Dots, Figure, Line, Paragraph, Report, Tone, Upright, table_of
from sim.spec.model import Model
from sim.text.numbers import amount

_WHO = ("Fishermen", "Buyers", "Together")
_TONES: tuple[Tone, ...] = (0, 1, "policy")
_EFFORT = "class 1 vessels (150 days fished each)"
_MONEY = "million 1976 $ a year"
_VESSELS = Column("Vessels", decimals=0)
_MEANINGS = {
    "MMP": "Maximum monopoly profit: the most for fishermen",
    "MNI": "Maximum national income: the most in total",
    "MSY": "Maximum sustainable yield: the largest catch",
    "Free entry": "The largest fleet still in profit",
}


def _your_fleet(model: Model, settings: Mapping[str, Any]) -> tuple[float, str]:
    years = in_detail(model.prepare(settings)).years
    counts = np.hstack([year.accounts[1].vessels for year in years])
    return float(counts.mean()), "Your average fleet" if np.ptp(counts) else "Your fleet"


def _three(vessels: Value, gains: list[Value]) -> list[Line]:
    return [
        Line(who, vessels, gain / 1e6, tone)
        for who, gain, tone in zip(_WHO, gains, _TONES, strict=True)
    ]


def gains(model: Model, settings: Mapping[str, Any]) -> Report:
    yours, label = _your_fleet(model, settings)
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
    words = (
        f"The total gain is greatest with {fleets[best]:.0f} vessels, at "
        f"{amount(present[2][best], '$')}; your policy gives {amount(own_gains[2] * 1e6, '$')}. "
        f"Fishermen alone do best with {fleets[richest]:.0f}, as a small catch sells dear."
    )
    if model.about.has_luck(result.settings):
        words += " Every fleet here meets this one seed's luck; the Luck tab tries many."

    def figure(name: str, title: str, unit: str, divisor: float) -> Figure:
        marks: list[Upright | Dots] = [
            Upright(label, yours, "policy"),
            Dots("Your policy", [yours] * 3, own_gains / divisor, large=True),
        ]
        lines = _three(fleets, [gain / divisor for gain in present])
        return Figure(name, title, _EFFORT, unit, [*lines, *marks])

    columns = {_VESSELS: fleets} | {
        Column(who, "1976 $", 0): gain for who, gain in zip(_WHO, present, strict=True)
    }
    return [
        Paragraph(words),
        figure("surplus-effort", "Gains over the run, discounted", "million 1976 $", 1),
        figure("income-effort", "The same, as a level yearly income", _MONEY, years_worth),
        table_of("effort", "Discounted gains by fleet", columns, folded=True),
    ]


def steady_state(model: Model, settings: Mapping[str, Any]) -> Report:
    yours, label = _your_fleet(model, settings)
    steady = effort_curves.steady_state(model, settings, effort_curves.fleets_up_to(yours))
    fleets, caught = steady.vessels, steady.harvest >= 1
    together: dict[int, list[str]] = {}
    for name, place in steady.landmarks.items():
        together.setdefault(place, []).append(name)
    places, names = list(together), [" = ".join(names) for names in together.values()]

    def figure(name: str, title: str, unit: str, lines: list[Line], marked: Value) -> Figure:
        dots = Dots("", fleets[places], marked[places], large=True, names=names)
        return Figure(name, title, _EFFORT, unit, [*lines, dots, Upright(label, yours, "policy")])

    money = [
        Line("Revenue", fleets, steady.revenue / 1e6),
        Line("Costs", fleets, steady.costs / 1e6, 0),
    ]
    three = _three(fleets, [steady.fisherman, steady.consumer, steady.social])
    price = Line("", fleets[caught], steady.price[caught])
    return [
        Paragraph(_where_you_stand(steady, yours, label)),
        figure(
            "steady-catch",
            "Lasting catch",
            "tonnes a year",
            [Line("", fleets, steady.harvest)],
            steady.harvest,
        ),
        figure("steady-gains", "Lasting gains", _MONEY, three, steady.social / 1e6),
        figure("steady-money", "Revenue and costs", _MONEY, money, steady.revenue / 1e6),
        figure("steady-price", "Price", "1976 $ a tonne", [price], steady.price),
        table_of(
            "landmarks",
            "The four landmarks",
            {Column("Landmark"): list(_MEANINGS), Column("Meaning"): list(_MEANINGS.values())}
            | _columns(steady, list(steady.landmarks.values())),
            "Each fleet is held for 300 years from the stock of 1976, without luck, and the last "
            "100 are averaged. The report only sketches these curves; the method is ours.",
        ),
        table_of("steady-state", "Every fleet", _columns(steady, slice(None)), folded=True),
    ]


def _columns(steady: SteadyState, places: list[int] | slice) -> dict[Column, Value]:
    money = {
        "Revenue": steady.revenue, "Costs": steady.costs, "Fishermen's gain": steady.fisherman,
        "Buyers' gain": steady.consumer, "Total gain": steady.social,
    }  # fmt: skip
    columns = {
        _VESSELS: steady.vessels,
        Column("Stock", "t", 0): steady.biomass,
        Column("Catch", "t a year", 0): steady.harvest,
    } | {Column(label, "1976 $ a year", 0): values for label, values in money.items()}
    return {column: values[places] for column, values in columns.items()}


def _where_you_stand(steady: SteadyState, yours: float, label: str) -> str:
    catch = float(np.interp(yours, steady.vessels, steady.harvest))
    lasting = f"lands {amount(catch, 't a year')}" if catch >= 1 else "lands nothing"
    marks = {name: f"{steady.vessels[place]:.0f}" for name, place in steady.landmarks.items()}
    words = (
        f"{label} of {yours:.0f}, held for good, {lasting}. Fishermen earn most with "
        f"{marks['MMP']} vessels (MMP) and the nation with {marks['MNI']} (MNI). The catch peaks "
        f"at {marks['MSY']} (MSY), and profit ends beyond {marks['Free entry']} (free entry)."
    )
    if max(steady.landmarks.values()) == len(steady.vessels) - 1:
        words += " A landmark at the right-hand edge may lie beyond it."
    return words
