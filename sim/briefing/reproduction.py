"""How a reader who holds only the printed paper gets its figures again."""

import json
import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

from sim.briefing.contents import Block, Prose, Section, Sentence
from sim.briefing.study import Study
from sim.report.parts import Column, Table
from sim.scenarios import comparison
from sim.text.messages import msg, verbatim
from sim.version import VERSION

FILE = "options.toml"
COMMAND = f"yellowtail brief {FILE} -o again.pdf"
# No line may wrap on the page, as a copy of it would then be two.
WIDEST, MOST_LINES = 72, 200


def section(study: Study) -> Section:
    made = msg(
        "This paper was made with Yellowtail {version}, seed {seed}, in {count:,} futures.",
        version=VERSION,
        seed=study.scenarios[0].value("seed"),
        count=study.futures,
    )
    lines = listing(study)
    if len(lines) <= MOST_LINES:
        how = msg(
            "To get the same figures from that version, save the lines below as {file}, without "
            "any page headings or footers, and run the command above them.",
            file=FILE,
        )
        # The heading is a comment, so it does no harm where it is copied with the rest.
        heading = [Column(verbatim(f"# {FILE}"))]
        rows = [[verbatim(one)] for one in lines]
        listed: list[Block] = [Table("settings", verbatim(COMMAND), heading, rows)]
    else:
        how = msg(
            "Its settings and data are too long to print. They are in the HTML form of this paper: "
            "ask the author for that, and run: {command}",
            command="yellowtail brief paper.html -o again.pdf",
        )
        listed = []
    said = [Sentence("reproduce.version", made), Sentence("reproduce.how", how)]
    if listed and study.draft.additions:
        added = msg("That repeats the comparison, but not the results that the author added.")
        said.append(Sentence("reproduce.added", added))
    return Section("reproduce", msg("How to reproduce it"), "annex", [Prose(said), *listed])


def listing(study: Study) -> list[str]:
    """The comparison as a file, without the words that change no figure."""
    compared = study.draft.compared
    bare = tuple(replace(one, title="", description="", vary={}) for one in compared.scenarios)
    pinned = {"futures": str(study.futures), "seed": str(study.scenarios[0].value("seed"))}
    document = comparison.to_document(comparison.Comparison(bare, {**compared.options, **pinned}))
    return list(_lines(_without_repeats(document)))


def _without_repeats(document: dict[str, Any]) -> dict[str, Any]:
    """Data and a fit that all the options have are printed once."""
    first, *others = scenarios = document["scenarios"]
    shared = {
        key: first[key]
        for key in ("data", "fit")
        if key in first and others and all(one.get(key) == first[key] for one in others)
    }
    own = [{key: one[key] for key in one if key not in shared} for one in scenarios]
    return {**document, "scenarios": own, "shared": shared}


def _lines(table: Mapping[str, Any], path: str = "") -> Iterator[str]:
    """TOML that survives a copy from paper: short lines, and no space that a copy could lose."""
    lists = {}
    for key, value in _flattened(table):
        if isinstance(value, list) and value and isinstance(value[0], Mapping):
            lists[f"{path}{key}"] = value
        else:
            yield from _wrapped(f"{key} =", value)
    for name, tables in lists.items():
        for one in tables:
            yield f"[[{name}]]"
            yield from _lines(one, f"{name}.")


def _flattened(table: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    for key, value in table.items():
        if isinstance(value, Mapping):
            yield from _flattened(value, f"{prefix}{key}.")
        else:
            yield f"{prefix}{key}", value


def _wrapped(start: str, value: object) -> list[str]:
    if isinstance(value, str):
        letters = [*map(_escaped, value)]
        for lone in re.finditer(r"(?<=\S) (?=\S)", value):
            letters[lone.start()] = " "
        if len(whole := f'{start} "{"".join(letters)}"') <= WIDEST:
            return [whole]
        # A backslash at the end of a line joins it to the next.
        *first, last = _filled(f'{start} """', [*letters, '"""'], "")
        return [*(f"{line}\\" for line in first), last]
    return _filled(start, json.dumps(value).split(), " ")


def _filled(start: str, pieces: list[str], gap: str) -> list[str]:
    lines = [start]
    for piece in pieces:
        if len(lines[-1]) + len(piece) < WIDEST:
            lines[-1] += gap + piece
        else:
            # TOML drops a space that begins a joined line.
            lines.append(_escaped(piece) if piece == " " else piece)
    return lines


def _escaped(letter: str) -> str:
    if "!" <= letter <= "~" and letter not in '"\\':
        return letter
    # Every font of the paper has these.
    if ("À" <= letter <= "ÿ" or letter in "ªº") and letter.isalpha():
        return letter
    return f"\\u{ord(letter):04x}" if ord(letter) < 0x10000 else f"\\U{ord(letter):08x}"
