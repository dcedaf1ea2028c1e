"""Turns a Python function into an expression. Nothing else reads Python source.

The function is never called. Its body holds assignments and one `return`, and uses only its own
arguments, numbers, arithmetic, comparisons, `&`, `|`, `~` and the functions of `ops`.
"""

import ast
import inspect
import linecache
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from sim.engine.ir import ops
from sim.engine.ir.expressions import (
    FUNCTIONS,
    Call,
    Chosen,
    Condition,
    CurveAt,
    Expression,
    Literal,
    Operation,
    Reference,
)

_OPERATORS: dict[type, str] = {
    ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/", ast.Pow: "**", ast.USub: "negative",
    ast.Lt: "<", ast.LtE: "<=", ast.Eq: "==", ast.Gt: ">", ast.GtE: ">=",
    ast.BitAnd: "and", ast.BitOr: "or", ast.Invert: "not",
}  # fmt: skip
_CALLS = FUNCTIONS | {"where": 3}
_LOGIC_ADVICE = "use &, | and ~, with each comparison in brackets"
_ADVICE: dict[type, str] = {
    ast.If: "use where(test, then, otherwise)",
    ast.IfExp: "use where(test, then, otherwise)",
    ast.BoolOp: _LOGIC_ADVICE,
    ast.UnaryOp: _LOGIC_ADVICE,
    ast.Compare: "compare two numbers with <, <=, ==, > or >=, or write choice == 'option'",
    ast.BinOp: "the operators are +, -, *, /, **, & and |",
    ast.Name: "make it an argument, and declare it with Sector.constant if it is a fixed number",
    ast.Call: f"call a curve with one value, or one of {', '.join(_CALLS)} from {ops.__name__}",
}


def read_function(function: Callable[..., Any]) -> tuple[Expression, tuple[str, ...]]:
    """Its equation, and the names of its arguments."""
    reader = _Reader(function)
    return reader.equation(), reader.arguments


class _Reader:
    def __init__(self, function: Callable[..., Any]) -> None:
        self._function = function
        self._syntax = _syntax_of(function)
        given = self._syntax.args
        if given.defaults or given.kwonlyargs or given.posonlyargs or given.vararg or given.kwarg:
            raise ValueError(f"The arguments of {function.__name__} must be plain names.")
        self.arguments = tuple(one.arg for one in given.args)
        self._meanings: dict[str, Expression] = {name: Reference(name) for name in self.arguments}

    def equation(self) -> Expression:
        for statement in self._syntax.body:
            match statement:
                case ast.Expr(value=ast.Constant()):
                    continue
                case ast.Assign([ast.Name(name)], value):
                    self._meanings[name] = self._read(value)
                case ast.AnnAssign(target=ast.Name(name), value=ast.expr() as value):
                    self._meanings[name] = self._read(value)
                case ast.Return(ast.expr() as value):
                    return self._read(value)
                case _:
                    raise self._refusal(statement)
        raise ValueError(f"{self._function.__name__} must return its value.")

    def _read(self, node: ast.expr) -> Expression:
        match node:
            case ast.Name(name) if name in self._meanings:
                return self._meanings[name]
            case ast.Constant(int() | float() as value) if not isinstance(value, bool):
                return Literal(value)
            case ast.Compare(left, [ast.Eq()], [ast.Constant(str(option))]):
                if isinstance(choice := self._read(left), Reference):
                    return Chosen(choice.name, option)
            case ast.BinOp(left, operator, right) | ast.Compare(left, [operator], [right]):
                if type(operator) in _OPERATORS:
                    operands = self._read(left), self._read(right)
                    return Operation(_OPERATORS[type(operator)], operands)
            case ast.UnaryOp(sign, operand) if type(sign) in _OPERATORS:
                return Operation(_OPERATORS[type(sign)], (self._read(operand),))
            case ast.Call(ast.Name(name), [argument], []) if name in self._meanings:
                if isinstance(curve := self._meanings[name], Reference):
                    return CurveAt(curve.name, self._read(argument))
            case ast.Call(ast.Name(name), arguments, []) if self._is_ours(name):
                if len(arguments) != _CALLS[name]:
                    raise self._refusal(node, f"{name} takes {_CALLS[name]} value(s)")
                values = tuple(map(self._read, arguments))
                return Condition(*values) if name == "where" else Call(name, values)
        raise self._refusal(node)

    def _is_ours(self, name: str) -> bool:
        """A function of the author's own must not be mistaken for ours of the same name."""
        if name not in _CALLS or name in self._meanings:
            return False
        scope = self._function.__globals__
        if name in self._function.__code__.co_freevars:
            scope = dict(inspect.getclosurevars(self._function).nonlocals)
        return scope.get(name) is getattr(ops, name)

    def _refusal(self, node: ast.expr | ast.stmt, advice: str = "") -> ValueError:
        code, written = self._function.__code__, ast.unparse(node).partition("\n")[0]
        advice = advice or _ADVICE.get(type(node), "write only assignments and one return")
        place = f"{code.co_filename}, line {code.co_firstlineno + node.lineno - 2}"
        return ValueError(f"{code.co_name} cannot use `{written}` ({place}); {advice}.")


def _syntax_of(function: Callable[..., Any]) -> ast.FunctionDef:
    """Found by indentation, as `inspect.getsource` would slow every start by a tenth."""
    code = function.__code__
    linecache.checkcache(code.co_filename)
    lines = linecache.getlines(code.co_filename, function.__globals__)[code.co_firstlineno - 1 :]
    margin = _indent(lines[0]) if lines else 0
    # An `if` lets an indented function be parsed as it stands.
    text, has_begun = "if 1:\n" if margin else "\n", False
    for line in [*lines, "end"]:
        words = line.lstrip()
        if has_begun and _indent(line) <= margin and words[:1] not in ("", "#", ")"):
            with suppress(SyntaxError):  # The line is inside brackets or a string.
                found = ast.parse(text).body[0]
                found = found.body[0] if isinstance(found, ast.If) else found
                if isinstance(found, ast.FunctionDef) and found.name == code.co_name:
                    return found
                break
        has_begun = has_begun or words.startswith("def ")
        text += line
    raise ValueError(f"The source of {code.co_name} cannot be read; write it with def, in a file.")


def _indent(line: str) -> int:
    return len(line) - len(line.lstrip())
