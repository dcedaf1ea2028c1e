"""All that decides a model's numbers, with no labels, units or other wording."""

import hashlib
import json
import math
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, fields, is_dataclass
from enum import StrEnum
from functools import cached_property
from graphlib import CycleError, TopologicalSorter
from typing import Any, TypeAlias

from sim.engine.ir.expressions import (
    Call,
    Chosen,
    CurveAt,
    Expression,
    Literal,
    Named,
    Operation,
    Reference,
    is_flag,
    named_in,
)

# The clock's time and step, which any equation may read.
YEAR, TIME_STEP = "year", "time_step"
POLICY_START = "policy_start"


class Kind(StrEnum):
    NUMBER = "number"
    SWITCH = "switch"
    CHOICE = "choice"
    CURVE = "curve"


@dataclass(frozen=True)
class InputDef:
    """A value that each batch supplies."""

    name: str
    kind: Kind = Kind.NUMBER
    options: tuple[str, ...] = ()
    # Whether it may have another value until the input `policy_start`.
    policy: bool = False


@dataclass(frozen=True)
class ConstantDef:
    name: str
    value: float


@dataclass(frozen=True)
class ChanceDef:
    """A draw at every step, uniform between -0.5 and 0.5, or else a normal one each year."""

    name: str
    yearly_normal: bool = False


@dataclass(frozen=True)
class VariableDef:
    name: str
    equation: Expression

    @cached_property
    def named(self) -> tuple[Named, ...]:
        return tuple(named_in(self.equation))

    @cached_property
    def reads(self) -> tuple[str, ...]:
        """The names in its equation."""
        return tuple(dict.fromkeys(one.name for one in self.named))

    @property
    def causes(self) -> tuple[str, ...]:
        """What moves it during a run, as against what gives it its first value."""
        return self.reads


class FlowDef(VariableDef):
    """A rate that fills or drains a stock."""


@dataclass(frozen=True)
class StockDef(VariableDef):
    """Its equation gives its first value."""

    inflows: tuple[str, ...] = ()
    outflows: tuple[str, ...] = ()
    # The level, or the name of one, that it never goes below.
    floor: float | str | None = None
    # For a memory, what it catches up with through its one inflow.
    follows: str | None = None

    @property
    def causes(self) -> tuple[str, ...]:
        floor = (self.floor,) if isinstance(self.floor, str) else ()
        return (*self.inflows, *self.outflows, *floor)

    @property
    def next_level(self) -> Expression:
        """A step later, by Euler's method."""
        change: Expression = Literal(0)
        for operator, flows in (("+", self.inflows), ("-", self.outflows)):
            for name in flows:
                change = Operation(operator, (change, Reference(name)))
        moved = Operation("*", (Reference(TIME_STEP), change))
        level = Operation("+", (Reference(self.name), moved))
        if self.floor is None:
            return level
        floor = Reference(self.floor) if isinstance(self.floor, str) else Literal(self.floor)
        return Call("at_least", (level, floor))


@dataclass(frozen=True)
class DelayDef(VariableDef):
    """`of` as it was some time ago. Its equation gives its value until then."""

    of: str
    # The input or constant that says how long ago. It is rounded to whole steps.
    by: str

    @property
    def causes(self) -> tuple[str, ...]:
        return self.of, self.by


Part: TypeAlias = InputDef | ConstantDef | ChanceDef | VariableDef


