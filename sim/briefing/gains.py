"""One sentence of what the options gain, and one of what they cost."""

from collections.abc import Sequence

from sim.analysis.terms import Term
from sim.briefing.amounts import in_a_range, in_percent, share_of
from sim.briefing.gaps import Gap, alternatives, gaps_of, hidden
from sim.briefing.study import Study
from sim.briefing.wording import is_crowded, label, lettered, named, of_what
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
            "Against {reference} over {years}, {option} has no clear gain in the main figures.",
            option=named(study, alternatives(study)),
            **values,
        )
    return msg(
        "Against {reference} over {years}, no option has a clear gain in the main figures.",
        **values,
    )


def lost(study: Study) -> str:
    if clauses := _clauses(study, gains=False):
        return msg("As for costs, {clauses}.", clauses=clauses)
    if len(study.letters) == 2:
        return msg("It has no clear cost in the main figures.")
    return msg("No option has a clear cost in the main figures.")


def _clauses(study: Study, *, gains: bool) -> str:
    """Empty if no option has any."""
    gaps = {option: _told(study, option, gains=gains) for option in alternatives(study)}
    elsewhere = {
        option: found
        for option, its in gaps.items()
        if not its and (found := hidden(study, option, gains=gains))
    }
    if not any(gaps.values()) and not elsewhere:
        return ""
    if len(study.letters) > _MOST_IN_TURN:
        said = _by_measure(study, [gap for its in gaps.values() for gap in its])
    else:
        said = [_of_an_option(study, its, gains=gains) for its in gaps.values() if its]
    said += [_elsewhere(study, gap, term, gains=gains) for gap, term in elsewhere.values()]
    if rest := [option for option, its in gaps.items() if not its and option not in elsewhere]:
        said.append(_without(study, rest, gains=gains))
    return joined("; ", said)


def _told(study: Study, option: int, *, gains: bool) -> list[Gap]:
    """Its gains or its costs, less those that would only lengthen the sentence."""
    gaps = {
        gap.standing.measure.name: gap
        for gap in gaps_of(study, option)
        if gap.is_real and gap.is_gain == gains
    }
    unclear = {name for name, gap in gaps.items() if not gap.is_clear}
    spare = set()
    if {"mean_catch", "mean_revenue"} <= unclear:
        spare.add("mean_revenue")
    if len(study.letters) > 2 and "collapse" in gaps.keys() - unclear:
        spare.add("final_status")
    # The goal is always told.
    return [gap for name, gap in gaps.items() if name not in spare - {study.main[0].name}]


def _called(study: Study, options: Sequence[int], *, gains: bool) -> str:
    """A letter will do where room is short, as the table has the names."""
    is_known = not gains and len(study.letters) >= _MOST_IN_TURN
    is_short = len(options) == 1 and (is_known or is_crowded(study))
    return (lettered if is_short else named)(study, options)


def _elsewhere(study: Study, gap: Gap, term: Term, *, gains: bool) -> str:
    """For an option that has none in the main figures."""
    changes = _changes(study, [gap])
    if not term.has_years_of(study.term):
        changes = msg("in {years} it {changes}", years=term.span, changes=changes)
    said = (
        msg("{option} has no clear gain in the main figures, but {changes}")
        if gains
        else msg("{option} has no clear cost in the main figures, but {changes}")
    )
    return filled(said, option=_called(study, [gap.option], gains=gains), changes=changes)


def _without(study: Study, options: Sequence[int], *, gains: bool) -> str:
    called = _called(study, options, gains=gains)
    if gains:
        return plural(
            "{options} has no clear gain in the main figures",
            "{options} have no clear gain in the main figures",
            len(options),
            options=called,
        )
    return plural(
        "{options} has no clear cost in the main figures",
        "{options} have no clear cost in the main figures",
        len(options),
        options=called,
    )


def _of_an_option(study: Study, gaps: Sequence[Gap], *, gains: bool) -> str:
    clear, uneven = ([gap for gap in gaps if gap.is_clear == wanted] for wanted in (True, False))
    # Translators: {changes} are such as "raises mean catch by 300 t a year (5%)".
    said = msg("{option} {changes}")
    values = {"option": _called(study, [gaps[0].option], gains=gains)}
    if clear:
        values["changes"] = _changes(study, clear)
    if uneven:
        said = (
            msg(
                "{option} {changes}, and on average {more}, though {share} of futures go the "
                "other way"
            )
            if clear
            else msg("{option} on average {more}, though {share} of futures go the other way")
        )
        shares = sorted(gap.against for gap in uneven)
        values["more"] = _changes(study, uneven)
        values["share"] = _span(in_percent(shares[0]), in_percent(shares[-1]))
    return filled(said, **values)


def _span(low: str, high: str) -> str:
    return low if low == high else msg("{low} to {high}", low=low, high=high)


def _changes(study: Study, gaps: Sequence[Gap]) -> str:
    """Each verb once, that of the first measure first."""
    said = []
    for rises in dict.fromkeys(gap.rises for gap in gaps):
        # Translators: {changes} are such as "mean catch by 300 t a year (5%)".
        verb = msg("raises {changes}") if rises else msg("lowers {changes}")
        changes = (_change(study, gap) for gap in gaps if gap.rises == rises)
        said.append(filled(verb, changes=listed(changes, "and")))
    if len(gaps) > 2 and len(said) == 2:
        return msg("{most}, and {last}", most=said[0], last=said[1])
    return listed(said, "and")


def _change(study: Study, gap: Gap) -> str:
    measure = gap.standing.measure
    called = lower(label(study, measure))
    if gap.relative is None:
        return msg(
            "{measure} from {base} to {value}",
            measure=called,
            base=measure.shown(gap.base),
            value=of_what(study, measure, measure.shown(gap.value)),
        )
    return msg(
        "{measure} by {amount} ({share})",
        measure=called,
        amount=measure.shown(abs(gap.value - gap.base)),
        share=share_of(gap.relative),
    )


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
    options = [gap.option for gap in gaps]
    is_all = options == alternatives(study)
    values = {
        "measure": lower(label(study, measure)),
        "options": msg("all the others") if is_all else lettered(study, options),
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
    share = _span(share_of(min(shares, key=abs)), share_of(max(shares, key=abs)))
    return filled(said, amount=in_a_range(measure, min(sizes), max(sizes)), share=share, **values)
