"""All that a user chooses of an assessment, checked as far as it can be without the data."""

import math
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from numbers import Real
from typing import Any

from sim.text.errors import InputError, quoted, unknown_name
from sim.text.flags import flag
from sim.text.messages import listed, msg
from sim.text.numbers import readings

Range = tuple[float, float]
STATE_SPACE, CATCH_ONLY = METHODS = ("state-space", "catch-only")
SHAPES = {"schaefer": 2.0, "fox": 1.0}
# These put BMSY at 1% and 95% of K.
LEAST_SHAPE, MOST_SHAPE = 0.01, 100
RESILIENCES: dict[str, Range] = {
    "high": (0.6, 1.5),
    "medium": (0.2, 0.8),
    "low": (0.05, 0.5),
    "very-low": (0.015, 0.1),
}
# The answers to "How was the stock?", as shares of K.
STOCK_STATES: dict[str, Range] = {
    "barely-fished": (0.75, 1),
    "healthy": (0.4, 0.8),
    "fully-fished": (0.2, 0.6),
    "overfished": (0.01, 0.4),
    "collapsed": (0.01, 0.2),
}
# What each range must lie within. `stock_1990` and the like go with `stock_last`.
LIMITS: dict[str, Range] = {
    "r": (0.001, 5),
    "k": (1e-12, 1e18),
    "msy": (1e-12, 1e18),
    "stock_first": (0.001, 3),
    "stock_last": (0.001, 3),
    "catch": (0.1, 10),
    "process_sd": (0.001, 1),
    "index_sd": (0.001, 3),
}
LABELS = {
    "r": msg("Growth rate (r)"),
    "k": msg("Carrying capacity (K)"),
    "msy": msg("Largest lasting catch (MSY)"),
    "catch": msg("True catch over reported catch"),
    "process_sd": msg("Natural swings in the stock (log sd)"),
    "index_sd": msg("Noise in an index (log sd)"),
}
_STOCK_IN_A_YEAR = re.compile(r"stock_(0|[1-9][0-9]{0,3})")
# HIGH must be this many times LOW, unless the two are equal.
_NARROWEST = 1.001


@dataclass(frozen=True)
class Choices:
    """Made by `choose`, which checks it."""

    method: str
    shape: float = 2.0
    # The user's own, as (name, low, high), in the order of their names.
    priors: tuple[tuple[str, float, float], ...] = ()
    resilience: str | None = None
    seed: int = 0

    @property
    def ranges(self) -> dict[str, Range]:
        return {name: (low, high) for name, low, high in self.priors}

    @property
    def is_catch_only(self) -> bool:
        return self.method == CATCH_ONLY

    def to_document(self) -> dict[str, Any]:
        return {
            "method": self.method,
            "shape": self.shape,
            "priors": {name: list(ends) for name, ends in self.ranges.items()},
            **({"resilience": self.resilience} if self.resilience else {}),
            "seed": self.seed,
        }


def from_document(document: Any) -> Choices:
    try:
        return choose(**document)
    except (AttributeError, TypeError):
        raise InputError(msg("Its fit is damaged; fit the data again on Your data.")) from None


def choose(
    method: str,
    shape: str | float | None = None,
    priors: Mapping[str, Any] | Iterable[str] | None = None,
    resilience: str | None = None,
    seed: int = 0,
) -> Choices:
    """`priors` is like `["r=0.2:0.8"]`, `{"r": "0.2:0.8"}` or `{"r": (0.2, 0.8)}`."""
    if method not in METHODS:
        raise unknown_name(msg("There is no method called {name}"), method, METHODS)
    if resilience is not None:
        resilience = re.sub(r"[\s_]+", "-", str(resilience).strip().lower()) or None
    if resilience is not None and resilience not in RESILIENCES:
        raise unknown_name(msg("There is no resilience called {name}"), resilience, RESILIENCES)
    if not (_is_number(seed) and 0 <= seed < 2**32 and seed % 1 == 0):
        raise InputError(
            msg(
                "The seed must be a whole number from 0 to {most:,}, not {seed}.",
                most=2**32 - 1,
                seed=quoted(seed),
            )
        )
    ranges: dict[str, Range] = {}
    for name, value in _named(priors):
        if name in ranges:
            raise InputError(
                msg("The prior for {name} is given twice; keep one.", name=called(name))
            )
        ranges[name] = _range(name, value, method)
    if {"k", "msy"} <= set(ranges):
        typed = msg("Give a prior for k or for msy, not both: with r, each settles the other.")
        shown = msg("Give a prior for K or for MSY, not both: with r, each settles the other.")
        raise InputError(flag(typed, shown))
    given = tuple((name, *ranges[name]) for name in sorted(ranges))
    return Choices(method, _shape(shape), given, resilience, int(seed))


