"""Fits a model's numbers to history, and scores the years that were held back apart."""

import zlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from sim.analysis import options as option
from sim.analysis.trials import Tally, Trials
from sim.analysis.work import Analysis, Findings, Options, Plan, unwatched
from sim.engine.ir.ops import Value
from sim.engine.result import Result
from sim.engine.settings.kinds import Number, Setting
from sim.models.custom.attach import choices_of
from sim.report.parts import (
    Action,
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
from sim.scenarios.links import to_link
from sim.scenarios.scenario import Scenario
from sim.spec.evidence import Calibration, Evidence
from sim.spec.model import Model
from sim.text.errors import InputError, quoted, unknown_name
from sim.text.messages import filled, listed, msg, plural, sentences
from sim.text.numbers import rounded

_MEMBERS_A_NUMBER, _GENERATIONS = 20, 150
# A value within this share of its range from an end sits on that bound.
_ON_BOUND = 0.02


@dataclass(frozen=True, kw_only=True)
class Observations(Setting):
    """From Python only: series name, then year, then value."""

    scenario: Scenario

    def expected(self) -> str:
        return msg("a mapping from series to a mapping from years to positive values")

    def refusal(self, value: object) -> InputError:
        return self.error(
            msg("{name} must be a mapping from series to a mapping from years to positive values.")
        )

    def check(self, value: Any) -> tuple[Evidence, ...]:
        model = self.scenario.model
        try:
            found = {n: {int(y): float(v) for y, v in one.items()} for n, one in value.items()}
        except (AttributeError, TypeError, ValueError):
            raise self.refusal(value) from None
        for name, values in found.items():
            if name not in model.series:
                raise unknown_name(
                    msg("There is no {owner} series called {name}", owner=model.id),
                    name,
                    model.series,
                )
            if not values or not all(0 < number < np.inf for number in values.values()):
                raise InputError(
                    msg("The observed values of {name} must all be positive numbers.", name=name)
                )
        return tuple(Evidence(n, model.series[n].label, values) for n, values in found.items())


@dataclass(frozen=True)
class Years(Setting):
    def expected(self) -> str:
        return msg("a first and a last year, such as 1980-1999")

    def refusal(self, value: object) -> InputError:
        sentence = msg(
            "{label} [{name}] must be a first and a last year, such as 1980-1999, not {value}."
        )
        return self.error(sentence, value=quoted(value))

    def check(self, value: Any) -> tuple[int, int]:
        text = "-".join(map(str, value)) if isinstance(value, list | tuple) else quoted(value)
        for mark in ("–", ":", "..", " to "):
            text = text.replace(mark, "-")
        years = [part.strip("' ") for part in text.split("-")]
        if len(years) != 2 or not all(year.isdecimal() for year in years):
            raise self.refusal(value)
        return int(years[0]), int(years[1])

    def show(self, value: Any) -> str:
        return f"{value[0]}-{value[1]}"


def _declared(scenario: Scenario) -> Calibration:
    about = scenario.model.about
    years = (about.start_year, scenario.value("end_year"))
    declared = about.calibration or Calibration(evidence=(), ranges={}, years=years)
    names = declared.numbers or about.uncertainty.assumptions or scenario.model.studied
    ranges = {name: option.around(scenario, name) for name in names}
    return replace(declared, ranges=declared.ranges or ranges)


def _options(scenario: Scenario) -> list[Setting]:
    declared, numbers = _declared(scenario), option.numbers_of(scenario)
    offered = {n: declared.ranges.get(n) or option.around(scenario, n) for n in numbers}
    return [
        option.ranges(
            "vary",
            msg("Numbers to fit"),
            scenario,
            offered,
            declared.ranges,
            (1, 12),
            msg("Each is kept within its range."),
        ),
        Years(
            "years",
            msg("Years to fit"),
            declared.years,
            help=msg("The rest are left out of the fit and scored apart."),
        ),
        option.seed_option(scenario),
        Observations("observed", "", declared.evidence, scenario=scenario, help=""),
    ]


def errors(
    result: Result, evidence: Evidence, years: Sequence[int], fitted: Sequence[int]
) -> Value:
    """Mean absolute relative error on each 1 January, with one value a run."""
    observed = np.array([evidence.values[year] for year in years])
    simulated = comparable(result, evidence, fitted)[:, result.years.searchsorted(years)]
    return np.asarray(np.abs(simulated / observed - 1).mean(axis=1))


def comparable(result: Result, evidence: Evidence, fitted: Sequence[int]) -> Value:
    """The series in the evidence's units: if those differ, it is scaled to the fitted years."""
    values = result[evidence.series]
    if not evidence.relative:
        return values
    at = np.maximum(values[:, result.years.searchsorted(fitted)], 1e-12)
    gaps = np.log([evidence.values[year] for year in fitted]) - np.log(at)
    return np.asarray(values * np.exp(gaps.mean(axis=1, keepdims=True)))


@dataclass(frozen=True)
class _Target:
    evidence: Evidence
    fitted: list[int]
    held_back: list[int]

    def error(self, result: Result, years: Sequence[int]) -> Value:
        return errors(result, self.evidence, years, self.fitted)


def _plan(scenarios: Sequence[Scenario], options: Options) -> Plan:
    scenario, (first, last) = scenarios[0], options["years"]
    model = scenario.model
    if choices_of(model):
        raise InputError(
            msg(
                "This fishery's past is its assessment, which no setting changes; to fit it "
                "another way, go back to Your data."
            )
        )
    if not options["observed"]:
        raise InputError(
            msg(
                "{model} has no history to fit for its years; bring your own on Your data or "
                "with --data, or choose a rockfish model or the flounder.",
                model=model.id,
            )
        )
    targets, latest = [], scenario.ending(10_000).value("end_year")
    for evidence in options["observed"]:
        years = sorted(year for year in evidence.values if model.about.start_year <= year <= latest)
        fitted = [year for year in years if first <= year <= last]
        if len(fitted) < 3:
            raise _too_few(evidence, len(fitted), first, last)
        targets.append(_Target(evidence, fitted, [year for year in years if year not in fitted]))
    trials = Trials(_history_of(scenario).ending(max(t.fitted[-1] for t in targets)))
    runs = _MEMBERS_A_NUMBER * len(options["vary"]) * (_GENERATIONS + 1)

    def do(progress: Any) -> Findings:
        tally = Tally(runs, progress)
        found = _search(trials, targets, options, tally)
        return _report(scenario, targets, options, found, tally.done)

    return Plan(runs, trials.steps_a_run, do)


def _too_few(evidence: Evidence, count: int, first: int, last: int) -> InputError:
    return InputError(
        plural(
            "Only {count} year of {series} lies in {first}-{last}, and it is known for "
            "{earliest}-{latest}; choose at least three of those years.",
            "Only {count} years of {series} lie in {first}-{last}, and it is known for "
            "{earliest}-{latest}; choose at least three of those years.",
            count,
            series=evidence.label,
            first=first,
            last=last,
            earliest=min(evidence.values),
            latest=max(evidence.values),
        )
    )


def _history_of(scenario: Scenario) -> Scenario:
    """Without a policy that starts later on, which history never saw."""
    if "policy_start" not in scenario.settings:
        return replace(scenario, base={})
    settings = scenario.model.settings
    kept = {name: value for name, value in scenario.settings.items() if not settings[name].lever}
    return replace(scenario, settings={**scenario.base, **kept}, base={})


def _search(
    trials: Trials, targets: list[_Target], options: Options, tally: Tally
) -> dict[str, float]:
    from scipy.optimize import differential_evolution  # Slow to import.

    ranges, series = options["vary"], [target.evidence.series for target in targets]
    settings = [trials.scenario.model.settings[name] for name in ranges]

    def mean_error(members: Value) -> Value:
        results = trials.results(dict(zip(ranges, members, strict=True)), series, tally)
        return np.hstack(
            [np.mean([t.error(r, t.fitted) for t in targets], axis=0) for r in results]
        )

    found = differential_evolution(
        mean_error,
        list(ranges.values()),
        popsize=_MEMBERS_A_NUMBER,
        maxiter=_GENERATIONS,
        tol=1e-4,
        rng=options["seed"],
        polish=False,
        updating="deferred",
        vectorized=True,
        integrality=[isinstance(one, Number) and one.whole for one in settings],
    )
    # The best fit often sits on a threshold of the rule, and rounding must not tip it over.
    for figures in range(4, 17):
        short = np.clip(
            [float(f"{x:.{figures}g}") for x in found.x], *np.array([*ranges.values()]).T
        )
        if mean_error(short[:, None])[0] <= found.fun + 1e-4:
            break
    return dict(zip(ranges, short.tolist(), strict=True))


def _report(
    scenario: Scenario, targets: list[_Target], options: Options, found: dict[str, float], runs: int
) -> Findings:
    model, (first, last) = scenario.model, options["years"]
    history = _history_of(scenario)
    history = history.ending(max(max(t.fitted + t.held_back) for t in targets))
    series = [target.evidence.series for target in targets]
    before, after = (
        next(Trials(one).results({}, series, Tally(1, unwatched)))
        for one in (history, history.changed(found))
    )
    scores = [
        [
            float(target.error(result, years)[0]) if years else None
            for years in (target.fitted, target.held_back)
            for result in (before, after)
        ]
        for target in targets
    ]
    labels = [target.evidence.label for target in targets]
    means = [_mean(column) for column in zip(*scores, strict=True)]
    seen = _already_seen(model)
    warnings = seen or _overfitted(labels, scores, means)
    warnings = [*_on_bounds(scenario, options["vary"], found), *warnings]
    # A policy that starts later is kept, on top of the calibrated past.
    policy = scenario.departures if "policy_start" in scenario.settings else {}
    changes = {n: v for n, v in found.items() if not (n in policy and model.settings[n].lever)}
    base = Scenario(model).changed({**scenario.base, **found}).settings
    title = msg("Calibrated to {first}–{last}", first=first, last=last)
    best = replace(scenario.changed(changes), base=base, title=title, description="", vary={})
    data, footnote = Trials(scenario.changed({"seed": options["seed"]})).provenance(runs)
    keys = ("error_before", "error", "held_back_error_before", "held_back_error")
    data |= {"parameters": found, "years": [first, last], "warnings": warnings}
    data |= dict(zip(keys, means, strict=True))
    data["series"] = {
        t.evidence.series: dict(zip(keys, row, strict=True))
        for t, row in zip(targets, scores, strict=True)
    }
    headings = (
        msg("Fitted years, before"),
        msg("Fitted years, after"),
        msg("Other years, before") if seen else msg("Held back, before"),
        msg("Other years, after") if seen else msg("Held back, after"),
    )
    report: Report = [
        Paragraph(_reading(first, last, means, bool(seen))),
        *(Paragraph(warning, "warning") for warning in warnings),
        Action(msg("Open the calibrated model in Explore"), to_link(best)),
        Table(
            "parameters",
            msg("The numbers"),
            [
                Column(msg("Number")),
                *map(Column, (msg("Before"), msg("Fitted"), msg("Low end"), msg("High end"))),
            ],
            [
                [model.settings[n].label, history.value(n), v, *options["vary"][n]]
                for n, v in found.items()
            ],
        ),
        *(_figure(scenario, target, before, after) for target in targets),
        Table(
            "errors",
            msg("Mean absolute error"),
            [Column(msg("Series")), *(Column(h, "share") for h in headings)],
            [
                *([label, *row] for label, row in zip(labels, scores, strict=True)),
                [msg("Mean"), *means],
            ],
            msg("Each 1 January is compared with history."),
        ),
        footnote,
    ]
    return Findings(data, report, best)


def _reading(first: int, last: int, means: Sequence[float | None], seen: bool) -> str:
    said = (
        msg("On {first}–{last} the mean fitted error goes from {before:.1%} to {after:.1%}.")
        if seen
        else msg("On {first}–{last} the mean error goes from {before:.1%} to {after:.1%}.")
    )
    fitted = filled(said, first=first, last=last, before=means[0], after=means[1])
    if means[2] is None:
        return fitted
    said = (
        msg("On the other years it goes from {before:.1%} to {after:.1%}.")
        if seen
        else msg("On the years held back it goes from {before:.1%} to {after:.1%}.")
    )
    return sentences(fitted, filled(said, before=means[2], after=means[3]))


def _already_seen(model: Model) -> list[str]:
    """A model that was made from the whole record has no years left to hold back here."""
    record = model.about.later_record
    if not (record and record.refit):
        return []
    fitted = msg(
        "These are fitted errors, not forecast errors: this model was made from the record up to "
        "{last}, and is normally fed hindsight.",
        last=record.years[1],
    )
    return [sentences(fitted, record.held_back_error(record.evidence[0].series))]


def _mean(values: Sequence[float | None]) -> float | None:
    known = [value for value in values if value is not None]
    return sum(known) / len(known) if known else None


def _on_bounds(
    scenario: Scenario, ranges: Mapping[str, option.Range], found: Mapping[str, float]
) -> list[str]:
    warnings = []
    for name, (low, high) in ranges.items():
        place = (found[name] - low) / (high - low)
        if min(place, 1 - place) <= _ON_BOUND:
            sentence = (
                msg(
                    "{label} sits on its lower bound of {bound}, so the range chose it, not the "
                    "data."
                )
                if place < 0.5
                else msg(
                    "{label} sits on its upper bound of {bound}, so the range chose it, not the "
                    "data."
                )
            )
            label, bound = scenario.model.settings[name].label, low if place < 0.5 else high
            warnings.append(filled(sentence, label=label, bound=rounded(bound)))
    return warnings


def _overfitted(
    labels: Sequence[str], scores: Sequence[list[float | None]], means: list[float | None]
) -> list[str]:
    if means[2] is None:
        return [msg("No years were held back, so nothing shows whether this fit can forecast.")]
    worse = [
        msg("{series} ({before:.0%} to {after:.0%})", series=label, before=before, after=after)
        for label, (_, _, before, after) in zip(labels, scores, strict=True)
        if before is not None and after is not None and after > before + 0.005
    ]
    if not worse:
        return []
    sentence = msg(
        "The held-back years got worse for {series}. A better fit is not a better forecast.",
        series=listed(worse, "and"),
    )
    return [sentence]


def _figure(scenario: Scenario, target: _Target, before: Result, after: Result) -> Figure:
    evidence, model = target.evidence, scenario.model
    old, new = (comparable(one, evidence, target.fitted)[0] for one in (before, after))
    years = sorted(target.fitted + target.held_back)
    layers: list[Layer] = [
        Line(msg("Before"), before.years, old, "baseline"),
        Line(msg("Calibrated"), after.years, new),
        Dots(msg("History"), years, [evidence.values[year] for year in years]),
        Upright(msg("Last fitted year"), target.fitted[-1]),
    ]
    caption = msg("The model is scaled to these figures.") if evidence.relative else ""
    unit, x_title = (
        msg("relative") if evidence.relative else model.series[evidence.series].unit,
        "" if model.about.start_year else msg("year"),
    )
    return Figure(
        f"fit-{evidence.series}-{zlib.crc32(evidence.label.encode()):x}"
        if evidence.relative
        else f"fit-{evidence.series}",
        evidence.label,
        x_title,
        unit,
        layers,
        caption,
    )


FIT = Analysis(
    "fit",
    msg("Calibration"),
    msg("Which numbers fit history best, and do they forecast better?"),
    _options,
    _plan,
    slow=True,
    looks_back=True,
)
