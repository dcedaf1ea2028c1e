"""A paper as its editor shows it, with what can be chosen and what the author should know."""

from dataclasses import replace
from difflib import SequenceMatcher
from itertools import islice
from typing import Any

from layouts.render import briefing
from layouts.render.paper.notices import notices
from sim.briefing import additions, edits
from sim.briefing.choices import legible
from sim.briefing.contents import Contents, Picture, Prose, Section
from sim.briefing.draft import Draft
from sim.briefing.flags import Flag, figures_in
from sim.briefing.paper import Paper
from sim.text.messages import sentences


def preview_of(made: Paper) -> dict[str, Any]:
    contents, draft, edited = made.contents, made.draft, made.edited
    flags = edits.flags(contents, draft)
    on_sentences: dict[str, Flag] = {}
    for flag in flags:
        if flag.kind != "years":
            on_sentences.setdefault(flag.key, flag)
    printed = {one.key for one in edits.sentences_of(edited.sections)}
    return {
        # Only a file that will be opened again needs to carry its draft.
        "html": briefing.to_html(replace(edited, source={}), draft.paper),
        "sentences": {one.key: legible(one.text) for one in edits.sentences_of(contents.sections)},
        "flags": [
            _flag(one, draft) for key, one in on_sentences.items() if key in printed or not one.now
        ],
        "sections": _sections(contents),
        "charts": _charts(contents, draft),
        "years": edits.years_of(contents),
        "additions": _additions(contents, draft),
        "search": made.search_address,
        "remarks": [
            *notices(edited, draft.paper),
            *(one.text for one in flags if one.kind == "years"),
            *made.adjusted,
        ],
    }


def _flag(flag: Flag, draft: Draft) -> dict[str, Any]:
    rewording = draft.rewordings[flag.key]
    was, now = rewording.computed, flag.now or ""
    old, new = _figures(was), _figures(now)
    changes = SequenceMatcher(None, old, new, autojunk=False).get_opcodes()
    spans = [ends for kind, *ends in changes if kind != "equal"]
    computed = {value for _, value in figures_in(now)}
    own = (written for written, value in figures_in(rewording.text) if value not in computed)
    return {
        "key": flag.key, "kind": flag.kind, "was": was, "now": flag.now,
        "before": [one for start, end, _, _ in spans for one in old[start:end]],
        "after": [one for _, _, start, end in spans for one in new[start:end]],
        "own": list(dict.fromkeys(own)),
    }  # fmt: skip


def _figures(text: str) -> list[str]:
    """In order, each with any sign of money or per cent."""
    found, rest = [], text
    for written, _ in figures_in(text):
        before, _, rest = rest.partition(written)
        found.append("$" * before.endswith("$") + written + "%" * rest.startswith("%"))
    return found


def _sections(contents: Contents) -> list[dict[str, Any]]:
    return [
        {
            "key": one.key, "label": one.heading or _opening(one), "place": one.place,
            "shown": one.shown, "required": one.required,
        }
        for one in contents.sections
    ]  # fmt: skip


def _opening(section: Section) -> str:
    """What to call a section that has no heading."""
    first = section.blocks[0]
    if isinstance(first, Prose):
        return first.sentences[0].text
    return first.figure.title if isinstance(first, Picture) else first.title


def _charts(contents: Contents, draft: Draft) -> list[dict[str, Any]]:
    return [
        {
            "key": one.figure.name, "label": one.figure.title, "place": section.place,
            "shown": one.shown, "section": section.key, "over_time": one.over_time,
        }
        for section in edits.with_main_chart(contents.sections, draft)
        for one in section.blocks
        if isinstance(one, Picture)
    ]  # fmt: skip


def _additions(contents: Contents, draft: Draft) -> list[str]:
    """How each begins, which tells two of one kind apart."""
    sections = {one.key: one for one in contents.sections}
    return [
        sentences(*(one.text for one in islice(edits.sentences_of([sections[key]]), 2)))
        for key in map(additions.key_of, draft.additions)
    ]
