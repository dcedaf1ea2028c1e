"""A declared model and its settings as XMILE. The file is in English, whatever the language."""

from dataclasses import replace

from sim.engine.declare import InSector
from sim.engine.inputs import Inputs
from sim.engine.settings.kinds import Number, Setting
from sim.spec.model import Model
from sim.spec.stockflow import StockFlowModel
from sim.text.errors import InputError
from sim.text.messages import msg
from sim.xmile.document import Wording, document


def to_xmile(model: Model, inputs: Inputs, title: str = "") -> str:
    if not isinstance(model, StockFlowModel):
        raise InputError(
            msg("{model} is not made of stocks and flows, so it has no XMILE form.", model=model.id)
        )
    about = model.about
    parts: dict[str, InSector] = {**model.variables, **model.constants, **model.chances}
    wording = {name: _of_setting(setting) for name, setting in model.settings.items()}
    for name, one in parts.items():
        wording[name] = Wording(
            one.label, f"{one.meaning} Source: {one.source}.", one.unit, one.sector
        )
    defaults = {name: setting.default for name, setting in model.settings.items()}
    return document(
        model.definition,
        replace(inputs, baseline={**defaults, **inputs.baseline}),
        f"{about.title}: {title}" if title else about.title,
        " ".join([f"{about.citation}.", about.caveat, *inputs.notes]).strip(),
        wording,
    )


def _of_setting(setting: Setting) -> Wording:
    words = Wording(setting.label, f"{setting.help} Source: {setting.source}.", "", setting.group)
    if not isinstance(setting, Number):
        return words
    return replace(words, unit="year" if setting.plain else setting.unit, optional=setting.optional)
