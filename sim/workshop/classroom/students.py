"""A student, and their work on each lesson. Every mark is made here, from what they chose."""

import hashlib
import json
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from typing import Any

from sim.play.lessons import Lesson
from sim.text.errors import InputError, damaged_request
from sim.text.messages import msg, msg_in, plural

FORMAT = 1
MOST_STUDENTS, MOST_GAMES, LONGEST_EXPLANATION = 200, 12, 1500
STEPS = (
    msg("Predict"),
    msg_in("a button or a step", "Run"),
    msg("Explain"),
    msg("Challenge"),
    msg("Finished"),
)
PREDICT, RUN, EXPLAIN, CHALLENGE, FINISHED = range(len(STEPS))
STUCK_MINUTES, STUCK_TRIES = 5, 8
# Too many to guess in the minutes that a handover code lasts.
HANDOVER_LETTERS = 8
# A sketch is a whole number for each year, from 0 at the foot of its chart to this at the top.
SKETCH_HEIGHT = 1000
_LONGEST_SETTING = 40


@dataclass
class Work:
    """Times are seconds since 1970."""

    started: float
    # When they came to the step that they are on.
    moved: float
    step: int = PREDICT
    # The number of the phone's latest change, so that an older one that comes late undoes nothing.
    revision: int = 0
    predicted: float | None = None
    # Counted from 0.
    choice: int | None = None
    is_right: bool | None = None
    sketch: list[int] | None = None
    # Whether the teacher had shown the answer before they predicted.
    is_late: bool = False
    explanation: str = ""
    explained: float | None = None
    # Those that met the challenge, or else the last that were tried.
    settings: dict[str, Any] = field(default_factory=dict)
    tries: int = 0
    met: float | None = None
    finished: float | None = None
    asks_for_help: bool = False

    @property
    def standing(self) -> int:
        """Their step. One who has finished stays so while they look back."""
        return self.step if self.finished is None else FINISHED

    def take(
        self, lesson: Lesson, sent: Mapping[str, Any], now: float, *, answer_is_out: bool = False
    ) -> None:
        """A phone sends all that it has, each time. What is locked stays as it was first sent."""
        step, revision = sent.get("step"), sent.get("revision")
        if type(step) is not int or type(revision) is not int or step not in range(len(STEPS)):
            raise damaged_request()
        if sent.get("reached") and self.predicted is None:
            self._predict(lesson, sent)
            self.predicted, self.moved, self.is_late = now, now, answer_is_out
        if revision <= self.revision:
            return
        self.revision, self.asks_for_help = revision, sent.get("stuck") is True
        step = PREDICT if self.predicted is None else step
        if step != self.step:
            self.step, self.moved = step, now
        if self.predicted is not None and self.explained is None:
            self._explain(sent, now)
        if step == FINISHED and self.finished is None:
            self.finished = now

    def _predict(self, lesson: Lesson, sent: Mapping[str, Any]) -> None:
        if lesson.sketch:
            drawn = sent.get("sketch")
            if not (
                isinstance(drawn, list)
                and len(drawn) == len(lesson.sketch.years)
                and all(type(one) is int and 0 <= one <= SKETCH_HEIGHT for one in drawn)
            ):
                raise InputError(msg("Draw your line before you run the model."))
            self.sketch = drawn
        if lesson.choices:
            choice = sent.get("prediction")
            if type(choice) is not int or choice not in range(len(lesson.choices)):
                raise InputError(msg("Choose a prediction before you run the model."))
            self.choice, self.is_right = choice, choice + 1 == lesson.answer

    def _explain(self, sent: Mapping[str, Any], now: float) -> None:
        text = sent.get("explanation", "")
        if not isinstance(text, str) or len(text) > LONGEST_EXPLANATION:
            raise InputError(
                msg("Keep each answer to {longest} letters.", longest=LONGEST_EXPLANATION)
            )
        # Starting again empties the phone's box, and must not empty the teacher's copy.
        if text.strip():
            self.explanation = "".join(c if c.isprintable() or c == "\n" else " " for c in text)
            self.explained = now if sent.get("compared") is True else None

    def is_a_try(self, settings: Mapping[str, Any]) -> bool:
        return self.met is None and (settings != self.settings or not self.tries)

    def tried(self, settings: dict[str, Any], now: float, *, met: bool) -> None:
        # Sliders that have not been moved count only if the lesson starts on a solution.
        counts = bool(settings) or (met and self.step >= CHALLENGE)
        if counts and self.predicted is not None and self.is_a_try(settings):
            self.settings, self.tries, self.met = settings, self.tries + 1, now if met else None

    def why_stuck(self, now: float) -> str:
        """Empty if they are not."""
        minutes = int((now - self.moved) // 60)
        if self.asks_for_help:
            return msg("Asked for help")
        if self.finished is not None or self.met is not None:
            return ""
        if self.step == CHALLENGE and self.tries >= STUCK_TRIES:
            return plural("{count} failed try", "{count} failed tries", self.tries)
        if minutes >= STUCK_MINUTES:
            return plural("{count} minute on this step", "{count} minutes on this step", minutes)
        return ""


def slider_settings(lesson: Lesson, given: object) -> dict[str, Any]:
    """Only the lesson's own sliders count towards its challenge."""
    if not isinstance(given, Mapping):
        raise damaged_request()
    settings = {one.name: given[one.name] for one in lesson.sliders if one.name in given}
    if not all(isinstance(one, str | int | float) for one in settings.values()):
        raise damaged_request()
    return {name: one for name, one in settings.items() if len(str(one)) <= _LONGEST_SETTING}


def meets_challenge(lesson: Lesson, settings: Mapping[str, Any]) -> bool:
    scenario = lesson.scenario.changed(settings)
    return all(met for *_, met in lesson.judged(lesson.challenge, scenario))


@dataclass
class HandedGame:
    title: str
    # Tells one game from another, and does not give its key away.
    mark: str
    score: float
    # The standard rule's, on the same luck.
    standard: float
    # Whether they had seen that luck before.
    replayed: bool
    handed: float
    # Of the scores.
    unit: str = "$"


@dataclass
class Student:
    name: str
    joined: float
    # By the lesson's place in the room.
    works: dict[int, Work] = field(default_factory=dict)
    games: list[HandedGame] = field(default_factory=list)
    # The code with which a new phone may take their work over, and until when.
    handover: str = ""
    handover_ends: float = 0
    # Whether the name that they gave was taken, and so has a number after it.
    is_namesake: bool = False

    def work_on(self, number: int, now: float) -> Work:
        return self.works.setdefault(number, Work(now, now))

    def hand_in(self, game: HandedGame) -> None:
        """It replaces their earlier game of that fishery."""
        others = [one for one in self.games if one.title != game.title]
        if len(others) >= MOST_GAMES:
            raise InputError(msg("A student can hand in {most} games.", most=MOST_GAMES))
        if all(one.mark != game.mark for one in self.games):
            self.games = [*others, game]

    def to_json(self) -> str:
        return json.dumps({"format": FORMAT, **asdict(self)})


def student_from(text: str) -> Student:
    document = json.loads(text)
    if document.pop("format") != FORMAT:
        raise InputError(msg("This room was saved by a newer Yellowtail; upgrade to open it."))
    works = {int(number): Work(**one) for number, one in document["works"].items()}
    games = [HandedGame(**one) for one in document["games"]]
    return Student(**document | {"works": works, "games": games})


def key_of(secret: str) -> str:
    """What a student is stored under. Their browser makes the secret."""
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()
