"""Writes a definition as a module that numba can compile and cache.

The kernel steps `LANES` runs side by side. Every value has a row of that many in the scratch array
`w`, and a step is a few short loops along the rows, which the compiler turns into vector
instructions. Curves, `exp` and delays would stop it from doing so, and get loops of their own.
"""

from collections import defaultdict
from collections.abc import Container, Iterable
from functools import lru_cache
from typing import ClassVar, TypeAlias

from sim.engine.backends.code import Code, Slots
from sim.engine.backends.compiled.templates import CURVE, DELAY, EXP, LANES, MODULE, PIECE
from sim.engine.ir.definition import POLICY_START, TIME_STEP, YEAR, Definition, DelayDef
from sim.engine.ir.expressions import (
    Call,
    Condition,
    CurveAt,
    Expression,
    Operation,
    Reference,
    names_in,
    with_children,
)

# A slot, and the expression in slots that it gets.
_Assignment: TypeAlias = tuple[str, Expression]


class _Numba(Code):
    """Its forms have no branches, so that a processor can do several at once."""

    forms: ClassVar = {
        "minimum": "least({0}, {1})",
        "maximum": "most({0}, {1})",
        "at_most": "least({0}, {1})",
        "at_least": "most({0}, {1})",
        "exp": "math.exp({0})",
        "log": "math.log({0})",
        "sqrt": "math.sqrt({0})",
        "floor": "np.floor({0})",
        "whole_part": "np.floor({0})",
        "divide": "pick({1} == 0, {2}, {0} / {1})",
        "is_set": "({0} < math.inf)",
        "where": "pick({0}, {1}, {2})",
        "lookup": "lookup(points, {0}, {1})[0]",
    }


class _AtStart(_Numba):
    """With variables of its own, so that numba need not merge them with those of the step."""

    def __init__(self, flags: Container[str], fixed: Container[str]) -> None:
        super().__init__(flags)
        self._fixed = fixed

    def slot(self, slot: str) -> str:
        return slot if slot in self._fixed else f"first_{slot}"


