"""Finds the stock, column or value that a user typed, and whose a series is by its name."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from difflib import get_close_matches
from typing import Any

from sim.data.reader import words
from sim.data.reader.answers import Choice, Unsettled
from sim.text.errors import quoted
from sim.text.messages import listed, msg, verbatim


def in_words(labels: Sequence[str], joiner: str = "and") -> str:
    shown = [*map(quoted, labels[:6])]
    if len(labels) > 6:
        # Translators: the end of a list of names.
        shown.append(msg("{count} more", count=len(labels) - 6))
    return listed(shown, joiner)


def choices(names: Iterable[str], answer: Callable[[str], Mapping[str, Any]]) -> list[Choice]:
    return [Choice(verbatim(name), answer(name)) for name in names]


def stock_choices(names: Iterable[str]) -> list[Choice]:
    return choices(names, lambda name: {"stock": name})


def total_choices(
    name: str, others: list[str], answer: Callable[[list[str]], Mapping[str, Any]]
) -> list[Choice]:
    """For what may be the total of the others, or only as large as they are."""
    return [
        Choice(msg("It is the total: use it alone"), answer([name])),
        Choice(msg("It is the total: add up the others"), answer(others)),
        Choice(msg("It is a part: add them all up"), answer([name, *others])),
    ]


def matches(typed: str, names: Sequence[str]) -> list[str]:
    """The name itself, or else those that have all the typed words."""
    if typed in names:
        return [typed]
    wanted = words.tokens(typed)
    said = {name: words.tokens(name) for name in names}
    return [name for name in said if wanted and said[name] == wanted] or [
        name for name in said if wanted and set(wanted) <= set(said[name])
    ]


def match(typed: str, names: Sequence[str], flag: str) -> str:
    found = matches(typed, names)
    if len(found) == 1:
        return found[0]
    if found:
        raise Unsettled(
            msg("{name} could be {names}; choose one."),
            msg("{name} could be {names}; choose one with {flag}."),
            flag,
            stock_choices(found) if flag == "stock" else (),
            name=quoted(typed),
            names=in_words(found, "or"),
        )
    if not names:
        nothing = msg("There is no column called {name}; leave out that choice.")
        raise Unsettled(nothing, nothing, flag, name=quoted(typed))
    near = get_close_matches(typed[:100], names[:1000], n=3, cutoff=0.5) or names
    if flag == "stock":
        on_page = msg("There is no stock called {name}; choose one such as {names}.")
        by_flag = msg("There is no stock called {name}; choose one such as {names} with {flag}.")
    else:
        on_page = msg("There is no column called {name}; choose one such as {names}.")
        by_flag = msg("There is no column called {name}; choose one such as {names} with {flag}.")
    offered = stock_choices(names) if flag == "stock" else ()
    raise Unsettled(on_page, by_flag, flag, offered, name=quoted(typed), names=in_words(near, "or"))


def _stems(said: Iterable[str]) -> frozenset[str]:
    return frozenset(word.removesuffix("s") if len(word) > 3 else word for word in said)


class Owners:
    """The stocks that were chosen, and the others in the same files."""

    def __init__(self, chosen: Iterable[str] = (), others: Iterable[str] = ()) -> None:
        self.chosen, self.others = list(chosen), list(others)
        # The same for each filter, as of areas: what any of them rules out is not ours.
        self.filters: list[Owners] = []
        self._by_word: dict[str, list[tuple[bool, frozenset[str]]]] = {}
        for is_chosen, names in ((True, self.chosen), (False, self.others)):
            for name in names:
                own = _stems(words.tokens(name))
                for word in own:
                    if not word.isdecimal() or words.own_words(name) == {word}:
                        self._by_word.setdefault(word, []).append((is_chosen, own))

    def is_chosen(self, text: str) -> bool | None:
        """Whether the stock that some words name best is a chosen one. None if they name none."""
        verdicts = [self._names_chosen(text), *(one.is_chosen(text) for one in self.filters)]
        return False not in verdicts if set(verdicts) != {None} else None

    def _names_chosen(self, text: str) -> bool | None:
        said = _stems(words.own_words(text))
        best = {True: (0, 0.0), False: (0, 0.0)}
        for word in said:
            for is_chosen, own in self._by_word.get(word, ())[:1000]:
                shared = len(said & own)
                best[is_chosen] = max(best[is_chosen], (shared, shared / len(own)))
        # Naming a stock in full settles it; sharing a word such as "red" with both does not.
        if best[True] == best[False] or (
            best[True][0] == best[False][0] and max(best.values())[1] < 1
        ):
            return None
        return best[True] > best[False]
