"""Expressions written out for people or other programs, with no more brackets than they need."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from typing import ClassVar

from sim.engine.ir.expressions import (
    COMPARISONS,
    Call,
    Chosen,
    Condition,
    CurveAt,
    Expression,
    Literal,
    Operation,
    Reference,
)
from sim.text.messages import joined

# How tightly each binds. A phrase, such as `if a then b, else c`, is bracketed inside anything.
_PHRASE, _EITHER, _BOTH, _COMPARED, _SUM, _PRODUCT, _POWER, _ATOM = range(8)
_BINDINGS = dict.fromkeys(COMPARISONS, _COMPARED) | {
    "or": _EITHER, "and": _BOTH, "+": _SUM, "-": _SUM, "*": _PRODUCT, "/": _PRODUCT, "**": _POWER,
}  # fmt: skip


class Notation(ABC):
    """It keeps the order of every operation, and keeps messages whole for translation."""

    # The functions that are written as phrases.
    phrases: ClassVar[tuple[str, ...]]
    # Operators that are spelt otherwise than in the tree.
    symbols: ClassVar[Mapping[str, str]]

    @abstractmethod
    def name(self, name: str) -> str: ...

    @abstractmethod
    def number(self, value: float) -> str: ...

    @abstractmethod
    def chosen(self, choice: str, option: str) -> str: ...

    @abstractmethod
    def call(self, function: str, arguments: tuple[Expression, ...]) -> str: ...

    @abstractmethod
    def condition(self, test: str, then: str, otherwise: str) -> str: ...

    @abstractmethod
    def denial(self, operand: str) -> str: ...

    def operation(self, operator: str, left: str, right: str) -> str:
        return joined(" ", (left, self.symbols.get(operator, operator), right))

    def whole(self, node: Expression) -> str:
        """Standing alone."""
        return self._bracketed(node, _PHRASE)

    def argument(self, node: Expression) -> str:
        """Between commas or words."""
        return self._bracketed(node, _EITHER)

    def operand(self, node: Expression) -> str:
        """Beside any operator."""
        return self._bracketed(node, _ATOM)

    def _bracketed(self, node: Expression, loosest: int) -> str:
        text, binding = self._written(node)
        return joined("", ("(", text, ")")) if binding < loosest else text

    def _written(self, node: Expression) -> tuple[str, int]:
        match node:
            case Literal(value):
                return self.number(value), _EITHER if value < 0 else _ATOM
            case Reference(name):
                return self.name(name), _ATOM
            case Chosen(name, option):
                return self.chosen(name, option), _COMPARED
            case CurveAt(name, argument):
                return joined("", (self.name(name), "(", self.argument(argument), ")")), _ATOM
            case Call(function, arguments):
                binding = _PHRASE if function in self.phrases else _ATOM
                return self.call(function, arguments), binding
            case Condition(test, then, otherwise):
                return self.condition(*map(self.argument, (test, then, otherwise))), _PHRASE
            case Operation("negative", (operand,)):
                return joined("", ("-", self.operand(operand))), _EITHER
            case Operation("not", (operand,)):
                return self.denial(self.operand(operand)), _EITHER
        (left, right), binding = node.operands, _BINDINGS[node.operator]
        # Languages disagree on chains of powers, comparisons and logic, so bracket them.
        inner = max(_COMPARED, binding + 1)
        first = self._bracketed(left, binding if binding in (_SUM, _PRODUCT) else inner)
        return self.operation(node.operator, first, self._bracketed(right, inner)), binding
