"""Our addition: a run that copies the record up to the latest assessment, and starts from there."""

from collections.abc import Iterator
from functools import cache

import numpy as np

from sim.data import flounder as history
from sim.engine.inputs import Inputs
from sim.engine.ir.ops import Value, divide
from sim.engine.settings.kinds import OURS, Number, Switch
from sim.models.flounder.fishing import Month
from sim.models.flounder.market import demand_of
from sim.models.flounder.provenance import FIRST_YEAR, MONTHS
from sim.models.flounder.stock import AGES, WEIGHTS, stock_of
from sim.models.flounder.vessels import classes_of
from sim.spec.present import Present
from sim.text.messages import msg

LATEST = max(history.SPAWNING_STOCK_2025)
NOW = LATEST + 1
# Both are rounded from the record, and a test works them out again.
RECENT_VESSELS, RECENT_RECRUIT_SHARE = 0.2, 0.06

_GROUP = "Latest assessment"
# fmt: off
SETTINGS = (
    Switch("from_assessment", f"Follow the record to {LATEST}", False, group=_GROUP, source=OURS,
           per_run=False,
           help=f"Until {NOW} the catch is the real one and no lever acts. From 1977 the stock is "
                f"the {NOW} assessment's, which counts spawners only. Ages, vessels and money in "
                "those years are worked out from them, and are no record."),
    Number("recruit_share", f"Young fish from {NOW + 1}", RECENT_RECRUIT_SHARE,
           unit="of the curve's", slider=(0, 1, 0.01), valid=(0, 2), percent=True, group=_GROUP,
           source=OURS,
           help=f"By our reading of the assessment, a typical year of {LATEST - 4}–{LATEST} had "
                f"{RECENT_RECRUIT_SHARE:.0%} of the recruits that the 1977 curve gives."),
)
# fmt: on

PRESENT = Present(
    year=NOW,
    settings={"from_assessment": True},
    catch=history.LATER_CATCH,
    levers={"vessels": RECENT_VESSELS},
    copies_record=True,
    caution=(
        f"Starting this 1977 model in {NOW} is our addition, and only an illustration. The real "
        "stock has collapsed, and did not grow in 2018–2024 though hardly fished. The model cannot "
        "explain that, so any recovery that it shows may never come. Of the earlier years, "
        "only the catch and the stock are the record. Prices and costs are 1976's."
    ),
)
WORKED_OUT = msg(
    "Before {year}, the catch and the stock are the record. Ages, vessels and money are our "
    "working from them, and are no record.",
    year=NOW,
)


def is_copied(year: float, inputs: Inputs) -> bool:
    return bool(inputs.values["from_assessment"]) and year < NOW


def first_counted(inputs: Inputs) -> int:
    """The year from which gains are added up, and to which they are discounted."""
    return NOW if inputs.values["from_assessment"] else FIRST_YEAR


@cache
def ages_in(year: int) -> Value:
    """The assessed year classes, at the one death rate that leaves the assessed weight."""
    counted = history.AGE_1_RECRUITS_2025
    at_age_1 = np.array([counted[max(year - int(age) + 1, min(counted))] for age in AGES])
    survivals = np.linspace(0.01, 1, 200)[:, None]
    weights = (at_age_1 * survivals ** (AGES - 1) * WEIGHTS).sum(axis=1)
    survival = np.interp(history.SPAWNING_STOCK_2025[year], weights, survivals[:, 0])
    return np.asarray(at_age_1 * survival ** (AGES - 1))


def assessed(year: int, inputs: Inputs) -> Value:
    """The fish on 1 January. The year after the record is taken to open as its last did."""
    known = min(year, LATEST)
    numbers = ages_in(known)[:, None] + np.zeros(inputs.runs)
    return numbers * history.SPAWNING_STOCK_2025[known] / inputs.once(stock_of).biomass(numbers)


def _monthly_share(year: int, biomass: Value) -> Value:
    return np.minimum(history.LATER_CATCH[year] / MONTHS / biomass, 0.99)


def fleet_in(year: int, biomass: Value, inputs: Inputs) -> dict[int, Value]:
    """The class 1 vessels that it would take to land the real catch."""
    lone = np.minimum(inputs.once(classes_of)[1].lone_share(biomass), 0.99)
    return {1: divide(np.log1p(-_monthly_share(year, biomass)), np.log1p(-lone), 0)}


def months_of(year: int, numbers: Value, vessels: Value, inputs: Inputs) -> Iterator[Month]:
    """The stock is held all year, as some years' catch outweighs their spawners."""
    biomass, one = inputs.once(stock_of).biomass(numbers), inputs.once(classes_of)[1]
    share, whole = _monthly_share(year, biomass), np.ones(inputs.runs)
    landings = biomass * share
    for demand in inputs.once(demand_of):
        price = demand.price(landings)
        yield Month(
            opening=numbers,
            caught=numbers * share,
            closing=numbers,
            open=whole,
            landings=landings,
            market_price=price,
            revenue=price * landings,
            consumer_surplus=demand.consumer_surplus(landings, price),
            shares={1: whole},
            outlays={1: vessels * (one.fixed_outlays + one.open_outlays) / MONTHS},
        )
