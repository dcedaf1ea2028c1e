"""The classes of vessel: what one of each can catch, and what it costs."""

from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np

from sim.engine.inputs import Inputs
from sim.engine.ir.ops import Value, divide
from sim.engine.settings.kinds import Number
from sim.engine.settings.tables import TableSetting, column
from sim.models.flounder.provenance import ASSUMED, INFERRED, REPORTED

MOST_CLASSES = 20
MOST_VESSELS = 1000
CLASSES = {
    1: "18 m side trawler",
    2: "21 m stern trawler",
    3: "32 m side trawler",
    4: "36 m stern trawler",
}
DAYS_FISHED = 150
_LONE_CATCH, _DAYS_AT_SEA, _CATCH_VARIATION = 27.9, 225, 0.5
# 1% of the stock a trip, 0.67 days fished for a day at sea, and 1.875 trips a month.
_SWEPT_A_MONTH = 0.0125625

# Name, label, unit, help, the largest valid value, each class's value, and those that we assumed.
_Feature: TypeAlias = tuple[str, str, str, str, float, tuple[float, ...], tuple[int, ...]]
# fmt: off
_FEATURES: tuple[_Feature, ...] = (
    ("lone_catch", "Lone catch", "t a month", "What one lands with the grounds to itself.",
     1000, (_LONE_CATCH, 39.06, 55.8, 66.96), (2, 3, 4)),
    ("build_cost", "Build cost", "$", "Paid in full in the year that one is first needed.",
     1e8, (180_000, 250_000, 550_000, 800_000), ()),
    ("fuel", "Fuel", "t a year", "Burnt only in months when the fishery is open.",
     1e5, (416.67, 615, 1090, 1667), (2, 3, 4)),
    ("ice", "Ice", "t a year", "Used only in months when the fishery is open.",
     1e5, (200, 400, 800, 1200), (2, 3, 4)),
    ("insurance", "Insurance", "$ a year", "Paid all year.",
     1e7, (8000, 10_000, 20_000, 30_000), ()),
    ("maintenance", "Maintenance", "$ a year", "Paid all year.",
     1e7, (18_000, 20_000, 35_000, 50_000), ()),
    ("stores", "Stores", "$ a year", "Paid all year.",
     1e7, (13_000, 13_000, 35_000, 35_000), (2, 3)),
    ("crew", "Crew and overhead", "$ a year", "Crew are charged at what they could earn ashore.",
     1e7, (52_000, 52_000, 150_000, 150_000), (2,)),
)
# fmt: on


def _feature(number: int, feature: _Feature) -> Number:
    name, label, unit, help, most, values, assumed = feature
    source = INFERRED if number == 1 and name in ("lone_catch", "crew") else REPORTED
    return Number(
        f"class_{number}_{name}", f"Class {number} {label.lower()}", values[number - 1],
        unit=unit, slider=None, valid=(0, most), group=f"Class {number}: {CLASSES[number]}",
        source=ASSUMED if number in assumed else source, help=help,
    )  # fmt: skip


def feature_names(number: int) -> list[str]:
    """The settings that describe one vessel of a built-in class."""
    return [f"class_{number}_{feature[0]}" for feature in _FEATURES]


def _count(number: int) -> Number:
    return Number(
        f"class_{number}_vessels", f"Class {number}: {CLASSES[number]}s", 0,
        unit="vessels", slider=(0, 40, 1), valid=(0, MOST_VESSELS), lever=True,
        group="Other vessels", source=REPORTED,
        help="The report never ran this class, and we filled in its catch and some costs.",
    )  # fmt: skip


_GROUP = "All vessels"
# fmt: off
SETTINGS = (
    *map(_count, (2, 3, 4)),
    TableSetting("own_classes", "Your own classes", (),
          columns=(
              column("Class", len(CLASSES) + 1, (len(CLASSES) + 1, MOST_CLASSES), whole=True),
              column("Vessels", 1, (0, MOST_VESSELS)),
              *(column(f[1], f[5][0], (0, f[4]), f[2]) for f in _FEATURES),
          ),
          spare=len(_FEATURES), lever=True, group="Other vessels", source=REPORTED,
          help="Classes 5 to 20. Each starts as a copy of class 1."),
    Number("days_at_sea", "Days at sea", _DAYS_AT_SEA,
           unit="a year", slider=(100, 330, 5), valid=(0, 365), group=_GROUP, source=REPORTED,
           help="Scales every vessel's catch. Its costs stay as they are."),
    Number("catch_variation", "Usual catch against a best day's", _CATCH_VARIATION,
           unit="", slider=(0.2, 1, 0.01), valid=(0, 2), percent=True, group=_GROUP,
           source=REPORTED, help="The report's catch-variation factor. It scales every catch."),
    Number("fuel_price", "Fuel price", 120,
           unit="$ a tonne", slider=(50, 400, 5), valid=(0, 10_000), group=_GROUP,
           source=REPORTED, help="In 1976 dollars."),
    Number("ice_price", "Ice price", 20,
           unit="$ a tonne", slider=(0, 80, 1), valid=(0, 10_000), group=_GROUP,
           source=REPORTED, help="In 1976 dollars."),
    Number("vessel_life", "Vessel life", 20,
           unit="years", slider=(5, 40, 1), valid=(1, 60), whole=True, group=_GROUP,
           source=REPORTED, help="After this long a vessel has to be bought again."),
    *(_feature(number, feature) for number in CLASSES for feature in _FEATURES),
)
# fmt: on


@dataclass(frozen=True)
class VesselClass:
    """Each figure is for one vessel, and each cost for a year."""

    # How many there are, unless a table or a rule says otherwise.
    count: Value
    lone_catch: Value
    days_fished: Value
    build_cost: Value
    # The build cost as a level payment at the start of each year of its life.
    capital_charge: Value
    open_outlays: Value
    fixed_outlays: Value

    def lone_share(self, catchable_biomass: Value) -> Value:
        """The share of the stock that it takes in a month: a full hold, or all that it sweeps."""
        return self.lone_catch / np.maximum(catchable_biomass, _LONE_CATCH / _SWEPT_A_MONTH)


def classes_of(inputs: Inputs) -> dict[int, VesselClass]:
    values = inputs.values
    rows: dict[int, list[Any]] = {
        number: [
            values["vessels" if number == 1 else f"class_{number}_vessels"],
            *(values[name] for name in feature_names(number)),
        ]
        for number in CLASSES
    }
    rows |= {int(number): cells for number, *cells in values["own_classes"]}
    season = values["days_at_sea"] / _DAYS_AT_SEA
    rate, life = values["discount_rate"], values["vessel_life"]
    annuity = divide(rate / (1 + rate), -np.expm1(-life * np.log1p(rate)), 1 / life)
    return {
        number: VesselClass(
            count=count,
            lone_catch=lone_catch * season * (values["catch_variation"] / _CATCH_VARIATION),
            days_fished=DAYS_FISHED * season * lone_catch / _LONE_CATCH,
            build_cost=build_cost,
            capital_charge=build_cost * annuity,
            open_outlays=fuel * values["fuel_price"] + ice * values["ice_price"],
            fixed_outlays=sum(fixed[1:], fixed[0]),
        )
        for number, (count, lone_catch, build_cost, fuel, ice, *fixed) in rows.items()
    }
