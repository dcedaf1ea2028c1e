"""What to say beside the flounder's controls."""

from sim.engine.result import Result
from sim.models.flounder import record
from sim.models.flounder.provenance import FIRST_YEAR, MONTHS
from sim.models.flounder.vessels import CLASSES, feature_names
from sim.spec.display import Remark, idle
from sim.text.messages import msg, plural

_PRINTED_CURVE = ("ricker_alpha", "ricker_beta", "recruit_variance")


def _unless(name: str, values: tuple[str, ...], sentence: str, *settings: str) -> Remark:
    return idle(lambda run: run.settings[name] not in values, sentence, *settings)


def _unused(number: int) -> Remark:
    def has_none(run: Result) -> bool:
        planned = any(row[2] == number for row in run.settings["vessels_by_year"])
        return not planned and not run.settings[f"class_{number}_vessels"]

    features = feature_names(number)
    return idle(has_none, msg("Does nothing while there are no vessels of this class."), *features)


def _start(run: Result) -> int:
    """The first year in which the levers act."""
    copied = run.settings["from_assessment"]
    return int(max(run.settings["policy_start"], record.NOW if copied else FIRST_YEAR))


def _waits_for_the_record(run: Result) -> str | None:
    if run.settings["policy_start"] >= _start(run):
        return None
    return msg("No lever acts before {year} while the run follows the record.", year=record.NOW)


def _fleet(run: Result) -> str | None:
    settings = run.settings
    planned = [year for year, _, number in settings["vessels_by_year"] if number == 1]
    if settings["fleet_rule"] == "open_access":
        return msg(
            "The fleet of {year}. After that, boats enter and leave with profit.", year=_start(run)
        )
    if settings["fleet_rule"] == "follow_stock":
        return msg(
            "The fleet at a stock of {tonnes:,.0f} t; the rule moves it.",
            tonnes=settings["rule_biomass"],
        )
    if planned:
        return msg("Holds until Vessels by year takes over in {year}.", year=planned[0])
    return None


def _quota(run: Result) -> str | None:
    quota, planned = run.settings["quota"], run.settings["quota_by_year"]
    if planned:
        return msg("Holds until Quota by year takes over in {year}.", year=planned[0][0])
    acting = run.years >= _start(run)
    if not quota or not acting.any():
        return None
    season = MONTHS - sum(change == -1 for _, change in run.settings["season_by_month"])
    closed, most = (
        int((run["open_months"][0, acting] < season).sum()),
        run["harvest"][0, acting].max(),
    )
    if not closed:
        return msg("It never closes the fishery: the largest catch is {most:,.0f} t.", most=most)
    return plural(
        "It closes the fishery in {closed} of {count} year; the catch reaches {most:,.0f} t.",
        "It closes the fishery in {closed} of {count} years; the catch reaches {most:,.0f} t.",
        int(acting.sum()),
        closed=closed,
        most=most,
    )


# fmt: off
REMARKS = (
    idle(lambda run: any(year <= _start(run) and number == 1
                         for year, _, number in run.settings["vessels_by_year"]),
         msg("Does nothing while Vessels by year covers every year of the policy."), "vessels"),
    idle(lambda run: any(year <= _start(run) for year, _ in run.settings["quota_by_year"]),
         msg("Does nothing while Quota by year covers every year of the policy."), "quota"),
    Remark(("policy_start",), _waits_for_the_record),
    idle(lambda run: not run.settings["from_assessment"],
         msg("Does nothing while the run does not follow the record."), "recruit_share"),
    Remark(("vessels",), _fleet),
    Remark(("quota",), _quota),
    _unless("fleet_rule", ("follow_stock",),
            msg("Does nothing while the fleet does not follow the stock."),
            "rule_biomass", "rule_slope", "fleet_ceiling"),
    _unless("fleet_rule", ("open_access",), msg("Does nothing while access is not open."),
            "entry_rate"),
    _unless("recruitment", ("fixed",), msg("Does nothing while recruits follow the stock."),
            "fixed_recruits", "recruits_by_year"),
    _unless("recruitment", ("ricker", "random"), msg("Does nothing while recruits are given."),
            *_PRINTED_CURVE, "recruit_curve", "gamma", "recruit_share"),
    _unless("recruitment", ("random",), msg("Does nothing while recruits have no luck in them."),
            "recruit_variance", "seed"),
    _unless("recruit_curve", ("printed",), msg("Does nothing while a fitted curve is in force."),
            *_PRINTED_CURVE),
    _unless("recruit_curve", ("set_gamma",), msg("Does nothing while another curve is in force."),
            "gamma"),
    *(_unused(number) for number in CLASSES if number > 1),
)
# fmt: on
