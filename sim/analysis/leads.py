"""Which option leads on a measure, in words. Only a clear gap is a lead."""

from collections.abc import Sequence
from itertools import takewhile

from sim.analysis.measure import Measure
from sim.analysis.scorecard import Scorecard
from sim.analysis.standings import Standing
from sim.text.messages import filled, listed, msg, sentences

_MOST_NAMED = 3


def leads_in_words(scored: Sequence[Scorecard], measures: Sequence[Measure]) -> str:
    """Compare's headline."""
    if len(scored) == 1:
        return msg("Add another scenario to compare this one with.")
    called = [msg("“{name}”", name=one.name) for one in scored]
    idle = [place for place, one in enumerate(scored) if not one.scenario.policy]
    standings = (
        Standing(measure, [one.each[name] for one in scored])
        for name, measure in {one.name: one for one in measures}.items()
    )
    return sentences(*(lead_in_words(one, called, idle) for one in standings))


def lead_in_words(standing: Standing, called: Sequence[str], idle: Sequence[int]) -> str:
    """Of two or more options. What is at stake is the gap to an `idle` one, unless that leads."""
    measure, losers = standing.measure, {worse for _, worse in standing.clear}
    # They stop at the first loser, so that none of them is lower than one that is left out.
    leaders = list(takewhile(lambda one: one not in losers, standing.order))
    best = measure.span(standing.values[leaders])
    if not losers:
        return filled(_no_lead(standing), measure=measure.label, value=best)
    beaten = [one for one in standing.order if one in losers]
    other = next((one for one in beaten if one in idle), beaten[-1])
    sentence = (
        msg("{measure} is lowest under {leaders}, at {best}, against {worse} under {other}.")
        if measure.better == "less"
        else msg("{measure} is highest under {leaders}, at {best}, against {worse} under {other}.")
    )
    lead = filled(
        sentence,
        measure=measure.label,
        leaders=listed([called[one] for one in sorted(leaders)], "and")
        if len(leaders) <= _MOST_NAMED
        else msg("{tied} of them", tied=len(leaders)),
        best=best,
        worse=standing.shown(other),
        other=called[other],
    )
    if len(set(map(standing.shown, leaders))) == 1:
        return lead
    return sentences(lead, msg("The gap between those leaders is not clear enough to rank them."))


def _no_lead(standing: Standing) -> str:
    """The caller fills in the measure and its value."""
    if standing.wins:
        return msg(
            "{measure} shows no clear lead: at {value}, the gaps are small, or often go the other "
            "way."
        )
    if len(set(map(standing.shown, standing.order))) == 1:
        return msg("{measure} is {value} in all of them.")
    return msg("{measure} shows no difference: at {value}, the gaps are within the noise.")
