"""What a user can set on a model. Each kind checks its own values."""

from abc import ABC, abstractmethod
from dataclasses import KW_ONLY, dataclass
from numbers import Real
from typing import Any, ClassVar

import numpy as np

from sim.engine.ir.ops import UNSET, Flag, Value
from sim.text.errors import InputError, quoted
from sim.text.messages import listed
from sim.text.numbers import exact, readings

OURS = "Our addition"

_NONE_WORDS = {"none", "no quota", "no limit", "off"}
_ON_WORDS = {"true", "on", "yes", "1"}
_OFF_WORDS = {"false", "off", "no", "0"}


@dataclass(frozen=True)
class Setting(ABC):
    """A lever is something people choose; anything else is an assumption that nobody knows."""

    # What to call a value that is too long to show in passing.
    in_brief: ClassVar[str] = ""

    name: str
    label: str
    default: Any
    _: KW_ONLY
    help: str
    source: str = ""
    group: str = ""
    lever: bool = False

    @abstractmethod
    def check(self, value: object) -> Any:
        """One value, from code or as typed, in the plain form that files and JSON hold."""

    @abstractmethod
    def expected(self) -> str:
        """What is valid, to finish the sentence '... must be'."""

    def show(self, value: Any) -> str:
        """A checked value as text that `check` reads back."""
        return str(value)

    def brief(self, value: Any) -> str:
        shown = self.show(value)
        return self.in_brief if self.in_brief and shown != "none" else shown

    def stored(self, value: Any) -> Any:
        """A checked value as a file holds it."""
        return "none" if value is None else value

    def is_batch(self, value: object) -> bool:
        """Whether `value` holds one value for each of several runs."""
        if isinstance(value, list | tuple | range):
            return True
        return getattr(value, "ndim", 0) > 0

    def check_batch(self, values: Any) -> Value | Flag:
        raise InputError(f"{self.name} takes one value for the whole batch, not a list.")

    def computable(self, value: Any) -> Any:
        """A checked value in the form that equations receive."""
        return value

    def refusal(self, value: object) -> InputError:
        return InputError(
            f"{self.label} [{self.name}] must be {self.expected()}, not {quoted(value)}."
        )


@dataclass(frozen=True, kw_only=True)
class Number(Setting):
    unit: str
    # Lowest, highest and step of the slider. None gives a typed box alone.
    slider: tuple[float, float, float] | None
    # The wider range that may be typed.
    valid: tuple[float, float]
    # Whether a source gives the slider's range; otherwise we chose it.
    published_range: bool = False
    # Whether `40%` means 0.4 here.
    percent: bool = False
    whole: bool = False
    # Whether `none` is a value: no limit.
    optional: bool = False
    # Whether it keeps the baseline's value until `policy_start`.
    policy: bool = False
    # Whether runs of one batch may differ in it.
    per_run: bool = True
    # A year or a seed: shown without thousands marks.
    plain: bool = False
    # Whether it is also a series, as it is a stock in a related model.
    recorded: bool = False
    # For an adjustment time, the years that one unit of it lasts. A step must not be longer.
    time_constant: float = 0

    def __post_init__(self) -> None:
        for value in (self.default, *(self.slider or ())[:2]):
            self.check(value)

    def expected(self) -> str:
        low, high = (self.show(bound) for bound in self.valid)
        kind = "a whole number" if self.whole else "a number"
        unit = f" ({self.unit})" if self.unit else ""
        return f"{kind} from {low} to {high}{unit}{' or none' if self.optional else ''}"

    def check(self, value: object) -> float | None:
        if isinstance(value, np.generic | np.ndarray) and value.ndim == 0:
            value = value.item()
        if self.optional and self._means_none(value):
            return None
        candidates: list[Any] = []
        if isinstance(value, str):
            candidates = readings(value, self.unit, percent=self.percent)
        elif isinstance(value, Real) and not isinstance(value, bool):
            candidates = [value]
        for number in candidates:
            if self._allows(number):
                return int(number) if number % 1 == 0 else float(number)
        raise self.refusal(value)

    def check_batch(self, values: Any) -> Value | Flag:
        if not self.per_run:
            return super().check_batch(values)
        if not (isinstance(values, np.ndarray) and values.dtype.kind in "fiu"):
            return np.array([self.computable(self.check(value)) for value in values])
        numbers: Value = values.astype(np.float64)
        with np.errstate(invalid="ignore"):
            allowed = self._allows(numbers) | (self.optional & (numbers == UNSET))
        if not allowed.all():
            raise self.refusal(numbers[~allowed][0])
        return numbers

    def show(self, value: Any) -> str:
        if value is None:
            return "none"
        return exact(value).replace(",", "") if self.plain else exact(value)

    def computable(self, value: Any) -> np.float64:
        return np.float64(UNSET if value is None else value)

    def positions(self) -> list[float | None]:
        """Every stop of the slider from left to right. `none` lies past the highest limit."""
        if self.slider is None:
            return []
        low, high, step = self.slider
        count = round((high - low) / step)
        stops = [self.check(round(low + index * step, 10)) for index in range(count + 1)]
        return [*stops, None] if self.optional else stops

    def _allows(self, number: Any) -> Any:
        inside = (number >= self.valid[0]) & (number <= self.valid[1])
        return inside & (number % 1 == 0) if self.whole else inside

    @staticmethod
    def _means_none(value: object) -> bool:
        if isinstance(value, str):
            return value.strip().lower() in _NONE_WORDS
        return value is None or (isinstance(value, float) and value == UNSET)


