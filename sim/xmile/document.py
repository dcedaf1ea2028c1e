"""A definition and the inputs of one run as an XMILE 1.0 file."""

import xml.etree.ElementTree as ET
from collections.abc import Mapping
from dataclasses import dataclass, replace

from sim.engine.inputs import Inputs
from sim.engine.ir.definition import (
    POLICY_START,
    YEAR,
    ChanceDef,
    Definition,
    DelayDef,
    FlowDef,
    InputDef,
    Kind,
    StockDef,
    VariableDef,
)
from sim.engine.ir.expressions import Literal
from sim.engine.ir.ops import UNSET
from sim.version import VERSION
from sim.xmile.equations import NO_LIMIT, STEP, Xmile, identifier
from sim.xmile.units import units

NAMESPACE = "http://docs.oasis-open.org/xmile/ns/XMILE/v1.0"
# The file's own stop time and draws stand for these, unless an equation reads them.
_RUN_SPECS = {"end_year", "seed"}


@dataclass(frozen=True)
class Wording:
    """What the file says of one part."""

    label: str
    meaning: str = ""
    unit: str = ""
    sector: str = "Model"
    # Whether it may be `none`.
    optional: bool = False

    def doc(self, *more: str) -> str:
        return " ".join(filter(None, (f"{self.label}.", self.meaning, *more)))


def document(
    definition: Definition,
    inputs: Inputs,
    name: str,
    caption: str = "",
    wording: Mapping[str, Wording] | None = None,
) -> str:
    """Until it starts, a policy has its value in `inputs.baseline`, if that has one."""
    root = ET.Element("xmile", version="1.0", xmlns=NAMESPACE)
    header = ET.SubElement(root, "header")
    _child(header, "vendor", "Yellowtail")
    _child(header, "product", "Yellowtail", version=VERSION, lang="en")
    _child(header, "name", name)
    _child(header, "caption", caption)
    specs = ET.SubElement(root, "sim_specs", method="Euler", time_units="year")
    _child(specs, "start", str(inputs.clock.start))
    _child(specs, "stop", str(inputs.clock.last))
    _child(specs, "dt", str(inputs.clock.spacing))
    parent = ET.SubElement(ET.SubElement(root, "model"), "variables")
    _Variables(definition, inputs, wording or {}, parent).write()
    ET.indent(root)
    return f'<?xml version="1.0" encoding="utf-8"?>\n{ET.tostring(root, encoding="unicode")}\n'


def _printable(text: str) -> str:
    """XML cannot hold control characters at all."""
    return "".join(letter for letter in text if letter.isprintable())


def _child(parent: ET.Element, tag: str, text: str, **attributes: str) -> ET.Element:
    element = ET.SubElement(parent, tag, attributes)
    element.text = _printable(text)
    return element


def _named(parent: ET.Element, tag: str, name: str) -> ET.Element:
    return ET.SubElement(parent, tag, name=_printable(name.replace("\n", r"\n")))


def _points(parent: ET.Element, tag: str, values: list[float]) -> None:
    _child(parent, tag, ",".join(map(str, values)))


def _limited(number: float | None) -> str:
    return str(NO_LIMIT if number in (None, UNSET) else number)


