"""Options judged on objectives, as a table, as sentences and as data."""

from collections.abc import Sequence
from typing import Any

from sim.analysis.collapse import when_measured
from sim.analysis.luck import CONFIDENCE
from sim.analysis.objectives import Judged, Verdict
from sim.report.parts import Column, Table
from sim.text.messages import filled, joined, listed, lower, msg, plural, sentences

WITHIN_LUCK = msg(
    "“Within luck” means that other futures could give the other verdict: the line lies inside "
    "the figure's {confidence:.0%} interval.",
    confidence=CONFIDENCE,
)


def objectives_table(judged: Judged, names: Sequence[str]) -> Table:
    """A row for each objective, and a column for each option. Downloads get the same words."""
    by_objective = list(zip(*judged.verdicts, strict=True))
    return Table(
        "objectives", msg("Objectives"),
        [Column(msg("Objective")), *map(Column, names)],
        [[row[0].objective.label, *(one.in_words for one in row)] for row in by_objective],
        objectives_caption(judged),
        shades=[[None, *(1.0 if one.passes else 0.0 for one in row)] for row in by_objective],
    )  # fmt: skip


def what_counts(judged: Judged) -> str:
    """The objectives' years, and the rules without which a verdict would be misread."""
    dated = [(one.measure, one.years) for one in judged.objectives if one.years]
    terms = joined("; ", dict.fromkeys(lower(years.label) for _, years in dated))
    return sentences(
        msg("The objectives keep their own years: {terms}.", terms=terms)
        if any(one.stands_apart for one in judged.objectives)
        else msg("Years that count: {terms}.", terms=terms),
        when_measured(dated),
        judged.on_income,
    )


def objectives_caption(judged: Judged) -> str:
    every = [one for row in judged.verdicts for one in row]
    has_points = any(one.objective.measure.is_share and one.margin for one in every)
    return sentences(
        what_counts(judged),
        msg("Points are percentage points.") if has_points else None,
        WITHIN_LUCK if any(one.within_luck for one in every) else None,
    )


def objectives_in_words(judged: Judged, names: Sequence[str], again: Sequence[str] = ()) -> str:
    """Who passes them all, and whether luck could change that.

    `names` go in as they are. After the first mention, the shorter ones in `again` will do.
    """
    if not judged.objectives:
        return ""
    luck = _luck_in_words(judged, again or names)
    if judged.passing:
        return sentences(_who_passes(judged, names), luck)
    none = _by_count(
        judged,
        msg("No option passes the objective."),
        msg("No option passes both objectives."),
        msg("No option passes all {count} objectives."),
    )
    return sentences(none, _nearest(judged, names), luck)


def breaches_in_words(judged: Judged, names: Sequence[str]) -> str:
    """Who passes an objective on collapse only because its stock recovers in time."""
    said = []
    for place, objective in enumerate(judged.objectives):
        breaches = [
            msg(
                "{name}, with {figure} at the end of {year}",
                name=name,
                figure=breach.figure,
                year=years.last_year,
            )
            for option, name in enumerate(names)
            if (breach := judged.breaches.get((option, place)))
            and (years := breach.objective.years)
        ]
        if breaches and objective.years:
            said.append(
                plural(
                    "One option passes “{objective}” at the end of {year}, but breaches it "
                    "earlier: {breaches}.",
                    "{count} options pass “{objective}” at the end of {year}, but breach it "
                    "earlier: {breaches}.",
                    len(breaches),
                    objective=str(objective),
                    year=objective.years.last_year,
                    breaches=joined("; ", breaches),
                )
            )
    return sentences(*said)


def _by_count(judged: Judged, one: str, two: str, more: str, **values: str) -> str:
    count = len(judged.objectives)
    return filled((one, two, more)[min(count, 3) - 1], count=count, **values)


def _who_passes(judged: Judged, names: Sequence[str]) -> str:
    passing = [names[at] for at in judged.passing]
    if len(names) == 1:
        wordings = (
            msg("{names} passes the objective."),
            msg("{names} passes both objectives."),
            msg("{names} passes all {count} objectives."),
        )
    elif len(passing) == len(names):
        wordings = (
            msg("Every option passes the objective."),
            msg("Every option passes both objectives."),
            msg("Every option passes all {count} objectives."),
        )
    elif len(passing) == 1:
        wordings = (
            msg("Only {names} passes the objective."),
            msg("Only {names} passes both objectives."),
            msg("Only {names} passes all {count} objectives."),
        )
    else:
        wordings = (
            msg("{names} pass the objective."),
            msg("{names} pass both objectives."),
            msg("{names} pass all {count} objectives."),
        )
    return _by_count(judged, *wordings, names=listed(passing, "and"))


def _nearest(judged: Judged, names: Sequence[str]) -> str:
    passed = [sum(one.passes for one in row) for row in judged.verdicts]
    most = max(passed)
    best = [name for name, count in zip(names, passed, strict=True) if count == most]
    if not most or len(best) == len(names):
        return ""
    return plural(
        "{names} passes more than any other: {passed} of the {all}.",
        "{names} pass more than the others: {passed} of the {all} each.",
        len(best),
        names=listed(best, "and"),
        passed=most,
        all=len(judged.objectives),
    )


def _luck_in_words(judged: Judged, names: Sequence[str]) -> str:
    rows = list(zip(names, judged.verdicts, strict=True))
    lucky = [n for n, row in rows if all(v.passes for v in row) and any(v.within_luck for v in row)]
    unlucky = [name for name, row in rows if _fails_only_within_luck(row)]
    return sentences(
        plural(
            "{names} could fail in other futures.",
            "{names} could each fail in other futures.",
            len(lucky),
            names=listed(lucky, "and"),
        )
        if lucky
        else None,
        plural(
            "{names} could pass in other futures.",
            "{names} could each pass in other futures.",
            len(unlucky),
            names=listed(unlucky, "and"),
        )
        if unlucky
        else None,
    )


def _fails_only_within_luck(row: Sequence[Verdict]) -> bool:
    failed = [one for one in row if not one.passes]
    return bool(failed) and all(one.within_luck for one in failed)


def objectives_as_data(judged: Judged, names: Sequence[str]) -> list[dict[str, Any]]:
    return [
        {
            "objective": one.typed,
            "measure": one.measure.name,
            "sign": one.sign,
            "bound": one.bound,
            "term": one.term,
            "results": [
                _as_data(name, row[place]) for name, row in zip(names, judged.verdicts, strict=True)
            ],
        }
        for place, one in enumerate(judged.objectives)
    ]


def _as_data(name: str, verdict: Verdict) -> dict[str, Any]:
    return {
        "name": name,
        "value": None if verdict.is_never else verdict.value,
        "passes": verdict.passes,
        "margin": verdict.margin,
        "within_luck": verdict.within_luck,
    }
