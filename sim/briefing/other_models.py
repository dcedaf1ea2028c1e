"""The options' main figures under every model of the fishery, side by side."""

from collections.abc import Iterator, Sequence

from sim.analysis.measure import ILLUSTRATION, Measure
from sim.analysis.objectives import Verdict
from sim.briefing import disagreements, quotas
from sim.briefing.amounts import in_a_column
from sim.briefing.contents import Sentence
from sim.briefing.recounts import Recount
from sim.briefing.study import Study
from sim.briefing.wording import label, lettered, quoted_title
from sim.report.parts import Cell, Column, Table
from sim.text.messages import listed, lower, msg, plural, sentences

_NONE, _MOST_LACKED = "–", 3
# With this many options and several stocks, page 2 has no room to spare.
_FULL = 4
# A cell's number, and its printed form.
_Entry = tuple[Cell, str]


def _titles(study: Study) -> list[str]:
    own = study.models[0].about.title if len(study.models) == 1 else msg("Each option's own model")
    return [own, *(one.model.about.title for one in study.recounts)]


def _values(study: Study, measure: Measure, option: int) -> list[tuple[Measure, float] | None]:
    """Under each model, the briefing's own first. Each has its own value for "never"."""
    standings = [
        study.standings[measure.name],
        *(one.standings.get(measure.name) if one.ran(option) else None for one in study.recounts),
    ]
    return [(one.measure, float(one.values[option])) if one else None for one in standings]


def _verdicts(study: Study, place: int, option: int) -> list[Verdict | None]:
    others = (one.verdicts.get(place) if one.ran(option) else None for one in study.recounts)
    return [study.judged.verdicts[option][place], *(one[option] if one else None for one in others)]


def table(study: Study) -> Table | None:
    """For page 2: under each figure, a row for each model that has it."""
    if not study.recounts:
        return None
    options = range(len(study.letters))
    groups = {
        _heading(one): [[_figure(found) for found in _values(study, one, at)] for at in options]
        for one in study.compared
    }
    if any(one.verdicts for one in study.recounts):
        groups[msg("Objectives passed")] = [_passed(study, at) for at in options]
        for measure in _spare(study):
            del groups[_heading(measure)]
    rows: list[list[Cell]] = []
    shown: list[list[str]] = []
    for heading, by_option in groups.items():
        for place, (title, *entries) in enumerate(zip(_titles(study), *by_option, strict=True)):
            if any(entries):
                rows.append([heading, title, *(one[0] if one else None for one in entries)])
                written = (one[1] if one else _NONE for one in entries)
                shown.append(["" if place else heading, title, *written])
    is_partial = any(0 < len(one.verdicts) < len(study.objectives) for one in study.recounts)
    every = (study.standings, *(one.standings for one in study.recounts))
    caption = sentences(
        msg("Figures are for {years}; objectives keep their own years.", years=study.term.span)
        if study.has_mixed_years
        else None,
        quotas.overshoot(study, ((one, study.term) for its in every for one in its.values())),
        msg("A dash: that model cannot run the option.")
        if any(_NONE in r for r in shown)
        else None,
        msg("Each model counts only the objectives that it can measure.") if is_partial else None,
        ILLUSTRATION if any(one.is_illustration for one in study.compared) else None,
    )
    columns = [*map(Column, (msg("Indicator"), msg("Model"), *study.letters))]
    title = msg("Under each model of the fishery")
    return Table("models", title, columns, rows, caption, shown=shown)


def _spare(study: Study) -> list[Measure]:
    """What gives way to the objectives on a full page 2. The workbook still has it."""
    if len(study.letters) < _FULL or not study.roles.has_several_stocks:
        return []
    sizes = {study.roles.named("final_status", one) for one in study.roles.stocks}
    return [one for one in study.compared if one.name in sizes - {study.goal.name}]


def _heading(measure: Measure) -> str:
    return measure.label if measure.is_share else Column(measure.label, measure.unit).heading


def _figure(found: tuple[Measure, float] | None) -> _Entry | None:
    if found is None:
        return None
    measure, value = found
    return value if value < measure.never else None, in_a_column(measure, value)


