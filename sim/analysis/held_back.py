"""The hindcast of a model that has seen the whole record: refitted, then scored on the rest."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict, replace

import numpy as np

from sim.analysis.forecast_scores import Score, path_of, score, standing
from sim.analysis.refit import refitted, runs_of, without_hindsight
from sim.analysis.trials import Tally, Trials
from sim.analysis.work import Findings, Plan, Progress
from sim.engine.ir.ops import Value, divide
from sim.engine.result import Result
from sim.models import relatives_of
from sim.report.parts import (
    Cell,
    Column,
    Dots,
    Figure,
    Layer,
    Line,
    Paragraph,
    Report,
    Table,
    Upright,
)
from sim.scenarios.scenario import Scenario
from sim.spec.evidence import Evidence, LaterRecord, Refit
from sim.spec.model import Model
from sim.text.messages import filled, listed, lower, msg, sentences
from sim.text.numbers import formatted

_STANDINGS = {
    "better": msg("It beats assuming no change on {gaps}."),
    "same": msg("It is not clearly better or worse than assuming no change on {gaps}."),
    "worse": msg("It loses to assuming no change on {gaps}."),
}


def plan(trials: Trials, record: LaterRecord, refit: Refit) -> Plan:
    scenario, until = trials.scenario, record.years[0] - 1

    def do(progress: Progress) -> Findings:
        tally = Tally(runs_of(refit), progress)
        found = refitted(scenario.model, refit, until, scenario.value("seed"), tally)
        return findings(scenario, record, refit, found, tally.done)

    return Plan(runs_of(refit), Trials(Scenario(scenario.model).ending(until)).steps_a_run, do)


def findings(
    scenario: Scenario, record: LaterRecord, refit: Refit, found: Mapping[str, float], runs: int
) -> Findings:
    model, (first, last) = scenario.model, record.years
    plain = without_hindsight(Scenario(model).changed(found), refit, first - 1)
    title = msg("Refitted to {until}", until=first - 1)
    plain = replace(plain, base=plain.settings, title=title).ending(last + 1)
    # A calibration is left behind, as it may have seen the later years.
    forecast = without_hindsight(plain.changed(scenario.departures), refit, first - 1)
    forecast = forecast.ending(last + 1)
    result, papers = forecast.run(), _papers(model, last)
    own: list[Score] = []
    theirs: list[Score] = []
    figures: list[Figure] = []
    for evidence in record.evidence:
        others = list(_counterparts(model, evidence, papers, record))
        own.append(_score(model, evidence, record, _path(model, result, evidence, record)))
        theirs += [_score(other, one, record, path) for other, one, path in others]
        figures.append(_figure(model, evidence, record, result, others, len(figures)))
    unchanged = plain.run()
    usual = [_score(model, e, record, _path(model, unchanged, e, record)) for e in record.evidence]
    warnings = _warnings(scenario, own, usual)
    data, footnote = Trials(scenario).provenance(runs + 2 + len(papers))
    data |= {"years": [first, last], "scores": [*map(asdict, own + theirs)]}
    data |= {"cautions": list(record.cautions), "warnings": warnings}
    data |= {"fitted_years": [model.about.start_year, first - 1], "parameters": dict(found)}
    flatters, *cautions = record.cautions
    report: Report = [
        *(Paragraph(warning, "warning") for warning in warnings),
        Paragraph(_opening(model, record, own)),
        Paragraph(verdict(own)),
        Paragraph(flatters, "warning"),
        _scores_table(own, theirs, [other for other, _ in papers], record),
        *figures,
        _numbers_table(model, refit, found, first - 1),
        *(Paragraph(caution, "footnote") for caution in cautions),
        footnote,
    ]
    return Findings(data, report, forecast)


def _papers(model: Model, last: int) -> list[tuple[Model, Result]]:
    """The related models that were made before these years, as they were published."""
    return [
        (other, Scenario(other).ending(last + 1).run())
        for other in relatives_of(model)[1:]
        if other.about.later_record and not other.about.later_record.refit
    ]


def _path(model: Model, result: Result, evidence: Evidence, record: LaterRecord) -> Value:
    return path_of(model, result, evidence.series, record.scored_years(evidence))


def _counterparts(
    model: Model, evidence: Evidence, papers: Sequence[tuple[Model, Result]], record: LaterRecord
) -> Iterator[tuple[Model, Evidence, Value]]:
    """Each other model's forecast of the same thing, if it has a series in that role."""
    roles, until = model.about.roles, record.years[0] - 1
    weighed = {stock.name for stock in roles.stocks if stock.biomass == evidence.series}
    for other, result in papers:
        if evidence.series == roles.catch and other.about.roles.catch:
            same = replace(evidence, series=other.about.roles.catch)
            yield other, same, _path(other, result, same, record)
        for stock in other.about.roles.stocks:
            if stock.name in weighed and stock.biomass:
                # Each model weighs other ages, so only the change can be compared.
                same = replace(evidence, series=stock.biomass)
                start = path_of(other, result, same.series, [until])
                scale = divide(evidence.values[until], start, 0)
                yield other, same, scale * _path(other, result, same, record)


