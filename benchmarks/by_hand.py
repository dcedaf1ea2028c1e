"""The yardstick for the engine: two models written out by hand for numba.

Each is as lean as we could make it. It has the default switches only and none of our additions,
all but one of its numbers are constants, and it records three series. engine.py checks that it
gives the engine's results.
"""

from collections.abc import Callable
from math import exp, sqrt
from typing import Any, TypeVar, cast

import numba
import numpy as np

from sim.engine.ir.ops import Value
from sim.models import MODELS

_F = TypeVar("_F", bound=Callable[..., Any])


def _compiled(function: _F) -> _F:
    return cast(_F, numba.njit(error_model="numpy", forceinline=True)(function))


def _curve(model: str, name: str) -> Value:
    """Rows of x, y and the slope to the next point."""
    xs, ys = np.array(MODELS[model].settings[f"{name}_curve"].default).T
    return np.column_stack([xs, ys, np.append(np.diff(ys) / np.diff(xs), 0)])


@_compiled
def _at(curve: Value, x: float) -> Any:
    if x <= curve[0, 0]:
        return curve[0, 1]
    piece = 0
    while piece + 1 < len(curve) and curve[piece + 1, 0] <= x:
        piece += 1
    return curve[piece, 2] * (x - curve[piece, 0]) + curve[piece, 1]


EL_NINO = _curve("rockfish-2007", "el_nino")
(
    USE,
    GEAR,
    SHARE,
    RECOVERY,
    HABITAT,
    PRICE,
    INCOME,
    ENTRY,
    REPLACE,
    RETIRE,
    STATUS,
    ADVICE,
    LOBBY,
) = (
    _curve("dudley", name)
    for name in (
        "utilisation",
        "gear",
        "recruit_share",
        "recovery",
        "habitat",
        "price",
        "income",
        "entry",
        "replace",
        "retire",
        "status",
        "advice",
        "lobby",
    )
)


@_compiled
def rockfish(targets: Value) -> Value:
    """Harvest, spawning biomass and vessels, for each biomass target."""
    dt, steps, weight = 0.5, 141, 0.00113
    out = np.empty((3, len(targets), steps))
    for run, target in enumerate(targets):
        young, adults, habitat, vessels, advice, limit = 37e6, 27e6, 0.85, 300.0, 3200.0, 3200.0
        for step in range(steps):
            year, status = 1980 + step * dt, adults / 70e6
            ocean = habitat * _at(EL_NINO, year)
            stress = exp(min(status * status, 25.0)) / ocean
            young_deaths = min(0.23 * stress * young, young / dt)
            deaths = min(0.09 * stress * adults, adults / dt)
            maturing = min(young / 4, young / dt - young_deaths)
            compliance = (1 - 0.5 * exp(-adults / vessels / 250_000)) * (0.7 if year < 1984 else 1)
            harvest = min(limit / compliance, (adults / dt - deaths) * weight)
            profit = harvest * 2200 * 0.34 / vessels / 30_000 - 1
            spawners = 0.3857 * adults
            out[0, run, step], out[1, run, step], out[2, run, step] = (
                harvest,
                weight * spawners,
                vessels,
            )
            if step % 2 == 0:
                limit = advice * sqrt(max(1.0, 1.5 - profit))
            if step % 6 == 0:
                low = 0.12 if status > 0.25 else 0.06 if status > 0.1 else 0.0
                advice = weight * adults * (0.18 if status > target else low)
            young = max(young + dt * (3.5 * spawners * ocean - maturing - young_deaths), 0.0)
            adults = max(adults + dt * (maturing - deaths - harvest / weight), 0.0)
            habitat = max(habitat + dt * (min(1 - habitat, 0.025) - vessels * 0.07 / 300), 0.05)
            vessels += dt * max(vessels * (profit - 0.5) / 3, -vessels / dt)
    return out


@_compiled
def dudley(mandates: Value) -> Value:
    """Harvest, biomass and effort, for each mandate."""
    dt, steps, lag, undamaged = 0.0625, 1601, 16, 100_000.0
    out, spawned = np.empty((3, len(mandates), steps)), np.empty(steps)
    for run, mandate in enumerate(mandates):
        biomass, capacity, effort, gear, view = 95_000.0, undamaged, 20.0, 0.001, 0.0
        weighted_age, felt_for_gear, felt_for_use, usual_price = biomass / 0.2, 1.0, 1.0, 1000.0
        usual_landings, usual_income, felt_by_owners = gear * effort * biomass, 95_000.0, 95 / 40
        noticed = planned = replacements = effort / 10
        for step in range(steps):
            crowding, left = biomass / capacity, capacity / undamaged
            age = min(weighted_age / biomass, 100.0)
            share, room, habitat = _at(SHARE, age), 1 / (crowding + 0.5), _at(HABITAT, left)
            growth = (1 - share) * 0.2 * room * biomass * habitat
            spawned[step] = share * 0.2 * room * biomass * habitat
            efficiency = min(gear * (1 + 0.1 * _at(GEAR, felt_for_gear)), 0.02)
            active = effort * _at(USE, felt_for_use)
            harvest = min(efficiency * active * biomass, biomass / dt)
            deaths = min(0.2 * room * biomass * crowding, biomass / dt - harvest)
            cpue = harvest / active
            price = min(3000.0, usual_price * _at(PRICE, harvest / usual_landings))
            income = cpue * price
            ratio = cpue / (40 * _at(INCOME, income / usual_income))
            wanted = 300 * _at(ENTRY, felt_by_owners) + replacements * _at(REPLACE, felt_by_owners)
            advised = replacements + effort * (_at(ADVICE, view) - 1)
            strength = mandate * _at(LOBBY, (wanted - advised) / effort)
            entering = max(0.0, min(wanted, strength * advised + (1 - strength) * wanted))
            wear = effort / 10
            retiring = min(wear * _at(RETIRE, felt_by_owners), effort / dt)
            out[0, run, step], out[1, run, step], out[2, run, step] = harvest, biomass, effort
            view += dt * (_at(STATUS, biomass / undamaged) - view) / 2
            weighted_age += dt * (biomass - age * (harvest + deaths))
            biomass += dt * (growth + spawned[max(0, step - lag)] - deaths - harvest)
            healing = (undamaged - capacity) / (10 * _at(RECOVERY, left))
            capacity = max(capacity + dt * (healing - 0.0001 * active * capacity), 1000.0)
            effort += dt * (entering - retiring)
            gear += dt * (efficiency - gear) / 5
            felt_for_gear += dt * (ratio - felt_for_gear)
            felt_for_use += dt * (ratio - felt_for_use) / 0.25
            felt_by_owners += dt * (ratio - felt_by_owners) / 3
            usual_landings += dt * (harvest - usual_landings)
            usual_price += dt * (price - usual_price) / 5
            usual_income += dt * (income - usual_income) / 5
            replacements += 1.5 * dt * (planned - replacements)
            planned += 1.5 * dt * (noticed - planned)
            noticed += 1.5 * dt * (wear - noticed)
    return out
