"""A model and its settings as XMILE 1.0, in forms that mean the same to every reader."""

import re
import xml.etree.ElementTree as ET
from typing import ClassVar, get_type_hints

from sim.engine.declare import Delayed, Flow, Stock, Variable
from sim.engine.inputs import Inputs
from sim.engine.ir.expressions import Writer, expression
from sim.engine.ir.ops import Flag
from sim.engine.series import Series
from sim.engine.settings.kinds import Choice, Number, Setting, Switch
from sim.engine.settings.yearly import LOOKUPS
from sim.spec.model import Model
from sim.spec.stockflow import StockFlowModel
from sim.text.errors import InputError
from sim.version import VERSION

NAMESPACE = "http://docs.oasis-open.org/xmile/ns/XMILE/v1.0"
NO_LIMIT = 1e30
# Some readers lack DT, and others reserve the name time_step.
STEP = "step_length"
_RUN_SPECS = ("end_year", "time_step", "seed")
_PURE_NUMBER = re.compile(
    r"^(?:share|index|yes or no|correlation|s\.d\. of log|× normal|× the truth|of the limit|of \w+)"
)


class _Xmile(Writer):
    functions: ClassVar = {
        "minimum": "MIN({0}, {1})",
        "maximum": "MAX({0}, {1})",
        "at_most": "MIN({0}, {1})",
        "at_least": "MAX({0}, {1})",
        "exp": "EXP({0})",
        "sqrt": "SQRT({0})",
        # The standard's INT floors, but some readers truncate. This is right in both.
        "floor": "(INT({0}) - (IF {p0} < INT({0}) THEN 1 ELSE 0))",
        "whole_part": "INT({0})",
        "where": "(IF {0} THEN {1} ELSE {2})",
        "divide": "(IF {p1} = 0 THEN {2} ELSE {p0} / {p1})",
        "is_set": f"({{p0}} < {NO_LIMIT!r})",
    }
    spellings: ClassVar = {"and": "AND", "or": "OR", "not": "NOT", "==": "=", "**": "^"}

    def name(self, name: str) -> str:
        setting = self.settings.get(name)
        if isinstance(setting, Number) and setting.policy:
            return f"{name}_in_force"
        return STEP if name == "time_step" else name


def to_xmile(model: Model, inputs: Inputs, title: str = "") -> str:
    if not isinstance(model, StockFlowModel):
        raise InputError(f"{model.id} is not made of stocks and flows, so it has no XMILE form.")
    about = model.about
    root = ET.Element("xmile", version="1.0", xmlns=NAMESPACE)
    header = ET.SubElement(root, "header")
    _child(header, "vendor", "Yellowtail")
    _child(header, "product", "Yellowtail", version=VERSION, lang="en")
    _child(header, "name", f"{about.title}: {title}" if title else about.title)
    _child(header, "caption", " ".join([f"{about.citation}.", about.caveat, *inputs.notes]).strip())
    specs = ET.SubElement(root, "sim_specs", method="Euler", time_units="year")
    _child(specs, "start", str(inputs.start_year))
    _child(specs, "stop", str(inputs.settings["end_year"]))
    _child(specs, "dt", repr(1 / inputs.steps_per_year))
    _Variables(model, inputs, ET.SubElement(ET.SubElement(root, "model"), "variables")).write()
    ET.indent(root)
    return f'<?xml version="1.0" encoding="utf-8"?>\n{ET.tostring(root, encoding="unicode")}\n'


def units(unit: str) -> str:
    """Our words for a unit as a unit equation: `t a year` is `t/year`."""
    text = _PURE_NUMBER.sub("1", re.sub(r"^a ", "1 a ", unit)).replace(", each ", " a ")
    text = re.sub(r"\b(year|month|vessel|unit)s\b", r"\1", text)
    text = text.replace(" a ", "/").replace(" × ", "*")
    return "dmnl" if text in ("", "1") else text


def _child(parent: ET.Element, tag: str, text: str, **attributes: str) -> ET.Element:
    element = ET.SubElement(parent, tag, attributes)
    # A title is a user's text, and XML cannot hold control characters at all.
    element.text = "".join(letter for letter in text if letter.isprintable())
    return element


def _points(parent: ET.Element, tag: str, values: list[float]) -> None:
    _child(parent, tag, ",".join(map(repr, values)))


def _documented(series: Series) -> str:
    return f"{series.label}. {series.meaning} Source: {series.source}."


