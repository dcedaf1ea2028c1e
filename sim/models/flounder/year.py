"""One year of the fishery: the fleet is set, fishes, is paid, and the fish spawn and age."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from sim.engine.inputs import Inputs
from sim.engine.ir.ops import Value, divide
from sim.engine.state import State
from sim.models.flounder import policy, record, recruitment
from sim.models.flounder.fishing import Month, months_of
from sim.models.flounder.in_force import in_force
from sim.models.flounder.provenance import FIRST_YEAR, MONTHS
from sim.models.flounder.stock import AGES, stock_of
from sim.models.flounder.vessels import classes_of

OLDER_FROM = 5
GAINERS = ("fisherman", "consumer", "social")


@dataclass
class Account:
    """The year of one class of vessel."""

    vessels: Any
    bought: Any
    investment: Any
    capital_charge: Any
    harvest: Any = 0.0
    revenue: Any = 0.0
    outlays: Any = 0.0


@dataclass(frozen=True)
class Year:
    series: Mapping[str, Any]
    accounts: Mapping[int, Account]
    then: State


def first_state(inputs: Inputs) -> State:
    stocks = {
        "numbers": inputs.once(stock_of).opening + np.zeros(inputs.runs),
        "next_recruits": recruitment.first_recruits(inputs),
        # By class: vessels bought in each earlier year, the latest first; and open access's fleet.
        "bought": {},
        "entered": {},
    }
    return State(0, stocks | {f"{who}_present_value": 0.0 for who in GAINERS})


def live(state: State, inputs: Inputs, witness: Callable[[Month], None] | None = None) -> Year:
    """`witness` is shown each month, for those who want the detail."""
    year, before = FIRST_YEAR + state.step, state.stocks
    inputs, is_copied = in_force(year, inputs), record.is_copied(year, inputs)
    stock, classes, opening = inputs.once(stock_of), inputs.once(classes_of), before["numbers"]
    biomass = stock.biomass(opening)
    if is_copied:
        fleet = record.fleet_in(year, biomass, inputs)
        months = record.months_of(year, opening, fleet[1], inputs)
    else:
        fleet = policy.fleet_in(year, biomass, before["entered"], inputs)
        months = months_of(year, opening, fleet, inputs)
    accounts = {}
    for number, count in fleet.items():
        bought = policy.purchases(count, before["bought"].get(number, ()), inputs)
        one = classes[number]
        accounts[number] = Account(
            count, bought, bought * one.build_cost, count * one.capital_charge
        )

    consumer_surplus, open_months, fish_caught = np.zeros((3, inputs.runs))
    for month in months:
        consumer_surplus += month.consumer_surplus
        open_months += month.open
        fish_caught += month.caught.sum(axis=0)
        for number, account in accounts.items():
            account.harvest = account.harvest + month.shares[number] * month.landings
            account.revenue = account.revenue + month.shares[number] * month.revenue
            account.outlays = account.outlays + month.outlays[number]
        if witness:
            witness(month)

    totals = {
        name: sum(getattr(account, name) for account in accounts.values())
        for name in ("harvest", "revenue", "outlays", "investment", "capital_charge")
    }
    fisherman_surplus = totals["revenue"] - totals["outlays"] - totals["investment"]
    gains = (fisherman_surplus, consumer_surplus, fisherman_surplus + consumer_surplus)
    waited = float(year - record.first_counted(inputs))
    discount = 0.0 if is_copied else (1 + inputs.values["discount_rate"]) ** -waited
    present_values = {
        f"{who}_present_value": before[f"{who}_present_value"] + gain * discount
        for who, gain in zip(GAINERS, gains, strict=True)
    }
    closing_biomass = stock.biomass(month.closing)
    spawning_stock = (biomass + closing_biomass) / 2
    aged = np.vstack([before["next_recruits"] + np.zeros(inputs.runs), month.closing[:-1]])
    if is_copied:
        aged = record.assessed(year + 1, inputs)
    next_biomass = stock.biomass(aged)
    full_year = sum(count * classes[number].days_fished for number, count in fleet.items())
    series = {
        "biomass": biomass,
        "numbers": opening.sum(axis=0),
        "recruits": opening[0],
        "older_share": divide(stock.biomass(opening * (AGES[:, None] >= OLDER_FROM)), biomass, 0),
        "fish_caught": fish_caught,
        "closing_biomass": closing_biomass,
        "closing_numbers": month.closing.sum(axis=0),
        "spawning_stock": spawning_stock,
        "next_biomass": next_biomass,
        "stock_status": next_biomass / stock.biomass(stock.opening),
        "fleet": sum(fleet.values()),
        "open_months": open_months,
        "season": open_months / MONTHS,
        "net_income": totals["revenue"] - totals["outlays"] - totals["capital_charge"],
        "days_fished": full_year * open_months / MONTHS,
        "price": divide(totals["revenue"], totals["harvest"], month.market_price),
        **totals,
        **{f"{who}_surplus": gain for who, gain in zip(GAINERS, gains, strict=True)},
        **present_values,
    }
    after = {
        "numbers": aged,
        "next_recruits": recruitment.spawned(state.step, spawning_stock, inputs),
        **_fleet_after(accounts, before["bought"], inputs),
        **present_values,
    }
    return Year(series, accounts, State(state.step + 1, after))


def _fleet_after(
    accounts: Mapping[int, Account], earlier: Mapping[int, tuple[Value, ...]], inputs: Inputs
) -> dict[str, Any]:
    longest = int(np.max(inputs.values["vessel_life"]))
    bought = {
        n: (accounts[n].bought if n in accounts else 0.0, *earlier.get(n, ()))[:longest]
        for n in {*accounts, *earlier}
    }
    entered = {
        n: policy.after_entry(one.vessels, one.revenue, one.outlays + one.capital_charge, inputs)
        for n, one in accounts.items()
        if inputs.values["fleet_rule"] == "open_access"
    }
    return {"bought": bought, "entered": entered}
