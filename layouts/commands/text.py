"""Models and results as text, for the command line."""

import json

from layouts.render import tables
from layouts.render.tables import aligned, as_csv
from sim.engine.result import Result
from sim.models import MODELS
from sim.report.parts import Table
from sim.scenarios.presets import presets_of
from sim.spec.model import Model
from sim.text.numbers import amount, rounded


def list_models() -> str:
    abouts = [model.about for model in MODELS.values()]
    return aligned([(about.id, f"{about.question} {about.caveat}") for about in abouts])


def describe(model: Model) -> str:
    about = model.about
    lines = [f"{model.id}: {about.title}", about.question, f"Source: {about.citation}"]
    lines += [about.caveat] if about.caveat else []
    ordered = [model.settings[name] for name in dict.fromkeys([*about.levers, *model.settings])]
    for heading, lever in (("Levers", True), ("Assumptions", False)):
        lines += ["", heading]
        for setting in (one for one in ordered if one.lever == lever):
            lines += [
                f"  {setting.name} = {setting.brief(setting.default)}",
                f"      {setting.label}. {setting.help}",
                f"      Takes {setting.expected()}. Source: {setting.source}.",
            ]
    presets = [(f"  {name}", preset.title) for name, preset in presets_of(model).items()]
    series = [(f"  {one.name}", one.label, one.unit) for one in model.series.values()]
    if tables := [name for extra_report in about.extra_reports for name in extra_report.tables]:
        lines += ["", "Tables", f"  {', '.join(tables)}"]
    return "\n".join([*lines, "", "Presets", aligned(presets), "", "Series", aligned(series)])


def run_as_table(model: Model, result: Result) -> str:
    """The main series on each 1 January, then the outcomes."""
    names = list(dict.fromkeys(chart.series for chart in model.about.charts[:6]))
    rows = [["year", *names], ["", *(model.series[name].unit for name in names)]]
    for step, year in enumerate(result.years):
        if year % 1 == 0:
            rows.append([f"{year:.0f}", *(rounded(result[name][0, step]) for name in names)])
    summary = result.summary
    outcomes = [
        (outcome.label.format(**result.settings), amount(summary[outcome.name][0], outcome.unit))
        for outcome in model.about.outcomes
    ]
    caveat = model.caveat_on(result.settings)
    return f"{aligned(rows, right=True)}\n\n{aligned(outcomes)}\n\n{caveat}".rstrip()


def run_as_csv(_model: Model, result: Result) -> str:
    columns = (values[0].tolist() for values in result.values())
    return as_csv([list(result), *zip(*columns, strict=True)]).rstrip("\n")


def run_as_json(model: Model, result: Result) -> str:
    return json.dumps(
        {
            "model": result.model,
            "settings": result.settings,
            "series": {name: values[0].tolist() for name, values in result.items()},
            "summary": {name: float(values[0]) for name, values in result.summary.items()},
            "notes": result.notes,
            "caveat": model.caveat_on(result.settings),
        },
        allow_nan=False,
    )


def table_as(form: str, table: Table, caveat: str) -> str:
    if form == "json":
        return json.dumps(tables.to_plain(table) | {"caveat": caveat}, allow_nan=False)
    return (
        tables.to_csv(table) if form == "csv" else f"{tables.to_text(table)}\n\n{caveat}"
    ).rstrip()


FORMATS = {"table": run_as_table, "csv": run_as_csv, "json": run_as_json}
