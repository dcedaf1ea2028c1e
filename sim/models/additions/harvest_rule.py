"""The choice of harvest rule, and the cap on its yearly change."""

from collections.abc import Callable

import numpy as np

from sim.engine.declare import Sector
from sim.engine.ir.ops import Flag, Value, divide, is_set, maximum, minimum, where, whole_part
from sim.engine.result import Result
from sim.engine.settings.kinds import OURS, Choice, Number
from sim.spec.display import Remark, Sketch, idle
from sim.text.messages import msg
from sim.text.units import unit_of

GROUP = "Harvest rule"
OVERFISHED = 0.25
CLOSED = 0.10
RULES = {
    "steps": "The rockfish papers' steps",
    "ramp": "The 40-10 ramp",
    "constant_rate": "A constant rate",
    "constant_catch": "A constant catch",
}
_STEPS = "Wakeland and others (2003) for the steps; the other rules are ours"

# A model supplies `fishable` (its stock), `wanted` (its limit before the cap) and `given` (after).
rule = Sector(GROUP, OURS, aside=True)

# fmt: off
rule.constant("overfished_level", "Overfished level", OVERFISHED, "share",
              "At or below this status the steps drop to the protection rate.", _STEPS)
rule.constant("closure_level", "Closure level", CLOSED, "share",
              "At or below this status the steps and the ramp advise no catch.", _STEPS)
rule.add(
    Number("change_cap", "Cap on yearly change", None,
           unit="of the limit", slider=(0.05, 0.5, 0.05), valid=(0, 0.95), percent=True,
           optional=True, lever=True, policy=True,
           help="The most that the limit may move in a year; far right is no cap."),
)
# fmt: on


def choice(default: str, options: dict[str, str]) -> Choice:
    return Choice(
        "harvest_rule", "Rule", default, options=options, lever=True, source=OURS,
        help="How an assessment becomes a catch limit. The ramp lowers the limit in a straight "
             "line, from the normal rate at the target to nothing at 10% of unfished.",
    )  # fmt: skip


def constant_catch(default: float, unit: str, slider: tuple[float, float, float]) -> Number:
    return Number(
        "constant_catch", "Constant catch", default,
        unit=unit, slider=slider, valid=(0, 1e12), lever=True, source=OURS,
        help="The limit under a constant catch, whatever the stock.",
    )  # fmt: skip


@rule.variable("Biomass target in force", "share", _STEPS)
def target_status(bmsy: Value) -> Value:
    """The status above which the rule allows normal fishing."""
    return bmsy


@rule.variable("Your rule applies", "yes or no")
def rule_applies(year: Value, policy_start: Value) -> Flag:
    """Whether the policy has started."""
    return year >= policy_start


@rule.variable("Status as assessed", "share")
def seen_status(stock_status: Value, misreading: Value) -> Value:
    """What an assessment would find if it were made now."""
    return stock_status * misreading


@rule.variable("Rate by the steps", "a year", _STEPS)
def stepped_rate(
    seen_status: Value,
    target_status: Value,
    overfished_level: Value,
    closure_level: Value,
    normal_rate: Value,
    precautionary_rate: Value,
    protection_rate: Value,
) -> Value:
    """It falls in steps as the stock does."""
    low = where(seen_status > closure_level, protection_rate, 0)
    below_target = where(seen_status > overfished_level, precautionary_rate, low)
    return where(seen_status > target_status, normal_rate, below_target)


@rule.variable("Rate by the ramp", "a year")
def ramped_rate(
    seen_status: Value, target_status: Value, closure_level: Value, normal_rate: Value
) -> Value:
    """Below the target, the catch that this gives falls in a straight line to nothing."""
    along = divide(seen_status - closure_level, target_status - closure_level, 0)
    reduced = along * target_status / maximum(seen_status, closure_level)
    below_target = where(seen_status > closure_level, normal_rate * reduced, 0)
    return where(seen_status > target_status, normal_rate, below_target)


