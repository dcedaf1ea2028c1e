"""The findings in plain sentences. Each is computed, and none claims more than the test allows."""

from collections.abc import Sequence

from sim.analysis.measure import Measure
from sim.analysis.standings import Standing
from sim.analysis.weakest import weakest_in_words, weakest_of
from sim.briefing.amounts import in_a_range, in_percent
from sim.briefing.names import shortened
from sim.briefing.recounts import Recount
from sim.briefing.study import SAFETY, Study
from sim.text.messages import filled, listed, lower, msg, plural, sentences

# The shares of futures in which a lead counts as firm, and as usual.
FIRM, USUAL = 0.9, 2 / 3


def named(study: Study, options: Sequence[int]) -> str:
    if len(options) > 1:
        return msg("options {letters}", letters=lettered(study, options))
    (only,) = options
    return msg("“{name}” ({letter})", name=shortened(study.names[only]), letter=study.letters[only])


def lettered(study: Study, options: Sequence[int]) -> str:
    return listed([study.letters[one] for one in sorted(options)], "and")


def _label(study: Study, measure: Measure) -> str:
    """What a sentence calls the measure."""
    if measure.name not in study.safety:
        return measure.label
    several, points = study.roles.has_several_stocks, study.roles.stocks[0].points
    if measure.name == "final_status":
        return _stock_left(study.term.last, several=several)
    if measure.name == "collapse":
        return (
            msg("The chance that any stock collapses") if several else msg("The chance of collapse")
        )
    if several:
        return msg("The chance that every stock stays above its limit")
    return msg("The chance of never falling below {level}", level=points.level(points.limit))


def _stock_left(year: int, *, several: bool) -> str:
    is_dated = year > 999
    if several and is_dated:
        return msg("The lowest stock left after {year}", year=year)
    if several:
        return msg("The lowest stock left after year {year}", year=year)
    if is_dated:
        return msg("The stock left after {year}", year=year)
    return msg("The stock left after year {year}", year=year)


def _span(study: Study, standing: Standing, options: Sequence[int]) -> str:
    values = standing.values[list(options)]
    text = in_a_range(standing.measure, values.min(), values.max())
    if standing.measure.name == "final_status" and study.safety:
        return msg("{share} of {reference}", share=text, reference=study.roles.reference)
    return text


def verdict(study: Study) -> str:
    """For someone who reads no further. Among several stocks, it names the weakest."""
    by_letter = dict(zip(study.letters, study.scored, strict=True))
    return sentences(_warning(study), _choice(study), weakest_in_words(by_letter, study.term))


def _warning(study: Study) -> str:
    """Empty unless collapse is likely whatever is chosen, which a ranking alone would hide."""
    if not study.safety or study.standings["collapse"].values.min() <= 0.5:
        return ""
    is_choice = len(study.letters) > 1
    if not study.roles.has_several_stocks:
        if is_choice:
            return msg("Collapse is more likely than not under every option.")
        return msg("Collapse is more likely than not.")
    if labels := _likely_to_collapse(study):
        doomed = listed(labels, "and")
        if is_choice:
            return msg(
                "Collapse of {stocks} is more likely than not under every option.", stocks=doomed
            )
        return msg("Collapse of {stocks} is more likely than not.", stocks=doomed)
    weakest = listed([*dict.fromkeys(weakest_of(s, study.term).label for s in study.scored)], "or")
    if is_choice:
        return msg(
            "Collapse of some stock, most likely {stocks}, is more likely than not under every "
            "option.",
            stocks=weakest,
        )
    return msg(
        "Collapse of some stock, most likely {stocks}, is more likely than not.", stocks=weakest
    )


def _likely_to_collapse(study: Study) -> list[str]:
    """The labels of the stocks that collapse in most futures of every option."""
    under_each = [
        {
            stock.name
            for stock in one.roles.stocks
            if one.scores[study.term.name][one.roles.named("collapse", stock)] > 0.5
        }
        for one in study.scored
    ]
    return [one.label for one in study.roles.stocks if all(one.name in its for its in under_each)]


def _what_matters(study: Study) -> str:
    beside = [lower(one.label) for one in study.ranked if one.name not in study.safety]
    if study.safety:
        stock = msg("the lowest stock") if study.roles.has_several_stocks else msg("the stock")
        beside += [stock, msg("risk")]
    return listed(beside, "and")


