"""The slides that a room has to show, and which of them is on the projector."""

import json
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace

from sim.workshop.activities import KINDS
from sim.workshop.room import Room
from sim.workshop.slides import Slide

# In place of a slide's address: the code and the QR code, large.
JOIN = "join"


@dataclass(frozen=True)
class Deck:
    """Two decks that are equal have the same slides, so these are made once."""

    name: str
    title: str
    # All that the slides depend on. It may hold secrets, and is never sent.
    state: str
    slides: Callable[[], Sequence[Slide]] = field(compare=False)


def of_activity(room: Room) -> Deck | None:
    if not (activity := room.activity):
        return None
    # The open round's decisions are taken out first, so no slide can give them away.
    closed = replace(activity, rounds=[*activity.closed, {}])
    kind, names = KINDS[closed.kind], room.names_in(closed)
    state = json.dumps([vars(closed), names])
    return Deck("activity", kind.title, state, lambda: kind(closed, names).slides())


def show(room: Room, address: str) -> None:
    """Puts up `deck/slide`, or a deck's first slide, or JOIN, until the round changes."""
    before = asked_for(room)
    room.showing = [room.turn, address, before if address == JOIN else ""]
    room.classroom.note_slide(address)


def asked_for(room: Room) -> str:
    """The address that the facilitator last chose in this round, apart from JOIN."""
    turn, address, behind = room.showing or ("", "", "")
    return "" if turn != room.turn else behind if address == JOIN else address


def is_inviting(room: Room) -> bool:
    return room.showing[:2] == [room.turn, JOIN]


def place_of(room: Room, addresses: Sequence[str]) -> int:
    """If the slide that was chosen has gone, the first of its deck stands in."""
    asked = asked_for(room)
    if asked in addresses:
        return addresses.index(asked)
    decks = [address.partition("/")[0] for address in addresses]
    deck = asked.partition("/")[0]
    return decks.index(deck) if deck in decks else 0


def position(room: Room) -> str:
    """A step names the position that it was made from, so a late or repeated one does nothing."""
    return f"{room.turn} {JOIN if is_inviting(room) else asked_for(room)}"
