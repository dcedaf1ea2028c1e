"""What acts on what in a stock-and-flow model, read from its equations."""

from functools import cache

from sim.engine.declare import Delayed, Stock, Variable
from sim.engine.ir.expressions import expression, unguarded_names
from sim.spec.stockflow import StockFlowModel, causes


def all_causes(model: StockFlowModel, name: str) -> list[str]:
    """Everything that a variable depends on, with its first value and its guards."""
    if name not in model.variables:
        return []
    variable = model.variables[name]
    return [one for one in dict.fromkeys((*causes(variable), *variable.inputs)) if one != "year"]


def all_effects(model: StockFlowModel, name: str) -> list[str]:
    return [other for other in model.variables if name in all_causes(model, other)]


@cache
def main_links(model: StockFlowModel) -> tuple[tuple[str, str], ...]:
    """(cause, effect) as a diagram shows them: with no guards, and no flow behind a memory."""
    behind_memories = {stock.inflows[0] for stock in model.stocks if stock.follows}
    return tuple(
        (cause, variable.name)
        for variable in model.variables.values()
        if variable.name not in behind_memories
        for cause in _main_causes(model, variable)
    )


@cache
def machinery(model: StockFlowModel) -> frozenset[str]:
    """Variables that serve only a guard or a memory, and so would clutter a diagram."""
    acting = {cause for cause, _ in main_links(model)}
    return frozenset(
        name
        for name, variable in model.variables.items()
        if name not in acting and all_effects(model, name) and not isinstance(variable, Stock)
    )


def _main_causes(model: StockFlowModel, variable: Variable) -> list[str]:
    if isinstance(variable, Stock) and variable.follows:
        return [one for one in model.variables[variable.inflows[0]].inputs if one != variable.name]
    if isinstance(variable, Stock):
        return [*variable.inflows, *variable.outflows]
    if isinstance(variable, Delayed):
        return list(causes(variable))
    used = set(unguarded_names(expression(variable)))
    return [name for name in variable.inputs if name in used]
