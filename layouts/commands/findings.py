"""The analyses on the command line: which scenarios their arguments name, and what they print."""

import json
import sys
import textwrap
from dataclasses import replace
from pathlib import Path

from layouts.render import tables
from sim.analysis.work import Findings
from sim.briefing import draft
from sim.briefing.draft import Draft
from sim.models import MODELS, get_model
from sim.report.parts import Paragraph, Table
from sim.scenarios import files
from sim.scenarios.comparison import Comparison
from sim.scenarios.presets import get_preset
from sim.scenarios.scenario import Scenario
from sim.text.errors import InputError
from sim.text.files import content_of


def named_draft(sources: list[str], presets: list[str]) -> Draft:
    """Each source is a MODEL, a MODEL:PRESET or a file, which may bring options and words too."""
    scenarios: list[Scenario] = []
    options: dict[str, str] = {}
    saved = None
    for source in sources:
        model, _, preset = source.partition(":")
        path = Path(source)
        if model not in MODELS and (path.suffix or path.exists()):
            read = draft.from_bytes(content_of(path, files.MOST_BYTES), path.name)
            scenarios += read.compared.scenarios
            options |= read.compared.options
            saved = saved or (read if read.reopened else None)
        else:
            scenarios.append(
                get_preset(get_model(model), preset) if preset else Scenario(get_model(model))
            )
    if not scenarios:
        raise InputError("Name what to compare: models, MODEL:PRESET, or scenario files.")
    scenarios += [get_preset(scenarios[0].model, name) for name in presets]
    compared = Comparison(tuple(scenarios), options)
    if saved is None:
        return Draft(compared)
    # A workshop's account speaks of its own options by their letters.
    same = len(scenarios) == len(saved.compared.scenarios)
    return replace(saved, compared=compared, account=saved.account if same else None)


def show_progress(done: float) -> None:
    if sys.stderr.isatty():
        print(f"{done:4.0%}\r", end="", file=sys.stderr, flush=True)


def findings_as(form: str, findings: Findings, table: str | None) -> str:
    if form == "json":
        plain = tables.to_plain(findings.table(table)) if table else dict(findings)
        return json.dumps(plain, allow_nan=False)
    if form == "csv":
        print(findings, file=sys.stderr)
        return tables.to_csv(findings.table(table)).rstrip()
    main = findings.table(table)
    parts = [
        textwrap.fill(part.text, 100) if isinstance(part, Paragraph) else tables.to_text(part)
        for part in findings.report
        if isinstance(part, Paragraph)
        or (isinstance(part, Table) and (part is main or not (table or part.folded)))
    ]
    return "\n\n".join(parts)
