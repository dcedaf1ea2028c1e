"""The author's choices, applied to what was computed. Nothing here runs a model."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date

from sim.briefing import chart_years
from sim.briefing.choices import day_of
from sim.briefing.contents import Block, Contents, Picture, Prose, Section, Sentence
from sim.briefing.dates import date_in_words
from sim.briefing.draft import Draft
from sim.briefing.flags import Flag, on_rewording
from sim.text.messages import msg, plural, verbatim


def apply(contents: Contents, draft: Draft) -> Contents:
    """`contents` is unedited. What is not to be printed is gone from the result."""
    sections = _printed(with_main_chart(contents.sections, draft), draft)
    return replace(
        contents,
        title=verbatim(draft.title) or contents.title,
        question=verbatim(draft.question) or contents.question,
        author=draft.author,
        organisation=draft.organisation,
        date=_date(draft.date),
        logo=draft.logo,
        sections=[*_recommendation(draft.notes), *_with_count_of_rewordings(sections)],
        source=draft.to_document(),
    )


def flags(contents: Contents, draft: Draft) -> list[Flag]:
    """What the author should look at before signing. `contents` is unedited."""
    computed = {one.key: one.text for one in sentences_of(contents.sections)}
    found = [
        flag
        for key, rewording in draft.rewordings.items()
        for flag in on_rewording(key, rewording, computed.get(key))
    ]
    span, charts = years_of(contents), _over_time(contents.sections)
    if span and not any(chart_years.window(one.figure, draft.years) for one in charts):
        missed = msg(
            "The charts keep their usual years, as those chosen are not within {first} to {last}.",
            first=span[0],
            last=span[1],
        )
        found.append(Flag("years", "years", missed))
    return found


def years_of(contents: Contents) -> tuple[int, int] | None:
    """The first and last years that can be chosen for the charts."""
    spans = [chart_years.span_of(one.figure) for one in _over_time(contents.sections)]
    years = [year for span in spans if span and span[0] < span[1] for year in span]
    return (math.floor(min(years)), math.ceil(max(years))) if years else None


def sentences_of(sections: Sequence[Section]) -> Iterator[Sentence]:
    for section in sections:
        for block in section.blocks:
            if isinstance(block, Prose):
                yield from block.sentences


def _date(typed: str) -> str:
    day = day_of(typed) if typed else date.today()
    return date_in_words(day) if day else typed


def _recommendation(notes: str) -> list[Section]:
    lines = [
        Prose([Sentence(f"author.recommendation.{place}", line)], "recommendation")
        for place, line in enumerate(notes.splitlines())
    ]
    section = Section("recommendation", msg("Recommendation"), "first", lines, required=True)
    return [section] if lines else []


def _over_time(sections: Sequence[Section]) -> list[Picture]:
    blocks = (block for section in sections for block in section.blocks)
    return [one for one in blocks if isinstance(one, Picture) and one.over_time]


def with_main_chart(sections: Sequence[Section], draft: Draft) -> Sequence[Section]:
    """The chosen chart changes places with the one on page 1."""
    first = _over_time([one for one in sections if one.place == "first"])
    usual = next((one for one in first if one.shown), None)
    named = (one for one in _over_time(sections) if one.figure.name == draft.main_chart)
    chosen = next(named, None)
    if usual is None or chosen is None:
        return sections

    def swapped(block: Block) -> Block:
        if block is usual:
            return replace(chosen, shown=True)
        return replace(usual, shown=chosen.shown) if block is chosen else block

    return [replace(one, blocks=[*map(swapped, one.blocks)]) for one in sections]


def _printed(sections: Sequence[Section], draft: Draft) -> list[Section]:
    found = []
    for section in sections:
        is_wanted = section.required or draft.sections.get(section.key, section.shown)
        if not is_wanted or (section.place == "annex" and not draft.annex):
            continue
        blocks = [edited for one in section.blocks if (edited := _edited(one, draft)) is not None]
        if blocks:
            found.append(replace(section, blocks=blocks, shown=True))
    return found


def _edited(block: Block, draft: Draft) -> Block | None:
    if isinstance(block, Prose):
        return replace(block, sentences=[_reworded(one, draft) for one in block.sentences])
    if not isinstance(block, Picture):
        return block
    if not draft.charts.get(block.figure.name, block.shown):
        return None
    figure = chart_years.cut(block.figure, draft.years) if block.over_time else block.figure
    return replace(block, figure=figure, shown=True)


def _reworded(sentence: Sentence, draft: Draft) -> Sentence:
    rewording = draft.rewordings.get(sentence.key)
    if rewording is None:
        return sentence
    return replace(sentence, text=rewording.text, computed=sentence.text)


def _with_count_of_rewordings(sections: list[Section]) -> list[Section]:
    """A reader must be able to tell that not all of it is the program's."""
    count = sum(one.computed is not None for one in sentences_of(sections))
    if not count:
        return sections
    text = plural(
        "The author reworded {count} of the computed sentences in this paper.",
        "The author reworded {count} of the computed sentences in this paper.",
        count,
    )
    note = Prose([Sentence("author.reworded", text)], "note")
    if annex := [one for one in sections if one.place == "annex"]:
        # It comes first, as at the end it could be left alone on a page.
        own = Section("author.changes", msg("The author's changes"), "annex", [note], required=True)
        return [*(one for one in sections if one.place != "annex"), own, *annex]
    last = next((one for one in reversed(sections) if one.place == "second"), sections[-1])
    return [replace(one, blocks=[*one.blocks, note]) if one is last else one for one in sections]
