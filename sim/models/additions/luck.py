"""Good and bad years for young fish, and assessments that are noisy, biased and late."""

from collections.abc import Mapping
from typing import Any

from sim.engine.declare import Sector
from sim.engine.ir.ops import Flag, Value, exp, sqrt, where, whole_part
from sim.engine.settings.kinds import OURS, Number
from sim.spec.display import Remark, idle
from sim.text.messages import msg

luck = Sector("Luck and error", OURS, aside=True)

# fmt: off
luck.add(
    Number("recruitment_noise", "Good and bad years", 0,
           unit="s.d. of log", slider=(0, 1, 0.05), valid=(0, 1.5), percent=True,
           help="How much the young vary from year to year; 0.4 is about 40%. The mean is kept."),
    Number("noise_correlation", "Runs of good or bad years", 0.5,
           unit="correlation", slider=(0, 0.95, 0.05), valid=(-0.99, 0.99), percent=True,
           help="How far one year's luck carries into the next."),
    Number("assessment_error", "Assessment error", 0,
           unit="s.d. of log", slider=(0, 0.6, 0.05), valid=(0, 1.5), percent=True,
           help="How far an assessment misses by chance; 0.2 is about 20%."),
    Number("assessment_bias", "Assessment bias", 1,
           unit="× the truth", slider=(0.5, 2, 0.05), valid=(0.1, 10), percent=True,
           help="Above 1, every assessment finds more fish than there are."),
    Number("assessment_lag", "Assessment lag", 0,
           unit="years", slider=(0, 8, 0.5), valid=(0, 30),
           help="How old the data behind an assessment are."),
)
luck.chance("recruitment_draw", "The year's luck", "A standard normal draw for each year.",
            yearly_normal=True)
luck.chance("assessment_draw", "The assessment's luck", "A standard normal draw for each year.",
            yearly_normal=True)
# fmt: on


@luck.variable("New year", "yes or no")
def new_year(year: Value, time_step: Value) -> Flag:
    """Whether this step is 1 January."""
    return year - whole_part(year + time_step / 2) < time_step / 2


@luck.stock("Earlier conditions", "index", inflows=("conditions_change",), floor=None)
def earlier_conditions() -> float:
    """Conditions for young fish a step ago; 0 is ordinary."""
    return 0


@luck.variable("Conditions for the young", "index")
def conditions(
    new_year: Flag, noise_correlation: Value, earlier_conditions: Value, recruitment_draw: Value
) -> Value:
    """Each year keeps part of the last one's conditions, and adds luck of its own."""
    fresh = sqrt(1 - noise_correlation**2) * recruitment_draw
    return where(new_year, noise_correlation * earlier_conditions + fresh, earlier_conditions)


@luck.flow("Change in conditions", "index, each year")
def conditions_change(conditions: Value, earlier_conditions: Value, time_step: Value) -> Value:
    """It keeps today's conditions for the next step."""
    return (conditions - earlier_conditions) / time_step


@luck.variable("Good or bad year", "index")
def good_year(recruitment_noise: Value, conditions: Value) -> Value:
    """What luck multiplies the young by. Its mean is 1."""
    return exp(recruitment_noise * conditions - recruitment_noise**2 / 2)


@luck.delayed("Status in the data", "share", of="stock_status", by="assessment_lag")
def past_status(stock_status: Value) -> Value:
    """The stock as it was when the assessment's data were gathered."""
    return stock_status


@luck.variable("Assessed ÷ true stock", "index")
def misreading(
    past_status: Value,
    stock_status: Value,
    assessment_bias: Value,
    assessment_error: Value,
    assessment_draw: Value,
) -> Value:
    """What lag, bias and error together multiply the stock by, in managers' eyes."""
    chance = exp(assessment_error * assessment_draw - assessment_error**2 / 2)
    return (past_status + 1e-12) / (stock_status + 1e-12) * assessment_bias * chance


def has_luck(settings: Mapping[str, Any]) -> bool:
    return bool(settings["recruitment_noise"] or settings["assessment_error"])


ASSESSMENT = ("assessment_error", "assessment_bias", "assessment_lag")
REMARKS: tuple[Remark, ...] = (
    idle(
        lambda run: not run.settings["recruitment_noise"],
        msg("Does nothing while there are no good and bad years."),
        "noise_correlation",
    ),
    idle(
        lambda run: not has_luck(run.settings),
        msg("Does nothing while the model has no chance in it."),
        "seed",
    ),
)
