"""The lessons that a teacher has given a room. Students' work is stored apart from the room."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from sim.text.errors import InputError
from sim.text.messages import msg

MOST_LESSONS = 12
# Every poll reads the room, and so its lessons.
LONGEST_FILE = 100_000
# The slides that give the answer away.
REVEALING = ("model", "answer", "explanation")


@dataclass
class Assignment:
    # The lesson's file, even for a bundled one, so that an upgrade cannot change what was asked.
    text: str
    keeps_keys: bool = False
    # When the teacher released the keys, if they were kept.
    released: float | None = None
    # Whether the projector has shown the answer.
    was_shown: bool = False

    @property
    def answer_is_out(self) -> bool:
        return self.was_shown or self.released is not None

    @property
    def hides_keys(self) -> bool:
        return self.keeps_keys and self.released is None


@dataclass
class Classroom:
    lessons: list[Assignment] = field(default_factory=list)
    # The place of the lesson that is in front of the room, if one is.
    current: int | None = None

    def give(self, text: str, *, keeps_keys: bool) -> None:
        """A lesson that was given before comes back, with the work that was done on it."""
        if len(text) > LONGEST_FILE:
            raise InputError(
                msg(
                    "A room takes a lesson file of up to {most:,} letters; shorten it.",
                    most=LONGEST_FILE,
                )
            )
        texts = [one.text for one in self.lessons]
        if text not in texts:
            if len(texts) >= MOST_LESSONS:
                raise InputError(
                    msg("A room holds {most} lessons; create a new room.", most=MOST_LESSONS)
                )
            self.lessons.append(Assignment(text))
            texts.append(text)
        self.current = texts.index(text)
        self.lessons[self.current].keeps_keys = keeps_keys

    def assignment(self, number: int) -> Assignment:
        if number not in range(len(self.lessons)):
            raise InputError(msg("This room has no such lesson; reload the page."))
        return self.lessons[number]

    def note_slide(self, address: str) -> None:
        """A prediction that is made after the answer was on the projector is noted as such."""
        deck, _, slide = address.partition("/")
        if self.current is not None and deck == self.deck and slide in REVEALING:
            self.lessons[self.current].was_shown = True

    @property
    def deck(self) -> str:
        return f"lesson-{self.current}"


def classroom_from(document: Mapping[str, Any]) -> Classroom:
    lessons = [Assignment(**one) for one in document.get("lessons", [])]
    return Classroom(lessons, document.get("current"))