class _Variables:
    def __init__(self, model: StockFlowModel, inputs: Inputs, parent: ET.Element) -> None:
        self.model, self.inputs, self.parent = model, inputs, parent
        self.writer = _Xmile(model.settings)
        self.groups: dict[str, list[str]] = {}

    def write(self) -> None:
        for variable in self.model.variables.values():
            self._variable(variable)
        for setting in self.model.settings.values():
            if setting.name not in _RUN_SPECS:
                self._setting(setting)
        for one in self.model.constants.values():
            self._add("aux", one.name, repr(one.value), one.unit, _documented(one), one.sector)
        self._chances()
        self._clock()
        for sector, names in self.groups.items():
            # The suffix keeps a group's name apart from any variable's.
            group = ET.SubElement(self.parent, "group", name=f"{sector} sector")
            for name in names:
                ET.SubElement(group, "entity", name=name)

    def _add(
        self, tag: str, name: str, equation: str | None, unit: str, doc: str, sector: str
    ) -> ET.Element:
        element = ET.SubElement(self.parent, tag, name=name)
        _child(element, "doc", doc)
        if equation is not None:
            _child(element, "eqn", equation)
        _child(element, "units", units(unit))
        self.groups.setdefault(sector, []).append(name)
        return element

    def _variable(self, variable: Variable) -> None:
        equation = self.writer.equation(variable)
        if isinstance(variable, Delayed):
            lag = f"INT({variable.by} / {STEP} + 0.5)"
            start = self.writer.write(expression(variable))
            delayed = f"DELAY({variable.of}, MAX(1, {lag}) * {STEP}, {start})"
            equation = f"IF {lag} = 0 THEN {variable.of} ELSE {delayed}"
        elif get_type_hints(variable.equation).get("return") == Flag:
            equation = f"IF {equation} THEN 1 ELSE 0"
        flows = {name for stock in self.model.stocks for name in stock.inflows + stock.outflows}
        is_flow = isinstance(variable, Flow) or variable.name in flows
        tag = "stock" if isinstance(variable, Stock) else "flow" if is_flow else "aux"
        doc = _documented(variable)
        element = self._add(tag, variable.name, equation, variable.unit, doc, variable.sector)
        if isinstance(variable, Stock):
            self._connect(variable, element)

    def _connect(self, stock: Stock, element: ET.Element) -> None:
        inflows = list(stock.inflows)
        if stock.floor:
            inflows.append(f"{stock.name}_guard")
            net = " - ".join([" + ".join(stock.inflows) or "0", *stock.outflows])
            equation = f"MAX(0, ({stock.floor} - {stock.name}) / {STEP} - ({net}))"
            doc = f"Our guard: it keeps {stock.name} from falling below {stock.floor}."
            self._add("flow", inflows[-1], equation, f"{stock.unit} a year", doc, stock.sector)
        for tag, names in (("inflow", inflows), ("outflow", stock.outflows)):
            for name in names:
                _child(element, tag, name)
        if stock.floor == 0:
            ET.SubElement(element, "non_negative")

    def _setting(self, setting: Setting) -> None:
        name, value = setting.name, self.inputs.settings[setting.name]
        doc = f"{setting.label}. {setting.help} Source: {setting.source}."
        if isinstance(setting, LOOKUPS):
            element = self._add("gf", name, None, "", doc, setting.group)
            _points(element, "xpts", [x for x, _ in setting.points(value)])
            _points(element, "ypts", [y for _, y in setting.points(value)])
        elif isinstance(setting, Switch):
            self._add("aux", name, str(int(value)), "", f"{doc} 1 is on, 0 is off.", setting.group)
        elif isinstance(setting, Choice):
            key = ", ".join(f"{place} is {option}" for place, option in enumerate(setting.options))
            chosen = self.writer.option(setting, value)
            self._add("aux", name, chosen, "", f"{doc} {key}.", setting.group)
        elif isinstance(setting, Number):
            self._number(setting, value, doc)

    def _number(self, setting: Number, value: float | None, doc: str) -> None:
        def written(number: float | None) -> str:
            return repr(NO_LIMIT if number is None else number)

        name, unit = setting.name, "year" if setting.plain else setting.unit
        doc += f" {NO_LIMIT!r} means none." if setting.optional else ""
        self._add("aux", name, written(value), unit, doc, setting.group)
        if setting.policy:
            earlier = written(self.inputs.baseline.get(name, setting.default))
            equation = f"IF year >= policy_start THEN {name} ELSE {earlier}"
            doc = f"{setting.label}, or its baseline value until the policy starts."
            self._add("aux", self.writer.name(name), equation, unit, doc, setting.group)

    def _chances(self) -> None:
        for name, chance in self.model.chances.items():
            doc = (
                f"{_documented(chance)} These are the draws of seed {self.inputs.settings['seed']}."
            )
            series = ET.SubElement(self._add("aux", name, "year", "", doc, chance.sector), "gf")
            _points(series, "xpts", self.inputs.years.tolist())
            _points(series, "ypts", self.model.draws(name, self.inputs)[0].tolist())

    def _clock(self) -> None:
        start, per_year = self.inputs.start_year, self.inputs.steps_per_year
        doc = "The time step. If you change DT, change this to match."
        self._add("aux", STEP, repr(1 / per_year), "year", doc, "Run")
        year = "TIME"
        if per_year.bit_count() > 1:  # Adding up such a step drifts off the whole years.
            year = f"{start} + INT((TIME - {start}) * {per_year} + 0.5) / {per_year}"
        self._add("aux", "year", year, "year", "The year.", "Run")
