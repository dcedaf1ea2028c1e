"""How far to trust a briefing: other models, the record against history, and what is ours."""

from collections.abc import Iterator

from sim.briefing import fitted_stock, other_models, record, track_record
from sim.briefing.contents import Block, Prose, Section, Sentence
from sim.briefing.study import Study
from sim.models.custom.attach import choices_of
from sim.text.messages import listed, msg, sentences


def section(study: Study) -> Section:
    blocks: list[Block] = [Prose([*_record(study), *_what_is_ours(study)])]
    if each_fit := fitted_stock.of_each(study):
        blocks.append(Prose(each_fit))
    if cautions := record.of_the_fit(study):
        blocks.append(Prose([Sentence("trust.fit", sentences(*cautions))], "warning"))
    if side_by_side := other_models.table(study):
        said = other_models.in_words(study)
        blocks += [Prose(said), side_by_side] if said else [side_by_side]
    return Section("trust", msg("How far to trust it"), "second", blocks, required=True)


def _record(study: Study) -> Iterator[Sentence]:
    misses = study.misses
    yield Sentence("trust.history", track_record.in_a_sentence(study.models[0], misses))
    if beaten := track_record.against_no_change(misses):
        yield Sentence("trust.no_change", beaten)


def _what_is_ours(study: Study) -> Iterator[Sentence]:
    for model in study.models:
        if caveat := model.about.caveat:
            named = msg("“{name}”. {readings}", name=model.about.title, readings=caveat)
            yield Sentence(f"trust.caveat.{model.shown_id}", named if study.models[1:] else caveat)
    # Page 1 warns of options that read their source in different ways.
    first, *others = dict.fromkeys((*s.model.readings_chosen(s.settings),) for s in study.scenarios)
    if first and not others:
        said = msg(
            "The original program did not do all that its report describes, so there is more than "
            "one version of the model. This paper counts {readings}.",
            readings=listed(first, "and"),
        )
        yield Sentence("trust.readings", said)
    futures = msg("The spread between futures is Yellowtail's own addition to the model.")
    advice = msg("Use it to compare options, not to predict; it is no stock assessment.")
    if all(map(choices_of, study.models)):
        futures = msg(
            "The spread between futures comes from the fit and its priors, but the size of any "
            "assessment error in them is not fitted."
        )
        advice = msg("Use it to compare options, not to predict; it is no reviewed assessment.")
    yield Sentence("trust.futures", futures)
    yield Sentence("trust.advice", advice)
