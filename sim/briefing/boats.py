"""A briefing's sentence on what the options mean for one boat."""

from sim.analysis.livelihoods import counts_vessels
from sim.briefing.sentences import named, on_measure
from sim.briefing.study import Study
from sim.text.messages import msg, sentences
from sim.text.numbers import amount


def on_boats(study: Study) -> str:
    if "vessel_income" not in study.measures:
        return ""
    return sentences(_income(study), _worst_year(study))


def _worst_year(study: Study) -> str:
    """A policy that leaves the average alone can still bring a much worse year."""
    worst, usual = study.standings["worst_vessel_income"], study.reference
    poorest = worst.order[-1]
    if (usual, poorest) not in worst.wins:
        return ""
    return msg(
        "The worst year is poorest under {option}: {poorest}, against {usual} under {other}.",
        option=study.letters[poorest],
        poorest=amount(worst.values[poorest], "$"),
        usual=amount(worst.values[usual], "$"),
        other=study.letters[usual],
    )


def _income(study: Study) -> str:
    """It gives the fleet's size, as a policy can raise a boat's income by driving others out."""
    income = study.standings["vessel_income"]
    worst, fleet = study.standings["worst_vessel_income"], study.standings["mean_fleet"]
    best = income.leaders[0]
    beaten = [one for one in income.order if (best, one) in income.wins]
    if not beaten or not counts_vessels(study.models[0]):
        return on_measure(study, income.measure)
    other = study.reference if study.reference in beaten else beaten[-1]
    if min(fleet.values[[best, other]]) < 1:
        return on_measure(study, income.measure)
    said = msg(
        "Before costs, the average boat earns {income} under {option}, and {worst} in its worst "
        "year, in a fleet of about {fleet}; under {other} it earns {other_income}, and "
        "{other_worst} in its worst year, in a fleet of about {other_fleet}.",
        option=named(study, [best]),
        income=income.shown(best),
        worst=amount(worst.values[best], "$"),
        fleet=amount(round(fleet.values[best]), ""),
        other=named(study, [other]),
        other_income=income.shown(other),
        other_worst=amount(worst.values[other], "$"),
        other_fleet=amount(round(fleet.values[other]), ""),
    )
    is_illustration = income.measure.is_illustration
    return sentences(said, msg("These figures are illustrations.") if is_illustration else None)