def year_named(name: str) -> int | None:
    """1990, for `stock_1990`."""
    match = _STOCK_IN_A_YEAR.fullmatch(name)
    return int(match[1]) if match else None


def called(name: str) -> str:
    """A prior in a refusal: by its name, or on a page by the words beside its boxes."""
    ends = {
        "stock_first": msg("the stock in the first year"),
        "stock_last": msg("the stock in the last year"),
    }
    if name in LABELS:
        return flag(name, msg("“{label}”", label=LABELS[name]))
    return flag(name, ends.get(name) or msg("the stock in {year}", year=year_named(name)))


def as_typed(low: float, high: float) -> str:
    return flag(f"{low:g}:{high:g}", msg("{low:g} to {high:g}", low=low, high=high))


def _is_number(value: object) -> bool:
    return isinstance(value, Real) and not isinstance(value, bool)


def _number(value: Any) -> float:
    """NaN if it is none."""
    if isinstance(value, str):
        return next(iter(readings(value)), math.nan)
    return float(value) if _is_number(value) and abs(value) < 1e300 else math.nan


def _shape(given: str | float | None) -> float:
    name = given.strip().lower() if isinstance(given, str) else None
    if given is None or name == "":
        return SHAPES["schaefer"]
    shape = SHAPES[name] if name in SHAPES else _number(given)
    if not LEAST_SHAPE <= shape <= MOST_SHAPE:
        raise InputError(
            msg(
                "The shape must be schaefer, fox or a number from {least} to {most}, not {shape}.",
                least=LEAST_SHAPE,
                most=MOST_SHAPE,
                shape=quoted(given),
            )
        )
    return shape


def _named(priors: Mapping[str, Any] | Iterable[str] | None) -> Iterable[tuple[str, Any]]:
    pairs: list[tuple[Any, Any]] = []
    if isinstance(priors, Mapping):
        pairs += priors.items()
    else:
        for text in [priors] if isinstance(priors, str) else priors or ():
            name, equals, value = str(text).partition("=")
            if not equals:
                raise InputError(
                    msg(
                        "Write a prior as NAME=LOW:HIGH, such as r=0.2:0.8, not {text}.",
                        text=quoted(text),
                    )
                )
            pairs.append((name, value))
    for typed, value in pairs:
        name = str(typed).strip().lower().replace("-", "_")
        if name not in LIMITS and year_named(name) is None:
            error = unknown_name(
                msg("There is no prior called {name}"), typed, [*LIMITS, "stock_1990"]
            )
            # A page names the other priors itself.
            shown = msg("Give the year of each “Stock in another year”, such as 1990.")
            raise InputError(flag(str(error), shown)) if name.startswith("stock_") else error
        yield name, value


def _range(name: str, value: Any, method: str) -> Range:
    parts = value.split(":") if isinstance(value, str) else value
    ends = [_number(part) for part in parts] if isinstance(parts, list | tuple) else []
    if len(ends) != 2 or any(map(math.isnan, ends)):
        typed = msg(
            "The prior for {name} must be two numbers, LOW:HIGH, not {value}.",
            name=name,
            value=quoted(value),
        )
        shown = msg("The prior for {name} needs a number in both of its boxes.", name=called(name))
        raise InputError(flag(typed, shown))
    low, high = ends
    least, most = LIMITS.get(name, LIMITS["stock_last"])
    if low > high:
        raise InputError(
            msg(
                "The prior for {name} runs from high to low; put the lower end first.",
                name=called(name),
            )
        )
    if name.startswith("stock"):
        most = 1 if method == CATCH_ONLY else most
        if low < least or high > most:
            raise InputError(
                msg(
                    "The prior for {name} is a share of the unfished stock; keep it between "
                    "{least:g} and {most:g}, as in {ends}.",
                    ends=as_typed(0.2, 0.6),
                    name=called(name),
                    least=least,
                    most=most,
                )
            )
    if low < least or high > most:
        raise InputError(
            msg(
                "The prior for {name} must lie between {least:g} and {most:g}.",
                name=called(name),
                least=least,
                most=most,
            )
        )
    fixable = ["catch", "process_sd"]
    fixable += ["index_sd", "stock_first"] if method == STATE_SPACE else []
    if name == "index_sd" and method == CATCH_ONLY:
        raise InputError(msg("The catch-only method uses no index; leave out index_sd."))
    if low == high and name not in fixable:
        typed = msg(
            "Only {names} can be fixed at one value; give {name} a range.",
            names=listed(fixable, "and"),
            name=name,
        )
        shown = msg("The prior for {name} cannot be one value; give a range.", name=called(name))
        raise InputError(flag(typed, shown))
    if low < high < low * _NARROWEST:
        raise InputError(msg("The prior for {name} is too narrow; widen it.", name=called(name)))
    return low, high
