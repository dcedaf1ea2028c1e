"""What a user can set on a model. Each kind checks its own values."""

from abc import ABC, abstractmethod
from dataclasses import KW_ONLY, dataclass
from functools import cached_property
from numbers import Real
from typing import Any, ClassVar

import numpy as np

from sim.engine.ir.ops import UNSET, Flag, Value
from sim.text.errors import InputError, quoted
from sim.text.messages import Digits, Text, Worded, filled, listed, msg, verbatim
from sim.text.numbers import exact, readings
from sim.text.units import Measured

OURS = msg("Our addition")

_RUN = msg("Run")
_NONE_WORDS = {"none", "no quota", "no limit", "off"}
_ON_WORDS = {"true", "on", "yes", "1"}
_OFF_WORDS = {"false", "off", "no", "0"}


@dataclass(frozen=True)
class Setting(Worded, ABC):
    """A lever is something people choose; anything else is an assumption that nobody knows."""

    text_fields: ClassVar[tuple[str, ...]] = ("label", "help", "source", "group")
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
        """What is valid, as a listing names it: `a number from 0 to 1`."""

    def show(self, value: Any) -> str:
        """A checked value as text that `check` reads back. It is the same in every language."""
        return str(value)

    def brief(self, value: Any) -> Text:
        """A checked value for reading, never for typing back."""
        shown = self.show(value)
        return msg("none") if shown == "none" else verbatim(self.in_brief or shown)

    def stored(self, value: Any) -> Any:
        """A checked value as a file holds it."""
        return "none" if value is None else value

    def is_batch(self, value: object) -> bool:
        """Whether `value` holds one value for each of several runs."""
        if isinstance(value, list | tuple | range):
            return True
        return getattr(value, "ndim", 0) > 0

    def check_batch(self, values: Any) -> Value | Flag:
        raise InputError(
            msg("{name} takes one value for the whole batch, not a list.", name=self.name)
        )

    def computable(self, value: Any) -> Any:
        """A checked value in the form that equations receive."""
        return value

    def refusal(self, value: object) -> InputError:
        """The error for a value that `check` cannot use. A kind may have its own sentence."""
        sentence = msg("{label} [{name}] must be {expected}, not {value}.")
        return self.error(sentence, expected=self.expected(), value=quoted(value))

    def error(self, sentence: str, **values: object) -> InputError:
        """From a message that names this setting as `{label} [{name}]`."""
        return InputError(filled(sentence, label=self.label, name=self.name, **values))


@dataclass(frozen=True, kw_only=True)
class Number(Setting, Measured):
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
        super().__post_init__()
        for value in (self.default, *(self.slider or ())[:2]):
            self.check(value)

    def expected(self) -> str:
        if self.whole and self.optional:
            # Translators: none is typed, so keep it in English.
            return msg("a whole number from {low} to {high} or none", **self.span())
        if self.whole:
            return msg("a whole number from {low} to {high}", **self.span())
        if self.optional:
            # Translators: none is typed, so keep it in English.
            return msg("a number from {low} to {high} or none", **self.span())
        return msg("a number from {low} to {high}", **self.span())

    def refusal(self, value: object) -> InputError:
        if self.whole and self.optional:
            # Translators: none is typed, so keep it in English.
            sentence = msg(
                "{label} [{name}] must be a whole number from {low} to {high} or none, not {value}."
            )
        elif self.whole:
            sentence = msg(
                "{label} [{name}] must be a whole number from {low} to {high}, not {value}."
            )
        elif self.optional:
            # Translators: none is typed, so keep it in English.
            sentence = msg(
                "{label} [{name}] must be a number from {low} to {high} or none, not {value}."
            )
        else:
            sentence = msg("{label} [{name}] must be a number from {low} to {high}, not {value}.")
        return self.error(sentence, value=quoted(value), **self.span())

    def span(self) -> dict[str, str]:
        """The valid range as a message's `{low}` and `{high}`, with the unit after the second."""
        low, high = map(self.brief, self.valid)
        if self.unit:
            high = msg("{number} ({unit})", number=high, unit=self.unit)
        return {"low": low, "high": high}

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
        digits = str.__str__(exact(value))  # A plain str, which no language rewrites.
        return digits.replace(",", "") if self.plain else digits

    def brief(self, value: Any) -> Text:
        return msg("none") if value is None else Digits(self.show(value))

    def computable(self, value: Any) -> np.float64:
        return np.float64(UNSET if value is None else value)

    def positions(self) -> list[float | None]:
        """Every stop of the slider from left to right. `none` lies past the highest limit."""
        return list(self._positions)

    @cached_property
    def _positions(self) -> tuple[float | None, ...]:
        if self.slider is None:
            return ()
        low, high, step = self.slider
        count = round((high - low) / step)
        stops = [self.check(round(low + index * step, 10)) for index in range(count + 1)]
        return (*stops, None) if self.optional else tuple(stops)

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
        return msg(
            "a year divided by a whole number, from {low} to {high}, such as 0.25 or 0.125",
            **self.span(),
        )

    def refusal(self, value: object) -> InputError:
        sentence = msg(
            "{label} [{name}] must be a year divided by a whole number, from {low} to {high}, "
            "such as 0.25 or 0.125, not {value}."
        )
        return self.error(sentence, value=quoted(value), **self.span())

    def span(self) -> dict[str, str]:
        return {"low": f"1/{round(1 / self.valid[0])}", "high": exact(self.valid[1])}

    def _allows(self, number: Any) -> Any:
        return super()._allows(number) and abs(1 / number - round(1 / number)) < 1e-6


