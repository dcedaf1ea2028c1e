"""What a reader of page 1 has to know, whichever option they favour."""

from sim.analysis.compare import mixed_readings
from sim.analysis.weakest import weakest_in_words, weakest_of
from sim.briefing.contents import Sentence
from sim.briefing.study import Study
from sim.scenarios.cautions import cautions_on
from sim.text.messages import listed, msg, sentences


def weakest(study: Study) -> str:
    """Empty unless there are several stocks."""
    return weakest_in_words(dict(zip(study.letters, study.scored, strict=True)), study.term)


def no_stock(study: Study) -> str:
    """Silence on the risk would read as there being none."""
    if study.safety:
        return ""
    return msg("The model names no fish stock, so the risk to one is not reported.")


def cautions(study: Study) -> list[Sentence]:
    """Why the gaps may not mean what they seem to."""
    different = msg("The options run on different models, so part of any gap is the model's.")
    said = {
        "warning.start": sentences(*cautions_on(study.scenarios)),
        "warning.mixed": different if len(study.models) > 1 else "",
        "warning.versions": sentences(*(one.text for one in mixed_readings(study.scored))),
    }
    return [Sentence(key, text) for key, text in said.items() if text]


def collapse(study: Study) -> str:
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
