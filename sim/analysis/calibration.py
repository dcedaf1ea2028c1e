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
from sim.text.errors import InputError, quoted, unknown_name
from sim.text.messages import listed, msg
from sim.text.numbers import rounded

_MEMBERS_A_NUMBER, _GENERATIONS = 20, 150
# A value within this share of its range from an end sits on that bound.
_ON_BOUND = 0.02


@dataclass(frozen=True, kw_only=True)
class Observations(Setting):
    """From Python only: series name, then year, then value."""

    scenario: Scenario

    def expected(self) -> str:
        return "a mapping from series to a mapping from years to positive values"

    def check(self, value: Any) -> tuple[Evidence, ...]:
        model = self.scenario.model
        try:
            found = {n: {int(y): float(v) for y, v in one.items()} for n, one in value.items()}
        except (AttributeError, TypeError, ValueError):
            raise InputError(f"observed must be {self.expected()}.") from None
        for name, values in found.items():
            if name not in model.series:
                raise unknown_name(
                    msg("There is no {owner} series called {name}", owner=model.id),
                    name,
                    model.series,
                )
            if not values or not all(0 < number < np.inf for number in values.values()):
                raise InputError(f"The observed values of {name} must all be positive numbers.")
        return tuple(Evidence(n, model.series[n].label, values) for n, values in found.items())


@dataclass(frozen=True)
class Years(Setting):
    def expected(self) -> str:
        return "a first and a last year, such as 1980-1999"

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
            "Numbers to fit",
            scenario,
            offered,
            declared.ranges,
            (1, 12),
            "Each is kept within its range.",
        ),
        Years(
            "years", "Years to fit", declared.years, help="The rest are held back and scored apart."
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
    if not options["observed"]:
        raise InputError(
            f"{model.id} has no history to fit for its years; bring your own on Your data or "
            "with --data, or choose a rockfish model or the flounder."
        )
    targets, latest = [], scenario.ending(10_000).value("end_year")
    for evidence in options["observed"]:
        years = sorted(year for year in evidence.values if model.about.start_year <= year <= latest)
        fitted = [year for year in years if first <= year <= last]
        if len(fitted) < 3:
            known = f"it is known for {min(evidence.values)}-{max(evidence.values)}"
            raise InputError(
                f"Only {len(fitted)} years of {evidence.label} lie in {first}-{last}, and {known}; "
                "choose at least three of those years."
            )
        targets.append(_Target(evidence, fitted, [year for year in years if year not in fitted]))
    trials = Trials(_history_of(scenario).ending(max(t.fitted[-1] for t in targets)))
    runs = _MEMBERS_A_NUMBER * len(options["vary"]) * (_GENERATIONS + 1)

    def do(progress: Any) -> Findings:
        tally = Tally(runs, progress)
        found = _search(trials, targets, options, tally)
        return _report(scenario, targets, options, found, tally.done)

    return Plan(runs, trials.steps_a_run, do)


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
    scores = {
        target.evidence.label: [
            float(target.error(result, years)[0]) if years else None
            for years in (target.fitted, target.held_back)
            for result in (before, after)
        ]
        for target in targets
    }
    means = [_mean(column) for column in zip(*scores.values(), strict=True)]
    warnings = [*_on_bounds(scenario, options["vary"], found), *_overfitted(scores, means)]
    # A policy that starts later is kept, on top of the calibrated past.
    policy = scenario.departures if "policy_start" in scenario.settings else {}
    changes = {n: v for n, v in found.items() if not (n in policy and model.settings[n].lever)}
    base = Scenario(model).changed({**scenario.base, **found}).settings
    title = f"Calibrated to {first}–{last}"
    best = replace(scenario.changed(changes), base=base, title=title, description="", vary={})
    data, footnote = Trials(scenario.changed({"seed": options["seed"]})).provenance(runs)
    keys = ("error_before", "error", "held_back_error_before", "held_back_error")
    data |= {"parameters": found, "years": [first, last], "warnings": warnings}
    data |= dict(zip(keys, means, strict=True))
    data["series"] = {
        t.evidence.series: dict(zip(keys, scores[t.evidence.label], strict=True)) for t in targets
    }
    words = f"On {first}–{last} the mean error goes from {means[0]:.1%} to {means[1]:.1%}."
    if means[2] is not None:
        words += f" On the years held back it goes from {means[2]:.1%} to {means[3]:.1%}."
    headings = (
        "Fitted years, before",
        "Fitted years, after",
        "Held back, before",
        "Held back, after",
    )
    report: Report = [
        Paragraph(words),
        *(Paragraph(warning, "warning") for warning in warnings),
        Action("Open the calibrated model in Explore", to_link(best)),
        Table(
            "parameters",
            "The numbers",
            [Column("Number"), *map(Column, ("Before", "Fitted", "Low end", "High end"))],
            [
                [model.settings[n].label, history.value(n), v, *options["vary"][n]]
                for n, v in found.items()
            ],
        ),
        *(_figure(scenario, target, before, after) for target in targets),
        Table(
            "errors",
            "Mean absolute error",
            [Column("Series"), *(Column(h, "share") for h in headings)],
            [*([label, *row] for label, row in scores.items()), ["Mean", *means]],
            "Each 1 January is compared with history.",
        ),
        footnote,
    ]
    return Findings(data, report, best)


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
            side, bound = ("lower", low) if place < 0.5 else ("upper", high)
            warnings.append(
                f"{scenario.model.settings[name].label} sits on its {side} bound of "
                f"{rounded(bound)}, so the range chose it, not the data."
            )
    return warnings


def _overfitted(scores: Mapping[str, list[float | None]], means: list[float | None]) -> list[str]:
    if means[2] is None:
        return ["No years were held back, so nothing shows whether this fit can forecast."]
    worse = [
        f"{label} ({before:.0%} to {after:.0%})"
        for label, (_, _, before, after) in scores.items()
        if before is not None and after is not None and after > before + 0.005
    ]
    lesson = "A better fit is not a better forecast."
    return [f"The held-back years got worse for {listed(worse, 'and')}. {lesson}"] if worse else []


def _figure(scenario: Scenario, target: _Target, before: Result, after: Result) -> Figure:
    evidence, model = target.evidence, scenario.model
    old, new = (comparable(one, evidence, target.fitted)[0] for one in (before, after))
    years = sorted(target.fitted + target.held_back)
    layers: list[Layer] = [
        Line("Before", before.years, old, "baseline"),
        Line("Calibrated", after.years, new),
        Dots("History", years, [evidence.values[year] for year in years]),
        Upright("Last fitted year", target.fitted[-1]),
    ]
    caption = "The model is scaled to these figures." if evidence.relative else ""
    unit, x_title = (
        "relative" if evidence.relative else model.series[evidence.series].unit,
        "" if model.about.start_year else "year",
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
    "Calibration",
    "Which numbers fit history best, and do they forecast better?",
    _options,
    _plan,
    slow=True,
)