@dataclass(frozen=True, eq=False)
class Definition:
    """Checked when it is made. Two with the same content are equal, and have the same `digest`."""

    # Stocks, flows, delays and other variables, in the order in which they are listed.
    variables: tuple[VariableDef, ...]
    inputs: tuple[InputDef, ...] = ()
    constants: tuple[ConstantDef, ...] = ()
    chances: tuple[ChanceDef, ...] = ()

    def __post_init__(self) -> None:
        for name, count in Counter(self.names).items():
            if count > 1:
                raise ValueError(f"{name} is declared more than once.")
        for constant in self.constants:
            if not math.isfinite(constant.value):
                raise ValueError(f"The constant {constant.name} must be finite.")
        if self.policies and not self._is_fixed(POLICY_START):
            raise ValueError(f"{self.policies[0]} is a policy, so add a number {POLICY_START}.")
        for variable in self.variables:
            moving = variable.causes if isinstance(variable, StockDef | DelayDef) else ()
            for use in (*variable.named, *map(Reference, moving)):
                self._check_use(variable.name, use)
        for delay in self.delays:
            if not self._is_fixed(delay.by):
                raise ValueError(
                    f"The length of {delay.name} must stay the same through a run, so make "
                    f"{delay.by} a constant, or a number that is not a policy."
                )
        _ = self.start_order, self.step_order  # Ordering them finds any circle.

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Definition) and self.digest == other.digest

    def __hash__(self) -> int:
        return hash(self.digest)

    @cached_property
    def digest(self) -> str:
        """The same in every process."""
        return hashlib.sha256(json.dumps(_content(self)).encode()).hexdigest()

    @property
    def names(self) -> list[str]:
        """Everything that an equation may read."""
        return [YEAR, TIME_STEP, *(part.name for part in self._listed())]

    @cached_property
    def parts(self) -> Mapping[str, Part]:
        return {part.name: part for part in self._listed()}

    @cached_property
    def stocks(self) -> tuple[StockDef, ...]:
        return tuple(one for one in self.variables if isinstance(one, StockDef))

    @cached_property
    def delays(self) -> tuple[DelayDef, ...]:
        return tuple(one for one in self.variables if isinstance(one, DelayDef))

    @cached_property
    def policies(self) -> tuple[str, ...]:
        return tuple(one.name for one in self.inputs if one.policy)

    @cached_property
    def curves(self) -> tuple[str, ...]:
        return tuple(one.name for one in self.inputs if one.kind == Kind.CURVE)

    @cached_property
    def choices(self) -> tuple[str, ...]:
        return tuple(one.name for one in self.inputs if one.kind == Kind.CHOICE)

    @cached_property
    def flags(self) -> frozenset[str]:
        """The inputs and variables that are yes or no."""
        flags = {one.name for one in self.inputs if one.kind == Kind.SWITCH}
        for variable in self.step_order:
            if not isinstance(variable, DelayDef) and is_flag(variable.equation, flags):
                flags.add(variable.name)
        return frozenset(flags)

    @cached_property
    def start_order(self) -> tuple[VariableDef, ...]:
        """What has to be worked out for the first value of every stock and delay."""
        order = _ordered((one, one.reads) for one in self.variables)
        needed = {one.name for one in (*self.stocks, *self.delays)}
        for variable in reversed(order):
            if variable.name in needed:
                needed.update(variable.reads)
        return tuple(one for one in order if one.name in needed)

    @cached_property
    def step_order(self) -> tuple[VariableDef, ...]:
        """What is worked out from the stocks at each step."""
        return _ordered((v, v.causes) for v in self.variables if not isinstance(v, StockDef))

    def place_of(self, choice: str, option: str) -> int:
        """The number that stands for an option wherever text cannot."""
        part = self.parts[choice]
        assert isinstance(part, InputDef)
        return part.options.index(option)

    def _listed(self) -> tuple[Part, ...]:
        return (*self.inputs, *self.constants, *self.chances, *self.variables)

    def _is_fixed(self, name: str) -> bool:
        part = self.parts.get(name)
        return isinstance(part, ConstantDef) or part == InputDef(name)

    def _check_use(self, user: str, use: Named) -> None:
        part = self.parts.get(use.name)
        if part is None and use.name not in (YEAR, TIME_STEP):
            raise ValueError(f"{user} uses {use.name}, which the model lacks.")
        kind, options = (part.kind, part.options) if isinstance(part, InputDef) else (None, ())
        if isinstance(use, CurveAt) and kind != Kind.CURVE:
            raise ValueError(f"{user} looks up {use.name}, which is not a curve.")
        if isinstance(use, Chosen) and use.option not in options:
            raise ValueError(f"{user} asks for {use.option!r}, which is no option of {use.name}.")
        if isinstance(use, Reference) and kind in (Kind.CURVE, Kind.CHOICE):
            raise ValueError(f"{user} uses {use.name} as a number, but it is a {kind}.")


def _ordered(needs: Iterable[tuple[VariableDef, Iterable[str]]]) -> tuple[VariableDef, ...]:
    """The variables, each after those of them that it needs."""
    chosen = {variable.name: (variable, names) for variable, names in needs}
    graph = {name: [n for n in names if n in chosen] for name, (_, names) in chosen.items()}
    try:
        return tuple(chosen[name][0] for name in TopologicalSorter(graph).static_order())
    except CycleError as error:
        circle = " -> ".join(error.args[1])
        raise ValueError(f"There is a loop with no stock in it: {circle}.") from None


def _content(value: Any) -> object:
    """As plain JSON, in which 1 and 1.0 are the same number."""
    if is_dataclass(value):
        return [type(value).__name__, *(_content(getattr(value, f.name)) for f in fields(value))]
    if isinstance(value, tuple):
        return list(map(_content, value))
    return value if value is None or isinstance(value, str) else float(value)
