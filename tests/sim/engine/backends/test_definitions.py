"""Both backends, on definitions that no Python function lies behind."""

from dataclasses import replace

import numpy as np
import pytest

from sim.engine.backends.compiled.kernel import Kernel
from sim.engine.backends.compiled.source import source_of
from sim.engine.backends.numpy_program import program_of
from sim.engine.clock import Clock
from sim.engine.inputs import Inputs
from sim.engine.ir.definition import Definition, InputDef, Kind, VariableDef
from sim.engine.ir.expressions import FUNCTIONS, OPERATORS, Call, Condition, Literal, Reference
from tests.definitions import BACKENDS, CLOCKS, op, run, tank, tank_answers, tank_values

both_backends = pytest.mark.parametrize("backend", BACKENDS)


@pytest.mark.slow
@both_backends
@pytest.mark.parametrize(("span", "times"), CLOCKS.values(), ids=CLOCKS)
def test_any_clock_gives_the_known_answers(backend, span, times):
    clock = Clock(*span)
    found = run(backend, tank(), Inputs.of(clock, tank_values(wait=2 * clock.step)))
    for name, answer in tank_answers(np.array(times), clock.step).items():
        assert found[name][0] == pytest.approx(answer, abs=1e-12), name


@both_backends
def test_runs_of_a_batch_go_their_own_ways(backend):
    values = tank_values(rate=[0, 0.5, 9], open=[True, False, True], wait=[-5, 1, 1e300])
    found = run(backend, tank(), Inputs.of(Clock(0, 2), values))
    assert found["water"].tolist() == [[100, 100, 100], [100, 50, 25], [100, 0, 0]]
    assert found["bucket"][:, -1].tolist() == [4, 0, 4]
    assert found["earlier"].tolist() == [[0, 1, 2], [-7, 0, 1], [-7, -7, -7]]


@both_backends
def test_a_years_luck_is_the_same_whatever_the_step(backend):
    yearly, uneven, long = (
        run(backend, tank(), Inputs.of(Clock(0.5, 3.5, step), tank_values()))["weather"][0]
        for step in (1, 0.3, 3)
    )
    assert len(set(yearly)) == 4
    assert uneven.tolist() == yearly[[0, 0, 1, 1, 1, 2, 2, 2, 2, 3, 3]].tolist()
    assert long.tolist() == yearly[[0, 3]].tolist()


X, Y, ON = map(Reference, ("x", "y", "on"))
# For x of -1.5, 0 and 4, y of 2, 0 and 4, and a switch that is on, off and on.
MEANINGS = {
    "+": (op("+", ON, ON), [2, 0, 2]),
    "-": (op("-", X, op("-", Y, ON)), [-2.5, 0, 1]),
    "*": (op("*", X, op("<", X, Y)), [-1.5, 0, 0]),
    "/": (op("/", X, Literal(-2)), [0.75, 0, -2]),
    "**": (op("**", Literal(-2), Y), [4, 1, 16]),
    "negative": (op("negative", ON), [-1, 0, -1]),
    "<": (op("<", X, Y), [1, 0, 0]),
    "<=": (op("<=", X, Literal(0)), [1, 1, 0]),
    "==": (op("==", X, Y), [0, 1, 1]),
    ">": (op(">", X, Literal(0)), [0, 0, 1]),
    ">=": (op(">=", X, Literal(0)), [0, 1, 1]),
    "and": (op("and", X, op("==", X, Y)), [0, 0, 1]),
    "or": (op("or", op("<", X, Y), op("not", ON)), [1, 1, 0]),
    "not": (op("not", X), [0, 1, 0]),
    "minimum": (Call("minimum", (X, Y)), [-1.5, 0, 4]),
    "maximum": (Call("maximum", (X, Y)), [2, 0, 4]),
    "at_most": (Call("at_most", (X, ON)), [-1.5, 0, 1]),
    "at_least": (Call("at_least", (X, ON)), [1, 0, 4]),
    "exp": (Call("exp", (ON,)), [np.e, 1, np.e]),
    "log": (Call("log", (Call("exp", (Y,)),)), [2, 0, 4]),
    "sqrt": (Call("sqrt", (Y,)), [2**0.5, 0, 2]),
    "floor": (Call("floor", (X,)), [-2, 0, 4]),
    "whole_part": (Call("whole_part", (op("/", Y, Literal(3)),)), [0, 0, 1]),
    "divide": (Call("divide", (X, Y, Literal(9))), [-0.75, 9, 1]),
    "is_set": (Call("is_set", (X,)), [1, 1, 1]),
    "condition": (Condition(X, ON, Literal(5)), [1, 5, 1]),
}


@pytest.mark.slow
@both_backends
def test_every_operator_and_function_with_flags_and_numbers_mixed(backend):
    assert set(MEANINGS) >= {*OPERATORS, *FUNCTIONS}
    definition = Definition(
        tuple(VariableDef(name, node) for name, (node, _) in MEANINGS.items()),
        (InputDef("x"), InputDef("y"), InputDef("on", Kind.SWITCH)),
    )
    values = {"x": [-1.5, 0, 4], "y": [2, 0, 4], "on": [True, False, True]}
    found = run(backend, definition, Inputs.of(Clock(0, 0), values))
    for name, (_, answer) in MEANINGS.items():
        assert found[name][:, 0] == pytest.approx(answer), name


def hostile(name):
    return f'{name}"""\nraise SystemExit("{{0}}")\n\'\'\' # \\'


@both_backends
def test_no_text_of_a_model_reaches_generated_code(backend):
    written = {"numpy": lambda d: program_of(d).source, "numba": lambda d: source_of(d).text}
    assert written[backend](tank(hostile)) == written[backend](tank())
    found = run(backend, tank(hostile), Inputs.of(Clock(0, 2), tank_values(hostile, rate=0.5)))
    assert found[hostile("water")].tolist() == [[100, 50, 25]]


def test_a_kernel_is_shared_by_the_same_equations_and_by_no_others():
    def path(definition, name):
        return Kernel(definition, name)._files.path

    (full,) = tank().constants
    assert path(tank(), "tank") == path(tank(), hostile("another"))
    assert path(tank(), "tank") != path(
        replace(tank(), constants=(replace(full, value=9),)), "tank"
    )
