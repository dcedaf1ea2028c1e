"""The answer in three sentences: how the choice stands, the gains and the costs."""

from collections.abc import Sequence
from itertools import permutations

from sim.analysis.objectives_report import objectives_in_words
from sim.analysis.standings import Standing
from sim.briefing import gains
from sim.briefing.contents import Sentence
from sim.briefing.study import Study
from sim.briefing.wording import is_crowded, label, lettered, named, of_what
from sim.text.messages import listed, lower, msg

_MOST_NAMED = 4


def sentences(study: Study) -> list[Sentence]:
    said = [Sentence("answer.choice", _objectives(study) or _choice(study))]
    if len(study.letters) == 1:
        return [*said, *_outlook(study)]
    return [
        *said,
        Sentence("answer.gains", gains.gained(study)),
        Sentence("answer.costs", gains.lost(study)),
    ]


def _objectives(study: Study) -> str:
    is_short = len(study.letters) > _MOST_NAMED or (is_crowded(study) and len(study.letters) > 2)
    called = [one if is_short else named(study, [at]) for at, one in enumerate(study.letters)]
    return objectives_in_words(study.judged, called, study.letters)


def _outlook(study: Study) -> list[Sentence]:
    def figures(*, of_the_stock: bool) -> list[str]:
        return [
            # Translators: one of the {figures} in "Over {years}, {figures}."
            msg(
                "{measure} is {amount}",
                measure=lower(label(study, one)),
                amount=of_what(study, one, study.standings[one.name].shown(0)),
            )
            for one in study.main
            if (one.name in study.safety) == of_the_stock
        ]

    said = []
    if yields := figures(of_the_stock=False):
        text = msg("Over {years}, {figures}.", years=study.term.span, figures=listed(yields, "and"))
        said.append(Sentence("answer.yield", text))
    if risks := figures(of_the_stock=True):
        text = msg(
            "Across {count:,} futures, {figures}.",
            count=study.futures,
            figures=listed(risks, "and"),
        )
        said.append(Sentence("answer.stock", text))
    return said


def _choice(study: Study) -> str:
    """It rests on clear gaps alone."""
    if len(study.letters) == 1:
        return msg("There is one scenario here, so this is an outlook and not a choice.")
    standings = [study.standings[one.name] for one in study.main]
    measures = listed([lower(label(study, one)) for one in study.main], "or")
    losers = {worse for one in standings for _, worse in one.clear}
    if not losers:
        return msg("No option is clearly better than another on {measures}.", measures=measures)
    unbeaten = [one for one in range(len(study.letters)) if one not in losers]
    # One that is worse on average at something is not the best, even if that is not clear.
    behind = {pair[1] for one in standings for pair in one.wins if not one.is_tiny(*pair)}
    if len(unbeaten) == 1 and unbeaten[0] not in behind:
        return msg(
            "{option} does best: no other is clearly better on {measures}.",
            option=named(study, unbeaten),
            measures=measures,
        )
    if unbeaten:
        return msg(
            "No option is clearly better than {options} on {measures}.",
            options=named(study, unbeaten) if len(unbeaten) == 1 else _either(study, unbeaten),
            measures=measures,
        )
    return _trade_off(study, standings) or msg("No option is best on every measure.")


def _either(study: Study, options: Sequence[int]) -> str:
    if len(options) > _MOST_NAMED // 2:
        return msg("any of {letters}", letters=lettered(study, options))
    return listed([named(study, [one]) for one in options], "or")


def _trade_off(study: Study, standings: Sequence[Standing]) -> str:
    """Between the two options that are nearest the top of what each is better at."""
    # A council weighs a risk before the size of the stock.
    ordered = sorted(standings, key=lambda one: one.measure.name == "final_status")
    found = [
        (first.order.index(one) + second.order.index(other), first, second, one, other)
        for first, second in permutations(ordered, 2)
        for one, other in sorted(first.clear)
        if (other, one) in second.clear
    ]
    if not found:
        return ""
    _, first, second, one, other = min(found, key=lambda each: each[0])
    return msg(
        "There is a trade-off: {option} does better than {other} on {measure}, but worse on "
        "{other_measure}.",
        option=named(study, [one]),
        other=named(study, [other]),
        measure=lower(label(study, first.measure)),
        other_measure=lower(label(study, second.measure)),
    )
