"""Among several stocks, which is the weakest, in words for a headline."""

from collections.abc import Mapping, Sequence

from sim.analysis.indicators import Term, indicators
from sim.analysis.scorecard import Scorecard
from sim.spec.roles import FishStock
from sim.text.messages import listed, msg, plural, sentences

_MOST_NAMED = 4


def weakest_of(scored: Scorecard, term: Term) -> FishStock:
    roles, scores = scored.roles, scored.scores[term.name]
    statuses, collapses = (
        [scores[roles.named(name, stock)] for stock in roles.stocks]
        for name in ("final_status", "collapse")
    )
    return roles.weakest(statuses, collapses)


def weakest_in_words(scored: Mapping[str, Scorecard], term: Term) -> str:
    """`scored` is keyed by what to call each scenario. It is empty where none has two stocks."""
    groups: dict[tuple[str, str], dict[str, Scorecard]] = {}
    for called, one in scored.items():
        if one.roles.has_several_stocks:
            stock = weakest_of(one, term)
            groups.setdefault((stock.name, stock.points.reference), {})[called] = one
    said = []
    for group in groups.values():
        cards = list(group.values())
        stock = weakest_of(cards[0], term)
        said += [_opening(stock, list(group), len(scored)), _figures(stock, cards, term)]
    return sentences(*said)


def _opening(stock: FishStock, called: Sequence[str], in_all: int) -> str:
    if in_all == 1:
        return msg("The weakest stock is {stock}.", stock=stock.label)
    if len(called) == in_all:
        return msg("The weakest stock is {stock} in every case.", stock=stock.label)
    if len(called) > _MOST_NAMED:
        return plural(
            "In {count} case the weakest stock is {stock}.",
            "In {count} cases the weakest stock is {stock}.",
            len(called),
            stock=stock.label,
        )
    return msg(
        "Under {scenarios} the weakest stock is {stock}.",
        scenarios=listed(called, "and"),
        stock=stock.label,
    )


def _figures(stock: FishStock, scored: Sequence[Scorecard], term: Term) -> str:
    first = scored[0]
    measures = indicators(first.scenario.model, first.scenario.settings)

    def span(risk: str) -> str:
        name = first.roles.named(risk, stock)
        values = [one.scores[term.name][name] for one in scored]
        low, high = measures[name].shown(min(values)), measures[name].shown(max(values))
        return low if low == high else msg("{low} to {high}", low=low, high=high)

    return msg(
        "Its chance of collapse is {chance}, and its stock at the end is {status} of {reference}.",
        chance=span("collapse"),
        status=span("final_status"),
        reference=stock.points.reference,
    )
