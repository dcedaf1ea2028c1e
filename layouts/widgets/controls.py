"""A control for each kind of setting, built from its declaration."""

from typing import TypedDict

from dash import html
from dash.development.base_component import Component

from layouts.widgets.components import (
    CurveEditor,
    Note,
    Restore,
    Select,
    Slider,
    TableEditor,
    Toggle,
    TypedBox,
)
from sim.engine.settings.curves import Curve
from sim.engine.settings.kinds import OURS, Choice, Number, Setting, Switch
from sim.engine.settings.tables import TableSetting
from sim.scenarios.links import link_text
from sim.text.messages import msg, sentences


class _Bound(TypedDict):
    """The props that every control of a setting takes."""

    name: str
    label: str
    default: str
    inputId: str
    describedBy: str


def control(setting: Setting) -> Component:
    name = setting.name
    bound: _Bound = {
        "name": name,
        "label": setting.label,
        "default": link_text(setting, setting.default),
        "inputId": f"set-{name}",
        "describedBy": f"help-{name}",
    }
    heading = [html.Label(setting.label, htmlFor=bound["inputId"]), *_provenance(setting)]
    is_long = bool(setting.in_brief)
    heading.append(Restore(**bound, shown=None if is_long else _default_in_words(setting)))
    body: list[Component] = []
    if isinstance(setting, Number):
        body = _number(setting, bound)
    elif isinstance(setting, Choice):
        body = [Select(**bound, options=list(setting.options.items()))]
    elif isinstance(setting, Switch):
        heading.insert(0, Toggle(**bound))
    elif isinstance(setting, Curve):
        across, up = setting.x_label, setting.y_label
        body = [CurveEditor(**bound, xLabel=across, yLabel=up, valid=setting.valid)]
    elif isinstance(setting, TableSetting):
        columns = [
            {"label": one.label, "unit": one.unit, "default": link_text(one, one.default)}
            for one in setting.columns
        ]
        keyed = bool(setting.keys)
        body = [TableEditor(**bound, columns=columns, complete=setting.complete, keyed=keyed)]
    return html.Div(
        [
            html.Div(heading, className="heading"),
            html.Div(body, className="inputs"),
            html.P(setting.help, id=bound["describedBy"], className="help"),
            # A curve or a table shows its own, above its many rows.
            None if is_long else Note(name=name),
        ],
        className="control" if not isinstance(setting, Number) or setting.slider else "control box",
        title=None if setting.lever else source_of(setting),
    )


def _number(setting: Number, bound: _Bound) -> list[Component]:
    unit = html.Span(setting.unit, className="unit")
    widest = max(len(setting.show(value)) for value in (setting.default, *setting.positions()))
    if setting.slider is None:
        return [TypedBox(**bound, grouped=not setting.plain, size=max(widest, 6)), unit]
    slider = Slider(
        **bound,
        unit=setting.unit,
        low=setting.slider[0],
        step=setting.slider[2],
        stops=[link_text(setting, stop) for stop in setting.positions()],
    )
    label = msg("{label}, typed", label=setting.label)
    beside: _Bound = {**bound, "inputId": f"type-{setting.name}", "label": label}
    return [slider, TypedBox(**beside, grouped=not setting.plain, size=max(widest, 6)), unit]


def _provenance(setting: Setting) -> list[Component]:
    if setting.source != OURS or setting.group == "Run":
        return []
    why = msg("Not in the published model")
    return [html.Span(msg("our addition"), className="tag", title=why)]


def source_of(setting: Setting) -> str:
    ours = isinstance(setting, Number) and setting.slider and not setting.published_range
    source = msg("Source: {source}.", source=setting.source)
    return sentences(source, msg("The range is ours.") if ours else None)


def _default_in_words(setting: Setting) -> str:
    if isinstance(setting, Choice):
        return setting.options[setting.default]
    return setting.brief(setting.default)
