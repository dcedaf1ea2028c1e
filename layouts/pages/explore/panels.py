"""The parts of Explore that depend on the model alone, built from its declaration."""

from dash import html
from dash.development.base_component import Component

from layouts.pages.explore.charts import sources_of
from layouts.pages.explore.sweep import past_years
from layouts.widgets.cards import chart_card, fold
from layouts.widgets.components import Look, Note, Opener, Plot, Question, Relatives, Vary, While
from layouts.widgets.controls import control
from sim.engine.settings.kinds import Number, Setting
from sim.models import DEFAULT_MODEL, MODELS
from sim.scenarios import timing
from sim.scenarios.links import link_text, to_link
from sim.scenarios.presets import presets_of
from sim.spec.display import Chart, Record
from sim.spec.model import Model
from sim.text.messages import msg, sentences

OVER_TIME, INDICATORS = "time", "indicators"
# These stand with the question, where a model has one.
_YEARS = ("policy_start", "end_year")
_ROOMY_LEVERS = 8


def opening_link() -> str:
    """What a page shows when its address names no scenario."""
    return to_link(timing.opening(MODELS[DEFAULT_MODEL]))


def _title(model: Model) -> str:
    if list(model.attachment) == ["data"]:
        return msg("{model}, with your data", model=model.about.title)
    return model.about.title


def model_picker(model: Model) -> list[Component]:
    options = [
        {
            "label": _title(other),
            "link": to_link(timing.opening(other)),
            "hint": sentences(other.about.question, other.about.caveat),
        }
        for other in (*([model] if model.attachment else []), *MODELS.values())
    ]
    kind = "caveat leading" if model.about.leads_with_caveat else "caveat"
    return [
        html.Label(msg("Model"), htmlFor="pick-model"),
        Opener(inputId="pick-model", by="model", options=options),
        *_relatives(model),
        html.P(model.about.question, className="help"),
        *([html.P(model.about.caveat, className=kind)] if model.about.caveat else []),
    ]


def _relatives(model: Model) -> list[Component]:
    options = [
        {"model": other.id, "label": other.about.short_title, "hint": other.about.title}
        for other in MODELS.values()
        if other.about.family == model.about.family and other.about.short_title
    ]
    return [Relatives(options=options)] if len(options) > 1 and not model.attachment else []


def pickers(model: Model) -> list[Component]:
    presets = [
        {"label": preset.title or name, "link": to_link(preset)}
        for name, preset in presets_of(model).items()
    ]
    if not presets:
        return model_picker(model)
    return [
        *model_picker(model),
        html.Label(msg("Preset"), htmlFor="pick-preset"),
        Opener(inputId="pick-preset", by="link", options=presets, prompt=msg("Try a scenario…")),
    ]


def question(model: Model) -> list[Component]:
    """The switch between the two questions, for a model that knows where its data end."""
    if model.about.present is None:
        return []
    usual = model.settings["policy_start"].default
    return [Question(year=model.about.present.year, usualStart=usual)]


def years(model: Model) -> list[Component]:
    """The question, with the years in which the policy starts and the run ends."""
    if model.about.present is None:
        return []
    return [*question(model), control(past_years(model)), control(model.settings["end_year"])]


def _beside_the_question(model: Model) -> tuple[str, ...]:
    return _YEARS if model.about.present else ()


def levers(model: Model) -> list[Component]:
    names = [name for name in model.about.levers if name not in _beside_the_question(model)]
    heading = html.Div(
        [html.H2(msg("Levers")), html.Span(msg("▴ marks the default"))],
        className="caption crowded" if len(names) > _ROOMY_LEVERS else "caption",
    )
    shown = [heading, *(control(model.settings[name]) for name in names)]
    if readings := model.about.readings:
        shown += [
            html.Div(html.H2(readings.title), className="caption apart"),
            html.P(readings.explanation, className="help"),
            *(control(model.settings[name]) for name in readings.settings),
        ]
    return shown


