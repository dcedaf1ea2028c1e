"""Lookup curves: straight lines between points, holding the end values beyond them."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from numbers import Real
from typing import Any, ClassVar, TypeAlias

import numpy as np

from sim.engine.ir.ops import Lookup
from sim.engine.settings.kinds import Setting
from sim.text.errors import InputError, quoted
from sim.text.messages import msg
from sim.text.numbers import exact, readings

Points: TypeAlias = tuple[tuple[float, float], ...]

MOST_POINTS = 200
FURTHEST_X = 1e6


@lru_cache(maxsize=256)
def lookup_through(points: Points) -> Lookup:
    xs, ys = np.array(points).T.copy()
    return lambda x: np.asarray(np.interp(x, xs, ys))


@dataclass(frozen=True, kw_only=True)
class Curve(Setting):
    """Set as pairs, or as text: `0:1; 0.5:0.8; 1:0`."""

    text_fields = (*Setting.text_fields, "x_label", "y_label")
    in_brief: ClassVar[str] = msg("a curve")

    x_label: str
    y_label: str
    # The heights between which the model stays meaningful.
    valid: tuple[float, float]

    def __post_init__(self) -> None:
        super().__post_init__()
        object.__setattr__(self, "default", self.check(self.default))

    def expected(self) -> str:
        return msg(
            "2 to {most} points from left to right, such as 0:1; 0.5:0.8; 1:0", most=MOST_POINTS
        )

    def refusal(self, value: object) -> InputError:
        sentence = msg(
            "{label} [{name}] must be 2 to {most} points from left to right, "
            "such as 0:1; 0.5:0.8; 1:0, not {value}."
        )
        return self.error(sentence, most=MOST_POINTS, value=quoted(value))

    def is_batch(self, value: object) -> bool:
        return False

    def check(self, value: object) -> Points:
        pairs = value
        if isinstance(value, str):
            pairs = [point.split(":") for point in value.split(";") if point.strip()]
        elif isinstance(value, np.ndarray):
            pairs = value.tolist()
        if not isinstance(pairs, list | tuple) or not 2 <= len(pairs) <= MOST_POINTS:
            raise self.refusal(value)
        points = tuple(self._point(number, pair) for number, pair in enumerate(pairs, 1))
        for number, ((left, _), (right, _)) in enumerate(pairwise(points), 2):
            if right - left < 1e-9:
                sentence = msg(
                    "Point {point} of {label} [{name}] is out of order: its x of {x:g} must be "
                    "greater than the {before:g} of point {previous}, as points run from left to "
                    "right."
                )
                raise self.error(sentence, point=number, x=right, before=left, previous=number - 1)
        return points

    def show(self, value: Any) -> str:
        return "; ".join(f"{x:.15g}:{y:.15g}" for x, y in value)

    def points(self, value: Any) -> Points:
        return tuple(value)

    def computable(self, value: Any) -> Lookup:
        return lookup_through(self.points(value))

    def _point(self, number: int, pair: object) -> tuple[float, float]:
        if not isinstance(pair, list | tuple) or len(pair) != 2:
            sentence = msg(
                "Point {point} of {label} [{name}] must be two numbers, x:y, not {value}."
            )
            raise self.error(sentence, point=number, value=quoted(pair))
        x = self._coordinate(number, "x", pair[0], (-FURTHEST_X, FURTHEST_X))
        return x, self._coordinate(number, "y", pair[1], self.valid)

    def _coordinate(self, number: int, axis: str, value: Any, valid: tuple[float, float]) -> float:
        candidates: Iterable[Any] = ()
        if isinstance(value, str):
            # No curve counts in thousands, so 1,095 is a decimal comma.
            candidates = readings(value, percent=True)[-1:]
        elif isinstance(value, Real) and not isinstance(value, bool):
            candidates = (value,)
        for candidate in candidates:
            if valid[0] <= candidate <= valid[1]:
                return float(candidate)
        sentence = msg(
            "Point {point} of {label} [{name}] needs a number from {low} to {high} for {axis}, "
            "not {value}."
        )
        low, high = map(exact, valid)
        raise self.error(sentence, point=number, low=low, high=high, axis=axis, value=quoted(value))
