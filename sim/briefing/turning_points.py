"""What would change the answer: another assumption, other years, or other luck."""

from collections.abc import Iterator, Sequence
from itertools import chain

from sim.analysis.measure import Measure
from sim.analysis.standings import Standing
from sim.briefing.amounts import in_percent
from sim.briefing.assumptions import Upset
from sim.briefing.contents import Prose, Section, Sentence
from sim.briefing.losses import is_ahead, parts_of
from sim.briefing.overturns import KINDS, Overturn, overturns
from sim.briefing.study import Study
from sim.text.messages import filled, joined, listed, lower, msg, plural, sentences

_MOST_TOLD = 3
# By whether the option then passes, and whether the assumption is higher.
_VERDICT_MOVED = {
    (True, True): msg(
        "If “{assumption}” is {share} higher, {option} passes “{objective}”, at {amount}."
    ),
    (True, False): msg(
        "If “{assumption}” is {share} lower, {option} passes “{objective}”, at {amount}."
    ),
    (False, True): msg(
        "If “{assumption}” is {share} higher, {option} fails “{objective}”, at {amount}."
    ),
    (False, False): msg(
        "If “{assumption}” is {share} lower, {option} fails “{objective}”, at {amount}."
    ),
}


def section(study: Study) -> Section:
    groups = (_assumptions(study), chain(_other_years(study), _luck(study)))
    blocks = [Prose(said, "bullet") for group in groups if (said := list(group))]
    return Section("turning", msg("What would change the answer"), "second", blocks)


def _assumptions(study: Study) -> Iterator[Sentence]:
    found = study.sensitivity
    if not found.moved:
        said = msg("No assumption was tested, as these options share none that can be moved.")
        if len(study.letters) == 1:
            said = msg("No assumption was tested, as the model names none that can be moved.")
        yield Sentence("turning.tried", said)
        return
    told = _worth_telling(study)
    for one in told:
        about = one.watched.key
        yield Sentence(f"turning.{about}.{one.move.setting.name}", _upset(study, one))
    if not told and not study.lead.clear:
        yield Sentence("turning.range", _widest_swing(study))
    yield Sentence("turning.tried", _tried(study, told))


def _worth_telling(study: Study) -> list[Upset]:
    """One for each objective or lead: the gravest change, at the least move that brings it."""

    def gravity(one: Upset) -> int:
        if isinstance(one.change, Overturn):
            return 1 + KINDS.index(one.change.kind)
        # A verdict matters most where it alone decides whether the option passes them all.
        verdicts = study.judged.verdicts[one.change]
        return 0 if all(v.passes or v.objective.typed == one.watched.key for v in verdicts) else 2

    first: dict[str, Upset] = {}
    for one in sorted(study.sensitivity.upsets, key=gravity):
        first.setdefault(one.watched.key, one)
    # The table of other models takes room from this page.
    return list(first.values())[: _MOST_TOLD - bool(study.recounts)]


def _upset(study: Study, upset: Upset) -> str:
    move, change, objective = upset.move, upset.change, upset.watched.objective
    moved = {"assumption": lower(move.setting.label), "share": in_percent(abs(move.share))}
    if isinstance(change, Overturn):
        said = (
            msg("If “{assumption}” is {share} higher, {finding}.")
            if move.share > 0
            else msg("If “{assumption}” is {share} lower, {finding}.")
        )
        return filled(said, **moved, finding=_overturn(study, upset.standing, change))
    assert objective
    value = float(upset.standing.values[change])
    return filled(
        _VERDICT_MOVED[objective.passes(value), move.share > 0],
        **moved,
        option=study.letters[change],
        objective=lower(objective.label),
        amount=upset.watched.shown(value),
    )


def _overturn(study: Study, standing: Standing, change: Overturn) -> str:
    """A clause. Two figures that are far apart need a reason for being no lead."""
    pair = change.one, change.other
    if change.kind != "lost":
        said = msg("{option} beats {other} on {measure}: {amount} against {other_amount}")
    elif is_ahead(standing, *pair):
        said = msg(
            "{option} beats {other} on {measure} only on average ({amount} against "
            "{other_amount}): {other} does better in over a third of futures that differ"
        )
    elif standing.level(*pair) and not standing.is_tiny(*pair):
        said = msg(
            "{option} no longer clearly beats {other} on {measure}: {amount} against "
            "{other_amount}, which is within the noise"
        )
    else:
        said = msg(
            "{option} no longer clearly beats {other} on {measure}: {amount} against {other_amount}"
        )
    return filled(
        said,
        option=study.letters[change.one],
        other=study.letters[change.other],
        measure=lower(standing.measure.label),
        amount=standing.shown(change.one),
        other_amount=standing.shown(change.other),
    )