@rule.variable("Harvest rate by the rule", "a year", _STEPS)
def advised_rate(
    rule_applies: Flag,
    harvest_rule: str,
    stepped_rate: Value,
    ramped_rate: Value,
    normal_rate: Value,
) -> Value:
    """The share of the fishable stock that may be caught."""
    other = where(rule_applies & (harvest_rule == "constant_rate"), normal_rate, stepped_rate)
    return where(rule_applies & (harvest_rule == "ramp"), ramped_rate, other)


@rule.variable("Advised catch", "{catch}", _STEPS)
def advised_catch(
    rule_applies: Flag,
    harvest_rule: str,
    constant_catch: Value,
    fishable: Value,
    misreading: Value,
    advised_rate: Value,
) -> Value:
    """What an assessment would advise if it were made now."""
    by_rate = fishable * misreading * advised_rate
    return where(rule_applies & (harvest_rule == "constant_catch"), constant_catch, by_rate)


@rule.variable("Limit within the cap", "{catch}")
def capped_limit(wanted: Value, last_limit: Value, change_cap: Value) -> Value:
    """The rule's limit, kept near last year's. One that has all but vanished can still return."""
    share = minimum(change_cap, 1)
    highest = last_limit + share * maximum(last_limit, wanted / 10)
    kept = minimum(maximum(wanted, last_limit * (1 - share)), highest)
    return where(is_set(change_cap), kept, wanted)


@rule.stock("Last year's limit", "{catch}", inflows=("limit_filed",))
def last_limit(wanted: Value) -> Value:
    """The limit at the end of last year."""
    return wanted


@rule.flow("Limit filed", "{catch}, each year")
def limit_filed(year: Value, time_step: Value, given: Value, last_limit: Value) -> Value:
    """The year's last step replaces last year's limit with this year's."""
    is_last = whole_part(year + 1.5 * time_step) > whole_part(year + time_step / 2)
    return where(is_last, (given - last_limit) / time_step, 0)


def sketch(unit: str, unfished: Callable[[Result], float]) -> Sketch:
    """The limit against the stock, from the rule's own equations."""

    def curve(run: Result) -> tuple[Value, Value]:
        status, applies, one = np.linspace(0, 1, 401), np.array(True), np.array(1.0)
        chosen, target, normal = (run.settings[n] for n in ("harvest_rule", "bmsy", "normal_rate"))
        lower = (run.settings[f"{step}_rate"] for step in ("precautionary", "protection"))
        overfished, closed = np.array(OVERFISHED), np.array(CLOSED)
        steps = stepped_rate(status, target, overfished, closed, normal, *lower)
        rate = advised_rate(
            applies, chosen, steps, ramped_rate(status, target, closed, normal), normal
        )
        constant, fishable = run.settings["constant_catch"], status * unfished(run)
        limit = advised_catch(applies, chosen, constant, fishable, one, rate)
        return (100 * status, limit) if chosen in RULES else (status[:0], status[:0])

    y_title = msg("limit, {unit}", unit=unit_of(unit))
    return Sketch(GROUP, msg("assessed stock, % of unfished"), y_title, curve)


def _idle_under(rules: tuple[str, ...], sentence: str, *settings: str) -> Remark:
    return idle(lambda run: run.settings["harvest_rule"] in rules, sentence, *settings)


REMARKS = (
    _idle_under(
        ("steps", "ramp", "constant_rate"),
        msg("Does nothing while the rule is not a constant catch."),
        "constant_catch",
    ),
    _idle_under(
        ("ramp", "constant_rate", "constant_catch"),
        msg("Does nothing while the rule has no steps."),
        "precautionary_rate",
        "protection_rate",
    ),
    _idle_under(
        ("constant_rate", "constant_catch"),
        msg("Does nothing while the rule has no target."),
        "bmsy",
    ),
    _idle_under(
        ("constant_catch",), msg("Does nothing while the catch is constant."), "normal_rate"
    ),
)
