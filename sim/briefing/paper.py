"""A briefing as plain values: its pages and its workbook, from the same numbers."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date

from sim.analysis import standings
from sim.analysis.compare import mixed_readings
from sim.analysis.work import Planned
from sim.briefing import charts, record, sentences, tables, track_record
from sim.briefing.boats import on_boats
from sim.briefing.contents import Block, Contents, Picture, Prose, Section, Sentence, Style
from sim.briefing.dates import date_in_words
from sim.briefing.draft import Account, Draft
from sim.briefing.study import Study
from sim.report.parts import Cell, Column, Figure, Table, Tone
from sim.scenarios.cautions import cautions_on
from sim.scenarios.comparison import tones_of
from sim.spec.futures import what_differs
from sim.text.messages import filled, joined, msg, msg_in
from sim.text.messages import sentences as in_a_paragraph
from sim.version import VERSION


@dataclass(frozen=True, kw_only=True)
class Paper:
    draft: Draft
    title: str
    question: str
    dateline: str
    # By each option's letter.
    tones: Mapping[str, Tone]
    verdict: str
    # What a reader has to know of options that start now.
    cautions: Sequence[str]
    findings: Sequence[str]
    trust: str
    caveats: Sequence[str]
    options: Table
    boats: Table | None
    boat_words: str
    # The first is for page one.
    charts: Sequence[Figure]
    risks: Table
    risk_words: str
    # By the title of each one's sheet. Empty unless there are several stocks.
    risks_by_stock: Mapping[str, Table]
    tornado: Figure | None
    tornado_words: str
    ranking: Table | None
    ranking_words: Sequence[str]
    workshop: Table | None
    changes: Table
    limits: Sequence[str]
    errors: Table
    sources: Sequence[str]
    method: str
    # For the author: what was not run as asked.
    adjusted: Sequence[str]
    # Tables that only the workbook has room for, by the title of each one's sheet.
    appendix: Mapping[str, Table]

    @property
    def contents(self) -> Contents:
        def prose(key: str, text: str, style: Style = "body") -> Prose:
            return Prose([Sentence(key, text)], style)

        def picture(figure: Figure) -> Picture:
            return Picture(figure, figure.title)

        first: list[Block] = [prose("verdict", self.verdict, "lead")]
        first += [prose(f"finding.{n}", one, "bullet") for n, one in enumerate(self.findings)]
        outlook: list[Block] = [self.options, picture(self.charts[0])]
        second: list[Block] = [prose("risk", self.risk_words), self.risks]
        annex: list[Block] = [*map(picture, [*self.charts[1:], *filter(None, [self.tornado])])]
        annex += [self.changes, prose("method", self.method, "note")]
        sections = [
            Section("answer", msg("Findings"), "first", first, required=True),
            Section("options", self.options.title, "first", outlook),
            Section("risks", msg("Risks"), "second", second),
            Section("method", msg("Sources and method"), "annex", annex),
        ]
        return Contents(
            title=self.title, question=self.question, dateline=self.dateline, tones=self.tones,
            sections=sections, source=self.draft.to_document(),
        )  # fmt: skip

    @property
    def workbook(self) -> dict[str, Table]:
        account = self.draft.account
        parts: dict[str, Sequence[str]] = {
            msg("Title"): [self.title],
            msg("Question"): [self.question],
            msg("Made"): [self.dateline],
            msg("Workshop"): [account.summary, account.method] if account else [],
            msg("Finding"): [self.verdict, *self.findings, self.trust, *self.caveats],
            msg("Warning"): self.cautions,
            msg("Boats"): [
                *filter(None, (self.boat_words, self.boats.caption if self.boats else ""))
            ],
            msg("Author's notes"): self.draft.notes.splitlines(),
            msg("Ranking"): self.ranking_words,
            msg_in("of a model", "Limit"): self.limits,
            msg("Source"): self.sources,
            msg("Method"): [
                self.method,
                self.options.caption,
                self.risks.caption,
                self.errors.caption,
            ],
            msg("Levels"): [
                msg("{title}. {caption}", title=one.title, caption=one.caption)
                for one in self.risks_by_stock.values()
            ],
        }
        rows: list[list[Cell]] = [[part, text] for part, texts in parts.items() for text in texts]
        about = Table("briefing", msg("Briefing"), [Column(msg("Part")), Column(msg("Text"))], rows)
        sheets = {
            msg("Briefing"): about,
            msg("Options"): self.options,
            msg("Boats"): self.boats,
            msg("Risks"): self.risks,
            **self.risks_by_stock,
            msg("Ranking"): self.ranking,
            msg("Workshop"): self.workshop,
            **self.appendix,
            msg("Errors"): self.errors,
        }
        return {title: table for title, table in sheets.items() if table and table.rows}


def plan(draft: Draft) -> Planned[Paper]:
    return Study(draft).planned().then(_paper)


def usual_words(options: int) -> dict[str, str]:
    """The title and question, where the author gives none."""
    if options == 1:
        return {"title": msg("Outlook for the fishery"), "question": msg("What lies ahead?")}
    return {
        "title": msg("Options for the fishery"),
        "question": msg("Which option does best, and how sure can we be?"),
    }


def _paper(study: Study) -> Paper:
    draft, first = study.draft, study.scenarios[0]
    models = joined("; ", (model.about.title for model in study.models))
    misses, several = track_record.misses(study), len(study.letters) > 1
    caveats = [words.text for words in mixed_readings(study.scored)] or [
        first.model.readings_in_force(first.settings)
    ]
    caveats += dict.fromkeys(model.about.caveat for model in study.models)
    if len(study.models) > 1:
        caveats.append(
            msg("The options run on different models, so part of any gap is the model's.")
        )
    ranking_words = [sentences.on_ranking(study, measure) for measure in study.ranked]
    usual = usual_words(len(study.letters))
    return Paper(
        draft=draft,
        title=draft.title or usual["title"],
        question=draft.question or usual["question"],
        dateline=joined(" · ", (models, date_in_words(date.today()))),
        tones=dict(zip(study.letters, tones_of(study.scenarios), strict=True)),
        verdict=sentences.verdict(study),
        cautions=cautions_on(study.scenarios),
        findings=sentences.findings(study),
        trust=track_record.in_a_sentence(study.models[0], misses),
        caveats=[caveat for caveat in caveats if caveat],
        options=tables.options(study),
        boats=tables.boats(study),
        boat_words=on_boats(study),
        charts=[charts.over_time(study, chart) for chart in charts.charted(study)],
        risks=tables.risks(study),
        risk_words=sentences.on_risk(study),
        risks_by_stock=tables.risks_by_stock(study),
        tornado=charts.tornado(study) if study.effects else None,
        tornado_words=sentences.on_sensitivity(study),
        ranking=tables.ranking(study) if several else None,
        ranking_words=[*ranking_words, *record.left_behind(study)] if several else [],
        workshop=_workshop(draft.account) if draft.account else None,
        changes=record.changes(study),
        limits=record.limits(study),
        errors=track_record.table(misses),
        sources=record.sources(study),
        method=_method(study),
        adjusted=study.adjusted,
        appendix={
            msg("Indicators"): tables.every_indicator(study),
            msg("Differences"): tables.differences(study),
            msg("Sensitivity"): tables.sensitivity(study),
            msg("Paths"): charts.paths(study),
            msg("History"): charts.history(study),
            msg("Changes"): record.every_change(study),
        },
    )


def _workshop(account: Account) -> Table:
    headings, *rows = account.table
    return Table("workshop", msg("In the workshop"), [*map(Column, headings)], rows, account.method)


def _method(study: Study) -> str:
    trials = study.trials[0]
    first = trials.scenario
    if study.term.last > 999:
        runs = msg(
            "Every option runs to {year} in the same {count:,} futures, which are our addition to "
            "the model."
        )
    else:
        runs = msg(
            "Every option runs to year {year} in the same {count:,} futures, which are our "
            "addition to the model."
        )
    return in_a_paragraph(
        msg("Yellowtail {version}, seed {seed}.", version=VERSION, seed=first.value("seed")),
        filled(runs, year=first.value("end_year"), count=study.futures),
        what_differs(first.model, first.given, trials.uncertainty),
        standings.METHOD,
    )
