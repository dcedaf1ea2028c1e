"""A room's lessons, read from their files."""

from functools import lru_cache

from sim.play import lessons
from sim.play.lessons import Lesson
from sim.text.files import decoded
from sim.text.messages import msg


@lru_cache(maxsize=64)
def lesson_in(text: str) -> Lesson:
    """A bundled lesson's file gives that lesson, so that its words are translated."""
    for lesson, content in lessons.bundled().values():
        if decoded(content) == text:
            return lesson
    return lessons.lesson_from(text.encode(), msg("this lesson"))


def shares_a_key(one: Lesson, other: Lesson) -> bool:
    """True of a lesson and a copy of it that keeps its question or its explanation."""
    return one.question == other.question or one.explanation == other.explanation


def is_public(lesson: Lesson) -> bool:
    """Whether Learn offers its key, or part of it, to anyone."""
    return any(shares_a_key(lesson, one) for one, _ in lessons.bundled().values())