def _choice(study: Study) -> str:
    if len(study.letters) == 1:
        return msg("There is one scenario here, so this is an outlook and not a choice.")
    standings = [study.standings[n] for n in (*(one.name for one in study.ranked), *study.safety)]
    matters = _what_matters(study)
    unbeaten = [one for one in study.lead.order if all(one in s.leaders for s in standings)]
    if len(unbeaten) == len(study.letters):
        return msg("There is no difference between the options in {measures}.", measures=matters)
    if len(unbeaten) == 1:
        return msg(
            "{option} does best, or as well as any, on {measures}.",
            option=named(study, unbeaten),
            measures=matters,
        )
    if unbeaten:
        return msg(
            "Options {letters} do best, or as well as any, on {measures}.",
            letters=lettered(study, unbeaten),
            measures=matters,
        )
    # No option leads everywhere, so two of the measures disagree.
    first = next(one for one in standings if one.wins)
    second = next(one for one in standings if first.leaders[0] not in one.leaders)
    return msg(
        "There is a trade-off: {measure} favours {options}, but {other_measure} favours {others}.",
        measure=lower(_label(study, first.measure)),
        options=named(study, [one for one in first.leaders if one not in second.leaders]),
        other_measure=lower(_label(study, second.measure)),
        others=named(study, second.leaders),
    )


def on_measure(study: Study, measure: Measure) -> str:
    standing = study.standings[measure.name]
    if len(study.letters) == 1:
        said = _outlook(standing)
    elif standing.wins:
        said = _lead(study, standing)
    elif len(set(map(standing.shown, standing.leaders))) == 1:
        said = msg("{measure} is {amount} under every option: no difference.")
    else:
        said = msg("{measure} shows no difference: at {amount}, the gaps are within the noise.")
    return filled(
        said, measure=_label(study, measure), amount=_span(study, standing, standing.leaders)
    )


def _outlook(standing: Standing) -> str:
    """The caller fills in the measure and its amount."""
    if standing.measure.name in SAFETY[1:]:
        return msg("{measure} is {amount}.")
    return msg(
        "{measure} is {amount}, and {poor} or worse in one future in twenty.",
        poor=standing.measure.shown(standing.poor_future(0)),
    )


def _lead(study: Study, standing: Standing) -> str:
    """The caller fills in the measure and its amount."""
    leaders, lowest = standing.leaders, standing.measure.better == "less"
    if len(leaders) > 1 and lowest:
        said = msg(
            "{measure} is lowest under {options}, with no difference between them: {amount}, "
            "against {other_amount} under {other}."
        )
    elif len(leaders) > 1:
        said = msg(
            "{measure} is highest under {options}, with no difference between them: {amount}, "
            "against {other_amount} under {other}."
        )
    elif lowest:
        said = msg(
            "{measure} is lowest under {options}: {amount}, against {other_amount} under {other}."
        )
    else:
        said = msg(
            "{measure} is highest under {options}: {amount}, against {other_amount} under {other}."
        )
    against = standing.order[-1] if study.reference in leaders else study.reference
    # Risks come after the options have been named.
    call = lettered if standing.measure.name in SAFETY[1:] else named
    return filled(
        said,
        options=call(study, leaders),
        other=call(study, [against]),
        other_amount=standing.shown(against),
    )


def _across_futures(study: Study, standing: Standing) -> str:
    measure, leaders = lower(_label(study, standing.measure)), standing.leaders
    if not standing.wins:
        return msg("On {measure} there is no difference, so no option leads.", measure=measure)
    holds = standing.comes_first(leaders)
    return filled(
        _firmness(holds, shared=len(leaders) > 1),
        measure=measure,
        who=lettered(study, leaders),
        share=in_percent(holds),
    )


def _firmness(holds: float, *, shared: bool) -> str:
    if holds >= FIRM and shared:
        return msg("The lead on {measure} holds: one of {who} comes first in {share} of futures.")
    if holds >= FIRM:
        return msg("The lead on {measure} holds: {who} comes first in {share} of futures.")
    if holds >= USUAL and shared:
        return msg(
            "The lead on {measure} usually holds: one of {who} comes first in {share} of futures."
        )
    if holds >= USUAL:
        return msg("The lead on {measure} usually holds: {who} comes first in {share} of futures.")
    if shared:
        return msg(
            "The lead on {measure} is not reliable: one of {who} comes first in {share} of futures."
        )
    return msg("The lead on {measure} is not reliable: {who} comes first in {share} of futures.")


