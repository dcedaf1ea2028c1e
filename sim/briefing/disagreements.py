"""Where another model of the fishery could lead to another decision."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations

from sim.analysis.measure import Measure
from sim.analysis.standings import Standing
from sim.briefing.contents import Sentence
from sim.briefing.recounts import Recount
from sim.briefing.study import Study
from sim.briefing.wording import label, lettered, quoted_title
from sim.text.messages import filled, listed, lower, msg, plural, sentences

# Two models' levels disagree if a chance is this far apart, or another figure this many times.
POINTS, TIMES = 0.1, 1.5
METHOD = msg(
    "Two models disagree if an option passes an objective in one and fails it in the other; if a "
    "clear lead in one is reversed or is no difference in the other; if a chance is {points:.0f} "
    "points apart; or if another main figure is {times} times as large.",
    points=100 * POINTS,
    times=TIMES,
)
_Pair = tuple[int, int]
# How grave it is that a lead appears only there, vanishes there, or is reversed there.
_APPEARS, _VANISHES, _REVERSED = range(3)


@dataclass(frozen=True)
class Disagreement:
    # "level", "ranking" or "objective".
    kind: str
    # Of its kind, the one that sorts last is told.
    weight: tuple[float, ...]
    text: str


def found_by(study: Study, recount: Recount) -> list[Disagreement]:
    """Only among the options that it could run."""
    options = [one for one in range(len(study.letters)) if recount.ran(one)]
    found = list(_verdicts(study, recount, options))
    for measure in (one for one in study.compared if one.name in recount.standings):
        found += _levels(study, recount, measure, options)
        found += _rankings(study, recount, measure, options)
    return found


def in_words(study: Study, most: int) -> list[Sentence]:
    """The gravest of each kind, with its figures, after an opening. Empty if there is none."""
    each = [found for one in study.recounts if (found := found_by(study, one))]
    if not each:
        return []
    opening = plural(
        "Another model of this fishery disagrees, in ways that could change the decision.",
        "Other models of this fishery disagree, in ways that could change the decision.",
        len(each),
    )
    if len(study.models) > 1:
        opening = msg(
            "The models disagree, in ways that could change the decision; “here” is each option's "
            "own."
        )
    found = sorted((one for its in each for one in its), key=lambda one: one.weight, reverse=True)
    gravest = {
        kind: first
        for kind in ("level", "objective", "ranking")
        if (first := next((one for one in found if one.kind == kind), None))
    }
    # Beside two others, a lead is worth the room only if it is reversed.
    if len(gravest) == 3 and gravest["ranking"].weight[0] < _REVERSED:
        del gravest["ranking"]
    told = [Sentence(f"models.{kind}", one.text) for kind, one in gravest.items()]
    return [Sentence("models.disagree", opening), *told[:most]]


def _apart(here: Standing, there: Standing, option: int) -> float:
    """How far, as a share of the larger figure or of certainty; 0 unless it is enough to matter."""
    ours, theirs = float(here.values[option]), float(there.values[option])
    gap, measure = abs(ours - theirs), here.measure
    if here.shown(option) == there.shown(option) or (measure.is_share and gap < POINTS - 1e-9):
        return 0
    if measure.is_chance:
        return gap
    larger = max(abs(ours), abs(theirs))
    return gap / larger if gap >= larger * (1 - 1 / TIMES) else 0


def _levels(
    study: Study, recount: Recount, measure: Measure, options: Sequence[int]
) -> Iterator[Disagreement]:
    here = study.standings[measure.name]
    for option in options:
        if apart := _apart(here, recount.standings[measure.name], option):
            text = _level_in_words(study, recount, measure, option)
            yield Disagreement("level", (measure.is_chance, apart), text)


def _dated(study: Study, measure: Measure) -> str:
    """Its label, with its years if the objectives beside it have others."""
    called = label(study, measure)
    if not study.has_mixed_years:
        return called
    return msg("{measure} ({years})", measure=called, years=study.term.span)


def _level_in_words(study: Study, recount: Recount, measure: Measure, option: int) -> str:
    here, usual = study.standings[measure.name], study.reference
    values = {
        "measure": _dated(study, measure),
        "option": study.letters[option],
        "figure": here.shown(option),
    }
    if option != usual and recount.ran(usual):
        # Alone, the model's own level would read as a danger of this option.
        there = recount.standings[measure.name]
        return msg(
            "{measure} under {option} is {figure} here, but {theirs} in “{model}”; under "
            "{reference} it is {usual} here and {their_usual} there.",
            theirs=there.shown(option),
            model=recount.model.about.title,
            reference=study.letters[usual],
            usual=here.shown(usual),
            their_usual=there.shown(usual),
            **values,
        )
    models = defaultdict(list)
    for one in (one for one in study.recounts_of(measure) if one.ran(option)):
        if _apart(here, there := one.standings[measure.name], option):
            models[there.shown(option)].append(quoted_title(one.model))
    others = (
        msg("{figure} in {models}", figure=figure, models=listed(titles, "and"))
        for figure, titles in models.items()
    )
    return msg(
        "{measure} under {option} is {figure} here, but {others}.",
        others=listed(others, "and"),
        **values,
    )


def _rankings(
    study: Study, recount: Recount, measure: Measure, options: Sequence[int]
) -> Iterator[Disagreement]:
    here, there = study.standings[measure.name], recount.standings[measure.name]
    for pair in combinations([one for one in here.order if one in options], 2):
        if not (found := _conflict(here, there, pair)):
            continue
        gravity, (one, other), said = found
        text = filled(
            said,
            measure=lower(_dated(study, measure)),
            one=study.letters[one],
            other=study.letters[other],
            model=recount.model.about.title,
            pair=_both(there.shown(one), there.shown(other)),
        )
        # The answer speaks of the gaps to the reference, and of the goal first.
        place = study.compared.index(measure)
        swing = abs(_relative(here, pair) - _relative(there, pair))
        yield Disagreement("ranking", (gravity, study.reference in pair, -place, swing), text)


def _both(one: str, other: str) -> str:
    if one == other:
        return msg("{figure} under both", figure=one)
    return msg("{one} against {other}", one=one, other=other)


def _conflict(here: Standing, there: Standing, pair: _Pair) -> tuple[int, _Pair, str] | None:
    """How grave it is, who beats whom, and the sentence. `pair` has the better here first."""
    swapped = pair[1], pair[0]
    if pair in here.clear and _is_level(there, pair):
        said = msg("On {measure}, {one} beats {other} here, but not clearly in “{model}” ({pair}).")
        return _VANISHES, pair, said
    if pair in here.clear and swapped in there.wins:
        said = msg("On {measure}, {one} beats {other} here, but is worse in “{model}” ({pair}).")
        return _REVERSED, pair, said
    if _is_level(here, pair):
        said = msg("On {measure}, {one} beats {other} in “{model}” ({pair}), but not clearly here.")
        return next(((_APPEARS, one, said) for one in (pair, swapped) if one in there.clear), None)
    said = msg("On {measure}, {one} beats {other} in “{model}” ({pair}), but is worse here.")
    return (_REVERSED, swapped, said) if swapped in there.clear else None


def _is_level(standing: Standing, pair: _Pair) -> bool:
    return standing.level(*pair) or standing.is_tiny(*pair)


def _relative(standing: Standing, pair: _Pair) -> float:
    one, other = standing.values[list(pair)]
    return float((one - other) / max(abs(one), abs(other), standing.measure.is_share, 1e-9))


def _verdicts(study: Study, recount: Recount, options: Sequence[int]) -> Iterator[Disagreement]:
    for place, verdicts in recount.verdicts.items():
        for option in options:
            here, there = study.judged.verdicts[option][place], verdicts[option]
            if here.passes == there.passes:
                continue
            said = (
                msg("{option} passes “{objective}” here, but fails it in “{model}” ({figure}).")
                if here.passes
                else msg(
                    "{option} fails “{objective}” here, but passes it in “{model}” ({figure})."
                )
            )
            text = filled(
                said,
                option=study.letters[option],
                objective=str(here.objective),
                model=recount.model.about.title,
                figure=there.figure,
            )
            alike = [
                one
                for one in options
                if one != option
                and study.judged.verdicts[one][place].passes == here.passes != verdicts[one].passes
            ]
            if alike:
                too = plural(
                    "So does {options}.", "So do {options}.", len(alike),
                    options=lettered(study, alike),
                )  # fmt: skip
                text = sentences(text, too)
            # It is worst to choose an option that passes, and that another model fails.
            is_sure = not (here.within_luck or there.within_luck)
            yield Disagreement("objective", (option in study.judged.passing, is_sure), text)
