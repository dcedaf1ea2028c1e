"""Declaring stocks, flows and variables.

An equation is a function: its name is the variable's, its arguments name its inputs and its
docstring says what it means. `year` and `time_step` are always there to be asked for. It is
read into an expression when it is declared, and is never called.
"""

import copy
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, TypeVar

from sim.engine.ir.definition import (
    TIME_STEP,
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
from sim.engine.ir.expressions import Expression, Operation, Reference, renamed
from sim.engine.ir.from_python import read_function
from sim.engine.series import Series
from sim.engine.settings.kinds import Choice, Number, Setting, Switch
from sim.engine.settings.yearly import LOOKUPS
from sim.text.messages import declared

_E = TypeVar("_E", bound=Callable[..., Any])
_P = TypeVar("_P", bound="InSector")


@dataclass(frozen=True, kw_only=True)
class InSector(Series):
    text_fields = (*Series.text_fields, "sector")

    sector: str


@dataclass(frozen=True, kw_only=True)
class Variable(InSector):
    equation: Expression
    # The order in which its causes are listed and drawn: that of its function's arguments.
    inputs: tuple[str, ...] = ()

    def defined(self) -> VariableDef:
        """Without its wording."""
        return VariableDef(self.name, self.equation)


@dataclass(frozen=True, kw_only=True)
class Flow(Variable):
    """A rate a year that fills or drains a stock."""

    def defined(self) -> FlowDef:
        return FlowDef(self.name, self.equation)


@dataclass(frozen=True, kw_only=True)
class Stock(Variable):
    """An accumulation. Its equation gives its first value."""

    inflows: tuple[str, ...]
    outflows: tuple[str, ...]
    # The level, or the name of one, that it never goes below.
    floor: float | str | None
    # For a memory, the variable that it catches up with.
    follows: str | None = None

    def defined(self) -> StockDef:
        return StockDef(
            self.name, self.equation, self.inflows, self.outflows, self.floor, self.follows
        )


@dataclass(frozen=True, kw_only=True)
class Delayed(Variable):
    """Another variable as it was some years ago. Its equation gives its value until then."""

    of: str
    by: str

    def defined(self) -> DelayDef:
        return DelayDef(self.name, self.equation, self.of, self.by)


@dataclass(frozen=True, kw_only=True)
class Chance(InSector):
    """A fresh draw at every step, uniform between -0.5 and 0.5, or else a normal one each year."""

    yearly_normal: bool


@dataclass(frozen=True, kw_only=True)
class Constant(InSector):
    """A fixed figure with a name."""

    value: float


class Sector:
    """A part of a model. Models may share one, and sectors of the same name are shown as one.

    One that is `aside` stays out of the figure of a small model as a whole.
    """

    def __init__(self, name: str, source: str, *, aside: bool = False) -> None:
        self.aside = aside
        self.name = declared(name)
        self.source = source
        self.settings: list[Setting] = []
        self.constants: list[Constant] = []
        self.chances: list[Chance] = []
        self.variables: list[Variable] = []

    def add(self, *settings: Setting) -> None:
        self.settings += [
            replace(setting, group=self.name, source=setting.source or self.source)
            for setting in settings
        ]

    def adapted(self, names: Mapping[str, str], **units: str) -> "Sector":
        """A copy for a model that has other `names` for some inputs, and fills in `units`."""
        copied = copy.copy(self)
        copied.variables = [
            replace(
                variable,
                equation=renamed(variable.equation, names),
                inputs=tuple(names.get(name, name) for name in variable.inputs),
                unit=variable.unit.format(**units),
            )
            for variable in self.variables
        ]
        return copied

    def copy_for(self, placeholder: str, name: str, **words: str) -> "Sector":
        """One of several like parts, such as species, whose equations are written once.

        Names that begin with `placeholder_` begin with `name_` instead. `words` are filled into
        labels and meanings, each of which is then one whole text for translators.
        """

        def own(old: str) -> str:
            head, _, rest = old.partition("_")
            return f"{name}_{rest}" if head == placeholder and rest else old

        def worded(part: _P) -> _P:
            label, meaning = part.label.format(**words), part.meaning.format(**words)
            return replace(part, name=own(part.name), label=label, meaning=meaning, sector=title)

        def wired(variable: Variable) -> Variable:
            links: dict[str, Any] = {}
            for link in ("inputs", "inflows", "outflows", "floor", "follows", "of", "by"):
                if isinstance(old := getattr(variable, link, None), str | tuple):
                    links[link] = own(old) if isinstance(old, str) else tuple(map(own, old))
            equation = renamed(variable.equation, {old: own(old) for old in variable.inputs})
            return replace(worded(variable), equation=equation, **links)

        if self.settings:
            raise ValueError(f"Each copy of {self.name!r} needs its own settings; add them to it.")
        title = self.name.format(**words)
        copied = Sector(title, self.source, aside=self.aside)
        copied.constants = list(map(worded, self.constants))
        copied.chances = list(map(worded, self.chances))
        copied.variables = list(map(wired, self.variables))
        return copied

    def constant(
        self, name: str, label: str, value: float, unit: str, meaning: str, source: str = ""
    ) -> None:
        self.constants.append(
            Constant(
                name=name, label=label, value=value, unit=unit, meaning=meaning,
                source=source or self.source, sector=self.name,
            )
        )  # fmt: skip

    def chance(self, name: str, label: str, meaning: str, *, yearly_normal: bool = False) -> None:
        self.chances.append(
            Chance(
                name=name, label=label, unit="index", meaning=meaning,
                source=self.source, sector=self.name, yearly_normal=yearly_normal,
            )
        )  # fmt: skip

    def variable(self, label: str, unit: str, source: str = "") -> Callable[[_E], _E]:
        return self._declare(Variable, label, unit, source)

    def flow(self, label: str, unit: str, source: str = "") -> Callable[[_E], _E]:
        return self._declare(Flow, label, unit, source)

    def stock(
        self,
        label: str,
        unit: str,
        source: str = "",
        *,
        inflows: tuple[str, ...] = (),
        outflows: tuple[str, ...] = (),
        floor: float | str | None = 0,
    ) -> Callable[[_E], _E]:
        return self._declare(
            Stock, label, unit, source, inflows=inflows, outflows=outflows, floor=floor
        )

    def delayed(self, label: str, unit: str, *, of: str, by: str) -> Callable[[_E], _E]:
        return self._declare(Delayed, label, unit, "", of=of, by=by)

    def memory(
        self, label: str, unit: str, source: str = "", *, follows: str, over: str
    ) -> Callable[[_E], _E]:
        """A stock that closes its gap to `follows` over the time named by `over`."""

        def register(first_value: _E) -> _E:
            name = first_value.__name__
            gap = Operation("-", (Reference(follows), Reference(name)))
            self.variables.append(
                Flow(
                    name=f"{name}_change",
                    # One plain string, so that the catalogue gets the whole label to translate.
                    label=f"Change in {label[0].lower()}{label[1:]}",
                    unit=f"{unit}, each year",
                    meaning="It closes a share of its gap each year, so it lags behind.",
                    source=source or self.source,
                    sector=self.name,
                    equation=Operation("/", (gap, Reference(over))),
                    inputs=(follows, name, over),
                )
            )
            details = {"inflows": (f"{name}_change",), "outflows": (), "floor": None}
            return self._declare(Stock, label, unit, source, **details, follows=follows)(
                first_value
            )

        return register

    def _declare(
        self, kind: type[Variable], label: str, unit: str, source: str, **details: Any
    ) -> Callable[[_E], _E]:
        def register(function: _E) -> _E:
            equation, arguments = read_function(function)
            self.variables.append(
                kind(
                    name=function.__name__,
                    label=label,
                    unit=unit,
                    meaning=" ".join((function.__doc__ or "").split()),
                    source=source or self.source,
                    sector=self.name,
                    equation=equation,
                    inputs=arguments,
                    **details,
                )
            )
            return function

        return register


def definition_of(sectors: Sequence[Sector], settings: Iterable[Setting]) -> Definition:
    inputs = (_input(setting) for setting in settings if setting.name != TIME_STEP)
    return Definition(
        tuple(variable.defined() for sector in sectors for variable in sector.variables),
        tuple(filter(None, inputs)),
        tuple(ConstantDef(c.name, c.value) for sector in sectors for c in sector.constants),
        tuple(ChanceDef(c.name, c.yearly_normal) for sector in sectors for c in sector.chances),
    )


def _input(setting: Setting) -> InputDef | None:
    """None for a kind of setting that no equation can read."""
    if isinstance(setting, Number):
        return InputDef(setting.name, policy=setting.policy)
    if isinstance(setting, Choice):
        return InputDef(setting.name, Kind.CHOICE, tuple(setting.options))
    if isinstance(setting, Switch):
        return InputDef(setting.name, Kind.SWITCH)
    return InputDef(setting.name, Kind.CURVE) if isinstance(setting, LOOKUPS) else None
