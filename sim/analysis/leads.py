"""Which scenario leads on a measure, for Compare's headline. A gap within the noise is no lead."""

from collections.abc import Sequence

from sim.analysis.measure import Measure
from sim.analysis.scorecard import Scorecard
from sim.analysis.standings import Standing
from sim.text.messages import filled, listed, msg, sentences

_MOST_NAMED = 3


def leads_in_words(scored: Sequence[Scorecard], measures: Sequence[Measure]) -> str:
    if len(scored) == 1:
        return msg("Add another scenario to compare this one with.")
    distinct = {one.name: one for one in measures}.values()
    return sentences(*(_lead(scored, measure) for measure in distinct))


def _lead(scored: Sequence[Scorecard], measure: Measure) -> str:
    standing = Standing(measure, [one.each[measure.name] for one in scored])
    leaders = standing.leaders
    best = measure.span(standing.values[leaders])
    if not standing.wins:
        level = (
            msg("{measure} is {value} in all of them.")
            if len(set(map(standing.shown, leaders))) == 1
            else msg("{measure} shows no difference: at {value}, the gaps are within the noise.")
        )
        return filled(level, measure=measure.label, value=best)
    # What is at stake is the gap to doing nothing, unless that leads.
    beaten = [one for one in standing.order if one not in leaders]
    other = next((one for one in beaten if not scored[one].scenario.policy), beaten[-1])
    names = [msg("“{name}”", name=scored[one].name) for one in sorted(leaders)]
    sentence = (
        msg("{measure} is lowest under {leaders}, at {best}, against {worse} under “{other}”.")
        if measure.better == "less"
        else msg(
            "{measure} is highest under {leaders}, at {best}, against {worse} under “{other}”."
        )
    )
    return filled(
        sentence,
        measure=measure.label,
        leaders=listed(names, "and")
        if len(names) <= _MOST_NAMED
        else msg("{tied} of them", tied=len(names)),
        best=best,
        worse=standing.shown(other),
        other=scored[other].name,
    )