def assumptions(model: Model) -> list[Component]:
    about = model.about
    placed = {
        *about.levers,
        *_beside_the_question(model),
        *(about.readings.settings if about.readings else ()),
        *(name for extra_report in about.extra_reports for name in extra_report.settings),
    }

    sketched = [
        s for s in model.settings.values() if about.sketch and s.group == about.sketch.group
    ]
    placed |= {setting.name for setting in sketched}

    def grouped(lever: bool) -> list[Component]:
        groups: dict[str, list[Setting]] = {}
        for setting in model.settings.values():
            if setting.lever == lever and setting.name not in placed:
                groups.setdefault(setting.group, []).append(setting)
        return [fold(group, [*map(control, found)], "inner") for group, found in groups.items()]

    unknown = html.P(
        msg(
            "What nobody knows for sure. Most slider ranges are ours, and you can type beyond "
            "them. Point at one for its source."
        ),
        className="help",
    )
    more = grouped(lever=True)
    figure = html.Div(
        Plot(name="sketch", model=model.id, label=msg("Chart of the rule")), className="sketch"
    )
    return [
        *([fold(about.sketch.group, [figure, *map(control, sketched)])] if about.sketch else []),
        *([fold(msg("More levers"), more)] if more else []),
        fold(msg("Assumptions"), [unknown, *grouped(lever=False)]),
        fold(msg("Draw several values"), _vary(model)),
    ]


def tabs(model: Model) -> list[Component]:
    extra_reports = {one.name: one.title for one in model.about.extra_reports}
    titles = {OVER_TIME: msg("Over time"), INDICATORS: msg("Indicators"), **extra_reports}
    options = [{"value": name, "label": title} for name, title in titles.items()]
    return [Look(field="tab", kind="buttons", label=msg("View"), options=options)]


def fittings(model: Model) -> list[Component]:
    """The controls that stand with an extra report."""
    return [
        While(
            field="tab", value=one.name, children=[control(model.settings[n]) for n in one.settings]
        )
        for one in model.about.extra_reports
        if one.settings
    ]


def _vary(model: Model) -> list[Component]:
    options = []
    for name in dict.fromkeys([*model.about.levers, *model.settings]):
        setting = model.settings[name]
        if isinstance(setting, Number) and (stops := setting.positions()):
            picked = (stops[round(share * (len(stops) - 1) / 3)] for share in range(4))
            values = ";".join(link_text(setting, stop) for stop in picked)
            options.append({"name": name, "label": setting.label, "values": values})
    return [
        Vary(options=options),
        html.P(msg("Adds a thin line for each value. Put ; between them."), className="help"),
    ]


def charts(model: Model) -> list[Component]:
    return [_card(chart, model) for chart in model.about.charts[: model.about.charts_shown]]


def extras(model: Model) -> list[Component]:
    more = [_card(chart, model) for chart in model.about.charts[model.about.charts_shown :]]
    limits = [
        html.Ul([html.Li(limit) for limit in model.about.limits]),
        html.P(msg("Source: {source}.", source=model.about.citation)),
    ]
    return [
        *([fold(msg("More charts"), [html.Div(more, className="charts")])] if more else []),
        fold(msg("How far to trust this model"), limits),
        *([html.P(hindsight, className="help")] if (hindsight := model.about.hindsight) else []),
    ]


def _card(chart: Chart, model: Model) -> Component:
    explanation = [html.P(chart.help), *map(html.P, sources_of(chart.history))]
    if chart.record:
        explanation.append(html.P(_what_the_error_is(chart, chart.record, model)))
    label = msg("Chart of {title}, in {unit}", title=chart.title, unit=chart.unit)
    if chart.states:
        label = msg("Chart of {title}, year by year", title=chart.title)
    body = [Plot(name=chart.name, model=model.id, label=label), Note(name=f"chart.{chart.name}")]
    tag = msg("illustration") if chart.series in model.about.roles.illustrations else ""
    return chart_card(chart.title, body, explanation, "states" if chart.states else "", tag)


def _what_the_error_is(chart: Chart, record: Record, model: Model) -> str:
    if not record.fitted:
        return msg("The error is the mean gap between the line and the record, in the years named.")
    fitted = msg(
        "The error is the mean gap between the line and the dots from {first} on. The model was "
        "fitted to those years, so that is no test of a forecast.",
        first=record.periods[0][0],
    )
    later = model.about.later_record
    return sentences(fitted, later.held_back_error(chart.series) if later else None)
