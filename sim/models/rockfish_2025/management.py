"""Assessments, catch limits and the plans that rebuild a weak stock."""

from sim.engine.declare import Sector
from sim.engine.ir.ops import Flag, Value, is_set, maximum, minimum, where
from sim.engine.settings.kinds import OURS, Choice, Number
from sim.models.rockfish import shared
from sim.models.rockfish_2025.species import (
    CANARY,
    FITTED,
    OUR_MODEL,
    SPECIES,
    START_YEAR,
    WEAK,
    WIDOW,
)

# A date for something that never happens, in a run that ends by then.
NEVER = 2100

rule = Sector("Management", OUR_MODEL)
each = Sector("Management", OUR_MODEL)
plans = Sector("Weak stocks", OUR_MODEL)
each_weak = Sector("Weak stocks", OUR_MODEL)

# fmt: off
rule.add(
    Number("bmsy", "Biomass target (BMSY)", 0.4,
           unit="of unfished", slider=(0.2, 0.6, 0.01), valid=(0.01, 1), percent=True,
           lever=True, policy=True, source=shared.PAPER_2003,
           help="Above this, fishing is normal and rebuilding ends."),
    Number("abc_interval", "ABC interval", 3,
           unit="years", slider=(1, 10, 1), valid=(1, 50), whole=True, lever=True, policy=True,
           source=shared.PAPER_2003, help="Years between the assessments that set the limits."),
    Number("quota", "Quota", None,
           unit="t a year", slider=(0, 12_000, 250), valid=(0, 100_000), optional=True,
           lever=True, policy=True,
           help="A ceiling on yellowtail's catch limit; far right is no quota."),
    Number("policy_start", "Policy starts", START_YEAR,
           unit="", slider=None, valid=(START_YEAR, NEVER), whole=True, plain=True, lever=True,
           help="Until this year the levers stay at the baseline."),
    Choice("quota_mode", "What a quota does", "cap",
           options={"cap": "Caps the rule's limit", "fixed": "Replaces the rule"},
           help="A quota can hold the assessed limit down, or be the limit whatever the stock."),
    Number("limits_year", "Yellowtail's limit is enforced from", 1984,
           unit="", slider=None, valid=(START_YEAR, NEVER), whole=True, plain=True,
           source=shared.PAPER_2007,
           help="Hindsight: the real date of trip limits. Until then the limit stops nobody."),
)
rule.constant("lax_share", "Rate allowed before the law", 0.65 / 0.35, "index",
              "Against the normal rate, which leaves half of a recruit's spawning. This leaves "
              "35%.")
plans.add(
    Number("rebuilding_strictness", "Rebuilding strictness", 0.92,
           unit="of the limit", slider=(0, 1, 0.01), valid=(0, 1), percent=True,
           lever=True, policy=True, source=FITTED,
           help="Share of an overfished stock's limit that is withheld."),
    Number("deepest_cut", "Deepest cut in a year", 0.57,
           unit="of the limit", slider=(0.2, 1, 0.01), valid=(0, 1), percent=True, source=FITTED,
           help="The most by which widow's or canary's limit can fall from one year to the next."),
    Number("law_year", "Weak stocks are protected from", 2000,
           unit="", slider=None, valid=(START_YEAR, NEVER), whole=True, plain=True,
           source="The year in which canary was declared overfished",
           help="Hindsight: the real date. It brings widow's and canary's limits, selective gear "
                "and a more careful rule for all three. 2100 is never."),
    *(
        Number(f"{one.name}_quota", f"{one.title} quota", None,
               unit="t a year", slider=slider, valid=(0, 100_000), optional=True,
               lever=True, policy=True, source=OURS,
               help=f"Replaces the rule's limit for {one.name}. Far right is none: the rule then "
                    "sets the limit, which may be lower than the slider's values.")
        for one, slider in ((WIDOW, (0, 15_000, 250)), (CANARY, (0, 1200, 25)))
    ),
)
plans.constant("overfished_share", "Overfished line", 0.625, "share",
               "A plan begins below this share of the target: 25% of unfished, if that is 40%.")
# fmt: on

rule.stock("Years since assessment", "years", inflows=("time_passing",), outflows=("clock_reset",))(
    shared.assessment_age
)
rule.flow("Time passing", "years a year")(shared.time_passing)
rule.variable("Assessment due", "yes or no")(shared.assessment_due)
rule.flow("Clock reset", "years a year")(shared.clock_reset)


