"""`yellowtail brief`: a briefing and its workbook, as files."""

from argparse import Namespace
from pathlib import Path

from layouts.commands import printing, scenarios
from layouts.render import briefing
from sim.briefing import paper
from sim.text.errors import InputError, quoted
from sim.text.files import content_of, decoded, write
from sim.text.messages import msg

_MOST_NOTE_BYTES = 100_000


def act(arguments: Namespace) -> None:
    _check_endings(arguments.output, arguments.xlsx)
    draft = scenarios.several(arguments).worded(
        {"title": arguments.title, "question": arguments.question, "notes": _notes(arguments)}
    )
    made = paper.plan(draft).do(printing.progress)
    printing.note(*made.adjusted)
    for path in filter(None, (arguments.output, arguments.xlsx)):
        if path.suffix.lower() == ".xlsx":
            write(path, briefing.to_xlsx(made))
        else:
            write(path, briefing.to_html(made.edited).encode(errors="replace"))
        printing.note(msg("Wrote {file}", file=str(path)))
    printing.show(*made.summary)


def _check_endings(output: Path, workbook: Path | None) -> None:
    if output.suffix.lower() not in (".html", ".htm", ".xlsx"):
        raise InputError(
            msg(
                "A briefing is written as .html or .xlsx, not as {file}; for a PDF, "
                "print the .html from a browser.",
                file=quoted(output.name),
            )
        )
    if workbook and workbook.suffix.lower() != ".xlsx":
        raise InputError(
            msg("--xlsx needs a name that ends in .xlsx, not {file}.", file=quoted(workbook.name))
        )


def _notes(arguments: Namespace) -> str | None:
    if arguments.notes_file is None:
        typed: str | None = arguments.notes
        return typed
    text = decoded(content_of(arguments.notes_file, _MOST_NOTE_BYTES))
    if text is None:
        name = quoted(arguments.notes_file.name)
        raise InputError(msg("{file} is not plain text; save it as .txt.", file=name))
    return text
