"""Declaring stocks, flows and variables.

An equation is a function: its name is the variable's, its arguments name its inputs and its
docstring says what it means. `year` and `time_step` are always there to be asked for.
"""

import copy
import inspect
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Any, TypeAlias, TypeVar

import numpy as np

from sim.engine.ir.ops import Value
from sim.engine.series import Series
from sim.engine.settings.kinds import Setting

Equation: TypeAlias = Callable[..., Any]
_E = TypeVar("_E", bound=Equation)


@dataclass(frozen=True, kw_only=True)
class Variable(Series):
    sector: str
    equation: Equation
    inputs: tuple[str, ...]


@dataclass(frozen=True, kw_only=True)
class Flow(Variable):
    """A rate a year that fills or drains a stock."""


@dataclass(frozen=True, kw_only=True)
class Stock(Variable):
    """An accumulation. Its equation gives its first value."""

    inflows: tuple[str, ...]
    outflows: tuple[str, ...]
    # The level, or the name of one, that it never goes below.
    floor: float | str | None
    # For a memory, the variable that it catches up with.
    follows: str | None = None


@dataclass(frozen=True, kw_only=True)
class Delayed(Variable):
    """Another variable as it was some years ago. Its equation gives its value until then."""

    of: str
    by: str


@dataclass(frozen=True, kw_only=True)
class Chance(Series):
    """A fresh draw at every step, uniform between -0.5 and 0.5, or else a normal one each year."""

    sector: str
    yearly_normal: bool


@dataclass(frozen=True, kw_only=True)
class Constant(Series):
    """A fixed figure with a name."""

    sector: str
    value: float


def lags_of(delay: Delayed, values: Mapping[str, Any]) -> Any:
    """Its length in steps."""
    return np.floor(values[delay.by] / values["time_step"] + 0.5).astype(int)


def _catching_up(target: Value, level: Value, time: Value) -> Value:
    return (target - level) / time


class Sector:
    """A part of a model. Models may share one, and sectors of the same name are shown as one.

    One that is `aside` stays out of the figure of a small model as a whole.
    """

    def __init__(self, name: str, source: str, *, aside: bool = False) -> None:
        self.aside = aside
        self.name = name
        self.source = source
        self.settings: list[Setting] = []
        self.constants: list[Constant] = []
        self.chances: list[Chance] = []
        self.variables: list[Variable] = []

    def add(self, *settings: Setting) -> None:
        self.settings += [
            replace(setting, group=self.name, source=setting.source or self.source)
            for setting in settings
        ]

    def adapted(self, names: Mapping[str, str], **units: str) -> "Sector":
        """A copy for a model that has other `names` for some inputs, and fills in `units`."""
        copied = copy.copy(self)
        copied.variables = [
            replace(
                variable,
                inputs=tuple(names.get(name, name) for name in variable.inputs),
                unit=variable.unit.format(**units),
            )
            for variable in self.variables
        ]
        return copied

    def constant(
        self, name: str, label: str, value: float, unit: str, meaning: str, source: str = ""
    ) -> None:
        self.constants.append(
            Constant(
                name=name, label=label, value=value, unit=unit, meaning=meaning,
                source=source or self.source, sector=self.name,
            )
        )  # fmt: skip

    def chance(self, name: str, label: str, meaning: str, *, yearly_normal: bool = False) -> None:
        self.chances.append(
            Chance(
                name=name, label=label, unit="index", meaning=meaning,
                source=self.source, sector=self.name, yearly_normal=yearly_normal,
            )
        )  # fmt: skip

    def variable(self, label: str, unit: str, source: str = "") -> Callable[[_E], _E]:
        return self._declare(Variable, label, unit, source)

    def flow(self, label: str, unit: str, source: str = "") -> Callable[[_E], _E]:
        return self._declare(Flow, label, unit, source)

    def stock(
        self,
        label: str,
        unit: str,
        source: str = "",
        *,
        inflows: tuple[str, ...] = (),
        outflows: tuple[str, ...] = (),
        floor: float | str | None = 0,
    ) -> Callable[[_E], _E]:
        return self._declare(
            Stock, label, unit, source, inflows=inflows, outflows=outflows, floor=floor
        )

    def delayed(self, label: str, unit: str, *, of: str, by: str) -> Callable[[_E], _E]:
        return self._declare(Delayed, label, unit, "", of=of, by=by)

    def memory(
        self, label: str, unit: str, source: str = "", *, follows: str, over: str
    ) -> Callable[[_E], _E]:
        """A stock that closes its gap to `follows` over the time named by `over`."""

        def register(first_value: _E) -> _E:
            name = first_value.__name__
            self.variables.append(
                Flow(
                    name=f"{name}_change",
                    label=f"Change in {label[0].lower()}{label[1:]}",
                    unit=f"{unit}, each year",
                    meaning="It closes a share of its gap each year, so it lags behind.",
                    source=source or self.source,
                    sector=self.name,
                    equation=_catching_up,
                    inputs=(follows, name, over),
                )
            )
            details = {"inflows": (f"{name}_change",), "outflows": (), "floor": None}
            return self._declare(Stock, label, unit, source, **details, follows=follows)(
                first_value
            )

        return register

    def _declare(
        self, kind: type[Variable], label: str, unit: str, source: str, **details: Any
    ) -> Callable[[_E], _E]:
        def register(equation: _E) -> _E:
            self.variables.append(
                kind(
                    name=equation.__name__,
                    label=label,
                    unit=unit,
                    meaning=" ".join((equation.__doc__ or "").split()),
                    source=source or self.source,
                    sector=self.name,
                    equation=equation,
                    inputs=tuple(inspect.signature(equation).parameters),
                    **details,
                )
            )
            return equation

        return register
