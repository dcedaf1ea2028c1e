"""Equations as numba source. They have no branches, so that a processor can do several at once."""

import ast
from collections.abc import Callable, Mapping
from typing import ClassVar

from sim.engine.ir.expressions import Writer
from sim.engine.settings.kinds import Setting

_LOGIC = {ast.BitAnd: "&", ast.BitOr: "|"}


def names_in(node: ast.AST) -> set[str]:
    return {part.id for part in ast.walk(node) if isinstance(part, ast.Name)}


def is_flag(node: ast.expr, flags: set[str]) -> bool:
    match node:
        case ast.Compare() | ast.UnaryOp(op=ast.Invert()) | ast.Call(func=ast.Name(id="is_set")):
            return True
        case ast.BinOp(op=operator):
            return type(operator) in _LOGIC
    return isinstance(node, ast.Name) and node.id in flags


class Numba(Writer):
    """`aside` may give a name that stands for a call, which is then made elsewhere."""

    functions: ClassVar = {
        "minimum": "least({0}, {1})",
        "maximum": "most({0}, {1})",
        "at_most": "least({0}, {1})",
        "at_least": "most({0}, {1})",
        "exp": "math.exp({0})",
        "sqrt": "math.sqrt({0})",
        "floor": "np.floor({0})",
        "whole_part": "np.floor({0})",
        "where": "pick({0}, {1}, {2})",
        "divide": "pick({p1} == 0, {2}, {p0} / {p1})",
        "is_set": "({p0} < math.inf)",
    }

    def __init__(
        self,
        settings: Mapping[str, Setting],
        aside: Callable[[str, ast.expr], str | None] = lambda _function, _argument: None,
    ) -> None:
        super().__init__(settings)
        self.aside = aside

    def name(self, name: str) -> str:
        return f"v_{name}"

    def number(self, value: float) -> str:
        return repr(float(value))

    def lookup(self, curve: str, argument: str) -> str:
        return f"lookup(points, curve_{curve}, {argument})[0]"

    def write(self, node: ast.expr, tightest: int = 0) -> str:
        match node:
            case ast.BinOp(left, operator, right) if type(operator) in _LOGIC:
                return f"(({self.write(left)}) {_LOGIC[type(operator)]} ({self.write(right)}))"
            case ast.Call(func=ast.Name(id=function), args=[argument]):
                if name := self.aside(function, argument):
                    return self.name(name)
        return super().write(node, tightest)
