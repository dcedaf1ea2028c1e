"""The expression tree: an equation as a frozen value, whatever language it was written in."""

import math
from collections.abc import Callable, Container, Iterator, Mapping
from dataclasses import dataclass
from typing import TypeAlias

ARITHMETIC = ("+", "-", "*", "/", "**")
COMPARISONS = ("<", "<=", "==", ">", ">=")
LOGIC = ("and", "or", "not")
# How many operands each takes.
OPERATORS = dict.fromkeys((*ARITHMETIC, *COMPARISONS, *LOGIC), 2) | {"negative": 1, "not": 1}
# How many arguments each takes. `ops` says what they mean.
FUNCTIONS = {
    "minimum": 2, "maximum": 2, "at_most": 2, "at_least": 2, "exp": 1, "log": 1, "sqrt": 1,
    "floor": 1, "whole_part": 1, "divide": 3, "is_set": 1,
}  # fmt: skip
GUARDS = ("at_most", "at_least")


@dataclass(frozen=True)
class Literal:
    value: float

    def __post_init__(self) -> None:
        if not math.isfinite(self.value):
            raise ValueError(f"A number in an equation must be finite, not {self.value}.")


@dataclass(frozen=True)
class Reference:
    name: str


@dataclass(frozen=True)
class Chosen:
    """Whether a choice is set to one of its options."""

    name: str
    option: str


@dataclass(frozen=True)
class CurveAt:
    """A lookup: the height of the named curve."""

    name: str
    argument: "Expression"


@dataclass(frozen=True)
class Operation:
    operator: str
    operands: tuple["Expression", ...]

    def __post_init__(self) -> None:
        _check_listed(self.operator, len(self.operands), OPERATORS)


@dataclass(frozen=True)
class Call:
    function: str
    arguments: tuple["Expression", ...]

    def __post_init__(self) -> None:
        _check_listed(self.function, len(self.arguments), FUNCTIONS)


@dataclass(frozen=True)
class Condition:
    """Both branches may be worked out, as runs of one batch can go different ways."""

    test: "Expression"
    then: "Expression"
    otherwise: "Expression"


Expression: TypeAlias = Literal | Reference | Chosen | CurveAt | Operation | Call | Condition
Named: TypeAlias = Reference | Chosen | CurveAt


def _check_listed(name: str, count: int, listed: Mapping[str, int]) -> None:
    if name not in listed:
        raise ValueError(f"{name!r} is not one of {', '.join(listed)}.")
    if count != listed[name]:
        raise ValueError(f"{name} takes {listed[name]} value(s), not {count}.")


def children(node: Expression) -> tuple[Expression, ...]:
    if isinstance(node, Operation):
        return node.operands
    if isinstance(node, Call):
        return node.arguments
    if isinstance(node, Condition):
        return node.test, node.then, node.otherwise
    return (node.argument,) if isinstance(node, CurveAt) else ()


def with_children(node: Expression, change: Callable[[Expression], Expression]) -> Expression:
    """The same node, with `change` applied to each of its children."""
    changed = tuple(map(change, children(node)))
    match node:
        case Operation(operator):
            return Operation(operator, changed)
        case Call(function):
            return Call(function, changed)
        case Condition():
            return Condition(*changed)
        case CurveAt(name):
            return CurveAt(name, *changed)
    return node


def named_in(node: Expression, *, guards: bool = True) -> Iterator[Named]:
    """The nodes that name something, from left to right. `guards=False` skips guards' limits."""
    waiting = [node]
    while waiting:
        node = waiting.pop()
        if isinstance(node, Named):
            yield node
        skips_limit = not guards and isinstance(node, Call) and node.function in GUARDS
        waiting += children(node)[:1] if skips_limit else children(node)[::-1]


def names_in(node: Expression, *, guards: bool = True) -> tuple[str, ...]:
    return tuple(dict.fromkeys(one.name for one in named_in(node, guards=guards)))


def renamed(node: Expression, names: Mapping[str, str]) -> Expression:
    match node := with_children(node, lambda child: renamed(child, names)):
        case Reference(name):
            return Reference(names.get(name, name))
        case Chosen(name, option):
            return Chosen(names.get(name, name), option)
        case CurveAt(name, argument):
            return CurveAt(names.get(name, name), argument)
    return node


def is_flag(node: Expression, flags: Container[str]) -> bool:
    """Whether it gives yes or no, given the names that do.

    Flags and numbers may be mixed: yes counts as 1, and any number but 0 counts as yes.
    """
    match node:
        case Operation(operator):
            return operator in COMPARISONS or operator in LOGIC
        case Reference(name):
            return name in flags
        case Call(function):
            return function == "is_set"
    return isinstance(node, Chosen)
