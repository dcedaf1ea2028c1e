"""A model's forecast against what happened afterwards."""

from collections.abc import Sequence
from dataclasses import asdict, replace

import numpy as np

from sim.analysis import held_back
from sim.analysis import options as option
from sim.analysis.forecast_scores import Score, path_of, score
from sim.analysis.trials import Trials
from sim.analysis.work import Analysis, Findings, Options, Plan
from sim.engine.ir.ops import Value, divide
from sim.engine.result import Result
from sim.engine.settings.kinds import Setting
from sim.models import relatives_of
from sim.report.parts import (
    Action,
    Cell,
    Column,
    Dots,
    Figure,
    Layer,
    Line,
    Paragraph,
    Report,
    Table,
)
from sim.scenarios.links import to_link
from sim.scenarios.presets import presets_of
from sim.scenarios.scenario import Scenario
from sim.spec.evidence import Evidence, LaterRecord
from sim.spec.model import Model
from sim.text.errors import InputError
from sim.text.messages import filled, msg, sentences
from sim.text.numbers import formatted

_WAYS = {
    "forecast": msg("As it would have forecast"),
    "imposed": msg("With the real catch imposed"),
    "no_change": msg("No change"),
}
_FORECAST_VERDICTS = {
    "better": msg("That is better than assuming no change ({miss})."),
    "same": msg("That is no better than assuming no change ({miss})."),
    "worse": msg("That is worse than assuming no change ({miss})."),
}
_IMPOSED_VERDICTS = {
    "better": msg("Given the real catch it misses by {miss}, better than no change."),
    "same": msg("Given the real catch it misses by {miss}, no better than no change."),
    "worse": msg("Given the real catch it misses by {miss}, worse than no change."),
}


def _later_record(model: Model) -> LaterRecord:
    if model.about.later_record is None:
        raise InputError(
            msg(
                "{model} has no history later than its making to score it against; "
                "choose a rockfish model or the flounder.",
                model=model.shown_id,
            )
        )
    return model.about.later_record


def _options(scenario: Scenario) -> list[Setting]:
    _later_record(scenario.model)
    return [option.seed_option(scenario)]


def _plan(scenarios: Sequence[Scenario], options: Options) -> Plan:
    trials = Trials.chosen(scenarios[0], options)
    later_record = _later_record(trials.scenario.model)
    if later_record.refit:
        return held_back.plan(trials, later_record, later_record.refit)
    return Plan(2, trials.steps_a_run, lambda _progress: _report(trials))


def _both_ways(scenario: Scenario) -> tuple[Scenario, Scenario]:
    later_record = _later_record(scenario.model)
    imposed = later_record.imposed_by
    forecast = scenario.changed({"end_year": later_record.years[1] + 1, imposed: ()})
    return forecast, forecast.changed({imposed: dict(later_record.catch)})


def _paths(model: Model, evidence: Evidence, results: Sequence[Result]) -> dict[str, Value]:
    """What happened, and each forecast of it, for every scored year."""
    first, last = _later_record(model).years
    paths = {"observed": np.array([evidence.values[year] for year in range(first, last + 1)])}
    for way, result in zip(_WAYS, results, strict=False):
        paths[way] = path_of(model, result, evidence.series, range(first, last + 1))
    if evidence.relative:
        paths = {way: divide(100 * path, path[0], 0) for way, path in paths.items()}
    unchanged = 100.0 if evidence.relative else evidence.values[first - 1]
    return paths | {"no_change": np.full(last - first + 1, unchanged, dtype=np.float64)}


def _report(trials: Trials) -> Findings:
    scenario, model = trials.scenario, trials.scenario.model
    later_record = _later_record(model)
    relatives = [one for one in relatives_of(model)[1:] if one.about.later_record == later_record]
    scores: list[Score] = []
    figures: list[Figure] = []
    verdicts: list[Paragraph] = []
    for one in (scenario, *map(Scenario, relatives)):
        results = [way.run() for way in _both_ways(one)]
        for evidence in later_record.evidence:
            paths = _paths(one.model, evidence, results)
            scores.append(score(one.model, evidence, paths))
            if one is scenario:
                figures.append(_figure(model, evidence, paths, len(figures)))
                verdicts += [
                    Paragraph(_verdict(scores[-1])),
                    *_shortfall(model, evidence, paths),
                ]
    data, footnote = trials.provenance(2 * (1 + len(relatives)))
    data |= {"years": list(later_record.years), "scores": [*map(asdict, scores)]}
    data["cautions"] = list(later_record.cautions)
    imposed = replace(_both_ways(scenario)[1], title=_WAYS["imposed"], description="")
    actions = [Action(msg("Open it with the real catch"), to_link(imposed))]
    if onward := presets_of(model).get("from-today"):
        actions.append(Action(msg("Project from the latest assessment"), to_link(onward)))
    report: Report = [
        *_own_changes(scenario),
        *verdicts,
        *_refitted_relatives(model),
        _table(scores, *later_record.years),
        *figures,
        *actions,
        *(Paragraph(caution, "footnote") for caution in later_record.cautions),
        footnote,
    ]
    return Findings(data, report, imposed)


