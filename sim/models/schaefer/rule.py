"""Our addition: a harvest rule that sets a catch limit each January."""

from sim.engine.declare import Sector
from sim.engine.ir.ops import Flag, Value, where
from sim.engine.settings.kinds import OURS, Number
from sim.models.additions import harvest_rule, luck
from sim.models.additions.imposed import imposed_sector
from sim.spec.display import Remark, idle
from sim.text.messages import msg

LATEST_YEAR = 2000
_CATCH = "kg a year"

rule = Sector(harvest_rule.GROUP, OURS, aside=True)


def _rate(name: str, label: str, default: float, help: str) -> Number:
    return Number(
        name, label, default,
        unit="a year", slider=(0, 0.5, 0.005), valid=(0, 1), percent=True, lever=True, help=help,
    )  # fmt: skip


# fmt: off
rule.add(
    harvest_rule.choice("none", {"none": "None", **harvest_rule.RULES}),
    Number("bmsy", "Biomass target", 0.4,
           unit="of unfished", slider=(0.2, 0.6, 0.01), valid=(0, 1), percent=True, lever=True,
           help="The steps and the ramp allow the normal rate while the stock is above this."),
    _rate("normal_rate", "Normal harvest rate", 0.1,
          "The share of the stock allowed. The fleet takes less if it cannot catch that much."),
    _rate("precautionary_rate", "Precautionary harvest rate", 0.065,
          "The share allowed between 25% of unfished and the target."),
    _rate("protection_rate", "Protection harvest rate", 0.035,
          "The share allowed between 10% and 25% of unfished."),
    harvest_rule.constant_catch(4000, _CATCH, (0, 10_000, 250)),
    Number("policy_start", "Rule starts", 0,
           unit="", slider=None, valid=(0, LATEST_YEAR), whole=True, plain=True, lever=True,
           help="Until this year there is no rule."),
)
# fmt: on


@rule.stock("Advice on file", _CATCH, inflows=("advice_filed",))
def earlier_advice(advised_catch: Value) -> Value:
    """The advice a step ago."""
    return advised_catch


@rule.variable("This year's advice", _CATCH)
def yearly_advice(new_year: Flag, advised_catch: Value, earlier_advice: Value) -> Value:
    """The stock is assessed each January, and the advice stands all year."""
    return where(new_year, advised_catch, earlier_advice)


@rule.flow("Advice filed", f"{_CATCH}, each year")
def advice_filed(yearly_advice: Value, earlier_advice: Value, time_step: Value) -> Value:
    """It keeps this year's advice for the next step."""
    return (yearly_advice - earlier_advice) / time_step


@rule.variable("Catch that the rule allows", _CATCH)
def allowed(
    rule_applies: Flag, harvest_rule: str, capped_limit: Value, biomass: Value, time_step: Value
) -> Value:
    """The limit. With no rule in force, every fish there is."""
    unlimited = biomass / time_step
    return where(harvest_rule == "none", unlimited, where(rule_applies, capped_limit, unlimited))


SECTORS = (
    rule,
    harvest_rule.rule.adapted(
        {"fishable": "biomass", "wanted": "yearly_advice", "given": "capped_limit"}, catch=_CATCH
    ),
    luck.luck,
    imposed_sector(0, LATEST_YEAR, _CATCH),
)
SKETCH = harvest_rule.sketch(_CATCH, lambda run: run.settings["carrying_capacity"])


def without_a_rule(*settings: str) -> Remark:
    return idle(
        lambda run: run.settings["harvest_rule"] == "none",
        msg("Does nothing while there is no rule."),
        *settings,
    )


REMARKS = (
    without_a_rule(*(s.name for s in rule.settings if s.name != "harvest_rule"), "change_cap"),
    *harvest_rule.REMARKS,
    *luck.REMARKS,
)
