"""Lessons: predict, run, explain, and a challenge that the model checks."""

import logging
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import cache, cached_property, partial
from typing import Any

from sim.analysis.measure import Measure, YearlyRuns
from sim.analysis.options import Limit
from sim.analysis.terms import Term, terms_of
from sim.engine.settings.kinds import Number, Setting, Switch
from sim.play.lesson_entries import entry
from sim.play.lesson_sketch import Sketch, sketch_from
from sim.play.lesson_terms import Curve, Lines, Reading, Vocabulary, check_last_year, first_year
from sim.scenarios import files
from sim.scenarios import scenario as scenarios
from sim.scenarios.links import link_text
from sim.scenarios.presets import FOLDER
from sim.scenarios.scenario import Scenario
from sim.spec.display import Chart
from sim.text.errors import InputError, unknown_name
from sim.text.files import content_of
from sim.text.messages import declared, joined, listed, msg, verbatim
from sim.text.units import unit_of

FORMAT = 3
# The steps that draw the model.
STEPS = ("run", "explain", "challenge")
MOST_RUNS = 5


@dataclass(frozen=True)
class Claim:
    """Words, and what has to hold under some settings for them to be true."""

    text: str
    settings: Mapping[str, Any]
    checks: tuple[Limit, ...]
    # Where a student can see it, if the lesson says.
    step: str = ""
    # The choice that it puts to the test, from 1. A wrong choice's checks have to fail.
    choice: int = 0


@dataclass(frozen=True)
class View:
    """What one step shows."""

    pictures: tuple[Lines | Curve, ...]
    figures: tuple[Measure, ...]
    # Each a label and its settings. With none, the student's run is drawn beside the start.
    runs: tuple[tuple[str, Mapping[str, Any]], ...] = ()

    def shows(self, measure: Measure, first: int) -> bool:
        """`first` is the year in which the charts begin."""
        if measure.name.startswith("slider ") or measure.name in {one.name for one in self.figures}:
            return True
        lines = (one for one in self.pictures if isinstance(one, Lines) and not one.chart.against)
        drawn = {chart.series for one in lines for chart in (one.chart, *one.beside)}
        return isinstance(measure, Reading) and measure.first >= first and measure.needs[0] in drawn


@dataclass(frozen=True)
class Lesson:
    format: int
    title: str
    minutes: int
    introduction: str
    scenario: Scenario
    term: Term
    sliders: tuple[Setting, ...]
    views: Mapping[str, View]
    question: str
    choices: tuple[str, ...]
    # Counted from 1, and 0 where there is only a sketch.
    answer: int
    sketch: Sketch | None
    instructions: str
    why: str
    explanation: str
    # Its settings are one solution.
    challenge: Claim
    claims: tuple[Claim, ...]

    @property
    def charts(self) -> tuple[Chart, ...]:
        return tuple(one.chart for one in self.views["run"].pictures if isinstance(one, Lines))

    def in_words(self, settings: Mapping[str, Any]) -> str:
        """Sliders have the names that students see."""
        scenario, sliders = self.scenario.changed(settings), {one.name: one for one in self.sliders}
        changes = (
            msg("{slider} {value}", slider=one.label, value=link_text(one, scenario.value(name)))
            if (one := sliders.get(name)) and one.label != scenario.model.setting(name).label
            else scenario.change_in_words(name, scenario.value(name))
            for name in settings
        )
        return joined(", ", changes)

    def judged(self, claim: Claim, scenario: Scenario) -> list[tuple[Limit, float, bool]]:
        yearly = YearlyRuns(scenario.model, scenario.run())
        values = (float(limit.measure.of_each(yearly, self.term)[0]) for limit in claim.checks)
        meets = _meets_exactly if claim is self.challenge and self.format > 2 else self.meets
        return [(limit, v, meets(limit, v)) for limit, v in zip(claim.checks, values, strict=True)]

    @cached_property
    def evidence(self) -> list[tuple[Claim, list[tuple[Limit, float, bool]]]]:
        """Each claim, judged. It is kept, as a whole class opens one lesson at once."""
        return [(one, self.judged(one, self.scenario.changed(one.settings))) for one in self.claims]

    def meets(self, limit: Limit, value: float) -> bool:
        """From format 2, a claim's figure passes if it reads the same as its bound.

        In format 2 alone, so does a challenge's.
        """
        shown = limit.measure.shown
        return bool(limit.excess(value) <= 0) or (
            self.format > 1 and shown(value) == shown(limit.bound)
        )

    def untrue(self) -> list[str]:
        """Each claim, or solution, that the model does not bear out."""
        said: list[str] = []
        solved = self.judged(self.challenge, self.scenario.changed(self.challenge.settings))
        for claim, judged in (*self.evidence, (self.challenge, solved)):
            if claim.choice in (0, self.answer):
                said += [
                    msg(
                        "“{claim}” needs {limit}, but it is {value}.",
                        claim=claim.text,
                        limit=str(limit),
                        value=limit.measure.shown(value),
                    )
                    for limit, value, holds in judged
                    if not holds
                ]
            elif all(holds for *_, holds in judged):
                said.append(msg("“{choice}” is marked wrong, but it is true.", choice=claim.text))
        return said + [
            msg("“{claim}” cannot be seen in the charts or figures of its step.", claim=claim.text)
            for claim in self.claims
            if claim.step and not self.shows(claim)
        ]

    def shows(self, claim: Claim) -> bool:
        """Whether its step has the run that it is about, and all that it checks."""
        view, scenario = self.views[claim.step], self.scenario.changed(claim.settings)
        if view.runs:
            runs = (self.scenario.changed(settings) for _, settings in view.runs)
            if not any(run.settings == scenario.settings for run in runs):
                return False
        elif not all(
            name in {one.name for one in self.sliders}
            or scenario.value(name) == self.scenario.value(name)
            for name in claim.settings
        ):
            return False
        return all(view.shows(limit.measure, first_year(self.scenario)) for limit in claim.checks)