@dataclass(frozen=True, kw_only=True)
class TimeStep(Number):
    """A step that divides the year, so that every 1 January is a step."""

    def expected(self) -> str:
        finest = round(1 / self.valid[0])
        span = f"from 1/{finest} to {self.valid[1]:g}"
        return f"a year divided by a whole number, {span}, such as 0.25 or 0.125"

    def _allows(self, number: Any) -> Any:
        return super()._allows(number) and abs(1 / number - round(1 / number)) < 1e-6


@dataclass(frozen=True)
class Switch(Setting):
    def expected(self) -> str:
        return "true or false"

    def check(self, value: object) -> bool:
        word = quoted(value).strip("'").lower().removesuffix(".0")
        if word not in _ON_WORDS | _OFF_WORDS:
            raise self.refusal(value)
        return word in _ON_WORDS

    def check_batch(self, values: Any) -> Flag:
        return np.array([self.check(value) for value in values])

    def show(self, value: Any) -> str:
        return "true" if value else "false"

    def computable(self, value: Any) -> np.bool_:
        return np.bool_(value)


@dataclass(frozen=True, kw_only=True)
class Choice(Setting):
    # Each value with the words that offer it on screen.
    options: dict[str, str]

    def expected(self) -> str:
        return listed(self.options)

    def check(self, value: object) -> str:
        if not isinstance(value, str) or value.strip().lower() not in self.options:
            raise self.refusal(value)
        return value.strip().lower()


SEED = Number(
    "seed", "Random seed", 0,
    unit="", slider=None, valid=(0, 2**32 - 1), whole=True, plain=True, group="Run", source=OURS,
    help="Picks the luck, where a model has any. The same seed gives the same run.",
)  # fmt: skip


def end_year_setting(default: int, valid: tuple[int, int], help: str) -> Number:
    return Number(
        "end_year", "End year", default,
        unit="", slider=None, valid=valid, whole=True, plain=True, per_run=False, lever=True,
        group="Run", source=OURS, help=help,
    )  # fmt: skip


def clock_settings(
    start_year: int, end_year: int, latest: int, time_step: float, longest_step: float = 1
) -> tuple[Setting, ...]:
    """The settings that every stock-and-flow model has."""
    stops = "The run stops on 1 January of this year."
    return (
        end_year_setting(end_year, (start_year + 1, latest), stops),
        TimeStep(
            "time_step", "Time step", time_step,
            unit="years", slider=None, valid=(1 / 256, longest_step), per_run=False,
            group="Run", source=OURS,
            help="How far the model moves in one calculation. Results can depend on it.",
        ),
        SEED,
    )  # fmt: skip
