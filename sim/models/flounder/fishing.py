"""A year's fishing, a month at a time."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from sim.engine.inputs import Inputs
from sim.engine.ir.ops import Value, divide
from sim.models.flounder.market import demand_of
from sim.models.flounder.policy import quota_in
from sim.models.flounder.provenance import MONTHS
from sim.models.flounder.stock import stock_of
from sim.models.flounder.vessels import classes_of

# No vessel takes quite every fish, which keeps the logarithm of what it leaves finite.
_MOST_SHARE = 1 - 1e-12


@dataclass(frozen=True)
class Month:
    """Fish are (ages, runs) in millions; the rest has one value a run."""

    opening: Value
    caught: Value
    closing: Value
    # 1 if the fishery is open.
    open: Value
    landings: Value
    market_price: Value
    revenue: Value
    consumer_surplus: Value
    # By vessel class.
    shares: Mapping[int, Value]
    outlays: Mapping[int, Value]


def months_of(
    year: float, numbers: Value, fleet: Mapping[int, Value], inputs: Inputs
) -> Iterator[Month]:
    """Nothing is kept from month to month, so a large batch needs little memory."""
    stock, classes = inputs.once(stock_of), inputs.once(classes_of)
    quota, seasons = quota_in(year, inputs), 1 + inputs.values["season_by_month"][:, 1]
    premium = inputs.values["premium_by_age"][:, 1:]
    imposed = inputs.values["imposed_catch"](year)
    landed = np.zeros(inputs.runs)
    for season, demand in zip(seasons, inputs.once(demand_of), strict=True):
        # The month that crosses the quota is fished in full.
        is_open = np.where(landed < quota, float(season > 0), 0.0)
        exposed = numbers * stock.catchable
        biomass = stock.biomass(exposed)
        # Vessels get in each other's way: each takes its share of what the others leave.
        pressures = {
            number: -count
            * np.log1p(-np.minimum(season * classes[number].lone_share(biomass), _MOST_SHARE))
            for number, count in fleet.items()
        }
        pressure = sum(pressures.values())
        share = -np.expm1(-pressure) * is_open
        if imposed >= 0:
            is_open = np.ones(inputs.runs)
            share = divide(np.minimum(imposed / MONTHS, biomass), biomass, 0)
        caught, landings = exposed * share, biomass * share
        market_price = price_paid = demand.price(landings)
        if premium.any():
            price_paid = market_price * (1 + divide(stock.biomass(caught * premium), landings, 0))
        closing = stock.survivors(numbers, caught)
        yield Month(
            opening=numbers,
            caught=caught,
            closing=closing,
            open=is_open,
            landings=landings,
            market_price=market_price,
            revenue=price_paid * landings,
            consumer_surplus=demand.consumer_surplus(landings, price_paid),
            # With no fleet at all, an imposed catch is booked to class 1.
            shares={n: divide(own, pressure, float(n == 1)) for n, own in pressures.items()},
            outlays={
                n: count * (classes[n].fixed_outlays + classes[n].open_outlays * is_open) / MONTHS
                for n, count in fleet.items()
            },
        )
        numbers, landed = closing, landed + landings
