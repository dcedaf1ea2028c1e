"""Expressions as Python code, for both backends.

A model's text cannot reach that code: `Slots` puts a numbered slot in place of every name and a
number in place of every option, and `Code` writes only those, floats and listed functions.
"""

from collections.abc import Container, Mapping
from typing import ClassVar

from sim.engine.ir.definition import Definition
from sim.engine.ir.expressions import (
    ARITHMETIC,
    COMPARISONS,
    LOGIC,
    Call,
    Chosen,
    Condition,
    CurveAt,
    Expression,
    Literal,
    Operation,
    Reference,
    is_flag,
    with_children,
)

_OPERATORS = {symbol: f"({{0}} {symbol} {{1}})" for symbol in (*ARITHMETIC, *COMPARISONS)} | {
    "negative": "(-{0})", "and": "({0} & {1})", "or": "({0} | {1})", "not": "(~{0})",
}  # fmt: skip


class Slots:
    def __init__(self, definition: Definition) -> None:
        self._definition = definition
        self._slots = {name: f"v{place}" for place, name in enumerate(definition.names)}
        self.flags = {self[name] for name in definition.flags}

    def __getitem__(self, name: str) -> str:
        return self._slots[name]

    def numbered(self, node: Expression) -> Expression:
        """The same expression, in slots."""
        match node:
            case Reference(name):
                return Reference(self[name])
            case CurveAt(name, argument):
                return CurveAt(self[name], self.numbered(argument))
            case Chosen(name, option):
                place = Literal(self._definition.place_of(name, option))
                return Operation("==", (Reference(self[name]), place))
        return with_children(node, self.numbered)


class Code:
    """Writes expressions that are in slots. `flags` are the slots that hold yes or no."""

    # A form for each listed function, and for `where` and `lookup`.
    forms: ClassVar[Mapping[str, str]]

    def __init__(self, flags: Container[str]) -> None:
        self._flags = flags

    def slot(self, slot: str) -> str:
        return slot

    def literal(self, value: float) -> str:
        return f"({float(value)!r})"

    def number(self, node: Expression) -> str:
        text = self.write(node)
        return f"({self.literal(1)} * {text})" if is_flag(node, self._flags) else text

    def flag(self, node: Expression) -> str:
        text = self.write(node)
        return text if is_flag(node, self._flags) else f"({text} != {self.literal(0)})"

    def held_in(self, slot: str, node: Expression) -> str:
        """As whichever of the two that slot holds."""
        return self.flag(node) if slot in self._flags else self.number(node)

    def write(self, node: Expression) -> str:
        match node:
            case Literal(value):
                return self.literal(value)
            case Reference(slot):
                return self.slot(slot)
            case CurveAt(slot, argument):
                return self.forms["lookup"].format(self.slot(slot), self.number(argument))
            case Operation(operator, operands):
                written = map(self.flag if operator in LOGIC else self.number, operands)
                return _OPERATORS[operator].format(*written)
            case Call(function, arguments):
                return self.forms[function].format(*map(self.number, arguments))
            case Condition(test, then, otherwise):
                parts = self.flag(test), self.number(then), self.number(otherwise)
                return self.forms["where"].format(*parts)
        raise ValueError(f"{node} has not been put into slots.")
