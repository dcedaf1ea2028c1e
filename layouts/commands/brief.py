"""`yellowtail brief`: a briefing as Word, PDF and HTML files, and its workbook."""

from argparse import Namespace
from collections.abc import Callable, Collection
from dataclasses import replace
from pathlib import Path

from layouts.commands import printing, scenarios
from layouts.render import briefing
from layouts.render.paper import notices
from sim.briefing import edits, logo, paper
from sim.briefing.draft import Draft
from sim.briefing.paper import Paper
from sim.text.errors import InputError, quoted
from sim.text.files import check_writable, content_of, decoded, write
from sim.text.messages import msg, plural

_MOST_NOTE_BYTES = 100_000
_WORDS = ("title", "question", "author", "organisation", "date", "paper", "annex")


def act(arguments: Namespace) -> None:
    outputs = _outputs(arguments)
    draft = _as_asked(scenarios.several(arguments), arguments)
    made = paper.plan(draft).do(printing.progress)
    # All are made before any is written, so that the files never come from different runs.
    files = {ending: _WRITERS[ending](made) for ending in set(outputs.values())}
    for path, ending in outputs.items():
        write(path, files[ending])
        printing.note(msg("Wrote {file}", file=str(path)))
    printing.show(*made.summary)
    if made.search_command:
        printing.show("", msg("To search for a policy that passes:"), made.search_command)
    printing.note(*_for_the_author(made, files))


def _html(made: Paper) -> bytes:
    return briefing.to_html(made.edited, made.draft.paper).encode(errors="replace")


_WRITERS: dict[str, Callable[[Paper], bytes]] = {
    ".docx": lambda made: briefing.to_docx(made.edited, made.draft.paper),
    ".pdf": lambda made: briefing.to_pdf(made.edited, made.draft.paper),
    ".html": _html,
    ".htm": _html,
    ".xlsx": briefing.to_xlsx,
}


def _outputs(arguments: Namespace) -> dict[Path, str]:
    """Each file with its ending. Whatever can be known to fail does so before the long run."""
    workbook = arguments.xlsx
    if workbook and workbook.suffix.lower() != ".xlsx":
        raise InputError(
            msg("--xlsx needs a name that ends in .xlsx, not {file}.", file=quoted(workbook.name))
        )
    outputs = {path: path.suffix.lower() for path in (*arguments.output, workbook) if path}
    for path, ending in outputs.items():
        if ending not in _WRITERS:
            raise InputError(
                msg(
                    "A briefing is written as .docx, .pdf, .html or .xlsx, not as {file}; end its "
                    "name with one of those.",
                    file=quoted(path.name),
                )
            )
        check_writable(path)
    return outputs


def _as_asked(draft: Draft, arguments: Namespace) -> Draft:
    """What no flag names stays as a reopened briefing had it."""
    words = {key: getattr(arguments, key) for key in _WORDS} | {"notes": _notes(arguments)}
    if words["notes"] is not None:
        words["notes_outdated"] = False
    draft = draft.worded(words)
    if arguments.logo is None:
        return draft
    if not arguments.logo:
        return replace(draft, logo=None)
    path = Path(arguments.logo)
    return replace(draft, logo=logo.read(content_of(path, logo.MOST_BYTES), path.name))


def _notes(arguments: Namespace) -> str | None:
    if arguments.notes_file is None:
        typed: str | None = arguments.notes
        return typed
    name = quoted(arguments.notes_file.name)
    content = content_of(arguments.notes_file, _MOST_NOTE_BYTES)
    text = None if content.startswith((b"{\\rtf", b"%PDF-")) else decoded(content)
    if text is None:
        raise InputError(msg("{file} is not plain text; save it as .txt.", file=name))
    if not text.strip():
        printing.note(msg("{file} is empty, so the paper has no recommendation.", file=name))
    return text


def _for_the_author(made: Paper, endings: Collection[str]) -> list[str]:
    """What to know before sending it."""
    draft, edited = made.draft, made.edited
    found = [*made.adjusted, *(one.text for one in edits.flags(made.contents, draft))]
    if draft.notes and draft.notes_outdated:
        found.append(msg("The recommendation was written for other options, and may now be wrong."))
    if draft.additions and not draft.annex:
        found.append(
            plural(
                "The added result belongs to the annex, so it is not printed.",
                "The {count} added results belong to the annex, so they are not printed.",
                len(draft.additions),
            )
        )
    if {*endings} != {".xlsx"}:
        found.append(notices.on_length(edited, draft.paper))
    if ".pdf" in endings or ".docx" in endings:
        found.append(notices.on_letters(edited))
    return [one for one in found if one]