def _across_models(study: Study, recount: Recount, measure: Measure) -> str:
    here, there = study.standings[measure.name], recount.standings[measure.name]
    if not all(map(recount.ran, range(len(study.letters)))):
        said = msg("The model “{model}” cannot run these policies, so it is no test of them.")
    elif reversed_ := here.reverses(there):
        better, worse = (study.letters[one] for one in reversed_[0])
        said = msg(
            "The model “{model}” disagrees: it puts {one} ahead of {other}.",
            one=worse,
            other=better,
        )
    elif here.wins == there.wins and here.wins:
        said = msg("The model “{model}” gives the same ranking.")
    elif here.wins == there.wins:
        said = msg("The model “{model}” finds no difference either.")
    elif not there.wins:
        said = msg("The model “{model}” does not confirm the ranking: it finds no difference.")
    else:
        said = msg(
            "The model “{model}” favours {options}, and reverses no ranking.",
            options=lettered(study, there.leaders),
        )
    return filled(said, model=recount.model.about.title)


def on_ranking(study: Study, measure: Measure) -> str:
    models = (_across_models(study, recount, measure) for recount in study.recounts_of(measure))
    leaping = [
        msg("“{name}”", name=one.model.about.short_title or one.model.about.title)
        for one in study.recounts_of(measure)
        if one.leaps
    ]
    futures = _across_futures(study, study.standings[measure.name])
    if not leaping:
        return sentences(futures, *models)
    caution = msg(
        "But in {models} the status quo is far from the real catch.", models=listed(leaping, "and")
    )
    return sentences(futures, *models, caution)


def on_sensitivity(study: Study) -> str:
    if not study.effects:
        return msg("The model has no assumption to test in these scenarios.")
    goal, most = study.goal, study.effects[0]
    first, *rival = (study.letters[one] for one in study.contenders)
    outcomes = [*most.outcomes, study.as_set]
    low, high = goal.shown(min(outcomes)), goal.shown(max(outcomes))
    if low == high:
        return msg(
            "No assumption that was tested moves {measure} under {option}.",
            measure=lower(_label(study, goal)),
            option=first,
        )
    said = msg(
        "{measure} under {option} is most sensitive to “{assumption}”: a quarter less or more "
        "gives {low} to {high}.",
        measure=_label(study, goal),
        option=first,
        assumption=lower(most.setting.label),
        low=low,
        high=high,
    )
    return sentences(said, _upsets(study, rival[0]) if rival else None)


def _upsets(study: Study, rival: str) -> str:
    upsets = [
        (effect.setting, is_higher)
        for effect in study.effects
        for is_higher, overtaken in zip((False, True), effect.overtaken, strict=True)
        if overtaken
    ]
    if not upsets:
        return msg("No such change lets {rival} overtake it.", rival=rival)
    (setting, is_higher), *more = upsets
    values = {"rival": rival, "assumption": lower(setting.label), "tests": 2 * len(study.effects)}
    if not more and is_higher:
        return msg("{rival} overtakes it if “{assumption}” is higher.", **values)
    if not more:
        return msg("{rival} overtakes it if “{assumption}” is lower.", **values)
    if is_higher:
        return plural(
            "{rival} overtakes it if “{assumption}” is higher, and in {count} more of the {tests} "
            "tests.",
            "{rival} overtakes it if “{assumption}” is higher, and in {count} more of the {tests} "
            "tests.",
            len(more),
            **values,
        )
    return plural(
        "{rival} overtakes it if “{assumption}” is lower, and in {count} more of the {tests} "
        "tests.",
        "{rival} overtakes it if “{assumption}” is lower, and in {count} more of the {tests} "
        "tests.",
        len(more),
        **values,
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
    said.append(
        sentences(*(on_measure(study, study.measures[n]) for n in risks if n not in stated))
    )
    if len(study.letters) > 1:
        telling = next((m for m in study.ranked if study.standings[m.name].wins), study.goal)
        said.append(on_ranking(study, telling))
    return [sentence for sentence in (*said, on_sensitivity(study)) if sentence]
