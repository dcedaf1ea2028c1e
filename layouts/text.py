"""Models and results as text, for the command line."""

import csv
import io
import json
from collections.abc import Iterable, Sequence
from typing import Any

from sim.engine.curves import Curve
from sim.engine.model import Model
from sim.engine.numbers import amount, rounded
from sim.engine.result import Result
from sim.models import MODELS
from sim.scenarios.presets import presets_of


def aligned(rows: Sequence[Sequence[str]], *, right: bool = False) -> str:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    pad = str.rjust if right else str.ljust
    return "\n".join("  ".join(map(pad, row, widths)).rstrip() for row in rows)


def as_csv(rows: Iterable[Iterable[Any]]) -> str:
    buffer = io.StringIO()
    csv.writer(buffer, lineterminator="\n").writerows(rows)
    return buffer.getvalue()


def list_models() -> str:
    abouts = [model.about for model in MODELS.values()]
    return aligned([(about.id, f"{about.question} {about.caveat}") for about in abouts])


def describe(model: Model) -> str:
    about = model.about
    lines = [f"{model.id}: {about.title}", about.question, f"Source: {about.citation}"]
    lines += [about.caveat] if about.caveat else []
    assumptions = [name for name in model.settings if name not in about.levers]
    for heading, names in (("Levers", about.levers), ("Assumptions", assumptions)):
        lines += ["", heading]
        for setting in (model.settings[name] for name in names):
            default = "a curve" if isinstance(setting, Curve) else setting.show(setting.default)
            lines += [
                f"  {setting.name} = {default}",
                f"      {setting.label}. {setting.help}",
                f"      Takes {setting.expected()}. Source: {setting.source}.",
            ]
    presets = [(f"  {name}", preset.title) for name, preset in presets_of(model).items()]
    series = [(f"  {one.name}", one.label, one.unit) for one in model.series.values()]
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
    return f"{aligned(rows, right=True)}\n\n{aligned(outcomes)}\n\n{model.about.caveat}".rstrip()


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
            "caveat": model.about.caveat,
        },
        allow_nan=False,
    )


FORMATS = {"table": run_as_table, "csv": run_as_csv, "json": run_as_json}
