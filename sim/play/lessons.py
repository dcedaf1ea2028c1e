"""Lessons: predict, run, explain, and a challenge that the model checks."""

import logging
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache, partial
from typing import Any

import numpy as np

from sim.analysis.calibration import errors
from sim.analysis.measure import Measure, YearlyRuns
from sim.analysis.options import Limit, Limits
from sim.analysis.outcomes import measures_of, summary_measures
from sim.analysis.terms import Term, terms_of
from sim.engine.ir.ops import Value
from sim.engine.settings.kinds import Number, Setting, Switch
from sim.scenarios import files
from sim.scenarios.presets import FOLDER
from sim.scenarios.scenario import FORMAT, Scenario, check_format, from_document
from sim.spec.display import Chart, chart_of
from sim.text.errors import InputError, unknown_name
from sim.text.files import content_of
from sim.text.messages import declared, joined, listed, msg, verbatim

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
            msg(
                "“{claim}” needs {limit}, but it is {value}.",
                claim=claim.text,
                limit=str(limit),
                value=limit.measure.shown(value),
            )
            for claim in (*self.claims, self.challenge)
            for limit, value, holds in self.judged(claim, self.scenario.changed(claim.settings))
            if not holds
        ]


def _history_measures(scenario: Scenario) -> dict[str, Measure]:
    calibration = scenario.model.about.calibration
    if calibration is None:
        return {}

    def measure(name: str, label: str, fitted: bool) -> Measure:
        def of_each(yearly: YearlyRuns, _term: Term) -> Value:
            found = []
            for evidence in calibration.evidence:
                known = [year for year in evidence.values if year <= yearly.result.years[-1]]
                inside = [year for year in known if year <= calibration.years[1]]
                if inside and (years := inside if fitted else known[len(inside) :]):
                    found.append(errors(yearly.result, evidence, years, inside))
            return np.asarray(np.mean(found or [np.zeros(1)], axis=0))

        return Measure(name, label, "share", "less", "", (), of_each)

    last = calibration.years[1]
    both = (
        measure("fit_error", msg("Error up to {year}", year=last), True),
        measure("forecast_error", msg("Error after {year}", year=last), False),
    )
    return {one.name: one for one in both}


def _lacking(key: str, kind: type) -> InputError:
    needs = {
        str: msg(
            "It needs {key}, as text in quotes, of at most {longest:,} letters; compare it with a "
            "bundled lesson.",
            key=key,
            longest=_LONGEST_TEXT,
        ),
        int: msg("It needs {key}, as a whole number; compare it with a bundled lesson.", key=key),
        list: msg(
            "It needs {key}, as a list of at most {most}; compare it with a bundled lesson.",
            key=key,
            most=_MOST_ENTRIES,
        ),
        dict: msg("It needs {key}, as a table; compare it with a bundled lesson.", key=key),
    }
    return InputError(needs[kind])


def _entry(table: Any, key: str, kind: type, default: Any = None) -> Any:
    value = table.get(key, default) if isinstance(table, Mapping) else None
    longest = _LONGEST_TEXT if kind is str else _MOST_ENTRIES if kind is list else 0
    if not isinstance(value, kind) or (longest and len(value) > longest):  # type: ignore[arg-type]
        raise _lacking(key, kind)
    return " ".join(value.split()) if isinstance(value, str) else value


