"""The findings in plain sentences. Each is computed, and none claims more than the test allows."""

from collections.abc import Sequence

from sim.analysis.indicators import Measure
from sim.analysis.weakest import weakest_in_words
from sim.briefing.standings import Standing
from sim.briefing.study import SAFETY, Recount, Study
from sim.text.messages import listed, lower, msg, sentences

LONGEST_NAME = 44
# The shares of futures in which a lead counts as firm, and as usual.
FIRM, USUAL = 0.9, 2 / 3


def shortened(text: str, most: int = LONGEST_NAME) -> str:
    return text if len(text) <= most else f"{text[: most - 1].rstrip()}…"


def named(study: Study, options: Sequence[int]) -> str:
    if len(options) == 1:
        return f"“{shortened(study.names[options[0]])}” ({study.letters[options[0]]})"
    return f"options {lettered(study, options)}"


def lettered(study: Study, options: Sequence[int]) -> str:
    return listed([study.letters[one] for one in sorted(options)], "and")


def in_percent(share: float) -> str:
    """Never 0% or 100% unless it is."""
    return f"{min(max(share, 0.01), 0.99) if 0 < share < 1 else share:.0%}"


def _sentence(text: str) -> str:
    return text[0].upper() + text[1:]


def _subject(study: Study, measure: Measure) -> str:
    if measure.name not in study.safety:
        return lower(measure.label)
    last = study.term.last
    year = str(last) if last > 999 else msg("year {year}", year=last)
    if study.roles.has_several_stocks:
        if measure.name == "final_status":
            return msg("the lowest stock left after {year}", year=year)
        if measure.name == "above_limit":
            return msg("the chance that every stock stays above its limit")
        return msg("the chance that any stock collapses")
    points = study.roles.stocks[0].points
    return {
        "final_status": msg("the stock left after {year}", year=year),
        "above_limit": msg(
            "the chance of never falling below {level}", level=points.level(points.limit)
        ),
        "collapse": msg("the chance of collapse"),
    }[measure.name]


def _span(study: Study, standing: Standing, options: Sequence[int]) -> str:
    ordered = sorted(options, key=lambda one: standing.values[one])
    low, high = standing.shown(ordered[0]), standing.shown(ordered[-1])
    number, _, unit = low.partition(" ")
    text = low if low == high else f"{number if high.partition(' ')[2] == unit else low} to {high}"
    if standing.measure.name == "final_status" and study.safety:
        return msg("{share} of {reference}", share=text, reference=study.roles.reference)
    return text


def verdict(study: Study) -> str:
    """For someone who reads no further. Among several stocks, it names the weakest."""
    by_letter = dict(zip(study.letters, study.scored, strict=True))
    return sentences(_choice(study), weakest_in_words(by_letter, study.term))


def _what_matters(study: Study) -> str:
    beside = [lower(one.label) for one in study.ranked if one.name not in study.safety]
    if study.safety:
        stock = msg("the lowest stock") if study.roles.has_several_stocks else msg("the stock")
        beside += [stock, msg("risk")]
    return listed(beside, "and")


def _choice(study: Study) -> str:
    if len(study.letters) == 1:
        return "There is one scenario here, so this is an outlook and not a choice."
    standings = [study.standings[n] for n in (*(one.name for one in study.ranked), *study.safety)]
    matters = _what_matters(study)
    unbeaten = [one for one in study.lead.order if all(one in s.leaders for s in standings)]
    if len(unbeaten) == len(study.letters):
        return f"There is no difference between the options in {matters}."
    if unbeaten:
        verb = "does" if len(unbeaten) == 1 else "do"
        return _sentence(f"{named(study, unbeaten)} {verb} best, or as well as any, on {matters}.")
    # No option leads everywhere, so two of the measures disagree.
    first = next(one for one in standings if one.wins)
    second = next(one for one in standings if first.leaders[0] not in one.leaders)
    ahead = [one for one in first.leaders if one not in second.leaders]
    return (
        f"There is a trade-off: {_subject(study, first.measure)} favours {named(study, ahead)}, "
        f"but {_subject(study, second.measure)} favours {named(study, second.leaders)}."
    )


