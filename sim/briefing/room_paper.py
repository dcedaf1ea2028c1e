"""A workshop's account in a paper and its workbook."""

import re
from collections.abc import Sequence
from dataclasses import replace

from sim.briefing.account import Account
from sim.briefing.contents import Block, Contents, Prose, Section, Sentence
from sim.briefing.draft import Draft
from sim.report.parts import Column, Table
from sim.text.messages import msg
from sim.text.translation import translated

# The key of a section that says which options the answer is about, and so opens it.
SCOPE = "room.scope"
_LONGEST_SHEET_TITLE = 31
# Excel refuses most of these, and an apostrophe at either end.
_UNFIT_IN_A_TITLE = re.compile(r"[\\/?*:\[\]]|^'|'$|(?<=^.{30})'")


def report(draft: Draft) -> Contents:
    """Of a game, before its account is put in. Nothing is run for it."""
    assert draft.account
    return Contents(
        title=msg("A workshop's game"),
        question=msg("What happened in the room?"),
        dateline=draft.account.dateline,
        tones={},
        sections=[],
        source=draft.to_document(),
    )


def among(computed: Sequence[Section], account: Account) -> list[Section]:
    """The room's sections follow the answer, and so come first on the later pages."""
    own = _sections(account)
    scope = [one for section in own if section.key == SCOPE for one in section.blocks]
    answer = [_opened_with(scope, one) for one in computed[:1]]
    return [*answer, *(one for one in own if one.key != SCOPE), *computed[1:]]


def _opened_with(scope: Sequence[Block], answer: Section) -> Section:
    said = [one for block in scope if isinstance(block, Prose) for one in block.sentences]
    blocks = [
        replace(one, sentences=[*said, *one.sentences])
        if isinstance(one, Prose) and one.style == "lead"
        else one
        for one in answer.blocks
    ]
    return replace(answer, blocks=blocks)


def sheets(account: Account, taken: Sequence[str]) -> dict[str, Table]:
    """Each of its tables, under a title that Excel takes and that no other sheet has."""
    used, found = {translated(one).casefold() for one in taken}, {}
    blocks = ((section, one) for section in _sections(account) for one in section.blocks)
    for section, table in blocks:
        if not isinstance(table, Table):
            continue
        whole = _UNFIT_IN_A_TITLE.sub(" ", translated(table.title or section.heading)).strip()
        title, number = whole[:_LONGEST_SHEET_TITLE] or "1", 1
        while title.casefold() in used:
            number += 1
            title = f"{whole[: _LONGEST_SHEET_TITLE - 4]} {number}"
        used.add(title.casefold())
        found[title] = table
    return found


def _sections(account: Account) -> Sequence[Section]:
    """A briefing of format 1 has only the gist, which says how its options were made."""
    if account.sections:
        return account.sections
    (headings, *rows), title = account.table, msg("In the workshop")
    table = Table("workshop", msg("Workshop"), [*map(Column, headings)], rows, account.method)
    summary = Prose([Sentence("room.summary", account.summary)])
    return [
        Section("room.summary", title, "first", [summary], required=True),
        Section("room.table", title, "annex", [table]),
    ]
