"""What the projector shows: one picture and one sentence at a time."""

from dataclasses import KW_ONLY, dataclass

from sim.report.parts import Figure, Table

# What can be read from the back of a room.
LONGEST_SENTENCE, MOST_ROWS, MOST_COLUMNS = 220, 8, 5


@dataclass(frozen=True)
class Slide:
    name: str
    # A few words, by which the console lists it.
    title: str
    sentence: str
    picture: Figure | Table | None = None
    _: KW_ONLY
    # For the facilitator to ask the room. Only the console shows it.
    question: str = ""
    # Small print that has to go with the picture, such as a model's caveat.
    footnote: str = ""
