"""The one error that bad input raises, and help for wording it."""

from collections.abc import Iterable
from difflib import get_close_matches

from sim.text.messages import filled, listed, lower, msg

LONGEST_QUOTE = 60
# First words that are no names, and so lose their capital in the middle of a sentence.
_PLAIN_OPENINGS = {
    "It", "Its", "There", "The", "This", "Line", "Point", "Row", "Give", "Only", "Write",
}  # fmt: skip


class InputError(ValueError):
    """Input that cannot be used. The message is one sentence: the cause and the way out."""

    def about(self, lead: str) -> "InputError":
        """The same error, saying first where it was met."""
        cause = str(self)
        is_plain = cause.partition(" ")[0] in _PLAIN_OPENINGS
        return InputError(
            msg("{lead}: {cause}", lead=lead, cause=lower(cause) if is_plain else cause)
        )


def damaged_request() -> InputError:
    """For what none of our own pages would send."""
    return InputError(msg("The request was damaged; reload the page."))


def quoted(value: object) -> str:
    """A user's value on one short line, fit for a message."""
    try:
        text = " ".join(str(value).split())
    except ValueError:  # Python refuses to print an integer of thousands of digits.
        return msg("a number that long")
    text = "".join(letter if letter.isprintable() else "?" for letter in text)
    return f"'{text[:LONGEST_QUOTE]}...'" if len(text) > LONGEST_QUOTE else f"'{text}'"


def unknown_name(what: str, name: object, valid: Iterable[str]) -> InputError:
    """The error for a name that does not exist, offering the nearest that do.

    `what` is a message that says so, such as `msg("There is no model called {name}")`.
    """
    names = list(valid)
    typed = quoted(name).strip("'").lower()
    nearest = get_close_matches(typed, names, n=3, cutoff=0.6)
    nearest += [n for n in names if len(typed) > 2 and typed in n and n not in nearest][:3]
    cause = filled(what, name=quoted(name))
    if nearest:
        return InputError(msg("{cause}; did you mean {names}?", cause=cause, names=listed(nearest)))
    if not names:
        return InputError(msg("{cause}.", cause=cause))
    return InputError(msg("{cause}; choose from {names}.", cause=cause, names=listed(names)))
