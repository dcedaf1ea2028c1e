"""Among several stocks, which is the weakest, in words for a headline."""

from collections.abc import Iterator, Mapping, Sequence

from sim.analysis.indicators import indicators
from sim.analysis.measure import Measure, share_in_words
from sim.analysis.scorecard import Scorecard
from sim.analysis.terms import Term
from sim.spec.roles import RISKS, FishStock, Roles
from sim.text.messages import filled, listed, msg, plural, sentences

_MOST_NAMED = 4
# The indicators that say which stock is the weakest.
_SIGNS = ("final_status", "collapse")


def weakest_of(scored: Scorecard, term: Term) -> FishStock:
    return weakest_by(scored.roles, scored.scores[term.name])


def signs_of_weakness(roles: Roles) -> list[str]:
    """The indicators that `weakest_there` needs. A lone stock needs none."""
    stocks = roles.stocks if roles.has_several_stocks else ()
    return [roles.named(name, stock) for stock in stocks for name in _SIGNS]


def weakest_there(roles: Roles, scores: Mapping[str, float], futures: int) -> str:
    """To follow a sentence that names a policy. It is empty without two stocks."""
    if not roles.has_several_stocks:
        return ""
    stock = weakest_by(roles, scores)
    status, chance = (share_in_words(scores[roles.named(name, stock)]) for name in _SIGNS)
    values = {"stock": stock.label, "status": status, "reference": stock.points.reference}
    if futures == 1:
        return msg(
            "There the weakest stock is {stock}, which ends at {status} of {reference}.", **values
        )
    return msg(
        "There the weakest stock is {stock}, which ends at {status} of {reference} on average. "
        "Its chance of collapse is {chance}.",
        chance=chance,
        **values,
    )


def goes_by_weakest(roles: Roles, measure: Measure) -> bool:
    return roles.has_several_stocks and measure.name in RISKS


def weakest_as_set(roles: Roles, scores: Mapping[str, float]) -> str:
    return msg(
        "This measure goes by whichever stock does worst. As things are set, the weakest stock is "
        "{stock}; moving a number can make it another.",
        stock=weakest_by(roles, scores).label,
    )


def weakest_by(roles: Roles, scores: Mapping[str, float]) -> FishStock:
    statuses, collapses = (
        [scores[roles.named(name, stock)] for stock in roles.stocks] for name in _SIGNS
    )
    return roles.weakest(statuses, collapses)


def weakest_in_words(scored: Mapping[str, Scorecard], term: Term) -> str:
    """`scored` is keyed by what to call each scenario. It is empty where none has two stocks."""
    groups: dict[tuple[str, str], dict[str, Scorecard]] = {}
    for called, card in scored.items():
        one = card.with_every_stock
        if one.roles.has_several_stocks:
            stock = weakest_of(one, term)
            groups.setdefault((stock.name, stock.points.reference), {})[called] = one
    said = []
    for group in groups.values():
        cards = list(group.values())
        stock = weakest_of(cards[0], term)
        said += [_opening(stock, list(group), len(scored)), _figures(stock, cards, term)]
        said += _beside(stock, cards, term)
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


def _measure(name: str, scored: Scorecard) -> Measure:
    return indicators(scored.scenario.model, scored.scenario.settings)[name]


def _span(name: str, scored: Sequence[Scorecard], term: Term) -> str:
    return _measure(name, scored[0]).span(one.scores[term.name][name] for one in scored)


def _figures(stock: FishStock, scored: Sequence[Scorecard], term: Term) -> str:
    def span(risk: str) -> str:
        return _span(scored[0].roles.named(risk, stock), scored, term)

    return msg(
        "Its chance of collapse is {chance}, and its stock at the end is {status} of {reference}.",
        chance=span("collapse"),
        status=span("final_status"),
        reference=stock.points.reference,
    )


def _beside(stock: FishStock, scored: Sequence[Scorecard], term: Term) -> Iterator[str]:
    """What the other stocks would make untrue of a headline that named only the weakest."""
    roles, tables = scored[0].roles, [one.scores[term.name] for one in scored]
    own_end, own_safety = (roles.named(name, stock) for name in ("final_status", "above_limit"))
    if any(share_in_words(its["final_status"]) != share_in_words(its[own_end]) for its in tables):
        yield msg(
            "“{measure}” is {status}, as it takes whichever stock ends lowest in each future.",
            measure=_measure("final_status", scored[0]).label,
            status=_span("final_status", scored, term),
        )
    for other in roles.stocks:
        safety = roles.named("above_limit", other)
        riskier = [its[safety] < its[own_safety] for its in tables]
        if not any(riskier):
            continue
        sentence = (
            msg(
                "{stock} is likelier to fall below its limit on the way: its chance of staying "
                "above is {chance}."
            )
            if all(riskier)
            else msg(
                "{stock} is likelier to fall below its limit on the way in some cases: its chance "
                "of staying above is {chance}."
            )
        )
        yield filled(sentence, stock=other.label, chance=_span(safety, scored, term))
