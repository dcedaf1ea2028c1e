"""Declaring stocks, flows and variables.

An equation is a function: its name is the variable's, its arguments name its inputs and its
docstring says what it means. `year` and `time_step` are always there to be asked for.
"""

import inspect
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any, TypeAlias, TypeVar

from sim.engine.model import Series
from sim.engine.settings import Setting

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


@dataclass(frozen=True, kw_only=True)
class Constant(Series):
    """A fixed figure with a name."""

    sector: str
    value: float


class Sector:
    """A part of a model. Models may share one, and sectors of the same name are shown as one."""

    def __init__(self, name: str, source: str) -> None:
        self.name = name
        self.source = source
        self.settings: list[Setting] = []
        self.constants: list[Constant] = []
        self.variables: list[Variable] = []

    def add(self, *settings: Setting) -> None:
        self.settings += [
            replace(setting, group=self.name, source=setting.source or self.source)
            for setting in settings
        ]

    def constant(self, name: str, label: str, value: float, unit: str, meaning: str) -> None:
        self.constants.append(
            Constant(
                name=name, label=label, value=value, unit=unit, meaning=meaning,
                source=self.source, sector=self.name,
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