class Source:
    def __init__(self, definition: Definition) -> None:
        self._definition = definition
        self._slots = slots = Slots(definition)
        self._code = _Numba(slots.flags)
        # The kernel's `table` has the time step and these inputs, then each policy's value before
        # it starts, then each delay's lag.
        self.columns = [TIME_STEP]
        self.columns += [one.name for one in definition.inputs if one.name not in definition.curves]
        given = [f"{slots[n]}_set" if n in definition.policies else slots[n] for n in self.columns]
        given += [f"{slots[name]}_before" for name in definition.policies]
        given += [f"{slots[delay.name]}_lag" for delay in definition.delays]
        # Its `levels` are the stocks, and then each delay's first value.
        state = [slots[stock.name] for stock in definition.stocks]
        state += [f"{slots[delay.name]}_first" for delay in definition.delays]
        self._rows = {slot: place for place, slot in enumerate([*given, *state])}
        fixed = (TIME_STEP, *definition.curves, *(one.name for one in definition.constants))
        self._fixed = {slots[name] for name in fixed}
        # What is the same in every run, and so is worked out once a step.
        self._shared = {slots[YEAR], *self._fixed}
        # The loop after which each value is known, and what each loop and its aftermath do.
        self._stage: dict[str, int] = defaultdict(int)
        self._loops: dict[int, list[_Assignment]] = defaultdict(list)
        self._after: dict[int, list[str]] = defaultdict(list)
        levels = [(slots[one.name], slots.numbered(one.next_level)) for one in definition.stocks]
        blocks = {
            "constants": _indented(self._constants(), 1),
            "start": _indented(self._start(), 3),
            "step": _indented(self._step(), 3),
            "advance": _indented(_loop(self._body(levels, self._code)), 3),
        }
        self.text = MODULE.format(
            lanes=LANES, size=LANES * len(self._rows), delays=len(definition.delays),
            state=LANES * len(given), **blocks,
        )  # fmt: skip

    def row_of(self, name: str) -> int:
        """Where a variable, a chance or an input is recorded from."""
        return self._rows[self._slots[name]]

    def _cell(self, slot: str) -> str:
        return f"w[{LANES * self._rows.setdefault(slot, len(self._rows))} + i]"

    def _body(self, assignments: Iterable[_Assignment], code: Code) -> list[str]:
        """Fetches each slot from its row at its first use, and stores each result."""
        lines, known = [], set(self._shared)
        for slot, node in assignments:
            for needed in names_in(node):
                if needed not in known:
                    known.add(needed)
                    as_flag = " != 0" if needed in self._slots.flags else ""
                    lines.append(f"{code.slot(needed)} = {self._cell(needed)}{as_flag}")
            # A stock that moves on keeps its old level for the rest of the loop.
            kept = "" if slot in known else f"{code.slot(slot)} = "
            known.add(slot)
            lines.append(f"{kept}{self._cell(slot)} = {code.held_in(slot, node)}")
        return lines

    def _constants(self) -> list[str]:
        slots, definition = self._slots, self._definition
        return [
            f"{slots[TIME_STEP]} = table[0, 0]",
            *(f"{slots[one.name]} = {float(one.value)!r}" for one in definition.constants),
            *(f"{slots[name]} = starts[{place}]" for place, name in enumerate(definition.curves)),
        ]

    def _in_force(self) -> list[_Assignment]:
        assignments: list[_Assignment] = []
        for slot in (self._slots[name] for name in self._definition.policies):
            begun = self._slots.numbered(
                Operation(">=", (Reference(YEAR), Reference(POLICY_START)))
            )
            either = Reference(f"{slot}_set"), Reference(f"{slot}_before")
            assignments.append((slot, Condition(begun, *either)))
        return assignments

    def _draws(self, step: str) -> list[str]:
        return [
            f"{self._cell(self._slots[chance.name])} = draws[{place}, seeds[base + i], {step}]"
            for place, chance in enumerate(self._definition.chances)
        ]

    def _start(self) -> list[str]:
        slots, code = self._slots, _AtStart(self._slots.flags, self._fixed)
        assignments = self._in_force()
        for variable in self._definition.start_order:
            assignments.append((slots[variable.name], slots.numbered(variable.equation)))
        for slot in (slots[delay.name] for delay in self._definition.delays):
            assignments.append((f"{slot}_first", Reference(slot)))
        year = f"{code.slot(slots[YEAR])} = years[0]"
        return [year, *self._draws("0"), *self._body(assignments, code)]

    def _step(self) -> list[str]:
        slots = self._slots
        lines = [f"{slots[YEAR]} = years[step]"]
        for draw in self._draws("step"):
            lines += _loop([draw])
        self._loops[0] += self._in_force()
        for variable in self._definition.step_order:
            slot, node = slots[variable.name], slots.numbered(variable.equation)
            if isinstance(variable, DelayDef):
                place = self._definition.delays.index(variable)
                cells = {part: self._cell(f"{slot}_{part}") for part in ("lag", "first")}
                self._apart(slot, Reference(slots[variable.of]), DELAY, place=place, **cells)
            elif self._shared.issuperset(names_in(node)):
                self._shared.add(slot)
                lines.append(f"{slot} = {self._code.held_in(slot, node)}")
                self._loops[0].append((slot, Reference(slot)))
            else:
                self._compute(slot, node)
        for stage in range(max(self._stage.values(), default=0) + 1):
            lines += [*_loop(self._body(self._loops[stage], self._code)), *self._after[stage]]
        return lines

    def _compute(self, slot: str, node: Expression) -> None:
        node = self._without_calls(node)
        self._stage[slot] = max((self._stage[one] for one in names_in(node)), default=0)
        self._loops[self._stage[slot]].append((slot, node))

    def _without_calls(self, node: Expression) -> Expression:
        """With a new slot in place of each curve and `exp`, which are worked out apart."""
        result = f"c{len(self._rows)}"
        match node:
            case Call("exp", (argument,)):
                self._cell(result)
                self._apart(result, argument, EXP)
            case CurveAt(curve, argument):
                self._cell(result)
                # `move_on` expects these rows straight after the result's.
                piece = {part: self._cell(f"{result}_{part}") for part in PIECE}
                self._apart(result, argument, CURVE, curve=curve, **piece)
            case _:
                return with_children(node, self._without_calls)
        return Reference(result)

    def _apart(self, slot: str, argument: Expression, template: str, **details: object) -> None:
        if isinstance(argument, Reference) and argument.name not in self._shared:
            given = argument.name
        else:
            self._compute(given := f"{slot}_of", argument)
        self._stage[slot] = self._stage[given] + 1
        cells = {"result": self._cell(slot), "argument": self._cell(given)}
        rows = f"{LANES * self._rows[given]}, {LANES * self._rows[slot]}"
        self._after[self._stage[given]].append(template.format(rows=rows, **cells, **details))


@lru_cache(maxsize=32)
def source_of(definition: Definition) -> Source:
    return Source(definition)


def _loop(body: list[str]) -> list[str]:
    return ["for i in range(n):", *(f"    {line}" for line in body)] if body else []


def _indented(lines: list[str], depth: int) -> str:
    return "\n".join("    " * depth + part for line in lines for part in line.split("\n"))