def on_measure(study: Study, measure: Measure) -> str:
    standing, subject = study.standings[measure.name], _sentence(_subject(study, measure))
    leaders, figures = standing.leaders, _span(study, standing, standing.leaders)
    if len(study.letters) == 1:
        poor = measure.shown(standing.poor_future(0))
        spread = f", and {poor} or worse in one future in twenty"
        return f"{subject} is {figures}{'' if measure.name in SAFETY[1:] else spread}."
    if not standing.wins:
        if len(set(map(standing.shown, leaders))) == 1:
            return f"{subject} is {figures} under every option: no difference."
        return f"{subject} shows no difference: at {figures}, the gaps are within the noise."
    against = standing.order[-1] if study.reference in leaders else study.reference
    # Risks come after the options have been named.
    call = lettered if measure.name in SAFETY[1:] else named
    tied = ", with no difference between them" if len(leaders) > 1 else ""
    return (
        f"{subject} is {'lowest' if measure.better == 'less' else 'highest'} under "
        f"{call(study, leaders)}{tied}: {figures}, against {standing.shown(against)} under "
        f"{call(study, [against])}."
    )


def _across_futures(study: Study, standing: Standing) -> str:
    subject = _subject(study, standing.measure)
    if not standing.wins:
        return f"On {subject} there is no difference, so no option leads."
    holds, who = standing.comes_first(standing.leaders), lettered(study, standing.leaders)
    firmness = (
        "holds" if holds >= FIRM else "usually holds" if holds >= USUAL else "is not reliable"
    )
    who = who if len(standing.leaders) == 1 else f"one of {who}"
    return f"The lead on {subject} {firmness}: {who} comes first in {in_percent(holds)} of futures."


def _across_models(study: Study, recount: Recount, measure: Measure) -> str:
    here, there = study.standings[measure.name], recount.standings[measure.name]
    opening = f"The model “{recount.model.about.title}”"
    if reversed_ := here.reverses(there):
        better, worse = (study.letters[one] for one in reversed_[0])
        return f"{opening} disagrees: it puts {worse} ahead of {better}."
    if here.wins == there.wins:
        return (
            f"{opening} {'gives the same ranking' if here.wins else 'finds no difference either'}."
        )
    if not there.wins:
        return f"{opening} does not confirm the ranking: it finds no difference."
    return f"{opening} favours {lettered(study, there.leaders)}, and reverses no ranking."


def on_ranking(study: Study, measure: Measure) -> str:
    models = (_across_models(study, recount, measure) for recount in study.recounts)
    return " ".join([_across_futures(study, study.standings[measure.name]), *models])


def on_sensitivity(study: Study) -> str:
    goal, (first, *rival) = study.goal, study.contenders
    subject = f"{_subject(study, goal)} under {study.letters[first]}"
    if not study.effects:
        return "The model has no assumption to test in these scenarios."
    most = study.effects[0]
    outcomes = [*most.outcomes, study.as_set]
    low, high = goal.shown(min(outcomes)), goal.shown(max(outcomes))
    if low == high:
        return f"No assumption that was tested moves {subject}."
    text = _sentence(
        f"{subject} is most sensitive to “{lower(most.setting.label)}”: a quarter less or more "
        f"gives {low} to {high}."
    )
    upsets = [
        f"“{lower(effect.setting.label)}” is {side}"
        for effect in study.effects
        for side, overtaken in zip(("lower", "higher"), effect.overtaken, strict=True)
        if overtaken
    ]
    if not rival:
        return text
    if not upsets:
        return f"{text} No such change lets {study.letters[rival[0]]} overtake it."
    more = f", and in {len(upsets) - 1} more of the {2 * len(study.effects)} tests"
    return (
        f"{text} {study.letters[rival[0]]} overtakes it if {upsets[0]}{more * (len(upsets) > 1)}."
    )


def on_risk(study: Study) -> str:
    if not study.safety:
        return msg("The model names no fish stock, so the risk to one is not reported.")
    return on_measure(study, study.measures["above_limit"])


def findings(study: Study) -> list[str]:
    stated = dict.fromkeys([one.name for one in study.ranked])
    # The limit is worth a sentence only where it tells the options apart.
    risks = [n for n in study.safety[1:] if n == "collapse" or study.standings[n].wins]
    said = [on_measure(study, study.measures[name]) for name in stated]
    said.append(" ".join(on_measure(study, study.measures[n]) for n in risks if n not in stated))
    if len(study.letters) > 1:
        telling = next((m for m in study.ranked if study.standings[m.name].wins), study.goal)
        said.append(on_ranking(study, telling))
    return [sentence for sentence in (*said, on_sensitivity(study)) if sentence]
