"""Results against the size of a constant class 1 fleet, with everything else as it is set."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np

from sim.engine.ir.ops import Value, divide
from sim.engine.result import Result
from sim.models.flounder.provenance import FIRST_YEAR
from sim.models.flounder.vessels import MOST_VESSELS
from sim.spec.model import Model

YEARS_HELD, YEARS_AVERAGED = 300, 100
_INTERVALS = 80
_MOVES_THE_FLEET = (
    "vessels", "vessels_by_year", "fleet_rule", "rule_biomass", "rule_slope", "fleet_ceiling",
    "entry_rate",
)  # fmt: skip
_TIED_TO_ONE_RUN = ("quota_by_year", "recruits_by_year", "policy_start", "end_year", "seed")
_AVERAGED = ("biomass", "harvest", "revenue", "outlays", "capital_charge", "consumer_surplus")


@dataclass(frozen=True)
class SteadyState:
    """Yearly averages, with one value for each fleet."""

    vessels: Value
    biomass: Value
    harvest: Value
    revenue: Value
    costs: Value
    consumer: Value

    @property
    def price(self) -> Value:
        return divide(self.revenue, self.harvest, 0)

    @property
    def fisherman(self) -> Value:
        return self.revenue - self.costs

    @property
    def social(self) -> Value:
        return self.fisherman + self.consumer

    @property
    def landmarks(self) -> dict[str, int]:
        """The index in `vessels` of each notable fleet."""
        return {
            "mmp": int(self.fisherman.argmax()),
            "mni": int(self.social.argmax()),
            "msy": int(self.harvest.argmax()),
            "free_entry": int(max(np.flatnonzero(self.fisherman > 0), default=0)),
        }


def fleets_up_to(vessels: float) -> Value:
    """Whole fleets from none to at least `vessels`."""
    stride = max(1.0, np.ceil(vessels / _INTERVALS))
    return np.unique(np.minimum(np.arange(_INTERVALS + 1) * stride, MOST_VESSELS))


def constant_fleets(model: Model, settings: Mapping[str, Any], fleets: Value) -> Result:
    kept = {name: value for name, value in settings.items() if name not in _MOVES_THE_FLEET}
    return model.run(kept | {"vessels": fleets})


def steady_state(model: Model, settings: Mapping[str, Any], fleets: Value) -> SteadyState:
    """Without luck, and with any yearly quota or recruits at their last value."""
    kept = {
        n: value for n, value in settings.items() if n not in _MOVES_THE_FLEET + _TIED_TO_ONE_RUN
    }
    for table, constant in (("quota_by_year", "quota"), ("recruits_by_year", "fixed_recruits")):
        if rows := settings.get(table):
            kept[constant] = rows[-1][1]
    if kept.get("recruitment") == "random":
        del kept["recruitment"]
    return _held(model, tuple(sorted(kept.items())), tuple(fleets))


# Cached because it takes 3,600 monthly steps, and the fleet's slider does not change it.
@lru_cache(maxsize=32)
def _held(
    model: Model, settings: tuple[tuple[str, Any], ...], fleets: tuple[float, ...]
) -> SteadyState:
    vessels = np.array(fleets)
    long_run = {"vessels": vessels, "end_year": FIRST_YEAR + YEARS_HELD - 1}
    result = model.run(dict(settings) | long_run, _AVERAGED)
    biomass, harvest, revenue, outlays, capital, consumer = (
        result[name][:, -YEARS_AVERAGED:].mean(axis=1) for name in _AVERAGED
    )
    return SteadyState(vessels, biomass, harvest, revenue, outlays + capital, consumer)
