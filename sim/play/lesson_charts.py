"""What each step of a lesson shows of the model."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from sim.analysis.measure import Measure, YearlyRuns
from sim.analysis.options import Limit
from sim.engine.result import Result
from sim.play.lesson_terms import Curve, Lines, Reading, first_year
from sim.play.lessons import STEPS, Lesson
from sim.report.parts import (
    Column,
    Dots,
    Figure,
    Layer,
    Line,
    Paragraph,
    Report,
    States,
    Table,
    Tone,
)
from sim.scenarios.scenario import Scenario
from sim.spec.display import Chart
from sim.text.errors import unknown_name
from sim.text.messages import msg, sentences

# The tones of runs beside a band of states: those whose colours its first states do not have.
_BESIDE_STATES = (6, 4, 1, 7, 5)


@dataclass(frozen=True)
class _Run:
    label: str
    tone: Tone
    scenario: Scenario
    result: Result

    def figure(self, measure: Measure, lesson: Lesson) -> float:
        return float(measure.of_each(YearlyRuns(self.scenario.model, self.result), lesson.term)[0])


def report(lesson: Lesson, step: str, scenario: Scenario) -> Report:
    if step not in STEPS:
        raise unknown_name(msg("There is no step with charts called {name}"), step, STEPS)
    view, start = lesson.views[step], lesson.scenario
    has_states = any(isinstance(one, Lines) and one.chart.states for one in view.pictures)
    tones = _BESIDE_STATES if has_states else range(len(view.runs))
    named: list[tuple[str, Tone, Scenario]] = [
        (label, tones[place] if settings else "baseline", start.changed(settings))
        for place, (label, settings) in enumerate(view.runs)
    ] or [(msg("As the lesson starts"), "baseline", start), (msg("Your run"), "policy", scenario)]
    runs = [_Run(label, tone, one, one.run()) for label, tone, one in named]
    goals = lesson.challenge.checks if step == "challenge" else ()
    caveat = start.model.about.caveat
    return [
        *(
            _curve(lesson, one, runs)
            if isinstance(one, Curve)
            else _lines(lesson, one, runs, goals)
            for one in view.pictures
        ),
        *([_table(lesson, view.figures, runs)] if view.figures else []),
        *([Paragraph(caveat, "footnote")] if caveat else []),
    ]


def _lines(lesson: Lesson, lines: Lines, runs: Sequence[_Run], goals: Sequence[Limit]) -> Figure:
    chart, first = lines.chart, first_year(lesson.scenario)

    def path(run: _Run, of: Chart) -> tuple[Any, Any]:
        years = run.result.years
        along = run.result[of.against.series][0] if of.against else years
        return along[years >= first], run.result[of.series][0, years >= first] / of.scale

    layers: list[Layer] = [Line(run.label, *path(run, chart), run.tone) for run in runs]
    layers += [
        Line(
            msg("{line} ({run})", line=other.title, run=run.label),
            *path(run, other),
            run.tone,
            dashed=True,
            thin=True,
        )
        for other in lines.beside
        for run in runs
    ]
    if chart.against:
        if guide := chart.against.guide:
            layers.insert(0, Line(guide[0], *guide[1](runs[0].result), "history", dashed=True))
        return Figure(chart.name, chart.title, chart.against.unit, chart.unit, layers)
    x_title = "" if lesson.scenario.model.about.start_year else msg("year")
    if chart.states:
        years = path(runs[0], chart)[0]
        strips = [np.interp(years, *path(run, chart)).round() for run in runs]
        band = States(chart.states, [run.label for run in runs], years, strips)
        return Figure(chart.name, chart.title, x_title, "", [band])
    layers += [*_history(lesson, chart), *_goals(chart, goals)]
    caption = _hidden([(run.label, path(run, chart)[1]) for run in runs])
    return Figure(chart.name, chart.title, x_title, chart.unit, layers, caption)


def _hidden(lines: Sequence[tuple[str, Any]]) -> str:
    """Says why a line that is in the key cannot be seen."""
    said = []
    for place, (label, values) in enumerate(lines):
        above = [name for name, other in lines[place + 1 :] if np.array_equal(values, other)]
        if above:
            said.append(msg("“{lower}” lies under “{upper}”.", lower=label, upper=above[-1]))
    return sentences(*said)


def _history(lesson: Lesson, chart: Chart) -> list[Layer]:
    """The figures that a lesson's errors are measured from."""
    calibration = lesson.scenario.model.about.calibration
    if not calibration or not any("error" in one.measure.name for one in lesson.challenge.checks):
        return []
    scored = (e.values for e in calibration.evidence if e.series == chart.series and not e.relative)
    known: Mapping[int, float] = next(scored, chart.record.values if chart.record else {})
    last, end = calibration.years[1], lesson.scenario.value("end_year")
    parts = (
        (msg("History up to {year}", year=last), [y for y in known if y <= last], False),
        (msg("History after {year}", year=last), [y for y in known if last < y <= end], True),
    )
    return [
        Dots(label, years, [known[year] / chart.scale for year in years], hollow=hollow)
        for label, years, hollow in parts
        if years
    ]


def _goals(chart: Chart, goals: Sequence[Limit]) -> list[Layer]:
    layers: list[Layer] = []
    for goal in goals:
        read = goal.measure
        if isinstance(read, Reading) and read.needs == (chart.series,):
            level = goal.bound / chart.scale
            if read.first == read.last:
                layers.append(Dots(msg("Goal"), [read.last], [level], "loss", large=True))
            else:
                label: str = (
                    msg("Goal for the mean") if read.name.startswith("mean") else msg("Goal")
                )
                label = "" if any(getattr(one, "label", "") == label for one in layers) else label
                layers.append(
                    Line(label, [read.first, read.last], [level] * 2, "loss", dashed=True)
                )
    return layers


def _curve(lesson: Lesson, curve: Curve, runs: Sequence[_Run]) -> Figure:
    measure, slider, model = curve.measure, curve.slider, lesson.scenario.model
    positions = [at for at in slider.positions() if at is not None]
    swept = runs[-1].scenario
    batch = model.run({**swept.given, slider.name: positions})
    unit, scale = ("%", 0.01) if measure.is_share else (measure.unit, 1)
    values = measure.of_each(YearlyRuns(model, batch), lesson.term) / scale
    layers: list[Layer] = [Line("", positions, values, "history", thin=True)]
    for run in runs:
        at = run.scenario.value(slider.name)
        # A run that differs in anything else is not on this curve.
        if at is not None and all(
            run.scenario.value(name) == swept.value(name)
            for name in {*run.scenario.given, *swept.given} - {slider.name}
        ):
            layers.append(
                Dots(run.label, [at], [run.figure(measure, lesson) / scale], run.tone, large=True)
            )
    return Figure(f"curve-{slider.name}", measure.label, slider.label, unit, layers)


def _table(lesson: Lesson, measures: Sequence[Measure], runs: Sequence[_Run]) -> Table:
    values = [[run.figure(measure, lesson) for measure in measures] for run in runs]
    return Table(
        "figures",
        msg("The figures"),
        [Column(msg("Which run")), *(Column(one.label, one.unit, spoken=True) for one in measures)],
        [[run.label, *row] for run, row in zip(runs, values, strict=True)],
        shown=[
            [run.label, *(one.shown(value) for one, value in zip(measures, row, strict=True))]
            for run, row in zip(runs, values, strict=True)
        ],
    )
