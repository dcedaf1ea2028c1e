"""Answers that students send to a room from Learn. They are self-reported, and never marked."""

from sim.text.errors import InputError
from sim.text.messages import msg
from sim.workshop.names import distinct
from sim.workshop.room import Room

MOST_ANSWERS = 500


def take_answers(room: Room, answers: dict[str, str], *, from_team: bool) -> None:
    """Later answers to a lesson replace a student's earlier ones, and never a namesake's.

    `student` is a secret made by the student's browser.
    """
    own = [one for one in room.answers if _author(one) == _author(answers)]
    if not (room.is_open or own or from_team):
        raise InputError(
            msg(
                "This room is closed to newcomers; ask your teacher to open it, or download "
                "your answers."
            )
        )
    earlier = [one for one in own if one["lesson"] == answers["lesson"]]
    others = [one for one in room.answers if one not in earlier]
    if len(others) >= MOST_ANSWERS:
        raise InputError(
            msg(
                "This room holds {most} answers already; download yours instead.",
                most=MOST_ANSWERS,
            )
        )
    # In the same place, so that namesakes keep their numbers.
    place = room.answers.index(earlier[0]) if earlier else len(others)
    room.answers = [*others[:place], answers, *others[place:]]


def answers_by_student(room: Room) -> list[dict[str, str]]:
    """With a different name for each student."""
    authors = list(dict.fromkeys(map(_author, room.answers)))
    names = dict(zip(authors, distinct(name for _, name in authors), strict=True))
    return [one | {"name": names[_author(one)]} for one in room.answers]


def _author(answers: dict[str, str]) -> tuple[str, str]:
    # The name is part of it, as several students may share one computer.
    return answers["student"], answers["name"]
