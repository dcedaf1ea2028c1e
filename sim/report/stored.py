"""Tables, figures and whatever holds them, as JSON that can be read back without trusting it.

It follows the annotations of the dataclasses, so a new field or layer needs nothing here.
"""

import base64
import math
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import fields, is_dataclass
from functools import cache
from types import NoneType, UnionType
from typing import Any, Literal, TypeVar, Union, get_args, get_origin, get_type_hints

import numpy as np
from numpy.typing import ArrayLike

from sim.report import parts
from sim.text.errors import InputError
from sim.text.messages import Message, msg
from sim.text.translation import translated
from sim.text.units import Unit

T = TypeVar("T")

# Numbers, cells and other values, and the letters of all texts.
MOST_VALUES, MOST_LETTERS = 400_000, 3_000_000
_ARRAYS = (ArrayLike, ArrayLike | None)
# What XML, and so a Word file or a workbook, cannot hold.
_UNFIT = re.compile("[\0-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")
_hints: Callable[[Any], dict[str, Any]] = cache(get_type_hints)


def to_json(value: object) -> Any:
    """Its text is put into the current language, as a stored text cannot be translated later."""
    return _written(value, type(value))


def from_json(kind: type[T], data: object) -> T:
    try:
        value: T = _Reader().read(data, kind)
    except InputError:
        raise
    except (TypeError, ValueError, KeyError, OverflowError, RecursionError):
        raise InputError(
            msg("A stored table or chart is damaged; make it again, or ask for the file again.")
        ) from None
    return value


def _written(value: Any, hint: Any) -> Any:
    if value is None:
        return None
    if hint in _ARRAYS:
        numbers = np.asarray(value, float)
        return np.where(np.isfinite(numbers), numbers.astype(object), None).tolist()  # type: ignore[call-overload]
    if is_dataclass(value):
        hints = _hints(type(value))
        written = {f.name: _written(getattr(value, f.name), hints[f.name]) for f in fields(value)}
        if isinstance(value, parts.Column) and _is_spelt(value.unit):
            written["unit"] = str.__str__(value.unit)
        return {"type": type(value).__name__, **written}
    if isinstance(value, str):
        return str.__str__(translated(value))
    if isinstance(value, bytes):
        return base64.b64encode(value).decode()
    inner = next((one for one in reversed(get_args(hint)) if one is not Ellipsis), Any)
    if isinstance(value, Mapping):
        return {key: _written(one, inner) for key, one in value.items()}
    if isinstance(value, Sequence | np.ndarray):
        return [_written(one, inner) for one in value]
    number = value.item() if isinstance(value, np.generic) else value
    if not isinstance(number, float):
        return number
    if hint == parts.Tone:  # A browser would write 1.0 as 1, which is another tone.
        return {"fraction": number}
    return number if math.isfinite(number) else None


def _is_spelt(unit: str) -> bool:
    """Such a unit says how to write its column's numbers, and is translated from its spelling."""
    return isinstance(unit, Unit) and not isinstance(unit.head, Message)


class _Reader:
    def __init__(self) -> None:
        self._values = self._letters = 0

    def read(self, data: Any, hint: Any) -> Any:
        self._count(1, len(data) if isinstance(data, str) else 0)
        origin, arguments = get_origin(hint), get_args(hint)
        if hint in _ARRAYS:
            return None if data is None and hint != ArrayLike else self._array(data)
        if hint == parts.Tone and isinstance(data, dict):
            return min(1.0, max(0.0, float(self.read(data["fraction"], float))))
        if origin in (Union, UnionType):
            return self._any_of(data, arguments)
        if origin is Literal:
            _require(data in arguments)
            return data
        if origin in (Mapping, dict):
            _require(isinstance(data, dict))
            return {self.read(key, str): self.read(one, arguments[1]) for key, one in data.items()}
        if origin in (Sequence, list, tuple):
            _require(isinstance(data, list))
            if origin is not tuple:
                return [self.read(one, arguments[0]) for one in data] or ()
            kinds = arguments[:1] * len(data) if Ellipsis in arguments else arguments
            return tuple(self.read(one, kind) for one, kind in zip(data, kinds, strict=True))
        if isinstance(hint, type) and is_dataclass(hint):
            return self._object(data, hint)
        return data if hint is Any else _plain(data, hint)

    def _any_of(self, data: Any, kinds: Sequence[Any]) -> Any:
        if data is None and NoneType in kinds:
            return None
        for kind in kinds:
            if is_dataclass(kind):
                if isinstance(data, dict) and data.get("type") == getattr(kind, "__name__", ""):
                    return self.read(data, kind)
                continue
            try:
                return self.read(data, kind)
            except TypeError:
                continue
        raise TypeError

    def _object(self, data: Any, kind: type) -> Any:
        _require(isinstance(data, dict) and data["type"] == kind.__name__)
        hints = _hints(kind)
        named = (one.name for one in fields(kind) if one.name in data)
        made = kind(**{name: self.read(data[name], hints[name]) for name in named})
        _require(_holds_together(made))
        return made

    def _array(self, data: Any) -> Any:
        _require(isinstance(data, list))
        numbers = np.array(data, float)
        self._count(numbers.size, 0)
        _require(not np.isinf(numbers).any())
        return numbers

    def _count(self, values: int, letters: int) -> None:
        self._values += values
        self._letters += letters
        if self._values > MOST_VALUES or self._letters > MOST_LETTERS:
            raise InputError(msg("The tables and charts are too large to keep; leave some out."))


def _plain(data: Any, kind: Any) -> Any:
    if kind is float:
        _require(type(data) in (int, float) and math.isfinite(data))
        return data
    _require(type(data) is (str if kind is bytes else kind))
    if kind is bytes:
        return base64.b64decode(data, validate=True)
    return _UNFIT.sub(" ", data) if kind is str else data


def _holds_together(made: object) -> bool:
    """Whether its lists are as long as one another, which whatever draws it relies on."""
    shape = np.shape
    match made:
        case parts.Table(columns=columns, rows=rows):
            grids = [rows, *filter(None, (made.shown, made.shades))]
            return bool(columns) and all(
                len(grid) == len(rows) and all(len(row) == len(columns) for row in grid)
                for grid in grids
            )
        case parts.Column(decimals=int(decimals)):
            return 0 <= decimals <= 20
        case parts.Dots(names=names) if names and shape(made.x) != (len(names),):
            return False
        case parts.Line() | parts.Dots() | parts.Bars():
            return np.ndim(made.x) == 1 and shape(made.x) == shape(made.y)
        case parts.Band():
            return np.ndim(made.x) == 1 and shape(made.x) == shape(made.low) == shape(made.high)
        case parts.Stack():
            return shape(made.parts) == (len(made.labels), *shape(made.x))
        case parts.Heat():
            return np.ndim(made.z) == 2 and shape(made.z) == (*shape(made.y), *shape(made.x))
        case parts.States():
            return shape(made.values) == (len(made.names), *shape(made.x))
        case parts.HorizontalBars(names=names, interval=interval):
            has_intervals = interval is None or shape(interval) == (2, len(names))
            has_words = len(made.written) in (0, len(names))
            return shape(made.ends) == (len(names),) and has_intervals and has_words
    return True


def _require(holds: bool) -> None:
    if not holds:
        raise TypeError
