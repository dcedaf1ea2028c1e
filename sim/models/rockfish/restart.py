"""Our addition: a projection that starts from the latest assessed status."""

from sim.data.rockfish import SHARE_OF_UNFISHED
from sim.engine.declare import Sector
from sim.engine.ir.ops import Flag, Value, at_most, divide, where
from sim.engine.settings.kinds import OURS, Number, Switch

LATEST = max(SHARE_OF_UNFISHED)

restart = Sector("Latest assessment", OURS, aside=True)

# fmt: off
restart.constant("assessment_year", "Year of the latest assessment", LATEST, "year",
                 "The year to which the assessed status belongs.")
restart.add(
    Switch("from_assessment", f"Start again from the {LATEST} assessment", False,
           help=f"On 1 January {LATEST} the stock is set to its assessed status, and the young in "
                "proportion. The fleet and the seabed stay as the model has them."),
    Number("assessed_status", f"Status in {LATEST}", SHARE_OF_UNFISHED[LATEST],
           unit="of unfished", slider=(0.2, 1, 0.01), valid=(0.01, 1.5), percent=True,
           source="Oken and others (2025)", help="Its 95% interval is 0.49 to 0.76."),
)
# fmt: on


@restart.variable("Restart due", "yes or no")
def restart_due(
    from_assessment: Flag, year: Value, assessment_year: Value, time_step: Value
) -> Flag:
    """Whether this is the last step before the assessed year."""
    near = (year > assessment_year - 1.5 * time_step) & (year < assessment_year - time_step / 2)
    return from_assessment & near


@restart.flow("Adults set by the assessment", "fish a year")
def adult_correction(
    restart_due: Flag,
    assessed_status: Value,
    unfished_mature: Value,
    mature: Value,
    maturing: Value,
    natural_deaths: Value,
    fishing_deaths: Value,
    time_step: Value,
) -> Value:
    """The adults that have to be added or removed to reach the assessed status."""
    gap = (assessed_status * unfished_mature - mature) / time_step
    return where(restart_due, gap - maturing + natural_deaths + fishing_deaths, 0)


@restart.flow("Young set by the assessment", "fish a year")
def young_correction(
    restart_due: Flag,
    assessed_status: Value,
    unfished_mature: Value,
    mature: Value,
    juveniles: Value,
    births: Value,
    maturing: Value,
    juvenile_deaths: Value,
    time_step: Value,
) -> Value:
    """The young keep their proportion to the adults."""
    wanted = assessed_status * unfished_mature * divide(at_most(juveniles, 5 * mature), mature, 1)
    gap = (wanted - juveniles) / time_step
    return where(restart_due, gap - births + maturing + juvenile_deaths, 0)
