"""A briefing as plain values: its pages and its workbook, from the same numbers."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from sim.analysis.objectives_search import offer
from sim.analysis.work import Planned, together
from sim.briefing import additions, annex, edits, first_page, room_paper, second_page, sheets
from sim.briefing.contents import Contents, Prose, Section
from sim.briefing.draft import Draft
from sim.briefing.study import Study
from sim.report.parts import Action, Cell, Column, Table
from sim.scenarios.comparison import tones_of
from sim.text.messages import joined, msg, sentences


@dataclass(frozen=True, kw_only=True)
class Paper:
    draft: Draft
    # Every section and chart, before the author's edits.
    contents: Contents
    # The workbook's tables, by the title of each one's sheet.
    sheets: Mapping[str, Table]
    # For the author: what was not run as asked.
    adjusted: Sequence[str] = ()
    # If no option passes the objectives: the command that looks for one that does.
    search_command: str = ""
    # And the dashboard's page for the same search.
    search_address: str = ""

    @property
    def edited(self) -> Contents:
        """What is printed."""
        return edits.apply(self.contents, self.draft)

    @property
    def summary(self) -> list[str]:
        """The paragraphs of page 1, for the command line."""
        return [text for section in self.edited.on("first") for text in _paragraphs(section)]

    @property
    def workbook(self) -> dict[str, Table]:
        """Its first sheet has the paper's words, annex and all, and what the other sheets mean."""
        contents = edits.apply(self.contents, replace(self.draft, annex=True))
        reworded = [
            msg("“{text}” was computed as “{computed}”", text=one.text, computed=one.computed)
            for one in edits.sentences_of(contents.sections)
            if one.computed is not None
        ]
        parts: list[tuple[str, Iterable[str]]] = [
            (msg("Title"), [contents.title]),
            (msg("Question"), [contents.question]),
            (msg("Made"), [contents.author, contents.organisation, contents.date]),
            (msg("Model"), [contents.dateline]),
            *((one.heading, _paragraphs(one)) for one in contents.sections),
            (msg("Reworded"), reworded),
            *((title, [table.caption]) for title, table in self.sheets.items()),
        ]
        rows: list[list[Cell]] = [[part, text] for part, texts in parts for text in texts if text]
        about = Table("briefing", msg("Briefing"), [Column(msg("Part")), Column(msg("Text"))], rows)
        return {msg("Briefing"): about, **self.sheets}


def _paragraphs(section: Section) -> Iterator[str]:
    for block in section.blocks:
        if isinstance(block, Prose):
            yield sentences(*(one.text for one in block.sentences))


def plan(draft: Draft) -> Planned[Paper]:
    main = _report(draft) if draft.is_report else Study(draft).planned().then(_paper)
    parts: list[Planned[Any]] = [main.then(_with_account), additions.planned(draft)]
    return together(parts).then(lambda done: _with_added(*done))


def _report(draft: Draft) -> Planned[Paper]:
    made = Paper(draft=draft, contents=room_paper.report(draft), sheets={})
    return Planned(0, 1, lambda _progress: made)


def _with_account(paper: Paper) -> Paper:
    if not (account := paper.draft.account):
        return paper
    contents = replace(paper.contents, sections=room_paper.among(paper.contents.sections, account))
    own = room_paper.sheets(account, [msg("Briefing"), *paper.sheets])
    return replace(paper, contents=contents, sheets={**paper.sheets, **own})


def _with_added(paper: Paper, added: Sequence[Section]) -> Paper:
    contents = replace(paper.contents, sections=[*paper.contents.sections, *added])
    return replace(paper, contents=contents, sheets={**paper.sheets, **additions.sheets(added)})


def usual_words(options: int) -> dict[str, str]:
    """The title and question, where the author gives none."""
    if options == 1:
        return {"title": msg("Outlook for the fishery"), "question": msg("What lies ahead?")}
    return {
        "title": msg("Options for the fishery"),
        "question": msg("Which option does best, and how sure can we be?"),
    }


def _paper(study: Study) -> Paper:
    draft, usual = study.draft, usual_words(len(study.letters))
    contents = Contents(
        title=usual["title"],
        question=usual["question"],
        dateline=joined("; ", dict.fromkeys(model.about.title for model in study.models)),
        tones=dict(zip(study.letters, tones_of(study.scenarios), strict=True)),
        sections=[
            *first_page.sections(study),
            *second_page.sections(study),
            *annex.sections(study),
        ],
        source=draft.to_document(),
    )
    command, address = _search(study)
    return Paper(
        draft=draft,
        contents=contents,
        sheets=sheets.of(study),
        adjusted=study.adjusted,
        search_command=command,
        search_address=address,
    )


def _search(study: Study) -> tuple[str, str]:
    """Its command and its address."""
    if not study.judged.none_passes:
        return "", ""
    (way,), command = offer(study.judged.objectives, study.trials, study.term, study.goal.name)
    return command, f"{way.page}#{way.link}" if isinstance(way, Action) else ""