@dataclass(frozen=True)
class Switch(Setting):
    # Whether it may differ between the runs of a batch.
    per_run: bool = True

    def expected(self) -> str:
        # Translators: true and false are typed, so keep them in English.
        return msg("true or false")

    def refusal(self, value: object) -> InputError:
        # Translators: true and false are typed, so keep them in English.
        sentence = msg("{label} [{name}] must be true or false, not {value}.")
        return self.error(sentence, value=quoted(value))

    def check(self, value: object) -> bool:
        word = quoted(value).strip("'").lower().removesuffix(".0")
        if word not in _ON_WORDS | _OFF_WORDS:
            raise self.refusal(value)
        return word in _ON_WORDS

    def check_batch(self, values: Any) -> Value | Flag:
        if not self.per_run:
            return super().check_batch(values)
        return np.array([self.check(value) for value in values])

    def show(self, value: Any) -> str:
        return "true" if value else "false"

    def brief(self, value: Any) -> Text:
        return msg("true") if value else msg("false")

    def computable(self, value: Any) -> np.bool_:
        return np.bool_(value)


@dataclass(frozen=True, kw_only=True)
class Choice(Setting):
    text_fields = (*Setting.text_fields, "options")

    # Each value with the words that offer it on screen.
    options: dict[str, str]

    def expected(self) -> str:
        return listed(self.options)

    def refusal(self, value: object) -> InputError:
        sentence = msg("{label} [{name}] must be {choices}, not {value}.")
        return self.error(sentence, choices=self.expected(), value=quoted(value))

    def check(self, value: object) -> str:
        if not isinstance(value, str) or value.strip().lower() not in self.options:
            raise self.refusal(value)
        return value.strip().lower()


SEED = Number(
    "seed", msg("Random seed"), 0,
    unit="", slider=None, valid=(0, 2**32 - 1), whole=True, plain=True, group=_RUN, source=OURS,
    help=msg("Picks the luck, where a model has any. The same seed gives the same run."),
)  # fmt: skip


def end_year_setting(default: int, valid: tuple[int, int], help: str) -> Number:
    return Number(
        "end_year", msg("End year"), default,
        unit="", slider=None, valid=valid, whole=True, plain=True, per_run=False, lever=True,
        group=_RUN, source=OURS, help=help,
    )  # fmt: skip


def clock_settings(
    start_year: int, end_year: int, latest: int, time_step: float, longest_step: float = 1
) -> tuple[Setting, ...]:
    """The settings that every stock-and-flow model has."""
    stops = msg("The run stops on 1 January of this year.")
    return (
        end_year_setting(end_year, (start_year + 1, latest), stops),
        TimeStep(
            "time_step", msg("Time step"), time_step,
            unit="years", slider=None, valid=(1 / 256, longest_step), per_run=False,
            group=_RUN, source=OURS,
            help=msg("How far the model moves in one calculation. Results can depend on it."),
        ),
        SEED,
    )  # fmt: skip
