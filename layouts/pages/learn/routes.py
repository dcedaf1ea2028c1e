"""What Learn asks of the server. A teacher's own lesson comes with each request."""

from typing import Any

from flask import request

from layouts.widgets import reports
from sim.analysis.options import Limit
from sim.engine.settings.kinds import Number
from sim.play import lessons
from sim.play.lessons import Lesson
from sim.report.parts import Dots, Figure, Layer, Line, Paragraph, Report, States, Tone
from sim.scenarios.links import link_text
from sim.scenarios.scenario import Scenario
from sim.text.errors import unknown_name
from sim.text.files import decoded
from sim.text.messages import msg, sentences
from sim.text.translation import translated


def _lesson() -> tuple[Lesson, bytes]:
    unnamed = translated(msg("this lesson"))
    if file := request.files.get("file"):
        content = file.read()
        return lessons.lesson_from(content, file.filename or unnamed), content
    if text := request.form.get("text"):
        return lessons.lesson_from(text.encode(), unnamed), text.encode()
    if (name := request.form["name"]) not in lessons.bundled():
        raise unknown_name(msg("There is no lesson called {name}"), name, lessons.bundled())
    return lessons.bundled()[name]


def open_lesson() -> object:
    lesson, content = _lesson()
    fields: list[dict[str, Any]] = []
    for setting in lesson.sliders:
        value = lesson.scenario.value(setting.name)
        field = {"name": setting.name, "label": setting.label, "help": setting.help, "value": value}
        if isinstance(setting, Number):
            field |= {
                "slider": setting.slider,
                "unit": setting.unit,
                "value": link_text(setting, value),
                "optional": setting.optional,
            }
        fields.append(field)
    words = (
        "title",
        "introduction",
        "question",
        "choices",
        "answer",
        "instructions",
        "why",
        "explanation",
    )
    return {name: getattr(lesson, name) for name in words} | {
        "challenge": lesson.challenge.text,
        "fields": fields,
        "text": decoded(content),
        "key": lessons.answer_key(lesson),
        "untrue": lesson.untrue() if "file" in request.files else [],
    }


def run_lesson() -> object:
    lesson = _lesson()[0]
    given = {
        one.name: request.form[key]
        for one in lesson.sliders
        if (key := f"set.{one.name}") in request.form
    }
    scenario = lesson.scenario.changed(given)
    checks = [
        {"needs": _needed(limit), "is": limit.measure.shown(value), "met": met}
        for limit, value, met in lesson.judged(lesson.challenge, scenario)
    ]
    caveat = scenario.model.caveat_on(scenario.settings)
    report: Report = [
        *_figures(lesson, scenario),
        *([Paragraph(caveat, "footnote")] if caveat else []),
    ]
    credit = sentences(msg("Yellowtail, model {model}.", model=scenario.model.id), caveat)
    return {"checks": checks, "report": reports.as_json(report, credit)}


def _needed(limit: Limit) -> str:
    figures = {"measure": limit.measure.label, "bound": limit.measure.shown(limit.bound)}
    if limit.at_most:
        return msg("{measure} at most {bound}", **figures)
    return msg("{measure} at least {bound}", **figures)


def _figures(lesson: Lesson, scenario: Scenario) -> list[Figure]:
    labels: dict[Tone, str] = {"baseline": msg("As the lesson starts"), "policy": msg("Your run")}
    runs = lesson.scenario.run(), scenario.run()
    # Both runs are the same until the sliders act.
    shown = runs[0].years >= lesson.scenario.settings.get("policy_start", runs[0].years[0])
    years, figures = runs[0].years[shown], []
    for chart in lesson.charts:
        values = [run[chart.series][0, shown] / chart.scale for run in runs]
        layers: list[Layer] = [
            Line(label, years, line, tone)
            for (tone, label), line in zip(labels.items(), values, strict=True)
        ]
        if chart.states:
            layers = [States(chart.states, list(labels.values()), years, values)]
        if chart.record and "error" in " ".join(
            one.measure.name for one in lesson.challenge.checks
        ):
            known = chart.record.values
            layers.append(
                Dots(msg("History"), list(known), [value / chart.scale for value in known.values()])
            )
        x_title = "" if scenario.model.about.start_year else msg("year")
        unit = "" if chart.states else chart.unit
        figures.append(Figure(chart.series, chart.title, x_title, unit, layers))
    return figures


ANSWERS = (open_lesson, run_lesson)
