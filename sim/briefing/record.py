"""What a reader needs to check a briefing: the changes, the model's limits and the sources."""

from collections.abc import Iterator

from sim.briefing.charts import charted
from sim.briefing.sentences import shortened
from sim.briefing.study import Study, changes_of
from sim.engine.settings.kinds import OURS, Choice, Number, Setting, Switch
from sim.models.custom.attach import fit_of
from sim.report.parts import Cell, Column, Table
from sim.scenarios.scenario import Scenario
from sim.stats.cautions import cautions
from sim.text.messages import listed, lower, msg
from sim.text.numbers import with_unit

_MOST_PRINTED = 6
# Every run in a briefing shares these.
_COMMON = ("seed", "end_year")


def _value(setting: Setting, value: object, *, whole: bool) -> str:
    if isinstance(setting, Choice):
        return setting.options[str(value)].lower()
    if isinstance(setting, Switch):
        return "on" if value else "off"
    if isinstance(setting, Number) and isinstance(value, float) and not whole:
        return setting.show(float(f"{value:.4g}"))
    return setting.show(value) if whole else setting.brief(value)


def _changed(scenario: Scenario) -> list[Setting]:
    """Against the model's own defaults, so that a calibration shows too. Policy comes first."""
    own = changes_of(scenario)
    names = dict.fromkeys(n for n in (*own, *scenario.settings) if n not in _COMMON)
    return [scenario.model.settings[name] for name in names]


def _in_words(scenario: Scenario, setting: Setting) -> str:
    now, before = (
        _value(setting, one, whole=False) for one in (scenario.value(setting.name), setting.default)
    )
    if isinstance(setting, Number) and now != "none":
        now = with_unit(now, setting.unit)
    marks = ["an assumption"] * (not setting.lever) + ["our addition"] * (setting.source == OURS)
    if setting.in_brief:
        return f"{setting.label}: edited ({'; '.join([*marks, 'see the workbook'])})"
    return f"{setting.label}: {now} ({'; '.join([f'default {before}', *marks])})"


def changes(study: Study) -> Table:
    """What every option shares is said once, in a last row."""
    each = [[_in_words(one, setting) for setting in _changed(one)] for one in study.scenarios]
    shared = [said for said in each[0] if each[1:] and all(said in other for other in each)]
    most = _MOST_PRINTED if len(study.letters) < 5 else _MOST_PRINTED // 2

    def cell(said: list[str]) -> list[str]:
        more = f"{len(said) - most} more are in the workbook"
        return [*said[:most], more] if len(said) > most + 1 else said

    rows: list[list[Cell]] = []
    for letter, name, scenario, said in zip(
        study.letters, study.names, study.scenarios, each, strict=True
    ):
        own = [f"Model {scenario.model.id}"] * (len(study.models) > 1)
        own += cell([one for one in said if one not in shared])
        nothing = "Nothing of its own" if shared else "Nothing"
        rows.append([letter, shortened(name, 80), f"{'. '.join(own) or nothing}."])
    if shared:
        rows.append(["", "All of them", f"{'. '.join(cell(shared))}."])
    return Table(
        "changes",
        "What was changed",
        [*map(Column, ("Option", "Name", "Changes from the model's defaults"))],
        rows,
    )


def every_change(study: Study) -> Table:
    rows: list[list[Cell]] = [
        [
            letter,
            scenario.model.id,
            setting.label,
            setting.name,
            "lever" if setting.lever else "assumption",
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
    labels = ("Option", "Model", "Setting", "Name", "Kind", "Unit", "Default", "Baseline", "Value")
    return Table("changes", "Changes", [*map(Column, labels)], rows)


def limits(study: Study) -> list[str]:
    said = [limit for model in study.models for limit in model.about.limits]
    fits = {id(one.model): fit_of(one.model) for one in study.scenarios}.values()
    said += [caution for fit in fits if fit for caution in cautions(fit, has_rival=False)]
    return list(dict.fromkeys(said)) or [msg("Its author has listed none.")]


def sources(study: Study) -> list[str]:
    models = [*study.models, *study.other_models]
    said = [f"Model {model.id}: {model.about.citation}." for model in models]
    observed = (one for chart in charted(study) for one in chart.history)
    drawn = dict.fromkeys(o.source for o in observed if o.kind in ("published", "later", "yours"))
    return list(dict.fromkeys([*said, *([f"History: {'; '.join(drawn)}."] if drawn else [])]))


def left_behind(study: Study) -> Iterator[str]:
    for recount in (one for one in study.recounts if one.left_behind):
        labels = [lower(label) for label in recount.left_behind]
        labels[4:] = [msg("others")] * bool(labels[4:])
        yield (
            f"“{recount.model.about.title}” keeps its own assumptions, so it ran without the "
            f"changes to {listed(labels, 'and')}."
        )
