"""`yellowtail models`: the models, or one model's settings, presets and series."""

from argparse import Namespace

from layouts.commands import printing
from layouts.render.tables import aligned
from sim.models import MODELS, get_model
from sim.scenarios.presets import presets_of
from sim.spec.model import Model
from sim.text.messages import joined, msg, sentences
from sim.text.translation import translated


def act(arguments: Namespace) -> None:
    if arguments.model:
        printing.show(*_description(get_model(arguments.model)))
        return
    abouts = [model.about for model in MODELS.values()]
    printing.show(aligned([(one.id, sentences(one.question, one.caveat)) for one in abouts]))


def _description(model: Model) -> list[str]:
    about = model.about
    lines = [
        joined(": ", (model.id, about.title)),
        about.question,
        msg("Source: {citation}", citation=about.citation),
    ]
    lines += [about.caveat] if about.caveat else []
    ordered = [model.settings[name] for name in dict.fromkeys([*about.levers, *model.settings])]
    for heading, lever in ((msg("Levers"), True), (msg("Assumptions"), False)):
        lines += ["", heading]
        for setting in (one for one in ordered if one.lever == lever):
            meaning = msg("{label}. {help}", label=setting.label, help=setting.help)
            takes = msg(
                "Takes {values}. Source: {source}.",
                values=setting.expected(),
                source=setting.source,
            )
            lines += [
                f"  {setting.name} = {translated(setting.brief(setting.default))}",
                f"      {translated(meaning)}",
                f"      {translated(takes)}",
            ]
    if tables := [name for report in about.extra_reports for name in report.tables]:
        lines += ["", msg("Tables"), f"  {', '.join(tables)}"]
    presets = [(f"  {name}", preset.title) for name, preset in presets_of(model).items()]
    series = [(f"  {one.name}", one.label, one.unit) for one in model.series.values()]
    lines += ["", msg("Presets"), aligned(presets)]
    return [*lines, "", msg("Series"), aligned(series)]
