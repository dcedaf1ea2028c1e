"""The annex: what a reader needs to check the paper, and to get its figures again."""

from collections.abc import Iterable
from dataclasses import replace
from zlib import crc32

from sim.analysis import standings
from sim.analysis.outcomes import distinct
from sim.analysis.scorecard import definitions
from sim.briefing import (
    charts,
    disagreements,
    record,
    reproduction,
    sensitivity,
    tables,
    track_record,
)
from sim.briefing.contents import Block, Prose, Section, Sentence, Style
from sim.briefing.study import Study
from sim.report.parts import Table
from sim.spec.futures import what_differs
from sim.text.messages import filled, msg


def sections(study: Study) -> list[Section]:
    ranking = tables.ranking(study, other_models=False) if len(study.letters) > 1 else None
    risks = [tables.risks(study), *tables.risks_by_stock(study).values()]
    errors = track_record.table(study.misses)
    found = [
        _section("changes", msg("What was changed"), [_changes(study)]),
        _section("figures", msg("The figures in full"), [*tables.in_full(study), ranking]),
        _section("risks", msg("Risks by term and stock"), risks),
        _section("charts", msg("Further charts"), charts.others(study)),
        _section("sensitivity", msg("The assumptions that were tested"), _sensitivity(study)),
        _section("errors", errors.title, [_untitled(errors)]),
        _section("method", msg("Method"), _method(study)),
        _section("limits", msg("Limits of the model"), _listed("limit", record.limits(study))),
        _section("sources", msg("Sources"), _listed("source", record.sources(study))),
        reproduction.section(study),
    ]
    return [one for one in found if one.blocks]


def _section(key: str, heading: str, blocks: Iterable[Block | None]) -> Section:
    kept = [one for one in blocks if one and not (isinstance(one, Table) and not one.rows)]
    return Section(key, heading, "annex", kept)


def _untitled(table: Table) -> Table:
    """Its section's heading says the same."""
    return replace(table, title="")


def _changes(study: Study) -> Table:
    """With only options for rows, it is drawn with their colours."""
    table, count = _untitled(record.changes(study)), len(study.letters)
    shared = (msg("In all of them: {changes}", changes=row[-1]) for row in table.rows[count:])
    return replace(table, rows=table.rows[:count], caption=next(shared, ""))


def _listed(about: str, texts: Iterable[str]) -> list[Block]:
    """These never change between runs, so each one's own words can be its key."""
    return [_paragraph(f"{about}.{crc32(one.encode()):08x}", one, "bullet") for one in texts]


def _paragraph(key: str, text: str, style: Style = "body") -> Prose:
    return Prose([Sentence(key, text)], style)


def _sensitivity(study: Study) -> list[Block | None]:
    if not study.sensitivity.moved:
        return []
    method = _paragraph("sensitivity.method", sensitivity.method(study))
    return [method, sensitivity.tornado(study), sensitivity.upsets(study)]


def _method(study: Study) -> list[Block]:
    trials = study.trials[0]
    first = trials.scenario
    if study.term.last > 999:
        runs = msg("Every option runs to {year} in the same {count:,} futures.")
    else:
        runs = msg("Every option runs to year {year} in the same {count:,} futures.")
    futures = [
        Sentence("method.runs", filled(runs, year=first.value("end_year"), count=study.futures)),
        Sentence("method.futures", what_differs(first.model, first.given, trials.uncertainty)),
    ]
    gaps = [Sentence("method.noise", standings.METHOD), Sentence("method.clear", standings.CLEAR)]
    if study.recounts:
        gaps.append(Sentence("method.models", disagreements.METHOD))
    defined = definitions(list(distinct(study.measures, first).values()))
    compared = [Prose(gaps)] if len(study.letters) > 1 else []
    return [Prose(futures), *compared, replace(defined, folded=False)]
