"""Equations in the words of their labels, each of which can be followed."""

import re
from typing import ClassVar

from dash import html
from dash.development.base_component import Component

from layouts.pages.structure.view import parts
from layouts.widgets.components import marks
from sim.engine.declare import Delayed, Stock, Variable
from sim.engine.ir.definition import YEAR
from sim.engine.ir.expressions import Expression
from sim.engine.ir.notation import Notation
from sim.engine.settings.kinds import Choice
from sim.spec.stockflow import StockFlowModel
from sim.text.messages import Digits, filled, joined, msg
from sim.text.numbers import exact
from sim.text.translation import translated

# Translators: these are parts of equations, in which each value may be any other part.
_FORMS = {
    "minimum": msg("min({first}, {second})"),
    "maximum": msg("max({first}, {second})"),
    "at_most": msg("{first}, but at most {second}"),
    "at_least": msg("{first}, but at least {second}"),
    "exp": msg("exp({first})"),
    "log": msg("ln({first})"),
    "sqrt": msg("√({first})"),
    "floor": msg("round down({first})"),
    "whole_part": msg("round down({first})"),
    "is_set": msg("{first} is set"),
}


class _Words(Notation):
    phrases = ("at_most", "at_least", "divide", "is_set")
    symbols: ClassVar = {"*": "×", "/": "÷", "-": "−", "**": "^", "<=": "≤", ">=": "≥"}

    def __init__(self, model: StockFlowModel) -> None:
        self._settings = model.settings

    def name(self, name: str) -> str:
        return msg("the year") if name == YEAR else f"[{name}]"

    def number(self, value: float) -> str:
        return exact(value) if value >= 10_000 else Digits(value)

    def chosen(self, choice: str, option: str) -> str:
        setting = self._settings[choice]
        assert isinstance(setting, Choice)
        return msg(
            "{choice} is “{option}”", choice=self.name(choice), option=setting.options[option]
        )

    def call(self, function: str, arguments: tuple[Expression, ...]) -> str:
        if function == "divide":
            return msg(
                "{top} ÷ {bottom}, or {otherwise} when dividing by 0",
                top=self.operand(arguments[0]),
                bottom=self.operand(arguments[1]),
                otherwise=self.argument(arguments[2]),
            )
        values = zip(("first", "second"), map(self.argument, arguments), strict=False)
        return filled(_FORMS[function], **dict(values))

    def condition(self, test: str, then: str, otherwise: str) -> str:
        return msg("if {test} then {value}, else {other}", test=test, value=then, other=otherwise)

    def denial(self, operand: str) -> str:
        return msg("not {test}", test=operand)

    def operation(self, operator: str, left: str, right: str) -> str:
        match operator:
            case "and":
                return msg("{test} and {other_test}", test=left, other_test=right)
            case "or":
                return msg("{test} or {other_test}", test=left, other_test=right)
            case "==":
                return msg("{value} is {other_value}", value=left, other_value=right)
        return super().operation(operator, left, right)


def sentences(model: StockFlowModel, variable: Variable) -> list[str]:
    """An equation as a line or two, with each name in square brackets."""
    words = _Words(model)
    own = words.whole(variable.equation)
    if isinstance(variable, Stock):
        return [msg("Starts at {value}", value=own), _change(words, variable)]
    if isinstance(variable, Delayed):
        of, by = words.name(variable.of), words.name(variable.by)
        return [
            msg("= {variable} as it was {time} ago", variable=of, time=by),
            msg("Until then: {value}", value=own),
        ]
    return [joined(" ", ("=", own))]


def _change(words: _Words, stock: Stock) -> str:
    inflows = joined(" + ", map(words.name, stock.inflows))
    flows = joined(" ", [inflows, *(joined(" ", ("−", words.name(n))) for n in stock.outflows)])
    flows = flows or Digits("0")
    if stock.floor is None:
        return msg("Changes each year by {flows}", flows=flows)
    floor = words.name(stock.floor) if isinstance(stock.floor, str) else words.number(stock.floor)
    return msg("Changes each year by {flows}, never going below {floor}", flows=flows, floor=floor)


def follow(model: StockFlowModel, name: str) -> Component:
    """A button that moves the reader to a part of the model."""
    return html.Button(parts(model)[name].label, className="part", **marks(data_variable=name))


def equation(model: StockFlowModel, variable: Variable) -> list[Component]:
    names = "|".join(map(re.escape, parts(model)))
    lines: list[Component] = []
    # Translated first, as another language may put the names in another order.
    for sentence in translated(sentences(model, variable)):
        pieces = re.split(rf"\[({names})\]", sentence)
        words = [follow(model, piece) if i % 2 else piece for i, piece in enumerate(pieces)]
        lines.append(html.P(words, className="equation"))
    return lines
