"""What a user has settled about their files, and the questions that are still open."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from sim.data.dataset import ROLES
from sim.text.errors import InputError, quoted, unknown_name
from sim.text.messages import filled, listed, msg

# As a stock, or as a filter's value: add them all up.
EVERY = "all"
# As a filter on the years: count identical rows once.
ONCE = "once"
ADD_UP = msg("Add them all up")
_WORDS_ALLOWED = {"decimal": ("point", "comma"), "gaps": ("zero", "line")}
_ENDS = ("first_year", "last_year")
# Named alike as flags and in Python, as the roles are.
OPTIONS = ("stock", "year", "unit", "where", "leave_out", *_ENDS, *_WORDS_ALLOWED)


@dataclass(frozen=True, kw_only=True)
class Answers:
    """What a user has settled. Anything left out is worked out, or asked."""

    stock: str | None = None
    year: str | None = None
    # For a role, the labels of its columns. Several catches are added up; none leaves it out.
    columns: Mapping[str, Sequence[str]] = field(default_factory=dict)
    # The labels of columns that get no role.
    leave_out: Sequence[str] = ()
    # For a column of names, the values whose rows are kept. Their catches are added up.
    where: Mapping[str, Sequence[str]] = field(default_factory=dict)
    # By role.
    units: Mapping[str, str] = field(default_factory=dict)
    # "point" or "comma".
    decimal: str | None = None
    # What a gap in the catch is: "zero", or on a "line" between its neighbours.
    gaps: str | None = None
    # As typed. An end that is given is not asked about, even if it looks unfinished.
    first_year: str | None = None
    last_year: str | None = None
    # Programs could always read a catch that ends in zeros, so they get a note and no question.
    trusts_zeros: bool = False


@dataclass(frozen=True)
class Choice:
    """One way to answer a question."""

    label: str
    # Fields of `Answers`. A mapping is merged by key, `leave_out` is added to, the rest replace.
    answers: Mapping[str, Any]


class Unsettled(InputError):
    """Something that only the user can settle: on the page by a choice, or else by a flag."""

    def __init__(
        self,
        on_page: str,
        by_flag: str,
        flag: str,
        choices: Iterable[Choice] = (),
        /,
        **values: object,
    ) -> None:
        """Both messages are filled in with `values`, and with the flag as `{flag}`."""
        super().__init__(filled(by_flag, flag=f"--{flag}", **values))
        self.on_page = filled(on_page, **values)
        self.flag = flag
        self.choices = list(choices)


def from_options(given: Mapping[str, Any]) -> Answers:
    """`given` is as the flags have it: the roles and `OPTIONS`."""
    given = {name: value for name, value in given.items() if value is not None}
    for name, value in given.items():
        if name not in (names := (*ROLES, *OPTIONS)):
            raise unknown_name(msg("There is no reading option called {name}"), name, names)
        if value not in _WORDS_ALLOWED.get(name, [value]):
            raise InputError(
                msg(
                    "{name} must be {choices}, not {value}.",
                    name=name,
                    choices=listed(_WORDS_ALLOWED[name]),
                    value=quoted(value),
                )
            )
    given |= {name: str(given[name]) for name in _ENDS if name in given}
    columns = {
        role: [label for label in _texts(given.pop(role)) if label != "none"]
        for role in ROLES
        if role in given
    }
    return Answers(
        columns=columns,
        units={"catch": given.pop("unit")} if "unit" in given else {},
        leave_out=_texts(given.pop("leave_out", ())),
        where=_filters(given.pop("where", {})),
        **given,
    )


def _texts(given: object) -> list[str]:
    several = isinstance(given, Iterable) and not isinstance(given, str)
    return [*map(str, given if several else [given])]  # type: ignore[call-overload]


def _filters(given: object) -> dict[str, list[str]]:
    """From a mapping, or from texts such as `State=Maine`."""
    if isinstance(given, Mapping):
        return {str(column): _texts(values) for column, values in given.items()}
    filters: dict[str, list[str]] = {}
    for text in _texts(given):
        # Windows passes single quotes on.
        bare = text[1:-1] if text.startswith("'") and text.endswith("'") else text
        column, equals, value = map(str.strip, bare.partition("="))
        if not (column and equals):
            raise InputError(
                msg(
                    "{text} is no filter; write a column, = and a value, such as State=Maine.",
                    text=quoted(text),
                )
            )
        filters.setdefault(column, []).append(value)
    return filters