def _score(model: Model, evidence: Evidence, record: LaterRecord, forecast: Value) -> Score:
    observed = np.array([evidence.values[year] for year in record.scored_years(evidence)])
    no_change = np.full(len(observed), evidence.values[record.years[0] - 1], dtype=np.float64)
    paths = {"observed": observed, "forecast": forecast, "no_change": no_change}
    return score(model, evidence, paths)


def _gap(one: Score) -> str:
    # Translators: one of the {gaps} in "It beats assuming no change on {gaps}."
    return msg(
        "{series} ({error:.0%} against {no_change:.0%})",
        series=lower(one.label),
        error=one.forecast,
        no_change=one.no_change,
    )


def _opening(model: Model, record: LaterRecord, scores: Sequence[Score]) -> str:
    years = record.scored_years(record.evidence[0])
    return msg(
        "Refitted to {start}–{until} and given no later input, the forecast misses “{series}” in "
        "{first}–{last} by {error:.0%} on average.",
        start=model.about.start_year,
        until=record.years[0] - 1,
        series=lower(scores[0].label),
        first=years[0],
        last=years[-1],
        error=scores[0].forecast,
    )


def verdict(scores: Sequence[Score]) -> str:
    """It wins or loses only where the mean error, as shown, and the typical factor agree."""

    def place(one: Score) -> str:
        by_mean = standing(one.forecast, one.no_change)
        differ = formatted(one.forecast, ".0%") != formatted(one.no_change, ".0%")
        return by_mean if differ and by_mean == one.by_factor("forecast") else "same"

    groups = {name: [_gap(one) for one in scores if place(one) == name] for name in _STANDINGS}
    return sentences(
        *(filled(_STANDINGS[name], gaps=listed(g, "and")) for name, g in groups.items() if g)
    )


def _warnings(scenario: Scenario, own: Sequence[Score], usual: Sequence[Score]) -> list[str]:
    said: list[str] = []
    if not np.allclose([one.forecast for one in own], [one.forecast for one in usual]):
        changed = msg(
            "Your changes are made after the refit, and then scored against what really happened. "
            "So these gaps are not the model's forecast error: without your changes it misses "
            "“{series}” by {error:.0%}.",
            series=lower(usual[0].label),
            error=usual[0].forecast,
        )
        said.append(changed)
    if scenario.base:
        said.append(
            msg("This scenario's calibration is set aside, as it may have seen the later years.")
        )
    return said


def _name(model: Model) -> str:
    return model.about.short_title or model.about.title


def _scores_table(
    own: Sequence[Score], theirs: Sequence[Score], papers: Sequence[Model], record: LaterRecord
) -> Table:
    first, last = record.years
    errors = {(one.model, one.label): one.forecast for one in theirs}
    rows: list[list[Cell]] = [
        [s.label, s.forecast, s.no_change, *(errors.get((m.id, s.label)) for m in papers)]
        for s in own
    ]
    headings = [msg("Refitted to {until}", until=first - 1), msg("No change"), *map(_name, papers)]
    caption = msg(
        "No change repeats the figure for {until}. A useful forecast has to beat it.",
        until=first - 1,
    )
    scaled = msg(
        "The other models run as published, with their biomass scaled to match {until}.",
        until=first - 1,
    )
    return Table(
        "scores",
        msg("Mean absolute error, {first}–{last}", first=first, last=last),
        [Column(msg("Series")), *(Column(heading, "share", 0) for heading in headings)],
        rows,
        sentences(caption, scaled if papers else None),
    )


def _numbers_table(model: Model, refit: Refit, found: Mapping[str, float], until: int) -> Table:
    refitted_to = msg("Refitted to {until}", until=until)
    headings = (msg("Number"), refitted_to, msg("Usual value"), msg("Low end"), msg("High end"))
    rows: list[list[Cell]] = [
        [model.settings[name].label, value, model.settings[name].default, *refit.ranges[name]]
        for name, value in found.items()
    ]
    caption = msg(
        "The usual values were fitted to the whole record. The refit searches each whole range, "
        "and is not told them."
    )
    columns = list(map(Column, headings))
    return Table("parameters", msg("The numbers"), columns, rows, caption, folded=True)


def _figure(
    model: Model,
    evidence: Evidence,
    record: LaterRecord,
    result: Result,
    others: Sequence[tuple[Model, Evidence, Value]],
    place: int,
) -> Figure:
    until, later = record.years[0] - 1, record.scored_years(evidence)
    years = [y for y in sorted(evidence.values) if model.about.start_year <= y <= later[-1]]
    unchanged = [evidence.values[until]] * len(later)
    layers: list[Layer] = [
        Line(msg("No change"), later, unchanged, "baseline", dashed=True),
        *(Line(_name(m), later, path, n, thin=True) for n, (m, _, path) in enumerate(others)),
        Line(
            msg("Refitted to {until}", until=until),
            years,
            path_of(model, result, evidence.series, years),
        ),
        Dots(msg("What happened"), years, [evidence.values[year] for year in years]),
        Upright(msg("Last fitted year"), until),
    ]
    unit = model.series[evidence.series].unit
    return Figure(f"forecast-{place + 1}", evidence.label, "", unit, layers)
