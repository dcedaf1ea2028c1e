"""Definitions made with no Python function, and the ways to run them."""

import numpy as np

from sim.engine.backends.compiled.kernel import Kernel
from sim.engine.backends.stepper import Stepper
from sim.engine.ir.definition import (
    ChanceDef,
    ConstantDef,
    Definition,
    DelayDef,
    FlowDef,
    InputDef,
    Kind,
    StockDef,
    VariableDef,
)
from sim.engine.ir.expressions import (
    Call,
    Chosen,
    Condition,
    CurveAt,
    Literal,
    Operation,
    Reference,
)

BACKENDS = {"numpy": Stepper, "numba": lambda definition: Kernel(definition, "by hand")}


def op(operator, *operands):
    return Operation(operator, operands)


def tank(name=str):
    """It leaks, and a tap fills a bucket. `name` gives every name and option its spelling."""

    def at(plain):
        return Reference(name(plain))

    year = Reference("year")
    leak = Condition(
        Chosen(name("plug"), name("out")), op("*", at("rate"), at("water")), Literal(0)
    )
    return Definition(
        variables=(
            StockDef(name("water"), at("full"), outflows=(name("leak"),), floor=0),
            FlowDef(name("leak"), leak),
            StockDef(name("bucket"), year, inflows=(name("tap"),), floor=-100),
            FlowDef(name("tap"), Condition(at("open"), Literal(2), Literal(0))),
            VariableDef(name("depth"), CurveAt(name("shape"), at("water"))),
            VariableDef(name("fading"), Call("exp", (op("negative", year),))),
            VariableDef(name("late"), op(">", year, Literal(1))),
            DelayDef(name("earlier"), Literal(-7), of="year", by=name("wait")),
        ),
        inputs=(
            InputDef(name("rate")),
            InputDef(name("wait")),
            InputDef(name("open"), Kind.SWITCH),
            InputDef(name("plug"), Kind.CHOICE, (name("in"), name("out"))),
            InputDef(name("shape"), Kind.CURVE),
        ),
        constants=(ConstantDef(name("full"), 100),),
        chances=(ChanceDef(name("weather"), yearly_normal=True),),
    )


def tank_values(name=str, **changes):
    values = {"rate": 0.2, "wait": 0, "open": True, "plug": name("out")}
    values |= {"shape": ((0, 0), (100, 5)), **changes}
    return {name(plain): value for plain, value in values.items()}


def tank_answers(times, step):
    """By Euler's method, with a wait of two steps."""
    water = 100 * (1 - 0.2 * step) ** np.arange(len(times))
    return {
        "water": water,
        "bucket": times[0] + 2 * (times - times[0]),
        "depth": water / 20,
        "fading": np.exp(-times),
        "late": 1.0 * (times > 1),
        "earlier": [-7, -7, *times[:-2]],
    }


# A clock's start, stop and step, and the times that they give.
CLOCKS = {
    "half start": ((0.5, 3.5, 1), [0.5, 1.5, 2.5, 3.5]),
    "long step": ((0, 10, 3), [0, 3, 6, 9]),
    "uneven step": ((0, 2.1, 0.3), [0, 0.3, 0.6, 0.9, 1.2, 1.5, 1.8, 2.1]),
    "stop between steps": ((0, 1.1, 0.3), [0, 0.3, 0.6, 0.9]),
    "negative start": ((-0.3, 0.3, 0.2), [-0.3, -0.1, 0.1, 0.3]),
}


def run(backend, definition, inputs):
    names = [one.name for one in (*definition.variables, *definition.chances)]
    out = np.empty((len(names), inputs.runs, inputs.steps))
    BACKENDS[backend](definition).record(inputs, names, out)
    return dict(zip(names, out, strict=True))
