"""What to say beside a rockfish lever when its effect may be a surprise."""

from sim.engine.result import Result
from sim.models.additions import harvest_rule, luck
from sim.spec.display import Remark, idle
from sim.text.messages import msg


def _in_force(run: Result) -> slice:
    return slice(int(run.years.searchsorted(run.settings["policy_start"])), None)


def _quota_is_no_catch(run: Result) -> str | None:
    quota, steps = run.settings["quota"], _in_force(run)
    harvest = run["harvest"][0, steps]
    if quota is None or harvest.size == 0:
        return None
    if run.settings["quota_mode"] == "cap" and run["capped_limit"][0, steps].max() <= quota:
        return msg("This quota never binds: the rule's own limit is always lower.")
    over = harvest >= quota + 1
    if not over.any():
        return None
    return msg(
        "A limit is not a catch: limits are imperfectly kept, and the fleet still lands "
        "{tonnes:,.0f} t a year in {year}.",
        tonnes=harvest[over][0],
        year=int(run.years[steps][over][0]),
    )


def _target_between_assessments(run: Result) -> str | None:
    target, steps = run.settings["bmsy"], _in_force(run)
    found = run["seen_status"][0, steps][run["assessment_due"][0, steps] > 0]
    if target == 0.4 or found.size == 0 or run.settings["harvest_rule"] != "steps":
        return None
    below, above = found[found <= target], found[found > target]
    if below.size == 0:
        return msg(
            "Any target below {high:.3f} gives this same run, as no assessment finds the stock "
            "there.",
            high=above.min(),
        )
    if above.size == 0:
        return msg(
            "Any target above {low:.3f} gives this same run, as no assessment finds the stock "
            "there.",
            low=below.max(),
        )
    if above.min() - below.max() > 0.01:
        return msg(
            "Any target between {low:.3f} and {high:.3f} gives this same run, as no assessment "
            "finds the stock there.",
            low=below.max(),
            high=above.min(),
        )
    return None


def _policy_timing(run: Result) -> str | None:
    start = run.settings["policy_start"]
    if start >= run.settings["end_year"]:
        return msg("The run ends before the policy can act; choose a later end year.")
    return None


def _rule_replaced(run: Result) -> bool:
    return run.settings["quota"] is not None and run.settings["quota_mode"] == "fixed"


_RULE = (
    "bmsy",
    "abc_interval",
    "normal_rate",
    "precautionary_rate",
    "protection_rate",
    "harvest_rule",
    "constant_catch",
    "change_cap",
    *luck.ASSESSMENT,
)

SHARED = (
    idle(_rule_replaced, msg("Does nothing while a fixed quota replaces the rule."), *_RULE),
    idle(
        lambda run: run.settings["quota"] is None,
        msg("Does nothing while there is no quota."),
        "quota_mode",
    ),
    idle(
        lambda run: not run.settings["from_assessment"],
        msg("Does nothing while that is off."),
        "assessed_status",
    ),
    *luck.REMARKS,
    *harvest_rule.REMARKS,
    Remark(("quota",), _quota_is_no_catch),
    Remark(("bmsy",), _target_between_assessments),
    Remark(("policy_start",), _policy_timing),
)
ONLY_2003 = (
    idle(
        lambda run: not run.settings["fleet_reduction"],
        msg("Does nothing while fleet reduction is off."),
        "mrt",
    ),
    idle(
        lambda run: not run.settings["fishing"],
        msg("Does nothing while fishing is off."),
        *("trip_limit_effectiveness", "effort", "bycatch", "price", "operating_cost_share"),
    ),
    Remark(
        ("bmsy", "abc_interval", "quota"),
        lambda run: (
            msg("The limit does not touch the catch while trip limits hold nothing back.")
            if run.settings["trip_limit_effectiveness"] == 0
            else None
        ),
    ),
)
ONLY_2007 = (
    Remark(
        ("effort",),
        lambda run: (
            msg("The fleet takes every adult fish in some years; our guard stops the catch there.")
            if (run["harvest"] >= run["catchable"]).any() and run.settings["effort"] > 1
            else None
        ),
    ),
)
