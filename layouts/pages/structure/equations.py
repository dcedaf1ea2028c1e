"""Equations in the words of their labels, each of which can be followed."""

import re
from typing import ClassVar

from dash import html
from dash.development.base_component import Component

from layouts.pages.structure.view import parts
from layouts.widgets.components import marks
from sim.engine.declare import Delayed, Stock, Variable
from sim.engine.ir.expressions import Writer
from sim.engine.settings.kinds import Choice
from sim.spec.stockflow import StockFlowModel
from sim.text.numbers import exact


class _Readable(Writer):
    functions: ClassVar = {
        "minimum": "min({0}, {1})",
        "maximum": "max({0}, {1})",
        "at_most": "({0}, but at most {1})",
        "at_least": "({0}, but at least {1})",
        "exp": "exp({0})",
        "sqrt": "√({0})",
        "floor": "round down({0})",
        "whole_part": "round down({0})",
        "where": "(if {0} then {1}, else {2})",
        "divide": "({p0} ÷ {p1}, or {2} when dividing by 0)",
        "is_set": "({0} is set)",
    }
    spellings: ClassVar = {
        "*": "×",
        "/": "÷",
        "-": "−",
        "**": "^",
        "==": "is",
        "<=": "≤",
        ">=": "≥",
    }

    def name(self, name: str) -> str:
        return "the year" if name == "year" else f"[{name}]"

    def number(self, value: float) -> str:
        return exact(value) if value >= 10_000 else repr(value)

    def option(self, choice: Choice, value: str) -> str:
        return f"“{choice.options[value]}”"


def sentences(model: StockFlowModel, variable: Variable) -> list[str]:
    """An equation as a line or two, with each name in square brackets."""
    own = _Readable(model.settings).equation(variable)
    if isinstance(variable, Stock):
        change = " − ".join(
            [" + ".join(f"[{n}]" for n in variable.inflows), *(f"[{n}]" for n in variable.outflows)]
        ).strip()
        floor = f"[{variable.floor}]" if isinstance(variable.floor, str) else variable.floor
        limit = "" if floor is None else f", never going below {floor}"
        return [f"Starts at {own}", f"Changes each year by {change}{limit}"]
    if isinstance(variable, Delayed):
        return [f"= [{variable.of}] as it was [{variable.by}] ago", f"Until then: {own}"]
    return [f"= {own}"]


def follow(model: StockFlowModel, name: str) -> Component:
    """A button that moves the reader to a part of the model."""
    return html.Button(parts(model)[name].label, className="part", **marks(data_variable=name))


def equation(model: StockFlowModel, variable: Variable) -> list[Component]:
    lines: list[Component] = []
    for sentence in sentences(model, variable):
        pieces = re.split(r"\[(\w+)\]", sentence)
        words = [follow(model, piece) if i % 2 else piece for i, piece in enumerate(pieces)]
        lines.append(html.P(words, className="equation"))
    return lines
