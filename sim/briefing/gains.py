"""One sentence of what the options gain, and one of what they cost."""

from collections.abc import Sequence

from sim.briefing.amounts import in_a_range, in_percent, share_of
from sim.briefing.gaps import Gap, alternatives, gaps_of
from sim.briefing.study import Study
from sim.briefing.wording import label, lettered, named, of_what
from sim.text.messages import filled, joined, listed, lower, msg, plural

# With more options than this, a sentence goes through the measures and not the options.
_MOST_IN_TURN = 4


def gained(study: Study) -> str:
    clauses = _clauses(study, gains=True)
    values = {"reference": named(study, [study.reference]), "years": study.term.span}
    if clauses:
        return msg("Against {reference} over {years}, {clauses}.", clauses=clauses, **values)
    if len(study.letters) == 2:
        return msg(
            "Against {reference} over {years}, {option} has no clear gain.",
            option=named(study, alternatives(study)),
            **values,
        )
    return msg("Against {reference} over {years}, no option has a clear gain.", **values)


def lost(study: Study) -> str:
    if clauses := _clauses(study, gains=False):
        return msg("As for costs, {clauses}.", clauses=clauses)
    if len(study.letters) == 2:
        return msg("It has no clear cost on the main measures.")
    return msg("None of them has a clear cost on the main measures.")


def _clauses(study: Study, *, gains: bool) -> str:
    """Empty if no option has any."""
    gaps = {
        option: [gap for gap in gaps_of(study, option) if gap.is_real and gap.is_gain == gains]
        for option in alternatives(study)
    }
    if not any(gaps.values()):
        return ""
    if len(study.letters) > _MOST_IN_TURN:
        said = _by_measure(study, [gap for its in gaps.values() for gap in its])
    else:
        said = [_of_an_option(study, its, by_name=gains) for its in gaps.values() if its]
    if rest := [option for option, its in gaps.items() if not its]:
        said.append(_without(study, rest, gains=gains))
    return joined("; ", said)


def _without(study: Study, options: Sequence[int], *, gains: bool) -> str:
    called = named(study, options) if gains or len(options) > 1 else lettered(study, options)
    if gains:
        return plural(
            "{options} has no clear gain", "{options} have no clear gain", len(options),
            options=called,
        )  # fmt: skip
    return plural(
        "{options} has no clear cost", "{options} have no clear cost", len(options), options=called
    )


def _of_an_option(study: Study, gaps: Sequence[Gap], *, by_name: bool) -> str:
    clear = {gap.standing.measure.name for gap in gaps if gap.is_clear}
    if len(study.letters) == _MOST_IN_TURN and "collapse" in clear:
        # The risk says enough of the stock where room is short.
        gaps = [gap for gap in gaps if gap.standing.measure.name != "final_status"]
    call = named if by_name or len(study.letters) < _MOST_IN_TURN else lettered
    changes = [
        listed([_change(study, gap) for gap in gaps if gap.is_clear], "and") if clear else "",
        _on_average(study, [gap for gap in gaps if not gap.is_clear]),
    ]
    # Translators: {changes} are such as "raises mean catch by 300 t a year (5%)".
    said = msg("{option} {changes}", option=call(study, [gaps[0].option]))
    if all(changes):
        return filled(said, changes=msg("{most}, and {last}", most=changes[0], last=changes[1]))
    return filled(said, changes=changes[0] or changes[1])


def _on_average(study: Study, gaps: Sequence[Gap]) -> str:
    if not gaps:
        return ""
    shares = [gap.against for gap in gaps]
    low, high = in_percent(min(shares)), in_percent(max(shares))
    return msg(
        "{changes} on average, though {share} of futures go the other way",
        changes=listed([_change(study, gap) for gap in gaps], "and"),
        share=low if low == high else msg("{low} to {high}", low=low, high=high),
    )


def _change(study: Study, gap: Gap) -> str:
    measure = gap.standing.measure
    called = lower(label(study, measure))
    if gap.relative is None:
        said = (
            msg("raises {measure} from {base} to {value}")
            if gap.rises
            else msg("lowers {measure} from {base} to {value}")
        )
        value = of_what(study, measure, measure.shown(gap.value))
        return filled(said, measure=called, base=measure.shown(gap.base), value=value)
    said = (
        msg("raises {measure} by {amount} ({share})")
        if gap.rises
        else msg("lowers {measure} by {amount} ({share})")
    )
    size = measure.shown(abs(gap.value - gap.base))
    return filled(said, measure=called, amount=size, share=share_of(gap.relative))


def _by_measure(study: Study, gaps: Sequence[Gap]) -> list[str]:
    said = []
    for measure in study.main:
        its = [gap for gap in gaps if gap.standing.measure.name == measure.name]
        if clear := [gap for gap in its if gap.is_clear]:
            said.append(_of_a_measure(study, clear))
        if uneven := [gap for gap in its if not gap.is_clear]:
            said.append(msg("on average only, {change}", change=_of_a_measure(study, uneven)))
    return said


def _of_a_measure(study: Study, gaps: Sequence[Gap]) -> str:
    """They all go one way."""
    first, measure = gaps[0], gaps[0].standing.measure
    values = {
        "measure": lower(label(study, measure)),
        "options": lettered(study, [gap.option for gap in gaps]),
    }
    shares = [gap.relative for gap in gaps if gap.relative is not None]
    if len(shares) < len(gaps):
        said = (
            msg("{measure} rises from {base} to {range} under {options}")
            if first.rises
            else msg("{measure} falls from {base} to {range} under {options}")
        )
        low, high = (measure.shown(end(gap.value for gap in gaps)) for end in (min, max))
        ends = low if low == high else msg("between {low} and {high}", low=low, high=high)
        base = measure.shown(first.base)
        return filled(said, base=base, range=of_what(study, measure, ends), **values)
    said = (
        msg("{measure} rises by {amount} ({share}) under {options}")
        if first.rises
        else msg("{measure} falls by {amount} ({share}) under {options}")
    )
    sizes = [abs(gap.value - gap.base) for gap in gaps]
    low, high = share_of(min(shares, key=abs)), share_of(max(shares, key=abs))
    share = low if low == high else msg("{low} to {high}", low=low, high=high)
    return filled(said, amount=in_a_range(measure, min(sizes), max(sizes)), share=share, **values)
