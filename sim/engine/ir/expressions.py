"""Equations read back from their source, to be written in other languages."""

import ast
import inspect
import textwrap
from collections.abc import Iterator, Mapping
from functools import cache
from typing import ClassVar

from sim.engine.declare import Variable
from sim.engine.settings.kinds import Choice, Setting

_GUARDS = ("at_most", "at_least")
_EITHER, _BOTH, _COMPARED, _SUM, _PRODUCT, _POWER, _ATOM = range(7)
_OPERATORS: dict[type, tuple[str, int]] = {
    ast.BitOr: ("or", _EITHER), ast.BitAnd: ("and", _BOTH),
    ast.Lt: ("<", _COMPARED), ast.LtE: ("<=", _COMPARED), ast.Eq: ("==", _COMPARED),
    ast.Gt: (">", _COMPARED), ast.GtE: (">=", _COMPARED),
    ast.Add: ("+", _SUM), ast.Sub: ("-", _SUM),
    ast.Mult: ("*", _PRODUCT), ast.Div: ("/", _PRODUCT), ast.Pow: ("**", _POWER),
}  # fmt: skip


class _Substitute(ast.NodeTransformer):
    def __init__(self, meanings: Mapping[str, ast.expr]) -> None:
        self.meanings = meanings

    def visit_Name(self, node: ast.Name) -> ast.expr:
        return self.meanings.get(node.id, node)


@cache
def expression(variable: Variable) -> ast.expr:
    """A variable's equation as one expression in the names of its inputs."""
    function = ast.parse(textwrap.dedent(inspect.getsource(variable.equation))).body[0]
    assert isinstance(function, ast.FunctionDef)
    arguments = (argument.arg for argument in function.args.args)
    meanings: dict[str, ast.expr] = dict(
        zip(arguments, map(ast.Name, variable.inputs), strict=True)
    )
    for statement in function.body:
        match statement:
            case ast.Expr(value=ast.Constant()):
                continue
            case ast.Assign(targets=[ast.Name(id=name)], value=value):
                meanings[name] = _Substitute(meanings).visit(value)
            case ast.Return(value=ast.expr() as value):
                result: ast.expr = _Substitute(meanings).visit(value)
                return result
            case _:
                break
    raise ValueError(f"{variable.name} may hold only simple assignments and one return.")


def unguarded_names(node: ast.AST) -> Iterator[str]:
    """The names that an expression uses, apart from those in a guard's limit."""
    match node:
        case ast.Name(id=name):
            yield name
        case ast.Call(func=ast.Name(id=name), args=[value, _]) if name in _GUARDS:
            yield from unguarded_names(value)
        case _:
            for child in ast.iter_child_nodes(node):
                yield from unguarded_names(child)


class Writer:
    """Writes expressions in a dialect, keeping the order of every operation."""

    # A form for each function of `ops`. {0} is an argument and {p0} the same, bracketed if need
    # be. A form that starts with a bracket loses it when it is the whole equation.
    functions: ClassVar[dict[str, str]]
    # Operators that the dialect spells differently from Python.
    spellings: ClassVar[dict[str, str]] = {}

    def __init__(self, settings: Mapping[str, Setting]) -> None:
        self.settings = settings

    def name(self, name: str) -> str:
        return name

    def number(self, value: float) -> str:
        return repr(value)

    def option(self, choice: Choice, value: str) -> str:
        return str(list(choice.options).index(value))

    def lookup(self, curve: str, argument: str) -> str:
        return f"{self.name(curve)}({argument})"

    def equation(self, variable: Variable) -> str:
        node = expression(variable)
        text = self.write(node)
        return text[1:-1] if isinstance(node, ast.Call) and text.startswith("(") else text

    def write(self, node: ast.expr, tightest: int = _EITHER) -> str:
        text, binding = self._written(node)
        return f"({text})" if binding < tightest else text

    def _written(self, node: ast.expr) -> tuple[str, int]:
        match node:
            case ast.Name(id=name):
                return self.name(name), _ATOM
            case ast.Constant(value=int() | float() as value):
                return self.number(value), _ATOM
            case ast.UnaryOp(op=ast.USub(), operand=operand):
                return f"-{self.write(operand, _ATOM)}", _EITHER
            case ast.UnaryOp(op=ast.Invert(), operand=operand):
                return f"{self._spelt('not')} {self.write(operand, _ATOM)}", _EITHER
            case ast.Compare(
                left=ast.Name(id=name), ops=[ast.Eq()], comparators=[ast.Constant(value=str(value))]
            ) if isinstance(choice := self.settings.get(name), Choice):
                return (
                    f"{self.name(name)} {self._spelt('==')} {self.option(choice, value)}",
                    _COMPARED,
                )
            case ast.BinOp(left, operator, right) | ast.Compare(left, [operator], [right]) if (
                type(operator) in _OPERATORS
            ):
                symbol, binding = _OPERATORS[type(operator)]
                # Languages disagree on chains of powers, comparisons and logic, so bracket them.
                chains = binding in (_SUM, _PRODUCT)
                inner = _COMPARED if binding < _COMPARED else binding + 1
                first = self.write(left, binding if chains else inner)
                return f"{first} {self._spelt(symbol)} {self.write(right, inner)}", binding
            case ast.Call(func=ast.Name(id=name), args=[argument]) if name in self.settings:
                return self.lookup(name, self.write(argument)), _ATOM
            case ast.Call(func=ast.Name(id=name), args=arguments) if name in self.functions:
                bracketed = {f"p{i}": self.write(one, _ATOM) for i, one in enumerate(arguments)}
                return self.functions[name].format(*map(self.write, arguments), **bracketed), _ATOM
        raise ValueError(f"An equation cannot use {ast.unparse(node)}; see sim.engine.ops.")

    def _spelt(self, symbol: str) -> str:
        return self.spellings.get(symbol, symbol)
