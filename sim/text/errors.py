"""The one error that bad input raises, and help for wording it."""

from collections.abc import Iterable
from difflib import get_close_matches

LONGEST_QUOTE = 60
# First words that are no names, and so lose their capital in the middle of a sentence.
_PLAIN_OPENINGS = {
    "It", "Its", "There", "The", "This", "Line", "Point", "Row", "Give", "Only", "Write",
}  # fmt: skip


class InputError(ValueError):
    """Input that cannot be used. The message is one sentence: the cause and the way out."""

    def about(self, lead: str) -> "InputError":
        """The same error, saying first where it was met."""
        first, _, rest = str(self).partition(" ")
        if first in _PLAIN_OPENINGS:
            first = first.lower()
        return InputError(f"{lead}: {first} {rest}")


def quoted(value: object) -> str:
    """A user's value on one short line, fit for a message."""
    try:
        text = " ".join(str(value).split())
    except ValueError:  # Python refuses to print an integer of thousands of digits.
        return "a number that long"
    text = "".join(letter if letter.isprintable() else "?" for letter in text)
    return f"'{text[:LONGEST_QUOTE]}...'" if len(text) > LONGEST_QUOTE else f"'{text}'"


def lower(label: str) -> str:
    """A label in the middle of a sentence. Initials and symbols keep their case."""
    return label if label[:2].isupper() else label[:1].lower() + label[1:]


def listed(words: Iterable[str], joiner: str = "or") -> str:
    *first, last = words
    return f"{', '.join(first)} {joiner} {last}" if first else last


def unknown_name(kind: str, name: object, valid: Iterable[str]) -> InputError:
    """The error for a name that does not exist, offering the nearest that do."""
    names = list(valid)
    typed = quoted(name).strip("'").lower()
    nearest = get_close_matches(typed, names, n=3, cutoff=0.6)
    nearest += [n for n in names if len(typed) > 2 and typed in n and n not in nearest][:3]
    way_out = f"did you mean {listed(nearest)}?" if nearest else f"choose from {listed(names)}."
    return InputError(f"There is no {kind} called {quoted(name)}; {way_out}")
