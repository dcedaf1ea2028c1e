"""The annex: what a reader needs to check the paper, and to get its figures again."""

from sim.briefing import record, tables
from sim.briefing.contents import Prose, Section, Sentence
from sim.briefing.study import Study
from sim.text.messages import msg


def sections(study: Study) -> list[Section]:
    sources = [Prose([Sentence("source", one)], "bullet") for one in record.sources(study)[:1]]
    return [
        Section("figures", msg("The figures in full"), "annex", [tables.options(study)]),
        Section("changes", msg("What was changed"), "annex", [record.changes(study)]),
        Section("sources", msg("Sources"), "annex", sources),
    ]