def _own_changes(scenario: Scenario) -> list[Paragraph]:
    if not scenario.policy:
        return []
    warning = msg(
        "Your changes are kept, and scored against what really happened. Where they alter the "
        "past, a gap is not only the model's forecast error."
    )
    return [Paragraph(warning, "warning")]


def _refitted_relatives(model: Model) -> list[Paragraph]:
    """Their held-back error: their usual run has seen these years, and would flatter them."""
    return [
        Paragraph(sentences(msg("Compare “{model}”.", model=other.about.title), error))
        for other in relatives_of(model)[1:]
        if (record := other.about.later_record)
        and (error := record.held_back_error(other.about.roles.catch))
    ]


def _table(scores: Sequence[Score], first: int, last: int) -> Table:
    title = msg("Mean absolute error and typical miss, {first}–{last}", first=first, last=last)
    columns = [
        Column(msg("Model")),
        Column(msg("Series")),
        *(Column(way, "share") for way in _WAYS.values()),
        *(Column(way, msg("typical factor"), 2) for way in _WAYS.values()),
    ]
    rows: list[list[Cell]] = [
        [s.model, s.label, s.forecast, s.imposed, s.no_change, *map(s.factors.get, _WAYS)]
        for s in scores
    ]
    caption = msg(
        "No change repeats the last figure known beforehand. A useful forecast has to beat it. "
        "The verdicts go by the factor, which treats too high and too low alike."
    )
    return Table("scores", title, columns, rows, caption)


def _verdict(score: Score) -> str:
    def miss(way: str) -> str:
        factor = score.factors[way]
        if factor < 1.5:
            return formatted(factor - 1, ".0%")
        # Translators: the size of a {miss}, as in "misses by a factor of 2.5".
        return msg("a factor of {factor:.1f}", factor=factor)

    opening = (
        msg("{series}: the forecast typically misses by {miss}, and runs too high.")
        if score.bias > 0
        else msg("{series}: the forecast typically misses by {miss}, and runs too low.")
    )
    said = [
        filled(opening, series=score.label, miss=miss("forecast")),
        filled(_FORECAST_VERDICTS[score.by_factor("forecast")], miss=miss("no_change")),
    ]
    if score.imposed is not None:
        said.append(filled(_IMPOSED_VERDICTS[score.by_factor("imposed")], miss=miss("imposed")))
    return sentences(*said)


def _shortfall(model: Model, evidence: Evidence, paths: dict[str, Value]) -> list[Paragraph]:
    short = np.flatnonzero(paths["imposed"] < 0.99 * paths["observed"])
    if evidence.series != model.about.roles.catch or not len(short):
        return []
    year = _later_record(model).years[0] + short[0]
    failure = msg(
        "The model's stock cannot supply the real catch: it runs out of fish in {year}. The real "
        "stock did not.",
        year=year,
    )
    return [Paragraph(failure, "warning")]


def _figure(model: Model, evidence: Evidence, paths: dict[str, Value], place: int) -> Figure:
    first, last = _later_record(model).years
    years = np.arange(first, last + 1)
    layers: list[Layer] = [
        Line(_WAYS["no_change"], years, paths["no_change"], "baseline", dashed=True),
        Line(_WAYS["forecast"], years, paths["forecast"]),
        Line(_WAYS["imposed"], years, paths["imposed"], 0),
        Dots(msg("What happened"), years, paths["observed"]),
    ]
    unit = (
        msg("% of {year}", year=first) if evidence.relative else model.series[evidence.series].unit
    )
    return Figure(f"forecast-{place + 1}", evidence.label, "", unit, layers)


HINDCAST = Analysis(
    "hindcast",
    msg("Forecast"),
    msg("How did the forecast compare with what happened?"),
    _options,
    _plan,
    looks_back=True,
)