@plans.variable("Law in force", "yes or no")
def law(year: Value, law_year: Value) -> Flag:
    """Whether the weak stocks are protected yet."""
    return year >= law_year


@each.stock("{Fish} as assessed", "share", inflows=("fish_reassessment",))
def fish_assessed(fish_first_adults: Value) -> Value:
    """The status that managers believe {fish} to have, until the next assessment."""
    return fish_first_adults


@each.flow("{Fish} reassessment", "share a year")
def fish_reassessment(
    assessment_due: Flag,
    fish_misreading: Value,
    fish_status: Value,
    fish_assessed: Value,
    time_step: Value,
) -> Value:
    """An assessment replaces the old figure, and is acted on from the next year."""
    return where(assessment_due, (fish_misreading * fish_status - fish_assessed) / time_step, 0)


@each.variable("Normal {fish} limit", "t a year")
def fish_normal(fish_turnover: Value, fish_assessed: Value, fish_virgin: Value) -> Value:
    """The catch at the normal rate, from the stock that managers believe there is."""
    return fish_turnover * fish_assessed * fish_virgin


@each.variable("Rate allowed on {fish}", "index")
def fish_share(law: Flag, fish_assessed: Value, bmsy: Value, lax_share: Value) -> Value:
    """Against the normal rate. Under the law it falls with the stock, below the target."""
    return where(law, minimum(1, fish_assessed / bmsy), lax_share)


@rule.variable("Limit by the rule", "t a year")
def rule_abc(yellowtail_normal: Value, yellowtail_share: Value) -> Value:
    """Yellowtail's catch limit before any quota."""
    return yellowtail_normal * yellowtail_share


@rule.variable("Catch limit (ABC)", "t a year")
def abc(rule_abc: Value, quota: Value, quota_mode: str) -> Value:
    """Yellowtail's limit: the rule's, unless a quota overrides it."""
    return where(is_set(quota) & (quota_mode == "fixed"), quota, minimum(rule_abc, quota))


@each_weak.variable("{Fish} rebuilding", "yes or no")
def fish_rebuilding(
    law: Flag,
    fish_assessed: Value,
    bmsy: Value,
    fish_was_rebuilding: Value,
    overfished_share: Value,
) -> Flag:
    """A plan begins when {fish} is assessed as overfished, and ends at the target."""
    return law & (fish_assessed < bmsy * where(fish_was_rebuilding > 0.5, 1, overfished_share))


@each_weak.stock("{Fish} rebuilding last year", "index", inflows=("fish_plan_change",))
def fish_was_rebuilding() -> float:
    """1 if {fish} had a rebuilding plan a year ago, and otherwise 0."""
    return 0


@each_weak.flow("Change in {fish}'s plan", "index, each year")
def fish_plan_change(fish_rebuilding: Flag, fish_was_rebuilding: Value, time_step: Value) -> Value:
    """It keeps this year's plan in mind for the next."""
    return (where(fish_rebuilding, 1, 0) - fish_was_rebuilding) / time_step


@each_weak.variable("Advised {fish} limit", "t a year")
def fish_advice(
    fish_normal: Value, fish_rebuilding: Flag, rebuilding_strictness: Value, fish_share: Value
) -> Value:
    """What the rule allows, or under a plan what is not withheld."""
    return fish_normal * where(fish_rebuilding, 1 - rebuilding_strictness, fish_share)


@each_weak.variable("{Fish} limit", "t a year")
def fish_limit(
    fish_advice: Value, deepest_cut: Value, fish_last_limit: Value, fish_quota: Value
) -> Value:
    """The advice, except that a deep cut takes some years. A quota for {fish} replaces it."""
    by_rule = maximum(fish_advice, (1 - deepest_cut) * fish_last_limit)
    return where(is_set(fish_quota), fish_quota, by_rule)


@each_weak.stock("Last year's {fish} limit", "t a year", inflows=("fish_limit_change",))
def fish_last_limit() -> float:
    """The limit from which this year's cut is measured."""
    return 0


@each_weak.flow("Change in {fish}'s limit", "t a year, each year")
def fish_limit_change(fish_limit: Value, fish_last_limit: Value, time_step: Value) -> Value:
    """It keeps this year's limit in mind for the next."""
    return (fish_limit - fish_last_limit) / time_step


SECTORS = (
    rule,
    *(one.own(each) for one in SPECIES),
    plans,
    *(one.own(each_weak) for one in WEAK),
)
