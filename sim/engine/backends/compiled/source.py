"""Writes a model as a module that numba can compile and cache.

The kernel steps `LANES` runs side by side. Every value has a row of that many in the scratch array
`w`, and a step is a few short loops along the rows, which the compiler turns into vector
instructions. Curves, `exp` and delays would stop it from doing so, and get loops of their own.
"""

import ast
import re
from collections import defaultdict
from typing import TYPE_CHECKING

from sim.engine.backends.compiled.dialect import Numba, is_flag, names_in
from sim.engine.backends.compiled.templates import CURVE, DELAY, EXP, LANES, MODULE, PIECE
from sim.engine.declare import Delayed, Stock
from sim.engine.ir.expressions import expression
from sim.engine.settings.kinds import Number, Switch
from sim.engine.settings.yearly import LOOKUPS

if TYPE_CHECKING:
    from sim.spec.stockflow import StockFlowModel


def _indented(lines: list[str], depth: int) -> str:
    return "\n".join("    " * depth + part for line in lines for part in line.split("\n"))


class Source:
    def __init__(self, model: "StockFlowModel") -> None:
        self.model, settings = model, model.settings.items()
        self.policies = [name for name, one in settings if isinstance(one, Number) and one.policy]
        self.curves = {name: one for name, one in settings if isinstance(one, LOOKUPS)}
        # The kernel's `table` has these settings, and then each policy's value before it starts.
        self.columns = [name for name in model.settings if name not in self.curves]
        given = [f"{n}__set" if n in self.policies else n for n in self.columns]
        given += [f"{name}__before" for name in self.policies]
        # Its `levels` are the stocks, and then each delay's first value.
        state = [*(one.name for one in model.stocks), *(f"{d.name}__first" for d in model.delays)]
        self.rows = {name: place for place, name in enumerate([*given, *state])}
        self._flags = {name for name, one in model.settings.items() if isinstance(one, Switch)}
        for variable in model.step_order:
            if is_flag(expression(variable), self._flags):
                self._flags.add(variable.name)
        # What is the same in every run, and so is worked out once.
        self._shared = {"year", "time_step", *model.constants}
        # The loop after which each value is known, and what each loop and its aftermath do.
        self._stage: dict[str, int] = defaultdict(int)
        self._loops: dict[int, list[tuple[str, str]]] = defaultdict(list)
        self._after: dict[int, list[str]] = defaultdict(list)
        blocks = {
            "start": _indented(self._start(), 3),
            "step": _indented(self._step(), 3),
            "constants": _indented(self._constants(), 1),
            "advance": _indented(self._loop([(s.name, _next_level(s)) for s in model.stocks]), 3),
        }
        self.text = MODULE.format(
            model=model.id, lanes=LANES, size=LANES * len(self.rows), delays=len(model.delays),
            state=LANES * len(given), **blocks,
        )  # fmt: skip

    def _cell(self, name: str) -> str:
        return f"w[{LANES * self.rows.setdefault(name, len(self.rows))} + i]"

    def _body(self, assignments: list[tuple[str, str]], known: set[str]) -> list[str]:
        """Fetches what is not `known`, and stores each result."""
        lines, known = [], set(known)
        for name, text in assignments:
            for needed in dict.fromkeys(_names_used(text)):
                if needed not in known:
                    known.add(needed)
                    lines.append(
                        f"v_{needed} = {self._cell(needed)}{' != 0' * (needed in self._flags)}"
                    )
            if name in known:
                lines.append(f"{self._cell(name)} = {text}")
            else:
                known.add(name)
                lines.append(f"v_{name} = {self._cell(name)} = {text}")
        return lines

    def _loop(self, assignments: list[tuple[str, str]]) -> list[str]:
        body = self._body(assignments, self._shared)
        return ["for i in range(n):", *(f"    {line}" for line in body)] if body else []

    def _constants(self) -> list[str]:
        lines = [f"v_{name} = {float(one.value)!r}" for name, one in self.model.constants.items()]
        for place, name in enumerate(self.curves):
            lines.append(f"curve_{name} = starts[{place}]")
        return [*lines, f"v_time_step = table[{self.rows['time_step']}, 0]"]

    def _in_force(self) -> list[tuple[str, str]]:
        return [
            (name, f"pick(v_year >= v_policy_start, v_{name}__set, v_{name}__before)")
            for name in self.policies
        ]

    def _draw(self, name: str, step: str) -> str:
        return f"draws[{list(self.model.chances).index(name)}, seeds[base + i], {step}]"

    def _start(self) -> list[str]:
        model, writer = self.model, Numba(self.model.settings)
        needed = {one.name for one in (*model.stocks, *model.delays)}
        for variable in reversed(model.start_order):
            if variable.name in needed:
                needed.update(variable.inputs)
        assignments = [
            *self._in_force(),
            *((name, self._draw(name, "0")) for name in model.chances),
        ]
        assignments += [
            (v.name, writer.write(expression(v))) for v in model.start_order if v.name in needed
        ]
        for delay in model.delays:
            assignments.append((f"{delay.name}__first", f"v_{delay.name}"))
            assignments.append(
                (f"{delay.name}__lag", f"np.floor(v_{delay.by} / v_time_step + 0.5)")
            )
        # Names of its own, so that numba need not merge them with those of the step.
        body = self._body(assignments, self._shared)
        own = re.compile(rf"\bv_(?!(?:{'|'.join(self._shared - {'year'})})\b)")
        return [own.sub("first_v_", line) for line in ("v_year = years[0]", *body)]

    def _step(self) -> list[str]:
        model, plain = self.model, Numba(self.model.settings)
        lines = ["v_year = years[step]"]
        for name in model.chances:
            lines += ["for i in range(n):", f"    {self._cell(name)} = {self._draw(name, 'step')}"]
        self._loops[0] += self._in_force()
        for variable in model.step_order:
            name, node = variable.name, expression(variable)
            if isinstance(variable, Delayed):
                lag, first = (self._cell(f"{name}__{part}") for part in ("lag", "first"))
                details = {"place": model.delays.index(variable), "lag": lag, "first": first}
                self._apart(name, variable.of, DELAY, **details)
            elif self._is_shared(node):
                self._shared.add(name)
                lines.append(f"v_{name} = {plain.write(node)}")
                self._loops[0].append((name, f"v_{name}"))
            else:
                self._compute(name, node)
        for stage in range(max(self._loops) + 1):
            lines += [*self._loop(self._loops[stage]), *self._after[stage]]
        return lines

    def _is_shared(self, node: ast.expr) -> bool:
        return names_in(node) <= {*self._shared, *Numba.functions, *self.curves}

    def _compute(self, name: str, node: ast.expr) -> None:
        text = Numba(self.model.settings, self._call).write(node)
        self._stage[name] = max((self._stage[one] for one in _names_used(text)), default=0)
        self._loops[self._stage[name]].append((name, text))

    def _call(self, function: str, argument: ast.expr) -> str | None:
        if function != "exp" and function not in self.curves:
            return None
        result = f"call__{len(self.rows)}"
        self._cell(result)
        piece = (
            {} if function == "exp" else {part: self._cell(f"{result}_{part}") for part in PIECE}
        )
        if isinstance(argument, ast.Name) and argument.id not in self._shared:
            given = argument.id
        else:
            self._compute(given := f"{result}_of", argument)
        self._apart(result, given, EXP if function == "exp" else CURVE, curve=function, **piece)
        return result

    def _apart(self, name: str, argument: str, template: str, **details: object) -> None:
        stage = self._stage[argument]
        self._stage[name] = stage + 1
        self._loops.setdefault(stage + 1, [])
        cells = {"result": self._cell(name), "argument": self._cell(argument)}
        rows = f"{LANES * self.rows[argument]}, {LANES * self.rows[name]}"
        self._after[stage].append(template.format(rows=rows, **cells, **details))


def _names_used(text: str) -> list[str]:
    return re.findall(r"\bv_(\w+)", text)


def _next_level(stock: Stock) -> str:
    flows = [*(f"+ v_{name}" for name in stock.inflows), *(f"- v_{n}" for n in stock.outflows)]
    level = f"v_{stock.name} + v_time_step * (0.0 {' '.join(flows)})"
    if stock.floor is None:
        return level
    return (
        f"most({level}, "
        f"{f'v_{stock.floor}' if isinstance(stock.floor, str) else float(stock.floor)})"
    )