def _widest_swing(study: Study) -> str:
    """With no lead to lose, what matters is how far the figure itself moves."""
    found, leader = study.sensitivity, study.favoured_on(study.lead)
    values = {one.name: [found.as_set[0].values[leader]] for one in found.settings}
    for move, standings in found.moved:
        values[move.setting.name].append(standings[0].values[leader])
    most = max(found.settings, key=lambda one: max(values[one.name]) - min(values[one.name]))
    if len(set(map(study.goal.shown, values[most.name]))) == 1:
        said = msg("No assumption that was tested moves {measure} under {option}.")
    else:
        said = msg("Under {option}, “{assumption}” moves {measure} most: from {span}.")
    return filled(
        said,
        option=study.letters[leader],
        assumption=lower(most.label),
        measure=lower(study.goal.label),
        span=study.goal.span(values[most.name]),
    )


def _tried(study: Study, told: Sequence[Upset]) -> str:
    """Where nothing changed they are named, so that a reader sees what was not tried."""
    found = study.sensitivity
    # A whole number may round to a longer move.
    furthest = max(abs(move.share) for move, _ in found.moved)
    count = len({one.move.setting.name for one in found.upsets})
    if count and len(found.settings) > 1:
        counted = plural(
            "Of {tested} assumptions, each moved alone by up to {share:.0%}, {count} changes the "
            "answer.",
            "Of {tested} assumptions, each moved alone by up to {share:.0%}, {count} change the "
            "answer.",
            count,
            tested=len(found.settings),
            share=furthest,
        )
        return sentences(counted, _untold(study, told))
    tried = msg(
        "Tested, each alone and by up to {share:.0%}: {assumptions}.",
        share=furthest,
        assumptions=joined("; ", (lower(one.label) for one in found.settings)),
    )
    return sentences(tried, None if count else _unchanged(study))


def _untold(study: Study, told: Sequence[Upset]) -> str | None:
    """So that every assumption that is counted is also named."""
    named = {one.move.setting.name for one in told}
    settings = (one.move.setting for one in study.sensitivity.upsets)
    rest = {one.name: lower(one.label) for one in settings if one.name not in named}
    if not rest:
        return None
    return plural(
        "The other is “{assumptions}”.",
        "The others are: {assumptions}.",
        len(rest),
        assumptions=joined("; ", rest.values()),
    )


def _unchanged(study: Study) -> str | None:
    has_objectives = any(one.objective for one in study.sensitivity.watched)
    if len(study.letters) == 1:
        return msg("No move changed a pass or a fail.") if has_objectives else None
    if has_objectives:
        said = msg("No move changed a pass, a fail, or who leads on {measures}.")
    else:
        said = msg("No move changed who leads on {measures}.")
    return filled(said, measures=_measures(study.ranked))


def _measures(measures: Sequence[Measure]) -> str:
    return listed([lower(one.label) for one in measures], "or")


def _other_years(study: Study) -> Iterator[Sentence]:
    counted = (study.term.first, study.term.last)
    terms = [one for one in parts_of(study) if (one.first, one.last) != counted]
    if len(study.letters) == 1 or not terms:
        return
    steady = []
    for measure in study.ranked:
        here = study.standings[measure.name]
        changes = [
            (term, there, change)
            for term in terms
            for there in [study.standing_in(measure.name, term)]
            for change in overturns(here, there)
        ]
        if not changes:
            steady.append(measure)
            continue
        term, there, change = min(changes, key=lambda one: KINDS.index(one[2].kind))
        finding = _overturn(study, there, change)
        said = msg("Counting only {years}, {finding}.", years=term.span, finding=finding)
        yield Sentence(f"turning.years.{measure.name}", said)
    if steady:
        said = msg(
            "Counting only {years} does not change who leads on {measures}.",
            years=listed([one.span for one in terms], "or"),
            measures=_measures(steady),
        )
        yield Sentence("turning.years", said)


def _luck(study: Study) -> Iterator[Sentence]:
    """A lead on average can still be lost in many futures."""
    if len(study.letters) == 1:
        if not study.goal.is_chance:
            said = msg(
                "In one future in twenty, {measure} is {amount} or worse.",
                measure=lower(study.goal.label),
                amount=study.goal.shown(study.lead.poor_future(0)),
            )
            yield Sentence("turning.luck", said)
        return
    standings = (study.standings[one.name] for one in study.ranked)
    if standing := next((s for s in standings if s.clear and not s.measure.is_chance), None):
        best = study.favoured_on(standing)
        said = msg(
            "On {measure}, {option} comes first or ties in {share} of futures.",
            measure=lower(standing.measure.label),
            option=study.letters[best],
            share=in_percent(standing.comes_first([best])),
        )
        yield Sentence("turning.luck", said)
