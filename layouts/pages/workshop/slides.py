"""What the projector and the console are sent of a room's slides."""

import hashlib
import json
import logging
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from layouts.render.slides import drawn
from sim.text import languages
from sim.text.messages import msg
from sim.workshop import decks
from sim.workshop.assignments import Classroom
from sim.workshop.classroom.reading import lesson_in
from sim.workshop.classroom.slides import lesson_slides
from sim.workshop.decks import JOIN, Deck
from sim.workshop.room import Room
from sim.workshop.slides import Slide
from store import students

_FAULT = msg("An error in Yellowtail kept this slide from being drawn. Every decision is safe.")


@dataclass(frozen=True)
class _Entry:
    address: str
    deck: Deck
    slide: Slide


def _of_lesson(code: str, classroom: Classroom, number: int) -> Deck:
    text = classroom.lessons[number].text

    def made() -> list[Slide]:
        # As on the console, the class is all who have joined, even if they have sent nothing.
        works = [one.work_on(number, one.joined) for one in students.of_room(code).values()]
        return lesson_slides(lesson_in(text), works)

    state = json.dumps([code, text, students.version(code)])
    return Deck(classroom.deck, lesson_in(text).title, state, made)


def _decks(code: str, room: Room) -> list[Deck]:
    """All that the console may put up. A new round begins with the first."""
    if room.classroom.current is not None:
        return [_of_lesson(code, room.classroom, room.classroom.current)]
    return [deck for deck in (decks.of_activity(room),) if deck]


def version(code: str, room: Room) -> str:
    """Changes with the slides and with the place in them, and costs little to poll."""
    state = [[deck.state for deck in _decks(code, room)], room.turn, room.showing]
    # It is salted, as the state holds the secret seed.
    return hashlib.sha256(f"{room.secret} {json.dumps(state)}".encode()).hexdigest()[:16]


@lru_cache(maxsize=32)
def _slides(deck: Deck, _language: str) -> list[Slide]:
    return list(deck.slides())


def _entries(code: str, room: Room) -> list[_Entry]:
    entries = []
    for deck in _decks(code, room):
        try:
            slides = _slides(deck, languages.current())
        except Exception:
            logging.getLogger(__name__).exception("The slides of a room failed.")
            slides = [Slide("fault", deck.title, _FAULT)]
        entries += [_Entry(f"{deck.name}/{slide.name}", deck, slide) for slide in slides]
    return entries


def _place(room: Room, entries: list[_Entry]) -> int:
    return decks.place_of(room, [entry.address for entry in entries])


def for_projector(code: str, room: Room) -> dict[str, Any]:
    """The slide that is up, and nothing of the others. With none, it shows how to join."""
    entries = [] if decks.is_inviting(room) else _entries(code, room)
    if not entries:
        return {"slide": None}
    entry = entries[_place(room, entries)]
    try:
        slide = drawn(entry.slide)
        json.dumps(slide, allow_nan=False)
    except Exception:
        logging.getLogger(__name__).exception("A slide could not be drawn.")
        slide = drawn(Slide(entry.slide.name, entry.slide.title, entry.slide.sentence))
        slide["notes"] = [_FAULT]
    return {"slide": slide | {"deck": entry.deck.name, "deckTitle": entry.deck.title}}


def for_console(code: str, room: Room) -> dict[str, Any]:
    entries = _entries(code, room)
    outline = [
        {
            "address": one.address,
            "deck": one.deck.title,
            "title": one.slide.title,
            "sentence": one.slide.sentence,
            "question": one.slide.question,
        }
        for one in entries
    ]
    return {
        "slides": outline,
        "place": _place(room, entries),
        "inviting": decks.is_inviting(room),
        "seen": decks.position(room),
    }


def has(code: str, room: Room, address: str) -> bool:
    return address == JOIN or any(entry.address == address for entry in _entries(code, room))
