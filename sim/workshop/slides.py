"""What the projector shows: one picture and one sentence at a time."""

from dataclasses import KW_ONLY, dataclass

from sim.report.parts import Figure, Table

# What can be read from the back of a room.
LONGEST_SENTENCE, MOST_ROWS, MOST_COLUMNS = 220, 8, 5
MOST_BARS, MOST_IN_A_KEY, MOST_LETTERS_IN_A_TABLE = 12, 8, 1000
# The footnote and the picture's caption, together.
LONGEST_NOTES = 400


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
    # Whether the room's code and QR code are its picture.
    invites: bool = False
