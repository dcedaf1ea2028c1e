"""The fish, by age. Numbers are in millions and weights in grams, so their product is tonnes."""

from dataclasses import dataclass

import numpy as np

from sim.engine.inputs import Inputs
from sim.engine.ir.ops import Value
from sim.engine.settings.kinds import Choice, Number
from sim.engine.settings.tables import TableSetting, column
from sim.models.flounder.provenance import ASSUMED, INFERRED, MONTHS, REPORTED
from sim.text.errors import InputError
from sim.text.messages import msg

AGES = np.arange(2, 12)
WEIGHTS = (154, 358, 521, 696, 846, 965, 1061, 1131, 1172, 1213)
NUMBERS_1976 = (48.9, 29.9, 11.6, 5.5, 2.01, 0.806, 0.172, 0.076, 0.028, 0)
FORMS = {"as_run": "As the program ran", "corrected": "As the report describes"}
AGE = column("Age", 2, (2, 11), whole=True)

_GROUP = "The fish"
# fmt: off
SETTINGS = (
    Number("mesh_age", "Mesh: youngest age caught", 2,
           unit="years", slider=(2, 8, 1), valid=(2, 11), whole=True, lever=True, source=ASSUMED,
           help="A wider mesh lets all younger fish through. At 2 there is no mesh rule."),
    Choice("mortality_form", "Fish deaths", "as_run", options=FORMS, source=INFERRED,
           help="As it ran, about 1.5 fish die for each one landed."),
    Number("natural_mortality", "Natural mortality", 0.2,
           unit="per year", slider=(0.05, 0.4, 0.01), valid=(0, 3), percent=True, group=_GROUP,
           source=REPORTED, help="The rate at which fish die of causes other than fishing."),
    TableSetting("mortality_by_age", "Natural mortality by age", (),
          columns=(AGE, column("Rate", 0.2, (0, 3), "per year", percent=True)),
          group=_GROUP, source=REPORTED, help="Ages that differ from the rate above."),
    TableSetting("weight_by_age", "Weight by age", tuple(zip(AGES, WEIGHTS, strict=True)),
          columns=(AGE, column("Weight", 154, (1, 100_000), "g")), complete=True,
          group=_GROUP, source=REPORTED, help="A fish keeps one weight all year."),
    TableSetting("numbers_by_age", "Fish on 1 January 1976",
          tuple(zip(AGES, NUMBERS_1976, strict=True)),
          columns=(AGE, column("Number", 0, (0, 10_000), "million")), complete=True,
          group=_GROUP, source=f"{REPORTED}; the last digits of ages 7 to 10 are inferred",
          help="The stock that the run starts from."),
)
# fmt: on


@dataclass(frozen=True)
class Stock:
    """What does not change during a run. Each array is (ages, runs or 1)."""

    opening: Value
    weight: Value
    # 1 for the ages that the mesh keeps.
    catchable: Value
    monthly_survival: Value
    as_run: bool

    def biomass(self, numbers: Value) -> Value:
        return np.asarray((numbers * self.weight).sum(axis=0))

    def survivors(self, numbers: Value, caught: Value) -> Value:
        if self.as_run:
            # The program took half the catch before natural deaths, and all of it again after.
            return np.maximum((numbers - caught / 2) * self.monthly_survival - caught, 0)
        return (numbers - caught) * self.monthly_survival


def stock_of(inputs: Inputs) -> Stock:
    values = inputs.values
    mortality = np.zeros((len(AGES), 1)) + values["natural_mortality"]
    for age, rate in values["mortality_by_age"]:
        mortality[age == AGES] = rate
    return Stock(
        opening=values["numbers_by_age"][:, 1:],
        weight=values["weight_by_age"][:, 1:],
        catchable=(AGES[:, None] >= values["mesh_age"]).astype(np.float64),
        monthly_survival=np.exp(-mortality / MONTHS),
        as_run=values["mortality_form"] == "as_run",
    )


def check(inputs: Inputs) -> None:
    if inputs.values["numbers_by_age"][:, 1].sum() < 1e-6:
        raise InputError(msg("There are no fish in 1976 [numbers_by_age]; give some age a number."))
