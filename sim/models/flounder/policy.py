"""What the manager decides: how many vessels fish, when, and how much they may land."""

from collections.abc import Mapping

import numpy as np

from sim.engine.inputs import Inputs
from sim.engine.ir.ops import Value, divide
from sim.engine.settings.kinds import OURS, Choice, Number
from sim.engine.settings.tables import TableSetting, column, held, year_column
from sim.engine.settings.yearly import imposed_catch
from sim.models.flounder.market import MONTH
from sim.models.flounder.provenance import FIRST_YEAR, LATEST_YEAR, MONTHS, REPORTED
from sim.models.flounder.vessels import MOST_CLASSES, MOST_VESSELS, classes_of
from sim.text.errors import InputError
from sim.text.messages import msg

_YEAR = year_column(FIRST_YEAR, LATEST_YEAR)
_RULE, _YEARLY = "Fleet rule", "Year by year"
_RULES = {
    "fixed": "Stays as you set it",
    "follow_stock": "Follows the stock",
    "open_access": "Open access: follows profit",
}
# fmt: off
SETTINGS = (
    Number("vessels", "Fishing effort", 58,
           unit="vessels", slider=(0, 80, 1), valid=(0, MOST_VESSELS), lever=True, source=REPORTED,
           help="Small trawlers (class 1), each fishing 150 days a year. 58 is 1975's effort."),
    Number("quota", "Quota", None,
           unit="t a year", slider=(0, 20_000, 250), valid=(0, 1e6), optional=True, lever=True,
           source=REPORTED, help="Fishing stops at the end of the month in which it is reached."),
    Number("policy_start", "Policy starts", FIRST_YEAR,
           unit="", slider=None, valid=(FIRST_YEAR, LATEST_YEAR), whole=True, plain=True,
           per_run=False, lever=True, source=OURS,
           help="Until this year the fleet, quota, mesh and season stay at the baseline."),
    Choice("fleet_rule", "The fleet", "fixed", options=_RULES, lever=True, group=_RULE, source=OURS,
           help="The report ran fixed fleets only, and left the other two for later."),
    Number("rule_biomass", "Rule: usual stock", 30_000,
           unit="t", slider=(10_000, 60_000, 1000), valid=(0, 1e7), lever=True, group=_RULE,
           source=OURS, help="At this stock on 1 January, the fleet is as you set it."),
    Number("rule_slope", "Rule: vessels for each 1,000 t", 0.5,
           unit="vessels", slider=(0, 5, 0.1), valid=(0, 100), lever=True, group=_RULE,
           source=OURS, help="How many join for each 1,000 t above that stock, or leave below it."),
    Number("fleet_ceiling", "Rule: most vessels", 60,
           unit="vessels", slider=(0, 80, 1), valid=(0, MOST_VESSELS), lever=True, group=_RULE,
           source=OURS, help="The rule never allows more, however large the stock."),
    Number("entry_rate", "Open access: speed of entry", 0.2,
           unit="per year", slider=(0, 1, 0.01), valid=(0, 1), percent=True, lever=True,
           group=_RULE, source=OURS,
           help="The fleet grows by this much when revenue is twice its costs, and shrinks by "
                "this much when there is none."),
    TableSetting("vessels_by_year", "Vessels by year", (),
          columns=(_YEAR, column("Vessels", 27, (0, MOST_VESSELS)),
                   column("Class", 1, (1, MOST_CLASSES), whole=True)),
          keys=(0, 2), spare=1, lever=True, group=_YEARLY, source=REPORTED,
          help="Each row holds until the next of its class. Before the first, the slider holds."),
    TableSetting("quota_by_year", "Quota by year", (),
          columns=(_YEAR, column("Quota", None, (0, 1e6), "t a year", optional=True)),
          lever=True, group=_YEARLY, source=REPORTED,
          help="Each row holds until the next. Before the first, the slider holds."),
    TableSetting("season_by_month", "Season", tuple((month + 1, 0) for month in range(MONTHS)),
          columns=(MONTH, column("Change in catch rate", 0, (-1, 5), percent=True)),
          complete=True, lever=True, group="Season", source=REPORTED,
          help="0.2 makes fish 20% easier to catch in that month, and -1 closes it."),
    imposed_catch(FIRST_YEAR, LATEST_YEAR, "t a year"),
)
# fmt: on


def quota_in(year: float, inputs: Inputs) -> Value:
    return np.asarray(held(inputs.values["quota_by_year"], year, inputs.values["quota"]))


def fleet_in(
    year: float, biomass: Value, entered: Mapping[int, Value], inputs: Inputs
) -> dict[int, Value]:
    """Vessels by class, without the classes that have none. `entered` is open access's fleet."""
    values, plan = inputs.values, inputs.values["vessels_by_year"]
    fleet = {
        number: held(plan[plan[:, 2] == number], year, one.count)
        for number, one in inputs.once(classes_of).items()
    }
    if values["fleet_rule"] == "follow_stock":
        wanted = fleet[1] + values["rule_slope"] * (biomass - values["rule_biomass"]) / 1000
        fleet[1] = np.minimum(np.maximum(wanted, 0), values["fleet_ceiling"])
    elif values["fleet_rule"] == "open_access":
        # The settings give a class's size in its first year; after that, profit does.
        for number, count in entered.items():
            fleet[number] = np.where(count > 0, count, fleet[number])
    return {number: count for number, count in fleet.items() if number == 1 or np.any(count)}


def after_entry(count: Value, revenue: Value, costs: Value, inputs: Inputs) -> Value:
    """Next year's vessels of one class under open access. Costs include the capital charge."""
    margin = np.clip(divide(revenue - costs, costs, np.sign(revenue)), -1, 1)
    grown = count * (1 + inputs.values["entry_rate"] * margin)
    # The fleet never shrinks to nothing, so that it can grow again.
    return np.where(count > 0, np.clip(grown, np.minimum(count, 0.01), MOST_VESSELS), 0.0)


def purchases(count: Value, earlier: tuple[Value, ...], inputs: Inputs) -> Value:
    """The shortfall against vessels still within their life. `earlier` has last year first."""
    life = inputs.values["vessel_life"]
    owned = sum(bought * (age < life) for age, bought in enumerate(earlier, 1))
    shortfall = count - owned
    return np.where(shortfall > 1e-9, shortfall, 0.0)


def check(inputs: Inputs) -> None:
    for number in set(inputs.values["vessels_by_year"][:, 2]) - set(inputs.once(classes_of)):
        raise InputError(
            msg(
                "Vessels by year [vessels_by_year] uses class {number:.0f}, which does not exist; "
                "add it to Your own classes [own_classes], or use 1 to 4.",
                number=number,
            )
        )
