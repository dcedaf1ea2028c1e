"""Expressions in XMILE's syntax, in forms that mean the same to every reader."""

import re
from typing import ClassVar

from sim.engine.ir.definition import TIME_STEP, Definition
from sim.engine.ir.expressions import Expression
from sim.engine.ir.notation import Notation

NO_LIMIT = 1e30
# Some readers lack DT, and others reserve the name time_step.
STEP = "step_length"
# {0} is an argument, and {p0} the same in brackets if an operator beside it needs them.
_FORMS = {
    "minimum": "MIN({0}, {1})",
    "maximum": "MAX({0}, {1})",
    "at_most": "MIN({0}, {1})",
    "at_least": "MAX({0}, {1})",
    "exp": "EXP({0})",
    "log": "LN({0})",
    "sqrt": "SQRT({0})",
    # The standard's INT floors, but some readers truncate. This is right in both.
    "floor": "INT({0}) - (IF {p0} < INT({0}) THEN 1 ELSE 0)",
    "whole_part": "INT({0})",
    "divide": "IF {p1} = 0 THEN {2} ELSE {p0} / {p1}",
    "is_set": f"{{p0}} < {NO_LIMIT!r}",
}


def identifier(name: str) -> str:
    """A name as an equation holds it: in quotes, unless it is a plain word."""
    if name.isidentifier():
        return name
    return '"' + re.sub(r'["\\]', r"\\\g<0>", name).replace("\n", r"\n") + '"'


class Xmile(Notation):
    phrases = ("floor", "divide", "is_set")
    symbols: ClassVar = {"and": "AND", "or": "OR", "==": "=", "**": "^"}

    def __init__(self, definition: Definition) -> None:
        self._definition = definition

    def name(self, name: str) -> str:
        if name in self._definition.policies:
            return identifier(f"{name}_in_force")
        return STEP if name == TIME_STEP else identifier(name)

    def number(self, value: float) -> str:
        return str(value)

    def chosen(self, choice: str, option: str) -> str:
        return f"{self.name(choice)} = {self._definition.place_of(choice, option)}"

    def call(self, function: str, arguments: tuple[Expression, ...]) -> str:
        operands = {f"p{place}": self.operand(one) for place, one in enumerate(arguments)}
        return _FORMS[function].format(*map(self.argument, arguments), **operands)

    def condition(self, test: str, then: str, otherwise: str) -> str:
        return f"IF {test} THEN {then} ELSE {otherwise}"

    def denial(self, operand: str) -> str:
        return f"NOT {operand}"