def _meets_exactly(limit: Limit, value: float) -> bool:
    """A catch that is held at 4,000 t is 4,000 t, whatever the last bits say."""
    return bool(limit.excess(value) <= 1e-9 * max(1, abs(limit.bound)))


def _format(version: object) -> int:
    if str(version) in ("2", "3"):
        return int(str(version))
    if not str(version).isdecimal() or not str(version).strip("0"):
        raise InputError(
            msg(
                "It needs a format line; if it is a lesson, write format = {format}.", format=FORMAT
            )
        )
    scenarios.check_format(scenarios.FORMAT if str(version) == "1" else version)
    return 1


def _sliders(scenario: Scenario, names: list[str], labels: Mapping[str, str]) -> list[Setting]:
    sliders = [*map(scenario.model.setting, names)]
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
    return [_renamed(one, labels[one.name]) if one.name in labels else one for one in sliders]


def _renamed(slider: Setting, label: str) -> Setting:
    """A lesson's own label says what a model's bare “units” are."""
    if isinstance(slider, Number) and (unit := unit_of(slider.unit)).head == "units":
        return replace(slider, label=label, unit=unit_of(" ".join(unit.endings)))
    return replace(slider, label=label)


def _choice(table: Any, key: str, choices: tuple[str, ...]) -> int:
    number: int = entry(table, key, int)
    if not 1 <= number <= len(choices):
        raise InputError(
            msg(
                "Its {key} must be the number of a choice, from 1 to {last}.",
                key=key,
                last=len(choices),
            )
        )
    return number


