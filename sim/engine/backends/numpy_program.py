"""A definition as two generated numpy functions: one for the start, and one for a step."""

from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, ClassVar

import numpy as np

from sim.engine.backends.code import Code, Slots
from sim.engine.ir import ops
from sim.engine.ir.definition import Definition, DelayDef, VariableDef
from sim.engine.ir.expressions import FUNCTIONS, Expression, Reference, children


@dataclass(frozen=True)
class Program:
    source: str
    # The names of the values that both functions take first.
    given: tuple[str, ...]
    # Gives the first value of each stock, and of each delay.
    start: Callable[..., Any]
    # Also takes the stocks, and each delay's lag and pipeline. Gives the values of `step_order`,
    # the next stocks, and the next pipelines.
    step: Callable[..., Any]


class _Numpy(Code):
    """For one function. A part that comes up more than once is worked out once."""

    forms: ClassVar = {
        name: f"{name}({', '.join(['{}'] * count)})"
        for name, count in (FUNCTIONS | {"where": 3}).items()
    } | {"lookup": "{}({})"}

    def __init__(self, slots: Slots, numbers: dict[float, str], every: Iterable[Expression]):
        super().__init__(slots.flags)
        self._numbers = numbers
        self._kept: dict[Expression, str] = {}
        self._uses: Counter[Expression] = Counter()
        waiting = list(every)
        while waiting:
            if inner := children(node := waiting.pop()):
                self._uses[node] += 1
                waiting += inner if self._uses[node] == 1 else ()

    def literal(self, value: float) -> str:
        # Held as numpy's floats, since Python's own raise an error on dividing by 0.
        return self._numbers.setdefault(value, f"n{len(self._numbers)}")

    def write(self, node: Expression) -> str:
        if self._uses[node] < 2:
            return super().write(node)
        if node in self._kept:
            return self._kept[node]
        text = super().write(node)
        self._kept[node] = f"t{len(self._kept)}"
        return f"({self._kept[node]} := {text})"


@lru_cache(maxsize=32)
def program_of(definition: Definition) -> Program:
    slots, numbers = Slots(definition), dict[float, str]()
    computed = {variable.name for variable in definition.variables}
    given = tuple(name for name in definition.names if name not in computed)
    stocks, delays = definition.stocks, definition.delays
    pipelines = {delay.name: f"p{place}" for place, delay in enumerate(delays)}

    def listed(variables: Iterable[VariableDef]) -> str:
        return f"[{', '.join(slots[one.name] for one in variables)}]"

    def start() -> list[str]:
        equations = {slots[v.name]: slots.numbered(v.equation) for v in definition.start_order}
        code = _Numpy(slots, numbers, equations.values())
        lines = [f"{slot} = {code.held_in(slot, node)}" for slot, node in equations.items()]
        return [*lines, f"return {listed(stocks)}, {listed(delays)}"]

    def step() -> list[str]:
        equations = {
            v.name: slots.numbered(Reference(v.of) if isinstance(v, DelayDef) else v.equation)
            for v in definition.step_order
        }
        levels = [slots.numbered(stock.next_level) for stock in stocks]
        code, lines = _Numpy(slots, numbers, [*equations.values(), *levels]), []
        for name, node in equations.items():
            slot, text = slots[name], code.held_in(slots[name], node)
            if pipeline := pipelines.get(name):
                lines.append(f"{slot}, {pipeline} = delay({text}, *{pipeline})")
            else:
                lines.append(f"{slot} = {text}")
        after = f"[{', '.join(map(code.number, levels))}], [{', '.join(pipelines.values())}]"
        return [*lines, f"return {listed(definition.step_order)}, {after}"]

    first = [slots[name] for name in given]
    state = [*(slots[stock.name] for stock in stocks), *pipelines.values()]
    source = _function("start", first, start()) + _function("step", [*first, *state], step())
    scope: dict[str, Any] = {"__builtins__": {}, "where": np.where, "delay": _delay}
    scope |= {name: getattr(ops, name) for name in FUNCTIONS}
    scope |= {slot: np.float64(value) for value, slot in numbers.items()}
    exec(compile(source, "<equations>", "exec"), scope)
    return Program(source, given, scope["start"], scope["step"])


def _function(name: str, arguments: list[str], body: list[str]) -> str:
    return f"def {name}({', '.join(arguments)}):\n" + "".join(f"    {line}\n" for line in body)


def _delay(newest: Any, lags: Any, first: Any, earlier: tuple[Any, ...]) -> tuple[Any, Any]:
    """Its value, and its pipeline for the next step."""
    waiting = (newest, *earlier)
    if lags.ndim == 0:
        return waiting[lags] if lags < len(waiting) else first, (first, waiting[:lags])
    value = first
    for lag in np.unique(lags[lags < len(waiting)]):
        value = np.where(lags == lag, waiting[lag], value)
    return value, (first, waiting[: lags.max()])
