"""Lessons: predict, run, explain, and a challenge that the model checks."""

import logging
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np

from sim.analysis.calibration import errors
from sim.analysis.indicators import Measure, Term, YearlyRuns, measures_of, terms_of
from sim.analysis.options import Limit, Limits
from sim.engine.ir.ops import Value
from sim.engine.settings.kinds import Number, Setting, Switch
from sim.scenarios import files
from sim.scenarios.presets import FOLDER
from sim.scenarios.scenario import FORMAT, Scenario, check_format, from_document
from sim.spec.display import Chart
from sim.text.errors import InputError, unknown_name
from sim.text.files import content_of
from sim.text.messages import listed, msg

_LONGEST_TEXT, _MOST_ENTRIES = 2000, 12


@dataclass(frozen=True)
class Claim:
    """Words, and what has to hold under some settings for them to be true."""

    text: str
    settings: Mapping[str, Any]
    checks: tuple[Limit, ...]


@dataclass(frozen=True)
class Lesson:
    title: str
    minutes: int
    introduction: str
    scenario: Scenario
    term: Term
    sliders: tuple[Setting, ...]
    charts: tuple[Chart, ...]
    question: str
    choices: tuple[str, ...]
    # Counted from 1.
    answer: int
    instructions: str
    why: str
    explanation: str
    # Its settings are one solution.
    challenge: Claim
    claims: tuple[Claim, ...]

    def judged(self, claim: Claim, scenario: Scenario) -> list[tuple[Limit, float, bool]]:
        yearly = YearlyRuns(scenario.model, scenario.run())
        values = (float(limit.measure.of_each(yearly, self.term)[0]) for limit in claim.checks)
        return [
            (limit, v, bool(limit.excess(v) <= 0))
            for limit, v in zip(claim.checks, values, strict=True)
        ]

    def untrue(self) -> list[str]:
        """Each claim, or solution, that the model does not bear out."""
        return [
            f"“{claim.text}” needs {limit}, but it is {limit.measure.shown(value)}."
            for claim in (*self.claims, self.challenge)
            for limit, value, holds in self.judged(claim, self.scenario.changed(claim.settings))
            if not holds
        ]


def _history_measures(scenario: Scenario) -> dict[str, Measure]:
    declared = scenario.model.about.calibration
    if declared is None:
        return {}

    def measure(name: str, label: str, fitted: bool) -> Measure:
        def of_each(yearly: YearlyRuns, _term: Term) -> Value:
            found = []
            for evidence in declared.evidence:
                known = [year for year in evidence.values if year <= yearly.result.years[-1]]
                inside = [year for year in known if year <= declared.years[1]]
                if inside and (years := inside if fitted else known[len(inside) :]):
                    found.append(errors(yearly.result, evidence, years, inside))
            return np.asarray(np.mean(found or [np.zeros(1)], axis=0))

        return Measure(name, label, "share", "less", "", (), of_each)

    last = declared.years[1]
    both = (
        measure("fit_error", f"Error up to {last}", True),
        measure("forecast_error", f"Error after {last}", False),
    )
    return {one.name: one for one in both}


def _entry(table: Any, key: str, kind: type, default: Any = None) -> Any:
    value = table.get(key, default) if isinstance(table, Mapping) else None
    longest = _LONGEST_TEXT if kind is str else _MOST_ENTRIES if kind is list else 0
    if not isinstance(value, kind) or (longest and len(value) > longest):  # type: ignore[arg-type]
        wanted = {
            str: f"text in quotes, of at most {_LONGEST_TEXT:,} letters",
            int: "a whole number",
            list: f"a list of at most {_MOST_ENTRIES}",
            dict: "a table",
        }
        raise InputError(f"It needs {key}, as {wanted[kind]}; compare it with a bundled lesson.")
    return " ".join(value.split()) if isinstance(value, str) else value


def _from_document(document: Mapping[str, Any]) -> Lesson:
    check_format(document.get("format"))
    predict, run, explain = (_entry(document, step, dict) for step in ("predict", "run", "explain"))
    scenario = from_document({**_entry(document, "scenario", dict), "format": FORMAT})
    model, terms = scenario.model, terms_of([scenario])
    limits = Limits(
        "checks",
        "Checks",
        (),
        measures=measures_of(scenario) | _history_measures(scenario),
        suggested="",
        help="",
    )

    def claim(table: Any, settings: str) -> Claim:
        changes = _entry(table, settings, dict, {})
        scenario.changed(changes)
        return Claim(
            _entry(table, "text", str), changes, limits.check(_entry(table, "checks", list))
        )

    sliders = tuple(map(model.setting, _entry(run, "sliders", list)))
    if unfit := [
        s.name
        for s in sliders
        if not (isinstance(s, Switch) or (isinstance(s, Number) and s.slider))
    ]:
        raise InputError(
            f"There is no slider for {listed(unfit)}; set that under [scenario.settings]."
        )
    charts = {chart.series: chart for chart in model.about.charts if not chart.against}
    shown, term = [*map(str, _entry(run, "charts", list))], _entry(document, "term", str, "whole")
    for name in set(shown) - set(charts):
        raise unknown_name(msg("There is no chart called {name}"), name, charts)
    if term not in terms:
        raise unknown_name(msg("There is no term called {name}"), term, terms)
    choices, answer = (
        tuple(map(str, _entry(predict, "choices", list))),
        _entry(predict, "answer", int),
    )
    if not 1 <= answer <= len(choices):
        raise InputError(f"Its answer must be the number of a choice, from 1 to {len(choices)}.")
    return Lesson(
        title=_entry(document, "title", str),
        minutes=_entry(document, "minutes", int, 15),
        introduction=_entry(document, "introduction", str),
        scenario=scenario,
        term=terms[term],
        sliders=sliders,
        charts=tuple(charts[name] for name in shown),
        question=_entry(predict, "question", str),
        choices=choices,
        answer=answer,
        instructions=_entry(run, "instructions", str),
        why=_entry(explain, "question", str),
        explanation=_entry(explain, "key", str),
        challenge=claim(_entry(document, "challenge", dict), "solution"),
        claims=tuple(claim(table, "settings") for table in _entry(document, "claims", list, [])),
    )


def lesson_from(content: bytes, name: str) -> Lesson:
    return files.read(content, name, _from_document)


@cache
def bundled() -> dict[str, tuple[Lesson, bytes]]:
    """Each with its file, by its name."""
    found = {}
    for path in sorted((FOLDER / "lessons").glob("*.toml")):
        try:
            content = content_of(path, files.MOST_BYTES)
            found[path.stem] = lesson_from(content, path.name), content
        except InputError as error:
            logging.getLogger(__name__).warning("Left out a lesson. %s", error)
    return found


def answer_key(lesson: Lesson) -> str:
    def settings(claim: Claim) -> str:
        changes = (
            lesson.scenario.change_in_words(n, lesson.scenario.changed({n: v}).value(n))
            for n, v in claim.settings.items()
        )
        return ", ".join(changes) or "as the lesson starts"

    parts = [
        f"Answer key: {lesson.title}",
        f"Predict. {lesson.question}\n{lesson.choices[lesson.answer - 1]}",
        f"Explain. {lesson.why}\n{lesson.explanation}",
        f"Challenge. {lesson.challenge.text}\nOne solution: {settings(lesson.challenge)}.",
        "\n".join(
            ["What the model shows:", *(f"- {one.text} ({settings(one)})" for one in lesson.claims)]
        ),
    ]
    return "\n\n".join(parts) + "\n"