def _from_document(document: Mapping[str, Any], worded: Callable[[str], str]) -> Lesson:
    """`worded` marks its text as ours, to be translated, or as a teacher's own."""
    version = _format(document.get("format"))
    predict, run, explain = (entry(document, step, dict) for step in ("predict", "run", "explain"))
    scenario = scenarios.from_document(
        {**entry(document, "scenario", dict), "format": scenarios.FORMAT}
    )
    terms, term = terms_of([scenario]), entry(document, "term", str, "whole")
    if term not in terms:
        raise unknown_name(msg("There is no term called {name}"), term, terms)

    def newer(table: Any, key: str, kind: type, default: Any) -> Any:
        """Format 1 took no notice of the entries that came with format 2."""
        return entry(table, key, kind, default) if version > 1 else default

    def words(table: Any, key: str) -> str:
        return worded(entry(table, key, str))

    def labels(kind: str) -> dict[str, str]:
        table = entry(newer(document, "labels", dict, {}), kind, dict, {})
        return {name: words(table, name) for name in table}

    def settings(table: Any, key: str = "settings") -> Mapping[str, Any]:
        changes: dict[str, Any] = entry(table, key, dict, {})
        scenario.changed(changes)
        return changes

    sliders = _sliders(scenario, entry(run, "sliders", list), labels("sliders"))
    vocabulary = Vocabulary(scenario, terms[term], labels("charts"), sliders)

    def view(table: Any, runs: list[Any]) -> View:
        if len(runs) > MOST_RUNS:
            raise InputError(msg("It can show at most {most} runs together.", most=MOST_RUNS))
        for one in runs:
            if isinstance(one, Mapping):
                check_last_year(scenario, settings(one))
        charts = newer(table, "charts", list, entry(run, "charts", list))
        return View(
            tuple(vocabulary.picture(str(one)) for one in charts),
            tuple(vocabulary.measure(str(one)) for one in newer(table, "figures", list, [])),
            tuple((words(one, "label"), settings(one)) for one in runs),
        )

    drawn = newer(predict, "sketch", dict, {})
    sketch = sketch_from(drawn, vocabulary, worded) if drawn else None
    offered = entry(predict, "choices", list, [] if sketch else None)
    choices = tuple(worded(str(choice)) for choice in offered)

    def claim(table: Any) -> Claim:
        choice = _choice(table, "choice", choices) if newer(table, "choice", int, 0) else 0
        step = newer(table, "step", str, "explain" if choice else "")
        if step and step not in STEPS:
            raise unknown_name(msg("There is no step with charts called {name}"), step, STEPS)
        text = choices[choice - 1] if choice else words(table, "text")
        checks = vocabulary.checks(entry(table, "checks", list))
        return Claim(text, settings(table), checks, step, choice)

    task = entry(document, "challenge", dict)
    return Lesson(
        format=version,
        title=words(document, "title"),
        minutes=entry(document, "minutes", int, 15),
        introduction=words(document, "introduction"),
        scenario=scenario,
        term=terms[term],
        sliders=tuple(sliders),
        views={
            "run": view(run, []),
            "explain": view(explain, newer(explain, "runs", list, [])),
            "challenge": view(task, []),
        },
        question=words(predict, "question"),
        choices=choices,
        answer=_choice(predict, "answer", choices) if choices or not sketch else 0,
        sketch=sketch,
        instructions=words(run, "instructions"),
        why=words(explain, "question"),
        explanation=words(explain, "key"),
        challenge=Claim(
            words(task, "text"),
            settings(task, "solution"),
            vocabulary.checks(entry(task, "checks", list)),
            "challenge",
        ),
        claims=tuple(map(claim, entry(document, "claims", list, []))),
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
        return lesson.in_words(claim.settings) or msg("as the lesson starts")

    def lines(*parts: str) -> str:
        return joined("\n", parts)

    def figure(claim: Claim, measure: Measure, value: float) -> str:
        label, shown = measure.label, measure.shown(value)
        if isinstance(measure, Reading) and measure.states:
            label, shown = measure.states_in(lesson.scenario.changed(claim.settings))
        return msg("    {measure}: {value}", measure=label, value=shown)

    def evidence(claim: Claim, judged: list[tuple[Limit, float, bool]]) -> str:
        figures = (figure(claim, one.measure, value) for one, value, _ in judged)
        quoted = msg("- “{claim}” ({settings})", claim=claim.text, settings=settings(claim))
        return lines(quoted, *dict.fromkeys(figures))

    claims = (evidence(one, judged) for one, judged in lesson.evidence if not one.choice)
    parts = [
        msg("Answer key: {title}", title=lesson.title),
        lines(
            msg("Predict. {question}", question=lesson.question),
            *lesson.choices[lesson.answer - 1 : lesson.answer],
        ),
        lines(msg("Explain. {question}", question=lesson.why), lesson.explanation),
        lines(
            msg("Challenge. {task}", task=lesson.challenge.text),
            msg("One solution: {settings}.", settings=settings(lesson.challenge)),
        ),
        lines(msg("What the model shows:"), *claims),
    ]
    return joined("", (joined("\n\n", parts), "\n"))
