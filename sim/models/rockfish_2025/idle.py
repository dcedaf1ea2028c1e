"""Why a setting of the mixed fishery can do nothing in a run, where the run itself shows it."""

from sim.engine.ir.ops import Value
from sim.engine.result import Result
from sim.models.additions import luck as usual
from sim.models.rockfish_2025.luck import has_luck, leaves_room
from sim.models.rockfish_2025.species import SPECIES, WEAK
from sim.spec.display import Remark, idle
from sim.text.messages import msg

_WEAK_QUOTAS = tuple(f"{one.name}_quota" for one in WEAK)
_QUOTAS = ("quota", *_WEAK_QUOTAS)
# The levers that act on a catch in the year in which they move.
_AT_ONCE = (
    "bmsy", "trip_limit_effectiveness", "effort", "rebuilding_strictness", "avoidance",
    "closed_area", *_QUOTAS,
)  # fmt: skip
_NEXT_YEAR = ("mrt", "abc_interval")


def under_policy(run: Result, name: str) -> Value:
    """A series, in the years in which the levers act."""
    values: Value = run[name][0, run.years >= run.settings["policy_start"]]
    return values


def has_plan(run: Result) -> bool:
    return any(under_policy(run, f"{one.name}_rebuilding").any() for one in WEAK)


def _years_left(run: Result) -> float:
    return float(run.settings["end_year"] - run.settings["policy_start"])


def _no_plan(run: Result) -> str | None:
    if has_plan(run):
        return None
    return msg(
        "Does nothing, as no stock has a rebuilding plan from {year} on.",
        year=int(run.settings["policy_start"]),
    )


def _hindsight_throughout(until: str, sentence: str, *settings: str) -> Remark:
    return idle(lambda run: not leaves_room(run.settings, until), sentence, *settings)


_REAL_CLASSES = msg("Does nothing while the real year classes last to the end of the run.")
_TOO_LATE = msg("Does nothing, as the run ends before the policy can act; choose a later end year.")

REMARKS = (
    idle(lambda run: _years_left(run) < 0, _TOO_LATE, *_AT_ONCE),
    idle(lambda run: _years_left(run) < 1, _TOO_LATE, *_NEXT_YEAR),
    Remark(
        ("policy_start",),
        lambda run: (
            msg("The run ends before the policy can act; choose a later end year.")
            if _years_left(run) < 1
            else None
        ),
    ),
    idle(
        lambda run: not run["law"].any(),
        msg("Does nothing, as weak stocks are never protected in this run."),
        *("bmsy", "rebuilding_strictness", "avoidance", "closed_area", *_WEAK_QUOTAS),
        *("deepest_cut", "gear_cost", "closure_cost"),
    ),
    Remark(("rebuilding_strictness", "closed_area"), _no_plan, idle=True),
    idle(
        lambda run: run.settings["effort"] == 0,
        msg("Changes no catch while fishing effort is 0."),
        *(name for name in (*_AT_ONCE, "abc_interval") if name != "effort"),
    ),
    idle(
        lambda run: run.settings["trip_limit_effectiveness"] == 0,
        msg("Changes no catch while trip-limit effectiveness is 0, as limits are then ignored."),
        *("rebuilding_strictness", *_QUOTAS),
    ),
    idle(
        lambda run: run.settings["end_year"] < run.settings["limits_year"],
        msg("Changes no catch, as yellowtail's limit is never enforced in this run."),
        "quota",
    ),
    idle(
        lambda run: not under_policy(run, "choke").any(),
        msg("Does nothing here: even a full season would fill no limit that is enforced."),
        "trip_limit_effectiveness",
    ),
    idle(
        lambda run: run.settings["quota"] is None,
        msg("Does nothing while there is no quota."),
        "quota_mode",
    ),
    idle(
        lambda run: run.settings["end_year"] <= run.settings["year_classes_until"],
        _REAL_CLASSES,
        *(f"{one.name}_outlook" for one in SPECIES),
    ),
    _hindsight_throughout(
        "year_classes_until", _REAL_CLASSES, "recruitment_noise", "noise_correlation"
    ),
    _hindsight_throughout(
        "beliefs_until",
        msg("Does nothing while the real assessment errors last to the end of the run."),
        *("assessment_error", "assessment_bias"),
    ),
    *usual.REMARKS,
    idle(
        lambda run: not has_luck(run.settings),
        msg("Does nothing while hindsight leaves no year to chance."),
        "seed",
    ),
)
