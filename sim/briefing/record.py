"""What a reader needs to check a briefing: the changes, the model's limits and the sources."""

from sim.briefing.charts import charted
from sim.briefing.names import changes_of, shortened
from sim.briefing.study import Study
from sim.engine.settings.kinds import OURS, Choice, Number, Setting, Switch
from sim.models.custom.attach import cautions_of
from sim.report.parts import Cell, Column, Table
from sim.scenarios.scenario import Scenario
from sim.text.flags import for_a_page
from sim.text.messages import joined, lower, msg, msg_in, sentences
from sim.text.numbers import with_unit
from sim.text.units import unit_of

# Every run in a briefing shares these.
_COMMON = ("seed", "end_year")


def _value(setting: Setting, value: object, *, whole: bool) -> str:
    if isinstance(setting, Choice):
        return lower(setting.options[str(value)])
    if isinstance(setting, Switch):
        return msg_in("a switch", "on") if value else msg_in("a switch", "off")
    if isinstance(setting, Number) and isinstance(value, float) and not whole:
        return setting.brief(float(f"{value:.4g}"))
    return setting.show(value) if whole and value is not None else setting.brief(value)


def _changed(scenario: Scenario) -> list[Setting]:
    """Against the model's own defaults, so that a calibration shows too. Policy comes first."""
    own = changes_of(scenario)
    names = dict.fromkeys(n for n in (*own, *scenario.settings) if n not in _COMMON)
    return [scenario.model.settings[name] for name in names]


def _in_words(scenario: Scenario, setting: Setting) -> str:
    value = scenario.value(setting.name)
    notes = (
        None if setting.lever else msg("an assumption"),
        msg("our addition") if setting.source == OURS else None,
    )
    if setting.in_brief:
        where = msg("see the workbook")
        return msg(
            "{label}: edited ({notes}).",
            label=setting.label,
            notes=joined("; ", (*notes, where)),
        )
    shown = _value(setting, value, whole=False)
    if isinstance(setting, Number) and value is not None and not unit_of(setting.unit).is_share:
        shown = with_unit(shown, setting.unit)
    default = msg("default {value}", value=_value(setting, setting.default, whole=False))
    return msg(
        "{label}: {value} ({notes}).",
        label=setting.label,
        value=shown,
        notes=joined("; ", (default, *notes)),
    )


def changes(study: Study) -> Table:
    """What every option shares is said once, in a last row."""
    each = [[_in_words(one, setting) for setting in _changed(one)] for one in study.scenarios]
    shared = [said for said in each[0] if each[1:] and all(said in other for other in each)]
    rows: list[list[Cell]] = []
    for letter, name, scenario, said in zip(
        study.letters, study.names, study.scenarios, each, strict=True
    ):
        model = (
            msg("Model {model}.", model=scenario.model.shown_id) if len(study.models) > 1 else None
        )
        own = sentences(model, *(one for one in said if one not in shared))
        nothing = msg("Nothing of its own.") if shared else msg("Nothing.")
        rows.append([letter, shortened(name, 80), own or nothing])
    if shared:
        rows.append(["", msg("All of them"), sentences(*shared)])
    return Table(
        "changes",
        msg("What was changed"),
        [*map(Column, (msg("Option"), msg("Name"), msg("Changes from the model's defaults")))],
        rows,
    )


def every_change(study: Study) -> Table:
    rows: list[list[Cell]] = [
        [
            letter,
            scenario.model.shown_id,
            setting.label,
            setting.name,
            msg("lever") if setting.lever else msg("assumption"),
            getattr(setting, "unit", ""),
            *(
                value
                if isinstance(setting, Number) and value is not None
                else _value(setting, value, whole=True)
                for value in (
                    setting.default,
                    scenario.baseline().value(setting.name),
                    scenario.value(setting.name),
                )
            ),
        ]
        for letter, scenario in zip(study.letters, study.scenarios, strict=True)
        for setting in _changed(scenario)
    ]
    labels = (
        msg("Option"),
        msg("Model"),
        msg("Setting"),
        msg("Name"),
        msg("Kind"),
        msg("Unit"),
        msg("Default"),
        msg("Baseline"),
        msg("Value"),
    )
    return Table("changes", msg("Changes"), [*map(Column, labels)], rows)


def limits(study: Study) -> list[str]:
    said = [limit for model in study.models for limit in model.about.limits]
    return list(dict.fromkeys(said)) or [msg("Its author has listed none.")]


def of_the_fit(study: Study) -> list[str]:
    """Why a user's data may not bear out the fishery that was fitted to them."""
    models = dict.fromkeys(one.model for one in study.scenarios)
    said = (for_a_page(caution) for model in models for caution in cautions_of(model))
    return list(dict.fromkeys(said))


def sources(study: Study) -> list[str]:
    models = [*study.models, *study.other_models]
    said: list[str] = [
        msg("Model {model}: {citation}.", model=model.shown_id, citation=model.about.citation)
        for model in models
    ]
    observed = (one for chart in charted(study) for one in chart.history)
    drawn = dict.fromkeys(o.source for o in observed if o.kind in ("published", "later", "yours"))
    if drawn:
        said.append(msg("History: {sources}.", sources=joined("; ", drawn)))
    return list(dict.fromkeys(said))