def _passed(study: Study, option: int) -> list[_Entry | None]:
    def count(verdicts: Sequence[Verdict | None]) -> _Entry | None:
        passes = [one.passes for one in verdicts if one]
        said = msg("{some} of {all}", some=sum(passes), all=len(passes))
        return (sum(passes), said) if passes else None

    each = [_verdicts(study, place, option) for place in range(len(study.objectives))]
    return [*map(count, zip(*each, strict=True))]


def in_full(study: Study) -> Table | None:
    """For the workbook: a column of numbers for each model, and every objective."""
    if not study.recounts:
        return None
    headings = [msg("Option"), msg("Name"), msg("Indicator"), msg("Unit"), *_titles(study)]
    rows = [row for option in range(len(study.letters)) for row in _rows(study, option)]
    caption = msg("A cell is empty where that model cannot run the option, or has no such figure.")
    return Table("models-in-full", msg("Models"), [*map(Column, headings)], rows, caption)


def _rows(study: Study, option: int) -> Iterator[list[Cell]]:
    start: list[Cell] = [study.letters[option], study.names[option]]
    for measure in study.compared:
        found = _values(study, measure, option)
        values = [one[1] if one and one[1] < one[0].never else None for one in found]
        yield [*start, measure.label, measure.unit, *values]
    for place, objective in enumerate(study.objectives):
        said = [one.in_words if one else None for one in _verdicts(study, place, option)]
        yield [*start, objective.label, None, *said]


def in_words(study: Study) -> list[Sentence]:
    """For page 2: how far each other model is a test of the answer."""
    said: dict[str, str] = {}
    if disputing := [one for one in study.recounts if disagreements.found_by(study, one)]:
        said["trust.disputes"] = plural(
            "{models} disagrees in ways that could change the decision.",
            "{models} disagree in ways that could change the decision.",
            len(disputing),
            models=listed([quoted_title(one.model) for one in disputing], "and"),
        )
    for one in study.recounts:
        agreement = "" if any(one is other for other in disputing) else _agreement(study, one)
        said[f"trust.model.{one.model.id}"] = sentences(
            _lacking(study, one) or agreement, _assuming(one)
        )
    if leaping := [quoted_title(one.model) for one in study.recounts if one.leaps]:
        said["trust.leaps"] = msg(
            "In {models} the status quo is far from the real catch.", models=listed(leaping, "and")
        )
    return [Sentence(key, text) for key, text in said.items() if text]


def _some(labels: Sequence[str], joiner: str) -> str:
    words = [msg("“{name}”", name=lower(one)) for one in dict.fromkeys(labels)]
    words[_MOST_LACKED:] = [msg("others")] * bool(words[_MOST_LACKED:])
    return listed(words, joiner)


def _lacking(study: Study, recount: Recount) -> str:
    unrun = [one for one in range(len(study.letters)) if not recount.ran(one)]
    if not unrun:
        return ""
    return plural(
        "“{model}” is no test of {options}, as it cannot take the change to {settings}.",
        "“{model}” is no test of {options}, as it cannot take the changes to {settings}.",
        len(lacked := {one.label: one for option in unrun for one in recount.lacks(option)}),
        model=recount.model.about.title,
        options=lettered(study, unrun),
        settings=_some(list(lacked), "and"),
    )


def _agreement(study: Study, recount: Recount) -> str:
    """It names the measures, as it may lack some."""
    model = recount.model.about.title
    measures = [lower(label(study, one)) for one in study.compared if one.name in recount.standings]
    if not measures:
        return ""
    return msg(
        "“{model}” broadly agrees on {measures}.", model=model, measures=listed(measures, "and")
    )


def _assuming(recount: Recount) -> str:
    kept = [one.label for one, _ in recount.dropped[0] if one not in recount.lacks(0)]
    if not kept:
        return ""
    return msg(
        "“{model}” keeps its own assumptions, so it ran without the changes to {settings}.",
        model=recount.model.about.title,
        settings=_some(kept, "and"),
    )