def _from_document(document: Mapping[str, Any], worded: Callable[[str], str]) -> Lesson:
    """`worded` marks its text as ours, to be translated, or as a teacher's own."""
    check_format(document.get("format"))
    predict, run, explain = (_entry(document, step, dict) for step in ("predict", "run", "explain"))
    scenario = from_document({**_entry(document, "scenario", dict), "format": FORMAT})
    model, terms = scenario.model, terms_of([scenario])
    term = _entry(document, "term", str, "whole")
    if term not in terms:
        raise unknown_name(msg("There is no term called {name}"), term, terms)
    limits = Limits(
        "checks",
        msg("Checks"),
        (),
        # A lesson's checks on a model's own outcomes were written for the whole run.
        measures=measures_of(scenario)
        | summary_measures(scenario, terms[term])
        | _history_measures(scenario),
        suggested="",
        help="",
    )

    def words(table: Any, key: str) -> str:
        return worded(_entry(table, key, str))

    def claim(table: Any, settings: str) -> Claim:
        changes = _entry(table, settings, dict, {})
        scenario.changed(changes)
        return Claim(words(table, "text"), changes, limits.check(_entry(table, "checks", list)))

    sliders = tuple(map(model.setting, _entry(run, "sliders", list)))
    if unfit := [
        s.name
        for s in sliders
        if not (isinstance(s, Switch) or (isinstance(s, Number) and s.slider))
    ]:
        raise InputError(
            msg(
                "There is no slider for {names}; set that under [scenario.settings].",
                names=listed(unfit),
            )
        )
    charts = {name: chart_of(series) for name, series in model.series.items()}
    charts |= {chart.series: chart for chart in model.about.charts if not chart.against}
    shown = [*map(str, _entry(run, "charts", list))]
    for name in set(shown) - set(charts):
        raise unknown_name(msg("There is no chart called {name}"), name, charts)
    choices = tuple(worded(str(choice)) for choice in _entry(predict, "choices", list))
    answer = _entry(predict, "answer", int)
    if not 1 <= answer <= len(choices):
        raise InputError(
            msg("Its answer must be the number of a choice, from 1 to {last}.", last=len(choices))
        )
    return Lesson(
        title=words(document, "title"),
        minutes=_entry(document, "minutes", int, 15),
        introduction=words(document, "introduction"),
        scenario=scenario,
        term=terms[term],
        sliders=sliders,
        charts=tuple(charts[name] for name in shown),
        question=words(predict, "question"),
        choices=choices,
        answer=answer,
        instructions=words(run, "instructions"),
        why=words(explain, "question"),
        explanation=words(explain, "key"),
        challenge=claim(_entry(document, "challenge", dict), "solution"),
        claims=tuple(claim(table, "settings") for table in _entry(document, "claims", list, [])),
    )


def lesson_from(content: bytes, name: str) -> Lesson:
    """A teacher's own, whose words are never translated."""
    return files.read(content, name, partial(_from_document, worded=verbatim))


@cache
def bundled() -> dict[str, tuple[Lesson, bytes]]:
    """Each with its file, by its name."""
    found = {}
    for path in sorted((FOLDER / "lessons").glob("*.toml")):
        try:
            content = content_of(path, files.MOST_BYTES)
            lesson = files.read(content, path.name, partial(_from_document, worded=declared))
            found[path.stem] = lesson, content
        except InputError as error:
            logging.getLogger(__name__).warning("Left out a lesson. %s", error)
    return found


def answer_key(lesson: Lesson) -> str:
    def settings(claim: Claim) -> str:
        changes = (
            lesson.scenario.change_in_words(n, lesson.scenario.changed({n: v}).value(n))
            for n, v in claim.settings.items()
        )
        return joined(", ", changes) or msg("as the lesson starts")

    def lines(*parts: str) -> str:
        return joined("\n", parts)

    claims = (
        msg("- {claim} ({settings})", claim=one.text, settings=settings(one))
        for one in lesson.claims
    )
    parts = [
        msg("Answer key: {title}", title=lesson.title),
        lines(
            msg("Predict. {question}", question=lesson.question), lesson.choices[lesson.answer - 1]
        ),
        lines(msg("Explain. {question}", question=lesson.why), lesson.explanation),
        lines(
            msg("Challenge. {task}", task=lesson.challenge.text),
            msg("One solution: {settings}.", settings=settings(lesson.challenge)),
        ),
        lines(msg("What the model shows:"), *claims),
    ]
    return joined("", (joined("\n\n", parts), "\n"))