class _Variables:
    def __init__(
        self,
        definition: Definition,
        inputs: Inputs,
        wording: Mapping[str, Wording],
        parent: ET.Element,
    ) -> None:
        self.definition, self.inputs, self.parent = definition, inputs, parent
        self.wording = {name: wording.get(name, Wording(name)) for name in definition.parts}
        self.notation = Xmile(definition)
        self.flows = {name for one in definition.stocks for name in one.inflows + one.outflows}
        self.groups: dict[str, list[str]] = {}

    def write(self) -> None:
        for variable in self.definition.variables:
            self._variable(variable)
        left_out = _RUN_SPECS.difference(*(one.reads for one in self.definition.variables))
        for one in self.definition.inputs:
            if one.name not in left_out:
                self._input(one)
        for constant in self.definition.constants:
            self._add("aux", constant.name, str(constant.value), self.wording[constant.name])
        for chance in self.definition.chances:
            self._chance(chance)
        self._clock()
        for sector, names in self.groups.items():
            # The suffix keeps a group's name apart from any variable's.
            group = _named(self.parent, "group", f"{sector} sector")
            for name in names:
                _named(group, "entity", name)

    def _add(
        self, tag: str, name: str, equation: str | None, words: Wording, *more: str
    ) -> ET.Element:
        element = _named(self.parent, tag, name)
        _child(element, "doc", words.doc(*more))
        if equation is not None:
            _child(element, "eqn", equation)
        _child(element, "units", units(words.unit))
        self.groups.setdefault(words.sector, []).append(name)
        return element

    def _variable(self, variable: VariableDef) -> None:
        equation = self.notation.whole(variable.equation)
        if isinstance(variable, DelayDef):
            of, by = map(self.notation.name, variable.causes)
            lag, first = f"INT({by} / {STEP} + 0.5)", self.notation.argument(variable.equation)
            equation = f"IF {lag} = 0 THEN {of} ELSE DELAY({of}, MAX(1, {lag}) * {STEP}, {first})"
        elif variable.name in self.definition.flags:
            equation = f"IF {equation} THEN 1 ELSE 0"
        is_flow = isinstance(variable, FlowDef) or variable.name in self.flows
        tag = "stock" if isinstance(variable, StockDef) else "flow" if is_flow else "aux"
        element = self._add(tag, variable.name, equation, self.wording[variable.name])
        if isinstance(variable, StockDef):
            self._connect(variable, element)

    def _connect(self, stock: StockDef, element: ET.Element) -> None:
        inflows = list(map(self.notation.name, stock.inflows))
        outflows = list(map(self.notation.name, stock.outflows))
        if stock.floor:
            own, floor = self.wording[stock.name], stock.floor
            lowest = self.notation.name(floor) if isinstance(floor, str) else floor
            net = " - ".join([" + ".join(inflows) or "0", *outflows])
            equation = f"MAX(0, ({lowest} - {identifier(stock.name)}) / {STEP} - ({net}))"
            label = f"Our guard: it keeps {stock.name} from falling below {floor}"
            words = Wording(label, "", f"{own.unit} a year", own.sector)
            self._add("flow", f"{stock.name}_guard", equation, words)
            inflows.append(identifier(f"{stock.name}_guard"))
        for tag, names in (("inflow", inflows), ("outflow", outflows)):
            for name in names:
                _child(element, tag, name)
        if stock.floor == 0:
            ET.SubElement(element, "non_negative")

    def _input(self, one: InputDef) -> None:
        name, value, words = one.name, self.inputs.settings[one.name], self.wording[one.name]
        if one.kind == Kind.CURVE:
            element = self._add("gf", name, None, words)
            _points(element, "xpts", [x for x, _ in self.inputs.curves[name]])
            _points(element, "ypts", [y for _, y in self.inputs.curves[name]])
        elif one.kind == Kind.SWITCH:
            self._add("aux", name, str(int(value)), words, "1 is on, 0 is off.")
        elif one.kind == Kind.CHOICE:
            key = ", ".join(f"{place} is {option}" for place, option in enumerate(one.options))
            self._add("aux", name, str(one.options.index(value)), words, f"{key}.")
        else:
            none = f"{NO_LIMIT!r} means none." if words.optional else ""
            self._add("aux", name, _limited(value), words, none)
        if one.policy:
            earlier = _limited(self.inputs.baseline.get(name, value))
            equation = f"IF {YEAR} >= {POLICY_START} THEN {identifier(name)} ELSE {earlier}"
            label = f"{words.label}, or its baseline value until the policy starts"
            self._add("aux", f"{name}_in_force", equation, replace(words, label=label, meaning=""))

    def _chance(self, chance: ChanceDef) -> None:
        words = replace(self.wording[chance.name], unit="")
        seed = f"These are the draws of seed {self.inputs.settings['seed']}."
        series = ET.SubElement(self._add("aux", chance.name, YEAR, words, seed), "gf")
        draws = self.inputs.draws(chance.name, yearly_normal=chance.yearly_normal)
        _points(series, "xpts", self.inputs.years.tolist())
        _points(series, "ypts", draws[0].tolist())

    def _clock(self) -> None:
        clock = self.inputs.clock
        words = Wording("The time step", "If you change DT, change this to match.", "year", "Run")
        self._add("aux", STEP, str(clock.spacing), words)
        start, per_year = self.notation.operand(Literal(clock.start)), clock.steps_per_year
        # Readers add up their steps, which drifts unless the numbers are exact in binary.
        if all(number * 2**20 % 1 == 0 for number in (clock.start, clock.spacing)):
            year = "TIME"
        elif per_year:
            year = f"{start} + INT((TIME - {start}) * {per_year} + 0.5) / {per_year}"
        else:
            year = f"{start} + INT((TIME - {start}) / {clock.step} + 0.5) * {clock.step}"
        self._add("aux", YEAR, year, Wording("The year", "", "year", "Run"))
