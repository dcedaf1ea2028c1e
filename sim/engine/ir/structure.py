"""What acts on what in a stock-and-flow model, read from its definition."""

from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property

from sim.engine.ir.definition import YEAR, Definition, DelayDef, StockDef, VariableDef
from sim.engine.ir.expressions import names_in


class Structure:
    """`order` may say how to list each variable's causes. Otherwise they follow its equation."""

    def __init__(
        self, definition: Definition, order: Mapping[str, Sequence[str]] | None = None
    ) -> None:
        self._definition, self._order = definition, order or {}
        self._variables = {variable.name: variable for variable in definition.variables}

    def causes(self, name: str) -> list[str]:
        """Everything that a variable depends on, with its first value and its guards."""
        return list(self._causes.get(name, ()))

    def effects(self, name: str) -> list[str]:
        return [other for other, causes in self._causes.items() if name in causes]

    @cached_property
    def main_links(self) -> tuple[tuple[str, str], ...]:
        """(cause, effect) as a diagram shows them: with no guards, and no flow behind a memory."""
        behind_memories = {stock.inflows[0] for stock in self._definition.stocks if stock.follows}
        return tuple(
            (cause, name)
            for name, variable in self._variables.items()
            if name not in behind_memories
            for cause in self._main_causes(variable)
        )

    @cached_property
    def machinery(self) -> frozenset[str]:
        """Variables that serve only a guard or a memory, and so would clutter a diagram."""
        acting = {cause for cause, _ in self.main_links}
        return frozenset(
            name
            for name, variable in self._variables.items()
            if name not in acting and self.effects(name) and not isinstance(variable, StockDef)
        )

    @cached_property
    def _causes(self) -> dict[str, list[str]]:
        found = {}
        for name, variable in self._variables.items():
            moving = variable.causes if isinstance(variable, StockDef | DelayDef) else ()
            every = dict.fromkeys((*moving, *self._in_order(name, variable.reads)))
            found[name] = [one for one in every if one != YEAR]
        return found

    def _main_causes(self, variable: VariableDef) -> Sequence[str]:
        if isinstance(variable, StockDef) and variable.follows:
            return [one for one in self.causes(variable.inflows[0]) if one != variable.name]
        if isinstance(variable, StockDef):
            return (*variable.inflows, *variable.outflows)
        if isinstance(variable, DelayDef):
            return variable.causes
        return self._in_order(variable.name, names_in(variable.equation, guards=False))

    def _in_order(self, name: str, causes: Iterable[str]) -> list[str]:
        places = {cause: place for place, cause in enumerate(self._order.get(name, ()))}
        return sorted(causes, key=lambda cause: places.get(cause, len(places)))
