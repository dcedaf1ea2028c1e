"""What is wrong with a draft lesson, said by the labels of the editor's fields."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import Any

from sim.analysis.measure import Measure, YearlyRuns
from sim.analysis.terms import terms_of
from sim.play.lesson_draft import (
    OVER_YEARS,
    Draft,
    Row,
    check_phrase,
    figure_phrase,
    figure_row,
    file_text,
)
from sim.play.lesson_entries import LONGEST_TEXT
from sim.play.lesson_terms import Vocabulary, check_last_year, first_year
from sim.play.lessons import STEPS, Lesson, lesson_from
from sim.scenarios import scenario as scenarios
from sim.text.errors import InputError
from sim.text.messages import msg, verbatim
from sim.text.translation import translated

MOST_MINUTES = 600
_SKETCH_WORDS = ("question", "label", "start_label")
# The fields of words that a lesson must have: the editor's section, the file's key and the label.
WORDS = (
    ("start", "title", msg("Title")),
    ("start", "introduction", msg("Introduction")),
    ("predict", "question", msg("What students predict")),
    ("run", "instructions", msg("What students should try")),
    ("explain", "question", msg("What students explain")),
    ("explain", "key", msg("Your explanation")),
    ("challenge", "text", msg("The challenge")),
)


@dataclass(frozen=True)
class Note:
    section: str
    text: str


class Review:
    """`problems` stop a draft from being saved or shared, and `warnings` do not.

    `lesson` and `text` are there whenever its charts can be drawn, even if some words are missing.
    """

    def __init__(self, draft: Draft) -> None:
        self.draft = draft
        self.problems: list[Note] = []
        self.warnings: list[Note] = []
        self.lesson: Lesson | None = None
        self.text = ""
        # For each of the challenge's checks, its figure at the start and under the solution.
        self.figures: list[dict[str, str]] = []
        table = {**draft["scenario"], "format": scenarios.FORMAT, "settings": {}}
        self.scenario = scenarios.from_document(table)
        with self._field("start", msg("Where the lesson starts")):
            self.scenario = self.scenario.changed(draft["scenario"]["settings"])
        self._read_names()
        if not self.problems:
            self._check_parts()
        drawable = not self.problems
        self._check_words()
        if drawable:
            self._try_out()

    @contextmanager
    def _field(self, section: str, label: str) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            self.problems.append(Note(section, str(error.about(label))))

    def _refuse(self, section: str, label: str, cause: str) -> None:
        with self._field(section, label):
            raise InputError(cause)

    def _read_names(self) -> None:
        self.terms, labels = terms_of([self.scenario]), self.draft["labels"]
        term = self.draft.get("term", "whole")
        if term not in self.terms:
            cause = msg("The run ends before them; choose others.")
            self._refuse("start", msg("Years that measures cover"), cause)
        self.term = self.terms.get(term, self.terms["whole"])
        own = {
            kind: {name: verbatim(text) for name, text in labels[kind].items() if text.strip()}
            for kind in ("sliders", "charts")
        }
        sliders = [*map(self.scenario.model.setting, self.draft["run"]["sliders"])]
        self.sliders = [replace(s, label=own["sliders"].get(s.name, s.label)) for s in sliders]
        self.vocabulary = Vocabulary(self.scenario, self.term, own["charts"], self.sliders)

    def _check_words(self) -> None:
        draft = self.draft
        texts = [
            (at, label, (draft if at == "start" else draft[at])[key]) for at, key, label in WORDS
        ]
        for number, text in enumerate(draft["predict"]["choices"], 1):
            texts.append(("predict", msg("Choice {number}", number=number), text))
        for number, run in enumerate(draft["explain"]["runs"], 1):
            texts.append(("explain", msg("Name of run {number}", number=number), run["label"]))
        for number, claim in enumerate(draft["claims"], 1):
            if not claim.get("choice"):
                texts.append(("explain", msg("Claim {number}", number=number), claim["text"]))
        sketch = draft["predict"].get("sketch", {})
        optional = [("predict", msg("The sketch"), sketch.get(key, "")) for key in _SKETCH_WORDS]
        for table in (draft["labels"]["sliders"], draft["labels"]["charts"]):
            optional += [
                ("run", msg("Your own names for sliders and charts"), text)
                for text in table.values()
            ]
        for section, label, text in (*texts, *(one for one in optional if one[2].strip())):
            if not text.strip():
                self._refuse(section, label, msg("It is empty; write something."))
            elif len(text) > LONGEST_TEXT:
                cause = msg("It is over {most:,} letters; shorten it.", most=LONGEST_TEXT)
                self._refuse(section, label, cause)

    def _check_parts(self) -> None:
        draft, predict = self.draft, self.draft["predict"]
        if _whole(draft["minutes"]) not in range(1, MOST_MINUTES + 1):
            cause = msg("It must be a whole number from 1 to {most}.", most=MOST_MINUTES)
            self._refuse("start", msg("Minutes that it takes"), cause)
        if predict["choices"] and not predict["answer"]:
            self._refuse("predict", msg("Choices"), msg("There is no right one; mark it."))
        if sketch := predict.get("sketch"):
            self._run_under("predict", msg("The sketch"), sketch["settings"])
            years = range(first_year(self.scenario), self.scenario.value("end_year"))
            if _whole(sketch.get("known_until", years[0])) not in years:
                cause = msg(
                    "It must be a year from {first} to {last}.", first=years[0], last=years[-1]
                )
                self._refuse("predict", msg("Last year that is already drawn"), cause)
        elif not predict["choices"]:
            cause = msg("There are none; add some, or ask for a sketch.")
            self._refuse("predict", msg("Choices"), cause)
        for label, key in ((msg("Sliders"), "sliders"), (msg("Charts"), "charts")):
            if not draft["run"][key]:
                self._refuse("run", label, msg("There are none; add one."))
        for step in STEPS:
            for number, phrase in enumerate(draft[step].get("charts", ()), 1):
                with self._field(step, msg("Chart {number}", number=number)):
                    self._check_picture(phrase)
            for number, row in enumerate(draft[step]["figures"], 1):
                with self._field(step, msg("Figure {number}", number=number)):
                    self.measure(row)
        for number, run in enumerate(draft["explain"]["runs"], 1):
            self._run_under("explain", msg("Run {number}", number=number), run["settings"])
        self._check_challenge()
        for number, claim in enumerate(draft["claims"], 1):
            with self._field("explain", msg("Claim {number}", number=number)):
                self.scenario.changed(claim["settings"])
                if not claim["checks"]:
                    raise InputError(msg("It has no check; add one, or remove the claim."))
                for row in claim["checks"]:
                    self._check_bound(row)

    def _run_under(self, section: str, label: str, settings: Mapping[str, Any]) -> None:
        with self._field(section, label):
            check_last_year(self.scenario, settings)

    def _check_challenge(self) -> None:
        challenge, runs = self.draft["challenge"], {}
        with self._field("start", msg("Where the lesson starts")):
            runs["start"] = self.scenario.run()
        with self._field("challenge", msg("Your solution")):
            runs["solution"] = self.scenario.changed(challenge["solution"]).run()
        if not challenge["checks"]:
            self._refuse("challenge", msg("Checks"), msg("There are none; add one."))
        for number, row in enumerate(challenge["checks"], 1):
            self.figures.append(figures := {})
            with self._field("challenge", msg("Check {number}", number=number)):
                measure = self.measure(row)
                for name, run in runs.items():
                    value = measure.of_each(YearlyRuns(self.scenario.model, run), self.term)[0]
                    figures[name] = measure.shown(float(value))
                self._check_bound(row)

    def _check_picture(self, phrase: str) -> None:
        figure, by, slider = phrase.rpartition(" by ")
        if by:
            self.measure(figure_row(f"slider {slider}"))
            self.measure(figure_row(figure))
        self.vocabulary.picture(phrase)

    def measure(self, row: Row) -> Measure:
        """As the vocabulary reads it, but refused in words that need no knowledge of the file."""
        if row["how"] == "slider" and row["name"] not in self.vocabulary.sliders:
            raise InputError(
                msg(
                    "It needs the slider “{slider}”; add that under Run, or remove this.",
                    slider=self.scenario.model.setting(row["name"]).label,
                )
            )
        first, last = first_year(self.scenario), self.scenario.value("end_year")
        years = [row["first"]] if row["how"] == "in" else []
        if row["how"] in OVER_YEARS and (row["first"].strip() or row["last"].strip()):
            years = [row["first"], row["last"]]
        in_order = [first, *map(_whole, years), last]
        if in_order != sorted(in_order):
            raise InputError(
                msg("Its years must be in order, from {first} to {last}.", first=first, last=last)
            )
        if not row["how"] and row["name"] not in self.vocabulary.measures:
            raise InputError(msg("The lesson no longer has this measure; choose another."))
        return self.vocabulary.measure(figure_phrase(row))

    def _check_bound(self, row: Row) -> None:
        self.measure(row)
        try:
            self.vocabulary.checks([check_phrase(row)])
        except InputError:
            raise InputError(msg("Its value must be a number, in the unit shown.")) from None

    def _try_out(self) -> None:
        try:
            text = file_text(self.draft, self.scenario)
            lesson = lesson_from(text.encode(), translated(msg("this lesson")))
            if lesson.sketch:
                lesson.sketch.line()
            self._warn(lesson)
            self.text, self.lesson = text, lesson
        except InputError as error:
            self.problems = self.problems or [Note("start", str(error))]

    def _warn(self, lesson: Lesson) -> None:
        challenge, start, said = lesson.challenge, lesson.scenario, []
        solved = start.changed(challenge.settings)
        for number, (limit, value, met) in enumerate(lesson.judged(challenge, solved), 1):
            if not met:
                said.append(
                    msg(
                        "Your solution fails check {number}: it needs {limit}, but gives {value}.",
                        number=number,
                        limit=str(limit),
                        value=limit.measure.shown(value),
                    )
                )
        if all(met for *_, met in lesson.judged(challenge, start)):
            said.append(msg("Students meet this challenge without moving a slider."))
        said += [
            msg(
                "Your solution changes “{setting}”, for which students have no slider.",
                setting=start.model.setting(name).label,
            )
            for name in challenge.settings
            if name not in self.draft["run"]["sliders"] and solved.value(name) != start.value(name)
        ]
        self.warnings += [Note("challenge", text) for text in said]
        claims_alone = replace(lesson, challenge=replace(challenge, checks=()))
        self.warnings += [Note("explain", text) for text in dict.fromkeys(claims_alone.untrue())]


def _whole(typed: object) -> int:
    """-1 if it is not a whole number of up to four digits."""
    text = str(typed).strip()
    return int(text) if text.isascii() and text.isdecimal() and len(text) <= 4 else -1
