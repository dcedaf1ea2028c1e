"""`yellowtail brief`: its flags, and the files that it writes."""

import argparse
import sys
from dataclasses import replace
from pathlib import Path

from layouts.commands import findings
from sim.scenarios.comparison import Comparison
from sim.text.errors import InputError, quoted
from sim.text.files import content_of, decoded, write

_MOST_NOTE_BYTES = 100_000


def add_to(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "-o",
        "--output",
        metavar="FILE.html",
        type=Path,
        required=True,
        help="the briefing, or with the ending .xlsx its workbook",
    )
    parser.add_argument("--xlsx", metavar="FILE.xlsx", type=Path, help="also write the workbook")
    parser.add_argument("--title", metavar="TEXT", help="the heading of page one")
    parser.add_argument("--question", metavar="TEXT", help="what the briefing answers")
    notes = parser.add_mutually_exclusive_group()
    notes.add_argument("--notes", metavar="TEXT", help="your own remarks")
    notes.add_argument("--notes-file", metavar="FILE", type=Path, help="the same, from a text file")


def brief(arguments: argparse.Namespace, changes: dict[str, str], options: dict[str, str]) -> None:
    from layouts.render import briefing  # Only this command needs Jinja.
    from sim.briefing import paper

    output: Path = arguments.output
    if output.suffix.lower() not in (".html", ".htm", ".xlsx"):
        raise InputError(
            f"A briefing is written as .html or .xlsx, not as {quoted(output.name)}; for a PDF, "
            "print the .html from a browser."
        )
    if arguments.xlsx and arguments.xlsx.suffix.lower() != ".xlsx":
        raise InputError(
            f"--xlsx needs a name that ends in .xlsx, not {quoted(arguments.xlsx.name)}."
        )
    draft = findings.named_draft(arguments.sources + arguments.scenario, arguments.preset)
    scenarios = tuple(one.changed(changes) for one in draft.compared.scenarios)
    draft = replace(draft, compared=Comparison(scenarios, {**draft.compared.options, **options}))
    draft = draft.worded(vars(arguments) | {"notes": _notes(arguments)})
    made = paper.plan(draft).do(findings.show_progress)
    for note in made.adjusted:
        print(note, file=sys.stderr)
    for path in filter(None, (output, arguments.xlsx)):
        is_workbook = path.suffix.lower() == ".xlsx"
        write(
            path,
            briefing.to_xlsx(made)
            if is_workbook
            else briefing.to_html(made).encode(errors="replace"),
        )
        print(f"Wrote {path}", file=sys.stderr)
    print("\n".join([made.verdict, *made.findings, made.trust, *made.caveats]))


def _notes(arguments: argparse.Namespace) -> str | None:
    if arguments.notes_file is None:
        typed: str | None = arguments.notes
        return typed
    text = decoded(content_of(arguments.notes_file, _MOST_NOTE_BYTES))
    if text is None:
        raise InputError(f"{quoted(arguments.notes_file.name)} is not plain text; save it as .txt.")
    return text
