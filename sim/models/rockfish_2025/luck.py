"""Luck in breeding and error in assessments: as they really were, and by chance."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from sim.engine.declare import Sector
from sim.engine.ir.ops import Flag, Lookup, Value, exp, sqrt, where
from sim.engine.settings.curves import Curve
from sim.engine.settings.kinds import Number
from sim.models.additions.luck import luck as usual
from sim.models.rockfish_2025.species import (
    LAST_KNOWN,
    OUR_CHOICE,
    OUR_MODEL,
    SPECIES,
    START_YEAR,
    WEAK,
)

_DERIVED = "Derived by us from the assessments"
_YEARS = (START_YEAR - 1, LAST_KNOWN)

known = Sector("Hindsight", OUR_MODEL, aside=True)
each_known = Sector("Hindsight", OUR_MODEL, aside=True)
weak_known = Sector("Hindsight", OUR_MODEL, aside=True)
chance = Sector(usual.name, OUR_CHOICE, aside=True)
each = Sector(usual.name, OUR_CHOICE, aside=True)

# fmt: off
known.add(
    Number("year_classes_until", "Real year classes until", LAST_KNOWN,
           unit="", slider=None, valid=_YEARS, whole=True, plain=True, source=OUR_CHOICE,
           help="Hindsight: until this year breeding is as good or bad as it really was. After "
                "it, breeding is average, with any luck. 1979 is never."),
    Number("beliefs_until", "Real assessment errors until", LAST_KNOWN,
           unit="", slider=None, valid=_YEARS, whole=True, plain=True, source=OUR_CHOICE,
           help="Hindsight: until this year widow and canary are misjudged as they really were. "
                "After it, assessments are exact, but for any error that is set. 1979 is never."),
    *(
        Curve(f"{one.name}_year_classes", f"Real {one.name} year classes",
              tuple(one.year_classes.items()), source=_DERIVED,
              x_label="Year", y_label="Recruits (1 is average)", valid=(0, 10),
              help="Hindsight: each year's recruits, against those expected from the stock.")
        for one in SPECIES
    ),
    *(
        Curve(f"{one.name}_beliefs", f"Real errors in assessing {one.name}",
              tuple(one.beliefs.items()), source=_DERIVED,
              x_label="Year", y_label="Believed ÷ latest estimate", valid=(0.1, 10),
              help="Hindsight: the status believed at the time, against today's estimate of it.")
        for one in WEAK
    ),
)
known.constant("yellowtail_belief", "Real error in assessing yellowtail", 1, "index",
               "The real assessments of yellowtail are taken to have been exact.")

chance.add(
    *(replace(one, source=OUR_CHOICE) for one in usual.settings if one.name != "assessment_lag"),
    Number("luck_from", "Luck joins hindsight from", START_YEAR,
           unit="", slider=None, valid=(START_YEAR, LAST_KNOWN + 1), whole=True, plain=True,
           help="From this year any luck, error and bias come on top of the real year classes and "
                f"errors. {LAST_KNOWN + 1} leaves the past as it was in every future."),
    *(
        Number(f"{one.name}_outlook", f"{one.title} breeding after the record", 1,
               unit="× normal", slider=(0.5, 1.5, 0.05), valid=(0, 3), percent=True,
               help=f"Below 1, {one.name} breed worse for good once the real year classes end.")
        for one in SPECIES
    ),
)
each.chance("fish_recruitment_draw", "{Fish}'s luck in breeding",
            "A standard normal draw for each year.", yearly_normal=True)
each.chance("fish_assessment_draw", "Luck in assessing {fish}",
            "A standard normal draw for each year.", yearly_normal=True)
# fmt: on


@known.variable("Real year classes in use", "yes or no")
def classes_known(year: Value, year_classes_until: Value) -> Flag:
    """Whether this year's breeding comes from hindsight."""
    return year <= year_classes_until


@known.variable("Real assessment errors in use", "yes or no")
def beliefs_known(year: Value, beliefs_until: Value) -> Flag:
    """Whether the errors of this year's assessments come from hindsight."""
    return year <= beliefs_until


@chance.variable("Luck joins hindsight", "yes or no")
def luck_added(year: Value, luck_from: Value) -> Flag:
    """Whether chance acts this year even where there is hindsight."""
    return year >= luck_from


@each_known.variable("{Fish} year class", "index")
def fish_year_class(
    classes_known: Flag,
    fish_year_classes: Lookup,
    year: Value,
    fish_outlook: Value,
    luck_added: Flag,
    fish_good_year: Value,
) -> Value:
    """What the young are multiplied by: the real figure, from hindsight, and any luck."""
    expected = where(classes_known, fish_year_classes(year), fish_outlook)
    return expected * where(classes_known & ~luck_added, 1, fish_good_year)


@weak_known.variable("Real error in assessing {fish}", "index")
def fish_belief(beliefs_known: Flag, fish_beliefs: Lookup, year: Value) -> Value:
    """Hindsight: the status that was believed at the time, divided by today's estimate of it."""
    return where(beliefs_known, fish_beliefs(year), 1)


@each.stock("Earlier conditions for {fish}", "index", inflows=("fish_drift",), floor=None)
def fish_earlier_conditions() -> float:
    """Conditions for young {fish} a year ago; 0 is ordinary."""
    return 0


@each.variable("Conditions for young {fish}", "index")
def fish_conditions(
    noise_correlation: Value, fish_earlier_conditions: Value, fish_recruitment_draw: Value
) -> Value:
    """Each year keeps part of the last one's conditions, and adds luck of its own."""
    fresh = sqrt(1 - noise_correlation * noise_correlation) * fish_recruitment_draw
    return noise_correlation * fish_earlier_conditions + fresh


@each.flow("Change in conditions for {fish}", "index, each year")
def fish_drift(fish_conditions: Value, fish_earlier_conditions: Value, time_step: Value) -> Value:
    """It keeps this year's conditions for the next."""
    return (fish_conditions - fish_earlier_conditions) / time_step


@each.variable("Good or bad year for {fish}", "index")
def fish_good_year(recruitment_noise: Value, fish_conditions: Value) -> Value:
    """What luck multiplies the young by. Its mean is 1."""
    return exp(recruitment_noise * (fish_conditions - recruitment_noise / 2))


@each.variable("Assessed ÷ true {fish}", "index")
def fish_misreading(
    beliefs_known: Flag,
    luck_added: Flag,
    fish_belief: Value,
    assessment_bias: Value,
    assessment_error: Value,
    fish_assessment_draw: Value,
) -> Value:
    """What an assessment multiplies the stock by: the real error, and any bias and chance."""
    miss = exp(assessment_error * (fish_assessment_draw - assessment_error / 2))
    return fish_belief * where(beliefs_known & ~luck_added, 1, assessment_bias * miss)


def leaves_room(settings: Mapping[str, Any], until: str) -> bool:
    """Whether chance can act in some year, beside the hindsight that lasts to that setting."""
    return bool(settings["end_year"] >= min(settings["luck_from"], settings[until] + 1))


def has_luck(settings: Mapping[str, Any]) -> bool:
    return bool(
        (settings["recruitment_noise"] and leaves_room(settings, "year_classes_until"))
        or (settings["assessment_error"] and leaves_room(settings, "beliefs_until"))
    )


SECTORS = (
    known,
    *(one.own(each_known) for one in SPECIES),
    *(one.own(weak_known) for one in WEAK),
    chance,
    *(one.own(each) for one in SPECIES),
)
