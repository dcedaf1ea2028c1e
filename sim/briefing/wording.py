"""What a briefing's sentences call an option, a measure and a figure."""

from collections.abc import Sequence

from sim.analysis.measure import Measure
from sim.briefing.names import LONGEST_NAME
from sim.briefing.study import SAFETY, Study
from sim.spec.model import Model
from sim.text.messages import listed, msg


def is_crowded(study: Study) -> bool:
    """Whether the table of objectives is so long that the rest of page 1 has to be brief."""
    return len(study.objectives) > 3


def named(study: Study, options: Sequence[int]) -> str:
    if len(options) > 1:
        return msg("options {letters}", letters=lettered(study, options))
    (only,) = options
    name, letter = study.names[only], study.letters[only]
    # Half a name says less than none. The table of page 1 has it in full.
    if len(name) > LONGEST_NAME:
        return msg("Option {letter}", letter=letter)
    return msg("“{name}” ({letter})", name=name, letter=letter)


def lettered(study: Study, options: Sequence[int]) -> str:
    return listed([study.letters[one] for one in sorted(options)], "and")


def quoted_title(model: Model) -> str:
    return msg("“{name}”", name=model.about.title)


def label(study: Study, measure: Measure) -> str:
    """It begins with a capital. An illustration keeps the label that says so."""
    roles, name = study.roles, measure.name
    if measure.is_illustration:
        return measure.label
    if name not in study.safety:
        whose = {
            roles.named(risk, one): (risk, one.label) for one in roles.stocks for risk in SAFETY
        }
        return _of_a_stock(*whose[name]) if name in whose else measure.label
    several, points = roles.has_several_stocks, roles.stocks[0].points
    if name == "final_status":
        return msg("The lowest stock at the end") if several else msg("The stock at the end")
    if name == "collapse":
        return (
            msg("The chance that any stock collapses") if several else msg("The chance of collapse")
        )
    if several:
        return msg("The chance that every stock stays above its limit")
    return msg("The chance of never falling below {level}", level=points.level(points.limit))


def _of_a_stock(risk: str, stock: str) -> str:
    return {
        "final_status": msg("The stock of {stock} at the end", stock=stock),
        "collapse": msg("The chance that {stock} collapses", stock=stock),
        "above_limit": msg("The chance that {stock} stays above its limit", stock=stock),
    }[risk]


def of_what(study: Study, measure: Measure, figure: str) -> str:
    """A stock's share says what it is a share of."""
    roles = study.roles
    references = {roles.named("final_status", one): one.points.reference for one in roles.stocks}
    if study.safety:
        references["final_status"] = roles.reference
    if measure.name not in references:
        return figure
    return msg("{share} of {reference}", share=figure, reference=references[measure.name])
